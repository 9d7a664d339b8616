// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping time, against the model
 */
#include "rig.h"

static time64_t first_second(struct rig *rig)
{
	return mktime64(rig->part->century || rig->part->y2k ? 1970 : 2000, 1, 1, 0, 0, 0);
}

#define LAST_SECOND	mktime64(2099, 12, 31, 23, 59, 59)

/* Set the time, and return the whole seconds that this took. */
static int set_and_count(struct rig *rig, time64_t time)
{
	s64 began = rig->chip.now;

	KUNIT_ASSERT_EQ_MSG(rig->test, rig_set(rig, time), 0, "at %ptT", &time);

	return div_s64(rig->chip.now - began + 100 * MS, SECOND);
}

static void clock_every_day(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	/* Of the day before the first, with Sunday as 1 */
	unsigned int weekday = first_second(rig) ? 6 : 4, second = 0;
	time64_t day, time;

	rig->quick = true;
	rig_bind(rig);
	for (day = first_second(rig); day < LAST_SECOND; day += DAY_SECS) {
		second = (second + 3661) % (DAY_SECS - 5);
		weekday = weekday % 7 + 1;
		if (rig_skips(rig, second, 200))
			continue;

		rig_pass(rig, 995 * MS);
		time = day + second + set_and_count(rig, day + second);
		KUNIT_ASSERT_EQ_MSG(test, rig_read(rig), time, "at %ptT", &time);
		KUNIT_ASSERT_EQ_MSG(test, rig->regs[CHIP_DAY] & 7, weekday, "at %ptT", &time);
	}
}

static void clock_every_month_end(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	time64_t first = first_second(rig), midnight, time;
	unsigned int ends = 0;
	struct tm tm;

	rig->quick = true;
	rig_bind(rig);
	for (midnight = LAST_SECOND + 1 - DAY_SECS; midnight > first; midnight -= DAY_SECS) {
		time64_to_tm(midnight, 0, &tm);
		if (tm.tm_mday != 1 && !(tm.tm_mon == 1 && tm.tm_mday == 29))
			continue;
		if (rig_skips(rig, ends++, 20))
			continue;

		time = midnight - 3 + set_and_count(rig, midnight - 3);
		rig_pass(rig, 3500 * MS);
		KUNIT_ASSERT_EQ_MSG(test, rig_read(rig), time + 3, "at %ptT", &midnight);
	}
}

static void clock_range(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	if (first_second(rig))
		KUNIT_EXPECT_EQ(test, rig_set(rig, first_second(rig) - 1), -ERANGE);
	KUNIT_EXPECT_EQ(test, rig_set(rig, LAST_SECOND + 1), -ERANGE);
	KUNIT_EXPECT_EQ(test, rig->chip.loads, 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	KUNIT_EXPECT_EQ(test, rig->rtc->range_min, first_second(rig));
	KUNIT_EXPECT_EQ(test, rig->rtc->range_max, LAST_SECOND);
}

static void clock_tick_at_each_cycle(struct kunit *test)
{
	time64_t eve = mktime64(2039, 12, 31, 23, 59, 59), got;
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle, polling;

	rig->quick = true;
	for (polling = 0; polling < 2; polling++) {
		for (cycle = 1; cycle <= 12; cycle++) {
			rig_renew(rig);
			rig_poke_time(rig, eve - RIG_PROBE_SECS - (polling ? 1 : 5));
			rig_bind(rig);
			rig_pass(rig, polling ? SECOND : 5 * SECOND);

			rig->tick_at = rig->chip.cycles + cycle;
			got = rig_read(rig);
			KUNIT_EXPECT_TRUE_MSG(test, got == eve || got == eve + 1,
					      "tick at cycle %u gave %ptT", cycle, &got);

			/* The update may have been skipped, but no time is lost. */
			rig->tick_at = 0;
			rig_pass(rig, rig->chip.second_began + 2500 * MS - rig->chip.now);
			KUNIT_EXPECT_EQ(test, rig_read(rig), eve + div_s64(rig->chip.now, SECOND) -
					(polling ? 101 : 105));
		}
	}
}

static void clock_poller_sees_every_second(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	time64_t time = RIG_TIME, got;
	unsigned int cycles, calls;

	rig_bind(rig);
	while (time < RIG_TIME + 70) {
		/* Back-to-back calls across each tick, from a different phase each time. */
		rig_pass(rig, chip_next_tick(&rig->chip) - rig->chip.now - 4000 -
			 (time - RIG_TIME) * 37);
		for (calls = 0, got = time; got == time; calls++) {
			KUNIT_ASSERT_LT(test, calls, 100);
			cycles = rig->chip.cycles;
			got = rig_read(rig);
			if (got == time)
				KUNIT_ASSERT_LE(test, rig->chip.cycles - cycles, 2);
		}
		KUNIT_ASSERT_EQ(test, got, ++time);
	}
	KUNIT_EXPECT_EQ(test, rig->chip.skipped, 0);
}

static void clock_same_seconds_a_minute_later(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	rig_pass(rig, 60 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 60);
	KUNIT_EXPECT_EQ(test, rig->messages + rig->slept, 0);
}

/* The registers have moved on since the last read, and then stood still. */
static void clock_held_by_somebody_else(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	rig_pass(rig, 2500 * MS);
	rig->regs[CHIP_CONTROL] |= CHIP_R;
	rig_pass(rig, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 13);
	KUNIT_EXPECT_FALSE(test, rig->regs[CHIP_CONTROL] & CHIP_R);
}

static void clock_same_seconds_after_a_suspend(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	/* At resume the kernel's clocks have yet to learn of the time asleep. */
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	rig_pass(rig, 60 * SECOND);
	rig->asleep = 60 * SECOND;
	rig->unaccounted = rig->asleep;
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	rig->slept = 0;
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 60 + RIG_PROBE_SECS);

	/* With no other clock, the RTC core adds it to the boot time after that read. */
	rig->unaccounted = 0;
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 60 + RIG_PROBE_SECS);
	KUNIT_EXPECT_EQ(test, rig->messages + rig->slept, 0);
}

static void clock_bus_cycles(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycles, ms;

	rig_bind(rig);
	for (ms = 500; ms < 5000; ms += 500) {
		rig_pass(rig, ms * MS);
		cycles = rig->chip.cycles;
		KUNIT_EXPECT_GE(test, rig_read(rig), RIG_TIME);
		KUNIT_EXPECT_LE(test, rig->chip.cycles - cycles,
				rig_cycles_for_a_read(rig, ms * MS));
	}
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_LE(test, rig->chip.w_cycles, 10 + rig->part->century);
}

/* The next tick must fall a whole number of seconds after the call began. */
static void expect_set_in_phase(struct rig *rig, int takes)
{
	s64 began = rig->chip.now;

	KUNIT_EXPECT_EQ(rig->test, set_and_count(rig, RIG_TIME), takes);
	KUNIT_EXPECT_FALSE(rig->test, rig->chip.ks);
	rig_pass(rig, began + 9990 * MS - rig->chip.now);
	KUNIT_EXPECT_EQ(rig->test, rig_read(rig), RIG_TIME + 9);
	rig_pass(rig, 20 * MS);
	KUNIT_EXPECT_EQ(rig->test, rig_read(rig), RIG_TIME + 10);
}

static void clock_set_keeps_phase_and_calibration(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_CONTROL, rig_calibration(rig, 0x2b));
	rig_bind(rig);
	rig_pass(rig, 300 * MS);
	expect_set_in_phase(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->chip.loads, 1);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], rig_calibration(rig, 0x2b));
}

static void clock_set_starts_it_and_probe_does_not(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_SEC, CHIP_ST | 0x56);
	rig_bind(rig);
	rig_pass(rig, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	RIG_EXPECT_LOGGED(1, "stopped");
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_SEC], CHIP_ST | 0x56);

	expect_set_in_phase(rig, rig->part->kick ? 4 : 3);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), 0);
}

static void clock_kicked_with_st_clear(struct kunit *test)
{
	struct rig *rig = rig_new(test, "mk48t12");

	rig->chip.oscillates_at = CHIP_NEVER;
	rig_bind(rig);
	expect_set_in_phase(rig, 4);
}

static void clock_stalled(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	rig->chip.crystal_dead = true;
	rig_pass(rig, 4 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	RIG_EXPECT_LOGGED(1, "time is invalid (the oscillator is not running)");
}

/* The chip has moved on since the last reading, but by less than the time that has passed. */
static void clock_stalled_between_readings(struct kunit *test)
{
	/* Seconds that it runs, and then stands */
	static const unsigned int cases[][2] = {
		{ 1, 4 }, { 10, 30 }, { 3600, 12 }, { 10, 365 * DAY_SECS },
	};
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_renew(rig);
		rig_bind(rig);
		rig_pass(rig, cases[i][0] * SECOND);
		rig->chip.crystal_dead = true;
		rig_pass(rig, cases[i][1] * SECOND);
		KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), -EINVAL, "case %u", i);
		RIG_EXPECT_LOGGED(1, "time is invalid (the oscillator is not running)");

		rig_power_cycle(rig, SECOND);
		rig_bind(rig);
		KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), -EINVAL, "case %u", i);
	}
}

/* Another master on the bus may do that. */
static void clock_set_back_by_somebody_else(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	rig_pass(rig, 100 * SECOND);
	rig_poke_time(rig, RIG_TIME - 3600);
	rig_pass(rig, 10500 * MS);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME - 3600 + 11);

	rig->slept = 0;
	rig_pass(rig, 100 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME - 3600 + 111);
	KUNIT_EXPECT_EQ(test, rig->slept, 0);
	KUNIT_EXPECT_EQ(test, rig->time_writes + rig->chip.loads, 0);
	RIG_EXPECT_LOGGED(1, "the clock has lost 3700 s");
}

/* A crystal in the cold, with the calibration at its slowest, loses half a minute a day. */
static void clock_slow_but_healthy(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycles, seconds;

	rig_poke(rig, CHIP_CONTROL, rig_calibration(rig, 0x1f));
	rig->chip.crystal_ppb = -300000;
	rig_bind(rig);
	for (seconds = 1; seconds < 30 * DAY_SECS; seconds *= 3) {
		rig_pass(rig, seconds * SECOND + 900 * MS);
		cycles = rig->chip.cycles;
		KUNIT_EXPECT_GT(test, rig_read(rig), RIG_TIME);
		KUNIT_EXPECT_LE_MSG(test, rig->chip.cycles - cycles,
				    rig_cycles_for_a_read(rig, seconds * SECOND + 900 * MS),
				    "after %u s", seconds);
	}
	KUNIT_EXPECT_EQ(test, rig->messages + rig->slept, 0);
}

static void clock_garbled_stays_invalid(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_MIN, 0x1f);
	rig_bind(rig);
	rig_pass(rig, 10 * SECOND);
	KUNIT_ASSERT_EQ(test, rig->regs[CHIP_MIN], 0x10);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
}

static void clock_oscillator_attribute(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_CONTROL, rig_calibration(rig, 0x2b));
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "1"), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "maybe"), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_show(rig, "oscillator"), 1);

	KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "0\n"), 0);
	KUNIT_EXPECT_EQ(test, chip_next_tick(&rig->chip), CHIP_NEVER);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "1"), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_show(rig, "oscillator"), 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], rig_calibration(rig, 0x2b));

	expect_set_in_phase(rig, rig->part->kick ? 4 : 3);
}

/* In a plain read, in one that has to wait for a tick, and in a look at the battery. */
static void clock_one_bad_byte(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int way, cycle;
	time64_t got, now;

	rig->quick = true;
	rig->bad_byte = 0xff;
	for (way = 0; way < 3; way++) {
		for (cycle = 1; cycle <= (way == 1 ? 50 : 20); cycle++) {
			rig_renew(rig);
			rig_bind(rig);
			rig->regs[CHIP_CONTROL] |= way == 1 ? CHIP_R : 0;
			rig_pass(rig, 5970 * MS);

			rig->bad_at = rig->chip.cycles + cycle;
			if (way == 2)
				KUNIT_ASSERT_LE(test, rig_ioctl(rig, RTC_VL_READ), 0);
			got = rig_read(rig);
			now = RIG_TIME + div_s64(rig->chip.now, SECOND) - 100;
			KUNIT_ASSERT_TRUE_MSG(test, got == -EIO || got == now,
					      "way %u, cycle %u: %lld", way, cycle, got);

			rig->bad_at = 0;
			rig_pass(rig, 120500 * MS - rig->chip.now);
			KUNIT_ASSERT_GE(test, rig_read(rig), RIG_TIME + 20);
			KUNIT_ASSERT_EQ_MSG(test, rig->messages, 0, "%s", rig->message);
		}
	}
}

/* With years from 1970 the chip takes 2030 for a leap year. */
static void clock_false_leap_day(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", 1970));
	rig_bind(rig);
	rig_pass(rig, SECOND);
	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(2030, 2, 28, 23, 59, 58)), 0);
	rig_pass(rig, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	RIG_EXPECT_LOGGED(2, "base year");
	KUNIT_EXPECT_NULL(test, strstr(rig->message, "battery"));
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_DATE, "\x29\x02\x60", 3);

	KUNIT_EXPECT_EQ(test, rig_set(rig, mktime64(2030, 3, 1, 0, 0, 3)), 0);
	KUNIT_EXPECT_GE(test, rig_read(rig), mktime64(2030, 3, 1, 0, 0, 3));

	/* Neither 31 April nor, with the right leap years, 30 February is the base year's fault. */
	rig->regs[CHIP_MONTH] = 0x04;
	rig_poke(rig, CHIP_DATE, 0x31);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(4, "no real date");
	rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", 1968));
	rig_poke(rig, CHIP_MONTH, 0x02);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(5, "no real date");
}

static void expect_no_start(struct rig *rig)
{
	struct kunit *test = rig->test;
	unsigned int tries, messages;
	u8 found[CHIP_REGS];

	memcpy(found, rig->regs, CHIP_REGS);
	for (tries = 0; tries < 3; tries++) {
		if (tries != 1)
			rig_bind(rig);
		messages = rig->messages;
		KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), -EIO);
		RIG_EXPECT_LOGGED(messages + (tries != 1), "does not start");
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		KUNIT_EXPECT_FALSE(test, rig->chip.ks);
		KUNIT_EXPECT_MEMEQ(test, rig->regs, found, CHIP_REGS);
	}
}

static void clock_set_with_a_dead_crystal(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig->chip.crystal_dead = true;
	expect_no_start(rig);

	/* A crystal that died with the stop bit clear, and nobody has read the clock since */
	rig_renew(rig);
	rig_bind(rig);
	rig->chip.crystal_dead = true;
	rig_pass(rig, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), -EIO);
}

static void clock_dead_crystal_under_ntp(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig->chip.crystal_dead = true;
	rig_bind(rig);
	/* The kernel tries again every second, for as long as a set fails. */
	while (rig->chip.now < 800 * SECOND) {
		rig_pass(rig, SECOND);
		KUNIT_ASSERT_EQ(test, rig_set_as_ntp(rig, RIG_TIME), -EIO);
	}
	RIG_EXPECT_LOGGED(2, "does not start");
	/* The NVRAM waits while a set sleeps. That was for two starts, 11 minutes apart. */
	KUNIT_EXPECT_GE(test, rig->slept, 24 * SECOND);
	KUNIT_EXPECT_LE(test, rig->slept, 27 * SECOND);

	/* The top is reseated. The stopped clock shows nothing of that, but a user's set works. */
	rig->chip.crystal_dead = false;
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_GE(test, rig_read(rig), RIG_TIME);

	/* The same cause is news again once the clock has been good. */
	KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "0"), 0);
	RIG_EXPECT_LOGGED(3, "stopped");
}

static void clock_that_ticks_again_is_set_by_ntp(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int ms;
	s64 failed_at;

	rig->chip.crystal_dead = true;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_as_ntp(rig, RIG_TIME), -EIO);
	failed_at = rig->chip.now;

	/* The next start comes 11 minutes after the last, and no sooner. */
	for (ms = 659999; ms <= 660000; ms++) {
		rig->slept = 0;
		rig_pass(rig, failed_at + ms * MS - rig->chip.now);
		KUNIT_ASSERT_EQ(test, rig_set_as_ntp(rig, RIG_TIME), -EIO);
		KUNIT_EXPECT_EQ(test, rig->slept == 0, ms == 659999);
	}

	rig->chip.crystal_dead = false;
	rig_pass(rig, 2 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_set_as_ntp(rig, RIG_TIME), 0);
}

static void clock_set_with_no_kick(struct kunit *test)
{
	struct rig *rig = rig_new(test, "mk48t02");

	rig->name = "m48t02";
	rig_poke(rig, CHIP_SEC, CHIP_ST);
	expect_no_start(rig);
}

static void clock_repair_clears_spare_bits(struct kunit *test)
{
	struct rig *rig = rig_new(test, "ds1643");

	memcpy(rig->regs + CHIP_CONTROL, "\x3f\xff\xff\xff\xbf\xff\xff\xff", 8);
	chip_adopt(&rig->chip);
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_CONTROL, "\x00\x59\x34\x12\x06\x18\x12\x26", 8);
}

/* On some parts the century changes a register that the driver compares with its copy. */
static void clock_into_a_new_century(struct kunit *test)
{
	time64_t time = mktime64(1999, 12, 31, 23, 59, 57);
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set(rig, time), 0);
	rig_pass(rig, 100 * MS);
	for (i = 1; i < 12; i++) {
		rig_pass(rig, (i < 6 ? 1 : 4) * SECOND);
		time += i < 6 ? 1 : 4;
		KUNIT_EXPECT_EQ(test, rig_read(rig), time);
	}
	KUNIT_EXPECT_EQ(test, rig->messages + rig->slept, 0);
}

/* A set keeps a DS1643's spare bits, and the frequency test keeps an M48T59's weekday. */
static void clock_bad_byte_is_not_written_back(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle, done = 0;

	rig->quick = true;
	rig->bad_byte = 0xff;
	for (cycle = 1; cycle < 70; cycle++) {
		if (rig_skips(rig, cycle, 5))
			continue;

		rig_renew(rig);
		rig_bind(rig);
		rig->bad_at = rig->chip.cycles + cycle;
		if (rig->part->free_st_ft)
			done += !rig_store(rig, "frequency_test", "1");
		else
			done += !rig_set(rig, RIG_TIME);
		KUNIT_EXPECT_EQ_MSG(test, rig->regs[CHIP_DAY] & 0x0f, 0x06, "cycle %u", cycle);
		KUNIT_EXPECT_EQ_MSG(test, rig->regs[CHIP_MONTH], 0x12, "cycle %u", cycle);
	}
	KUNIT_EXPECT_GT(test, done, 3);
}

static struct kunit_case clock_cases[] = {
	RIG_SLOW_CASE(clock_every_day, all),
	RIG_SLOW_CASE(clock_every_month_end, all),
	RIG_CASE(clock_range, all),
	RIG_CASE(clock_tick_at_each_cycle, all),
	RIG_CASE(clock_poller_sees_every_second, all),
	RIG_CASE(clock_same_seconds_a_minute_later, all),
	RIG_CASE(clock_held_by_somebody_else, all),
	RIG_CASE(clock_same_seconds_after_a_suspend, all),
	RIG_CASE(clock_bus_cycles, all),
	RIG_CASE(clock_set_keeps_phase_and_calibration, all),
	RIG_CASE(clock_set_starts_it_and_probe_does_not, all),
	KUNIT_CASE(clock_kicked_with_st_clear),
	RIG_CASE(clock_stalled, all),
	RIG_CASE(clock_stalled_between_readings, all),
	RIG_CASE(clock_set_back_by_somebody_else, all),
	RIG_CASE(clock_slow_but_healthy, all),
	RIG_CASE(clock_garbled_stays_invalid, all),
	RIG_CASE(clock_oscillator_attribute, all),
	RIG_CASE(clock_one_bad_byte, all),
	KUNIT_CASE(clock_false_leap_day),
	RIG_CASE(clock_set_with_a_dead_crystal, all),
	RIG_CASE(clock_dead_crystal_under_ntp, all),
	KUNIT_CASE(clock_that_ticks_again_is_set_by_ntp),
	KUNIT_CASE(clock_set_with_no_kick),
	KUNIT_CASE(clock_repair_clears_spare_bits),
	RIG_CASE(clock_into_a_new_century, century),
	RIG_CASE(clock_bad_byte_is_not_written_back, all),
	{ }
};

RIG_SUITE(clock);
