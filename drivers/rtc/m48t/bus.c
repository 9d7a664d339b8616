// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus: one byte in, one byte out
 */
#include <linux/device.h>
#include <linux/err.h>

#include "bus.h"

/* Request the window and map it. */
int m48t_bus_claim(struct m48t_bus *bus, const struct resource *res)
{
	bus->base = devm_ioremap_resource(bus->dev, res);

	return PTR_ERR_OR_ZERO(bus->base);
}

/* Map a window that a parent device may have requested already. */
int m48t_bus_map(struct m48t_bus *bus, const struct resource *res)
{
	bus->base = devm_ioremap(bus->dev, res->start, resource_size(res));

	return bus->base ? 0 : -ENOMEM;
}

/* A board's callback may take several steps, such as latching an address first. */
static bool m48t_bus_needs_lock(const struct m48t_bus *bus)
{
	return bus->read_byte;
}

/* Every bus cycle is one of these two. memcpy_fromio() might use wider ones. */
static u8 m48t_bus_read_unlocked(struct m48t_bus *bus, unsigned int addr)
{
	if (bus->read_byte)
		return bus->read_byte(bus->dev, addr);

	return readb(bus->base + (addr << bus->shift));
}

void m48t_bus_write_unlocked(struct m48t_bus *bus, unsigned int addr, u8 val)
{
	if (bus->write_byte)
		bus->write_byte(bus->dev, addr, val);
	else
		writeb(val, bus->base + (addr << bus->shift));
}

u8 m48t_bus_read(struct m48t_bus *bus, unsigned int addr)
{
	unsigned long flags;
	u8 val;

	if (!m48t_bus_needs_lock(bus))
		return m48t_bus_read_unlocked(bus, addr);

	raw_spin_lock_irqsave(&bus->lock, flags);
	val = m48t_bus_read_unlocked(bus, addr);
	raw_spin_unlock_irqrestore(&bus->lock, flags);

	return val;
}

void m48t_bus_write(struct m48t_bus *bus, unsigned int addr, u8 val)
{
	unsigned long flags;

	if (!m48t_bus_needs_lock(bus)) {
		m48t_bus_write_unlocked(bus, addr, val);
		return;
	}

	raw_spin_lock_irqsave(&bus->lock, flags);
	m48t_bus_write_unlocked(bus, addr, val);
	raw_spin_unlock_irqrestore(&bus->lock, flags);
}
