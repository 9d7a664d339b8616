// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the driver finds out by itself, with nobody reading the clock, and what it remembers
 */
#include "rig.h"

#define HOUR	(3600 * SECOND)

static void watch_writes_nothing_to_a_healthy_chip(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycles;

	rig->chip.crystal_ppb = -300000;
	rig_bind(rig);
	rig->writes = 0;
	cycles = rig->chip.cycles;
	rig_run(rig, 50 * HOUR);
	if (IS_ENABLED(CONFIG_PM_SLEEP))
		KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	else
		rig_driver->shutdown(rig->pdev);

	KUNIT_EXPECT_GT(test, rig->chip.cycles, cycles + 50);
	KUNIT_EXPECT_EQ(test, rig->writes + rig->messages + rig->slept, 0);
}

/* The look does without R, so the update to a new year can fall in the middle of it. */
static void watch_with_a_tick_at_each_cycle(struct kunit *test)
{
	time64_t midnight = mktime64(2040, 1, 1, 0, 0, 0);
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle;

	rig->quick = true;
	for (cycle = 1; cycle < 40; cycle++) {
		rig_renew(rig);
		rig_poke_time(rig, midnight - 1 - RIG_PROBE_SECS - 100);
		rig_bind(rig);
		rig_pass(rig, 100 * SECOND);
		rig->writes = 0;
		rig->tick_at = rig->chip.cycles + cycle;
		rig_driver->shutdown(rig->pdev);
		KUNIT_EXPECT_EQ_MSG(test, rig->writes + rig->messages, 0, "cycle %u", cycle);
	}
}

static void watch_finds_a_stall(struct kunit *test)
{
	enum { HOURLY, AT_SHUTDOWN, AT_SUSPEND } when;
	struct rig *rig = rig_new(test, NULL);

	for (when = HOURLY; when <= AT_SHUTDOWN + IS_ENABLED(CONFIG_PM_SLEEP); when++) {
		rig_renew(rig);
		rig_bind(rig);
		/* After so long with no look, a minute would pass for drift. */
		rig_run(rig, 100 * HOUR + 59 * 60 * SECOND);
		rig->chip.crystal_dead = true;
		rig_run(rig, 50 * SECOND);
		KUNIT_ASSERT_EQ(test, rig->messages, 0);

		if (when == HOURLY)
			rig_run(rig, 20 * SECOND);
		else if (when == AT_SHUTDOWN)
			rig_driver->shutdown(rig->pdev);
		else
			KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
		RIG_EXPECT_LOGGED(1, "the oscillator is not running");

		/* The crystal runs again by the next boot, which could not have known. */
		rig->chip.crystal_dead = false;
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	}
}

static void watch_leaves_a_stopped_clock_and_a_frequency_test(struct kunit *test)
{
	static const char * const stores[][2] = { { "oscillator", "0" }, { "frequency_test", "1" } };
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stores); i++) {
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_store(rig, stores[i][0], stores[i][1]), 0);
		rig->writes = 0;
		rig->messages = 0;
		rig->slept = 0;
		rig_run(rig, 3 * HOUR);
		KUNIT_EXPECT_EQ(test, rig->writes + rig->messages + rig->slept, 0);
		KUNIT_EXPECT_EQ(test, rig_show(rig, stores[i][0]), i);
	}
}

static struct kunit_case watch_cases[] = {
	RIG_CASE(watch_writes_nothing_to_a_healthy_chip, all),
	RIG_CASE(watch_with_a_tick_at_each_cycle, all),
	RIG_CASE(watch_finds_a_stall, all),
	RIG_CASE(watch_leaves_a_stopped_clock_and_a_frequency_test, all),
	{ }
};

RIG_SUITE(watch);
