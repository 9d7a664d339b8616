// SPDX-License-Identifier: GPL-2.0-only
/*
 * The whole of user space on QEMU's SS-5, where this driver and rtc-m48t59 are both
 * built in. It uses the kernel's nolibc, as Debian has no C library for this CPU.
 */
#include <linux/rtc.h>

#include "sun.h"

/* QEMU starts the chip at 2031-03-04 12:00:00. */
#define START	1930392000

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

int main(void)
{
	mount_all();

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

	print_idprom();

	return the_end();
}
