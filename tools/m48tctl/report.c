// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's report, for people or as JSON
 */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "report.h"

void format_time(char text[32], long long time)
{
	strftime(text, 32, "%Y-%m-%dT%H:%M:%SZ", gmtime(&(time_t){ time }));
}

void report_calibration(struct report *r, const struct m48t_part *part, int code)
{
	r->calibrated = true;
	r->code = code;
	r->ppm = -code_to_offset(part, code) / 1e3;
	r->per_month = r->ppm * MONTH_SECS / 1e6;
}

static void print_text(const struct device *dev, const struct report *r)
{
	if (*dev->name)
		printf("Device:       /dev/%s\n", dev->name);
	printf("Part:         %s\n", dev->part->name);
	printf("Time:         %s%s\n", r->invalid ? "invalid: " : "", r->invalid ?: r->time);
	if (r->compared)
		printf("Difference:   %.2f s %s the system clock%s\n", fabs(r->ahead),
		       r->ahead < 0 ? "behind" : "ahead of",
		       r->kernel_sets ? " (the kernel may set the chip every 11 minutes)" : "");
	if (r->times_lost >= 0)
		printf("Time lost:    %lld time%s since the driver was bound\n", r->times_lost,
		       r->times_lost == 1 ? "" : "s");
	printf("Battery:      %s%s\n", r->battery,
	       *dev->name && !strcmp(r->battery, "low") ? "; " BATTERY_ADVICE :
	       battery_caveat(dev->part, r->battery));

	if (r->calibrated)
		printf("Calibration:  code %+d, %+.3f ppm, %+.1f s a month\n",
		       r->code, r->ppm, r->per_month);
	else
		printf("Calibration:  %s\n", dev->part->faster_ppb ? "unknown" : "none");

	/* A dump says no more. */
	if (!*dev->name)
		return;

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

/* A key, and its value if there is one. No string here holds a character that JSON escapes. */
static void print_key(const char *key, bool has_value, const char *format, ...)
{
	va_list args;

	printf("  \"%s\": ", key);
	va_start(args, format);
	vprintf(has_value ? format : "null", args);
	va_end(args);
	puts(",");
}

static void print_json(const struct device *dev, const struct report *r)
{
	puts("{");
	print_key("device", *dev->name, "\"/dev/%s\"", dev->name);
	print_key("part", true, "\"%s\"", dev->part->name);
	print_key("time", *r->time, "\"%s\"", r->time);
	print_key("time_invalid", r->invalid, "\"%s\"", r->invalid);
	print_key("time_lost_count", r->times_lost >= 0, "%lld", r->times_lost);
	print_key("seconds_ahead", r->compared, "%.2f", r->ahead);
	print_key("battery", *r->battery, "\"%s\"", r->battery);
	print_key("calibration", r->calibrated,
		  "{\"code\": %d, \"ppm\": %.3f, \"seconds_per_month\": %.1f}", r->code, r->ppm,
		  r->per_month);
	print_key("nvram", *dev->nvram, "{\"path\": \"%s\", \"size\": %zu}", dev->nvram,
		  dev->nvram_size);
	print_key("alarm", true, "\"%s\"", r->alarm_state);
	print_key("alarm_time", *r->alarm, "\"%s\"", r->alarm);
	print_key("watchdog", *r->watchdog, !r->watchdog_known ? "{\"device\": \"/dev/%s\"}" :
		  "{\"device\": \"/dev/%s\", \"active\": %s, \"timeout\": %lld, \"caused_reset\": %s}",
		  r->watchdog, r->watchdog_active ? "true" : "false", r->watchdog_timeout,
		  r->watchdog_reset ? "true" : "false");
	printf(r->power_fails < 0 ? "  \"power_fail_count\": null\n}\n" :
				    "  \"power_fail_count\": %lld\n}\n", r->power_fails);
}

void report_print(const struct device *dev, const struct report *r, bool json)
{
	(json ? print_json : print_text)(dev, r);
}
