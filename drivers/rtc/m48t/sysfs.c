// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's own attributes
 */
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "m48t.h"

static ssize_t m48t_store(struct device *dev, const char *buf, size_t count,
			  int (*off)(struct m48t *), int (*on)(struct m48t *))
{
	struct m48t *m48t = m48t_get_and_rearm(dev->parent);
	bool val;
	int ret;

	ret = kstrtobool(buf, &val);
	if (ret)
		return ret;

	rtc_lock(m48t->rtc);
	ret = val ? on(m48t) : off(m48t);
	rtc_unlock(m48t->rtc);

	return ret ?: count;
}

static ssize_t frequency_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = m48t_get_and_rearm(dev->parent);

	return sysfs_emit(buf, "%d\n", READ_ONCE(m48t->pin) == M48T_PIN_FT);
}

static ssize_t frequency_test_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return m48t_store(dev, buf, count, m48t_ft_stop, m48t_ft_start);
}
static DEVICE_ATTR_RW(frequency_test);

/* A stopped clock that just went on would pass its old time off as right. */
static int m48t_oscillator_on(struct m48t *m48t)
{
	int ret = m48t_is_stopped(&m48t->chip);

	return ret > 0 ? -EINVAL : ret;
}

static ssize_t oscillator_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = m48t_get_and_rearm(dev->parent);
	int ret;

	rtc_lock(m48t->rtc);
	ret = m48t_is_stopped(&m48t->chip);
	rtc_unlock(m48t->rtc);

	return ret < 0 ? ret : sysfs_emit(buf, "%d\n", !ret);
}

static ssize_t oscillator_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return m48t_store(dev, buf, count, m48t_clock_stop, m48t_oscillator_on);
}
static DEVICE_ATTR_RW(oscillator);

static ssize_t battery_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = m48t_get_and_rearm(dev->parent);
	int ret;

	rtc_lock(m48t->rtc);
	ret = m48t_battery_check(m48t);
	if (!ret)
		ret = sysfs_emit(buf, "%s\n", m48t_battery_word(m48t, "ok"));
	rtc_unlock(m48t->rtc);

	return ret;
}
static DEVICE_ATTR_RO(battery);

static ssize_t part_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = m48t_get_and_rearm(dev->parent);

	return sysfs_emit(buf, "%s\n", m48t->chip.part->name);
}
static DEVICE_ATTR_RO(part);

static ssize_t power_fail_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = m48t_get_and_rearm(dev->parent);

	return sysfs_emit(buf, "%u\n", READ_ONCE(m48t->power_fails));
}
static DEVICE_ATTR_RO(power_fail_count);

static ssize_t time_lost_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = m48t_get_and_rearm(dev->parent);

	return sysfs_emit(buf, "%u\n", READ_ONCE(m48t->times_lost));
}
static DEVICE_ATTR_RO(time_lost_count);

static struct attribute *m48t_attrs[] = {
	&dev_attr_battery.attr,
	&dev_attr_frequency_test.attr,
	&dev_attr_oscillator.attr,
	&dev_attr_part.attr,
	&dev_attr_power_fail_count.attr,
	&dev_attr_time_lost_count.attr,
	NULL
};

static umode_t m48t_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct m48t *m48t = dev_get_drvdata(kobj_to_dev(kobj)->parent);

	if (attr == &dev_attr_power_fail_count.attr && !m48t->power_fail_irq)
		return 0;

	return attr->mode;
}

static const struct attribute_group m48t_group = {
	.attrs = m48t_attrs,
	.is_visible = m48t_attr_is_visible,
};

int m48t_sysfs_init(struct m48t *m48t)
{
	return rtc_add_group(m48t->rtc, &m48t_group);
}
