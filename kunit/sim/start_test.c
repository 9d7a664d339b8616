// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starting a clock: a new M48T08, which needs its stop bit written as 1 and then as 0; a
 * crystal that is slow to start; and a start that fails
 */
#include "rig.h"

/* What the registers of a new chip may hold */
enum shipped { ST_SET, ST_CLEAR_NO_DATE, ST_CLEAR_REAL_DATE, NR_SHIPPED };

static void fit_new_chip(struct rig *rig, enum shipped shipped)
{
	rig_renew(rig);
	rig->regs[CHIP_SEC] |= shipped == ST_SET ? CHIP_ST : 0;
	if (shipped == ST_CLEAR_NO_DATE)
		rig->regs[CHIP_MONTH] = 0;
	chip_make_new(&rig->chip);
}

static void expect_first_set_works(struct rig *rig, const char *how)
{
	struct kunit *test = rig->test;
	enum shipped shipped;
	s64 began;

	for (shipped = 0; shipped < NR_SHIPPED; shipped++) {
		fit_new_chip(rig, shipped);
		rig_bind(rig);

		began = rig->chip.now;
		KUNIT_EXPECT_EQ_MSG(test, rig_set(rig, RIG_TIME), 0, "%s, case %d", how, shipped);
		KUNIT_EXPECT_LT(test, rig->chip.now - began, 7100 * MS);
		rig_pass(rig, began + 20500 * MS - rig->chip.now);
		KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), RIG_TIME + 20,
				    "%s, case %d", how, shipped);
		RIG_EXPECT_LOGGED(1, "run 'hwclock --systohc");
		KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, 0, 0), -1);
	}
}

static void start_by_a_set(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	expect_first_set_works(rig, "m48t08");
	rig->name = "m48t18";
	expect_first_set_works(rig, "m48t18");
}

/* sparc32 and the MVME16x declare an M48T08 as such, and sparc64 calls it an M48T59. */
static void start_by_a_set_under_board_code(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "m48t08", M48T59RTC_TYPE_M48T08);

	expect_first_set_works(rig, "type M48T08");
	rig->pdata->type = M48T59RTC_TYPE_M48T59;
	expect_first_set_works(rig, "type M48T59");
	*rig_part_param = "m48t08";
	expect_first_set_works(rig, "part=m48t08");
}

/* No sheet that we have read gives a part with a watchdog the rule, so this chip is made up. */
static void start_for_the_watchdog_and_for_a_restart(struct kunit *test)
{
	static struct chip_part part;
	struct rig *rig = rig_new(test, "m48t37");

	part = *rig->part;
	part.first_start = true;
	rig->part = &part;
	rig_add(rig, PROPERTY_ENTRY_BOOL("reset-source"));

	fit_new_chip(rig, ST_SET);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig_pass(rig, 70 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);

	fit_new_chip(rig, ST_CLEAR_NO_DATE);
	rig_bind(rig);
	rig_driver->shutdown(rig->pdev);
	rig_restart_handlers(rig);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
}

static void start_never_stops_a_clock_that_ticks(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	s64 running_since;

	rig_poke(rig, CHIP_MONTH, 0);
	running_since = rig->chip.oscillates_at;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_EQ(test, rig->chip.oscillates_at, running_since);
}

/* After the cut, the chip has no date or the right one, and the next set works. */
static void start_cut_at_each_cycle(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int cycle, stopped_again = 0;
	time64_t got;
	s64 began;

	rig->quick = true;
	for (cycle = 1; ; cycle++) {
		fit_new_chip(rig, ST_SET);
		rig_bind(rig);
		began = rig->chip.now;
		rig->cut_at = rig->chip.cycles + cycle;
		rig_set(rig, RIG_TIME);
		if (rig->chip.powered)
			break;

		stopped_again += rig->chip.st && !rig->chip.awaits_st;
		rig_power_cycle(rig, began + 1000500 * MS - rig->chip.now);
		rig_bind(rig);
		got = rig_read(rig);
		KUNIT_ASSERT_TRUE_MSG(test, got == -EINVAL ||
				      got == RIG_TIME + div_s64(rig->chip.now - began, SECOND),
				      "cycle %u: %lld", cycle, got);
		KUNIT_ASSERT_EQ_MSG(test, rig_set(rig, RIG_TIME), 0, "cycle %u", cycle);
		KUNIT_ASSERT_EQ(test, rig_ram_damage(rig, 0, 0), -1);
	}
	KUNIT_EXPECT_GT_MSG(test, stopped_again, 0, "no cut fell between the 1 and the 0");
}

static void expect_slow_start_works(struct rig *rig)
{
	static const unsigned int start_up_ms[] = { 1300, 2500, 8000 };
	struct kunit *test = rig->test;
	unsigned int i, by_ntp;
	s64 began;
	int ret;

	for (i = 0; i < ARRAY_SIZE(start_up_ms); i++) {
		for (by_ntp = 0; by_ntp < 2; by_ntp++) {
			fit_new_chip(rig, ST_SET);
			rig->chip.start_up = start_up_ms[i] * MS;
			rig_bind(rig);

			began = rig->chip.now;
			ret = by_ntp ? rig_set_as_ntp(rig, RIG_TIME) : rig_set(rig, RIG_TIME);
			KUNIT_EXPECT_EQ(test, ret, 0);
			/* It ends with the first tick, and the rest of that second. */
			KUNIT_EXPECT_LT(test, rig->chip.now, rig->chip.oscillates_at + 2020 * MS);
			KUNIT_EXPECT_FALSE(test, rig->chip.ks);

			rig_pass(rig, began + 19990 * MS - rig->chip.now);
			KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 19);
			rig_pass(rig, 20 * MS);
			KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 20);
			RIG_EXPECT_LOGGED(1, "the clock is stopped");
		}
	}
}

static void start_of_a_slow_crystal(struct kunit *test)
{
	expect_slow_start_works(rig_new(test, NULL));
}

/* Board code does not say whether its 2 KiB chip needs the kick. */
static void start_of_a_slow_crystal_under_board_code(struct kunit *test)
{
	expect_slow_start_works(rig_legacy(test, "mk48t02", M48T59RTC_TYPE_M48T02));
}

static bool still_kicked;

static void note_the_kick(void)
{
	still_kicked = the_rig->chip.ks;
}

/* This clock ticks after a second, but the data sheet asks for a kick of two. */
static void start_kicks_for_two_seconds(struct kunit *test)
{
	struct rig *rig = rig_new(test, "mk48t02");

	rig_poke(rig, CHIP_MONTH, 0);
	rig_bind(rig);
	still_kicked = false;
	rig->event = note_the_kick;
	rig->event_at = rig->chip.now + 2 * SECOND;
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_TRUE(test, still_kicked);
}

/* The declared part's registers are RAM, which a start that fails must leave as it was. */
static void start_of_a_misdeclared_chip_with_a_dip(struct kunit *test)
{
	static const char * const declared[] = { "m48t59", "m48t08", "mk48t02" };
	struct rig *rig = rig_new(test, "m48t35");
	unsigned int i, write, ms, top;

	rig->quick = true;
	for (i = 0; i < ARRAY_SIZE(declared); i++) {
		rig_change_part(rig, rig->part);
		rig->name = declared[i];
		top = chip_find(rig->name)->size;

		/* The dip begins in each write, and then at moments all through the waits. */
		for (write = 1, ms = 0; ms < 13000; write++, ms += write > 90 ? 500 : 0) {
			rig_renew(rig);
			rig->excused = true;
			rig->chip.bus = write % 3;
			memcpy(rig->chip.mem + top - 16, "console=bootargs", 16);
			rig_bind(rig);

			rig_plan_dips(rig, 1, ms ? ms * MS : HOUR, (write % 2 ? 20 : 9000) * MS);
			rig->event_write = ms ? 0 : rig->writes + write;
			KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), -EIO);
			rig->event = NULL;
			KUNIT_ASSERT_MEMEQ_MSG(test, rig->chip.mem + top - 16, "console=bootargs",
					       16, "%s, write %u, %u ms", rig->name, write, ms);
			/* The rig objects to RAM being used like that. */
			rig_unbind(rig);
			rig->chip.violations = 0;
		}
	}
}

/* Its owners report that an M48T02 made after 2000 does not keep the bit that gives the kick. */
static void start_of_a_slow_m48t02_under_board_code(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "m48t02", M48T59RTC_TYPE_M48T02);

	fit_new_chip(rig, ST_SET);
	rig->chip.start_up = 8 * SECOND;
	rig->chip.stuck_at = rig->part->size - CHIP_REGS + CHIP_HOUR;
	rig->chip.stuck_low = CHIP_KS;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_GE(test, rig_read(rig), RIG_TIME);
}

static struct kunit_case start_cases[] = {
	KUNIT_CASE(start_by_a_set),
	KUNIT_CASE(start_by_a_set_under_board_code),
	KUNIT_CASE(start_for_the_watchdog_and_for_a_restart),
	RIG_CASE(start_never_stops_a_clock_that_ticks, all),
	KUNIT_CASE_SLOW(start_cut_at_each_cycle),
	RIG_CASE(start_of_a_slow_crystal, all),
	KUNIT_CASE(start_of_a_slow_crystal_under_board_code),
	KUNIT_CASE(start_kicks_for_two_seconds),
	KUNIT_CASE_SLOW(start_of_a_misdeclared_chip_with_a_dip),
	KUNIT_CASE(start_of_a_slow_m48t02_under_board_code),
	{ }
};

RIG_SUITE(start);
