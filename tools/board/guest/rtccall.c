// SPDX-License-Identifier: GPL-2.0-only
/*
 * rtccall FILE CALL [NUMBER]: the system calls that no shell makes.
 * FILE "-" is a device already open as standard input.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/rtc.h>
#include <linux/watchdog.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/timex.h>
#include <time.h>
#include <unistd.h>

static int fd;

static void call(unsigned long request, void *arg)
{
	if (ioctl(fd, request, arg))
		err(1, "ioctl");
}

/* struct rtc_time is the head of struct tm. */
static time_t read_time(void)
{
	struct tm tm = { };

	call(RTC_RD_TIME, &tm);
	return timegm(&tm);
}

static void poll_seconds(long count)
{
	time_t last = read_time(), now;

	while (count) {
		now = read_time();
		if (now == last)
			continue;
		if (now != ++last)
			errx(1, "went from %lld to %lld", (long long)last - 1, (long long)now);
		count--;
	}
}

/* On the system clock's next second, so that the two tick together. Fails if that was missed. */
static void set_ahead(long seconds)
{
	struct timespec next;

	clock_gettime(CLOCK_REALTIME, &next);
	next = (struct timespec){ .tv_sec = next.tv_sec + 1 };
	clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &next, NULL);
	next.tv_sec += seconds;
	call(RTC_SET_TIME, gmtime(&next.tv_sec));
	clock_gettime(CLOCK_REALTIME, &next);
	if (next.tv_nsec > 30000000)
		errx(1, "the set ended %ld ms into the second", next.tv_nsec / 1000000);
}

/* Print an attribute once sysfs says that it has changed. */
static void wait_for_change(long seconds)
{
	struct pollfd pfd = { .fd = fd, .events = POLLPRI };
	char buf[32] = "";

	if (read(fd, buf, sizeof(buf) - 1) < 0)
		err(1, "read");
	dprintf(STDOUT_FILENO, "waiting\n");
	if (poll(&pfd, 1, seconds * 1000) != 1 || pread(fd, buf, sizeof(buf) - 1, 0) < 0)
		errx(1, "no change");
	fputs(buf, stdout);
}

int main(int argc, char **argv)
{
	struct rtc_param param = { .param = RTC_PARAM_CORRECTION };
	time_t number = argc > 3 ? atoll(argv[3]) : 0;
	struct rtc_wkalrm alarm = { .enabled = 1 };
	int val = number;

	if (argc < 3)
		errx(2, "usage: rtccall FILE CALL [NUMBER]");
	fd = strcmp(argv[1], "-") ? open(argv[1], O_RDONLY) : STDIN_FILENO;
	if (fd < 0)
		err(1, "%s", argv[1]);

	if (!strcmp(argv[2], "read")) {
		printf("%lld\n", (long long)read_time());
	} else if (!strcmp(argv[2], "set")) {
		call(RTC_SET_TIME, gmtime(&number));
	} else if (!strcmp(argv[2], "set-ahead")) {
		set_ahead(number);
	} else if (!strcmp(argv[2], "poll")) {
		poll_seconds(number);
	} else if (!strcmp(argv[2], "alarm")) {
		memcpy(&alarm.time, gmtime(&number), sizeof(alarm.time));
		call(RTC_WKALM_SET, &alarm);
	} else if (!strcmp(argv[2], "uie")) {
		call(RTC_UIE_ON, NULL);
	} else if (!strcmp(argv[2], "vl-read")) {
		call(RTC_VL_READ, &val);
		printf("%d\n", val);
	} else if (!strcmp(argv[2], "vl-clear")) {
		call(RTC_VL_CLR, NULL);
	} else if (!strcmp(argv[2], "correction")) {
		param.svalue = number;
		call(RTC_PARAM_SET, &param);
		call(RTC_PARAM_GET, &param);
		printf("%lld\n", (long long)param.svalue);
	} else if (!strcmp(argv[2], "timeout")) {
		call(WDIOC_SETTIMEOUT, &val);
	} else if (!strcmp(argv[2], "slew")) {
		struct timex timex = { .modes = ADJ_TICK, .tick = 10000 + number / 100 };

		if (adjtimex(&timex) < 0)
			err(1, "adjtimex");
	} else if (!strcmp(argv[2], "synced")) {
		struct timex timex = {
			.modes = ADJ_STATUS | ADJ_MAXERROR,
			.status = number ? 0 : STA_UNSYNC,
			.maxerror = number ? 0 : 16000000,
		};

		if (adjtimex(&timex) < 0)
			err(1, "adjtimex");
	} else if (!strcmp(argv[2], "wait")) {
		wait_for_change(number);
	} else {
		errx(2, "no call named '%s'", argv[2]);
	}
	return 0;
}
