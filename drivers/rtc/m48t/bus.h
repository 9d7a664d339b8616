/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The way to a chip's bytes
 */
#ifndef M48T_BUS_H
#define M48T_BUS_H

#include <linux/build_bug.h>
#include <linux/io.h>
#include <linux/ioport.h>
#include <linux/spinlock.h>

/* Its readb() swaps addresses, so the first write of a probe would land on another register. */
static_assert(!IS_ENABLED(CONFIG_SGI_IP27), "SGI IP27 is not supported: use rtc-m48t35");

struct device;

enum m48t_latch { M48T_LATCH_LOW, M48T_LATCH_HIGH, M48T_LATCH_DATA, M48T_NR_LATCHES };

struct m48t_bus {
	struct device *dev;
	void __iomem *base;	/* the mapped window */
	u32 shift;		/* log2 of the distance between the chip's bytes in it */

	/* In place of a window: two registers that hold an address, and one for its byte */
	void __iomem *latch[M48T_NR_LATCHES];

	/* In place of either: the board's callbacks */
	u8 (*read_byte)(struct device *dev, u32 addr);
	void (*write_byte)(struct device *dev, u32 addr, u8 val);

	/* Held for each access that takes several steps. Raw, as interrupts may be off. */
	raw_spinlock_t lock;
};

bool m48t_bus_has_latches(struct m48t_bus *bus);
int m48t_bus_claim_latches(struct m48t_bus *bus, unsigned int size);
u8 m48t_bus_read(struct m48t_bus *bus, unsigned int addr);
void m48t_bus_write(struct m48t_bus *bus, unsigned int addr, u8 val);
void m48t_bus_write_unlocked(struct m48t_bus *bus, unsigned int addr, u8 val);

#endif
