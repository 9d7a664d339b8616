// SPDX-License-Identifier: GPL-2.0-only
/*
 * The RTC class device
 */
#include <linux/capability.h>
#include <linux/delay.h>
#include <linux/math.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/uaccess.h>

#include "m48t.h"

/*
 * rtc_timer_do_work() does not survive a chip that fails to answer: it gives up if it
 * cannot read the time, and drops a timer whose alarm it cannot set. So that caller
 * is not told of the error. It is run again a little later, until the chip is back.
 */
static bool m48t_put_off_core(struct m48t *m48t, int err)
{
	if (err != -EIO || current_work() != &m48t->rtc->irqwork ||
	    !test_bit(RTC_FEATURE_ALARM, m48t->rtc->features))
		return false;

	m48t_remind_core(m48t);

	return true;
}

static int m48t_read_time(struct device *dev, struct rtc_time *tm)
{
	struct m48t *m48t = m48t_get_and_rearm(dev);
	int ret = m48t_clock_read(m48t);

	m48t_battery_log(m48t);

	/* The last good time can make a timer late, but never early. */
	if (m48t_put_off_core(m48t, ret) && m48t->time != M48T_NO_TIME)
		ret = 0;
	if (ret)
		return ret;

	rtc_time64_to_tm(m48t->time, tm);

	return 0;
}

static int m48t_set_time(struct device *dev, struct rtc_time *tm)
{
	struct m48t *m48t = m48t_get_and_rearm(dev);
	int ret = m48t_clock_set(m48t, rtc_tm_to_time64(tm));

	m48t_battery_log(m48t);

	return ret;
}

static int m48t_read_alarm(struct device *dev, struct rtc_wkalrm *alrm)
{
	m48t_alarm_read(m48t_get_and_rearm(dev), alrm);

	return 0;
}

static int m48t_set_alarm(struct device *dev, struct rtc_wkalrm *alrm)
{
	struct m48t *m48t = m48t_get_and_rearm(dev);
	int ret;

	if (!alrm->enabled)
		return m48t_alarm_disarm(m48t);

	ret = m48t_alarm_arm(m48t, rtc_tm_to_time64(&alrm->time));

	return m48t_put_off_core(m48t, ret) ? 0 : ret;
}

static int m48t_alarm_irq_enable(struct device *dev, unsigned int enabled)
{
	struct m48t *m48t = m48t_get_and_rearm(dev);

	if (!enabled || !m48t->alarm_time)
		return m48t_alarm_disarm(m48t);

	return m48t_alarm_arm(m48t, m48t->alarm_time);
}

/*
 * The calibration is a sign and up to 31 steps, in the low bits of the control register.
 * A positive offset slows the clock; on the chip, the sign bit S speeds it up.
 */
static int m48t_read_offset(struct device *dev, long *offset)
{
	struct m48t_chip *chip = &m48t_get_and_rearm(dev)->chip;
	int ctrl = m48t_read_ctrl(chip);
	long steps = ctrl & M48T_CTRL_CAL;

	if (ctrl < 0)
		return ctrl;

	if (ctrl & M48T_CTRL_S)
		*offset = -steps * (long)chip->part->faster_ppb;
	else
		*offset = steps * chip->part->slower_ppb;

	return 0;
}

static int m48t_set_offset(struct device *dev, long offset)
{
	struct m48t *m48t = m48t_get_and_rearm(dev);
	struct m48t_chip *chip = &m48t->chip;
	unsigned long step = offset < 0 ? chip->part->faster_ppb : chip->part->slower_ppb;
	unsigned long ppb = offset < 0 ? -(unsigned long)offset : offset;
	unsigned long steps = DIV_ROUND_CLOSEST(ppb, step);
	u8 calibration = steps;

	if (steps > M48T_CTRL_CAL)
		return -ERANGE;

	/* The two parts that this may be differ in their step, as they do in their kick. */
	if (offset < 0 && chip->part->kick == M48T_KICK_IF_NEEDED)
		dev_warn_ratelimited(dev,
				     "an MK48T02 speeds up half as much as an M48T02: give part=mk48t02 or part=m48t02\n");

	if (steps ? offset < 0 : m48t->signed_zero)
		calibration |= M48T_CTRL_S;

	return m48t_write_calibration(chip, calibration);
}

static int m48t_ioctl(struct device *dev, unsigned int cmd, unsigned long arg)
{
	struct m48t *m48t = m48t_get_and_rearm(dev);
	unsigned int status;
	int ret;

	switch (cmd) {
	case RTC_VL_READ:
		ret = m48t_battery_read(m48t);
		if (!ret)
			ret = m48t_clock_read(m48t);
		m48t_battery_log(m48t);
		if (ret == -EIO)
			return ret;

		status = ret ? RTC_VL_DATA_INVALID : 0;
		if (m48t_battery_low(m48t))
			status |= RTC_VL_BACKUP_LOW;

		return put_user(status, (unsigned int __user *)arg);
	case RTC_VL_CLR:
		if (!capable(CAP_SYS_TIME))
			return -EACCES;

		m48t->chip.write_blocked = false;
		WRITE_ONCE(m48t->times_lost, 0);

		return 0;
	default:
		return -ENOIOCTLCMD;
	}
}

/*
 * The RTC core is not safe against an unbind. Three workarounds for that follow.
 *
 * devm_rtc_unregister_device() holds rtc_lock() while it waits for the readers of
 * /proc/driver/rtc. So this makes do with the last reading if the lock is taken.
 */
static int m48t_proc(struct device *dev, struct seq_file *seq)
{
	struct m48t *m48t = m48t_get_and_rearm(dev);

	if (mutex_trylock(&m48t->rtc->ops_lock)) {
		m48t_battery_check(m48t);
		rtc_unlock(m48t->rtc);
	}
	seq_printf(seq, "battery\t\t: %s\n", m48t_battery_word(m48t, "normal"));

	return 0;
}

/* It waits in the same way for the users of the attributes, so those are removed first. */
static void m48t_rtc_remove_attrs(void *data)
{
	struct rtc_device *rtc = data;

	sysfs_remove_groups(&rtc->dev.kobj, rtc->dev.groups);
}

static int m48t_unbound_time(struct device *dev, struct rtc_time *tm)
{
	return -ENODEV;
}

/*
 * It then sets the ops to NULL. An open /dev/rtcN outlives that, and rtc_dev_ioctl()
 * follows the pointer for RTC_VL_READ. The open file pins this module, and so these ops.
 */
static void m48t_rtc_unbound(void *data)
{
	static const struct rtc_class_ops unbound_ops = {
		.read_time = m48t_unbound_time,
		.set_time = m48t_unbound_time,
	};
	struct rtc_device *rtc = data;

	rtc_lock(rtc);
	clear_bit(RTC_FEATURE_ALARM, rtc->features);
	rtc->ops = &unbound_ops;
	rtc_unlock(rtc);
}

static const struct rtc_class_ops m48t_ops = {
	.ioctl = m48t_ioctl,
	.proc = m48t_proc,
	.read_time = m48t_read_time,
	.set_time = m48t_set_time,
	.read_alarm = m48t_read_alarm,
	.set_alarm = m48t_set_alarm,
	.alarm_irq_enable = m48t_alarm_irq_enable,
	.read_offset = m48t_read_offset,
	.set_offset = m48t_set_offset,
};

static const struct rtc_class_ops m48t_uncalibrated_ops = {
	.ioctl = m48t_ioctl,
	.proc = m48t_proc,
	.read_time = m48t_read_time,
	.set_time = m48t_set_time,
	.read_alarm = m48t_read_alarm,
	.set_alarm = m48t_set_alarm,
	.alarm_irq_enable = m48t_alarm_irq_enable,
};

static bool m48t_sets_system_clock(const struct rtc_device *rtc)
{
#ifdef CONFIG_RTC_HCTOSYS_DEVICE
	return !strcmp(dev_name(&rtc->dev), CONFIG_RTC_HCTOSYS_DEVICE);
#else
	return false;
#endif
}

/*
 * As an RTC is registered, rtc_hctosys() takes it to be in the middle of its second. The probe
 * has just waited for a tick, so the system clock would start half a second fast at every boot.
 */
static void m48t_await_mid_second(struct m48t *m48t)
{
	s64 left_us = 0;

	rtc_lock(m48t->rtc);
	/* On average, a tick is seen half a poll after it has come. */
	if (!m48t->fault)
		left_us = USEC_PER_SEC / 2 - M48T_TICK_POLL_US / 2 -
			  ktime_us_delta(ktime_get_raw(), m48t->since);
	rtc_unlock(m48t->rtc);

	if (left_us > 0)
		usleep_range(left_us, left_us + USEC_PER_MSEC);
}

int m48t_rtc_register(struct m48t *m48t)
{
	struct rtc_device *rtc = m48t->rtc;
	int ret;

	/* On a Dallas substitute this is the century 20, which an offset of 0 must not clear. */
	m48t->signed_zero = m48t->chip.calibration == M48T_CTRL_S;

	rtc->ops = m48t->chip.part->faster_ppb ? &m48t_ops : &m48t_uncalibrated_ops;

	ret = devm_add_action_or_reset(m48t->dev, m48t_rtc_unbound, rtc);
	if (ret)
		return ret;

	if (m48t_sets_system_clock(rtc))
		m48t_await_mid_second(m48t);

	ret = devm_rtc_register_device(rtc);
	if (ret)
		return dev_err_probe(m48t->dev, ret, "cannot create the RTC device\n");

	return devm_add_action_or_reset(m48t->dev, m48t_rtc_remove_attrs, rtc);
}
