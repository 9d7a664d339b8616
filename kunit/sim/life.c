// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the tests of seeded random lives share
 */
#include <linux/prandom.h>

#include "life.h"

static struct rnd_state life_rnd;
char life_where[96];

void life_seed(void)
{
	prandom_seed_state(&life_rnd, rig_seed + (the_rig->part - chip_parts));
}

unsigned int life_dice(unsigned int sides)
{
	return prandom_u32_state(&life_rnd) % sides;
}

void life_is_at(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(life_where, sizeof(life_where), fmt, args);
	va_end(args);
}

/* The rig has to unbind the driver, so whatever that does to the chip is undone. */
void life_lose_the_kernel(void)
{
	struct rig *rig = the_rig;
	rig_hook_t event = xchg(&rig->event, NULL);
	struct chip chip = rig->chip;
	u8 regs[CHIP_REGS];

	LIFE_ASSERT_EQ(chip.violations, 0);
	memcpy(regs, rig->regs, sizeof(regs));
	rig_unbind(rig);
	memcpy(rig->regs, regs, sizeof(regs));
	rig->chip = chip;
	rig->event = event;
}

void life_interrupt_before_resume(void)
{
	the_rig->awaits_resume = true;
	rig_interrupt(the_rig);
	the_rig->awaits_resume = false;
}

time64_t life_adopted_alarm(void)
{
	struct rtc_wkalrm alarm = { };

	rtc_read_alarm(the_rig->rtc, &alarm);

	return alarm.enabled ? rtc_tm_to_time64(&alarm.time) : 0;
}
