// SPDX-License-Identifier: GPL-2.0-only
/*
 * What there is to know about a chip. It all comes from sysfs, which works while
 * another program holds /dev/rtcN.
 */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "m48tctl.h"
#include "report.h"

#define WATCHDOG	"device/watchdog/watchdog*"

/* Ticks to try for one that is caught to within 10 ms. */
#define TRIES		3
#define GOOD_ENOUGH	0.01

static void note(struct report *r, int error)
{
	if (!r->error)
		r->error = error;
}

/* The chip shows whole seconds, so its distance from the system clock takes a tick. */
static int time_a_tick(const struct device *dev, struct report *r)
{
	struct tick tick, best = { .doubt = 1e9 };
	struct ticker ticker;
	int tries, error = ticker_open_sysfs(&ticker, dev);

	if (error)
		return error;
	for (tries = 0; tries < TRIES && best.doubt > GOOD_ENOUGH && !error; tries++) {
		error = next_tick(&ticker, 0, &tick);
		if (!error && tick.doubt < best.doubt)
			best = tick;
	}
	close(ticker.fd);
	if (error)
		return error;

	format_time(r->time, tick.time);
	r->compared = true;
	r->kernel_sets = ntp_state() == NTP_SETS_THE_CHIP;
	r->ahead = best.time - best.at - (read_clock(CLOCK_REALTIME) - read_clock(CLOCK_MONOTONIC));
	return 0;
}

/* For a chip whose time gives EINVAL */
static const char *why_invalid(const struct device *dev)
{
	static char reason[NAME_MAX + 256];
	long long val;
	bool stopped = !attr_read_long(dev, "oscillator", &val) && !val;

	if (!stopped && frequency_test_hides_time(dev))
		return "the frequency test is on";

	snprintf(reason, sizeof(reason), "%s; %s",
		 stopped ? "the clock is stopped" : "garbled, half set or stalled (see dmesg)",
		 how_to_set(dev));
	return reason;
}

static void gather_time(const struct device *dev, struct report *r)
{
	int error = time_a_tick(dev, r);

	if (error == EINVAL) {
		r->invalid = why_invalid(dev);
	} else if (error) {
		r->invalid = explain(error);
		note(r, error);
	}
}

static void gather_calibration(const struct device *dev, struct report *r)
{
	long long offset;

	if (!attr_read_long(dev, "offset", &offset))
		report_calibration(r, dev->part, offset_to_code(dev->part, offset));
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

int status(const struct device *dev, const struct options *opts)
{
	struct report r = { .power_fails = -1, .times_lost = -1 };

	gather_time(dev, &r);
	gather_battery(dev, &r);
	gather_alarm(dev, &r);
	gather_watchdog(dev, &r);
	gather_calibration(dev, &r);
	attr_read_long(dev, "power_fail_count", &r.power_fails);
	attr_read_long(dev, "time_lost_count", &r.times_lost);

	report_print(dev, &r, opts->json);
	fflush(stdout);
	if (r.error)
		fail("the report is incomplete", r.error);
	return 0;
}
