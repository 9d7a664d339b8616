// SPDX-License-Identifier: GPL-2.0-only
/*
 * Calibration and the frequency test
 */
#include <linux/interrupt.h>
#include <linux/irq.h>

#include "rig.h"

static long faster_step(struct rig *rig)
{
	return rig->part->kick ? 2034 : 4068;
}

static void calibration_all_codes(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int code;
	long offset;

	rig_bind(rig);
	for (code = 0; code < 64; code++) {
		rig->regs[CHIP_CONTROL] = code;
		KUNIT_ASSERT_EQ(test, rig_read_offset(rig, &offset), 0);
		KUNIT_EXPECT_EQ(test, offset,
				code < 32 ? 2034L * code : faster_step(rig) * (32L - code));

		rig->regs[CHIP_CONTROL] = code ^ 0x3f;
		KUNIT_ASSERT_EQ(test, rig_set_offset(rig, offset), 0);
		/* Plus and minus zero are one offset. */
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], code == 32 ? 0 : code);
	}
	KUNIT_EXPECT_EQ(test, rig->chip.loads, 0);
}

static u8 code_for(struct rig *rig, long offset)
{
	KUNIT_EXPECT_EQ(rig->test, rig_set_offset(rig, offset), 0);

	return rig->regs[CHIP_CONTROL];
}

static void calibration_examples_and_limits(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	long step = faster_step(rig);
	const long beyond[] = { 31 * 2034 + 1017, -31 * step - step / 2, LONG_MAX, LONG_MIN };
	unsigned int i;

	rig_bind(rig);
	/* The data sheets' worked examples */
	KUNIT_EXPECT_EQ(test, code_for(rig, 20000), 0x0a);
	KUNIT_EXPECT_EQ(test, code_for(rig, 10000), 0x05);

	KUNIT_EXPECT_EQ(test, code_for(rig, 1016), 0x00);
	KUNIT_EXPECT_EQ(test, code_for(rig, 1018), 0x01);
	KUNIT_EXPECT_EQ(test, code_for(rig, -step / 2 + 1), 0x00);
	KUNIT_EXPECT_EQ(test, code_for(rig, -step / 2 - 1), 0x21);
	KUNIT_EXPECT_EQ(test, code_for(rig, beyond[0] - 1), 0x1f);
	KUNIT_EXPECT_EQ(test, code_for(rig, beyond[1] + 1), 0x3f);

	for (i = 0; i < ARRAY_SIZE(beyond); i++)
		KUNIT_EXPECT_EQ(test, rig_set_offset(rig, beyond[i]), -ERANGE);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], 0x3f);
}

/* A DS1742 that is declared as an M48T02 has its century there. */
static void calibration_puts_back_the_zero_that_it_found(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t02");

	rig_poke(rig, CHIP_CONTROL, 0x20);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, code_for(rig, 20000), 0x0a);
	KUNIT_EXPECT_EQ(test, code_for(rig, 0), 0x20);
}

static void calibration_for_a_month(struct kunit *test)
{
	/* 675 calibration cycles of 64 minutes */
	const int month = 30 * DAY_SECS;
	struct rig *rig = rig_new(test, NULL);
	s64 error, allowed;
	int ppm;

	rig->quick = true;
	for (ppm = -35; ppm <= 35; ppm += 5) {
		if (ppm % 35 && !rig_exhaustive)
			continue;

		rig_renew(rig);
		rig->chip.crystal_ppb = ppm * 1000;
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set_offset(rig, ppm * 1000), 0);
		rig_pass(rig, month * SECOND);

		/* Judged at the last tick, to see fractions of a second. */
		error = (rig_read(rig) - RIG_TIME + 100) * SECOND - rig->chip.second_began;
		allowed = (s64)month * (ppm < 0 ? faster_step(rig) : 2034) / 2;
		KUNIT_EXPECT_LE_MSG(test, abs(error), allowed, "at %d ppm", ppm);
	}
}

static void calibration_only_where_there_is_some(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	int want = rig->part->split ? 0 : -ENOENT;
	long offset;

	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, test_bit(RTC_FEATURE_CORRECTION, rig->rtc->features), !want);
	KUNIT_EXPECT_EQ(test, rig_read_offset(rig, &offset), want);
	KUNIT_EXPECT_EQ(test, rig_set_offset(rig, 4068), want);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], rig_calibration(rig, 2));
}

static void frequency_test_costs_no_time(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int i, j;
	u8 day;

	rig->wired = true;
	rig_bind(rig);
	for (i = 0; i < 4; i++) {
		KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
		rig_poke_time(rig, RIG_TIME);
		rig->regs[CHIP_DAY] |= rig->part->ceb ? 0x30 : 0;
		rig_run(rig, 5 * SECOND);
		day = rig->regs[CHIP_DAY];
		rig->chip.loads = 0;

		KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
		KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
		KUNIT_EXPECT_TRUE(test, rig->chip.ft);
		KUNIT_EXPECT_EQ(test, rig_show(rig, "frequency_test"), 1);
		KUNIT_EXPECT_EQ(test, rig_read(rig) == -EINVAL, !rig->part->ft_pin);
		for (j = 0; j < 5 + i; j++)
			rig_run(rig, 333 * MS);

		KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "0"), 0);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DAY], day);
		KUNIT_EXPECT_EQ(test, rig->chip.loads, rig->part->free_st_ft ? 0 : 2);
		KUNIT_EXPECT_EQ(test, rig_read(rig) - RIG_TIME,
				(rig->chip.count[CHIP_SEC] >> 4) * 10 +
				(rig->chip.count[CHIP_SEC] & 15) + 4);

		rig_run(rig, rig->chip.oscillates_at + 20 * SECOND + 30 * MS - rig->chip.now);
		KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 20);
	}
	KUNIT_EXPECT_EQ(test, rig->interrupts, 0);
}

static void frequency_test_ends(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_FALSE(test, rig->chip.ft);
	KUNIT_EXPECT_EQ(test, rig_show(rig, "frequency_test"), 0);

	KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
	rig_driver->shutdown(rig->pdev);
	KUNIT_EXPECT_FALSE(test, rig->chip.ft);

	KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
	rig_unbind(rig);
	KUNIT_EXPECT_FALSE(test, rig->chip.ft);

	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "1"), -EINVAL);
}

static void frequency_test_outlasts_what_does_not_end_it(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
	if (rig->wdd)
		KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig->chip.selectable_at = rig->chip.now + MS;
	KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "0"), rig->wdd ? -EBUSY : -EIO);
	rig_pass(rig, MS);
	KUNIT_EXPECT_TRUE(test, rig->chip.ft);
	KUNIT_EXPECT_EQ(test, rig_show(rig, "frequency_test"), 1);
}

static void frequency_test_shares_the_pin(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	rig_bind(rig);

	KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 5), 0);
	KUNIT_EXPECT_FALSE(test, rig->chip.ft);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "1"), -EBUSY);
	rig_run(rig, 6 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);

	KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "1"), -EBUSY);
	rig_run(rig, 100 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->restarts, 1);
}

static void frequency_test_on_a_shared_line(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_bind(rig);
	rig_share_irq(rig);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "1"), -EBUSY);
	KUNIT_EXPECT_FALSE(test, rig->chip.ft);
	rig_raise_irq(rig);
	KUNIT_EXPECT_EQ(test, rig->other_interrupts, 1);

	/* The alarm still has its handler. */
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 5), 0);
	rig_run(rig, 6 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);

	free_irq(rig->irq, rig);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
}

static void frequency_test_loses_the_interrupt(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);

	/* Nothing that needs the interrupt is accepted until it can be had again. */
	irq_set_status_flags(rig->irq, IRQ_NOREQUEST);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "0"), -EINVAL);
	KUNIT_EXPECT_FALSE(test, rig->chip.ft);
	KUNIT_EXPECT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 5), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->wdd->ops->start(rig->wdd), -EINVAL);

	irq_clear_status_flags(rig->irq, IRQ_NOREQUEST);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 5), 0);
	rig_run(rig, 6 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

static struct kunit_case calibration_cases[] = {
	RIG_CASE(calibration_all_codes, calibrated),
	RIG_CASE(calibration_examples_and_limits, calibrated),
	KUNIT_CASE(calibration_puts_back_the_zero_that_it_found),
	RIG_SLOW_CASE(calibration_for_a_month, calibrated),
	RIG_CASE(calibration_only_where_there_is_some, all),
	RIG_CASE(frequency_test_costs_no_time, all),
	RIG_CASE(frequency_test_ends, all),
	RIG_CASE(frequency_test_outlasts_what_does_not_end_it, all),
	RIG_CASE(frequency_test_shares_the_pin, alarm),
	RIG_CASE(frequency_test_on_a_shared_line, alarm),
	RIG_CASE(frequency_test_loses_the_interrupt, alarm),
	{ }
};

RIG_SUITE(calibration);
