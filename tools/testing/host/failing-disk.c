// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into m48tctl, a disk whose renames fail: those whose number is a digit of $FAILING.
 * With $FAT set it has no hard links, as FAT has none.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

int __real_link(const char *from, const char *to);
int __real_rename(const char *from, const char *to);
int __wrap_link(const char *from, const char *to);
int __wrap_rename(const char *from, const char *to);

int __wrap_link(const char *from, const char *to)
{
	errno = EPERM;
	return getenv("FAT") ? -1 : __real_link(from, to);
}

int __wrap_rename(const char *from, const char *to)
{
	static char number = '0';

	errno = EIO;
	return strchr(getenv("FAILING"), ++number) ? -1 : __real_rename(from, to);
}
