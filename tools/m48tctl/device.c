// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding the chip, and getting at it through sysfs and /dev
 */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "m48tctl.h"

#define CLASS	"/sys/class/rtc/"
#define PART_PARAMETER	"device/driver/module/parameters/part"

/* What the driver calls a chip of which neither the board nor its firmware says more. */
static const struct m48t_part unknown_part = {
	.name = "rtc-m48t59", M48T_KIB_REGS(8, 16), M48T_ST_CALIBRATION,
};

const char *explain(int error)
{
	if ((error == EACCES || error == EPERM) && geteuid())
		return "only root may do this";
	if (error == EBUSY)
		return "another program has it open";
	if (error == EINVAL)
		return "the chip has no valid time; see 'm48tctl status'";
	if (error == EIO)
		return "the chip does not answer; check its supply";
	return strerror(error);
}

noreturn void fail(const char *what, int error)
{
	errx(1, "%s: %s", what, explain(error));
}

/* Unless it is told otherwise, hwclock sets rtc0, which may be another clock. */
const char *how_to_set(const struct device *dev)
{
	static char advice[NAME_MAX + 128];
	bool is_first = !strcmp(dev->name, "rtc0");

	snprintf(advice, sizeof(advice),
		 "check that the system's date is right, then run 'hwclock --systohc%s%s'",
		 is_first ? "" : " --rtc /dev/", is_first ? "" : dev->name);
	return advice;
}

bool attr_find(const struct device *dev, const char *pattern, char *path)
{
	glob_t found;
	bool ok;

	snprintf(path, PATH_MAX, CLASS "%s/%s", dev->name, pattern);
	if (glob(path, 0, NULL, &found))
		return false;
	ok = realpath(found.gl_pathv[0], path);
	globfree(&found);
	return ok;
}

/* Returns 0 or an error number. */
int attr_read(const struct device *dev, const char *pattern, char *buf, size_t size)
{
	char path[PATH_MAX];
	ssize_t len;
	int fd, error;

	if (!attr_find(dev, pattern, path))
		*path = 0;
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return errno;
	len = UNINTERRUPTED(read(fd, buf, size - 1));
	error = len < 0 ? errno : 0;
	close(fd);
	if (!error) {
		buf[len] = 0;
		buf[strcspn(buf, "\n")] = 0;
	}
	return error;
}

int attr_read_long(const struct device *dev, const char *pattern, long long *val)
{
	char buf[32];
	int error = attr_read(dev, pattern, buf, sizeof(buf));

	if (!error)
		*val = strtoll(buf, NULL, 10);
	return error;
}

int attr_open(const struct device *dev, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), CLASS "%s/%s", dev->name, name);
	return open(path, flags);
}

/* Returns 0 or an error number. */
int attr_write(const struct device *dev, const char *name, long val)
{
	int error, fd = attr_open(dev, name, O_WRONLY);

	if (fd < 0)
		return errno;
	error = dprintf(fd, "%ld", val) < 0 ? errno : 0;
	close(fd);
	return error;
}

int rtc_open(const struct device *dev)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/dev/%s", dev->name);
	return open(path, O_RDONLY);
}

int rtc_call(int fd, unsigned long request, void *arg)
{
	return UNINTERRUPTED(ioctl(fd, request, arg));
}

static const struct m48t_part *identify(const struct device *dev)
{
	char path[PATH_MAX], name[32];

	if (!attr_find(dev, "device/driver", path) || strcmp(strrchr(path, '/'), "/rtc-m48t"))
		return NULL;
	if (attr_read(dev, "part", name, sizeof(name)))
		errx(1, "the rtc-m48t that is loaded is older than this tool; reload it or reboot");
	return part_find(name) ?: &unknown_part;
}

/* The board may have given it any name, so it is known by its parent. */
static void find_nvram(struct device *dev)
{
	char chip[PATH_MAX], path[PATH_MAX];
	glob_t found = { };
	struct stat st;
	size_t i;

	if (attr_find(dev, "device", chip))
		glob("/sys/bus/nvmem/devices/*/nvmem", 0, NULL, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		if (!realpath(found.gl_pathv[i], path) || stat(path, &st) ||
		    strcmp(dirname(dirname(path)), chip))
			continue;
		snprintf(dev->nvram, sizeof(dev->nvram), "%s", found.gl_pathv[i]);
		dev->nvram_size = st.st_size;
	}
	globfree(&found);
}

static bool probe(struct device *dev, const char *name)
{
	char path[PATH_MAX], named[32];

	*dev = (struct device){ };
	snprintf(dev->name, sizeof(dev->name), "%s%s", isdigit((unsigned char)*name) ? "rtc" : "",
		 name);
	dev->part = identify(dev);

	find_nvram(dev);
	dev->window = window_of_image(dev->nvram_size);
	dev->guessed = attr_find(dev, "device", path) && strstr(path, "/rtc-m48t59") &&
		       (attr_read(dev, PART_PARAMETER, named, sizeof(named)) || !part_find(named));
	return dev->part;
}

struct device *device_find_all(size_t *count)
{
	struct device *all;
	glob_t found = { };
	size_t i;

	glob(CLASS "rtc*", 0, NULL, &found);
	all = reallocate(NULL, found.gl_pathc * sizeof(*all));
	for (*count = 0, i = 0; i < found.gl_pathc; i++)
		*count += probe(&all[*count], found.gl_pathv[i] + strlen(CLASS));
	globfree(&found);
	return all;
}

void device_find(struct device *dev, const char *wanted)
{
	char path[PATH_MAX], names[256] = "";
	struct device *all;
	size_t i, count;

	if (wanted) {
		bool is_path = strchr(wanted, '/');

		if (is_path && !realpath(wanted, path))
			fail(wanted, errno);
		if (!probe(dev, is_path ? strrchr(path, '/') + 1 : wanted))
			errx(1, "%s is no chip of the rtc-m48t driver's", wanted);
		return;
	}

	all = device_find_all(&count);
	for (i = 0; i < count; i++)
		snprintf(names + strlen(names), sizeof(names) - strlen(names), "%s%.16s (%s)",
			 i ? ", " : "", all[i].name, all[i].part->name);

	if (!count)
		errx(1, NO_CHIP_FOUND);
	if (count > 1)
		errx(1, "there are several chips; pick one with --device: %s", names);
	*dev = *all;
	free(all);
}
