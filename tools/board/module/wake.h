/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WAKE_H
#define WAKE_H

#include <linux/irq.h>

#include "../backdoor.h"

/* Any 8259 line ends suspend-to-idle, but its driver does not say so. */
static inline void board_irq_can_wake(void)
{
	irq_get_chip(BOARD_IRQ)->flags |= IRQCHIP_SKIP_SET_WAKE;
}

#endif
