// SPDX-License-Identifier: GPL-2.0-only
/*
 * The list of parts, made into the two device tables
 */
#include <linux/module.h>
#include <linux/string.h>

#include "m48t.h"

#define M48T_SECOND_SOURCE M48T_PART
#define M48T_PART(id, of, ...) { \
	.name = #id, \
	.driver_data = (kernel_ulong_t)&(const struct m48t_part){ \
		.name = #id, .compatible = of, __VA_ARGS__ \
	}, \
},

const struct platform_device_id m48t_platform_ids[] = {
#include "part-list.h"
	/* Its platform data names the part. */
	{ .name = "rtc-m48t59" },
	{ }
};
MODULE_DEVICE_TABLE(platform, m48t_platform_ids);

#undef M48T_PART
#undef M48T_SECOND_SOURCE
#define M48T_SECOND_SOURCE(...)
#define M48T_PART(id, of, ...) { .compatible = of, .data = #id },

/* The data is the name of the part. */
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

/* By its name or its compatible; NULL if there is none. */
const struct m48t_part *m48t_find_part(const char *name)
{
	const struct m48t_part *part;
	unsigned int n;

	for (n = 0; (part = m48t_nth_part(n)); n++)
		if (!strcasecmp(name, part->name) || !strcasecmp(name, part->compatible))
			break;

	return part;
}
