// SPDX-License-Identifier: GPL-2.0-only
/*
 * Another master on the bus holds the registers, by R or by W, while the driver waits for a tick
 */
#include "rig.h"

#define NEW_TIME	(RIG_TIME + 3600 + 17)

enum hold_kind {
	READS,
	LOADS_NOTHING,	/* it sets W and clears it, and so loses the time in between */
	WRITES_FIRST,	/* it writes the time, and clears W when that time has come */
	WRITES_HALFWAY,
	WRITES_LAST,
	NR_HOLD_KINDS
};

static struct hold {
	enum hold_kind kind;
	s64 length, ended_at;
} hold;

/* A master that sets the clock calibrates it too. */
static u8 control_after_the_hold(void)
{
	return rig_calibration(the_rig, hold.kind == READS ? 0 : 0x0b);
}

static void hold_ends(void)
{
	if (hold.kind == WRITES_LAST)
		rig_write_time(the_rig, NEW_TIME);
	rig_write(the_rig, CHIP_CONTROL, control_after_the_hold());
	hold.ended_at = the_rig->chip.now;
}

static void hold_is_half_over(void)
{
	if (hold.kind == WRITES_HALFWAY)
		rig_write_time(the_rig, NEW_TIME);
	the_rig->event = hold_ends;
	the_rig->event_at = the_rig->chip.now + (hold.length >> 1);
}

static void hold_begins(void)
{
	struct rig *rig = the_rig;

	rig_write(rig, CHIP_CONTROL,
		  rig->regs[CHIP_CONTROL] | (hold.kind == READS ? CHIP_R : CHIP_W));
	if (hold.kind == WRITES_FIRST)
		rig_write_time(rig, NEW_TIME);
	rig->event = hold_is_half_over;
	rig->event_at = rig->chip.now + (hold.length >> 1);
}

/* The hold begins @ns after the call that follows, or before it if that is negative. */
static void plan_hold(struct rig *rig, enum hold_kind kind, s64 ns, s64 length)
{
	hold = (struct hold){ kind, length };
	rig->event = hold_begins;
	rig->event_at = rig->chip.now + max(ns, 0LL);
	if (ns < 0)
		rig_pass(rig, -ns);
}

/* What the chip's counters should show, to within the two seconds that a reading may lag */
static bool is_right(struct rig *rig, time64_t time)
{
	time64_t right = rig_true_time(rig);

	if (hold.ended_at && hold.kind >= WRITES_FIRST)
		right = NEW_TIME + div_s64(rig->chip.now - hold.ended_at, SECOND);
	if (hold.ended_at && hold.kind == LOADS_NOTHING)
		return time <= right && time >= right - 2 - div_s64(hold.length, SECOND);

	return time <= right && time >= right - 1;
}

enum wait { AFTER_A_DIP, AT_PROBE, AT_RESUME, FOR_THE_FREQUENCY_TEST, NR_WAITS };

/* Bring the driver to where the next call waits, for nearly a second, for a tick. */
static void prepare_wait(struct rig *rig, enum wait wait)
{
	rig_renew(rig);
	if (wait != AT_PROBE)
		rig_bind(rig);
	rig_pass(rig, chip_next_tick(&rig->chip) + 5 * SECOND - rig->chip.now);
	if (wait == AT_RESUME)
		KUNIT_ASSERT_EQ(rig->test, rig_suspend(rig), 0);
	if (wait == AFTER_A_DIP) {
		chip_power(&rig->chip, false);
		KUNIT_ASSERT_EQ(rig->test, rig_read(rig), -EIO);
		rig_dip(rig, 0);
	}
	if (wait == FOR_THE_FREQUENCY_TEST)
		KUNIT_ASSERT_EQ(rig->test, rig_store(rig, "frequency_test", "1"), 0);
}

static int call_that_waits(struct rig *rig, enum wait wait)
{
	switch (wait) {
	case AT_PROBE:
		return rig_probe(rig);
	case AT_RESUME:
		return rig_resume(rig);
	case FOR_THE_FREQUENCY_TEST:
		return rig_store(rig, "frequency_test", "0");
	default:
		return 0;
	}
}

static void expect_no_harm(struct rig *rig, enum wait wait, const char *where)
{
	struct kunit *test = rig->test;
	time64_t time;

	KUNIT_ASSERT_EQ_MSG(test, call_that_waits(rig, wait), 0, "%s", where);
	time = rig_read(rig);
	KUNIT_ASSERT_TRUE_MSG(test, is_right(rig, time), "%s: %lld", where, time - RIG_TIME);

	/* A reading within a second of the last is the one that trusts what was noted. */
	rig_pass(rig, 1050 * MS);
	KUNIT_ASSERT_GT_MSG(test, rig_read(rig), 0, "%s", where);
	rig_pass(rig, 5 * SECOND);
	KUNIT_ASSERT_TRUE_MSG(test, is_right(rig, rig_read(rig)), "%s", where);
	KUNIT_ASSERT_EQ_MSG(test, rig->regs[CHIP_CONTROL], control_after_the_hold(), "%s", where);
}

static void hold_begins_or_ends_in_a_wait(struct kunit *test)
{
	static const int begins_ms[] = { -100, 5, 400, 650 }, lasts_ms[] = { 300, 900, 1900 };
	struct rig *rig = rig_new(test, NULL);
	unsigned int point = 0, i, begins, lasts;
	enum hold_kind kind;
	enum wait wait;
	char where[64];

	rig->quick = true;
	for (wait = 0; wait < NR_WAITS; wait++) {
		if (wait == AT_RESUME && !IS_ENABLED(CONFIG_PM_SLEEP))
			continue;
		/* Some parts end the test with no wait. */
		if (wait == FOR_THE_FREQUENCY_TEST && rig->part->free_st_ft)
			continue;

		for (i = 0; i < NR_HOLD_KINDS * ARRAY_SIZE(begins_ms) * ARRAY_SIZE(lasts_ms); i++) {
			if (rig_skips(rig, point++, 8))
				continue;

			kind = i % NR_HOLD_KINDS;
			/* W freezes the 512 Hz in the seconds, and that level is then loaded. */
			if (wait == FOR_THE_FREQUENCY_TEST && kind == LOADS_NOTHING)
				continue;

			begins = i / NR_HOLD_KINDS % ARRAY_SIZE(begins_ms);
			lasts = i / NR_HOLD_KINDS / ARRAY_SIZE(begins_ms);
			snprintf(where, sizeof(where), "wait %d, kind %d, from %d ms for %d", wait,
				 kind, begins_ms[begins], lasts_ms[lasts]);
			prepare_wait(rig, wait);
			plan_hold(rig, kind, begins_ms[begins] * MS, lasts_ms[lasts] * MS);
			expect_no_harm(rig, wait, where);
		}
	}
}

/* Nothing else is wrong with the chip, and the reading itself finds the hold. */
static void hold_that_a_reading_begins_in(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	enum hold_kind kind;

	for (kind = WRITES_FIRST; kind <= WRITES_LAST; kind++) {
		rig_renew(rig);
		rig_bind(rig);
		rig_pass(rig, 10 * SECOND);
		plan_hold(rig, kind, -100 * MS, 300 * MS);
		KUNIT_EXPECT_GE(test, rig_read(rig), NEW_TIME);
		expect_no_harm(rig, AFTER_A_DIP, "a reading");
		KUNIT_EXPECT_EQ(test, rig->messages + rig->time_writes, 0);
	}
}

/* The driver has given up on the hold, and taken it for a set that was cut short. */
static void hold_that_outlasts_the_wait(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	enum hold_kind kind;

	for (kind = LOADS_NOTHING; kind <= WRITES_LAST; kind++) {
		rig_renew(rig);
		rig_bind(rig);
		rig_pass(rig, 10 * SECOND);
		plan_hold(rig, kind, -100 * MS, 60 * SECOND);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		RIG_EXPECT_LOGGED(1, "(setting it was cut short)");
		rig_pass(rig, 100 * SECOND);

		/* A time that has stood for a minute is not the time. */
		if (kind >= WRITES_HALFWAY)
			KUNIT_EXPECT_TRUE(test, is_right(rig, rig_read(rig)));
		else
			KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], control_after_the_hold());
	}
}

static void hold_that_the_drivers_look_begins_in(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	rig_pass(rig, 1010 * MS);
	plan_hold(rig, WRITES_LAST, -10 * MS, 300 * MS);
	rig_driver->shutdown(rig->pdev);
	expect_no_harm(rig, AFTER_A_DIP, "shutdown");
	KUNIT_EXPECT_EQ(test, rig->chip.loads, 1);
}

static void hold_that_an_alarm_falls_in(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig->excused = true;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 30), 0);
	plan_hold(rig, WRITES_LAST, 10 * SECOND, 60 * SECOND);
	rig_run(rig, 70 * SECOND + 2100 * MS);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

/* Whoever set R has crashed, or takes its time. The clock is healthy. */
static void hold_by_r_that_begins_in_a_wait_and_stays(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	prepare_wait(rig, AFTER_A_DIP);
	plan_hold(rig, READS, 400 * MS, 1000 * SECOND);
	KUNIT_EXPECT_TRUE(test, is_right(rig, rig_read(rig)));
	KUNIT_EXPECT_EQ(test, rig->messages + rig->time_writes, 0);
	rig->event = NULL;
}

/* The driver has seen the update, so it ends its wait, and must not put that R back later. */
static void hold_by_r_that_begins_just_after_the_tick(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	prepare_wait(rig, AFTER_A_DIP);
	plan_hold(rig, READS, chip_next_tick(&rig->chip) + 1 - rig->chip.now, 300 * MS);
	KUNIT_EXPECT_TRUE(test, is_right(rig, rig_read(rig)));
	rig_pass(rig, 1050 * MS);
	KUNIT_EXPECT_EQ(test, rig_read(rig), rig_true_time(rig));
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], control_after_the_hold());
}

static unsigned int changes_left;

static void set_or_clear_w(void)
{
	rig_write(the_rig, CHIP_CONTROL, the_rig->regs[CHIP_CONTROL] ^ CHIP_W);
	the_rig->event = --changes_left ? set_or_clear_w : NULL;
	the_rig->event_at = the_rig->chip.now + 200 * MS;
}

/* The driver sits out four changes of W. The first comes before the reading or in its wait. */
static void hold_after_hold_is_no_stall(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int in_the_wait;

	for (in_the_wait = 4; in_the_wait <= 5; in_the_wait++) {
		prepare_wait(rig, AFTER_A_DIP);
		changes_left = round_up(in_the_wait, 2);
		rig->event = set_or_clear_w;
		rig->event_at = rig->chip.now + (in_the_wait == 4 ? 100 * MS : 0);
		rig_pass(rig, MS);
		KUNIT_EXPECT_EQ(test, rig_read(rig) == -EIO, in_the_wait == 5);
		KUNIT_EXPECT_EQ(test, rig->messages + rig->time_writes, 0);
	}
}

static void set_ends_with_the_month(void)
{
	rig_write(the_rig, CHIP_MONTH, 0x03);
	rig_write(the_rig, CHIP_CONTROL, control_after_the_hold());
}

/* The other master's write moves the seconds, as a tick would. */
static void hold_that_begins_just_after_a_reading(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int ms;

	hold.kind = WRITES_HALFWAY;
	for (ms = 100; ms < 3500; ms += 700) {
		rig_renew(rig);
		rig_bind(rig);
		rig_pass(rig, ms * MS);
		rig_write(rig, CHIP_CONTROL, rig->regs[CHIP_CONTROL] | CHIP_W);
		rig_write(rig, CHIP_SEC, 0x10);
		rig_write(rig, CHIP_HOUR, 0x20);
		rig_write(rig, CHIP_YEAR, 0x27);
		rig->event = set_ends_with_the_month;
		rig->event_at = rig->chip.now + SECOND;

		KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), mktime64(2027, 3, 18, 20, 34, 11), "%u ms",
				    ms);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], control_after_the_hold());
		KUNIT_EXPECT_EQ(test, rig->messages + rig->time_writes, 0);
		rig->event = NULL;
	}
}

static struct kunit_case hold_cases[] = {
	RIG_SLOW_CASE(hold_begins_or_ends_in_a_wait, all),
	RIG_CASE(hold_that_a_reading_begins_in, all),
	RIG_CASE(hold_that_outlasts_the_wait, all),
	RIG_CASE(hold_that_the_drivers_look_begins_in, all),
	RIG_CASE(hold_that_an_alarm_falls_in, alarm),
	RIG_CASE(hold_by_r_that_begins_in_a_wait_and_stays, all),
	RIG_CASE(hold_by_r_that_begins_just_after_the_tick, all),
	RIG_CASE(hold_after_hold_is_no_stall, all),
	RIG_CASE(hold_that_begins_just_after_a_reading, all),
	{ }
};

RIG_SUITE(hold);
