// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the board says about the chip: the part, its window and its years
 */
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "compat.h"
#include "m48t.h"

#define M48T_MAX_SHIFT		3

static int m48t_check_window(struct m48t *m48t, const struct resource *res)
{
	unsigned int needed = ((m48t->chip.part->size - 1) << m48t->chip.bus.shift) + 1;

	if (!res)
		return dev_err_probe(m48t->dev, -EINVAL, "no memory window given\n");

	if (resource_size(res) < needed)
		return dev_err_probe(m48t->dev, -EINVAL,
				     "window is %llu bytes but the part needs %u: check reg, reg-names, reg-shift and compatible\n",
				     (u64)resource_size(res), needed);

	return 0;
}

static int m48t_set_base_year(struct m48t *m48t, u32 year, const char *source)
{
	if (year < 1900 || year > M48T_MAX_YEAR)
		return dev_err_probe(m48t->dev, -EINVAL, "%s is %u, not 1900 to %u\n",
				     source, year, M48T_MAX_YEAR);

	m48t->calendar.base_year = year;
	m48t->calendar.first_year = year;

	return 0;
}

static int m48t_from_properties(struct m48t *m48t, const struct resource *res)
{
	struct device *dev = m48t->dev;
	u32 base_year = M48T_DEFAULT_BASE_YEAR;
	int ret;

	device_property_read_u32(dev, "reg-shift", &m48t->chip.bus.shift);
	if (m48t->chip.bus.shift > M48T_MAX_SHIFT)
		return dev_err_probe(dev, -EINVAL, "reg-shift is %u, not 0 to %u\n",
				     m48t->chip.bus.shift, M48T_MAX_SHIFT);

	device_property_read_u32(dev, "st,base-year", &base_year);

	ret = m48t_set_base_year(m48t, base_year, "st,base-year");
	if (ret)
		return ret;

	if (m48t_bus_has_latches(&m48t->chip.bus))
		return m48t_bus_claim_latches(&m48t->chip.bus, m48t->chip.part->size);

	ret = m48t_check_window(m48t, res);
	if (ret)
		return ret;

	m48t->chip.bus.base = devm_ioremap_resource(dev, res);

	return PTR_ERR_OR_ZERO(m48t->chip.bus.base);
}

/*
 * A device that board code declared for rtc-m48t59, as SPARC and MVME do
 *
 * Such code gives a type, which tells the size of the socket. What is in it is often
 * another part: the board's maker used several, and owners fit substitutes.
 */

static char *m48t_part_param;
module_param_named(part, m48t_part_param, charp, 0444);
MODULE_PARM_DESC(part, "The part in the socket of a board that declares rtc-m48t59");

static unsigned int m48t_base_year_param;
module_param_named(base_year, m48t_base_year_param, uint, 0444);
MODULE_PARM_DESC(base_year, "The year that 00 stands for on such a board");

static const char * const m48t_legacy_types[] = {
	[M48T59RTC_TYPE_M48T02] = "m48t02",
	[M48T59RTC_TYPE_M48T08] = "m48t08",
	[M48T59RTC_TYPE_M48T59] = "m48t59",
};

/* Sun's firmware gives all of them Mostek's prefix, as in "mk48t59". */
static const struct m48t_part *m48t_part_of_model(const char *model)
{
	char name[PLATFORM_NAME_SIZE];

	if (m48t_find_part(model) || !str_has_prefix(model, "mk"))
		return m48t_find_part(model);

	snprintf(name, sizeof(name), "m%s", model + strlen("mk"));

	return m48t_find_part(name);
}

/* SPARC's board code makes our device from a node named "eeprom", but passes on no node. */
static const struct m48t_part *m48t_firmware_part(const struct platform_device *pdev)
{
	const struct m48t_part *part = NULL;
	struct platform_device *twin;
	struct device_node *node;
	const char *model;

	for_each_node_by_name(node, "eeprom") {
		twin = of_find_device_by_node(node);
		if (twin && twin->num_resources && pdev->num_resources &&
		    twin->resource->start == pdev->resource->start &&
		    !of_property_read_string(node, "model", &model))
			part = m48t_part_of_model(model);
		platform_device_put(twin);
	}

	return part;
}

static int m48t_use_named_part(struct m48t *m48t, unsigned int size)
{
	const struct m48t_part *part = m48t_find_part(m48t_part_param);
	char choices[256] = "";
	unsigned int n, len = 0;

	/* A larger chip has its extra address pins tied high, so the socket shows its top. */
	if (part && part->size >= size) {
		m48t->part = *part;
		m48t->part.size = size;
		return 0;
	}

	for (n = 0; (part = m48t_nth_part(n)); n++)
		if (part->size >= size)
			len += scnprintf(choices + len, sizeof(choices) - len, " %s", part->name);

	return dev_err_probe(m48t->dev, -EINVAL,
			     "part=%s does not fit this board's socket; the choices are%s\n",
			     m48t_part_param, choices);
}

/* Nobody who has looked in the socket has said what is there, so suit all that fit. */
static void m48t_guess_part(struct m48t *m48t, const struct m48t_part *declared, bool has_irq)
{
	const struct m48t_part *original = m48t_firmware_part(to_platform_device(m48t->dev));
	struct m48t_part *part = &m48t->part;

	if (original && original->size == declared->size) {
		*part = *original;
	} else {
		*part = *declared;
		/* M48T59 is the default type, so only an interrupt shows that it is meant. */
		if (declared->alarm && !has_irq) {
			part->name = "rtc-m48t59";
			part->battery = M48T_BATTERY_UNMONITORED;
			part->ft_pin = false;
		}
	}

	/* An M48T59's century bits must be 0 on the M48T08 and the DS1743. */
	if (!has_irq)
		part->century = M48T_CENTURY_NONE;
	part->ft_needs_w = true;
	if (part->size == SZ_2K) {
		/* An MK48T02 or an M48T02 */
		part->kick = M48T_KICK_IF_NEEDED;
	} else {
		/* An M48T58, an M48T08 or any other of their size */
		part->date_bl = true;
	}
}

static int m48t_legacy_part(struct m48t *m48t, unsigned int type, bool has_irq)
{
	const struct m48t_part *declared;
	int ret = 0;

	if (type >= ARRAY_SIZE(m48t_legacy_types))
		return dev_err_probe(m48t->dev, -EINVAL, "unknown type %d\n", type);

	declared = m48t_find_part(m48t_legacy_types[type]);
	if (m48t_part_param && *m48t_part_param)
		ret = m48t_use_named_part(m48t, declared->size);
	else
		m48t_guess_part(m48t, declared, has_irq);

	/* On a part without them, the alarm's addresses hold the end of a Sun's IDPROM. */
	if (!has_irq)
		m48t->part.alarm = false;
	/* Firmware and other systems would take BLE for part of the date. */
	if (m48t->part.battery == M48T_BATTERY_IN_DATE)
		m48t->part.battery = M48T_BATTERY_UNMONITORED;
	m48t->chip.part = &m48t->part;

	return ret;
}

static int m48t_legacy_years(struct m48t *m48t, const struct m48t59_plat_data *pdata)
{
	int yy_offset = m48t_legacy_yy_offset(pdata);

	if (m48t_base_year_param)
		return m48t_set_base_year(m48t, m48t_base_year_param, "base_year");
	if (yy_offset)
		return m48t_set_base_year(m48t, 1900 + yy_offset, "1900 + yy_offset");

	/* With no offset, rtc-m48t59 reads 70 as 1970 and an M48T59's 26 as 2026. */
	m48t->calendar.base_year = M48T_DEFAULT_BASE_YEAR;
	m48t->calendar.first_year = 1970;

	return 0;
}

static int m48t_legacy_bus(struct m48t *m48t, const struct m48t59_plat_data *pdata,
			   const struct resource *res)
{
	struct m48t_bus *bus = &m48t->chip.bus;
	/*
	 * When rtc-m48t59 binds to a chip in memory, it fills in "offset" and leaves
	 * accessors of its own behind. Those work only while it is bound.
	 */
	bool left_behind = res && pdata->offset;
	int ret;

	if (pdata->read_byte && pdata->write_byte && !left_behind) {
		bus->read_byte = pdata->read_byte;
		bus->write_byte = pdata->write_byte;
		return 0;
	}

	bus->base = pdata->ioaddr;
	if (bus->base)
		return 0;

	ret = m48t_check_window(m48t, res);
	if (ret)
		return ret;

	/* A parent device may have requested the window already. */
	bus->base = devm_ioremap(m48t->dev, res->start, resource_size(res));
	if (!bus->base) {
		dev_err(m48t->dev, "cannot map the window %pR\n", res);
		return -ENOMEM;
	}

	return 0;
}

static int m48t_legacy_init(struct m48t *m48t, const struct resource *res, bool has_irq)
{
	static const struct m48t59_plat_data defaults;
	const struct m48t59_plat_data *pdata = dev_get_platdata(m48t->dev) ?: &defaults;

	return m48t_legacy_part(m48t, pdata->type, has_irq) ?: m48t_legacy_years(m48t, pdata) ?:
	       m48t_legacy_bus(m48t, pdata, res);
}

static void m48t_set_range(struct m48t *m48t)
{
	struct m48t_calendar *calendar = &m48t->calendar;
	unsigned int first = calendar->first_year, last = first + 99;
	struct m48t_chip *chip = &m48t->chip;

	if (calendar->base_year % 4)
		dev_warn(m48t->dev,
			 "base year %u is not a multiple of 4, so the chip's leap years are off: set the clock after each February\n",
			 calendar->base_year);

	/* Firmware that counts from another year has no use for a century. */
	if (calendar->base_year == M48T_DEFAULT_BASE_YEAR)
		chip->century = chip->part->century;

	calendar->century_bits = chip->century == M48T_CENTURY_BITS;
	if (chip->century == M48T_CENTURY_BYTE || chip->century == M48T_CENTURY_IN_CTRL) {
		/* A century that was never written is taken for 20. */
		calendar->first_year = M48T_DEFAULT_BASE_YEAR;
		first = M48T_MIN_YEAR;
		last = M48T_MAX_YEAR;
	}

	m48t->rtc->range_min = mktime64(max(first, M48T_MIN_YEAR), 1, 1, 0, 0, 0);
	m48t->rtc->range_max = mktime64(min(last, M48T_MAX_YEAR), 12, 31, 23, 59, 59);
}

int m48t_board_init(struct m48t *m48t, bool has_irq)
{
	struct platform_device *pdev = to_platform_device(m48t->dev);
	const struct platform_device_id *id = platform_get_device_id(pdev);
	const struct resource *res = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	const char *name = id ? id->name : device_get_match_data(m48t->dev);
	int ret;

	if (!name)
		return dev_err_probe(m48t->dev, -ENODEV,
				     "the device names no part: check compatible\n");

	m48t->chip.bus.dev = m48t->dev;
	raw_spin_lock_init(&m48t->chip.bus.lock);
	m48t->chip.part = m48t_find_part(name);
	if (m48t->chip.part)
		ret = m48t_from_properties(m48t, res);
	else
		ret = m48t_legacy_init(m48t, res, has_irq);
	if (ret)
		return ret;

	m48t_set_range(m48t);

	return 0;
}
