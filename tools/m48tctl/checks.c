// SPDX-License-Identifier: GPL-2.0-only
/*
 * The self-test's checks of the clock, the battery, the calibration and the alarm
 */
#include <errno.h>
#include <linux/rtc.h>
#include <math.h>
#include <poll.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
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
static bool follows(const struct tick *last, const struct tick *tick)
{
	double between_polls = tick->watched_from - (last->at + last->doubt);
	double blind = between_polls + 2 * last->doubt + 2 * tick->doubt;
	long long step = tick->time - last->time;

	return step >= 1 && step <= 1 + (long long)(blind + 0.1);
}

static void poll_ticks(const struct ticker *ticker, struct result *ticks, struct result *rate)
{
	struct tick first = { }, last, tick;
	long total, done = 0;
	int error = next_tick(ticker, 0, &first);

	total = 60 - first.time % 60;
	total = total > MIN_TICKS ? total : MIN_TICKS;

	for (last = first; !error && done < total && !interrupted(); last = tick) {
		error = next_tick(ticker, 0, &tick);
		if (error)
			break;
		if (!follows(&last, &tick)) {
			conclude(ticks, FAILED, "went from second %lld to %lld, a step of %lld",
				 last.time % 60, tick.time % 60, tick.time - last.time);
			return;
		}
		done = tick.time - first.time;
		show_seconds("Polling", done < total ? done : total, total);
	}

	if (error) {
		conclude(ticks, FAILED, "%s", explain(error));
		return;
	}
	conclude(ticks, PASSED, "%ld in a row, across a minute's end", done);
	judge_rate(&first, &last, rate);
}

void check_ticks_and_rate(const struct device *dev, struct result *ticks, struct result *rate)
{
	struct ticker ticker;
	int error = ticker_open_device(&ticker, dev);

	conclude(rate, SKIPPED, "it needs the ticks");
	if (error == EBUSY)
		error = ticker_open_sysfs(&ticker, dev);
	if (error) {
		conclude(ticks, FAILED, "%s", explain(error));
		return;
	}
	poll_ticks(&ticker, ticks, rate);
	close(ticker.fd);
}

void check_battery(const struct device *dev, struct result *result)
{
	char word[16];
	int error = attr_read(dev, "battery", word, sizeof(word));

	if (error)
		conclude(result, FAILED, "%s", explain(error));
	else if (!strcmp(word, "unmonitored"))
		conclude(result, SKIPPED, "this part cannot tell");
	else
		conclude(result, strcmp(word, "ok") ? FAILED : PASSED, "%s", word);
}

static bool takes_offset(const struct device *dev, long long offset)
{
	long long got;

	return !attr_write(dev, "offset", offset) && !attr_read_long(dev, "offset", &got) &&
	       got == offset;
}

void check_calibration(const struct device *dev, struct result *result)
{
	/* Between them, these set and clear each of the six bits. */
	static const int codes[] = { -21, 10 };
	long long old;
	int error;
	size_t i;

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
	for (i = 0; i < ARRAY_SIZE(codes); i++)
		if (!takes_offset(dev, code_to_offset(dev->part, codes[i])))
			conclude(result, FAILED, "refuses code %+d; is it a Dallas substitute?",
				 codes[i]);
	if (!takes_offset(dev, old))
		conclude(result, FAILED, "could not put back the offset of %lld ppb", old);
}

static void await_alarm(int fd, struct result *result)
{
	struct pollfd pfd = { .fd = fd, .events = POLLIN };
	struct rtc_wkalrm alarm = { .enabled = 1 };
	/* struct rtc_time is the head of struct tm. */
	struct tm tm = { };
	unsigned long events;
	time_t due;

	if (ioctl(fd, RTC_RD_TIME, &tm)) {
		conclude(result, SKIPPED, "it needs a valid time");
		return;
	}
	due = timegm(&tm) + ALARM_SECS;
	memcpy(&alarm.time, gmtime(&due), sizeof(alarm.time));

	if (ioctl(fd, RTC_WKALM_SET, &alarm))
		conclude(result, FAILED, "cannot set it: %s", explain(errno));
	else if (poll(&pfd, 1, ALARM_SECS * 1000 + ALARM_LATE_MS) != 1 ||
		 read(fd, &events, sizeof(events)) < 0 || !(events & RTC_AF))
		conclude(result, FAILED, "did not arrive; check the IRQ/FT pin and its interrupt");
	else
		conclude(result, PASSED, "arrived");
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
	if (ioctl(fd, RTC_WKALM_RD, &old) || ioctl(fd, RTC_PARAM_GET, &features)) {
		conclude(result, SKIPPED, "there is none");
	} else if (!(features.uvalue & 1 << RTC_FEATURE_UPDATE_INTERRUPT)) {
		conclude(result, SKIPPED, "it has no interrupt");
	} else if (old.enabled || ft) {
		conclude(result, SKIPPED, "%s is in use", ft ? "its pin" : "it");
	} else {
		await_alarm(fd, result);
		ioctl(fd, RTC_AIE_OFF, 0);
		/* This fails if no alarm was ever set, when there is nothing to put back. */
		ioctl(fd, RTC_WKALM_SET, &old);
	}
	close(fd);
}
