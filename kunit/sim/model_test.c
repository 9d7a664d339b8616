// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model itself: tests that lean on it prove little unless it bites
 */
#include "rig.h"

static void model_records_violations(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig_write(rig, CHIP_MIN, 0x10);
	KUNIT_EXPECT_EQ(test, rig->chip.violations, 1);
	rig_write(rig, CHIP_CONTROL, CHIP_W);
	rig_write(rig, CHIP_MONTH, 0x12);
	KUNIT_EXPECT_EQ(test, rig->chip.violations, 1);
	rig_write(rig, CHIP_MONTH, 0x92);
	KUNIT_EXPECT_EQ(test, rig->chip.violations, 2);
	chip_read(&rig->chip, 8192);
	KUNIT_EXPECT_EQ(test, rig->chip.violations, 3);
	KUNIT_EXPECT_EQ(test, rig->chip.cycles, 5);
	rig->chip.violations = 0;
}

static void model_skips_updates_under_r(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t02");

	rig_write(rig, CHIP_CONTROL, CHIP_R);
	rig_pass(rig, 2500 * MS);
	rig_write(rig, CHIP_CONTROL, 0);
	rig_pass(rig, 400 * MS);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], 0x55);
	rig_pass(rig, 200 * MS);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], 0x58);
}

static void model_restarts_the_second_after_w(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t02");

	rig_pass(rig, 900 * MS);
	rig_write(rig, CHIP_CONTROL, CHIP_W);
	rig_write(rig, CHIP_CONTROL, 0);
	rig_pass(rig, 900 * MS);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], 0x55);
}

static void model_does_not_make_up_for_a_stall(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t02");

	rig_pass(rig, 100 * SECOND);
	rig->chip.crystal_dead = true;
	rig_write(rig, CHIP_CONTROL, CHIP_W);
	rig_write(rig, CHIP_SEC, 0x10);
	rig_write(rig, CHIP_CONTROL, 0);
	rig_pass(rig, 10 * SECOND);
	rig->chip.crystal_dead = false;
	rig_pass(rig, 1500 * MS);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], 0x11);
}

static void model_needs_its_kick(struct kunit *test)
{
	struct rig *rig = rig_new(test, "mk48t02");

	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig_write(rig, CHIP_CONTROL, CHIP_W);
	rig_write(rig, CHIP_SEC, 0);
	rig_write(rig, CHIP_CONTROL, 0);
	rig_pass(rig, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], 0);
}

static void write_seconds_under_w(struct rig *rig, u8 first, u8 second)
{
	rig_write(rig, CHIP_CONTROL, CHIP_W);
	rig_write(rig, CHIP_SEC, first);
	rig_write(rig, CHIP_SEC, second);
	rig_write(rig, CHIP_CONTROL, 0);
	rig_pass(rig, 10 * SECOND);
}

static void model_new_m48t08_needs_st_written(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig->regs[CHIP_SEC] = CHIP_ST;
	chip_make_new(&rig->chip);

	/* Neither the 1 that it came with will do, nor one that is gone before W is cleared. */
	rig_write(rig, CHIP_CONTROL, CHIP_W);
	rig_write(rig, CHIP_CONTROL, 0);
	write_seconds_under_w(rig, 0, 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], 0);
	write_seconds_under_w(rig, CHIP_ST, 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], 0);

	write_seconds_under_w(rig, CHIP_ST, CHIP_ST);
	write_seconds_under_w(rig, 0, 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], 0x09);
}

/* The data sheet's figures for one step: +10.7 and -5.35 seconds a month. */
static void model_calibrates(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t02");
	s64 month = 2629800 * SECOND;

	rig_poke_time(rig, mktime64(2026, 1, 1, 0, 0, 0));
	rig_poke(rig, CHIP_CONTROL, 0x21);
	rig_pass(rig, month);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_SEC, "\x10\x30\x10\x07\x31\x01\x26", 7);

	rig_poke_time(rig, mktime64(2026, 1, 1, 0, 0, 0));
	rig_poke(rig, CHIP_CONTROL, 0x01);
	rig_pass(rig, month);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_SEC, "\x54\x29\x10\x07\x31\x01\x26", 7);
}

static void model_of_the_later_dallas_parts(struct kunit *test)
{
	struct rig *rig = rig_new(test, "ds1553");

	/* R cleared 400 us before an update costs that update, and writes no century. */
	rig_write(rig, CHIP_CONTROL, CHIP_R);
	rig_pass(rig, SECOND - 400000);
	rig_write(rig, CHIP_CONTROL, 0x19);
	rig_pass(rig, 500 * MS);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_CONTROL, "\x20\x55", 2);
	rig_write(rig, CHIP_CONTROL, CHIP_W);
	rig_write(rig, CHIP_CONTROL, 0x19);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], 0x19);

	/* Reading the watchdog register feeds it. */
	rig_write(rig, CHIP_WATCHDOG, CHIP_WDS | 2 << 2 | 2);
	rig_pass(rig, 1500 * MS);
	chip_read(&rig->chip, chip_ram_size(rig->part) + CHIP_WATCHDOG);
	rig_pass(rig, 1500 * MS);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 0);
}

static void model_ds155x_keeps_w_or_not(struct kunit *test)
{
	struct rig *rig = rig_new(test, "ds1553");
	unsigned int falls;

	for (falls = 0; falls < 2; falls++) {
		rig->chip.w_falls_at_power_up = falls;
		rig_write(rig, CHIP_CONTROL, CHIP_W);
		chip_power(&rig->chip, false);
		KUNIT_EXPECT_TRUE(test, rig->regs[CHIP_CONTROL] & CHIP_W);
		rig_dip(rig, SECOND);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL] & CHIP_W, falls ? 0 : CHIP_W);
		KUNIT_EXPECT_EQ(test, rig->chip.loads, falls);
	}
}

static struct kunit_case model_cases[] = {
	KUNIT_CASE(model_ds155x_keeps_w_or_not),
	KUNIT_CASE(model_records_violations),
	KUNIT_CASE(model_skips_updates_under_r),
	KUNIT_CASE(model_restarts_the_second_after_w),
	KUNIT_CASE(model_does_not_make_up_for_a_stall),
	KUNIT_CASE(model_needs_its_kick),
	KUNIT_CASE(model_new_m48t08_needs_st_written),
	KUNIT_CASE(model_calibrates),
	KUNIT_CASE(model_of_the_later_dallas_parts),
	{ }
};

RIG_SUITE(model);
