// SPDX-License-Identifier: GPL-2.0-only
/*
 * Restarting the board through the chip's RST pin, for the property "reset-source"
 */
#include <linux/delay.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include "m48t.h"

/*
 * The highest priority comes first. The handlers of SoCs, PMICs, PSCI and SBI have up to 200,
 * and so come after ours. No other driver has this one, so none is refused it for our sake.
 */
#define M48T_RESTART_PRIORITY	208
/*
 * If the next handler restarted the board first, the watchdog would reset it again as it boots.
 * So the wait for RST allows for a CPU's clock that is four times too fast.
 */
#define M48T_RST_WAIT_MS	(4 * M48T_WDT_SHORTEST_MS)

/*
 * The watchdog counts the clock's oscillator, which is stopped on a new chip. The kernel
 * calls this only for an orderly restart: not for a kexec, nor after a panic.
 */
static int m48t_prepare_rst(struct sys_off_data *data)
{
	struct m48t *m48t = data->cb_data;

	rtc_lock(m48t->rtc);
	m48t_clock_keep_running(m48t);
	rtc_unlock(m48t->rtc);

	return NOTIFY_DONE;
}

/* The restart handler. It takes no lock: after a panic, a stopped CPU may hold one. */
static int m48t_pulse_rst(struct notifier_block *notifier, unsigned long mode, void *command)
{
	struct m48t *m48t = container_of(notifier, struct m48t, restart_notifier);
	struct m48t_chip *chip = &m48t->chip;

	m48t_bus_write_unlocked(&chip->bus, m48t_address(chip, M48T_WDT), M48T_WDT_SHORTEST);
	mdelay(M48T_RST_WAIT_MS);

	return NOTIFY_DONE;
}

static void m48t_restart_release(void *notifier)
{
	unregister_restart_handler(notifier);
}

/*
 * A board may have two chips, and sys-off handlers can share only the default priority. That
 * will do to prepare, as all preparing is over before any restart handler runs. The restart
 * handler itself needs a higher one, so it is a plain notifier.
 */
int m48t_restart_init(struct m48t *m48t)
{
	struct device *dev = m48t->dev;
	int ret;

	/* Only the parts with an alarm have a watchdog, and so the pin. */
	if (!m48t->chip.part->alarm || !device_property_read_bool(dev, "reset-source"))
		return 0;

	m48t->restart_notifier.notifier_call = m48t_pulse_rst;
	m48t->restart_notifier.priority = M48T_RESTART_PRIORITY;
	ret = register_restart_handler(&m48t->restart_notifier);
	if (ret) {
		dev_warn(dev, "reset-source cannot restart the board (error %d)\n", ret);
		return 0;
	}

	ret = devm_add_action_or_reset(dev, m48t_restart_release, &m48t->restart_notifier);
	if (ret)
		return ret;

	ret = devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE, SYS_OFF_PRIO_DEFAULT,
					    m48t_prepare_rst, m48t);
	if (ret)
		dev_warn(dev, "reset-source works only while the clock runs (error %d)\n", ret);

	return 0;
}
