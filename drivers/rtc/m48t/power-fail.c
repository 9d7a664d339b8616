// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power-fail interrupt of the M48T08/18, which the attribute power_fail_count counts
 */
#include <linux/interrupt.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "m48t.h"

#define M48T_POWER_FAIL_MS	100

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
		sysfs_notify(&m48t->rtc->dev.kobj, NULL, "power_fail_count");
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

int m48t_power_fail_init(struct m48t *m48t, int irq)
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

	return 0;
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
