// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes that every part has
 */
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "m48t.h"

static ssize_t m48t_store(struct device *dev, const char *buf, size_t count,
			  int (*off)(struct m48t *), int (*on)(struct m48t *))
{
	struct m48t *m48t = dev_get_drvdata(dev->parent);
	bool val;
	int ret;

	ret = kstrtobool(buf, &val);
	if (ret)
		return ret;

	rtc_lock(m48t->rtc);
	m48t_undo_dip(m48t);
	ret = val ? on(m48t) : off(m48t);
	rtc_unlock(m48t->rtc);

	return ret ?: count;
}

static ssize_t frequency_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = dev_get_drvdata(dev->parent);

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
	struct m48t *m48t = dev_get_drvdata(dev->parent);
	int ret;

	rtc_lock(m48t->rtc);
	m48t_undo_dip(m48t);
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
	struct m48t *m48t = dev_get_drvdata(dev->parent);
	int ret;

	rtc_lock(m48t->rtc);
	ret = m48t_check_battery(m48t) ?: sysfs_emit(buf, "%s\n", m48t_battery_word(m48t, "ok"));
	rtc_unlock(m48t->rtc);

	return ret;
}
static DEVICE_ATTR_RO(battery);

static ssize_t part_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = dev_get_drvdata(dev->parent);

	return sysfs_emit(buf, "%s\n", m48t->chip.part->name);
}
static DEVICE_ATTR_RO(part);

static struct attribute *m48t_attrs[] = {
	&dev_attr_battery.attr,
	&dev_attr_frequency_test.attr,
	&dev_attr_oscillator.attr,
	&dev_attr_part.attr,
	NULL
};

const struct attribute_group m48t_group = {
	.attrs = m48t_attrs,
};
