// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded in the guest. Debian's hwclock quits unless its audit socket opens or
 * is refused in this way, and a kernel with sockets takes a fifth longer to build.
 */
#include <errno.h>

int audit_open(void)
{
	errno = EPROTONOSUPPORT;
	return -1;
}
