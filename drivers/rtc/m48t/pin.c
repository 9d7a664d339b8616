// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IRQ/FT pin, which carries either interrupts or the frequency test's 512 Hz
 */
#include <linux/interrupt.h>

#include "m48t.h"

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
