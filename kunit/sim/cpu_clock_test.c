// SPDX-License-Identifier: GPL-2.0-only
/*
 * A healthy chip beside a CPU whose clock is wrong, as when a device tree has the wrong timebase
 */
#include "rig.h"

static const int speeds[] = { 25, 90, 110, 300, 400 };

static void renew_at_speed(struct rig *rig, int percent)
{
	rig_renew(rig);
	rig_cpu_speed(rig, percent);
}

static void cpu_clock_costs_no_time(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int i, ms;

	rig->quick = true;
	for (i = 0; i < ARRAY_SIZE(speeds); i++) {
		/* The chip is still recovering as the probe begins. */
		renew_at_speed(rig, speeds[i]);
		rig->chip.slow_to_recover = true;
		rig_dip(rig, 0);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig->messages, 0);

		for (ms = 1; ms < 4000000; ms *= 3) {
			rig_run(rig, ms * MS);
			KUNIT_ASSERT_GT_MSG(test, rig_read(rig), 0, "%d%%", speeds[i]);
			KUNIT_EXPECT_EQ(test, rig_read(rig), rig_true_time(rig));
		}
		rig_driver->shutdown(rig->pdev);
		KUNIT_EXPECT_EQ(test, rig->time_writes + rig->chip.loads, 0);
	}
}

static void cpu_clock_lets_a_new_chip_start(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;
	s64 began;

	rig->quick = true;
	for (i = 0; i < ARRAY_SIZE(speeds); i++) {
		renew_at_speed(rig, speeds[i]);
		rig->regs[CHIP_SEC] = CHIP_ST;
		chip_make_new(&rig->chip);
		rig_bind(rig);

		/* The chip ends up with the system's time, however fast that runs. */
		began = rig_monotonic();
		KUNIT_EXPECT_EQ_MSG(test, rig_set(rig, RIG_TIME), 0, "%d%%", speeds[i]);
		KUNIT_EXPECT_EQ(test, rig_read(rig),
				RIG_TIME + div_s64(rig_monotonic() - began, SECOND));
	}
}

/* Where the test's signal is on the seconds, only every other tick shows. */
static void cpu_clock_and_a_frequency_test_that_was_left_on(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int ms;
	time64_t time;

	rig->quick = true;
	for (ms = 0; ms < 2000; ms += 400) {
		renew_at_speed(rig, 400);
		rig_poke(rig, CHIP_DAY, rig->regs[CHIP_DAY] | CHIP_FT);
		rig_pass(rig, ms * MS);
		rig_bind(rig);
		time = rig_read(rig);
		KUNIT_EXPECT_EQ_MSG(test, time, rig_true_time(rig), "after %u ms: %s", ms,
				    rig->message);
	}
}

/* The raw clock is 10% fast, and chrony has the other clocks right. */
static void cpu_clock_that_is_corrected_counts_no_loss(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int seconds, i;

	rig->raw_percent = 10;
	rig_bind(rig);
	for (seconds = 1; seconds < DAY_SECS; seconds *= 3) {
		for (i = 0; i < 10; i++) {
			rig_run(rig, seconds * SECOND);
			KUNIT_ASSERT_GT(test, rig_read(rig), 0);
		}
	}
	KUNIT_EXPECT_EQ(test, rig->messages + rig_show(rig, "time_lost_count"), 0);

	/* A real loss still counts. */
	rig_poke_time(rig, rig_read(rig) - 100);
	rig_run(rig, 2 * HOUR);
	KUNIT_EXPECT_EQ(test, rig_show(rig, "time_lost_count"), 1);
}

/* So NTP does with a right CPU clock, as it catches up with an offset. */
static void cpu_clock_that_is_steered_fast_counts_no_loss(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig->steered_percent = 10;
	rig_bind(rig);
	rig_run(rig, 3 * HOUR);
	KUNIT_EXPECT_EQ(test, rig->messages + rig->slept, 0);
}

static void cpu_clock_that_is_steered_slow_hides_no_stall(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig->steered_percent = -10;
	rig_bind(rig);
	rig_pass(rig, 1000 * SECOND);
	rig->chip.crystal_dead = true;
	rig_pass(rig, 20 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
}

static void cpu_clock_that_nobody_corrects_is_named(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig_cpu_speed(rig, 110);
	rig_bind(rig);
	rig_run(rig, HOUR);
	RIG_EXPECT_LOGGED(1, "the CPU's clock is fast");
}

static struct kunit_case cpu_clock_cases[] = {
	RIG_CASE(cpu_clock_costs_no_time, all),
	RIG_CASE(cpu_clock_lets_a_new_chip_start, all),
	RIG_CASE(cpu_clock_and_a_frequency_test_that_was_left_on, all),
	RIG_CASE(cpu_clock_that_is_corrected_counts_no_loss, all),
	KUNIT_CASE(cpu_clock_that_is_steered_fast_counts_no_loss),
	KUNIT_CASE(cpu_clock_that_is_steered_slow_hides_no_stall),
	KUNIT_CASE(cpu_clock_that_nobody_corrects_is_named),
	{ }
};

RIG_SUITE(cpu_clock);
