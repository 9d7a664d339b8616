// SPDX-License-Identifier: GPL-2.0-only
/*
 * Backup images: the NVRAM's bytes from address 0, and nothing else
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "m48tctl.h"

#define MAX_CHIP_SIZE	32768

struct image {
	/* One more than any chip, to tell when there is too much */
	unsigned char byte[MAX_CHIP_SIZE + 1];
};

/* Returns the bytes read, fewer only at the end of the file, or -1. */
static ssize_t read_all(int fd, struct image *image, size_t size)
{
	size_t done = 0;
	ssize_t len = 1;

	while (done < size && len > 0) {
		len = read(fd, image->byte + done, size - done);
		done += len > 0 ? len : 0;
	}
	return len < 0 ? -1 : (ssize_t)done;
}

static bool write_all(int fd, const struct image *image, size_t size)
{
	size_t done;
	ssize_t len;

	for (done = 0; done < size; done += len) {
		len = write(fd, image->byte + done, size - done);
		if (len <= 0)
			return false;
	}
	return true;
}

/* So that neither Ctrl-C nor a file size limit leaves a job half done. */
static void hold_signals(void)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
}

static size_t nvram_size(const struct device *dev)
{
	if (!dev->nvram_size || dev->nvram_size > MAX_CHIP_SIZE)
		errx(1, "no NVRAM: the kernel needs CONFIG_RTC_NVMEM and CONFIG_NVMEM_SYSFS");
	return dev->nvram_size;
}

static void read_chip(const struct device *dev, struct image *image)
{
	ssize_t size = nvram_size(dev);
	int fd = open(dev->nvram, O_RDONLY);

	if (fd < 0 || read_all(fd, image, size) != size)
		fail(dev->nvram, errno);
	close(fd);
}

/* A dump of the whole chip has the clock at its end, where it is simply not used. */
static void read_file(const struct device *dev, const char *path, struct image *image)
{
	size_t size = nvram_size(dev), whole = (size + 2047) / 2048 * 2048;
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : STDIN_FILENO;
	ssize_t len = fd < 0 ? -1 : read_all(fd, image, whole + 1);
	size_t got = len;

	if (len < 0)
		err(1, "%s", path);
	if (got != size && got != whole)
		errx(1, "%s has %s%zu bytes; this %s takes %zu (a backup) or %zu (a whole chip)",
		     path, got > whole ? "more than " : "", got > whole ? whole : got,
		     dev->part->name, size, whole);
	close(fd);
}

static void compare(const struct device *dev, const struct image *want, const char *what)
{
	size_t i, first = 0, count = 0;
	struct image got;

	read_chip(dev, &got);
	for (i = 0; i < dev->nvram_size; i++)
		if (got.byte[i] != want->byte[i] && !count++)
			first = i;
	if (count)
		errx(1, "the NVRAM differs from %s in %zu of %zu bytes, first at 0x%04zx",
		     what, count, dev->nvram_size, first);
}

static bool write_file(int fd, const struct image *image, size_t size)
{
	struct image back;

	if (!write_all(fd, image, size) || fsync(fd))
		return false;

	/* From the medium, if the file system will forget its copy */
	posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
	errno = EIO;
	return !lseek(fd, 0, SEEK_SET) && read_all(fd, &back, size + 1) == (ssize_t)size &&
	       !memcmp(back.byte, image->byte, size);
}

int image_backup(const struct device *dev, const char *path)
{
	char real[PATH_MAX], temp[PATH_MAX + 8];
	const char *target = realpath(path, real) ?: path;
	struct image image;
	struct stat st;
	int fd, error;

	if (!strcmp(path, "-") || (!stat(target, &st) && !S_ISREG(st.st_mode)))
		errx(1, "%s: a backup goes to an ordinary file, where it can be read back", path);

	read_chip(dev, &image);
	compare(dev, &image, "its first reading");

	hold_signals();
	snprintf(temp, sizeof(temp), "%s.XXXXXX", target);
	fd = mkstemp(temp);
	if (fd < 0)
		err(1, "%s", path);
	if (!write_file(fd, &image, dev->nvram_size) || close(fd) || rename(temp, target)) {
		error = errno;
		unlink(temp);
		errx(1, "%s: %s; it is left as it was", path, strerror(error));
	}

	/* The power is likely to be switched off next. */
	fd = open(dirname(temp), O_RDONLY);
	if (fd >= 0 && fsync(fd) && errno != EINVAL)
		err(1, "%s", path);

	printf("Saved %zu bytes to %s and read them back.\n", dev->nvram_size, path);
	return 0;
}

int image_restore(const struct device *dev, const char *path, bool dry_run)
{
	struct image image;
	struct stat st;
	int fd;

	read_file(dev, path, &image);
	if (!stat(dev->nvram, &st) && !(st.st_mode & 0200))
		errx(1, "the board declares this NVRAM read-only");
	if (dry_run) {
		printf("Dry run: %s would fit; nothing was changed.\n", path);
		return 0;
	}

	fd = open(dev->nvram, O_WRONLY);
	if (fd < 0)
		fail(dev->nvram, errno);
	hold_signals();
	if (!write_all(fd, &image, dev->nvram_size))
		fail("the NVRAM may be only partly restored", errno);
	close(fd);

	compare(dev, &image, "what was written");
	printf("Restored %zu bytes from %s and read them back.\n", dev->nvram_size, path);
	return 0;
}

int image_verify(const struct device *dev, const char *path)
{
	struct image image;

	read_file(dev, path, &image);
	compare(dev, &image, path);
	printf("All %zu bytes match %s.\n", dev->nvram_size, path);
	return 0;
}
