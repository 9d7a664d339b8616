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

int m48t_pin_init(struct m48t *m48t, int irq)
{
	int ret;

	ret = devm_request_any_context_irq(m48t->dev, irq, m48t_irq, IRQF_SHARED,
					   dev_name(m48t->dev), m48t);
	if (ret < 0)
		return dev_err_probe(m48t->dev, ret, "cannot get interrupt %d\n", irq);

	m48t->irq = irq;
	m48t->pin = M48T_PIN_IRQ;

	return 0;
}

void m48t_pin_give_to_ft(struct m48t *m48t)
{
	if (m48t->pin == M48T_PIN_IRQ)
		disable_irq(m48t->irq);
	m48t->pin = M48T_PIN_FT;
}

void m48t_pin_take_from_ft(struct m48t *m48t)
{
	if (m48t->pin != M48T_PIN_FT)
		return;

	m48t->pin = m48t->irq ? M48T_PIN_IRQ : M48T_PIN_NOBODY;
	if (m48t->irq)
		enable_irq(m48t->irq);
}
