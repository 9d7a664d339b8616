// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the board says about the chip: the part, its window and its years
 */
#include <linux/minmax.h>
#include <linux/property.h>

#include "m48t.h"

#define M48T_MAX_SHIFT		3
/* The RTC core has no earlier dates, and the chips take 2100 for a leap year. */
#define M48T_MIN_YEAR		1970U
#define M48T_MAX_YEAR		2099U

int m48t_check_window(struct m48t *m48t, const struct resource *res)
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

int m48t_set_base_year(struct m48t *m48t, u32 year, const char *source)
{
	if (year < 1900 || year > M48T_MAX_YEAR)
		return dev_err_probe(m48t->dev, -EINVAL, "%s is %u, not 1900 to %u\n",
				     source, year, M48T_MAX_YEAR);

	m48t->base_year = year;
	m48t->first_year = year;

	return 0;
}

static int m48t_from_properties(struct m48t *m48t, const struct resource *res)
{
	struct device *dev = m48t->dev;
	u32 base_year = M48T_DEFAULT_BASE_YEAR;

	device_property_read_u32(dev, "reg-shift", &m48t->chip.bus.shift);
	if (m48t->chip.bus.shift > M48T_MAX_SHIFT)
		return dev_err_probe(dev, -EINVAL, "reg-shift is %u, not 0 to %u\n",
				     m48t->chip.bus.shift, M48T_MAX_SHIFT);

	device_property_read_u32(dev, "st,base-year", &base_year);

	return m48t_set_base_year(m48t, base_year, "st,base-year") ?:
	       m48t_check_window(m48t, res) ?: m48t_bus_claim(&m48t->chip.bus, res);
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
	const char *name = id ? id->name : device_get_match_data(m48t->dev);
	int ret;

	if (!name)
		return -ENODEV;

	m48t->chip.bus.dev = m48t->dev;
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
