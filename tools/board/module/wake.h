/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WAKE_H
#define WAKE_H

#include <linux/irq.h>

#include "../backdoor.h"

/* Any 8259 line ends suspend-to-idle, but its driver does not say so. */
static inline void board_irq_set_can_wake(bool can_wake)
{
	struct irq_chip *controller = irq_get_chip(BOARD_IRQ);

	if (can_wake)
		controller->flags |= IRQCHIP_SKIP_SET_WAKE;
	else
		controller->flags &= ~IRQCHIP_SKIP_SET_WAKE;
}

#endif
