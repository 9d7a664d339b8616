// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes in memory
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "m48tctl.h"

void *reallocate(void *old, size_t size)
{
	void *new = realloc(old, size ?: 1);

	if (!new)
		err(1, NULL);
	return new;
}

struct image image_filled(size_t size, unsigned char value)
{
	return (struct image){ memset(reallocate(NULL, size), value, size), size };
}

bool all_are(const struct image *image, size_t from, unsigned char value)
{
	while (from < image->size && image->byte[from] == value)
		from++;
	return from == image->size;
}

bool is_blank(const struct image *image, size_t from)
{
	return all_are(image, from, 0x00) || all_are(image, from, 0xff);
}
