// SPDX-License-Identifier: GPL-2.0-only
/*
 * The RTC class device, and what it tells users about the time and the battery
 */
#include <linux/capability.h>
#include <linux/module.h>
#include <linux/sysfs.h>
#include <linux/uaccess.h>

#include "m48t.h"

static bool m48t_battery_low(const struct m48t *m48t)
{
	return m48t->bok || READ_ONCE(m48t->bl);
}

/* One message for whatever is newly wrong, with its cure. */
static void m48t_report(struct m48t *m48t)
{
	bool low = m48t_battery_low(m48t);
	bool newly_low = low && !m48t->told_low;
	bool newly_invalid = m48t->fault && m48t->fault != m48t->told_fault;

	m48t->told_low = low;
	m48t->told_fault = m48t->fault;

	if (low && newly_invalid)
		dev_warn(m48t->dev,
			 "battery is low and the time is lost (%s): replace the battery, check the NVRAM, then run 'hwclock --systohc'\n",
			 m48t->fault);
	else if (newly_invalid)
		dev_warn(m48t->dev,
			 "time is invalid (%s): run 'hwclock --systohc'; if this follows every power-off, replace the battery\n",
			 m48t->fault);
	else if (newly_low)
		dev_warn(m48t->dev,
			 "battery is low: check and back up the NVRAM, then replace the battery\n");
}

/* Look at the battery flag and the time, and log what is wrong. */
int m48t_check_health(struct m48t *m48t)
{
	const u8 date_bl = M48T_DATE_BLE | M48T_DATE_BL;
	int ret = m48t_clock_read(m48t);

	if (ret == -EIO)
		return ret;

	if (m48t->part->alarm)
		m48t_poll_flags(m48t);
	else if (m48t->part->date_bl)
		WRITE_ONCE(m48t->bl, (m48t_read(m48t, M48T_DATE) & date_bl) == date_bl);

	m48t_report(m48t);

	return ret;
}

static int m48t_read_time(struct device *dev, struct rtc_time *tm)
{
	struct m48t *m48t = dev_get_drvdata(dev);
	int ret = m48t_clock_read(m48t);

	m48t_report(m48t);
	if (ret)
		return ret;

	rtc_time64_to_tm(m48t->time, tm);

	return 0;
}

static int m48t_set_time(struct device *dev, struct rtc_time *tm)
{
	struct m48t *m48t = dev_get_drvdata(dev);
	int ret = m48t_clock_set(m48t, rtc_tm_to_time64(tm));

	m48t_report(m48t);

	return ret;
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

		m48t->bok = false;

		return 0;
	default:
		return -ENOIOCTLCMD;
	}
}

static const struct rtc_class_ops m48t_ops = {
	.ioctl = m48t_ioctl,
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
	.read_time = m48t_read_time,
	.set_time = m48t_set_time,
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

	rtc->ops = m48t->part->faster_ppb ? &m48t_ops : &m48t_uncalibrated_ops;

	ret = devm_add_action_or_reset(m48t->dev, m48t_rtc_unbound, rtc);
	if (ret)
		return ret;

	ret = devm_rtc_register_device(rtc);
	if (ret)
		return ret;

	return devm_add_action_or_reset(m48t->dev, m48t_rtc_remove_attrs, rtc);
}
