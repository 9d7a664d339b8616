// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watchdog device
 */
#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/suspend.h>

#include "m48t.h"

#define M48T_WDT_DEFAULT_SECS	60U
/* 31 steps of 4 s, less the one that the timer may be short by. */
#define M48T_WDT_MAX_SECS	120U
#define M48T_WDT_POLL_MS	20

static bool nowayout = WATCHDOG_NOWAYOUT;
module_param(nowayout, bool, 0);
MODULE_PARM_DESC(nowayout, "Watchdog cannot be stopped once started (default="
		 __MODULE_STRING(WATCHDOG_NOWAYOUT) ")");

/* Steps are 1/16, 1/4, 1 or 4 s, and the timer is good to one step. */
static u8 m48t_wdt_value(const struct m48t *m48t)
{
	unsigned int steps = min(m48t->wdd.timeout, M48T_WDT_MAX_SECS) * 16;
	unsigned int resolution = 0;

	while (steps + 1 > FIELD_MAX(M48T_WDT_BMB)) {
		steps = DIV_ROUND_UP(steps, 4);
		resolution++;
	}

	return (m48t->wdt_irq ? 0 : M48T_WDT_WDS) | FIELD_PREP(M48T_WDT_BMB, steps + 1) |
	       FIELD_PREP(M48T_WDT_RB, resolution);
}

/* It is not running yet, so only this operation can afford to wait for rtc_lock(). */
static int m48t_wdt_start(struct watchdog_device *wdd)
{
	struct m48t *m48t = m48t_get_and_rearm(wdd->parent);
	int ret;

	if (READ_ONCE(m48t->wdt_unbinding) || down_trylock(&m48t->wdt_may_start))
		return -ENODEV;

	rtc_lock(m48t->rtc);
	ret = m48t_clock_keep_running(m48t);
	/* The crystal may have started by itself. */
	if (!ret)
		m48t_end_dormancy(m48t);
	/* The chip gives the pin to the watchdog rather than the frequency test. */
	if (!ret && m48t->wdt_irq)
		ret = m48t_ft_stop(m48t);
	if (!ret)
		m48t_wdt_write(m48t, m48t_wdt_value(m48t));
	rtc_unlock(m48t->rtc);

	up(&m48t->wdt_may_start);

	return ret;
}

/* At a reboot, the core calls this whatever nowayout says. */
static int m48t_wdt_stop(struct watchdog_device *wdd)
{
	struct m48t *m48t = m48t_get_and_rearm(wdd->parent);

	if (READ_ONCE(m48t->wdt) && !test_bit(WDOG_NO_WAY_OUT, &wdd->status))
		m48t_wdt_write(m48t, 0);

	return 0;
}

/* This also gives the chip a new timeout, as the core pings after every change. */
static int m48t_wdt_ping(struct watchdog_device *wdd)
{
	struct m48t *m48t = m48t_get_and_rearm(wdd->parent);

	spin_lock_irq(&m48t->lock);
	if (m48t->wdt)
		__m48t_wdt_write(m48t, m48t_wdt_value(m48t));
	spin_unlock_irq(&m48t->lock);

	return 0;
}

static const struct watchdog_info m48t_wdt_info = {
	.identity = "M48T watchdog",
	.options = WDIOF_SETTIMEOUT | WDIOF_KEEPALIVEPING | WDIOF_MAGICCLOSE | WDIOF_CARDRESET,
};

static const struct watchdog_ops m48t_wdt_ops = {
	.owner = THIS_MODULE,
	.start = m48t_wdt_start,
	.stop = m48t_wdt_stop,
	.ping = m48t_wdt_ping,
};

/*
 * Pause the watchdog for as long as watchdog_pm_notifier() holds the core's pings back.
 * The device's own callbacks would not do: thaw comes before the image is written.
 */
static int m48t_wdt_pm_notify(struct notifier_block *notifier, unsigned long event, void *unused)
{
	struct m48t *m48t = container_of(notifier, struct m48t, pm_notifier);

	spin_lock_irq(&m48t->lock);
	m48t->wdt_paused = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
			   event == PM_RESTORE_PREPARE;
	if (m48t->wdt)
		__m48t_wdt_write(m48t, m48t->wdt);
	spin_unlock_irq(&m48t->lock);

	return NOTIFY_DONE;
}

/*
 * The core does not wait for an open that is still starting the watchdog, and crashes if
 * the device has gone meanwhile. A start can take seconds, so an unbind first waits for
 * it, and then keeps the semaphore.
 *
 * The unbind polls, because the core still uses the device after start has returned. If
 * up() woke the unbind, that could take the CPU from the open at just that point. A poll
 * has no place in a queue, so wdt_unbinding keeps further starts from getting ahead of it.
 */
static void m48t_wdt_forbid_start(void *data)
{
	struct m48t *m48t = data;

	WRITE_ONCE(m48t->wdt_unbinding, true);
	while (down_trylock(&m48t->wdt_may_start))
		msleep(M48T_WDT_POLL_MS);
}

/* The core would leave an adopted watchdog running with nobody to feed it. */
static void m48t_wdt_release(void *data)
{
	struct m48t *m48t = data;

	unregister_pm_notifier(&m48t->pm_notifier);
	m48t_wdt_stop(&m48t->wdd);
}

/* With no device, nobody could feed a watchdog that the boot loader has left running. */
static int m48t_wdt_do_without(struct m48t *m48t, int error)
{
	if (error == -EPROBE_DEFER)
		return error;

	if (READ_ONCE(m48t->wdt))
		m48t_wdt_write(m48t, 0);
	dev_err(m48t->dev, "there is no watchdog device (error %d), and the watchdog is off\n",
		error);

	return 0;
}

int m48t_watchdog_init(struct m48t *m48t)
{
	struct watchdog_device *wdd = &m48t->wdd;
	struct device *dev = m48t->dev;
	u32 timeout = 0;
	int ret;

	sema_init(&m48t->wdt_may_start, 1);
	wdd->parent = dev;
	wdd->info = &m48t_wdt_info;
	wdd->ops = &m48t_wdt_ops;
	wdd->min_timeout = 1;
	wdd->max_hw_heartbeat_ms = M48T_WDT_MAX_SECS * MSEC_PER_SEC;
	wdd->timeout = M48T_WDT_DEFAULT_SECS;
	/* The core looks for the property in device trees only. */
	device_property_read_u32(dev, "timeout-sec", &timeout);
	watchdog_init_timeout(wdd, timeout, dev);
	watchdog_set_nowayout(wdd, nowayout);
	watchdog_stop_ping_on_suspend(wdd);
	/* A warm reset does not stop the chip, and firmware can take longer than its 120 s. */
	watchdog_stop_on_reboot(wdd);

	/* The boot loader has left it running. */
	if (watchdog_hw_running(wdd))
		m48t_wdt_write(m48t, m48t_wdt_value(m48t));

	m48t->pm_notifier.notifier_call = m48t_wdt_pm_notify;
	ret = register_pm_notifier(&m48t->pm_notifier);
	if (ret)
		return m48t_wdt_do_without(m48t, ret);

	ret = devm_add_action_or_reset(dev, m48t_wdt_release, m48t);
	if (ret)
		return ret;

	ret = devm_watchdog_register_device(dev, wdd);
	if (ret)
		return m48t_wdt_do_without(m48t, ret);

	return devm_add_action_or_reset(dev, m48t_wdt_forbid_start, m48t);
}
