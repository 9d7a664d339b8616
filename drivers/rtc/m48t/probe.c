// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for the byte-wide TIMEKEEPER chips: probe, sleep and shutdown
 */
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>

#include "m48t.h"

/* The battery comes first, so that a message about a lost time can name it. */
static int m48t_read_battery_and_time(struct m48t *m48t)
{
	return m48t_battery_read(m48t) ?: m48t_ft_tidy_and_read(m48t);
}

static int m48t_check_battery_and_time(struct m48t *m48t)
{
	int ret = m48t_read_battery_and_time(m48t);
	ktime_t deadline = m48t_deadline(M48T_PATIENCE_MS);

	/* The wait for a tick is long enough for dips, which must not cost the device. */
	while (ret == -EIO && !m48t_has_passed(deadline))
		ret = m48t_sit_out_dip(&m48t->chip, deadline) ?: m48t_read_battery_and_time(m48t);
	m48t_battery_log(m48t);

	/* A watchdog that is open needs the oscillator. If that will not start, it is logged. */
	if (ret == -EINVAL && watchdog_active(&m48t->wdd))
		m48t_clock_keep_running(m48t);

	/* The device is needed all the more if its time has to be set. */
	return ret == -EINVAL ? 0 : ret;
}

/* Decide what becomes of the watchdog, whose register held @found_wdt when Linux got the chip. */
static void m48t_settle_watchdog(struct m48t *m48t, enum m48t_moment moment, u8 found_wdt,
				 bool dormant)
{
	spin_lock_irq(&m48t->lock);
	m48t->dormant = dormant;
	if (dormant || !IS_ENABLED(CONFIG_WATCHDOG_CORE)) {
		/* The byte may be RAM, or this kernel has no use for it: put it back. */
		m48t_write(&m48t->chip, M48T_WDT, found_wdt);
	} else if (moment == M48T_AT_PROBE && (found_wdt & M48T_WDT_BMB)) {
		/* The boot loader has left it running, and the watchdog core will feed it. */
		set_bit(WDOG_HW_RUNNING, &m48t->wdd.status);
	} else {
		/* Linux's own setting holds: off at a probe, and as before a sleep at a resume. */
		__m48t_wdt_write(m48t, m48t->wdt);
	}
	spin_unlock_irq(&m48t->lock);
}

/* Whenever Linux gets the chip, firmware may have used it and its supply may have been off. */
static int m48t_take_over(struct m48t *m48t, enum m48t_moment moment)
{
	bool has_flags, never_seen_running, may_run_unseen, dormant;
	u8 found_wdt;
	int ret;

	ret = m48t_await_chip(&m48t->chip);
	if (ret)
		return ret;

	if (!m48t->chip.part->alarm)
		return m48t_check_battery_and_time(m48t);

	/* The flags come first, as reading a DS155x's watchdog register may clear WDF. */
	has_flags = m48t_collect_flags(m48t, moment);

	/* Firmware may have started a clock that stood, so it counts as running for now. */
	spin_lock_irq(&m48t->lock);
	never_seen_running = moment == M48T_AT_PROBE || m48t->dormant;
	m48t->dormant = false;
	spin_unlock_irq(&m48t->lock);

	/* Checking the time can take seconds, which firmware's watchdog must sit out. */
	found_wdt = m48t_wdt_stretch(m48t);
	ret = m48t_check_battery_and_time(m48t);

	/*
	 * Where the clock stands, no alarm or watchdog runs, and their registers may be the
	 * RAM of another part. Under W no tick can be seen, so the clock may be running, unless
	 * the flags have already shown that this is RAM.
	 */
	may_run_unseen = m48t->chip.w_stays_set && has_flags;
	dormant = never_seen_running && !may_run_unseen && m48t_clock_test_for_standstill(m48t);
	m48t_settle_watchdog(m48t, moment, found_wdt, dormant);

	return ret;
}

/* FT would drain the battery, and keep the interrupt line masked. */
static void m48t_end_ft(void *data)
{
	struct m48t *m48t = data;

	rtc_lock(m48t->rtc);
	m48t_ft_stop(m48t);
	rtc_unlock(m48t->rtc);
}

static void m48t_release_pin(void *m48t)
{
	m48t_pin_give(m48t, M48T_PIN_NOBODY);
}

static void m48t_release_bus(void *dev)
{
	pm_runtime_put_sync(dev);
}

/* A bus such as simple-pm-bus switches its clock off while no device on it is active. */
static int m48t_keep_bus_up(struct device *dev)
{
	int ret;

	ret = devm_pm_runtime_enable(dev);
	if (ret)
		return ret;

	ret = pm_runtime_resume_and_get(dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch the chip's bus on\n");

	return devm_add_action_or_reset(dev, m48t_release_bus, dev);
}

/* The board can do without the alarm's interrupt, unless that is how the watchdog restarts it. */
static int m48t_claim_alarm_irq(struct m48t *m48t, int irq)
{
	struct device *dev = m48t->dev;
	int ret;

	if (!m48t->chip.part->alarm)
		return 0;

	m48t->wdt_irq = IS_ENABLED(CONFIG_WATCHDOG_CORE) &&
			device_property_read_bool(dev, "st,watchdog-irq");
	if (m48t->wdt_irq && !irq)
		return dev_err_probe(dev, -EINVAL, "st,watchdog-irq needs an interrupt\n");

	ret = m48t_pin_init(m48t, irq);
	if (!ret || ret == -EPROBE_DEFER)
		return ret;
	if (m48t->wdt_irq)
		return dev_err_probe(dev, ret, "st,watchdog-irq cannot have its interrupt\n");

	dev_warn(dev, "there is no alarm or frequency test: the interrupt was refused (error %d)\n",
		 ret);

	return 0;
}

/* Return the line of the chip's interrupt pin, or 0 if it has none, or an error. */
static int m48t_find_irq(struct platform_device *pdev)
{
	int irq = platform_get_irq_optional(pdev, 0);
	struct device *dev = &pdev->dev;

	if (irq != -ENXIO)
		return irq;

	/* The kernel reports an interrupt that it cannot map as none at all. */
	if (device_property_present(dev, "interrupts") ||
	    device_property_present(dev, "interrupts-extended"))
		dev_warn(dev,
			 "the interrupt cannot be mapped, and is not used: check interrupts and interrupt-parent\n");

	return 0;
}

static int m48t_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct m48t *m48t;
	int irq, ret;

	/* Any other error stays in irq, and costs only what needs the interrupt. */
	irq = m48t_find_irq(pdev);
	if (irq == -EPROBE_DEFER)
		return dev_err_probe(dev, irq, "waiting for the interrupt controller\n");

	/* This comes before all that touches the chip, so that an unbind undoes it last. */
	ret = m48t_keep_bus_up(dev);
	if (ret)
		return ret;

	m48t = devm_kzalloc(dev, sizeof(*m48t), GFP_KERNEL);
	if (!m48t)
		return -ENOMEM;

	m48t->dev = dev;
	spin_lock_init(&m48t->lock);
	platform_set_drvdata(pdev, m48t);

	m48t->rtc = devm_rtc_allocate_device(dev);
	if (IS_ERR(m48t->rtc))
		return dev_err_probe(dev, PTR_ERR(m48t->rtc), "cannot create the RTC device\n");

	ret = m48t_board_init(m48t, irq > 0);
	if (ret)
		return ret;

	ret = m48t_events_init(m48t);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, m48t_release_pin, m48t);
	if (ret)
		return ret;

	rtc_lock(m48t->rtc);
	ret = m48t_take_over(m48t, M48T_AT_PROBE);
	rtc_unlock(m48t->rtc);
	if (ret)
		return dev_err_probe(dev, ret,
				     "the chip does not answer: check reg, reg-shift and its supply\n");

	ret = m48t_claim_alarm_irq(m48t, irq);
	if (ret)
		return ret;

	ret = m48t_alarm_init(m48t);
	if (ret)
		return ret;

	ret = m48t_restart_init(m48t);
	if (ret)
		return ret;

	/* Opening the watchdog can request the interrupt, so an unbind must remove it first. */
	if (IS_ENABLED(CONFIG_WATCHDOG_CORE) && m48t->chip.part->alarm) {
		ret = m48t_watchdog_init(m48t);
		if (ret)
			return ret;
	}

	ret = devm_add_action_or_reset(dev, m48t_end_ft, m48t);
	if (ret)
		return ret;

	ret = m48t_watch_init(m48t);
	if (ret)
		return ret;

	ret = m48t_power_fail_init(m48t, irq);
	if (ret)
		return ret;

	ret = m48t_sysfs_init(m48t);
	if (ret)
		return ret;

	ret = m48t_nvram_register(m48t);
	if (ret)
		return ret;

	/*
	 * The alarm timer may pin an RTC as soon as it appears, so this comes as late as it
	 * can. From then on, only a lack of memory can fail the probe.
	 */
	ret = m48t_rtc_register(m48t);
	if (ret)
		return ret;

	return m48t->power_fail_irq ? m48t_power_fail_start(m48t) : 0;
}

/* Leave the chip as it should be while Linux is not running. */
static void m48t_let_go(struct m48t *m48t)
{
	m48t_ft_stop(m48t);
	m48t_watch_look(m48t);
	m48t_alarm_refresh(m48t);
}

static int m48t_suspend(struct device *dev)
{
	struct m48t *m48t = m48t_get_and_rearm(dev);

	m48t_pin_unmask_now(m48t);

	rtc_lock(m48t->rtc);
	m48t_let_go(m48t);
	m48t->asleep = true;
	rtc_unlock(m48t->rtc);

	/* If an alarm has just come due, the RTC core has yet to arm the next. */
	flush_work(&m48t->rtc->irqwork);

	m48t_alarm_enable_wake(m48t);

	return 0;
}

/* The kernel does not unmask a line for a sleep, and the chip's dip may outlast any wait. */
static int m48t_suspend_late(struct device *dev)
{
	return m48t_pin_blocks_wakeup(dev_get_drvdata(dev)) ? -EBUSY : 0;
}

static void m48t_shutdown(struct platform_device *pdev)
{
	struct m48t *m48t = m48t_get_and_rearm(&pdev->dev);
	struct watchdog_device *wdd = &m48t->wdd;

	/* Older watchdog cores do this for a reboot and a halt, but not for a power-off. */
	if (test_bit(WDOG_STOP_ON_REBOOT, &wdd->status))
		wdd->ops->stop(wdd);

	rtc_lock(m48t->rtc);
	m48t_let_go(m48t);
	rtc_unlock(m48t->rtc);

	/* The chip's bus may be the next to shut down. The core's work can queue the last two. */
	cancel_delayed_work_sync(&m48t->watch_work);
	flush_work(&m48t->rtc->irqwork);
	cancel_delayed_work_sync(&m48t->alarm_work);
	cancel_delayed_work_sync(&m48t->reminder_work);
}

static int m48t_resume(struct device *dev)
{
	/* Not m48t_get_and_rearm(), which may write before the chip is ready. */
	struct m48t *m48t = dev_get_drvdata(dev);
	int ret;

	rtc_lock(m48t->rtc);
	m48t->asleep = false;
	m48t->time = M48T_NO_TIME;
	ret = m48t_take_over(m48t, M48T_AT_RESUME);
	m48t_alarm_refresh(m48t);
	rtc_unlock(m48t->rtc);

	m48t_alarm_disable_wake(m48t);

	return ret;
}

static const struct dev_pm_ops m48t_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(m48t_suspend, m48t_resume)
	.suspend_late = pm_sleep_ptr(m48t_suspend_late),
};

static struct platform_driver m48t_driver = {
	.driver = {
		.name = "rtc-m48t",
		.of_match_table = m48t_of_ids,
		.pm = pm_sleep_ptr(&m48t_pm_ops),
	},
	.id_table = m48t_platform_ids,
	.probe = m48t_probe,
	.shutdown = m48t_shutdown,
};
module_platform_driver(m48t_driver);

MODULE_AUTHOR("The rtc-m48t project <rtc-m48t@example.org>");
MODULE_DESCRIPTION("Byte-wide TIMEKEEPER RTC, NVRAM and watchdog driver");
MODULE_LICENSE("GPL");
#ifdef M48T_VERSION
MODULE_VERSION(M48T_VERSION);
#endif
