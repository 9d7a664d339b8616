// SPDX-License-Identifier: GPL-2.0-only
/*
 * The private attributes, and the power-fail interrupt that feeds one of them
 */
#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "m48t.h"

#define M48T_POWER_FAIL_MS	100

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
	ret = val ? on(m48t) : off(m48t);
	rtc_unlock(m48t->rtc);

	return ret ?: count;
}

static ssize_t frequency_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = dev_get_drvdata(dev->parent);

	return sysfs_emit(buf, "%d\n", READ_ONCE(m48t->test));
}

static ssize_t frequency_test_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return m48t_store(dev, buf, count, m48t_test_stop, m48t_test_start);
}
static DEVICE_ATTR_RW(frequency_test);

/* Return 1 unless ST is set, or -EIO. */
static int m48t_oscillator_enabled(struct m48t *m48t)
{
	u8 sec = m48t_read(m48t, M48T_SEC);

	return m48t_check(m48t) < 0 ? -EIO : !(sec & M48T_SEC_ST);
}

/* A stopped clock that just went on would pass its old time off as right. */
static int m48t_oscillator_on(struct m48t *m48t)
{
	int ret = m48t_oscillator_enabled(m48t);

	return ret > 0 ? 0 : ret ?: -EINVAL;
}

static ssize_t oscillator_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = dev_get_drvdata(dev->parent);
	int ret;

	rtc_lock(m48t->rtc);
	ret = m48t_oscillator_enabled(m48t);
	rtc_unlock(m48t->rtc);

	return ret < 0 ? ret : sysfs_emit(buf, "%d\n", ret);
}

static ssize_t oscillator_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return m48t_store(dev, buf, count, m48t_clock_stop, m48t_oscillator_on);
}
static DEVICE_ATTR_RW(oscillator);

static ssize_t power_fail_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = dev_get_drvdata(dev->parent);

	return sysfs_emit(buf, "%u\n", READ_ONCE(m48t->power_fails));
}
static DEVICE_ATTR_RO(power_fail_count);

static struct attribute *m48t_attrs[] = {
	&dev_attr_frequency_test.attr,
	&dev_attr_oscillator.attr,
	NULL
};

static const struct attribute_group m48t_group = {
	.attrs = m48t_attrs,
};

static struct attribute *m48t_power_fail_attrs[] = {
	&dev_attr_power_fail_count.attr,
	NULL
};

static const struct attribute_group m48t_power_fail_group = {
	.attrs = m48t_power_fail_attrs,
};

int m48t_sysfs_init(struct m48t *m48t, int irq)
{
	int ret = rtc_add_group(m48t->rtc, &m48t_group);

	if (ret || !m48t->part->power_fail || !irq)
		return ret;

	return rtc_add_group(m48t->rtc, &m48t_power_fail_group);
}

/*
 * The pin is low for as long as the supply is, and no register shows or clears
 * it. The line stays masked while this thread sleeps.
 */
static irqreturn_t m48t_power_fail(int irq, void *data)
{
	struct m48t *m48t = data;

	if (ktime_after(ktime_get_boottime(), m48t->power_fail_end)) {
		WRITE_ONCE(m48t->power_fails, m48t->power_fails + 1);
		dev_warn_ratelimited(m48t->dev, "power is failing: check the supply\n");
		sysfs_notify(&m48t->rtc->dev.kobj, NULL, dev_attr_power_fail_count.attr.name);
	}

	msleep(M48T_POWER_FAIL_MS);
	m48t->power_fail_end = ktime_add_ms(ktime_get_boottime(), M48T_POWER_FAIL_MS);

	return IRQ_HANDLED;
}

int m48t_power_fail_init(struct m48t *m48t, int irq)
{
	int ret;

	if (!m48t->part->power_fail || !irq)
		return 0;

	ret = devm_request_threaded_irq(m48t->dev, irq, NULL, m48t_power_fail, IRQF_ONESHOT,
					dev_name(m48t->dev), m48t);
	if (ret)
		return dev_err_probe(m48t->dev, ret, "cannot get interrupt %d\n", irq);

	return 0;
}
