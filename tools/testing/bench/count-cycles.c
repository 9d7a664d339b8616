// SPDX-License-Identifier: GPL-2.0-only
/*
 * count-cycles clock RTC | nvram FILE: print what each use costs on the bus
 */
#include <linux/rtc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "../../board/guest/boardctl.h"

static __u8 *door;
static int fd;

static unsigned int cycles(void)
{
	return backdoor_load(backdoor_control(door, CTL_CYCLES));
}

static unsigned int call(unsigned long request, void *arg)
{
	unsigned int before = cycles();

	if (ioctl(fd, request, arg))
		err(1, "ioctl");
	return cycles() - before;
}

/* The dearest of three reads, each so long after the last */
static unsigned int dearest_read(unsigned int ms)
{
	unsigned int i, cost, dearest = 0;
	struct rtc_time tm;

	for (i = 0; i < 3; i++) {
		usleep(ms * 1000);
		cost = call(RTC_RD_TIME, &tm);
		dearest = cost > dearest ? cost : dearest;
	}
	return dearest;
}

/* Prints a lone read, one that follows a tick, the mean call of a poll, and the time under W. */
static void clock_costs(void)
{
	struct rtc_wkalrm alarm = { .enabled = 1 };
	unsigned int total = 0, calls = 0;
	struct rtc_time tm;
	time_t end;

	printf("%u ", dearest_read(3400));
	printf("%u ", dearest_read(1000));

	for (end = time(NULL) + 4; time(NULL) < end; calls++)
		total += call(RTC_RD_TIME, &tm);

	call(RTC_SET_TIME, &tm);
	printf("%.2f %u\n", (double)total / calls,
	       backdoor_load(backdoor_control(door, CTL_W_CYCLES)));

	/* For the longest run with interrupts off */
	alarm.time = tm;
	alarm.time.tm_year++;
	call(RTC_WKALM_SET, &alarm);
}

/* Prints the bytes, and the cycles to read and to write them all; 0 if the data is wrong. */
static void nvram_costs(void)
{
	static __u8 buf[512 * 1024];
	unsigned int cost[2] = { }, before, writing;
	off_t size = lseek(fd, 0, SEEK_END), at;
	ssize_t len;

	for (at = 0; at < size; at += 61)
		backdoor_store(door + at, at | 1);

	for (writing = 0; writing < 2 && (!writing || cost[0]); writing++) {
		before = cycles();
		for (at = 0; at < size; at += len) {
			len = writing ? pwrite(fd, buf + at, size - at, at) :
					pread(fd, buf + at, size - at, at);
			if (len <= 0)
				err(1, "nvmem");
		}
		cost[writing] = cycles() - before;

		for (at = 0; at < size; at++) {
			if (buf[at] != backdoor_load(door + at))
				cost[writing] = 0;
			buf[at] = ~buf[at];
		}
	}
	printf("%lld %u %u\n", (long long)size, cost[0], cost[1]);
}

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(2, "usage: count-cycles clock RTC | nvram FILE");
	door = backdoor_map(0);
	fd = open(argv[2], O_RDWR);
	if (fd < 0)
		err(1, "%s", argv[2]);

	if (!strcmp(argv[1], "clock"))
		clock_costs();
	else
		nvram_costs();
	return 0;
}
