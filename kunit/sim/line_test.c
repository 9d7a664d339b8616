// SPDX-License-Identifier: GPL-2.0-only
/*
 * The interrupt line, while a chip that does not answer pulls it
 */
#include <linux/interrupt.h>

#include "rig.h"

/* The alarm goes off on the battery, and holds the pin. */
static void begin_long_dip(struct rig *rig)
{
	KUNIT_ASSERT_EQ(rig->test, rig_set_alarm(rig, rig_read(rig) + 2), 0);
	chip_power(&rig->chip, false);
	rig_run(rig, 2500 * MS);
	KUNIT_ASSERT_TRUE(rig->test, chip_irq(&rig->chip) && rig_line_is_masked(rig));
}

static void expect_line_works(struct rig *rig)
{
	KUNIT_EXPECT_FALSE(rig->test, rig_line_is_masked(rig));
	KUNIT_ASSERT_EQ(rig->test, rig_set_alarm(rig, rig_read(rig) + 2), 0);
	rig_pass(rig, 2 * SECOND);
	rig_interrupt(rig);
	KUNIT_EXPECT_EQ(rig->test, rig_alarms(rig), 1);
}

static void line_in_a_long_dip(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int cancelled;

	rig_share_irq(rig);
	rig->line_is_taken = true;
	for (rig->chip.bus = 0; rig->chip.bus <= CHIP_BUS_PULLED_DOWN; rig->chip.bus++) {
		for (cancelled = 0; cancelled < 2; cancelled++) {
			begin_long_dip(rig);
			/* The chip misses those writes, and 00 then passes for its idle flags. */
			if (cancelled)
				rtc_alarm_irq_enable(rig->rtc, 0);

			rig->other_interrupts = 0;
			rig_run(rig, 10 * SECOND);
			/* The other device gets its turn every 50 ms or so, and no storm. */
			KUNIT_EXPECT_GE(test, rig->other_interrupts, 150);
			KUNIT_EXPECT_LE(test, rig->other_interrupts, 250);

			chip_power(&rig->chip, true);
			rig_run(rig, 2 * SECOND);
			KUNIT_EXPECT_EQ(test, rig_alarms(rig), !cancelled);
			expect_line_works(rig);
		}
	}
}

static void line_is_not_masked_for_a_bad_byte(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int cycle;

	for (cycle = 1; cycle <= 12; cycle++) {
		rig->bad_byte = cycle % 2 ? 0xff : 0x26;
		rig->bad_at = rig->chip.cycles + (cycle + 1) / 2;
		rig_raise_irq(rig);
		KUNIT_EXPECT_FALSE_MSG(test, rig_line_is_masked(rig), "cycle %u", cycle);
	}
}

/* After a flat battery, or in the RAM of another part */
static void line_is_not_masked_for_registers_that_are_all_alike(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t59");
	unsigned int fill;

	rig->wired = true;
	for (fill = 0; fill <= 0xff; fill += 0x55) {
		rig_renew(rig);
		memset(rig->regs, fill, CHIP_REGS);
		chip_adopt(&rig->chip);
		rig->chip.crystal_dead = true;
		rig_bind(rig);
		rig_raise_irq(rig);
		KUNIT_EXPECT_FALSE_MSG(test, rig_line_is_masked(rig), "%#x", fill);
	}
}

static void line_is_masked_at_an_unbind(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int shared;

	for (shared = 0; shared < 2; shared++) {
		if (shared)
			rig_share_irq(rig);
		rig->line_is_taken = shared;
		begin_long_dip(rig);
		rig_unbind(rig);
		KUNIT_EXPECT_EQ(test, rig_line_is_masked(rig), !shared);

		rig_renew(rig);
		rig_bind(rig);
		expect_line_works(rig);
	}
}

/* The CPU is ready 200 ms before the chip whose alarm has woken it. */
static void line_wakes_the_cpu_before_the_chip(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	rig->chip.slow_to_recover = true;
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	chip_power(&rig->chip, false);
	rig_pass(rig, 100 * SECOND);
	chip_power(&rig->chip, true);

	rig_interrupt(rig);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	rig_run(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
	expect_line_works(rig);
}

/* The driver has left the watchdog's register alone so far, as it might have been RAM. */
static void line_is_pulled_by_firmware_that_started_the_clock(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	rig->regs[CHIP_WATCHDOG] = 1 << 2;
	rig_poke_time(rig, RIG_TIME);
	rig_pass(rig, SECOND);
	KUNIT_ASSERT_TRUE(test, chip_irq(&rig->chip));

	rig_interrupt(rig);
	KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip) || rig_line_is_masked(rig));
}

/* Nothing on a masked line could end the sleep. */
static void line_is_masked_at_a_suspend(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	begin_long_dip(rig);
	KUNIT_EXPECT_EQ(test, rig_suspend(rig), -EBUSY);
	KUNIT_EXPECT_FALSE(test, rig_line_wakes(rig));

	/* That is no reason if nobody wants the line to end it. */
	device_set_wakeup_enable(&rig->pdev->dev, false);
	KUNIT_EXPECT_EQ(test, rig_suspend(rig), 0);

	chip_power(&rig->chip, true);
	KUNIT_EXPECT_EQ(test, rig_resume(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);

	/* Nor is a mask that has outlived the dip. */
	device_set_wakeup_enable(&rig->pdev->dev, true);
	KUNIT_ASSERT_TRUE(test, rig_line_is_masked(rig));
	KUNIT_EXPECT_EQ(test, rig_suspend(rig), 0);
	KUNIT_EXPECT_FALSE(test, rig_line_is_masked(rig));
	KUNIT_EXPECT_EQ(test, rig_resume(rig), 0);
}

/* With no handler, the kernel would switch off a line that the chip goes on pulling. */
static void line_is_let_go_by_an_unbind_in_a_dip(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 2), 0);
	rig_plan_dips(rig, 1, 0, 7 * SECOND);
	rig_run(rig, 2500 * MS);
	KUNIT_ASSERT_TRUE(test, chip_irq(&rig->chip));

	rig_unbind(rig);
	rig_pass(rig, 10 * SECOND);
	KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip));
}

static struct kunit_case line_cases[] = {
	RIG_CASE(line_in_a_long_dip, alarm),
	RIG_CASE(line_is_not_masked_for_a_bad_byte, alarm),
	KUNIT_CASE(line_is_not_masked_for_registers_that_are_all_alike),
	RIG_CASE(line_is_masked_at_an_unbind, alarm),
	RIG_CASE(line_wakes_the_cpu_before_the_chip, alarm),
	RIG_CASE(line_is_pulled_by_firmware_that_started_the_clock, alarm),
	RIG_CASE(line_is_masked_at_a_suspend, alarm),
	RIG_CASE(line_is_let_go_by_an_unbind_in_a_dip, alarm),
	{ }
};

RIG_SUITE(line);
