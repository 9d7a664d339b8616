// SPDX-License-Identifier: GPL-2.0-only
/*
 * Image files: reading one, and replacing one whole or not at all
 */
#include <ctype.h>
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

/* Up to @size bytes, fewer only at the end of the file; or -1. @what names a slow pass. */
ssize_t read_all(int fd, unsigned char *bytes, size_t size, const char *what)
{
	ssize_t len = 1;
	size_t done;

	for (done = 0; done < size && len; done += len) {
		show_pass(what, done, size);
		len = read(fd, bytes + done, size - done);
		if (len < 0)
			return -1;
	}
	show_pass(what, size, size);
	return done;
}

bool write_all(int fd, const unsigned char *bytes, size_t size, const char *what)
{
	size_t done;
	ssize_t len;

	for (done = 0; done < size; done += len) {
		show_pass(what, done, size);
		len = write(fd, bytes + done, size - done);
		if (len <= 0)
			return false;
	}
	show_pass(what, size, size);
	return true;
}

bool read_image(int fd, struct image *image, size_t size, const char *what)
{
	ssize_t len = read_all(fd, image->byte, size, what);

	image->size = len < 0 ? 0 : len;
	return len >= 0;
}

/* The mark that starts each line, if this is a programmer's text format; otherwise 0. */
static int record_mark(const struct image *image)
{
	/* Byte-order marks and the DOS end of file. strchr() finds UTF-16's zeros too. */
	static const char filler[] = " \t\r\n\x1a\xef\xbb\xbf\xfe\xff";
	size_t i, digits = 0;
	int c, mark = 0;

	for (i = 0; i < image->size; i++) {
		c = image->byte[i];
		if (strchr(filler, c))
			continue;
		if (!mark && (c == ':' || c == 'S'))
			mark = c;
		else if (mark && isxdigit(c))
			digits++;
		else if (c != mark)
			return 0;
	}
	/* An image may hold a few such characters, but is not made of them. */
	return digits >= 9 && digits > image->size / 4 ? mark : 0;
}

/* "-" is standard input. A file that is too long for any chip comes back one byte too long. */
void file_load(const char *path, struct image *image)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : STDIN_FILENO;
	int mark;

	if (fd < 0 || !read_image(fd, image, sizeof(image->byte), NULL))
		err(1, "%s", path);
	close(fd);

	mark = record_mark(image);
	if (mark)
		errx(1, "%s is %s, not a raw image; convert it with\n  objcopy -I %s %s %s %s.bin",
		     path, mark == ':' ? "Intel HEX" : "Motorola S-records",
		     mark == ':' ? "ihex" : "srec", "-O binary --gap-fill 0xff", path, path);
}

static bool file_holds(int fd, const struct image *image)
{
	struct image got;

	errno = EIO;
	return read_image(fd, &got, sizeof(got.byte), NULL) && got.size == image->size &&
	       !memcmp(got.byte, image->byte, got.size);
}

static bool write_and_read_back(int fd, const struct image *image)
{
	if (!write_all(fd, image->byte, image->size, NULL) || fsync(fd))
		return false;

	/* From the medium, if the file system will forget its copy */
	posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
	return !lseek(fd, 0, SEEK_SET) && file_holds(fd, image);
}

/* Give what @target holds a second name, with the first number that is free. */
static bool keep_earlier(const char *target, char kept[PATH_MAX + 16])
{
	unsigned int number = 0;
	struct stat st;

	do {
		snprintf(kept, PATH_MAX + 16, "%s.%u", target, ++number);
	} while (!lstat(kept, &st));

	/* FAT has no links. */
	return !link(target, kept) || (errno != EEXIST && !rename(target, kept));
}

/* The steps of a replacement, from a new temporary file to the rename. */
struct replacement {
	const char *path;
	char target[PATH_MAX], temp[PATH_MAX + 8];
	sigset_t signals;
	int fd;
};

static noreturn void abandon(const struct replacement *r)
{
	int error = errno;

	unlink(r->temp);
	errx(1, "%s: %s; it is left as it was", r->path, strerror(error));
}

static void prepare(struct replacement *r, const char *path, const struct image *image)
{
	struct stat st;

	r->path = path;
	if (!realpath(path, r->target))
		snprintf(r->target, sizeof(r->target), "%s", path);
	if (!strcmp(path, "-") || (!stat(r->target, &st) && !S_ISREG(st.st_mode)))
		errx(1, "%s: an image goes to an ordinary file, where it can be read back", path);

	hold_signals(&r->signals);
	snprintf(r->temp, sizeof(r->temp), "%s.XXXXXX", r->target);
	r->fd = mkstemp(r->temp);
	if (r->fd < 0)
		err(1, "%s", path);
	if (!write_and_read_back(r->fd, image))
		abandon(r);
}

static void finish(struct replacement *r)
{
	int dir;

	if (close(r->fd) || rename(r->temp, r->target))
		abandon(r);

	/* The power is likely to be switched off next. */
	dir = open(dirname(r->temp), O_RDONLY);
	if (dir >= 0 && fsync(dir) && errno != EINVAL)
		err(1, "%s", r->path);
	close(dir);
	sigprocmask(SIG_SETMASK, &r->signals, NULL);
}

/* A new file for its owner alone. One that is there with other contents is kept. */
void file_save(const char *path, const struct image *image, FILE *messages)
{
	char kept[PATH_MAX + 16] = "";
	struct replacement r;
	int old;

	prepare(&r, path, image);
	old = open(r.target, O_RDONLY);
	if (old < 0 ? errno != ENOENT : !file_holds(old, image))
		if (!keep_earlier(r.target, kept))
			abandon(&r);
	close(old);
	finish(&r);

	if (*kept)
		fprintf(messages, "The earlier %s was different, and is kept as %s.\n", path, kept);
}

/* New contents for a file that is there, with its owner and mode. */
void file_update(const char *path, const struct image *image)
{
	struct replacement r;
	struct stat st;

	prepare(&r, path, image);
	if (access(r.target, W_OK) || stat(r.target, &st) ||
	    (fchown(r.fd, st.st_uid, st.st_gid) && errno != EPERM) ||
	    (fchmod(r.fd, st.st_mode & 0777) && errno != EPERM))
		abandon(&r);
	finish(&r);
}
