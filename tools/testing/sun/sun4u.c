// SPDX-License-Identifier: GPL-2.0-only
/*
 * The whole of user space on QEMU's sun4u, whose M48T59 is not our model:
 * take the chip over from rtc-m48t59 and compare notes with it
 */
#include <fcntl.h>
#include <linux/rtc.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "sun.h"

static time_t get(void)
{
	struct tm tm = { };

	return rtc_call(RTC_RD_TIME, &tm) ? timegm(&tm) : -1;
}

static bool set(time_t time)
{
	return rtc_call(RTC_SET_TIME, gmtime(&time));
}

static bool reads(time_t time)
{
	time_t got = get();

	if (got >= time && got <= time + 10)
		return true;
	printf("# read %lld, not %lld\n", (long long)got, (long long)time);
	return false;
}

static time_t noon(int year, int month, int day)
{
	return timegm(&(struct tm){ .tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day,
				    .tm_hour = 12 });
}

static void dates_are_shared(void)
{
	time_t before = get();
	int fd = open("/rtc-m48t.ko", O_RDONLY);

	tell(THEIRS, "unbind");
	check(!syscall(SYS_finit_module, fd, "", 0), "the module loads");
	check(!access("/sys/bus/platform/drivers/" OURS "/" DEVICE, F_OK), "and takes the device");
	check(before > 0 && reads(before), "the date reads as under rtc-m48t59");

	check(set(noon(2031, 7, 14)), "we set a date");
	hand_over(OURS, THEIRS);
	check(reads(noon(2031, 7, 14)), "and rtc-m48t59 reads it");
	check(set(noon(1999, 10, 9)), "rtc-m48t59 sets a date");
	hand_over(THEIRS, OURS);
	check(reads(noon(1999, 10, 9)), "and we read it");
}

/* Each set waits for a tick, so the starts are those that differ in kind. */
static void awkward_dates(void)
{
	const time_t dates[] = {
		noon(2026, 12, 18), noon(2026, 12, 31), noon(2027, 1, 29), noon(2027, 1, 31),
		noon(2027, 2, 1), noon(2027, 2, 28), noon(2027, 4, 30), noon(2028, 1, 31),
		noon(2028, 2, 1), noon(2028, 3, 31), noon(2032, 2, 29), noon(1999, 11, 30),
	};
	bool to = true, from = true;
	size_t i;

	for (i = 0; i < sizeof(dates) / sizeof(*dates); i++) {
		from &= set(dates[i]) && reads(dates[i]);
		to &= set(noon(2028, 2, 29)) && reads(noon(2028, 2, 29));
	}
	check(to, "2028-02-29 sets from each kind of date");
	check(from, "and each of those sets from 2028-02-29");
}

/* Firmware calls the chip an mk48t59. Its flags register is plain memory in QEMU. */
static void part_and_battery(void)
{
	int fd = open("/dev/rtc0", O_RDONLY);

	check(file_has(RTC "part", "m48t59\n") && !file_has(RTC "part", "rtc-"),
	      "firmware's model is the part");
	check(file_has("/proc/driver/rtc", "battery\t\t: normal\n"),
	      "the battery shows in /proc while the RTC is open");
	close(fd);
	check(access("/dev/watchdog", F_OK), "there is no watchdog without an interrupt");
}

/* Its alarm tests die of SIGBUS here under any driver, and it cannot leave them out. */
static void run_selftest(void)
{
	static const char * const wanted[] = {
		"\nok 1 rtc.date_read\n", "\nok 2 rtc.date_read_loop\n",
		"\nok 3 rtc.uie_read\n", "\nok 4 rtc.uie_select\n",
	};
	int fd = open("/out", O_RDWR | O_CREAT | O_APPEND, 0600);
	static char out[16384];
	bool ok;
	size_t i;

	if (!fork()) {
		dup2(fd, STDOUT_FILENO);
		dup2(fd, STDERR_FILENO);
		execl("/rtctest", "rtctest", NULL);
		_exit(127);
	}
	wait(NULL);

	ok = pread(fd, out, sizeof(out) - 1, 0) > 0;
	for (i = 0; i < sizeof(wanted) / sizeof(*wanted); i++)
		ok &= !!strstr(out, wanted[i]);
	if (!ok)
		puts(out);
	check(ok, "rtctest's date and update tests");
}

int main(void)
{
	mount_all();
	printf("1..14\n");

	dates_are_shared();
	awkward_dates();
	part_and_battery();
	print_idprom();
	run_selftest();

	return the_end();
}
