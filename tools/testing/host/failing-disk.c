// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into m48tctl, a disk whose renames fail: those whose number is a digit of $FAILING.
 * With $FAT set it has no hard links, as FAT has none.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typeof(link) __real_link, __wrap_link;
typeof(rename) __real_rename, __wrap_rename;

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
