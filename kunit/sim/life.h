/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the tests of seeded random lives share. Like the rig, there is one life at a time.
 */
#ifndef LIFE_H
#define LIFE_H

#include "rig.h"

/* Start the dice afresh, from the parameter "seed" and the rig's part. */
void life_seed(void);
/* A number from 0 to @sides - 1 */
unsigned int life_dice(unsigned int sides);

/* Say which step of which life comes now, for the message of a failure. */
__printf(1, 2) void life_is_at(const char *fmt, ...);
extern char life_where[];

#define LIFE_ASSERT_EQ(left, right) \
	KUNIT_ASSERT_EQ_MSG(the_rig->test, left, right, "%s", life_where)
#define LIFE_ASSERT(condition, fmt, ...) \
	KUNIT_ASSERT_TRUE_MSG(the_rig->test, condition, "%s: " fmt, life_where, ##__VA_ARGS__)

/* The kernel is gone, and so the driver is too, without a last word to the chip. */
void life_lose_the_kernel(void);
/* The kernel lets interrupts in before it resumes a device. */
void life_interrupt_before_resume(void);
/* The alarm that the driver has found and kept as it was bound, or 0. */
time64_t life_adopted_alarm(void);

#endif
