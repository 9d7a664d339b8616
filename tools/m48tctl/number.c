// SPDX-License-Identifier: GPL-2.0-only
/*
 * Numbers as people type them. What could mean two things is refused.
 */
#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "m48tctl.h"

struct input {
	const char *text, *at, *example;
};

struct number {
	double value;
	bool has_sign;
	bool maybe_thousands;	/* 1,000 or 1.000 */
};

static const char two_readings[] = "three digits after the mark could be thousands or decimals";

static noreturn void refuse(const struct input *in, const char *why)
{
	errx(EXIT_USAGE, "cannot use '%s': %s; write it like %s", in->text, why, in->example);
}

/* Step over the first of the |-separated choices that comes next, whatever its case. */
static bool take(struct input *in, const char *choices)
{
	while (*choices) {
		size_t len = strcspn(choices, "|");

		if (!strncasecmp(in->at, choices, len) &&
		    !(isalpha((unsigned char)*choices) && isalpha((unsigned char)in->at[len]))) {
			in->at += len;
			return true;
		}
		choices += len + !!choices[len];
	}
	return false;
}

static void skip_blanks(struct input *in)
{
	/* With the no-break and thin spaces, and the byte-order mark, of pasted text */
	while (take(in, " |\t|\r|\n|\u00a0|\u2009|\u202f|\ufeff"))
		;
}

static bool word(struct input *in, const char *choices)
{
	skip_blanks(in);
	return take(in, choices);
}

/* Nothing is left but blanks, and perhaps a closing full stop. */
static bool at_end(const struct input *in)
{
	struct input rest = *in;

	word(&rest, ".");
	skip_blanks(&rest);
	return !*rest.at;
}

static void end(const struct input *in)
{
	if (!at_end(in))
		refuse(in, "the unit or the words after the number are not understood");
}

static bool take_number(struct input *in, struct number *num)
{
	size_t whole, fraction = 0;
	bool minus = word(in, "-|\u2212|\u2013");
	const char *digits;
	char plain[32];

	num->has_sign = minus || word(in, "+");
	skip_blanks(in);
	digits = in->at;
	whole = strspn(digits, "0123456789");
	in->at += whole;
	if (!at_end(in) && take(in, ".|,")) {
		fraction = strspn(in->at, "0123456789");
		in->at += fraction;
	}

	if (!whole && !fraction) {
		if (num->has_sign || in->at != digits)
			refuse(in, "a number is missing");
		return false;
	}
	if (!at_end(in) && (*in->at == '.' || *in->at == ','))
		refuse(in, "a number has one decimal mark and no thousands separators");
	if (whole + fraction + 1 >= sizeof(plain))
		refuse(in, "the number is too long");

	memcpy(plain, digits, in->at - digits);
	plain[in->at - digits] = 0;
	if (plain[whole])
		plain[whole] = '.';
	num->value = strtod(plain, NULL) * (minus ? -1 : 1);
	num->maybe_thousands = fraction == 3 && whole >= 1 && whole <= 3 && *digits != '0';
	return true;
}

static struct number need_number(struct input *in)
{
	struct number num;

	if (!take_number(in, &num))
		refuse(in, "a number is missing");
	return num;
}

/* The seconds in the unit that comes next, or 0. */
static double time_unit(struct input *in)
{
	static const struct {
		const char *names;
		double seconds;
	} units[] = {
		{ "ms|msec|millisecond|milliseconds", 0.001 },
		{ "s|sec|secs|second|seconds", 1 },
		{ "m|min|mins|minute|minutes", 60 },
		{ "h|hr|hrs|hour|hours", 3600 },
		{ "d|day|days", 86400 },
		{ "w|week|weeks", 7 * 86400 },
		{ "month|months", MONTH_SECS },
		{ "y|year|years", 12 * MONTH_SECS },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(units); i++)
		if (word(in, units[i].names))
			return units[i].seconds;
	return 0;
}

/* The rest of "1 min 30 s", whose first number has been read. */
static double duration(struct input *in, struct number num)
{
	double unit, total = 0;

	do {
		unit = time_unit(in);
		if (!unit)
			refuse(in, "a time needs a unit, such as s, min, h or days");
		if (num.maybe_thousands)
			refuse(in, two_readings);
		if (num.has_sign && total)
			refuse(in, "a sign is out of place");
		total += (total < 0 ? -unit : unit) * num.value;
	} while (take_number(in, &num));
	return total;
}

static double take_period(struct input *in, struct number num)
{
	double seconds = duration(in, num);

	if (seconds <= 0)
		refuse(in, "the period must be longer than nothing");
	end(in);
	return seconds;
}

double parse_period(const char *text)
{
	struct input in = { text, text, "'90 s', 64min or 2h" };

	return take_period(&in, need_number(&in));
}

double parse_frequency(const char *text)
{
	struct input in = { text, text, "'512.01024 Hz'" };
	double hz = need_number(&in).value;

	word(&in, "hz");
	end(&in);
	if (hz < 511 || hz > 513)
		refuse(&in, "the test frequency is close to 512 Hz");
	return hz;
}

static int direction(struct input *in)
{
	if (word(in, "gained|gains|gaining|gain|fast|ahead"))
		return 1;
	return word(in, "lost|loses|losing|loss|slow|behind") ? -1 : 0;
}

/* The factor for a word of direction before the amount, or one that comes next. */
static int sense(struct input *in, int before, const struct number *amount, bool needed)
{
	int after = direction(in);

	if (!!before + !!after + amount->has_sign > 1)
		refuse(in, "give the direction once, as a sign or as a word");
	if (needed && !before && !after && !amount->has_sign)
		refuse(in, "say whether the clock gained or lost");
	return before + after < 0 ? -1 : 1;
}

/* Positive if the clock is fast. */
double parse_drift_ppm(const char *text)
{
	struct input in = { text, text, "'gained 21 s in 30 days', 'lost 2 s a week' or +20ppm" };
	struct number amount, count = { .value = 1 };
	int before = direction(&in);
	struct input ahead;
	double drift;

	if (before)
		word(&in, "by");
	amount = need_number(&in);

	ahead = in;
	if (!time_unit(&ahead)) {
		drift = amount.value;
		if (word(&in, "ppb")) {
			if (amount.maybe_thousands)
				refuse(&in, two_readings);
			drift /= 1000;
		} else if (!word(&in, "ppm") && before) {
			refuse(&in, "the amount needs a unit");
		}
		drift *= sense(&in, before, &amount, false);
		end(&in);
		return drift;
	}

	drift = duration(&in, amount);
	drift *= sense(&in, before, &amount, true);
	if (!word(&in, "in|over|after|per|every|a|an|/"))
		refuse(&in, "say over what period");
	if (!word(&in, "a|an|one"))
		take_number(&in, &count);
	return drift / take_period(&in, count) * 1e6;
}
