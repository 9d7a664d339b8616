// SPDX-License-Identifier: GPL-2.0-only
/*
 * Catching the moment when the chip's second changes
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/rtc.h>
#include <stdlib.h>
#include <sys/timex.h>
#include <time.h>
#include <unistd.h>

#include "m48tctl.h"

/* The driver gives up on a stalled clock first: it suspects one after 3 s, and waits for 5. */
#define PATIENCE_SECS	15

/* The kernel's bound on its error, in microseconds, once no NTP daemon lowers it any more. */
#define NO_BOUND	16000000

/*
 * A kernel that is told that its clock is right sets the RTC every 11 minutes. chrony without
 * "rtcsync" does not tell it so, but still gives it a bound on the error.
 */
enum ntp_state ntp_state(void)
{
	struct timex tx = { };

	if (adjtimex(&tx) < 0)
		return NO_NTP;
	if (!(tx.status & STA_UNSYNC))
		return NTP_SETS_THE_CHIP;
	return tx.maxerror < NO_BOUND ? NTP_LEAVES_THE_CHIP : NO_NTP;
}

double read_clock(clockid_t clock)
{
	struct timespec ts;

	clock_gettime(clock, &ts);
	return ts.tv_sec + ts.tv_nsec / 1e9;
}

/* Through /dev/rtcN, which is quickest, and keeps others from setting the clock. */
int ticker_open_device(struct ticker *ticker, const struct device *dev)
{
	*ticker = (struct ticker){ .fd = rtc_open(dev), .is_device = true,
				   .clock = CLOCK_MONOTONIC };
	return ticker->fd < 0 ? errno : 0;
}

/* Through sysfs, which gets in nobody's way. */
int ticker_open_sysfs(struct ticker *ticker, const struct device *dev)
{
	*ticker = (struct ticker){ .fd = attr_open(dev, "since_epoch", O_RDONLY),
				   .clock = CLOCK_MONOTONIC };
	return ticker->fd < 0 ? errno : 0;
}

bool read_rtc(int fd, time_t *time)
{
	/* struct rtc_time is the head of struct tm. */
	struct tm tm = { };

	if (rtc_call(fd, RTC_RD_TIME, &tm))
		return false;
	*time = timegm(&tm);
	return true;
}

static int read_time(const struct ticker *ticker, long long *time)
{
	char text[32] = "";
	time_t got = 0;

	if (ticker->is_device ? !read_rtc(ticker->fd, &got) :
				UNINTERRUPTED(pread(ticker->fd, text, sizeof(text) - 1, 0)) < 0)
		return errno;
	*time = ticker->is_device ? got : atoll(text);
	return 0;
}

/*
 * Poll without a pause, after a nap until shortly before @expected if that is ahead.
 * A tick lies between the start of the last read that missed it and the end of the next.
 * Returns 0 or an error number.
 */
int next_tick(const struct ticker *ticker, double expected, struct tick *tick)
{
	double missed = read_clock(ticker->clock), began = missed, before, after;
	long long old = 0;
	int error = read_time(ticker, &old);

	if (!error && expected - 0.03 > missed)
		usleep((expected - 0.03 - missed) * 1e6);

	for (; !error && missed - began < PATIENCE_SECS; missed = before) {
		before = read_clock(ticker->clock);
		error = read_time(ticker, &tick->time);
		after = read_clock(ticker->clock);
		if (!error && tick->time != old) {
			tick->before = old;
			tick->at = (missed + after) / 2;
			tick->doubt = (after - missed) / 2;
			return 0;
		}
	}
	return error ?: ETIMEDOUT;
}
