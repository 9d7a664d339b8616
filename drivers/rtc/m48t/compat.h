/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Differences between the kernel versions that the driver builds on
 */
#ifndef M48T_COMPAT_H
#define M48T_COMPAT_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/rtc.h>
#include <linux/rtc/m48t59.h>
#include <linux/version.h>

/* What rtc-m48t59 adds to the year byte to get tm_year. */
static inline int m48t_legacy_yy_offset(const struct m48t59_plat_data *pdata)
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
	return pdata->yy_offset;
#else
	return IS_ENABLED(CONFIG_SPARC) ? 68 : 0;
#endif
}

static inline void m48t_set_alarm_offset_max(struct rtc_device *rtc, time64_t seconds)
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
	rtc->alarm_offset_max = seconds;
#endif
}

static inline void m48t_hrtimer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *))
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	timer->function = function;
#endif
}

#endif
