// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watchdog register, and the resets that come of it
 */
#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include "compat.h"
#include "m48t.h"

/* Two sixteenths of a second, good to one, and a margin. */
#define M48T_WDT_SHORTEST	(M48T_WDT_WDS | FIELD_PREP(M48T_WDT_BMB, 2))
#define M48T_WDT_SHORTEST_MS	250

/* Called for WDF. If the watchdog is steered to the interrupt pin, the restart is up to us. */
void __m48t_wdt_expired(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	if (m48t->wdt & M48T_WDT_WDS)
		return;

	/* Nothing else releases the interrupt pin. */
	m48t_write(&m48t->chip, M48T_WDT, 0);
	if (!m48t->wdt_irq || !m48t->wdt)
		return;

	/*
	 * Reading WDF has cleared it. RST goes nowhere on this board, but one more
	 * time-out sets WDF again for the next boot to find. The wait for that is an
	 * hrtimer, which works with the scheduler stuck.
	 */
	m48t_write(&m48t->chip, M48T_INT, 0);
	m48t_write(&m48t->chip, M48T_WDT, M48T_WDT_SHORTEST);
	m48t->wdt = 0;
	m48t->restarting = true;
	hrtimer_start(&m48t->restart_timer, ms_to_ktime(M48T_WDT_SHORTEST_MS),
		      HRTIMER_MODE_REL_HARD);
}

static enum hrtimer_restart m48t_restart_now(struct hrtimer *timer)
{
	struct m48t *m48t = container_of(timer, struct m48t, restart_timer);

	dev_crit(m48t->dev, "watchdog expired, restarting\n");
	emergency_restart();

	return HRTIMER_NORESTART;
}

/* An unbind is no way out of it. */
static void m48t_restart_release(void *timer)
{
	if (hrtimer_cancel(timer))
		m48t_restart_now(timer);
}

/* Any write restarts the timer; 0 stops it. */
void __m48t_wdt_write(struct m48t *m48t, u8 val)
	__must_hold(&m48t->lock)
{
	if (m48t->restarting)
		return;

	__m48t_undo_dip(m48t);
	m48t->wdt = val;
	m48t_write(&m48t->chip, M48T_WDT, val);
}

void m48t_wdt_write(struct m48t *m48t, u8 val)
{
	spin_lock_irq(&m48t->lock);
	__m48t_wdt_write(m48t, val);
	spin_unlock_irq(&m48t->lock);
}

void m48t_wdt_suspend(struct m48t *m48t)
{
	m48t->wdt_asleep = READ_ONCE(m48t->wdt);
	if (m48t->wdt_asleep)
		m48t_wdt_write(m48t, 0);
}

void m48t_wdt_resume(struct m48t *m48t)
{
	if (m48t->wdt_asleep)
		m48t_wdt_write(m48t, m48t->wdt_asleep);
}

/* The restart handler. No lock: after a panic, a stopped CPU may hold it. */
static int m48t_pulse_rst(struct sys_off_data *data)
{
	struct m48t *m48t = data->cb_data;

	m48t_write(&m48t->chip, M48T_WDT, M48T_WDT_SHORTEST);
	mdelay(M48T_WDT_SHORTEST_MS);

	return NOTIFY_DONE;
}

/* Collect what happened before this boot. */
int m48t_reset_init(struct m48t *m48t)
{
	int ret;

	m48t_hrtimer_setup(&m48t->restart_timer, m48t_restart_now);
	ret = devm_add_action_or_reset(m48t->dev, m48t_restart_release, &m48t->restart_timer);
	if (ret)
		return ret;

	m48t->wdt = m48t_read(&m48t->chip, M48T_WDT);
	/* With no multiplier it is not running, but may hold the pin all the same. */
	if (m48t->wdt && !(m48t->wdt & M48T_WDT_BMB)) {
		m48t->wdt = 0;
		m48t_write(&m48t->chip, M48T_WDT, 0);
	}

	if (m48t_poll_flags(m48t) & M48T_FLAGS_WDF)
		m48t->wdd.bootstatus = WDIOF_CARDRESET;

	if (!device_property_read_bool(m48t->dev, "reset-source"))
		return 0;

	return devm_register_sys_off_handler(m48t->dev, SYS_OFF_MODE_RESTART, SYS_OFF_PRIO_HIGH,
					     m48t_pulse_rst, m48t);
}
