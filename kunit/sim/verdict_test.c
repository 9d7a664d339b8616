// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stall, a stop and a failed set stay on record over a reboot, until the time is set
 */
#include "rig.h"

static void expect_invalid_after_a_reboot(struct rig *rig, s64 ns)
{
	KUNIT_ASSERT_EQ(rig->test, rig_read(rig), -EINVAL);
	rig->chip.crystal_dead = false;
	rig_power_cycle(rig, ns);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(rig->test, rig_read(rig), -EINVAL);
	KUNIT_EXPECT_EQ(rig->test, rig_ram_damage(rig, 0, 0), -1);
}

static void stall(struct rig *rig)
{
	rig_bind(rig);
	rig->chip.crystal_dead = true;
	rig_pass(rig, 10 * SECOND);
	KUNIT_ASSERT_EQ(rig->test, rig_read(rig), -EINVAL);
}

static void verdict_of_a_stall(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	u8 want[CHIP_REGS];

	rig_poke(rig, CHIP_CONTROL, rig_calibration(rig, 0x2b));
	memcpy(want, rig->regs, CHIP_REGS);
	want[CHIP_SEC] += RIG_PROBE_SECS;
	want[CHIP_MONTH] = 0x00;
	want[CHIP_YEAR] = 0xa0;
	stall(rig);

	/* Firmware finds a clock that is not stopped, and nothing else has changed. */
	KUNIT_EXPECT_MEMEQ(test, rig->regs, want, CHIP_REGS);
	expect_invalid_after_a_reboot(rig, 100 * SECOND);
	RIG_EXPECT_LOGGED(2, "found invalid earlier");

	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	rig_bind(rig);
	KUNIT_EXPECT_GE(test, rig_read(rig), RIG_TIME);
}

/* Release 1.2.0 left the month as it was. */
static void verdict_with_a_real_month(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_YEAR, 0xa0);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "found invalid earlier");
	expect_invalid_after_a_reboot(rig, 15 * DAY_SECS * SECOND);
}

/* Some parts load the registers when the power fails or returns, and clear W. */
static void verdict_of_a_half_set_by_others(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int at_power_up;

	for (at_power_up = 0; at_power_up < 2; at_power_up++) {
		rig_renew(rig);
		rig->chip.w_falls_at_power_up = at_power_up;
		rig_poke(rig, CHIP_CONTROL, CHIP_W | rig_calibration(rig, 0));
		rig_bind(rig);
		expect_invalid_after_a_reboot(rig, 100 * SECOND);
	}
}

static void verdict_of_a_set_that_a_stuck_bit_spoils(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	rig->chip.stuck_at = rig->part->size - CHIP_REGS + CHIP_HOUR;
	rig->chip.stuck_low = 0x10;
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), -EIO);
	expect_invalid_after_a_reboot(rig, 100 * SECOND);
}

/* Some firmware starts a clock that it finds stopped. */
static void verdict_of_a_stop(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_store(rig, "oscillator", "0"), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_MONTH, "\x00\xa0", 2);
	rig_poke(rig, CHIP_SEC, rig->regs[CHIP_SEC] & ~CHIP_ST);
	expect_invalid_after_a_reboot(rig, 100 * SECOND);
}

static void verdict_over_a_sleep(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	stall(rig);
	rig->chip.crystal_dead = false;
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	rig_pass(rig, 100 * SECOND);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);

	/* Another system sets the clock during a hibernation. */
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	rig_poke_time(rig, RIG_TIME + 5000);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 5000 + RIG_PROBE_SECS);
}

static struct kunit_case verdict_cases[] = {
	RIG_CASE(verdict_of_a_stall, all),
	RIG_CASE(verdict_with_a_real_month, all),
	RIG_CASE(verdict_of_a_half_set_by_others, all),
	RIG_CASE(verdict_of_a_set_that_a_stuck_bit_spoils, all),
	RIG_CASE(verdict_of_a_stop, all),
	RIG_CASE(verdict_over_a_sleep, all),
	{ }
};

RIG_SUITE(verdict);
