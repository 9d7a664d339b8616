// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a programmer's dump is a dump of: how large a chip, and whether of any chip at all
 */
#include <string.h>

#include "m48tctl.h"

/* The chips have 2, 8, 32, 128 and 512 KiB. */
#define MIN_CHIP_SIZE	2048
#define NEXT_SIZE	4

/* From the IDPROM up. A dump that leaves out blank rows still has some of this. */
#define TOP_BYTES	40

static bool fits_a_chip_of(size_t size, uint64_t start, uint64_t end)
{
	return size && start / size == (end - 1) / size;
}

static bool reaches_the_top_of(size_t size, uint64_t start, uint64_t end)
{
	return fits_a_chip_of(size, start, end) && (end - 1) % size >= size - TOP_BYTES;
}

/* Whether the addresses are those of a dump, a backup or an IDPROM with both its ends. */
static bool is_whole(uint64_t start, uint64_t end)
{
	size_t length = end - start;

	if (is_bare_idprom(length))
		return !start;
	/* What looks like a backup but ends at a chip's top is a dump that lacks its first row. */
	return window_of_image(length) && (length % MIN_CHIP_SIZE == 0 || end % MIN_CHIP_SIZE);
}

/* The size of a chip whose top the addresses reach; from address 0, if there is such a chip. */
static size_t size_by_its_top(uint64_t start, uint64_t end)
{
	size_t size, found = 0;

	for (size = MIN_CHIP_SIZE; size <= MAX_CHIP_SIZE; size *= NEXT_SIZE)
		if (reaches_the_top_of(size, start, end) && (!found || end <= size))
			found = size;
	return found;
}

/*
 * A text file has bytes from @start up to @end, at any load address, and may leave out blank
 * rows at either end. Set the image's size and base by that. False if no chip fits.
 */
bool dump_place(struct image *image, uint64_t start, uint64_t end, size_t expected)
{
	uint64_t length = end - start;
	size_t size = expected;

	if (length > MAX_CHIP_SIZE)
		return false;

	if (!reaches_the_top_of(expected, start, end)) {
		if (is_whole(start, end)) {
			image->text.base = start;
			image->size = length;
			return true;
		}
		size = size_by_its_top(start, end);
	}

	/* The clock is blank, so nothing shows how large the chip is. */
	if (!size && fits_a_chip_of(expected, start, end))
		size = expected;
	if (!size)
		return false;

	image->text.base = start - start % size;
	length = end - image->text.base;
	/* A backup ends just short of the top. */
	image->size = window_of_image(length) == size ? length : size;
	return true;
}

bool all_are(const struct image *image, size_t from, unsigned char value)
{
	while (from < image->size && image->byte[from] == value)
		from++;
	return from == image->size;
}

/* The flags, the seconds and the minutes can change while the programmer reads. */
static bool repeats_every(const struct image *image, size_t size)
{
	size_t at, from_top;

	for (at = size; at < image->size; at++) {
		from_top = size - at % size;
		if (image->byte[at] != image->byte[at % size] && from_top != 16 && from_top != 7 &&
		    from_top != 6)
			return false;
	}
	return true;
}

/*
 * A programmer that is set to a larger part reads the chip several times over. Return the
 * size of the chip, which is that of the image unless it repeats.
 */
size_t dump_chip_size(const struct image *image)
{
	size_t size;

	for (size = MIN_CHIP_SIZE; size < image->size; size *= NEXT_SIZE)
		/* A file that is filled with one byte or a short pattern says nothing. */
		if (image->size % size == 0 && repeats_every(image, size) &&
		    memcmp(image->byte, image->byte + size / 2, size / 2))
			return size;
	return image->size;
}

/* Why a dump may be all ff, or NULL if it is not. */
const char *dump_failed_read(const struct image *image)
{
	if (!image->size || !all_are(image, 0, BLANK))
		return NULL;

	return "every byte is ff, so the read has probably failed. Check that the chip sits right\n"
	       "in the socket, and that the programmer is set to an NVRAM of its size. On an\n"
	       "M48T08, M48T18 or M48T58, pin 26 is a second chip enable and must be held high.";
}
