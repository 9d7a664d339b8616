// SPDX-License-Identifier: GPL-2.0-only
/*
 * The whole of user space on QEMU's SS-5, where this driver and rtc-m48t59 are both
 * built in. It uses the kernel's nolibc, as Debian has no C library for this CPU.
 */
#include <linux/rtc.h>
#include <linux/timex.h>

#include "sun.h"

/* QEMU starts the chip at 2031-03-04 12:00:00. */
#define START	1930392000
#define DAY	86400

static bool set_noon(int year, int month, int day)
{
	struct rtc_time tm = {
		.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day, .tm_hour = 12,
	};

	return rtc_call(RTC_SET_TIME, &tm);
}

static bool date_is(const char *date)
{
	return file_has(RTC "date", date) && file_has(RTC "time", "12:0");
}

/* What an NTP daemon does: set the system clock, and tell the kernel that it is right. */
static bool synchronise(long long seconds)
{
	struct __kernel_timex timex = { .modes = ADJ_STATUS | ADJ_MAXERROR };
	struct __kernel_timespec now = { .tv_sec = seconds };

	return !syscall(__NR_clock_settime64, CLOCK_REALTIME, &now) &&
	       syscall(__NR_clock_adjtime64, CLOCK_REALTIME, &timex) >= 0;
}

/* The kernel tries every other second until its timer is punctual, which it seldom is here. */
static bool comes_to_show(const char *date)
{
	int seconds;

	for (seconds = 0; seconds < 120 && !date_is(date); seconds++)
		sleep(1);
	return date_is(date);
}

/* The kernel's timer for the next sync runs on the system clock, so a step brings it on. */
static void eleven_minute_sync(void)
{
	check(synchronise(START + DAY) && comes_to_show("2031-03-05"),
	      "under NTP, the kernel sets the chip");
	check(put(RTC "oscillator", "0") && synchronise(START + 2 * DAY) &&
	      comes_to_show("2031-03-06"), "and its next sync starts a chip that was stopped");
}

int main(void)
{
	mount_all();
	printf("1..12\n");

	check(file_has(RTC "name", OURS " "), "the driver has the chip from boot");
	check(time(NULL) >= START && time(NULL) < START + 600, "and has set the system clock");
	check(date_is("2031-03-04"), "to the date that QEMU gave");
	check(file_has(RTC "part", "m48t08"), "firmware's model is the part");

	hand_over(OURS, THEIRS);
	check(file_has(RTC "name", THEIRS) && date_is("2031-03-04"), "rtc-m48t59 reads the same");
	hand_over(THEIRS, OURS);

	check(set_noon(2028, 2, 29) && date_is("2028-02-29"), "a leap day sets");
	hand_over(OURS, THEIRS);
	check(date_is("2028-02-29"), "and rtc-m48t59 reads it");
	hand_over(THEIRS, OURS);

	check(put(RTC "oscillator", "0") && !date_is("20"), "a stopped clock gives no date");
	check(set_noon(2027, 5, 6) && date_is("2027-05-06"), "and a set starts it");

	eleven_minute_sync();
	print_idprom();

	return the_end();
}
