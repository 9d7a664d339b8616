// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's NVRAM, through its nvmem file
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "m48tctl.h"

#define MAX_READINGS	5

size_t nvram_size(const struct device *dev)
{
	if (!dev->nvram_size || dev->nvram_size > MAX_CHIP_SIZE)
		errx(1, "no NVRAM: the kernel needs CONFIG_RTC_NVMEM and CONFIG_NVMEM_SYSFS");
	return dev->nvram_size;
}

void nvram_need_writable(const struct device *dev)
{
	struct stat st;

	nvram_size(dev);
	if (!stat(dev->nvram, &st) && !(st.st_mode & 0200))
		errx(1, "the board declares this NVRAM read-only");
}

int nvram_open(const struct device *dev, int flags)
{
	int fd = open(dev->nvram, flags);

	if (fd < 0)
		fail(dev->nvram, errno);
	return fd;
}

struct image nvram_read(const struct device *dev)
{
	size_t size = nvram_size(dev);
	int fd = nvram_open(dev, O_RDONLY);
	struct image image = { };

	if (!read_image(fd, &image, size, "Reading the NVRAM") || image.size != size)
		fail(dev->nvram, errno);
	close(fd);
	return image;
}

/* Exits unless the NVRAM starts with @want. */
void nvram_compare(const struct device *dev, const struct image *want, const char *what)
{
	size_t i, first = 0, count = 0;
	struct image got = nvram_read(dev);

	for (i = 0; i < want->size; i++)
		if (got.byte[i] != want->byte[i] && !count++)
			first = i;
	if (count)
		errx(1, "the NVRAM differs from %s in %zu of %zu bytes, first at 0x%04zx",
		     what, count, want->size, first);
	free(got.byte);
}

/* For a copy that may be the only one: two readings in a row must agree. */
struct image nvram_read_twice(const struct device *dev)
{
	struct image last = nvram_read(dev), image;
	int readings;
	bool agree;

	for (readings = 2; readings <= MAX_READINGS; readings++, last = image) {
		image = nvram_read(dev);
		agree = !memcmp(image.byte, last.byte, image.size);
		free(last.byte);
		if (agree)
			return image;
	}
	errx(1, "nothing was saved, as no two readings of the NVRAM agreed: %s",
	     "either another program keeps writing to it, or the chip or its bus is faulty");
}
