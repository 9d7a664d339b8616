// SPDX-License-Identifier: GPL-2.0-only
/*
 * The supply fails at each bus cycle of each operation
 */
#include <linux/interrupt.h>
#include <linux/irq.h>

#include "rig.h"

#define NEW_TIME	mktime64(2031, 7, 4, 23, 45, 1)
#define OLD_CAL		rig_calibration(the_rig, 0x25)
#define NEW_CAL		0x0a
#define WRITE_AT	33
#define WRITE_LEN	520
#define WRITE_BYTE	0x00

enum operation { PROBE, PROBE_FT, GET, SET, START, CALIBRATE, ALARM, TEST, STOP, NVRAM, NR_OPS };

static const char * const names[NR_OPS] = {
	"probe", "probe with FT", "read", "set", "start", "calibrate", "alarm", "frequency test",
	"stop", "NVRAM",
};

/* Returns false if the part has no such operation. */
static bool prepare(struct rig *rig, enum operation op, unsigned int cycle)
{
	if ((op == CALIBRATE && !rig->part->split) || (op == ALARM && !rig->part->sixteen))
		return false;

	rig_renew(rig);
	rig->regs[CHIP_SEC] |= op == START ? CHIP_ST : 0;
	rig->regs[CHIP_DAY] |= op == PROBE_FT ? CHIP_FT : 0;
	rig_poke(rig, CHIP_CONTROL, OLD_CAL);
	/* The crystal that this calibration corrects */
	rig->chip.crystal_ppb = -5 * 2034 * (int)rig->part->split / 128;
	rig->chip.battery_low = cycle % 2;
	if (op > PROBE_FT)
		rig_bind(rig);
	/* Waits for a tick are short, and what is on the bus is anyone's guess. */
	rig_pass(rig, 5970 * MS);
	rig->chip.last_on_bus = cycle * 37;

	return true;
}

static time64_t operate(struct rig *rig, enum operation op)
{
	u8 buf[WRITE_LEN];

	switch (op) {
	case PROBE:
	case PROBE_FT:
		return rig_probe(rig);
	case GET:
		return rig_read(rig);
	case SET:
	case START:
		return rig_set(rig, NEW_TIME);
	case CALIBRATE:
		return rig_set_offset(rig, NEW_CAL * 2034);
	case ALARM:
		return rig_set_alarm(rig, RIG_TIME + 5000);
	case TEST:
		return rig_store(rig, "frequency_test", "1");
	case STOP:
		return rig_store(rig, "oscillator", "0");
	default:
		memset(buf, WRITE_BYTE, sizeof(buf));
		return rig_nvram(rig, true, WRITE_AT, buf, sizeof(buf));
	}
}

/*
 * A load by the failing chip restarts the second, hence the one that may be lost.
 * Calibration comes in lumps, ten of 1/128 s here, so a tick may be that early.
 */
static bool is_now(struct rig *rig, time64_t got, time64_t then, s64 when)
{
	s64 since = rig->chip.now - when;

	return got >= then + div_s64(since, SECOND) - 1 &&
	       got <= then + div_s64(since + 80 * MS, SECOND);
}

static void expect_outcome(struct rig *rig, enum operation op, time64_t result, s64 began,
			   const char *where)
{
	bool sets = op == SET || op == START;
	bool uses_w = sets || op == STOP || op == TEST || op == PROBE_FT;
	time64_t got = rig_read(rig);
	bool old = is_now(rig, got, RIG_TIME, 100 * SECOND) && op != START;
	bool new = is_now(rig, got, NEW_TIME, began) && sets;
	u8 cal = rig->regs[CHIP_CONTROL] & 0x3f;
	unsigned int end = op == NVRAM ? WRITE_AT + WRITE_LEN : 0;
	const u8 *written = rig->chip.mem + WRITE_AT;
	struct kunit *test = rig->test;

	KUNIT_ASSERT_TRUE_MSG(test, old || new || (uses_w && got == -EINVAL),
			      "%s: %lld", where, got);
	/* Where that is the century, it goes with the rest of the date. */
	if (!rig->part->y2k || got != -EINVAL)
		KUNIT_ASSERT_TRUE_MSG(test, cal == OLD_CAL || (op == CALIBRATE && cal == NEW_CAL),
				      "%s: %#x", where, cal);
	KUNIT_ASSERT_EQ_MSG(test, rig_ram_damage(rig, WRITE_AT, end), -1, "%s", where);

	/* What was reported as done is done. */
	if (result < 0) {
		KUNIT_ASSERT_EQ_MSG(test, result, -EIO, "%s", where);
	} else if (op == GET) {
		KUNIT_ASSERT_EQ_MSG(test, result, RIG_TIME + 5, "%s", where);
	} else if (op == NVRAM) {
		KUNIT_ASSERT_NULL_MSG(test, memchr_inv(written, WRITE_BYTE, WRITE_LEN),
				      "%s", where);
	} else {
		KUNIT_ASSERT_TRUE_MSG(test, !sets || new, "%s", where);
		KUNIT_ASSERT_TRUE_MSG(test, op != CALIBRATE || cal == NEW_CAL, "%s", where);
		KUNIT_ASSERT_TRUE_MSG(test, op != STOP || got == -EINVAL, "%s", where);
	}
}

/* Returns false once the operation is over before the cut comes. */
static bool cut_once(struct rig *rig, enum operation op, unsigned int cycle, enum chip_bus bus,
		     bool reboot)
{
	time64_t result;
	char where[64];
	s64 began;

	if (!prepare(rig, op, cycle))
		return false;

	snprintf(where, sizeof(where), "%s, cycle %u, bus %d", names[op], cycle, bus);
	rig->chip.bus = bus;
	rig->cut_at = rig->chip.cycles + cycle;
	began = rig->chip.now;
	result = operate(rig, op);
	if (rig->chip.powered)
		return false;

	if (reboot || !rig->bound) {
		/* Half a date that the chip has loaded gets to count past a month's end. */
		bool may_load = op == SET && rig->part->sixteen;

		rig_power_cycle(rig, (may_load ? 40 * DAY_SECS : 1000) * SECOND + 400 * MS);
		rig_bind(rig);
	} else {
		rig_pass(rig, 100400 * MS);
		chip_power(&rig->chip, true);
		rig_pass(rig, 2 * MS);
		if (op == TEST)
			KUNIT_ASSERT_EQ(rig->test, rig_store(rig, "frequency_test", "0"), 0);
	}
	expect_outcome(rig, op, result, began, where);

	return true;
}

/* Returns the number of cuts. A set that a real cut ends is never just sampled. */
static unsigned int cut_throughout(struct rig *rig, enum operation op, enum chip_bus bus,
				   bool reboot)
{
	unsigned int cycle, points = 0;

	for (cycle = 1; ; cycle++) {
		if (rig_skips(rig, cycle << 8 | op << 2 | bus, op == SET && reboot ? 1 : 40))
			continue;
		if (!cut_once(rig, op, cycle, bus, reboot))
			return points;
		points++;
	}
}

static void cut_everywhere(struct kunit *test, bool reboot)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int points = 0;
	enum operation op;
	enum chip_bus bus;

	rig->quick = true;
	rig->wired = rig->part->sixteen;
	for (op = reboot ? PROBE : GET; op < NR_OPS; op++) {
		/* After a real cut nothing reads the bus, so how it floats matters not. */
		for (bus = 0; bus <= (reboot ? 0 : CHIP_BUS_PULLED_DOWN); bus++)
			points += cut_throughout(rig, op, bus, reboot);
	}
	kunit_info(test, "%s: %u cut points\n", rig->name, points);
	KUNIT_EXPECT_GT(test, points, rig_exhaustive ? WRITE_LEN : 20);
}

static void power_cut_and_reboot(struct kunit *test)
{
	cut_everywhere(test, true);
}

static void power_dropout_of_the_chip_alone(struct kunit *test)
{
	cut_everywhere(test, false);
}

/* The supply returns at each cycle of a user's retries. */
static void power_returns_at_each_cycle(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle;
	time64_t got;
	long offset;
	u8 byte;

	rig->quick = true;
	for (cycle = 3; cycle < 300; cycle++) {
		if (rig_skips(rig, cycle, 15))
			continue;

		prepare(rig, GET, cycle);
		rig->chip.bus = cycle % 3;
		rig->cut_at = rig->chip.cycles + 1;
		rig->back_at = rig->cut_at + cycle / 3;
		do {
			got = rig_read(rig);
			KUNIT_ASSERT_TRUE_MSG(test, got == -EIO ||
					      is_now(rig, got, RIG_TIME, 100 * SECOND),
					      "cycle %u: %lld", cycle, got);
			if (!rig_nvram(rig, false, 7, &byte, 1))
				KUNIT_ASSERT_EQ(test, byte, rig_pattern(7));
			if (rig->part->split && !rig_read_offset(rig, &offset))
				KUNIT_ASSERT_EQ(test, offset, rig->part->kick ? -10170 : -20340);
		} while (got == -EIO);
		KUNIT_ASSERT_EQ_MSG(test, rig->regs[CHIP_CONTROL] & 0x3f, OLD_CAL,
				    "cycle %u", cycle);
		KUNIT_ASSERT_EQ(test, rig->chip.loads, 0);
	}
}

/* A bus that floats to 00 looks like a chip with no calibration, at the start of a minute. */
static void power_dip_that_looks_like_the_last_reading(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	rig_pass(rig, 4500 * MS);
	KUNIT_ASSERT_EQ(test, rig_read(rig), RIG_TIME + 4);
	KUNIT_ASSERT_EQ(test, rig->regs[CHIP_SEC], 0x00);

	rig->chip.bus = CHIP_BUS_PULLED_DOWN;
	chip_power(&rig->chip, false);
	rig_pass(rig, 2900 * MS);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EIO);
}

/* No real dropout is so short, but a marginal bus may lose one cycle. */
static void power_set_loses_one_cycle(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int cycle, retried = 0, unseen = 0;
	s64 began;

	rig->quick = true;
	for (cycle = 1; cycle < 80; cycle++) {
		prepare(rig, SET, cycle);
		rig->cut_at = rig->chip.cycles + cycle;
		rig->back_at = rig->cut_at + 1;
		began = rig->chip.now;
		/* Losing the write that sets W shows only as violations: the manual says so. */
		if (!rig_set(rig, NEW_TIME) && !rig->chip.violations) {
			retried += rig->chip.loads > 1;
			rig->cut_at = 0;
			rig_pass(rig, 3 * SECOND);
			rig_read(rig);
			rig_pass(rig, began + 5500 * MS - rig->chip.now);
			KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), NEW_TIME + 5, "cycle %u", cycle);
		}
		unseen += !!rig->chip.violations;
		rig->chip.violations = 0;
	}
	KUNIT_EXPECT_GT(test, retried, 0);
	KUNIT_EXPECT_LE(test, unseen, 1);
}

static void power_fail_interrupt(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t18");
	unsigned int failure, i;

	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_show(rig, "power_fail_count"), -ENOENT);

	rig->wired = true;
	rig_bind(rig);
	for (failure = 1; failure <= 2; failure++) {
		/* The pin stays low, so the line fires again whenever it is unmasked. */
		for (i = 0; i < 5; i++) {
			rig_deliver_irq(rig);
			KUNIT_EXPECT_TRUE(test, rig_line_is_masked(rig));
			rig_run(rig, 110 * MS);
		}
		KUNIT_EXPECT_EQ(test, rig_show(rig, "power_fail_count"), failure);
		RIG_EXPECT_LOGGED(failure, "power is failing");
		rig_run(rig, SECOND);
	}
	/* Its thread may be a GPIO expander's, and serve other lines too. */
	KUNIT_EXPECT_EQ(test, rig->slept, 0);
}

/*
 * The other reading of the data sheets: the registers stand still until the power is back.
 * The manual lists the two cuts that leave a whole date under W, which is then loaded late.
 */
static void power_w_falls_at_power_up(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle, boots, whole_dates = 0;
	time64_t result;
	char where[32];
	s64 began;

	rig->quick = true;
	rig->wired = true;
	for (cycle = 1; ; cycle++) {
		prepare(rig, SET, cycle);
		rig->chip.w_falls_at_power_up = true;
		rig->cut_at = rig->chip.cycles + cycle;
		began = rig->chip.now;
		result = operate(rig, SET);
		if (rig->chip.powered)
			break;

		if (rig->regs[CHIP_CONTROL] & CHIP_W && rig->regs[CHIP_YEAR] <= 0x99) {
			whole_dates++;
			continue;
		}

		snprintf(where, sizeof(where), "cycle %u", cycle);
		for (boots = 0; boots < 2; boots++) {
			rig_power_cycle(rig, 1000400 * MS);
			/* R may have fallen only now; the next update ends that. */
			rig_pass(rig, SECOND);
			rig_bind(rig);
			expect_outcome(rig, SET, result, began, where);
		}
	}
	KUNIT_EXPECT_GT(test, cycle, 30);
	KUNIT_EXPECT_EQ(test, whole_dates, 2);
}

/* The chip's supply has come back with the CPU's, which is ready first. */
static void power_returns_with_the_cpu(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;
	bool resume;

	rig->wired = rig->part->sixteen;
	for (i = 0; i < (IS_ENABLED(CONFIG_PM_SLEEP) ? 12 : 6); i++) {
		resume = i >= 6;
		rig_renew(rig);
		rig->chip.bus = i % 3;
		rig->chip.slow_to_recover = i % 2;
		if (resume) {
			rig_bind(rig);
			if (rig->wired)
				KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 1010), 0);
			KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
		}
		chip_power(&rig->chip, false);
		rig_pass(rig, 1000 * SECOND);
		chip_power(&rig->chip, true);

		KUNIT_ASSERT_EQ_MSG(test, resume ? rig_resume(rig) : rig_probe(rig), 0,
				    "case %u", i);
		KUNIT_EXPECT_EQ(test, rig->ignored_writes + rig->messages, 0);
		/* The recovery is over by the first tick, and so costs nothing. */
		KUNIT_EXPECT_LE(test, resume ? rig->slept : rig->probe_slept, 1100 * MS);
		if (resume && rig->wired)
			KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], CHIP_AFE);
		KUNIT_EXPECT_EQ(test, rig_read(rig), rig_true_time(rig));

		rig_run(rig, 11 * SECOND);
		KUNIT_EXPECT_EQ(test, rig_alarms(rig), resume && rig->wired);
	}
}

static void power_stays_off_at_resume(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	chip_power(&rig->chip, false);
	KUNIT_EXPECT_EQ(test, rig_resume(rig), -EIO);
	KUNIT_EXPECT_GT(test, rig->slept, 200 * MS);
	KUNIT_EXPECT_LT(test, rig->slept, 1100 * MS);

	rig_dip(rig, 100 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 102);
}

/* A dip that ends in mid-access swallows a write, as a low battery does. */
static void power_dips_are_no_low_battery(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle;

	rig->quick = true;
	for (cycle = 3; cycle < 150; cycle++) {
		rig_renew(rig);
		rig_bind(rig);
		rig->chip.bus = cycle % 3;
		rig->cut_at = rig->chip.cycles + 1;
		rig->back_at = rig->cut_at + cycle / 3;
		while (rig_set_offset(rig, 0))
			KUNIT_ASSERT_LT(test, rig->chip.cycles, rig->back_at + 100);
		KUNIT_EXPECT_STREQ_MSG(test, rig_show_text(rig, "battery"), "ok", "cycle %u",
				       cycle);
	}
}

static struct kunit_case power_cases[] = {
	RIG_SLOW_CASE(power_cut_and_reboot, all),
	RIG_SLOW_CASE(power_dropout_of_the_chip_alone, all),
	RIG_SLOW_CASE(power_returns_at_each_cycle, all),
	RIG_CASE(power_dip_that_looks_like_the_last_reading, all),
	KUNIT_CASE(power_set_loses_one_cycle),
	KUNIT_CASE(power_fail_interrupt),
	RIG_CASE(power_w_falls_at_power_up, alarm),
	RIG_CASE(power_returns_with_the_cpu, all),
	RIG_CASE(power_stays_off_at_resume, all),
	RIG_CASE(power_dips_are_no_low_battery, bok),
	{ }
};

RIG_SUITE(power);
