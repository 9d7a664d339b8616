// SPDX-License-Identifier: GPL-2.0-only
/*
 * Backup images: the NVRAM's bytes from address 0, and nothing else
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sun.h"

static noreturn void wrong_size(const struct device *dev, const char *path,
				const struct image *image)
{
	size_t whole = dev->window, size;
	char backups[32] = "";
	int len = 0;

	/* No part of 2 KiB has 16 registers. */
	for (size = whole - MAX_REGISTERS; size < whole; size += 8)
		if (whole > 2048 || size >= dev->nvram_size)
			len += sprintf(backups + len, "%s%zu", len ? " or " : "", size);
	errx(1, "%s has %s; this %s takes %s (a backup) or %zu (a whole chip)", path,
	     size_in_words(image), dev->part->name, backups, whole);
}

/* A chip that is larger than its socket shows only its top. */
static void keep_the_top(const char *path, struct image *image, size_t hidden)
{
	printf("The socket shows only the top of this chip, so %s is used from 0x%04zx on.\n", path,
	       hidden);
	image->size -= hidden;
	memmove(image->byte, image->byte + hidden, image->size);
}

/*
 * Load a backup of any part with this one's window, or a dump of a whole chip, and cut
 * it to what fits. Returns false if bytes that may mean something were cut off.
 */
static bool load_to_fit(const struct device *dev, const char *path, struct image *image)
{
	size_t size = nvram_size(dev);
	bool blank = true;

	file_load(path, image, dev->window);
	if (image->size > dev->window && dump_chip_size(image) == dev->window) {
		printf("%s repeats every %zu bytes, so it is a dump of a chip of that size.\n",
		       path, dev->window);
		image->size = dev->window;
	}
	if (window_of_image(image->size) == dev->part->size && dev->part->size > dev->window)
		keep_the_top(path, image, dev->part->size - dev->window);
	if (window_of_image(image->size) != dev->window)
		wrong_size(dev, path, image);

	if (image->size < size)
		printf("%s is of a part with less RAM, and lacks bytes 0x%04zx to 0x%04zx.\n",
		       path, image->size, size - 1);
	/* The end of a whole chip is its clock, which is simply not used. */
	if (image->size > size && image->size != dev->window) {
		blank = all_are(image, size, 0x00) || all_are(image, size, 0xff);
		printf("Bytes 0x%04zx to 0x%04zx of %s have no place in this %s; they are %s.\n",
		       size, image->size - 1, path, dev->part->name, blank ? "blank" : "not blank");
	}
	fflush(stdout);

	if (image->size > size)
		image->size = size;
	return blank;
}

int image_backup(const struct device *dev, const struct options *opts)
{
	struct image image;

	nvram_read_twice(dev, &image);
	file_save(opts->file, &image, stdout);
	return 0;
}

/* The dump of a dead chip is the likeliest file to be restored, and may be rubbish. */
static void guard_what_the_chip_holds(const struct device *dev, const struct image *image,
				      const struct options *opts)
{
	size_t address = idprom_address(image);
	struct idprom old, new = idprom_at(image, address);
	int fd = nvram_open(dev, O_RDONLY);

	if (pread(fd, &old, sizeof(old), address) != sizeof(old))
		fail(dev->nvram, errno);
	close(fd);

	if (dump_failed_read(image))
		warn_and_ask(opts, "%s: %s", opts->file, dump_failed_read(image));
	if (memcmp(&old, &new, sizeof(old)))
		idprom_before_replacing(&old, opts, idprom_is_valid(&new) ?
					"the file's other one" : "the file's invalid one");
}

int image_restore(const struct device *dev, const struct options *opts)
{
	struct image image;
	int fd;

	if (!load_to_fit(dev, opts->file, &image) && !opts->force)
		errx(1, "nothing was written; --force restores the rest without them");
	nvram_need_writable(dev);
	/* A dry run is open to any user, who cannot read the NVRAM. */
	if (!opts->dry_run || !geteuid())
		guard_what_the_chip_holds(dev, &image, opts);
	if (opts->dry_run) {
		printf("Dry run: %s would fit; nothing was changed.\n", opts->file);
		return 0;
	}

	fd = nvram_open(dev, O_WRONLY);
	hold_signals(NULL);
	if (!write_all(fd, image.byte, image.size, "Writing the NVRAM"))
		fail("the NVRAM may be only partly restored", errno);
	close(fd);

	nvram_compare(dev, &image, "what was written");
	printf("Restored %zu bytes from %s and read them back.\n", image.size, opts->file);
	return 0;
}

int image_verify(const struct device *dev, const struct options *opts)
{
	struct image image;

	load_to_fit(dev, opts->file, &image);
	nvram_compare(dev, &image, opts->file);
	printf("All %zu bytes match %s.\n", image.size, opts->file);
	return 0;
}
