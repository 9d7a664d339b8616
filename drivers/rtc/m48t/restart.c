// SPDX-License-Identifier: GPL-2.0-only
/*
 * Restarting the board through the chip's RST pin, for the property "reset-source"
 */
#include <linux/delay.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include "m48t.h"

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
static int m48t_pulse_rst(struct sys_off_data *data)
{
	struct m48t_chip *chip = data->cb_data;

	m48t_bus_write_unlocked(&chip->bus, m48t_address(chip, M48T_WDT), M48T_WDT_SHORTEST);
	mdelay(M48T_WDT_SHORTEST_MS);

	return NOTIFY_DONE;
}

int m48t_restart_init(struct m48t *m48t)
{
	/* Only the parts with an alarm have a watchdog, and so the pin. */
	if (!m48t->chip.part->alarm || !device_property_read_bool(m48t->dev, "reset-source"))
		return 0;

	return devm_register_sys_off_handler(m48t->dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_HIGH, m48t_prepare_rst, m48t) ?:
	       devm_register_sys_off_handler(m48t->dev, SYS_OFF_MODE_RESTART,
					     SYS_OFF_PRIO_HIGH, m48t_pulse_rst, &m48t->chip);
}
