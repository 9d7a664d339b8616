// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's limits, each from both sides. Those of the calibration, the watchdog's timeout,
 * the NVRAM's size and the range of dates are in the suites of those.
 */
#include "rig.h"

/* The driver has last seen the time just now, and the chip shows that time from now on. */
static void bind_and_stall(struct rig *rig)
{
	rig_renew(rig);
	rig_bind(rig);
	KUNIT_ASSERT_EQ(rig->test, rig_set(rig, RIG_TIME), 0);
	rig->chip.crystal_dead = true;
}

static void limit_of_a_readings_age(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int ms, cycles;

	/* Up to here a look at the seconds will do. */
	for (ms = 1100; ms <= 1101; ms++) {
		bind_and_stall(rig);
		rig_pass(rig, ms * MS);
		cycles = rig->chip.cycles;
		KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
		KUNIT_EXPECT_EQ(test, rig->chip.cycles - cycles == 1, ms == 1100);
	}

	/* From 3 s on it takes a snapshot, and 5 ms of that second may be drift. */
	for (ms = 2999; ms <= 3005; ms++) {
		bind_and_stall(rig);
		rig_pass(rig, ms * MS);
		rig->writes = 0;
		KUNIT_EXPECT_EQ(test, rig_read(rig), ms < 3005 ? RIG_TIME : -EINVAL);
		KUNIT_EXPECT_EQ(test, rig->writes == 0, ms < 3000);
	}
}

/* After this long, 3 s and a 512th come to 12.999 s. */
static void limit_of_drift(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int ms;

	for (ms = 5119998; ms <= 5119999; ms++) {
		bind_and_stall(rig);
		rig_pass(rig, ms * MS);
		rig_poke_time(rig, RIG_TIME + 5107);
		KUNIT_EXPECT_EQ(test, rig_read(rig), ms == 5119998 ? RIG_TIME + 5107 : -EINVAL);
	}
}

/* The limit may pass between any two of a reading's looks at the CPU's clock. */
static void limit_of_drift_passes_in_a_reading(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int ms;

	for (ms = 2995; ms <= 3005; ms++) {
		bind_and_stall(rig);
		rig_pass(rig, ms * MS);
		rig->raw_clock_takes = MS;
		rig_read(rig);
		rig->raw_clock_takes = 0;

		rig_pass(rig, SECOND);
		KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), -EINVAL, "%u ms", ms);
		RIG_EXPECT_LOGGED(1, "the oscillator is not running");
	}
}

static void crystal_runs(void)
{
	the_rig->chip.crystal_dead = false;
}

static void limit_of_the_wait_for_a_tick(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int ms;

	for (ms = 4995; ms <= 5015; ms += 20) {
		rig_renew(rig);
		rig->chip.crystal_dead = true;
		rig->event = crystal_runs;
		rig->event_at = rig->chip.now + ms * MS - SECOND;
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), ms == 4995 ? RIG_TIME : -EINVAL);
	}
}

static void limit_of_the_wait_for_an_answer(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int ms;

	for (ms = 999; ms <= 1005; ms += 6) {
		rig_renew(rig);
		rig->chip.selectable_at = rig->chip.now + ms * MS;
		KUNIT_EXPECT_EQ(test, rig_probe(rig), ms == 999 ? 0 : -EIO);
	}
}

static s64 held_up_for;

static void hold_the_cpu_up(void)
{
	rig_pass(the_rig, held_up_for);
}

/* A set that has been held up sleeps on to the next whole second. */
static void limit_of_a_sets_delay(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	for (held_up_for = 4999 * NSEC_PER_USEC; held_up_for <= 5 * MS;
	     held_up_for += NSEC_PER_USEC) {
		rig_renew(rig);
		rig_bind(rig);
		rig->event = hold_the_cpu_up;
		rig->event_at = CHIP_NEVER;
		rig->event_cycle = rig->chip.cycles + 1;
		KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
		KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + (held_up_for == 5 * MS));
	}
}

static void limit_of_a_sets_tries(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int bad;

	rig->bad_byte = 0xff;
	for (bad = 2; bad <= 3; bad++) {
		rig_renew(rig);
		rig_bind(rig);
		rig->bad_minutes = bad;
		KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), bad == 2 ? 0 : -EIO);
	}
}

/* An alarm that fires while the registers are this far back is pending; any other was early. */
static void limit_of_an_unseen_hold(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");
	unsigned int ahead;

	rig->wired = true;
	for (ahead = 5; ahead <= 6; ahead++) {
		rig_renew(rig);
		rig->excused = true;
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + ahead), 0);
		rig->regs[CHIP_FLAGS] = CHIP_AF;
		rig_raise_irq(rig);
		KUNIT_EXPECT_EQ(test, rig_alarms(rig), 0);
		KUNIT_EXPECT_EQ(test, rig_driver_alarm(rig).pending, ahead == 5);
	}
}

/* With no interrupt, a shutdown is the first to notice the alarm. */
static void limit_of_an_alarm_being_due(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");
	unsigned int seconds;

	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	for (seconds = 9; seconds <= 10; seconds++) {
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 10), 0);
		rig_pass(rig, seconds * SECOND);
		/* Firmware has had the flag. */
		chip_read(&rig->chip, chip_ram_size(rig->part));
		rig_driver->shutdown(rig->pdev);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS] == 0, seconds == 10);
	}
}

/* An alarm for the 31st is a second ahead, or as far ahead as any can be. */
static void limit_of_an_adopted_alarm(struct kunit *test)
{
	time64_t march = mktime64(2027, 3, 31, 1, 2, 3), may = mktime64(2027, 5, 31, 1, 2, 3);
	struct rig *rig = rig_new(test, "m48t37");
	struct rtc_wkalrm alarm;
	unsigned int passed;

	rig->wired = true;
	for (passed = 0; passed < 2; passed++) {
		rig_renew(rig);
		memcpy(rig->regs + CHIP_AL_SEC, "\x03\x02\x01\x31\x80", 5);
		rig_poke_time(rig, march - RIG_PROBE_SECS + (passed ? 1 : -1));
		rig->chip.matching = true;
		rig_bind(rig);
		alarm = rig_driver_alarm(rig);
		KUNIT_EXPECT_EQ(test, rtc_tm_to_time64(&alarm.time), passed ? may : march);
	}
}

static void limit_of_a_write_that_is_read_back(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int len, cycles;
	u8 buf[512] = { };

	rig_bind(rig);
	for (len = 511; len <= 512; len++) {
		cycles = rig->chip.cycles;
		KUNIT_ASSERT_EQ(test, rig_nvram(rig, true, 0, buf, len), 0);
		KUNIT_EXPECT_EQ(test, rig->chip.cycles - cycles > 2 * len, len == 511);
	}
}

static void limit_of_a_labels_length(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	char name[NAME_MAX + 2] = "";
	unsigned int len;

	for (len = NAME_MAX; len <= NAME_MAX + 1; len++) {
		memset(name, 'x', len);
		rig_add(rig, PROPERTY_ENTRY_STRING("label", name));
		rig_bind(rig);
		KUNIT_EXPECT_STREQ(test, rig->nvmem.name, len == NAME_MAX ? name : "m48t_nvram");
	}
}

static void limit_of_the_base_year(struct kunit *test)
{
	static const u32 years[] = { 1899, 1900, 2099, 2100 };
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(years); i++) {
		rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", years[i]));
		KUNIT_EXPECT_EQ_MSG(test, rig_probe(rig), i == 1 || i == 2 ? 0 : -EINVAL, "%u",
				    years[i]);
	}
}

/* The rig has no wide bus, so a declaration that passes is refused its window instead. */
static void limit_of_the_window(struct kunit *test)
{
	static const struct {
		u32 shift, window;
		int result;
	} cases[] = {
		{ 3, 16377, -EBUSY }, { 3, 16376, -EINVAL }, { 4, 32768, -EINVAL },
	};
	struct rig *rig = rig_new(test, "m48t02");
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_add(rig, PROPERTY_ENTRY_U32("reg-shift", cases[i].shift));
		rig->window = cases[i].window;
		rig->refusal = (struct rig_refusal){ ASK_WINDOW, -EBUSY };
		KUNIT_EXPECT_EQ_MSG(test, rig_probe(rig), cases[i].result, "case %u", i);
	}
}

static void limit_of_board_codes_types(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "m48t08", 2);

	KUNIT_EXPECT_EQ(test, rig_probe(rig), 0);
	rig->pdata->type = 3;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(1, "unknown type 3");
}

/* Under board code with no year offset, the dates run from 1970 to 2069. */
static void limit_of_rtc_m48t59s_century(struct kunit *test)
{
	static const struct {
		int year;
		u8 century_bits;
	} cases[] = { { 1970, 0 }, { 1999, 0 }, { 2000, 0x30 }, { 2069, 0x30 } };
	struct m48t59_plat_data pdata = { .type = M48T59RTC_TYPE_M48T59 };
	struct rig *rig = rig_new(test, "m48t59");
	unsigned int i;
	time64_t time;

	if (IS_ENABLED(CONFIG_SPARC) && LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0))
		kunit_skip(test, "before Linux 6.13, every SPARC board has a year offset");

	rig->name = "rtc-m48t59";
	rig->pdata = &pdata;
	*rig_part_param = "m48t59";
	rig_bind(rig);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		time = mktime64(cases[i].year, 6, 1, 0, 0, 0);
		KUNIT_ASSERT_EQ(test, rig_set(rig, time), 0);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DAY] & 0x30, cases[i].century_bits);
		rig_pass(rig, 5 * SECOND);
		KUNIT_EXPECT_EQ(test, rig_read(rig), time + 5);
	}
}

/* A pin that is low again within 100 ms of the unmask gives the same warning still. */
static void limit_of_one_power_failure(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	unsigned int ms;

	rig->wired = true;
	for (ms = 199; ms <= 201; ms += 2) {
		rig_bind(rig);
		rig_deliver_irq(rig);
		rig_run(rig, ms * MS);
		rig_deliver_irq(rig);
		KUNIT_EXPECT_EQ(test, rig_show(rig, "power_fail_count"), ms == 199 ? 1 : 2);
	}
}

static struct kunit_case limits_cases[] = {
	KUNIT_CASE(limit_of_a_readings_age),
	KUNIT_CASE(limit_of_drift),
	KUNIT_CASE(limit_of_drift_passes_in_a_reading),
	KUNIT_CASE(limit_of_the_wait_for_a_tick),
	KUNIT_CASE(limit_of_the_wait_for_an_answer),
	KUNIT_CASE(limit_of_a_sets_delay),
	KUNIT_CASE(limit_of_a_sets_tries),
	KUNIT_CASE(limit_of_an_unseen_hold),
	KUNIT_CASE(limit_of_an_alarm_being_due),
	KUNIT_CASE(limit_of_an_adopted_alarm),
	KUNIT_CASE(limit_of_a_write_that_is_read_back),
	KUNIT_CASE(limit_of_a_labels_length),
	KUNIT_CASE(limit_of_the_base_year),
	KUNIT_CASE(limit_of_the_window),
	KUNIT_CASE(limit_of_board_codes_types),
	KUNIT_CASE(limit_of_rtc_m48t59s_century),
	KUNIT_CASE(limit_of_one_power_failure),
	{ }
};

RIG_SUITE(limits);
