// SPDX-License-Identifier: GPL-2.0-only
/*
 * The self-test's checks of the clock, the battery, the calibration and the alarm
 */
#include <errno.h>
#include <linux/rtc.h>
#include <math.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "selftest.h"

/* The poll goes on for this long, and until a minute has ended. */
#define MIN_TICKS	30
/* A crystal at the end of its temperature range, a full calibration, and a free system clock */
#define MAX_PPM		500
/* Calibration can make one second in a minute this much shorter. */
#define LUMP_SECS	(1 / 128.0)

#define ALARM_SECS	2
#define ALARM_LATE_MS	2500
/* The driver itself delivers an alarm that is so late, for want of an interrupt. */
#define OVERDUE_SECS	2

void conclude(struct result *result, enum verdict verdict, const char *format, ...)
{
	va_list args;

	result->verdict = verdict;
	va_start(args, format);
	vsnprintf(result->detail, sizeof(result->detail), format, args);
	va_end(args);
}

static void judge_rate(const struct tick *first, const struct tick *last, struct result *rate)
{
	double span = last->at - first->at;
	double ppm = ((last->time - first->time) / span - 1) * 1e6;
	double doubt = (first->doubt + last->doubt + LUMP_SECS) / span * 1e6;

	conclude(rate, fabs(ppm) - doubt > MAX_PPM ? FAILED : PASSED,
		 "%+.0f +/- %.0f ppm against the system clock; the limit is %d", ppm, doubt,
		 MAX_PPM);
}

/* While this program is kept from running, seconds go by unseen with no fault of the chip. */
static bool is_one_second(const struct tick *tick)
{
	long long step = tick->time - tick->before;

	return step >= 1 && step <= 1 + (long long)(2 * tick->doubt + 0.1);
}

/* Poll for at least @least ticks. Returns 0 or an error number. */
static int poll_ticks(const struct ticker *ticker, long least, struct result *ticks,
		      struct result *rate)
{
	struct tick first = { }, tick;
	long total, done = 0;
	int error = next_tick(ticker, 0, &first);

	total = 60 - first.time % 60;
	total = total > least ? total : least;
	conclude(rate, SKIPPED, "it needs the ticks");

	for (tick = first; !error && done < total && !interrupted();) {
		error = next_tick(ticker, 0, &tick);
		if (error)
			break;
		if (!is_one_second(&tick)) {
			conclude(ticks, FAILED, "went from second %lld to %lld, a step of %lld",
				 tick.before % 60, tick.time % 60, tick.time - tick.before);
			return 0;
		}
		done = tick.time - first.time;
		show_seconds("Polling", done < total ? done : total, total);
	}
	if (error)
		return error;

	conclude(ticks, PASSED, "%ld in a row, across a minute's end", done);
	judge_rate(&first, &tick, rate);
	return 0;
}

void check_ticks_and_rate(const struct device *dev, struct result *ticks, struct result *rate)
{
	struct ticker ticker;
	int error = ticker_open_device(&ticker, dev);

	conclude(rate, SKIPPED, "it needs the ticks");
	if (error == EBUSY)
		error = ticker_open_sysfs(&ticker, dev);

	/* NTP may be slewing the system clock by far more than the limit, but not this one. */
	ticker.clock = CLOCK_MONOTONIC_RAW;
	if (!error)
		error = poll_ticks(&ticker, MIN_TICKS, ticks, rate);

	/*
	 * The kernel may have set the chip meanwhile, which it does only every 11 minutes. Or it
	 * may be the board's own crystal that is off, which NTP corrects. A fault shows again.
	 */
	if (!error && !interrupted() && (ticks->verdict == FAILED || rate->verdict == FAILED)) {
		fputs("The ticks were uneven, as when the kernel sets the chip; trying again\n",
		      stderr);
		ticker.clock = CLOCK_MONOTONIC;
		error = poll_ticks(&ticker, ticks->verdict == FAILED ? 60 : MIN_TICKS, ticks, rate);
	}

	if (error)
		conclude(ticks, FAILED, "%s", explain(error));
	close(ticker.fd);
}

void check_battery(const struct device *dev, struct result *result)
{
	char word[16];
	int error = attr_read(dev, "battery", word, sizeof(word));

	if (error)
		conclude(result, FAILED, "%s", explain(error));
	else if (!strcmp(word, "unmonitored"))
		conclude(result, SKIPPED, "this part cannot tell, so retention was not tested");
	else
		conclude(result, strcmp(word, "ok") ? FAILED : PASSED, "%s%s", word,
			 battery_caveat(dev->part, word));
}

static bool takes_offset(const struct device *dev, long long offset)
{
	long long got;

	return !attr_write(dev, "offset", offset) && !attr_read_long(dev, "offset", &got) &&
	       got == offset;
}

/* The Dallas parts that keep a century where an ST part of this size has its calibration */
static const char *likely_substitute(const struct device *dev)
{
	switch (dev->part->size) {
	case 2048:
		return "DS1742";
	case 8192:
		return "DS1553 or DS1743";
	case 32768:
		return "DS1554 or DS1744";
	default:
		return "DS1556 or DS1746";
	}
}

/* The centuries 20 and 19 read as the codes +0 and -25. */
static bool could_be_a_century(const struct device *dev, long long offset)
{
	return !offset || offset_to_code(dev->part, offset) == -25;
}

void check_calibration(const struct device *dev, struct result *result)
{
	/* Between them, these set and clear each of the six bits. */
	static const int codes[] = { -21, 10 };
	long long old;
	size_t i, refused = 0;
	int error;

	if (!dev->part->faster_ppb) {
		conclude(result, SKIPPED, "this part has none");
		return;
	}
	error = attr_read_long(dev, "offset", &old);
	if (error) {
		conclude(result, FAILED, "%s", explain(error));
		return;
	}

	conclude(result, PASSED, "takes other codes; code %+d is back",
		 offset_to_code(dev->part, old));
	for (i = 0; i < ARRAY_SIZE(codes); i++) {
		if (takes_offset(dev, code_to_offset(dev->part, codes[i])))
			continue;
		conclude(result, FAILED, "refuses code %+d", codes[i]);
		refused++;
	}
	if (refused == ARRAY_SIZE(codes) && could_be_a_century(dev, old))
		conclude(result, SKIPPED, "there is none: this is likely a %s; declare it so",
			 likely_substitute(dev));
	if (!takes_offset(dev, old))
		conclude(result, FAILED, "could not put back the offset of %lld ppb", old);
}

/* Returns false if it was late, as it also is if the chip is set or this process is held up. */
static bool await_alarm(int fd, struct result *result)
{
	struct pollfd pfd = { .fd = fd, .events = POLLIN };
	struct rtc_wkalrm alarm = { .enabled = 1 };
	unsigned long events;
	time_t now, due;

	if (!read_rtc(fd, &now)) {
		conclude(result, SKIPPED, "it needs a valid time");
		return true;
	}
	due = now + ALARM_SECS;
	memcpy(&alarm.time, gmtime(&due), sizeof(alarm.time));

	if (rtc_call(fd, RTC_WKALM_SET, &alarm)) {
		conclude(result, FAILED, "cannot set it: %s", explain(errno));
		return true;
	}
	if (poll(&pfd, 1, ALARM_SECS * 1000 + ALARM_LATE_MS) == 1 &&
	    read(fd, &events, sizeof(events)) > 0 && events & RTC_AF &&
	    read_rtc(fd, &now) && now < due + OVERDUE_SECS) {
		conclude(result, PASSED, "arrived");
		return true;
	}

	conclude(result, FAILED, "did not arrive on time; check the IRQ/FT pin and its interrupt");
	return false;
}

void check_alarm(const struct device *dev, struct result *result)
{
	struct rtc_param features = { .param = RTC_PARAM_FEATURES };
	int fd = rtc_open(dev);
	struct rtc_wkalrm old;
	long long ft = 0;

	if (fd < 0) {
		conclude(result, errno == EBUSY ? SKIPPED : FAILED, "%s", explain(errno));
		return;
	}

	attr_read_long(dev, "frequency_test", &ft);
	if (rtc_call(fd, RTC_WKALM_RD, &old) || rtc_call(fd, RTC_PARAM_GET, &features)) {
		conclude(result, SKIPPED, "there is none");
	} else if (!(features.uvalue & 1 << RTC_FEATURE_UPDATE_INTERRUPT)) {
		conclude(result, SKIPPED, "it has no interrupt");
	} else if (old.enabled || ft) {
		conclude(result, SKIPPED, "%s is in use", ft ? "its pin" : "it");
	} else {
		if (!await_alarm(fd, result))
			await_alarm(fd, result);
		rtc_call(fd, RTC_AIE_OFF, NULL);
		/* This fails if no alarm was ever set, when there is nothing to put back. */
		rtc_call(fd, RTC_WKALM_SET, &old);
	}
	close(fd);
}
