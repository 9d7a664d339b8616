/* SPDX-License-Identifier: GPL-2.0-only */
/* A guest's way to the board's back door. */
#ifndef BOARDCTL_H
#define BOARDCTL_H

#include <err.h>
#include <fcntl.h>
#include <linux/types.h>
#include <sys/mman.h>

#include "../backdoor.h"

static inline __u8 *backdoor_map(unsigned int socket)
{
	int fd = open("/dev/mem", O_RDWR | O_SYNC);
	void *map = mmap(NULL, BOARD_BACKDOOR_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fd,
			 BOARD_BASE + BOARD_BACKDOOR + socket * BOARD_BACKDOOR_SIZE);

	if (map == MAP_FAILED)
		err(1, "/dev/mem");
	return map;
}

/* Atomic accesses are ones that the compiler will not merge, widen or drop. */
#define backdoor_load(ptr)		__atomic_load_n(ptr, __ATOMIC_RELAXED)
#define backdoor_store(ptr, val)	__atomic_store_n(ptr, val, __ATOMIC_RELAXED)

static inline __u32 *backdoor_control(__u8 *door, enum board_control control)
{
	return (__u32 *)(door + BOARD_CONTROLS) + control;
}

#endif
