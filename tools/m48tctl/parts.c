// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts, from the driver's own list
 */
#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

/* The part whose name starts @word, and is not followed by another digit. */
static const struct m48t_part *part_at(const char *word)
{
	const struct m48t_part *part;
	size_t len;

	for (part = parts; part->name; part++) {
		len = strlen(part->name);
		if (!strncasecmp(word, part->name, len) && !isdigit((unsigned char)word[len]))
			return part;
	}
	return NULL;
}

/* Sun gives every part Mostek's prefix MK, and people leave out the prefix altogether. */
static const struct m48t_part *part_with_st_prefix(const char *word)
{
	char name[16];

	snprintf(name, sizeof(name), "m%.14s", word + (strncasecmp(word, "mk", 2) ? 0 : 2));
	return part_at(name);
}

/* As printed on the chip, with or without maker, supply, speed and package. Exits if unknown. */
const struct m48t_part *part_as_typed(const char *text)
{
	const struct m48t_part *part = NULL;
	const char *at;

	for (at = text; at && *at && !part; at++)
		if (at == text || !isalnum((unsigned char)at[-1]))
			part = part_at(at) ?: part_with_st_prefix(at);
	if (part)
		return part;

	if (text)
		warnx("'%s' is an unknown part. The parts are:", text);
	else
		warnx("this needs --part, as a file does not name its chip. The parts are:");
	for (part = parts; part->name; part++)
		fprintf(stderr, "%s%c", part->name, part[1].name ? ' ' : '\n');
	exit(EXIT_USAGE);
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

/* The number in one of the clock's registers, or -1 if the byte is not two decimal digits. */
int from_bcd(unsigned char val)
{
	return (val & 0x0f) > 9 || val > 0x99 ? -1 : (val >> 4) * 10 + (val & 0x0f);
}

/* What a person must be told along with this state of the part's battery; "" for most. */
const char *battery_caveat(const struct m48t_part *part, const char *state)
{
	if (part->battery != M48T_BATTERY_BLOCKS_WRITE || strcmp(state, "ok"))
		return "";
	return ", but only if this boot made the first write since power-up";
}
