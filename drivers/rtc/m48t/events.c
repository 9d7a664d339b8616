// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the chip does by itself
 */
#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include "compat.h"
#include "m48t.h"

/*
 * The flags register
 */

/* Reading the register clears AF and WDF, so this alone reads it, and hands on both. */
u8 __m48t_poll_flags(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	u8 before, flags;

	lockdep_assert_held(&m48t->lock);

	/* WDF is for the next boot now. */
	if (m48t->restarting)
		return 0;

	/*
	 * A floating bus reads as all ones, or repeats its last byte. The flags' other
	 * bits are zero, and the alarm's date has neither AF's bit nor WDF's.
	 */
	before = m48t_read(&m48t->chip, M48T_ALARM_DATE);
	flags = m48t_read(&m48t->chip, M48T_FLAGS);
	if (flags & ~(M48T_FLAGS_WDF | M48T_FLAGS_AF | M48T_FLAGS_BL))
		return 0;
	/* Without the alarm and the watchdog, the battery's flag alone is ours to act on. */
	if (flags == before || !m48t->chip.part->alarm)
		flags &= M48T_FLAGS_BL;

	if (flags & M48T_FLAGS_AF) {
		m48t->alarm_state = M48T_ALARM_FIRED;
		if (m48t->alarm_enables)
			rtc_update_irq(m48t->rtc, 1, RTC_IRQF | RTC_AF);
	}

	if (flags & M48T_FLAGS_WDF)
		__m48t_wdt_expired(m48t);

	return flags;
}

u8 m48t_poll_flags(struct m48t *m48t)
{
	unsigned long irqflags;
	u8 flags;

	spin_lock_irqsave(&m48t->lock, irqflags);
	flags = __m48t_poll_flags(m48t);
	spin_unlock_irqrestore(&m48t->lock, irqflags);

	return flags;
}

/*
 * Undoing a dip in the chip's own supply
 *
 * When its power returns, the chip has cleared the alarm's enable bits AFE and ABE
 * and the watchdog register. While an alarm is armed, its enable bits show that this has
 * happened. Otherwise the next ping restarts the watchdog.
 */

void __m48t_undo_dip(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	u8 enables = m48t->alarm_enables;

	if (!enables || m48t_read(&m48t->chip, M48T_INT) & (M48T_INT_AFE | M48T_INT_ABE))
		return;

	m48t_write(&m48t->chip, M48T_INT, enables);
	if (m48t->wdt)
		m48t_write(&m48t->chip, M48T_WDT, m48t->wdt);

	/* An alarm that came due meanwhile has set AF, but has not pulled the pin. */
	__m48t_poll_flags(m48t);
}

/* For every contact with the chip. It costs a bus cycle while an alarm is armed. */
void m48t_undo_dip(struct m48t *m48t)
{
	spin_lock_irq(&m48t->lock);
	__m48t_undo_dip(m48t);
	spin_unlock_irq(&m48t->lock);
}

/*
 * The watchdog register, and the resets that come of it
 */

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

/*
 * The IRQ/FT pin, which carries either interrupts or the frequency test's 512 Hz
 */

static irqreturn_t m48t_irq(int irq, void *data)
{
	return IRQ_RETVAL(m48t_poll_flags(data) & (M48T_FLAGS_AF | M48T_FLAGS_WDF));
}

/*
 * The line can be shared, except during the frequency test: the other devices could
 * stand neither 512 Hz nor a masked line. The test holds it alone, and masked.
 */
static int m48t_pin_request(struct m48t *m48t, enum m48t_pin_owner owner)
{
	unsigned long flags = IRQF_SHARED;
	int ret;

	/* IRQF_PROBE_SHARED keeps the core quiet if somebody else has the line. */
	if (owner == M48T_PIN_FT)
		flags = IRQF_NO_AUTOEN | IRQF_PROBE_SHARED;

	ret = request_any_context_irq(m48t->irq, m48t_irq, flags, dev_name(m48t->dev), m48t);
	if (ret < 0)
		return ret;

	m48t->pin = owner;

	return 0;
}

static int m48t_pin_request_irq(struct m48t *m48t)
{
	int ret = m48t_pin_request(m48t, M48T_PIN_IRQ);

	return ret ? dev_err_probe(m48t->dev, ret, "cannot get interrupt %d\n", m48t->irq) : 0;
}

static void m48t_pin_free(void *data)
{
	struct m48t *m48t = data;

	if (m48t->irq && m48t->pin != M48T_PIN_NOBODY)
		free_irq(m48t->irq, m48t);
	m48t->pin = M48T_PIN_NOBODY;
}

int m48t_pin_init(struct m48t *m48t, int irq)
{
	m48t->irq = irq;

	return m48t_pin_request_irq(m48t) ?:
	       devm_add_action_or_reset(m48t->dev, m48t_pin_free, m48t);
}

/* Returns -EBUSY if the line is shared. */
int m48t_pin_give_to_ft(struct m48t *m48t)
{
	int ret;

	if (!m48t->irq)
		m48t->pin = M48T_PIN_FT;
	if (m48t->pin == M48T_PIN_FT)
		return 0;

	m48t_pin_free(m48t);
	ret = m48t_pin_request(m48t, M48T_PIN_FT);
	if (ret)
		m48t_pin_request_irq(m48t);

	return ret;
}

void m48t_pin_take_from_ft(struct m48t *m48t)
{
	if (m48t->pin != M48T_PIN_FT)
		return;

	m48t_pin_free(m48t);
	if (m48t->irq)
		m48t_pin_request_irq(m48t);
}
