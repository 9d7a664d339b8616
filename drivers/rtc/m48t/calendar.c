// SPDX-License-Identifier: GPL-2.0-only
/*
 * Between the time registers and seconds since 1970
 */
#include <linux/bcd.h>
#include <linux/string.h>

#include "m48t.h"

/* Return -1 for a byte that is not two decimal digits. */
int m48t_from_bcd(u8 val)
{
	return (val & 0x0f) > 9 || val > 0x99 ? -1 : bcd2bin(val);
}

static int m48t_decode_year(const struct m48t_calendar *calendar, const u8 *regs)
{
	int century = m48t_from_bcd(regs[M48T_CENTURY]);
	int year = m48t_from_bcd(regs[M48T_YEAR]);

	if (year < 0)
		return -1;

	/* 00 or rubbish means no century, or software that never wrote one. */
	if (century > 0)
		return century * 100 + year;

	year += calendar->base_year;

	return year < calendar->first_year + 100 ? year : year - 100;
}

/* A must-be-zero bit that is set puts its field out of range, too. */
enum m48t_fault m48t_decode(const struct m48t_calendar *calendar, const u8 *regs, time64_t *time)
{
	struct rtc_time tm = {
		.tm_sec = m48t_from_bcd(regs[M48T_SEC]),
		.tm_min = m48t_from_bcd(regs[M48T_MIN]),
		.tm_hour = m48t_from_bcd(regs[M48T_HOUR]),
		.tm_mday = m48t_from_bcd(regs[M48T_DATE]),
		.tm_mon = m48t_from_bcd(regs[M48T_MONTH]) - 1,
		.tm_year = m48t_decode_year(calendar, regs) - 1900,
	};

	/* The stop bit together with "no date" is what m48t_clock_stop() leaves. */
	if (regs[M48T_YEAR] == M48T_YEAR_INVALID)
		return regs[M48T_SEC] & M48T_SEC_ST ? M48T_STOPPED_ON_REQUEST : M48T_SPOILT;
	if (regs[M48T_SEC] & M48T_SEC_ST)
		return M48T_STOPPED;

	if (!rtc_valid_tm(&tm) && tm.tm_year + 1900 <= M48T_MAX_YEAR) {
		*time = rtc_tm_to_time64(&tm);
		return M48T_NO_FAULT;
	}

	/*
	 * The chip takes every fourth year from the base for a leap year. If those are the
	 * wrong ones, it counts into a 29 February that there is not, or on from a real one.
	 */
	if (calendar->base_year % 4 && tm.tm_mon == 1 && tm.tm_mday > 28) {
		tm.tm_mday = 28;
		if (!rtc_valid_tm(&tm))
			return M48T_FALSE_LEAP_DAY;
	}

	return M48T_GARBLED;
}

/* ST, KS and FT come out clear. */
void m48t_encode(const struct m48t_calendar *calendar, time64_t time, u8 *regs)
{
	struct rtc_time tm;
	unsigned int year;

	rtc_time64_to_tm(time, &tm);
	year = tm.tm_year + 1900;

	memset(regs, 0, M48T_NR_REGS);
	regs[M48T_SEC] = bin2bcd(tm.tm_sec);
	regs[M48T_MIN] = bin2bcd(tm.tm_min);
	regs[M48T_HOUR] = bin2bcd(tm.tm_hour);
	regs[M48T_DAY] = tm.tm_wday + 1;
	regs[M48T_DATE] = bin2bcd(tm.tm_mday);
	regs[M48T_MONTH] = bin2bcd(tm.tm_mon + 1);
	regs[M48T_YEAR] = bin2bcd((year + 100 - calendar->base_year) % 100);
	regs[M48T_CENTURY] = bin2bcd(year / 100);

	/* rtc-m48t59 adds a century if it finds both bits set. */
	if (calendar->century_bits && year >= M48T_DEFAULT_BASE_YEAR)
		regs[M48T_DAY] |= M48T_DAY_CENTURY;
}
