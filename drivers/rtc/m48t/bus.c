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

/* Every bus cycle is one of these two. memcpy_fromio() might use wider ones. */
u8 m48t_bus_read(struct m48t_bus *bus, unsigned int addr)
{
	if (bus->read_byte)
		return bus->read_byte(bus->dev, addr);

	return readb(bus->base + (addr << bus->shift));
}

void m48t_bus_write(struct m48t_bus *bus, unsigned int addr, u8 val)
{
	if (bus->write_byte)
		bus->write_byte(bus->dev, addr, val);
	else
		writeb(val, bus->base + (addr << bus->shift));
}
