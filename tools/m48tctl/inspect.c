// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the driver would make of the registers in a programmer's dump
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "report.h"
#include "sun.h"

#define DEFAULT_BASE	2000
#define FIRST_YEAR	1970
#define LAST_YEAR	2099

static int decode_year(const struct m48t_part *part, const unsigned char *regs, int base)
{
	int year = from_bcd(regs[YEAR]), century = 0;

	if (base == DEFAULT_BASE && part->century == M48T_CENTURY_BYTE)
		century = from_bcd(regs[CENTURY]);
	if (base == DEFAULT_BASE && part->century == M48T_CENTURY_IN_CTRL)
		century = from_bcd(regs[CONTROL] & 0x3f);

	return year < 0 ? -1 : year + (century > 0 ? century * 100 : base);
}

/* Bits that are neither spare nor a flag must be 0, or they put their field out of range. */
static struct tm decode_fields(const struct m48t_part *part, const unsigned char *regs, int base)
{
	bool spare = part->spare_bits;

	return (struct tm){
		.tm_sec = from_bcd(regs[SEC]),
		.tm_min = from_bcd(regs[MIN] & (spare ? 0x7f : 0xff)),
		.tm_hour = from_bcd(regs[HOUR] & (spare ? 0x3f : part->kick ? 0x7f : 0xff)),
		.tm_mday = from_bcd(regs[DATE] & (spare || part->date_bl ? 0x3f : 0xff)),
		.tm_mon = from_bcd(regs[MONTH] & (spare ? 0x1f : 0xff)) - 1,
		.tm_year = decode_year(part, regs, base) - 1900,
	};
}

/* Returns why there is no time, or NULL. */
static const char *decode_time(const struct m48t_part *part, const unsigned char *regs, int base,
			       char *text)
{
	struct tm tm = decode_fields(part, regs, base), normal = tm;
	time_t time = timegm(&normal);

	if (regs[SEC] & 0x80)
		return "the clock is stopped";
	if (regs[CONTROL] & 0x80)
		return "setting it was cut short";
	if (regs[YEAR] == 0xa0)
		return "the driver found it invalid, or setting it was cut short";

	/* timegm() has carried over whatever was out of range. */
	if (tm.tm_year + 1900 < FIRST_YEAR || tm.tm_year + 1900 > LAST_YEAR ||
	    tm.tm_sec != normal.tm_sec || tm.tm_min != normal.tm_min ||
	    tm.tm_hour != normal.tm_hour || tm.tm_mday != normal.tm_mday ||
	    tm.tm_mon != normal.tm_mon)
		return "the registers hold no real date, for this part and base year";

	format_time(text, time);
	return NULL;
}

static const char *decode_battery(const struct m48t_part *part, const unsigned char *regs)
{
	switch (part->battery) {
	case M48T_BATTERY_IN_DATE:
		/* The chip tests its battery only if the top bit, BLE, is set. */
		return !(regs[DATE] & 0x80) ? "unmonitored" : regs[DATE] & 0x40 ? "low" : "ok";
	case M48T_BATTERY_IN_DAY:
		return regs[DAY] & 0x80 ? "ok" : "low";
	case M48T_BATTERY_IN_FLAGS:
		/* The chip keeps the bits around BL at 0. */
		return regs[FLAGS] & 0x2f ? "unknown" : regs[FLAGS] & 0x10 ? "low" : "ok";
	case M48T_BATTERY_BLOCKS_WRITE:
		return "unknown";
	default:
		return "unmonitored";
	}
}

static void decode(const struct m48t_part *part, const unsigned char *regs, int base,
		   struct report *r)
{
	int steps = regs[CONTROL] & 0x1f;

	r->invalid = decode_time(part, regs, base, r->time);
	snprintf(r->battery, sizeof(r->battery), "%s", decode_battery(part, regs));
	if (part->faster_ppb)
		report_calibration(r, part, regs[CONTROL] & 0x20 ? steps : -steps);
}

static int parse_base_year(const char *text)
{
	char *end;
	long year = strtol(text, &end, 10);

	if (*end || year < 1900 || year > LAST_YEAR)
		errx(EXIT_USAGE, "cannot use '%s': a base year is 1900 to 2099, such as 1968",
		     text);
	return year;
}

int inspect(const struct options *opts)
{
	const struct m48t_part *part = part_as_typed(opts->part);
	int base = opts->base_year ? parse_base_year(opts->base_year) : DEFAULT_BASE;
	struct report r = {
		.battery = "unknown",
		.alarm_state = part->alarm ? "unknown" : "none",
		.power_fails = -1,
		.times_lost = -1,
	};
	struct dump dump = dump_load(opts->file, opts->raw, OF_THE_PART, part, 0);
	const struct image *chip = &dump.chip;

	dump_warn_of_bad_read(&dump);
	if (window_of_image(chip->size) > chip->size)
		errx(1, "%s is a backup, which has no clock in it; give a dump of a whole chip",
		     dump.path);
	if (!dump.is_of_the_part)
		dump_wrong_size(&dump, "not the %u bytes of a whole %s", part->size, part->name);
	if (!opts->base_year && idprom_is_a_suns(idprom_of(chip)))
		warnx("%s has a Sun's IDPROM, so you may want --base-year 1968", dump.path);

	if (all_are(chip, 0, chip->byte[0]))
		r.invalid = "every byte is the same: the file is blank, or the read has failed";
	else
		decode(part, chip->byte + chip->size - MAX_REGISTERS, base, &r);

	report_print(&(struct device){ .part = part }, &r, opts->json);
	return dump.failed_read ? 1 : 0;
}
