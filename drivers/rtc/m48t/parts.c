// SPDX-License-Identifier: GPL-2.0-only
/*
 * The list of parts, made into their descriptions and the two device tables
 */
#include <linux/module.h>
#include <linux/string.h>

#include "m48t.h"

#define M48T_PART(vendor, ...)	M48T_SECOND_SOURCE(__VA_ARGS__)
#define M48T_SECOND_SOURCE(id, ...) \
	static const struct m48t_part m48t_part_##id = { .name = #id, __VA_ARGS__ };
#include "part-list.h"

#undef M48T_SECOND_SOURCE
#define M48T_SECOND_SOURCE(id, ...) \
	{ .name = #id, .driver_data = (kernel_ulong_t)&m48t_part_##id },

const struct platform_device_id m48t_platform_ids[] = {
#include "part-list.h"
	/* Its platform data names the part. */
	{ .name = "rtc-m48t59" },
	{ }
};
MODULE_DEVICE_TABLE(platform, m48t_platform_ids);

#undef M48T_PART
#undef M48T_SECOND_SOURCE
#define M48T_PART(vendor, id, ...) \
	{ .compatible = #vendor "," #id, .data = &m48t_part_##id },
#define M48T_SECOND_SOURCE(...)

const struct of_device_id m48t_of_ids[] = {
#include "part-list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, m48t_of_ids);

/* The parts in turn, from 0; NULL after the last. */
const struct m48t_part *m48t_nth_part(unsigned int n)
{
	return (const struct m48t_part *)m48t_platform_ids[n].driver_data;
}

const struct m48t_part *m48t_find_part(const char *name)
{
	unsigned int n = 0;

	while (m48t_nth_part(n) && strcasecmp(m48t_nth_part(n)->name, name))
		n++;

	return m48t_nth_part(n);
}
