// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who may write the time. A time that the driver refuses may be good to firmware, and on
 * a board that declares the wrong part it is somebody's RAM. internals.rst has the rule.
 */
#include <linux/interrupt.h>
#include <linux/prandom.h>

#include "rig.h"

#define RANDOM_STATES	(rig_exhaustive ? 3000 : 60)

static void writes_spare_a_misdeclared_chip(struct kunit *test)
{
	static const char * const declared[] = { "m48t08", "m48t59" };
	struct rig *rig = rig_new(test, "m48t35");
	const char *text = "console=bootargs";
	unsigned int i;

	rig->wired = true;
	rig->excused = true;
	memcpy(rig->chip.mem + 0x1ff0, text, 16);
	for (i = 0; i < ARRAY_SIZE(declared); i++) {
		rig->name = declared[i];
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		rig_unbind(rig);
		KUNIT_EXPECT_MEMEQ(test, rig->chip.mem + 0x1ff0, text, 16);
	}
	/* The rig objects to RAM being used like that. */
	rig->chip.violations = 0;
}

/* Nothing tells RAM from a dead crystal, so the driver tries to start it. */
static void writes_set_of_a_misdeclared_chip(struct kunit *test)
{
	static const char * const pairs[][2] = {
		{ "m48t35", "m48t08" }, { "m48t37", "m48t59" }, { "m48t35", "mk48t02" },
		{ "ds1744", "ds1743" }, { "ds1556", "m48t37" }, { "ds1554", "ds1553" },
	};
	struct rig *rig = rig_new(test, "m48t35");
	unsigned int i, top;

	for (i = 0; i < ARRAY_SIZE(pairs); i++) {
		rig_change_part(rig, chip_find(pairs[i][0]));
		rig->excused = true;
		rig->wired = true;
		rig->name = pairs[i][1];
		top = chip_find(rig->name)->size;
		memcpy(rig->chip.mem + top - 16, "console=bootargs", 16);
		rig_bind(rig);

		KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), -EIO);
		RIG_EXPECT_LOGGED(2, "does not start): check compatible and reg");
		if (rig->wdd)
			KUNIT_EXPECT_EQ(test, rig->wdd->ops->start(rig->wdd), -EIO);
		rig_driver->shutdown(rig->pdev);
		rig_unbind(rig);
		KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, top - 16, top), -1);
		KUNIT_EXPECT_MEMEQ_MSG(test, rig->chip.mem + top - 16, "console=bootargs", 16,
				       "%s", rig->name);
		rig->chip.violations = 0;
	}
}

/* Firmware that ignores the century has a good time here, and the driver has 1926. */
static void writes_watchdog_leaves_a_running_clock(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");
	unsigned int adopted;

	for (adopted = 0; adopted < 2; adopted++) {
		rig_renew(rig);
		rig->regs[CHIP_WATCHDOG] = adopted ? 0xff : 0;
		rig_poke(rig, CHIP_CENTURY, 0x19);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, watchdog_hw_running(rig->wdd), adopted);
		KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
		rig_pass(rig, 70 * SECOND);
		KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
		KUNIT_EXPECT_EQ(test, rig->time_writes, 0);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	}
}

static void writes_none_for_bad_bytes(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int bad;

	rig->bad_byte = 0xff;
	for (bad = 1; bad <= 6; bad++) {
		rig_renew(rig);
		rig_bind(rig);
		rig_pass(rig, 10500 * MS);
		rig->bad_minutes = bad;
		KUNIT_EXPECT_EQ(test, rig_read(rig), bad <= 2 ? RIG_TIME + 10 : -EINVAL);

		rig->bad_minutes = 0;
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), rig_true_time(rig));
		KUNIT_EXPECT_EQ(test, rig->time_writes, 0);
	}
}

static void expect_quiet_pin(struct rig *rig)
{
	unsigned int i;

	for (i = 0; i < 10; i++) {
		rig_run(rig, 700 * NSEC_PER_USEC);
		KUNIT_ASSERT_FALSE(rig->test, chip_irq(&rig->chip));
	}
}

/* FT stays set until the time is, and its 512 Hz must reach no line, shared or not. */
static void writes_ft_left_on_does_not_storm(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int state;

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	rig_share_irq(rig);
	for (state = 0; state < 2 + IS_ENABLED(CONFIG_PM_SLEEP); state++) {
		rig_renew(rig);
		if (state == 2) {
			rig_bind(rig);
			KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
		}
		rig->regs[CHIP_CONTROL] |= state == 1 ? CHIP_W : 0;
		rig->regs[CHIP_DAY] |= CHIP_FT;
		rig_poke(rig, CHIP_MONTH, 0x00);
		KUNIT_ASSERT_EQ(test, state == 2 ? rig_resume(rig) : rig_probe(rig), 0);
		expect_quiet_pin(rig);
		KUNIT_EXPECT_TRUE(test, rig->chip.ft);
		KUNIT_EXPECT_EQ(test, rig->time_writes, 0);

		KUNIT_EXPECT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
		KUNIT_EXPECT_EQ(test, rig->wdd->ops->stop(rig->wdd), 0);
		expect_quiet_pin(rig);
		rig_unbind(rig);
		expect_quiet_pin(rig);

		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
		KUNIT_EXPECT_FALSE(test, rig->chip.ft);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], 0);
	}
	free_irq(rig->irq, rig);
}

/* Firmware may number the days in its own way. */
static void writes_clearing_ft_keeps_the_weekday(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_DAY, CHIP_FT | 2);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DAY] & ~CHIP_BF, 2);
}

/* What stood still with the clock must not come to life with it. */
static void writes_start_clears_a_dormant_alarm_and_watchdog(struct kunit *test)
{
	/* An alarm every second, and a reset after half of one */
	static const u8 left[] = { 0x80, 0x80, 0x80, 0x80, CHIP_AFE, CHIP_WDS | 8 << 2 };
	struct rig *rig = rig_new(test, NULL);
	unsigned int by_others;

	rig->wired = true;
	for (by_others = 0; by_others < 1 + IS_ENABLED(CONFIG_PM_SLEEP); by_others++) {
		rig_renew(rig);
		memcpy(rig->regs + CHIP_AL_SEC, left, sizeof(left));
		rig_poke(rig, CHIP_SEC, CHIP_ST);
		rig_bind(rig);
		KUNIT_EXPECT_FALSE(test, watchdog_hw_running(rig->wdd));
		KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_SEC, left, sizeof(left));

		if (by_others) {
			KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
			rig_poke_time(rig, RIG_TIME);
			KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
		} else {
			KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
		}
		rig->interrupts = 0;
		rig_run(rig, 200 * SECOND);
		KUNIT_EXPECT_EQ(test, rig->chip.resets + rig->interrupts, 0);

		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 2), 0);
		rig_run(rig, 3 * SECOND);
		KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
	}
}

/* The rule itself */

static bool is_bcd(u8 val, u8 low, u8 high)
{
	return (val & 0x0f) <= 9 && val >= low && val <= high;
}

/* Whether some part, in some century, could have these registers for a time. */
static bool could_be_a_date(const u8 *regs)
{
	return is_bcd(regs[CHIP_SEC], 0, 0x59) && is_bcd(regs[CHIP_MIN] & 0x7f, 0, 0x59) &&
	       is_bcd(regs[CHIP_HOUR] & 0x3f, 0, 0x23) && is_bcd(regs[CHIP_YEAR], 0, 0x99) &&
	       is_bcd(regs[CHIP_DATE] & 0x3f, 1, 0x31) && is_bcd(regs[CHIP_MONTH] & 0x1f, 1, 0x12);
}

/* Everything that happens to a chip with nobody asking for a write */
static void look_at_everything(struct rig *rig)
{
	unsigned int round;
	long offset;

	rig_bind(rig);
	for (round = 0; round < 2; round++) {
		rig_read(rig);
		rig_ioctl(rig, RTC_VL_READ);
		rig_show(rig, "oscillator");
		rig_show(rig, "frequency_test");
		rig_show(rig, "battery");
		rig_proc(rig);
		rig_read_offset(rig, &offset);
		if (rig->part->sixteen)
			rig_driver_alarm(rig);
		rig_run(rig, 4 * SECOND);
		rig_read(rig);

		if (IS_ENABLED(CONFIG_PM_SLEEP) && !round) {
			KUNIT_ASSERT_EQ(rig->test, rig_suspend(rig), 0);
			KUNIT_ASSERT_EQ(rig->test, rig_resume(rig), 0);
		}
	}
}

/* If @found was a date, the registers may have the record of a stall. Put the date back. */
static bool take_back_a_record(u8 *regs, const u8 *found)
{
	if (!could_be_a_date(found) || regs[CHIP_YEAR] != 0xa0 ||
	    regs[CHIP_MONTH] != (found[CHIP_MONTH] & 0xe0))
		return false;

	memcpy(regs + CHIP_MONTH, found + CHIP_MONTH, 2);

	return true;
}

static void writes_any_bytes_in_ram(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int state, first, records = 0;
	struct rnd_state rnd;
	u8 found[CHIP_REGS];

	prandom_seed_state(&rnd, rig_seed);
	rig->buffer = kunit_kzalloc(test, rig->part->size, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, rig->buffer);
	rig->quick = true;
	rig->wired = rig->part->sixteen;
	for (state = 0; state < RANDOM_STATES; state++) {
		rig_renew(rig);
		rig->excused = true;
		rig->regs = rig->buffer + rig->part->size - CHIP_REGS;
		rig_scramble(rig, &rnd, state, CHIP_FLAGS);
		memcpy(found, rig->regs, CHIP_REGS);

		look_at_everything(rig);
		KUNIT_ASSERT_EQ_MSG(test, rig_set(rig, RIG_TIME), -EIO, "state %u", state);
		rig_unbind(rig);
		records += take_back_a_record(rig->regs, found);

		/* Under W, a chip with such flags may be running, and its watchdog too. */
		first = 0;
		if (rig->part->sixteen && found[CHIP_CONTROL] & CHIP_W &&
		    !(found[CHIP_FLAGS] & ~(CHIP_WDF | CHIP_AF | CHIP_BL)))
			first = CHIP_CONTROL;
		KUNIT_ASSERT_MEMEQ_MSG(test, rig->regs + first, found + first, CHIP_REGS - first,
				       "state %u: %16ph", state, found);
	}
	KUNIT_EXPECT_GT(test, records, 0);
}

/* The same chip, with no driver */
static void make_twin(struct rig *rig, struct chip *twin, u8 *mem)
{
	*twin = rig->chip;
	twin->mem = mem;
	twin->watchdog_at = CHIP_NEVER;
	memcpy(chip_regs(twin), rig->regs, CHIP_REGS);
}

/* FT or KS was cleared, from a real date that goes on as it would have. */
static void expect_time_kept(struct rig *rig, struct chip *twin, unsigned int state)
{
	while (!chip_run(twin, rig->chip.now))
		;
	rig_pass(rig, chip_next_tick(twin) + 500 * MS - rig->chip.now);
	while (!chip_run(twin, rig->chip.now))
		;

	KUNIT_ASSERT_TRUE_MSG(rig->test, twin->ft || twin->ks, "state %u", state);
	KUNIT_ASSERT_FALSE_MSG(rig->test, rig->chip.ft || rig->chip.ks, "state %u", state);
	KUNIT_ASSERT_TRUE_MSG(rig->test, could_be_a_date(twin->count), "state %u", state);
	KUNIT_ASSERT_MEMEQ_MSG(rig->test, rig->chip.count + CHIP_SEC, twin->count + CHIP_SEC, 7,
			       "state %u", state);
}

static void writes_any_bytes_in_a_chip(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	u8 *mem = kunit_kzalloc(test, rig->part->size, GFP_KERNEL);
	unsigned int state, kept = 0, untouched = 0;
	struct rnd_state rnd;
	u8 found[CHIP_REGS];
	struct chip twin;

	KUNIT_ASSERT_NOT_NULL(test, mem);
	prandom_seed_state(&rnd, rig_seed);
	rig->quick = true;
	rig->wired = rig->part->sixteen;
	for (state = 0; state < RANDOM_STATES; state++) {
		rig_renew(rig);
		rig_scramble(rig, &rnd, state, CHIP_FLAGS);
		chip_adopt(&rig->chip);
		rig_pass(rig, prandom_u32_state(&rnd) % 1000 * MS);
		/* The watchdog may have run out by now, and cleared W. */
		rig->chip.loads = 0;
		memcpy(found, rig->regs, CHIP_REGS);
		make_twin(rig, &twin, mem);

		look_at_everything(rig);
		if (found[CHIP_SEC] & CHIP_ST || found[CHIP_CONTROL] & CHIP_W) {
			/* It does not tick, so opening the watchdog would start it. */
			rig_unbind(rig);
			take_back_a_record(rig->regs, found);
			KUNIT_ASSERT_MEMEQ_MSG(test, rig->regs + CHIP_CONTROL, found + CHIP_CONTROL,
					       8, "state %u", state);
			KUNIT_ASSERT_EQ_MSG(test, rig->chip.loads, 0, "state %u", state);
			continue;
		}

		if (rig->wdd) {
			KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
			KUNIT_ASSERT_EQ(test, rig->wdd->ops->stop(rig->wdd), 0);
		}
		rig_unbind(rig);
		if (rig->time_writes || rig->chip.loads) {
			expect_time_kept(rig, &twin, state);
			kept++;
		} else {
			untouched++;
		}

		if (!rig->part->y2k)
			KUNIT_ASSERT_EQ(test, rig->regs[CHIP_CONTROL], found[CHIP_CONTROL] & 0x3f);
		if (!rig->part->sixteen)
			KUNIT_ASSERT_MEMEQ_MSG(test, rig->regs, found, 8, "state %u", state);
	}
	KUNIT_EXPECT_GT(test, kept, 0);
	KUNIT_EXPECT_GT(test, untouched, RANDOM_STATES / 3);
}

static struct kunit_case writes_cases[] = {
	KUNIT_CASE(writes_spare_a_misdeclared_chip),
	KUNIT_CASE(writes_set_of_a_misdeclared_chip),
	KUNIT_CASE(writes_watchdog_leaves_a_running_clock),
	RIG_CASE(writes_none_for_bad_bytes, all),
	RIG_CASE(writes_ft_left_on_does_not_storm, alarm),
	RIG_CASE(writes_clearing_ft_keeps_the_weekday, all),
	RIG_CASE(writes_start_clears_a_dormant_alarm_and_watchdog, alarm),
	RIG_SLOW_CASE(writes_any_bytes_in_ram, all),
	RIG_SLOW_CASE(writes_any_bytes_in_a_chip, all),
	{ }
};

RIG_SUITE(writes);
