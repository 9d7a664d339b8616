// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's own attributes, and the power-fail interrupt that one of them counts
 */
#include <linux/interrupt.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "m48t.h"

#define M48T_POWER_FAIL_MS	100

static ssize_t m48t_store(struct device *dev, const char *buf, size_t count,
			  int (*off)(struct m48t *), int (*on)(struct m48t *))
{
	struct m48t *m48t = m48t_enter(dev->parent);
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
	struct m48t *m48t = m48t_enter(dev->parent);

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
	struct m48t *m48t = m48t_enter(dev->parent);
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
	struct m48t *m48t = m48t_enter(dev->parent);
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
	struct m48t *m48t = m48t_enter(dev->parent);

	return sysfs_emit(buf, "%s\n", m48t->chip.part->name);
}
static DEVICE_ATTR_RO(part);

static ssize_t power_fail_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct m48t *m48t = m48t_enter(dev->parent);

	return sysfs_emit(buf, "%u\n", READ_ONCE(m48t->power_fails));
}
static DEVICE_ATTR_RO(power_fail_count);

static struct attribute *m48t_attrs[] = {
	&dev_attr_power_fail_count.attr,
	&dev_attr_battery.attr,
	&dev_attr_frequency_test.attr,
	&dev_attr_oscillator.attr,
	&dev_attr_part.attr,
	NULL
};

/* All of them, and all but the first */
static const struct attribute_group m48t_power_fail_group = { .attrs = m48t_attrs };
static const struct attribute_group m48t_group = { .attrs = m48t_attrs + 1 };

/*
 * The pin is low for as long as the supply is, and no register shows or clears
 * it, so the line is masked for a while. Sleeping here would do that too, but behind
 * a GPIO expander this is the thread that serves all its lines.
 */
static irqreturn_t m48t_power_fail(int irq, void *data)
{
	struct m48t *m48t = data;

	if (ktime_after(ktime_get_boottime(), m48t->power_fail_end)) {
		WRITE_ONCE(m48t->power_fails, m48t->power_fails + 1);
		dev_warn_ratelimited(m48t->dev, "power is failing: check the supply\n");
		sysfs_notify(&m48t->rtc->dev.kobj, NULL, dev_attr_power_fail_count.attr.name);
	}

	disable_irq_nosync(irq);
	queue_delayed_work(system_freezable_wq, &m48t->power_fail_work,
			   msecs_to_jiffies(M48T_POWER_FAIL_MS));

	return IRQ_HANDLED;
}

static void m48t_power_fail_unmask(struct work_struct *work)
{
	struct m48t *m48t = container_of(work, struct m48t, power_fail_work.work);

	m48t->power_fail_end = ktime_add_ms(ktime_get_boottime(), M48T_POWER_FAIL_MS);
	enable_irq(m48t->power_fail_irq);
}

/* @irq is the pin's line, or the error from looking that up. */
static int m48t_power_fail_claim(struct m48t *m48t, int irq)
{
	int ret;

	if (irq < 0)
		return irq;

	/* IRQF_PROBE_SHARED keeps the core quiet if somebody else has the line. */
	ret = devm_request_threaded_irq(m48t->dev, irq, NULL, m48t_power_fail,
					IRQF_ONESHOT | IRQF_NO_AUTOEN | IRQF_PROBE_SHARED,
					dev_name(m48t->dev), m48t);
	if (ret)
		return ret;

	m48t->power_fail_irq = irq;
	INIT_DELAYED_WORK(&m48t->power_fail_work, m48t_power_fail_unmask);

	return 0;
}

int m48t_sysfs_init(struct m48t *m48t, int irq)
{
	int ret = 0;

	if (irq && m48t->chip.part->power_fail)
		ret = m48t_power_fail_claim(m48t, irq);
	if (ret == -EPROBE_DEFER)
		return ret;
	if (ret)
		dev_warn(m48t->dev,
			 "there is no power-fail warning: the interrupt was refused (error %d)\n",
			 ret);

	if (m48t->power_fail_irq)
		return rtc_add_group(m48t->rtc, &m48t_power_fail_group);

	return rtc_add_group(m48t->rtc, &m48t_group);
}

static void m48t_power_fail_stop(void *data)
{
	struct m48t *m48t = data;

	disable_irq(m48t->power_fail_irq);
	cancel_delayed_work_sync(&m48t->power_fail_work);
}

/* The handler notifies an attribute of the RTC's, so it runs only while that is registered. */
int m48t_power_fail_start(struct m48t *m48t)
{
	enable_irq(m48t->power_fail_irq);

	return devm_add_action_or_reset(m48t->dev, m48t_power_fail_stop, m48t);
}
