// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mapping the chip's window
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
