// SPDX-License-Identifier: GPL-2.0-only
/*
 * After a probe or a resume, there is no time until the chip has been seen to tick
 */
#include "rig.h"

#define MONTH	(30 * DAY_SECS * SECOND)

/* Linux is away for @ns, and comes back by a probe or by a resume. Return how long that slept. */
static s64 come_back(struct rig *rig, bool resume, s64 ns)
{
	if (resume)
		KUNIT_ASSERT_EQ(rig->test, rig_suspend(rig), 0);
	else
		rig_unbind(rig);
	rig_pass(rig, ns);
	rig->asleep += ns;
	if (!resume) {
		rig_bind(rig);
		return rig->probe_slept;
	}

	rig->slept = 0;
	KUNIT_ASSERT_EQ(rig->test, rig_resume(rig), 0);

	return rig->slept;
}

static void tick_of_a_healthy_chip(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int resume, ms, cycles;
	s64 tick;

	rig->quick = true;
	rig_bind(rig);
	for (resume = 0; resume <= IS_ENABLED(CONFIG_PM_SLEEP); resume++) {
		for (ms = 0; ms < 1000; ms += 111) {
			tick = chip_next_tick(&rig->chip) + 11 * SECOND;
			KUNIT_EXPECT_LE(test, come_back(rig, resume, 10 * SECOND + ms * MS +
							chip_next_tick(&rig->chip) - rig->chip.now),
					(1015 - ms) * MS);
			KUNIT_EXPECT_GE(test, rig->chip.now, tick);

			rig->slept = 0;
			rig_pass(rig, 5 * ms * MS);
			cycles = rig->chip.cycles;
			KUNIT_EXPECT_EQ(test, rig_read(rig), rig_true_time(rig));
			KUNIT_EXPECT_LE(test, rig->chip.cycles - cycles,
					rig_cycles_for_a_read(rig, 5 * ms * MS));
			KUNIT_EXPECT_EQ(test, rig->slept, 0);
		}
	}
	KUNIT_EXPECT_EQ(test, rig->messages + rig->time_writes + rig->chip.loads, 0);
}

static void tick_never_comes(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int resume;

	for (resume = 0; resume <= IS_ENABLED(CONFIG_PM_SLEEP); resume++) {
		rig_renew(rig);
		rig_bind(rig);
		rig->chip.crystal_dead = true;
		come_back(rig, resume, MONTH);
		RIG_EXPECT_LOGGED(1, "time is invalid (the oscillator is not running)");
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	}
}

static void tick_is_not_awaited_from_a_bad_clock(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig->sets_system_clock = true;
	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->probe_slept + rig->slept, 0);

	rig_poke(rig, CHIP_SEC, 0x7a);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->probe_slept + rig->slept, 0);
}

static void tick_by_the_alarm_that_ends_a_sleep(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	KUNIT_EXPECT_EQ(test, come_back(rig, true, 100300 * MS), 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 100);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

/* The seconds are as they were before the sleep, and the CPU's clock has stood still. */
static void tick_by_an_interrupt_before_the_resume(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 60), 0);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	rig->asleep = 60 * SECOND;
	rig_pass(rig, rig->asleep);
	rig_interrupt(rig);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
	KUNIT_EXPECT_EQ(test, rig->slept, 0);
}

static void crystal_dies(void)
{
	the_rig->chip.crystal_dead = true;
}

/* The crystal dies in the alarm's second, and the system sleeps on. */
static void tick_by_an_alarm_of_long_ago(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	rig->event = crystal_dies;
	rig->event_at = rig->chip.now + 100300 * MS;
	come_back(rig, true, MONTH);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
}

static void tick_comes_after_dips_in_the_probe(struct kunit *test)
{
	/* How many, and how long each is in ms */
	static const unsigned int dips[][2] = { { 1, 50 }, { 1, 400 }, { 1, 4900 }, { 9, 20 } };
	struct rig *rig = rig_new(test, NULL);
	enum chip_bus bus;
	unsigned int i;

	rig->quick = true;
	for (i = 0; i < ARRAY_SIZE(dips); i++) {
		for (bus = 0; bus <= CHIP_BUS_PULLED_DOWN; bus++) {
			rig_renew(rig);
			rig->chip.bus = bus;
			rig_plan_dips(rig, dips[i][0], 90 * MS, dips[i][1] * MS);
			rig_bind(rig);
			KUNIT_EXPECT_EQ(test, rig->dips_left, 0);
			KUNIT_EXPECT_EQ(test, rig_read(rig), rig_true_time(rig));
			KUNIT_EXPECT_EQ(test, rig->messages + rig->time_writes, 0);
		}
	}
}

static void tick_is_not_awaited_for_ever_in_a_dip(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig_plan_dips(rig, 1, 90 * MS, HOUR);
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EIO);
	KUNIT_EXPECT_LT(test, rig->probe_slept, 5200 * MS);
	rig->event = NULL;
}

static struct kunit_case tick_cases[] = {
	RIG_CASE(tick_of_a_healthy_chip, all),
	RIG_CASE(tick_never_comes, all),
	KUNIT_CASE(tick_is_not_awaited_from_a_bad_clock),
	RIG_CASE(tick_by_the_alarm_that_ends_a_sleep, alarm),
	RIG_CASE(tick_by_an_interrupt_before_the_resume, alarm),
	RIG_CASE(tick_by_an_alarm_of_long_ago, alarm),
	RIG_CASE(tick_comes_after_dips_in_the_probe, all),
	KUNIT_CASE(tick_is_not_awaited_for_ever_in_a_dip),
	{ }
};

RIG_SUITE(tick);
