// SPDX-License-Identifier: GPL-2.0-only
/*
 * A time that was found invalid stays so over a reboot, until somebody sets it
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

static void verdict_of_rubbish_that_counts_on(struct kunit *test)
{
	static const u8 rubbish[][2] = {
		{ CHIP_SEC, 0x7a }, { CHIP_MIN, 0x1f }, { CHIP_DATE, 0x00 }, { CHIP_MONTH, 0x00 },
	};
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rubbish); i++) {
		rig_renew(rig);
		rig_poke(rig, rubbish[i][0], rubbish[i][1]);
		rig_bind(rig);
		expect_invalid_after_a_reboot(rig, 15 * DAY_SECS * SECOND);
	}
}

/* Some parts load the registers when the power fails, and clear W. */
static void verdict_of_a_half_set_by_others(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_CONTROL, CHIP_W | rig_calibration(rig, 0));
	rig_bind(rig);
	expect_invalid_after_a_reboot(rig, 100 * SECOND);
}

static void verdict_of_a_false_leap_day(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", 1970));
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(2030, 2, 28, 23, 59, 58)), 0);
	rig_pass(rig, 5 * SECOND);
	expect_invalid_after_a_reboot(rig, DAY_SECS * SECOND);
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

/* The board's mistake must cost neither a byte of RAM nor a time that others can read. */
static void verdict_spares_a_misdeclared_chip(struct kunit *test)
{
	static const u8 controls[] = { 0x00, CHIP_W };
	struct rig *rig = rig_new(test, "ds1644");
	u8 ram[8] = { 0, 0x11, 0x7f, 0x33, 0x04, 0x00, 0x1f, 0x77 };
	unsigned int i;

	/* Its RAM is taken for the clock. */
	rig->name = "m48t08";
	for (i = 0; i < ARRAY_SIZE(controls); i++) {
		ram[0] = controls[i];
		memcpy(rig->chip.mem + 0x1ff8, ram, 8);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		KUNIT_EXPECT_MEMEQ(test, rig->chip.mem + 0x1ff8, ram, 8);
	}
	/* The rig objects to RAM being used like that. */
	rig->chip.violations = 0;

	/* A spare bit of its month is taken for rubbish. */
	rig->name = "m48t35";
	rig_poke(rig, CHIP_MONTH, 0x92);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_YEAR], 0x26);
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
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 5000);
}

static struct kunit_case verdict_cases[] = {
	RIG_CASE(verdict_of_a_stall, all),
	RIG_CASE(verdict_with_a_real_month, all),
	RIG_CASE(verdict_of_rubbish_that_counts_on, all),
	RIG_CASE(verdict_of_a_half_set_by_others, all),
	KUNIT_CASE(verdict_of_a_false_leap_day),
	RIG_CASE(verdict_of_a_set_that_a_stuck_bit_spoils, all),
	RIG_CASE(verdict_of_a_stop, all),
	KUNIT_CASE(verdict_spares_a_misdeclared_chip),
	RIG_CASE(verdict_over_a_sleep, all),
	{ }
};

RIG_SUITE(verdict);
