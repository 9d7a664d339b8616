// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus: one byte in, one byte out
 */
#include <linux/device.h>
#include <linux/err.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>

#include "bus.h"

static const char * const m48t_latch_names[M48T_NR_LATCHES] = {
	[M48T_LATCH_LOW] = "addr-low",
	[M48T_LATCH_HIGH] = "addr-high",
	[M48T_LATCH_DATA] = "data",
};

static struct resource *m48t_latch_resource(struct m48t_bus *bus, enum m48t_latch latch)
{
	return platform_get_resource_byname(to_platform_device(bus->dev), IORESOURCE_MEM,
					    m48t_latch_names[latch]);
}

/* Whether the board puts the chip behind address latches, rather than in a window. */
bool m48t_bus_has_latches(struct m48t_bus *bus)
{
	return m48t_latch_resource(bus, M48T_LATCH_LOW) ||
	       m48t_latch_resource(bus, M48T_LATCH_HIGH);
}

/* Request the three registers and map them, for a chip of @size bytes. */
int m48t_bus_claim_latches(struct m48t_bus *bus, unsigned int size)
{
	const struct resource *res;
	enum m48t_latch latch;

	if (size > SZ_64K)
		return dev_err_probe(bus->dev, -EINVAL,
				     "two address latches cannot reach the part's %u bytes\n",
				     size);

	for (latch = 0; latch < M48T_NR_LATCHES; latch++) {
		res = m48t_latch_resource(bus, latch);
		if (!res)
			return dev_err_probe(bus->dev, -EINVAL,
					     "no register is named '%s': check reg and reg-names\n",
					     m48t_latch_names[latch]);

		bus->latch[latch] = devm_ioremap_resource(bus->dev, res);
		if (IS_ERR(bus->latch[latch]))
			return PTR_ERR(bus->latch[latch]);
	}

	return 0;
}

/* Latches take several steps for an access, and so may a board's callbacks. */
static bool m48t_bus_needs_lock(const struct m48t_bus *bus)
{
	return bus->latch[M48T_LATCH_DATA] || bus->read_byte;
}

/* Return where the chip's byte @addr is to be found. */
static void __iomem *m48t_bus_select(struct m48t_bus *bus, unsigned int addr)
{
	if (!bus->latch[M48T_LATCH_DATA])
		return bus->base + (addr << bus->shift);

	/*
	 * A floating bus repeats its last byte. That must be the high half, which all the
	 * registers share: the low half would make each look like a different answer.
	 */
	writeb(addr & 0xff, bus->latch[M48T_LATCH_LOW]);
	writeb(addr >> 8, bus->latch[M48T_LATCH_HIGH]);

	return bus->latch[M48T_LATCH_DATA];
}

/* Every bus cycle is one of these two. memcpy_fromio() might use wider ones. */
static u8 m48t_bus_read_unlocked(struct m48t_bus *bus, unsigned int addr)
{
	if (bus->read_byte)
		return bus->read_byte(bus->dev, addr);

	return readb(m48t_bus_select(bus, addr));
}

void m48t_bus_write_unlocked(struct m48t_bus *bus, unsigned int addr, u8 val)
{
	if (bus->write_byte)
		bus->write_byte(bus->dev, addr, val);
	else
		writeb(val, m48t_bus_select(bus, addr));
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
