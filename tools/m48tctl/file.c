// SPDX-License-Identifier: GPL-2.0-only
/*
 * Image files: reading one, and replacing one whole or not at all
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

/* The largest chip in UTF-16, with one byte to a record */
#define MAX_TEXT_SIZE	(20 * 1024 * 1024)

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

/* The image holds the start of the file, and @fd has the rest. */
static void load_text(const char *path, int fd, struct image *image, size_t expected)
{
	unsigned char *text = malloc(MAX_TEXT_SIZE);
	char error[MAX_ERROR];
	size_t i, left_out = 0;
	ssize_t rest;

	if (!text)
		err(1, "%s", path);
	memcpy(text, image->byte, image->size);
	rest = read_all(fd, text + image->size, MAX_TEXT_SIZE - image->size, NULL);
	if (rest < 0)
		err(1, "%s", path);
	if (image->size + rest == MAX_TEXT_SIZE)
		errx(1, "%s has %d MiB of text or more, which is too much for any chip", path,
		     MAX_TEXT_SIZE >> 20);
	if (!records_read(text, image->size + rest, expected, image, error))
		errx(1, "%s, %s", path, error);
	free(text);

	for (i = 0; i < image->size; i++)
		left_out += !image->listed[i];
	if (left_out)
		warnx("%s leaves out %zu of %zu bytes; they are taken as ff", path, left_out,
		      image->size);
}

/*
 * Load raw bytes, Intel HEX or S-records; "-" is standard input. @expected is the chip's size,
 * or 0 if that is not known. Raw bytes too many for any chip come back one byte too long.
 */
void file_load(const char *path, struct image *image, size_t expected)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : STDIN_FILENO;

	if (fd < 0 || !read_image(fd, image, sizeof(image->byte), NULL))
		err(1, "%s", path);
	image->text.format = RAW;
	if (records_recognise(image->byte, image->size))
		load_text(path, fd, image, expected);
	close(fd);
}

/* For a refusal. */
const char *size_in_words(const struct image *image)
{
	static char words[48];

	if (image->size > MAX_CHIP_SIZE)
		snprintf(words, sizeof(words), "more than %d bytes", MAX_CHIP_SIZE);
	else
		snprintf(words, sizeof(words), "%zu bytes", image->size);
	return words;
}

static bool file_holds(int fd, const unsigned char *bytes, size_t size)
{
	unsigned char *got = malloc(size + 1);
	bool same;

	errno = EIO;
	same = got && read_all(fd, got, size + 1, NULL) == (ssize_t)size &&
	       !memcmp(got, bytes, size);
	free(got);
	return same;
}

static bool write_and_read_back(int fd, const unsigned char *bytes, size_t size)
{
	if (!write_all(fd, bytes, size, NULL) || fsync(fd))
		return false;

	/* From the medium, if the file system will forget its copy */
	posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
	return !lseek(fd, 0, SEEK_SET) && file_holds(fd, bytes, size);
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

static void prepare(struct replacement *r, const char *path, const void *bytes, size_t size)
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
	if (!write_and_read_back(r->fd, bytes, size))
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

	prepare(&r, path, image->byte, image->size);
	old = open(r.target, O_RDONLY);
	if (old < 0 ? errno != ENOENT : !file_holds(old, image->byte, image->size))
		if (!keep_earlier(r.target, kept))
			abandon(&r);
	close(old);
	finish(&r);

	fprintf(messages, "Saved %zu bytes to %s and read them back.\n", image->size, path);
	if (*kept)
		fprintf(messages, "The earlier %s was different, and is kept as %s.\n", path, kept);
}

/* New contents for a file that is there, with its format, owner and mode. */
void file_update(const char *path, const struct image *image)
{
	struct replacement r;
	struct stat st;
	size_t size;
	char *text;
	FILE *out;

	if (image->text.format == RAW) {
		prepare(&r, path, image->byte, image->size);
	} else {
		out = open_memstream(&text, &size);
		if (!out)
			err(1, "%s", path);
		records_write(image, out);
		if (fclose(out))
			err(1, "%s", path);
		prepare(&r, path, text, size);
		free(text);
	}

	if (access(r.target, W_OK) || stat(r.target, &st) ||
	    (fchown(r.fd, st.st_uid, st.st_gid) && errno != EPERM) ||
	    (fchmod(r.fd, st.st_mode & 0777) && errno != EPERM))
		abandon(&r);
	finish(&r);
}
