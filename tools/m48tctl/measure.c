// SPDX-License-Identifier: GPL-2.0-only
/*
 * Timing the chip's ticks against the system clock
 */
#include <err.h>
#include <math.h>
#include <stdlib.h>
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

/* The ticks so far, and the best estimate that they give */
struct meter {
	struct tick first[END_TICKS], last;
	long count, at_the_end;
	long ticks;		/* to measure for */
	int code;
	double lump;
	struct drift best;
};

/* If this program is held up, it misses ticks. Those that it does see must still be in step. */
static bool is_in_step(const struct meter *m, const struct tick *tick)
{
	long long step = tick->time - m->last.time;
	double allowed = tick->doubt + m->last.doubt + m->lump * (1 + step / 60) + 0.0005 * step;

	return step >= 1 && fabs(tick->at - m->last.at - step) <= allowed;
}

static void estimate(struct meter *m, const struct tick *from, const struct tick *to)
{
	long ticks = to->time - from->time;
	double span = to->at - from->at;
	double doubt = to->doubt + from->doubt + lumpiness(m->lump, m->code, ticks);

	if (ticks >= m->ticks && doubt / span * 1e6 < m->best.uncertainty) {
		m->best.ppm = (ticks / span - 1) * 1e6;
		m->best.uncertainty = doubt / span * 1e6;
	}
}

static void add_tick(struct meter *m, const struct tick *tick)
{
	long i;

	if (m->count && !is_in_step(m, tick))
		errx(1, "the ticks jumped: was a clock set or slewed, or the system suspended?");

	for (i = 0; i < m->count && i < END_TICKS; i++)
		estimate(m, &m->first[i], tick);
	if (m->count < END_TICKS)
		m->first[m->count] = *tick;
	m->count++;
	m->at_the_end += tick->time - m->first[0].time >= m->ticks;
	m->last = *tick;
}

struct drift measure_drift(const struct device *dev, double seconds, int code)
{
	struct meter m = { .code = code, .best.uncertainty = 1e9 };
	struct ticker ticker;
	struct tick tick;
	long done;
	int error;

	if (seconds < END_TICKS || seconds > MONTH_SECS)
		errx(EXIT_USAGE, "measure for between %d seconds and a month", END_TICKS);
	m.ticks = seconds + 0.5;
	if (code)
		m.lump = (code > 0 && dev->part->faster_ppb > SLOWER_PPB ? 2 : 1) / 256.0;

	error = ticker_open_device(&ticker, dev);
	if (error)
		fail(dev->name, error);

	while (m.at_the_end < END_TICKS) {
		error = next_tick(&ticker, m.count ? m.last.at - m.last.doubt + 1 : 0, &tick);
		if (error)
			fail("reading the time", error);
		add_tick(&m, &tick);

		done = m.at_the_end ? m.ticks + m.at_the_end : tick.time - m.first[0].time + 1;
		show_seconds("Measuring", done, m.ticks + END_TICKS);
	}
	close(ticker.fd);
	return m.best;
}
