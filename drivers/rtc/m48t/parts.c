// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts, and the names that they go by
 */
#include <linux/module.h>
#include <linux/rtc/m48t59.h>
#include <linux/sizes.h>

#include "m48t.h"

enum {
	M48T02,
	MK48T02,
	M48T08,
	M48T35,
	M48T37,
	M48T58,
	M48T59,
	M48T08_OR_59,
	DS1642,
	DS1643,
};

static const struct m48t_part m48t_parts[] = {
	[M48T02] = {
		.size = SZ_2K, .ram_size = SZ_2K - 8,
		.faster_ppb = 4068, .slower_ppb = 2034,
		.bok = true,
	},
	[MK48T02] = {
		.size = SZ_2K, .ram_size = SZ_2K - 8,
		.faster_ppb = 2034, .slower_ppb = 2034,
		.bok = true, .kick_start = true, .ft_needs_w = true,
	},
	[M48T08] = {
		.size = SZ_8K, .ram_size = SZ_8K - 8,
		.faster_ppb = 4068, .slower_ppb = 2034,
		.power_fail = true, .ft_needs_w = true,
	},
	[M48T35] = {
		.size = SZ_32K, .ram_size = SZ_32K - 8,
		.faster_ppb = 4068, .slower_ppb = 2034,
		.century_bits = true, .ft_needs_w = true,
	},
	[M48T37] = {
		.size = SZ_32K, .ram_size = SZ_32K - 16,
		.faster_ppb = 4068, .slower_ppb = 2034,
		.century_byte = true, .ft_pin = true, .alarm = true,
	},
	[M48T58] = {
		.size = SZ_8K, .ram_size = SZ_8K - 8,
		.faster_ppb = 4068, .slower_ppb = 2034,
		.century_bits = true, .date_bl = true, .ft_needs_w = true, .ft_pin = true,
	},
	[M48T59] = {
		.size = SZ_8K, .ram_size = SZ_8K - 16,
		.faster_ppb = 4068, .slower_ppb = 2034,
		.century_bits = true, .ft_pin = true, .alarm = true,
	},
	[M48T08_OR_59] = {
		.size = SZ_8K, .ram_size = SZ_8K - 16,
		.faster_ppb = 4068, .slower_ppb = 2034,
		.century_bits = true, .ft_needs_w = true,
	},
	[DS1642] = {
		.size = SZ_2K, .ram_size = SZ_2K - 8,
		.spare_bits = true, .ft_needs_w = true,
	},
	[DS1643] = {
		.size = SZ_8K, .ram_size = SZ_8K - 8,
		.spare_bits = true, .ft_needs_w = true,
	},
};

const struct of_device_id m48t_of_ids[] = {
	{ .compatible = "dallas,ds1642", .data = &m48t_parts[DS1642] },
	{ .compatible = "dallas,ds1643", .data = &m48t_parts[DS1643] },
	{ .compatible = "st,m48t02", .data = &m48t_parts[M48T02] },
	{ .compatible = "st,m48t08", .data = &m48t_parts[M48T08] },
	{ .compatible = "st,m48t12", .data = &m48t_parts[M48T02] },
	{ .compatible = "st,m48t18", .data = &m48t_parts[M48T08] },
	{ .compatible = "st,m48t35", .data = &m48t_parts[M48T35] },
	{ .compatible = "st,m48t37", .data = &m48t_parts[M48T37] },
	{ .compatible = "st,m48t58", .data = &m48t_parts[M48T58] },
	{ .compatible = "st,m48t59", .data = &m48t_parts[M48T59] },
	{ .compatible = "st,mk48t02", .data = &m48t_parts[MK48T02] },
	{ .compatible = "st,mk48t12", .data = &m48t_parts[MK48T02] },
	{ }
};
MODULE_DEVICE_TABLE(of, m48t_of_ids);

#define M48T_ID(id, part) \
	{ .name = id, .driver_data = (kernel_ulong_t)&m48t_parts[part] }

const struct platform_device_id m48t_platform_ids[] = {
	M48T_ID("ds1642", DS1642),
	M48T_ID("ds1643", DS1643),
	M48T_ID("m48t02", M48T02),
	M48T_ID("m48t08", M48T08),
	M48T_ID("m48t12", M48T02),
	M48T_ID("m48t18", M48T08),
	M48T_ID("m48t35", M48T35),
	M48T_ID("m48t37", M48T37),
	M48T_ID("m48t58", M48T58),
	M48T_ID("m48t59", M48T59),
	M48T_ID("mk48t02", MK48T02),
	M48T_ID("mk48t12", MK48T02),
	M48T_ID("vs1643", DS1643),
	/* Its platform data names the part. */
	{ .name = "rtc-m48t59" },
	{ }
};
MODULE_DEVICE_TABLE(platform, m48t_platform_ids);

const struct m48t_part *m48t_legacy_part(int type, bool has_irq)
{
	switch (type) {
	case M48T59RTC_TYPE_M48T02:
		return &m48t_parts[M48T02];
	case M48T59RTC_TYPE_M48T08:
		return &m48t_parts[M48T08];
	case M48T59RTC_TYPE_M48T59:
		/*
		 * sparc64 calls every chip an M48T59, but on an M48T08 the
		 * alarm and watchdog addresses hold the end of the IDPROM.
		 */
		return &m48t_parts[has_irq ? M48T59 : M48T08_OR_59];
	default:
		return NULL;
	}
}
