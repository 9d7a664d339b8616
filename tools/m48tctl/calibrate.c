// SPDX-License-Identifier: GPL-2.0-only
/*
 * From an error in the rate to a calibration code. An error is positive if the
 * clock is fast, and so is the kernel's offset that cancels it; the data
 * sheets' code has the other sign.
 */
#include <err.h>
#include <math.h>
#include <stdio.h>

#include "m48tctl.h"

/* The nearest code; beyond the last, one more than the last. */
int offset_to_code(const struct m48t_part *part, double ppb)
{
	double steps = ppb < 0 ? -ppb / part->faster_ppb : ppb / SLOWER_PPB;
	int rounded = steps > MAX_STEPS + 1 ? MAX_STEPS + 1 : (int)(steps + 0.5);

	return ppb < 0 ? rounded : -rounded;
}

long code_to_offset(const struct m48t_part *part, int code)
{
	return -code * (code > 0 ? (long)part->faster_ppb : SLOWER_PPB);
}

static long present_offset(const struct device *dev)
{
	long long offset;
	int error;

	if (!dev->part->faster_ppb)
		errx(1, "this part, the %s, has no calibration", dev->part->name);
	error = attr_read_long(dev, "offset", &offset);
	if (error)
		fail("reading the calibration", error);
	return offset;
}

/* The uncertainty is 0 for a figure that the user has typed, and is then left out. */
static void print_figure(double value, double uncertainty, int decimals, const char *unit)
{
	printf("%+.*f ", decimals, value);
	if (uncertainty)
		printf("+/- %.*f ", decimals, uncertainty);
	fputs(unit, stdout);
}

static int correct(const struct device *dev, long old, double crystal_ppb, double uncertainty_ppm,
		   bool dry_run)
{
	int code = offset_to_code(dev->part, crystal_ppb);
	long offset = code_to_offset(dev->part, code);
	double left = (crystal_ppb - offset) / 1000;

	if (code > MAX_STEPS || code < -MAX_STEPS)
		errx(1, "a crystal error of %+.1f ppm is beyond the range, %+.1f to %+.1f ppm",
		     crystal_ppb / 1000, code_to_offset(dev->part, MAX_STEPS) / 1000.0,
		     code_to_offset(dev->part, -MAX_STEPS) / 1000.0);

	if (!dry_run) {
		int error = attr_write(dev, "offset", offset);

		if (error)
			fail("setting the calibration", error);
		if (present_offset(dev) != offset)
			errx(1, "the chip did not keep the calibration");
	}

	fputs("Crystal error:  ", stdout);
	print_figure(crystal_ppb / 1000, uncertainty_ppm, 2, "ppm\n");
	printf("Calibration:    code %+d (offset %ld ppb), was code %+d\n", code, offset,
	       offset_to_code(dev->part, old));
	fputs("Error left:     ", stdout);
	print_figure(left, uncertainty_ppm, 2, "ppm, ");
	print_figure(left * MONTH_SECS / 1e6, uncertainty_ppm * MONTH_SECS / 1e6, 1, "s a month\n");
	if (code > 0 && dev->guessed && dev->part->size == 2048)
		puts("An MK48T02 speeds up half as much as an M48T02, and the board does not say\n"
		     "for sure which it has. Load the driver with part=mk48t02 or part=m48t02.");
	if (dry_run)
		puts("Dry run: nothing was changed.");
	return 0;
}

static void warn_if_the_kernel_sets_the_chip(const char *so)
{
	if (ntp_state() == NTP_SETS_THE_CHIP)
		warnx("under NTP the kernel may set the chip every 11 minutes, so %s; %s", so,
		      "use chrony without 'rtcsync'");
}

static struct drift time_the_chip(const struct device *dev, double seconds, long old)
{
	struct drift drift;

	warn_if_the_kernel_sets_the_chip("a long measurement fails");
	if (ntp_state() == NO_NTP)
		warnx("no NTP daemon steers the system clock, so the result may be off");
	drift = measure_drift(dev, seconds, offset_to_code(dev->part, old));

	printf("Drift:          %+.2f +/- %.2f ppm\n", drift.ppm, drift.uncertainty);
	fflush(stdout);
	if (drift.uncertainty > SLOWER_PPB / 2000.0 && drift.uncertainty > fabs(drift.ppm) / 2)
		errx(1, "that is too uncertain to act on; measure for longer, best for 64min");
	return drift;
}

int calibrate(const struct device *dev, const struct options *opts)
{
	double typed = opts->frequency ? parse_frequency(opts->frequency) :
		       opts->drift ? parse_drift_ppm(opts->drift) : parse_period(opts->measure);
	long old = present_offset(dev);
	struct drift drift = { .ppm = typed };

	/* The test frequency is taken before the calibration circuit. */
	if (opts->frequency)
		return correct(dev, old, (typed / 512 - 1) * 1e9, 0, opts->dry_run);

	if (opts->measure)
		drift = time_the_chip(dev, typed, old);
	else
		warn_if_the_kernel_sets_the_chip("its drift reads as 0");

	/* A drift is what the present calibration leaves. */
	return correct(dev, old, old + drift.ppm * 1000, drift.uncertainty, opts->dry_run);
}
