// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the driver finds out by itself, with nobody reading the clock, and what it remembers
 */
#include "rig.h"

static int count(struct rig *rig)
{
	return rig_show(rig, "time_lost_count");
}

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
	KUNIT_EXPECT_EQ(test, rig->writes + rig->messages + rig->slept + count(rig), 0);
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
	static const char * const stores[][2] = {
		{ "oscillator", "0" }, { "frequency_test", "1" },
	};
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stores); i++) {
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_store(rig, stores[i][0], stores[i][1]), 0);
		rig->writes = 0;
		rig->messages = 0;
		rig->slept = 0;
		rig_run(rig, 2 * HOUR);
		rig->chip.crystal_dead = true;
		rig_run(rig, 2 * HOUR);
		KUNIT_EXPECT_EQ(test, rig->writes + rig->messages + rig->slept, 0);
		KUNIT_EXPECT_EQ(test, rig_show(rig, stores[i][0]), i);
	}
}

/* The chip's bus may be gone by then. */
static void watch_ends_with_a_shutdown(struct kunit *test)
{
	enum { ALARM_IS_FAR, AFTER_A_DIP, ALARM_IS_DUE } when;
	struct rig *rig = rig_new(test, "m48t37");
	unsigned int cycles;

	rig->wired = true;
	for (when = ALARM_IS_FAR; when <= ALARM_IS_DUE; when++) {
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + DAY_SECS), 0);
		if (when == AFTER_A_DIP)
			rig_dip(rig, 50 * MS);
		if (when == ALARM_IS_DUE)
			rig_pass(rig, DAY_SECS * SECOND);

		rig_driver->shutdown(rig->pdev);
		cycles = rig->chip.cycles;
		rig_run(rig, 2 * HOUR);
		KUNIT_EXPECT_EQ_MSG(test, rig->chip.cycles, cycles, "case %d", when);
	}
}

static void pause_crystal(struct rig *rig, s64 ns)
{
	rig->chip.crystal_dead = true;
	rig_run(rig, ns);
	rig->chip.crystal_dead = false;
}

static void watch_logs_how_much_a_pause_has_lost(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	pause_crystal(rig, 600 * SECOND);
	rig_run(rig, 3 * HOUR);
	RIG_EXPECT_LOGGED(1, "the clock has lost 600 s");
	KUNIT_EXPECT_EQ(test, count(rig), 1);
	KUNIT_EXPECT_EQ(test, rig_read(rig), rig_true_time(rig) - 600);
	KUNIT_EXPECT_EQ(test, rig->time_writes + rig->chip.loads, 0);

	/* A program that polls the clock meets a set back too. */
	rig_poke_time(rig, rig_read(rig) - 30);
	rig_pass(rig, 100 * MS);
	KUNIT_EXPECT_GT(test, rig_read(rig), 0);
	RIG_EXPECT_LOGGED(2, "the clock has lost 3");
	KUNIT_EXPECT_EQ(test, count(rig), 2);
}

static void watch_counts_a_loss_of_the_whole_gap_once(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig_bind(rig);
	rig_pass(rig, 100 * SECOND);
	rig_poke_time(rig, RIG_TIME - 1);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	rig_run(rig, 2 * HOUR);
	KUNIT_EXPECT_EQ(test, count(rig), 1);
}

static void watch_count_outlasts_a_set(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_MONTH, 0x13);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, count(rig), 1);

	/* It is the same loss, however often it is met. */
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	rig_run(rig, 2 * HOUR);
	if (IS_ENABLED(CONFIG_PM_SLEEP))
		KUNIT_ASSERT_EQ(test, rig_suspend(rig) ?: rig_resume(rig), 0);
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_EQ(test, count(rig), 1);

	pause_crystal(rig, 2 * HOUR);
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_EQ(test, count(rig), 2);

	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_CLR), 0);
	KUNIT_EXPECT_EQ(test, count(rig), 0);
}

static void watch_count_leaves_out_the_users_stop(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_store(rig, "oscillator", "0"), 0);
	KUNIT_EXPECT_EQ(test, count(rig), 0);
	rig_power_cycle(rig, HOUR);
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_EQ(test, count(rig), 0);

	/* A flat battery or somebody else can set the stop bit too. */
	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig_run(rig, 2 * HOUR);
	KUNIT_EXPECT_EQ(test, count(rig), 1);
}

/* The crystal is 4% slow. */
static void watch_counts_a_slow_crystal_however_often_it_is_read(struct kunit *test)
{
	static const unsigned int every[] = { 1, 2, 10, 60, 600 };
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int i, seconds;

	for (i = 0; i < ARRAY_SIZE(every); i++) {
		rig_renew(rig);
		rig->chip.crystal_ppb = -40000000;
		rig_bind(rig);
		for (seconds = 0; seconds < 600; seconds += every[i]) {
			rig_run(rig, every[i] * SECOND);
			KUNIT_ASSERT_GT(test, rig_read(rig), 0);
		}

		/* It has lost 24 s, and each count stands for 3 s of its own. */
		KUNIT_EXPECT_GE_MSG(test, count(rig), 1, "every %u s", every[i]);
		KUNIT_EXPECT_LE_MSG(test, count(rig), 8, "every %u s", every[i]);
		if (every[i] < 3)
			KUNIT_EXPECT_EQ_MSG(test, rig->slept, 0, "a poller has missed a second");
	}
}

/* Neither gap between the readings shows the stall, but the two together do. */
static void watch_counts_a_stall_between_readings_once(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig_bind(rig);
	rig_pass(rig, 5900 * MS);
	KUNIT_ASSERT_EQ(test, rig_read(rig), RIG_TIME + 5);
	rig_pass(rig, 1100 * MS);
	rig->chip.crystal_dead = true;
	rig_pass(rig, 3500 * MS);
	rig_read(rig);
	rig_run(rig, 2 * HOUR);
	RIG_EXPECT_LOGGED(1, "the oscillator is not running");
	KUNIT_EXPECT_EQ(test, count(rig), 1);
}

static struct kunit_case watch_cases[] = {
	RIG_CASE(watch_writes_nothing_to_a_healthy_chip, all),
	RIG_CASE(watch_with_a_tick_at_each_cycle, all),
	RIG_CASE(watch_finds_a_stall, all),
	RIG_CASE(watch_leaves_a_stopped_clock_and_a_frequency_test, all),
	KUNIT_CASE(watch_ends_with_a_shutdown),
	RIG_CASE(watch_logs_how_much_a_pause_has_lost, all),
	KUNIT_CASE(watch_counts_a_loss_of_the_whole_gap_once),
	RIG_CASE(watch_count_outlasts_a_set, all),
	RIG_CASE(watch_count_leaves_out_the_users_stop, all),
	KUNIT_CASE(watch_counts_a_slow_crystal_however_often_it_is_read),
	KUNIT_CASE(watch_counts_a_stall_between_readings_once),
	{ }
};

RIG_SUITE(watch);
