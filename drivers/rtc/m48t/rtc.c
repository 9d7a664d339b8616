// SPDX-License-Identifier: GPL-2.0-only
/*
 * The RTC class device
 */
#include <linux/capability.h>
#include <linux/math.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/sysfs.h>
#include <linux/uaccess.h>

#include "m48t.h"

/*
 * The RTC class device
 */

static int m48t_read_time(struct device *dev, struct rtc_time *tm)
{
	struct m48t *m48t = dev_get_drvdata(dev);
	int ret = m48t_clock_read(m48t);

	m48t_battery_log(m48t);
	if (ret)
		return ret;

	rtc_time64_to_tm(m48t->time, tm);

	return 0;
}

static int m48t_set_time(struct device *dev, struct rtc_time *tm)
{
	struct m48t *m48t = dev_get_drvdata(dev);
	int ret = m48t_clock_set(m48t, rtc_tm_to_time64(tm));

	m48t_battery_log(m48t);

	return ret;
}

static int m48t_read_alarm(struct device *dev, struct rtc_wkalrm *alrm)
{
	m48t_alarm_read(dev_get_drvdata(dev), alrm);

	return 0;
}

static int m48t_set_alarm(struct device *dev, struct rtc_wkalrm *alrm)
{
	struct m48t *m48t = dev_get_drvdata(dev);

	if (!alrm->enabled)
		return m48t_alarm_disarm(m48t);

	return m48t_alarm_arm(m48t, rtc_tm_to_time64(&alrm->time));
}

static int m48t_alarm_irq_enable(struct device *dev, unsigned int enabled)
{
	struct m48t *m48t = dev_get_drvdata(dev);

	if (!enabled || !m48t->alarm_time)
		return m48t_alarm_disarm(m48t);

	return m48t_alarm_arm(m48t, m48t->alarm_time);
}

static int m48t_read_offset(struct device *dev, long *offset)
{
	return m48t_calibration_read(dev_get_drvdata(dev), offset);
}

static int m48t_set_offset(struct device *dev, long offset)
{
	return m48t_calibration_set(dev_get_drvdata(dev), offset);
}

static int m48t_ioctl(struct device *dev, unsigned int cmd, unsigned long arg)
{
	struct m48t *m48t = dev_get_drvdata(dev);
	unsigned int status;
	int ret;

	switch (cmd) {
	case RTC_VL_READ:
		ret = m48t_check_health(m48t);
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

		return 0;
	default:
		return -ENOIOCTLCMD;
	}
}

/* The line that rtc-m48t59 gives. */
static int m48t_proc(struct device *dev, struct seq_file *seq)
{
	struct m48t *m48t = dev_get_drvdata(dev);

	/*
	 * An unbind holds the lock while it waits for this reader, so make do with the
	 * last reading if the lock is taken.
	 */
	if (mutex_trylock(&m48t->rtc->ops_lock)) {
		m48t_check_battery(m48t);
		rtc_unlock(m48t->rtc);
	}
	seq_printf(seq, "battery\t\t: %s\n", m48t_battery_word(m48t, "normal"));

	return 0;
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

static int m48t_unbound_time(struct device *dev, struct rtc_time *tm)
{
	return -ENODEV;
}

static const struct rtc_class_ops m48t_unbound_ops = {
	.read_time = m48t_unbound_time,
	.set_time = m48t_unbound_time,
};

/*
 * An open /dev/rtcN outlives the binding. The core then sets ops to NULL, and
 * follows that pointer for RTC_VL_READ. The open file pins this module.
 */
static void m48t_rtc_unbound(void *data)
{
	struct rtc_device *rtc = data;

	rtc_lock(rtc);
	clear_bit(RTC_FEATURE_ALARM, rtc->features);
	rtc->ops = &m48t_unbound_ops;
	rtc_unlock(rtc);
}

/* The core would wait for users of the attributes while it holds the lock they need. */
static void m48t_rtc_remove_attrs(void *data)
{
	struct rtc_device *rtc = data;

	sysfs_remove_groups(&rtc->dev.kobj, rtc->dev.groups);
}

int m48t_rtc_register(struct m48t *m48t)
{
	struct rtc_device *rtc = m48t->rtc;
	int ret;

	rtc->ops = m48t->chip.part->faster_ppb ? &m48t_ops : &m48t_uncalibrated_ops;

	ret = devm_add_action_or_reset(m48t->dev, m48t_rtc_unbound, rtc);
	if (ret)
		return ret;

	ret = devm_rtc_register_device(rtc);
	if (ret)
		return ret;

	return devm_add_action_or_reset(m48t->dev, m48t_rtc_remove_attrs, rtc);
}

/*
 * Calibration: a sign and up to 31 steps, in the low bits of the control register
 */

/* A positive offset slows the clock; on the chip, S speeds it up. */
int m48t_calibration_read(struct m48t *m48t, long *offset)
{
	int ctrl = m48t_clock_read_ctrl(m48t);
	long steps;

	if (ctrl < 0)
		return ctrl;

	m48t_undo_dip(m48t);

	steps = ctrl & M48T_CTRL_CAL;
	if (ctrl & M48T_CTRL_S)
		*offset = -steps * (long)m48t->chip.part->faster_ppb;
	else
		*offset = steps * m48t->chip.part->slower_ppb;

	return 0;
}

int m48t_calibration_set(struct m48t *m48t, long offset)
{
	const struct m48t_part *part = m48t->chip.part;
	unsigned long step = offset < 0 ? part->faster_ppb : part->slower_ppb;
	unsigned long ppb = offset < 0 ? -(unsigned long)offset : offset;
	unsigned long steps = DIV_ROUND_CLOSEST(ppb, step);
	u8 ctrl;
	int ret;

	if (steps > M48T_CTRL_CAL)
		return -ERANGE;

	m48t_undo_dip(m48t);

	ret = m48t_clock_prove_writable(m48t);
	if (ret)
		return ret;

	ctrl = (m48t->chip.ctrl & M48T_CTRL_W) | steps;
	if (offset < 0 && steps)
		ctrl |= M48T_CTRL_S;
	m48t_write(&m48t->chip, M48T_CTRL, ctrl);

	ret = m48t_clock_prove_writable(m48t);
	if (ret)
		return ret;

	return m48t->chip.ctrl == ctrl ? 0 : -EIO;
}
