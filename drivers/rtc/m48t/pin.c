// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who owns the IRQ/FT pin and its line: the interrupt of the alarm and the watchdog, or
 * the frequency test
 */
#include <linux/interrupt.h>
#include <linux/irq.h>

#include "m48t.h"

#define M48T_MASK_MS	50

static bool m48t_may_hold_the_line(struct m48t *m48t)
{
	unsigned long flags;
	bool silent;

	/* Bytes that stand still may well be all alike, and have no alarm behind them. */
	spin_lock_irqsave(&m48t->lock, flags);
	silent = !m48t->dormant && !m48t_seems_present(&m48t->chip);
	spin_unlock_irqrestore(&m48t->lock, flags);

	return silent;
}

/*
 * A chip that does not answer can still pull its pin, and cannot be told to let go. So the line
 * is masked, but only briefly, as other devices on it must get their turn.
 */
static irqreturn_t m48t_irq(int irq, void *data)
{
	struct m48t *m48t = data;

	if (m48t_poll_flags(m48t) & (M48T_FLAGS_AF | M48T_FLAGS_WDF))
		return IRQ_HANDLED;
	if (!m48t_may_hold_the_line(m48t))
		return IRQ_NONE;

	/* The work is not freezable, as another device may need the line to resume. */
	if (!atomic_xchg(&m48t->masked, 1)) {
		disable_irq_nosync(irq);
		queue_delayed_work(system_highpri_wq, &m48t->unmask_work,
				   msecs_to_jiffies(M48T_MASK_MS));
	}

	return IRQ_HANDLED;
}

static void m48t_pin_unmask(struct work_struct *work)
{
	struct m48t *m48t = container_of(work, struct m48t, unmask_work.work);

	atomic_set(&m48t->masked, 0);
	/* A line that has lost its last handler is off, and its next user switches it on. */
	if (irq_has_action(m48t->irq))
		enable_irq(m48t->irq);
}

/* If the chip is still silent and pulls its pin, the handler masks the line again. */
void m48t_pin_unmask_now(struct m48t *m48t)
{
	if (m48t->irq && cancel_delayed_work_sync(&m48t->unmask_work))
		m48t_pin_unmask(&m48t->unmask_work.work);
}

/* Whether the line is set to end a sleep, for us or for another device, and our mask stops it. */
bool m48t_pin_blocks_wakeup(struct m48t *m48t)
{
	return atomic_read(&m48t->masked) && irqd_is_wakeup_set(irq_get_irq_data(m48t->irq));
}

static void m48t_pin_free(struct m48t *m48t)
{
	free_irq(m48t->irq, m48t);
	m48t_pin_unmask_now(m48t);
}

/* The chip gives its pin to an alarm, or to a watchdog that interrupts, rather than FT. */
bool m48t_pin_is_needed(struct m48t *m48t)
{
	u8 wdt = READ_ONCE(m48t->wdt);

	if (wdt && !(wdt & M48T_WDT_WDS))
		return true;

	return m48t->chip.part->alarm && m48t_read(&m48t->chip, M48T_INT) & M48T_INT_AFE;
}

/* Parts with no pin for the frequency test put it on the lowest bit of the seconds. */
bool m48t_ft_on_seconds(const struct m48t *m48t)
{
	return m48t->pin == M48T_PIN_FT && !m48t->chip.part->ft_pin;
}

static int m48t_pin_request(struct m48t *m48t, enum m48t_pin_owner owner, unsigned long flags)
{
	int ret;

	/* IRQF_PROBE_SHARED keeps the core quiet if somebody else has the line. */
	ret = request_any_context_irq(m48t->irq, m48t_irq, flags | IRQF_PROBE_SHARED,
				      dev_name(m48t->dev), m48t);
	if (ret < 0)
		return ret;

	m48t->pin = owner;

	return 0;
}

/*
 * The interrupt line can be shared, except during the frequency test: the other
 * devices could stand neither 512 Hz nor a masked line. So the test holds the line
 * alone and masked, or fails with -EBUSY and leaves it to the handler.
 */
int m48t_pin_give(struct m48t *m48t, enum m48t_pin_owner owner)
{
	int ret, ft_error = 0;

	if (!m48t->irq)
		m48t->pin = owner;
	if (m48t->pin == owner)
		return 0;

	if (m48t->pin != M48T_PIN_NOBODY)
		m48t_pin_free(m48t);
	m48t->pin = M48T_PIN_NOBODY;
	if (owner == M48T_PIN_NOBODY)
		return 0;

	if (owner == M48T_PIN_FT) {
		ft_error = m48t_pin_request(m48t, M48T_PIN_FT, IRQF_NO_AUTOEN);
		if (!ft_error)
			return 0;
	}

	ret = m48t_pin_request(m48t, M48T_PIN_IRQ, IRQF_SHARED);
	if (ret)
		return dev_err_probe(m48t->dev, ret, "cannot get interrupt %d\n", m48t->irq);

	return ft_error;
}

/* @irq is the pin's line, or 0 if it has none, or the error from looking the line up. */
int m48t_pin_init(struct m48t *m48t, int irq)
{
	int ret = irq;

	if (irq > 0) {
		m48t->irq = irq;
		INIT_DELAYED_WORK(&m48t->unmask_work, m48t_pin_unmask);
		ret = m48t_pin_request(m48t, M48T_PIN_IRQ, IRQF_SHARED);
	}
	if (ret) {
		m48t->irq = 0;
		m48t->irq_refused = true;
	}

	return ret;
}
