// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts, from the driver's own list
 */
#include <strings.h>

#include "m48tctl.h"

#define M48T_SECOND_SOURCE	M48T_PART
#define M48T_PART(id, of, ...)	{ .name = #id, .compatible = (of), __VA_ARGS__ },

const struct m48t_part parts[] = {
#include "../../drivers/rtc/m48t/part-list.h"
	{ }
};

const struct m48t_part *part_find(const char *name)
{
	const struct m48t_part *part;

	for (part = parts; part->name; part++)
		if (!strcasecmp(name, part->name) || !strcasecmp(name, part->compatible))
			return part;
	return NULL;
}

/*
 * The size of the sockets that give a backup or a dump of @size bytes, or 0 if none does.
 * A backup lacks 8 or 16 registers, whichever the part in the socket has.
 */
size_t window_of_image(size_t size)
{
	const struct m48t_part *part;

	for (part = parts; part->name; part++)
		if (size == part->size || size == part->size - 8 || size == part->size - 16)
			return part->size;
	return 0;
}
