/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bus: one byte in, one byte out
 */
#ifndef M48T_BUS_H
#define M48T_BUS_H

#include <linux/build_bug.h>
#include <linux/io.h>
#include <linux/ioport.h>

/* Its readb() swaps addresses, so the first write of a probe would land on another register. */
static_assert(!IS_ENABLED(CONFIG_SGI_IP27), "SGI IP27 is not supported: use rtc-m48t35");

struct device;

/**
 * struct m48t_bus - the way to a chip's bytes
 * @base: the mapped window
 * @shift: log2 of the distance between the chip's bytes in that window
 * @dev: the device, for the callbacks
 * @read_byte: the board's callback to use instead of @base, or NULL
 * @write_byte: likewise
 */
struct m48t_bus {
	void __iomem *base;
	u32 shift;
	struct device *dev;
	u8 (*read_byte)(struct device *dev, u32 addr);
	void (*write_byte)(struct device *dev, u32 addr, u8 val);
};

int m48t_bus_claim(struct m48t_bus *bus, const struct resource *res);
int m48t_bus_map(struct m48t_bus *bus, const struct resource *res);

/* Every bus cycle is one of these two. memcpy_fromio() might use wider ones. */
static inline u8 m48t_bus_read(const struct m48t_bus *bus, unsigned int addr)
{
	if (bus->read_byte)
		return bus->read_byte(bus->dev, addr);

	return readb(bus->base + (addr << bus->shift));
}

static inline void m48t_bus_write(const struct m48t_bus *bus, unsigned int addr, u8 val)
{
	if (bus->write_byte)
		bus->write_byte(bus->dev, addr, val);
	else
		writeb(val, bus->base + (addr << bus->shift));
}

#endif
