// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes to and from files, and replacing a file whole or not at all
 */
#include <dirent.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "m48tctl.h"

/* Add to an image until the file ends or there are @most bytes. @what names a slow pass. */
bool read_image(int fd, struct image *image, size_t most, const char *what)
{
	size_t room = image->size;
	ssize_t len = 1;

	for (; image->size < most && len; image->size += len) {
		show_pass(what, image->size, most);
		if (image->size == room) {
			room = 2 * room + MIN_CHIP_SIZE < most ? 2 * room + MIN_CHIP_SIZE : most;
			image->byte = reallocate(image->byte, room);
		}
		len = read(fd, image->byte + image->size, room - image->size);
		if (len < 0)
			return false;
	}
	show_pass(what, most, most);
	return true;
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

static bool file_holds(int fd, const struct image *image)
{
	struct image got = { };
	bool same;

	errno = EIO;
	same = read_image(fd, &got, image->size + 1, NULL) && got.size == image->size &&
	       !memcmp(got.byte, image->byte, image->size);
	free(got.byte);
	return same;
}

static bool write_and_read_back(int fd, const struct image *image)
{
	if (!write_all(fd, image->byte, image->size, NULL) || fsync(fd))
		return false;

	/* From the medium, if the file system will forget its copy */
	posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
	return !lseek(fd, 0, SEEK_SET) && file_holds(fd, image);
}

/* The highest N for which there is a file @target.N, or 0 */
static unsigned int highest_number(const char *target)
{
	const char *name = basename(strdupa(target));
	DIR *dir = opendir(dirname(strdupa(target)));
	unsigned long highest = 0, number;
	size_t len = strlen(name);
	struct dirent *entry;
	char *end;

	if (!dir)
		return 0;

	while ((entry = readdir(dir))) {
		if (strncmp(entry->d_name, name, len) || entry->d_name[len] != '.')
			continue;
		number = strtoul(entry->d_name + len + 1, &end, 10);
		if (!*end && number > highest && number < INT_MAX)
			highest = number;
	}
	closedir(dir);
	return highest;
}

/* Give what @target holds a second name, whose number is higher than that of any older file. */
static bool keep_earlier(const char *target, char kept[PATH_MAX + 16])
{
	unsigned int number = highest_number(target);
	struct stat st;

	do {
		snprintf(kept, PATH_MAX + 16, "%s.%u", target, ++number);
	} while (!lstat(kept, &st));

	/* FAT has no links. */
	return !link(target, kept) || (errno != EEXIST && !rename(target, kept));
}

/* Returns false if the file still has only the name @kept. */
static bool take_back_earlier(const char *target, const char *kept)
{
	if (access(target, F_OK))
		return !rename(kept, target);

	unlink(kept);
	return true;
}

static bool copy_owner_and_mode(const char *from, int fd)
{
	struct stat st;

	return !access(from, W_OK) && !stat(from, &st) &&
	       (!fchown(fd, st.st_uid, st.st_gid) || errno == EPERM) &&
	       (!fchmod(fd, st.st_mode & 0777) || errno == EPERM);
}

/* Through a temporary file. With @keep_old, a file that had other contents is kept. */
void file_replace(const char *path, const struct image *image, enum file_owner owner,
		  bool keep_old, FILE *messages)
{
	char target[PATH_MAX], temp[PATH_MAX + 8], kept[PATH_MAX + 16];
	sigset_t signals;
	struct stat st;
	bool ready;
	int fd;

	if (!realpath(path, target))
		snprintf(target, sizeof(target), "%s", path);
	if (!strcmp(path, "-") || (!stat(target, &st) && !S_ISREG(st.st_mode)))
		errx(1, "%s: an image goes to an ordinary file, where it can be read back", path);

	fd = open(target, O_RDONLY);
	keep_old &= fd < 0 ? errno != ENOENT : !file_holds(fd, image);
	close(fd);

	hold_signals(&signals);
	snprintf(temp, sizeof(temp), "%s.XXXXXX", target);
	fd = mkstemp(temp);
	if (fd < 0)
		err(1, "%s", path);
	ready = write_and_read_back(fd, image) &&
		(owner != OWNER_AS_BEFORE || copy_owner_and_mode(target, fd)) && !close(fd) &&
		(!keep_old || keep_earlier(target, kept));
	if (!ready || rename(temp, target)) {
		const char *reason = strerror(errno);

		if (ready && keep_old && !take_back_earlier(target, kept))
			warnx("%s: %s; the earlier file is now %s", path, reason, kept);
		else
			warnx("%s: %s; it is left as it was", path, reason);
		unlink(temp);
		exit(1);
	}

	/* The power is likely to be switched off next. */
	fd = open(dirname(temp), O_RDONLY);
	if (fd >= 0 && fsync(fd) && errno != EINVAL)
		err(1, "%s", path);
	close(fd);
	if (keep_old)
		fprintf(messages, "The earlier %s was different, and is kept as %s.\n", path, kept);
	sigprocmask(SIG_SETMASK, &signals, NULL);
}

void file_save(const char *path, const struct image *image, FILE *messages)
{
	file_replace(path, image, OWNER_ALONE, true, messages);
	fprintf(messages, "Saved %zu bytes to %s and read them back.\n", image->size, path);
}
