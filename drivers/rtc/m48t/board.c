// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the board says about the chip: the part, its window and its years
 */
#include <linux/minmax.h>
#include <linux/property.h>

#include "compat.h"
#include "m48t.h"

#define M48T_MAX_SHIFT		3
/* The RTC core has no earlier dates, and the chips take 2100 for a leap year. */
#define M48T_MIN_YEAR		1970U
#define M48T_MAX_YEAR		2099U

static int m48t_check_window(struct m48t *m48t, const struct resource *res)
{
	unsigned int needed = ((m48t->chip.part->size - 1) << m48t->chip.bus.shift) + 1;

	if (!res)
		return dev_err_probe(m48t->dev, -EINVAL, "no memory window given\n");

	if (resource_size(res) < needed)
		return dev_err_probe(m48t->dev, -EINVAL,
				     "window is %llu bytes but the part needs %u: check reg, reg-shift and compatible\n",
				     (u64)resource_size(res), needed);

	return 0;
}

static int m48t_from_properties(struct m48t *m48t, const struct resource *res)
{
	struct device *dev = m48t->dev;
	int ret;

	device_property_read_u32(dev, "reg-shift", &m48t->chip.bus.shift);
	if (m48t->chip.bus.shift > M48T_MAX_SHIFT)
		return dev_err_probe(dev, -EINVAL, "reg-shift is %u, not 0 to %u\n",
				     m48t->chip.bus.shift, M48T_MAX_SHIFT);

	m48t->base_year = M48T_DEFAULT_BASE_YEAR;
	device_property_read_u32(dev, "st,base-year", &m48t->base_year);
	if (m48t->base_year < 1900 || m48t->base_year > M48T_MAX_YEAR)
		return dev_err_probe(dev, -EINVAL, "st,base-year is %u, not 1900 to %u\n",
				     m48t->base_year, M48T_MAX_YEAR);

	m48t->first_year = m48t->base_year;

	ret = m48t_check_window(m48t, res);
	if (ret)
		return ret;

	return m48t_bus_claim(&m48t->chip.bus, res);
}

/* A device that board code declared for rtc-m48t59. */
static int m48t_from_platform_data(struct m48t *m48t, const struct resource *res, bool has_irq)
{
	static const char * const types[] = {
		[M48T59RTC_TYPE_M48T02] = "m48t02",
		[M48T59RTC_TYPE_M48T08] = "m48t08",
		[M48T59RTC_TYPE_M48T59] = "m48t59",
	};
	static const struct m48t59_plat_data defaults;
	const struct m48t59_plat_data *pdata = dev_get_platdata(m48t->dev) ?: &defaults;
	int yy_offset = m48t_legacy_yy_offset(pdata);
	int ret;

	if (pdata->type < 0 || pdata->type >= ARRAY_SIZE(types))
		return dev_err_probe(m48t->dev, -EINVAL, "unknown type %d\n", pdata->type);

	m48t->part = *m48t_find_part(types[pdata->type]);
	m48t->chip.part = &m48t->part;
	/* sparc64 calls every chip an M48T59, even an M48T08. */
	if (m48t->part.alarm && !has_irq) {
		m48t->part.battery = M48T_BATTERY_UNMONITORED;
		m48t->part.ft_needs_w = true;
		m48t->part.ft_pin = false;
		m48t->part.alarm = false;
	}

	/* With no offset, rtc-m48t59 reads 70 as 1970 and an M48T59's 26 as 2026. */
	m48t->base_year = yy_offset ? 1900 + yy_offset : M48T_DEFAULT_BASE_YEAR;
	m48t->first_year = yy_offset ? m48t->base_year : M48T_MIN_YEAR;

	if (pdata->read_byte && pdata->write_byte) {
		m48t->chip.bus.read_byte = pdata->read_byte;
		m48t->chip.bus.write_byte = pdata->write_byte;
	}

	m48t->chip.bus.base = pdata->ioaddr;
	if (m48t->chip.bus.base || (m48t->chip.bus.read_byte && !res))
		return 0;

	if (!m48t->chip.bus.read_byte) {
		ret = m48t_check_window(m48t, res);
		if (ret)
			return ret;
	}

	return m48t_bus_map(&m48t->chip.bus, res);
}

static void m48t_set_range(struct m48t *m48t)
{
	enum m48t_century kind = m48t->chip.part->century;
	unsigned int first = m48t->first_year, last = first + 99;

	if (m48t->base_year % 4)
		dev_warn(m48t->dev,
			 "base year %u is not a multiple of 4, so the chip's leap years are off: set the clock after each February\n",
			 m48t->base_year);

	/* Firmware that counts from another year has no use for a century. */
	m48t->chip.century = m48t->base_year == M48T_DEFAULT_BASE_YEAR &&
			     (kind == M48T_CENTURY_BYTE || kind == M48T_CENTURY_IN_CTRL);
	if (m48t->chip.century) {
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
	int ret;

	m48t->chip.bus.dev = m48t->dev;
	m48t->chip.part = id ? (const void *)id->driver_data : device_get_match_data(m48t->dev);
	if (m48t->chip.part)
		ret = m48t_from_properties(m48t, res);
	else
		ret = id ? m48t_from_platform_data(m48t, res, has_irq) : -ENODEV;
	if (ret)
		return ret;

	m48t_set_range(m48t);

	return 0;
}
