// SPDX-License-Identifier: GPL-2.0-only
/*
 * Figures that only virtual time gives exactly. The benchmark picks them from the log.
 */
#include "rig.h"

static void expect_cost(struct kunit *test, const char *what, s64 value, s64 most)
{
	kunit_info(test, "cost: %s: %lld: %lld\n", what, value, most);
	KUNIT_EXPECT_LE(test, value, most);
}

static void cost_with_preemption_off(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	u8 *buf = kunit_kzalloc(test, 1024, GFP_KERNEL);
	unsigned int len;

	KUNIT_ASSERT_NOT_NULL(test, buf);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	for (len = 511; len <= 1024; len += 513) {
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, false, 0, buf, len), 0);
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 0, buf, len), 0);
	}
	expect_cost(test, "longest run with preemption off", rig->longest_preempt_off, 150);
}

/* At its dearest, when the last snapshot is too old to use. */
static void expect_cost_of_a_set(struct rig *rig, const char *what)
{
	unsigned int cycles;

	rig_bind(rig);
	rig_pass(rig, 660 * SECOND);
	cycles = rig->chip.cycles;
	KUNIT_EXPECT_EQ(rig->test, rig_set(rig, RIG_TIME), 0);
	expect_cost(rig->test, what, rig->chip.cycles - cycles, 48);
	KUNIT_EXPECT_EQ(rig->test, rig->slept, 0);
}

static void cost_of_a_set(struct kunit *test)
{
	expect_cost_of_a_set(rig_new(test, "m48t08"), "all of a set, running M48T08");
}

static void cost_of_a_set_that_might_need_a_kick(struct kunit *test)
{
	struct m48t59_plat_data pdata = { .type = M48T59RTC_TYPE_M48T02 };
	struct rig *rig = rig_new(test, "mk48t02");

	expect_cost_of_a_set(rig, "all of a set, running MK48T02");

	rig_renew(rig);
	rig->name = "rtc-m48t59";
	rig->pdata = &pdata;
	*rig_base_year_param = 2000;
	expect_cost_of_a_set(rig, "all of a set, 2 KiB chip on a Sun or MVME");
}

/* The worst, over the phases of the chip's old second, in microseconds. */
static s64 first_tick_error(struct rig *rig, u8 st)
{
	s64 began, error, worst = 0;
	unsigned int ms;
	time64_t shown;

	for (ms = 0; ms < 1000; ms += 333) {
		rig_renew(rig);
		rig_poke(rig, CHIP_SEC, st);
		rig_bind(rig);
		rig_pass(rig, ms * MS);

		began = rig->chip.now;
		KUNIT_ASSERT_EQ(rig->test, rig_set(rig, RIG_TIME), 0);
		shown = rig_read(rig);
		error = chip_next_tick(&rig->chip) - began - (shown + 1 - RIG_TIME) * SECOND;
		worst = max(worst, abs(error));
	}

	return div_s64(worst, NSEC_PER_USEC);
}

static void cost_in_phase(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->quick = true;
	expect_cost(test, "first tick after a set, running, us", first_tick_error(rig, 0), 5000);
	expect_cost(test, rig->part->kick ? "first tick after a set, kick-started, us" :
		    "first tick after a set, stopped, us", first_tick_error(rig, CHIP_ST), 5000);
}

/* The worst, over the phases of the chip's second */
static void cost_of_a_probe(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int ms;
	s64 worst = 0;

	rig->quick = true;
	for (ms = 0; ms < 1000; ms += 333) {
		rig_renew(rig);
		rig_pass(rig, ms * MS);
		rig_bind(rig);
		worst = max(worst, rig->probe_slept);
	}
	expect_cost(test, "wait for a tick in a probe, ms", div_s64(worst, MS), 1100);
}

/* The same where the chip sets the system clock */
static void cost_of_setting_the_system_clock(struct kunit *test)
{
	s64 error, worst_error = 0, worst_wait = 0;
	struct rig *rig = rig_new(test, NULL);
	unsigned int ms;

	rig->quick = true;
	rig->sets_system_clock = true;
	for (ms = 0; ms < 1000; ms += 37) {
		rig_renew(rig);
		rig_pass(rig, ms * MS);
		rig_bind(rig);
		error = rig->system_epoch - (RIG_TIME * SECOND - RIG_BOUND_AT);
		worst_error = max(worst_error, abs(error));
		worst_wait = max(worst_wait, rig->probe_slept);
	}
	expect_cost(test, "wait in a probe that sets the time, ms", div_s64(worst_wait, MS), 1600);
	expect_cost(test, "system clock's error at boot, us", div_s64(worst_error, NSEC_PER_USEC),
		    50000);
}

static struct kunit_case cost_cases[] = {
	RIG_CASE(cost_with_preemption_off, all),
	KUNIT_CASE(cost_of_a_set),
	KUNIT_CASE(cost_of_a_set_that_might_need_a_kick),
	RIG_CASE(cost_in_phase, all),
	RIG_CASE(cost_of_a_probe, all),
	RIG_CASE(cost_of_setting_the_system_clock, all),
	{ }
};

RIG_SUITE(cost);
