// SPDX-License-Identifier: GPL-2.0-only
/*
 * What there is to know about a chip, for people or as JSON. It all comes from
 * sysfs, which works while another program holds /dev/rtcN.
 */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "m48tctl.h"

#define WATCHDOG	"device/watchdog/watchdog*"

struct report {
	char time[32], alarm[32], battery[16], watchdog[NAME_MAX + 1];
	const char *invalid, *alarm_state;
	bool calibrated, watchdog_known, watchdog_active, watchdog_reset;
	double ppm, per_month;
	int code;
	long long watchdog_timeout, power_fails;
	int error;	/* the first that left a gap */
};

static void note(struct report *r, int error)
{
	if (!r->error)
		r->error = error;
}

static void format_time(char text[32], time_t time)
{
	strftime(text, 32, "%Y-%m-%dT%H:%M:%SZ", gmtime(&time));
}

static void gather_time(const struct device *dev, struct report *r)
{
	long long val;
	int error = attr_read_long(dev, "since_epoch", &val);

	if (!error) {
		format_time(r->time, val);
	} else if (error != EINVAL) {
		r->invalid = explain(error);
		note(r, error);
	} else if (!attr_read_long(dev, "oscillator", &val) && !val) {
		r->invalid = "the clock is stopped; set it with 'hwclock --systohc'";
	} else if (!attr_read_long(dev, "frequency_test", &val) && val) {
		r->invalid = "the frequency test is on";
	} else {
		r->invalid = "garbled, half set or stalled (see dmesg); run 'hwclock --systohc'";
	}
}

static void gather_calibration(const struct device *dev, struct report *r)
{
	long long offset;

	r->calibrated = !attr_read_long(dev, "offset", &offset);
	if (!r->calibrated)
		return;
	r->code = offset_to_code(dev, offset);
	r->ppm = -offset / 1e3;
	r->per_month = r->ppm * MONTH_SECS / 1e6;
}

static void gather_battery(const struct device *dev, struct report *r)
{
	int error = attr_read(dev, "battery", r->battery, sizeof(r->battery));

	if (error) {
		snprintf(r->battery, sizeof(r->battery), "unknown");
		note(r, error);
	}
}

/* The attribute is there if the chip's alarm is wired, and empty unless it is set. */
static void gather_alarm(const struct device *dev, struct report *r)
{
	long long time = 0;
	int error = attr_read_long(dev, "wakealarm", &time);

	if (error && error != ENOENT)
		note(r, error);
	r->alarm_state = error == ENOENT ? "none" : error ? "unknown" : time ? "set" : "off";
	if (time)
		format_time(r->alarm, time);
}

/* Only through sysfs: opening a watchdog starts it. */
static void gather_watchdog(const struct device *dev, struct report *r)
{
	char path[PATH_MAX], state[16];
	long long bootstatus;

	if (!attr_find(dev, WATCHDOG, path))
		return;
	snprintf(r->watchdog, sizeof(r->watchdog), "%s", strrchr(path, '/') + 1);

	r->watchdog_known = !attr_read(dev, WATCHDOG "/state", state, sizeof(state)) &&
			    !attr_read_long(dev, WATCHDOG "/timeout", &r->watchdog_timeout) &&
			    !attr_read_long(dev, WATCHDOG "/bootstatus", &bootstatus);
	r->watchdog_active = r->watchdog_known && !strcmp(state, "active");
	r->watchdog_reset = r->watchdog_known && bootstatus;
}

static void print_text(const struct device *dev, const struct report *r)
{
	printf("Device:       /dev/%s\n", dev->name);
	printf("Part:         %s\n", dev->part->name);
	printf("Time:         %s%s\n", r->invalid ? "invalid: " : "", r->invalid ?: r->time);
	printf("Battery:      %s%s\n", r->battery,
	       strcmp(r->battery, "low") ? "" : "; verify the NVRAM and replace the battery");

	if (r->calibrated)
		printf("Calibration:  code %+d, %+.3f ppm, %+.1f s a month\n",
		       r->code, r->ppm, r->per_month);
	else
		printf("Calibration:  %s\n", dev->part->faster_ppb ? "unknown" : "none");

	if (*dev->nvram)
		printf("NVRAM:        %s, %zu bytes\n", dev->nvram, dev->nvram_size);
	else
		puts("NVRAM:        not offered by this kernel");

	printf("Alarm:        %s\n", *r->alarm ? r->alarm : r->alarm_state);
	printf("Watchdog:     %s%s", *r->watchdog ? "/dev/" : "none", r->watchdog);
	if (r->watchdog_known)
		printf(", %s, timeout %lld s%s", r->watchdog_active ? "in use" : "not in use",
		       r->watchdog_timeout, r->watchdog_reset ? ", caused the last reset" : "");
	putchar('\n');
	if (r->power_fails >= 0)
		printf("Power fails:  %lld\n", r->power_fails);
}

/* No string here holds a character that JSON would have escaped. */
static void print_string(const char *key, const char *val)
{
	if (val && *val)
		printf("  \"%s\": \"%s\",\n", key, val);
	else
		printf("  \"%s\": null,\n", key);
}

static void print_json(const struct device *dev, const struct report *r)
{
	printf("{\n  \"device\": \"/dev/%s\",\n", dev->name);
	print_string("part", dev->part->name);
	print_string("time", r->time);
	print_string("time_invalid", r->invalid);
	print_string("battery", r->battery);

	if (r->calibrated) {
		printf("  \"calibration\": {\"code\": %d, \"ppm\": %.3f, ", r->code, r->ppm);
		printf("\"seconds_per_month\": %.1f},\n", r->per_month);
	} else {
		print_string("calibration", NULL);
	}

	if (*dev->nvram)
		printf("  \"nvram\": {\"path\": \"%s\", \"size\": %zu},\n", dev->nvram,
		       dev->nvram_size);
	else
		print_string("nvram", NULL);

	print_string("alarm", r->alarm_state);
	print_string("alarm_time", r->alarm);

	if (*r->watchdog) {
		printf("  \"watchdog\": {\"device\": \"/dev/%s\"", r->watchdog);
		if (r->watchdog_known)
			printf(", \"active\": %s, \"timeout\": %lld, \"caused_reset\": %s",
			       r->watchdog_active ? "true" : "false", r->watchdog_timeout,
			       r->watchdog_reset ? "true" : "false");
		puts("},");
	} else {
		print_string("watchdog", NULL);
	}

	if (r->power_fails >= 0)
		printf("  \"power_fail_count\": %lld\n}\n", r->power_fails);
	else
		puts("  \"power_fail_count\": null\n}");
}

int status(const struct device *dev, const struct options *opts)
{
	struct report r = { .power_fails = -1 };

	gather_time(dev, &r);
	gather_battery(dev, &r);
	gather_alarm(dev, &r);
	gather_watchdog(dev, &r);
	gather_calibration(dev, &r);
	attr_read_long(dev, "power_fail_count", &r.power_fails);

	(opts->json ? print_json : print_text)(dev, &r);
	fflush(stdout);
	if (r.error)
		fail("the report is incomplete", r.error);
	return 0;
}
