/* SPDX-License-Identifier: GPL-2.0-only */
/* The dice of the seeded tests */
#ifndef PICK_H
#define PICK_H

#include <stdlib.h>

static inline unsigned int pick(unsigned int count)
{
	return random() % count;
}

#define PICK_ONE(...) ({					\
	static const char * const all[] = { __VA_ARGS__ };	\
	all[pick(ARRAY_SIZE(all))];				\
})

#endif
