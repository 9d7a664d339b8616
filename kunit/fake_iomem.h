/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FAKE_IOMEM_H
#define FAKE_IOMEM_H

#include <kunit/test.h>
#include <linux/sizes.h>

#define FAKE_IOMEM_SIZE	SZ_1M

/* Zeroed memory that a driver can request and map at @address, until the test ends. */
u8 *fake_iomem(struct kunit *test, phys_addr_t *address);

#endif
