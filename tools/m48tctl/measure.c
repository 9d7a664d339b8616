// SPDX-License-Identifier: GPL-2.0-only
/*
 * Timing the chip's ticks against the system clock
 */
#include <err.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/timex.h>
#include <unistd.h>

#include "m48tctl.h"

/* The sharpest of so many ticks at each end is used. */
#define END_TICKS	3
/* The calibration repeats every 64 minutes. */
#define CYCLE_TICKS	3840

/*
 * Calibration changes one second by 1/256 or 1/128 in each of the first 2 * code
 * minutes of its cycle. This is the most that part of a cycle strays from the mean.
 */
static double lumpiness(double lump, int code, long ticks)
{
	double minutes = ticks % CYCLE_TICKS / 60.0, changed = 2 * abs(code);
	double most = changed * (1 - changed / 64);

	if (!code || !minutes)
		return 0;
	return lump * (1 + (minutes < most ? minutes : most));
}

static void warn_of_the_reference(void)
{
	struct timex tx = { };

	if (adjtimex(&tx) == TIME_ERROR)
		warnx("the system clock is not synchronised; the result is only as good as it is");
}

struct drift measure_drift(const struct device *dev, double seconds, int code)
{
	double lump = !code ? 0 : (code > 0 && dev->part->faster_ppb > SLOWER_PPB ? 2 : 1) / 256.0;
	struct tick first[END_TICKS], tick = { }, last;
	struct drift best = { .uncertainty = 1e9 };
	double slip, allowed, span, doubt;
	struct ticker ticker;
	long i, ticks;
	int error;

	if (seconds < END_TICKS || seconds > MONTH_SECS)
		errx(EXIT_USAGE, "measure for between %d seconds and a month", END_TICKS);
	ticks = seconds + 0.5;

	error = ticker_open_device(&ticker, dev);
	if (error)
		fail(dev->name, error);
	warn_of_the_reference();

	for (i = 0; i < ticks + END_TICKS; i++) {
		last = tick;
		error = next_tick(&ticker, i ? last.at - last.doubt + 1 : 0, &tick);
		if (error)
			fail("reading the time", error);

		slip = fabs(tick.at - last.at - 1);
		allowed = tick.doubt + last.doubt + lump + 0.0005;
		if (i && (tick.time != last.time + 1 || slip > allowed))
			errx(1, "the ticks jumped: was the clock set, or the system suspended?");

		if (i < END_TICKS)
			first[i] = tick;
		if (i >= ticks) {
			span = tick.at - first[i - ticks].at;
			doubt = tick.doubt + first[i - ticks].doubt + lumpiness(lump, code, ticks);
			if (doubt / span * 1e6 < best.uncertainty) {
				best.ppm = (ticks / span - 1) * 1e6;
				best.uncertainty = doubt / span * 1e6;
			}
		}
		show_seconds("Measuring", i + 1, ticks + END_TICKS);
	}
	close(ticker.fd);
	return best;
}
