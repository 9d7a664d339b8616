// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a board declares, and the states that a chip is found in
 */
#include <linux/mod_devicetable.h>
#include <linux/prandom.h>

#include "rig.h"

#define RANDOM_STATES	(rig_exhaustive ? 10000 : 100)

static void probe_healthy(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_poke(rig, CHIP_CONTROL, rig_calibration(rig, 0x15));
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), 0);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_EPOCH_READ), -ENOIOCTLCMD);
	KUNIT_EXPECT_EQ(test, rig->slept, 0);
	KUNIT_EXPECT_EQ(test, rig->messages, 0);
	KUNIT_EXPECT_EQ(test, rig->chip.loads, 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], rig_calibration(rig, 0x15));
	KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, 0, 0), -1);

	KUNIT_EXPECT_EQ(test, test_bit(RTC_FEATURE_ALARM, rig->rtc->features), rig->part->sixteen);
	KUNIT_EXPECT_EQ(test, !!rig->wdd, rig->part->sixteen);
	KUNIT_EXPECT_EQ(test, rig_show(rig, "power_fail_count"), rig->part->int_pin ? 0 : -ENOENT);
}

static void probe_bad_declarations(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");

	rig->window = 8192;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(1, "8192 bytes but the part needs 32768");

	rig->window = 65534;
	rig_add(rig, PROPERTY_ENTRY_U32("reg-shift", 1));
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(2, "65534 bytes but the part needs 65535");

	rig_add(rig, PROPERTY_ENTRY_U32("reg-shift", 32));
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(3, "reg-shift is 32");

	rig_add(rig, PROPERTY_ENTRY_U32("reg-shift", 0));
	rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", 68));
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(4, "st,base-year is 68");
	KUNIT_EXPECT_EQ(test, rig->chip.cycles, 0);

	rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", 2000));
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(5, "needs an interrupt");
}

/* The alarm can still switch the board on, as on a board that declares no interrupt. */
static void probe_interrupt_that_cannot_be_mapped(struct kunit *test)
{
	static const char * const names[] = { "interrupts", "interrupts-extended" };
	struct rig *rig = rig_new(test, "m48t37");
	unsigned int i;

	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	for (i = 0; i < ARRAY_SIZE(names); i++) {
		rig->properties[1] = PROPERTY_ENTRY_U32(names[i], 99);
		rig_bind(rig);
		RIG_EXPECT_LOGGED(i + 1, "the interrupt cannot be mapped");
		KUNIT_EXPECT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	}
}

static void probe_empty_socket(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	chip_power(&rig->chip, false);
	for (rig->chip.bus = 0; rig->chip.bus <= CHIP_BUS_PULLED_DOWN; rig->chip.bus++)
		KUNIT_EXPECT_EQ(test, rig_probe(rig), -EIO);
	RIG_EXPECT_LOGGED(3, "does not answer");
	KUNIT_EXPECT_EQ(test, rig->dropouts, 3);
}

static void probe_r_left_set(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int late;

	/* With 59, the first update brings the seconds that the register holds. */
	for (late = 58; late <= 59; late++) {
		rig_renew(rig);
		rig_poke(rig, CHIP_CONTROL, CHIP_R | rig_calibration(rig, 0));
		rig_pass(rig, (3 * DAY_SECS + late) * SECOND + 300 * MS);
		rig->regs[CHIP_CONTROL] |= rig_calibration(rig, 0x05);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), rig_true_time(rig));
		KUNIT_EXPECT_EQ(test, rig->probe_slept > SECOND, late == 59);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], rig_calibration(rig, 0x05));
		KUNIT_EXPECT_EQ(test, rig->chip.loads, 0);
	}
}

static void probe_w_left_set(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int binds;
	u8 byte = 0x5a;

	rig_poke(rig, CHIP_CONTROL, CHIP_W | rig_calibration(rig, 0x05));
	for (binds = 1; binds <= 2; binds++) {
		rig_bind(rig);
		KUNIT_EXPECT_LE(test, rig->probe_slept, 5100 * MS);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		RIG_EXPECT_LOGGED(binds, "cut short");
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 0, &byte, 1), 0);
		if (rig->part->split)
			KUNIT_EXPECT_EQ(test, rig_set_offset(rig, 5 * 2034), 0);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], CHIP_W | rig_calibration(rig, 0x05));
		KUNIT_EXPECT_EQ(test, rig->chip.loads, 0);
	}
	KUNIT_EXPECT_EQ(test, rig->slept, 0);

	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_GE(test, rig_read(rig), RIG_TIME);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], rig_calibration(rig, 0x05));
}

static void probe_ft_or_ks_left_set(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;

	rig->quick = true;
	rig->wired = true;
	for (i = 0; i < 12; i++) {
		rig_renew(rig);
		rig->regs[CHIP_DAY] |= i % 3 != 2 || !rig->part->kick ? CHIP_FT : 0;
		rig->regs[CHIP_HOUR] |= i % 3 && rig->part->kick ? CHIP_KS : 0;
		rig_poke(rig, CHIP_CONTROL, i >= 6 ? CHIP_R : 0);
		rig_pass(rig, (100 + i) * SECOND + i * 77 * MS);
		rig_bind(rig);
		KUNIT_EXPECT_FALSE(test, rig->chip.ft || rig->chip.ks);

		rig_run(rig, 300 * SECOND + 20 * MS - rig->chip.now);
		KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), RIG_TIME + 200, "case %u", i);
	}
	KUNIT_EXPECT_EQ(test, rig->interrupts, 0);
}

/* Clearing FT may take W, which would bring half a date to life. */
static void probe_ft_and_w_left_set(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->regs[CHIP_DAY] |= CHIP_FT;
	rig_poke(rig, CHIP_CONTROL, CHIP_W);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->chip.loads, 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
}

static void probe_battery_low(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	bool tells = rig->part->bok || rig->part->ble || rig->part->sixteen || rig->part->bf;

	/* The M48T58 looks at its battery once the time has been set. */
	rig_bind(rig);
	KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "battery"),
			   tells && !rig->part->ble ? "ok" : "unmonitored");
	rig_pass(rig, 300 * MS);
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "part"), rig->name);
	KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "battery"), tells ? "ok" : "unmonitored");
	KUNIT_EXPECT_STREQ(test, rig_proc(rig),
			   tells ? "battery\t\t: normal\n" : "battery\t\t: unmonitored\n");
	rig->chip.battery_low = true;
	rig_power_cycle(rig, 10 * SECOND);
	rig_bind(rig);
	KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "battery"), tells ? "low" : "unmonitored");
	KUNIT_EXPECT_EQ(test, !!strstr(rig_proc(rig), ": low\n"), tells);

	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 10 + RIG_PROBE_SECS);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), tells ? RTC_VL_BACKUP_LOW : 0);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), tells ? RTC_VL_BACKUP_LOW : 0);
	RIG_EXPECT_LOGGED(tells, tells ? "replace the battery" : "");
	KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, 0, 0), -1);

	/* A flag in the chip is not ours to clear. */
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_CLR), 0);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ),
			tells && !rig->part->bok ? RTC_VL_BACKUP_LOW : 0);
}

static void probe_battery_dead(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int fill;

	for (fill = 0; fill <= 0xff; fill += 0x55) {
		rig_renew(rig);
		memset(rig->regs + CHIP_CONTROL, fill, 8);
		chip_adopt(&rig->chip);
		rig->chip.oscillates_at = CHIP_NEVER;
		rig->chip.battery_low = true;
		rig_power_cycle(rig, SECOND);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ),
				RTC_VL_DATA_INVALID | RTC_VL_BACKUP_LOW);
		RIG_EXPECT_LOGGED(1, "battery is low and the time is lost");
	}
}

/* A chip that has run for a while with any registers, and may need its kick or block a write */
static void find_in_any_state(struct rig *rig, struct rnd_state *rnd, unsigned int state)
{
	u32 dice = prandom_u32_state(rnd);

	rig_scramble(rig, rnd, state, rig->part->sixteen ? CHIP_FLAGS : CHIP_CONTROL);
	chip_adopt(&rig->chip);
	if (rig->part->kick && !rig->chip.ks && !(dice & 0x1c))
		rig->chip.oscillates_at = CHIP_NEVER;
	rig->chip.bok = rig->part->bok && dice & 0x20;
	rig_pass(rig, (dice >> 8) % 1000 * MS);
}

/* What the counters hold, written out as the driver would never do it. */
static void expect_time_of_counters(struct rig *rig, time64_t time, unsigned int state)
{
	const u8 *count = rig->chip.count;
	char want[32], got[32];

	snprintf(want, sizeof(want), "%02x-%02x-%02xT%02x:%02x:%02x", count[CHIP_YEAR],
		 count[CHIP_MONTH], count[CHIP_DATE], count[CHIP_HOUR], count[CHIP_MIN],
		 count[CHIP_SEC]);
	snprintf(got, sizeof(got), "%ptT", &time);
	KUNIT_ASSERT_STREQ_MSG(rig->test, got + 2, want, "state %u", state);
}

static void probe_random_states(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int state, dates = 0;
	struct rnd_state rnd;
	time64_t time;
	s64 began;

	prandom_seed_state(&rnd, rig_seed);
	rig->wired = rig->part->sixteen;
	for (state = 0; state < RANDOM_STATES + 2; state++) {
		rig_renew(rig);
		rig->quick = state >= RANDOM_STATES / 500 + 2;
		find_in_any_state(rig, &rnd, state);
		KUNIT_ASSERT_EQ_MSG(test, rig_probe(rig), 0, "state %u", state);
		rig_run(rig, MS);

		time = rig_read(rig);
		if (time != -EINVAL) {
			expect_time_of_counters(rig, time, state);
			dates++;
		}
		KUNIT_ASSERT_LE_MSG(test, rig->messages, 2, "state %u", state);

		began = rig->chip.now;
		KUNIT_ASSERT_EQ_MSG(test, rig_set(rig, RIG_TIME), 0, "state %u", state);
		rig_run(rig, began + 7500 * MS - rig->chip.now);
		KUNIT_ASSERT_EQ_MSG(test, rig_read(rig), RIG_TIME + 7, "state %u", state);
		KUNIT_ASSERT_FALSE_MSG(test, rig->chip.ft || rig->chip.ks, "state %u", state);
		KUNIT_ASSERT_EQ_MSG(test, rig_ram_damage(rig, 0, 0), -1, "state %u", state);
		KUNIT_ASSERT_EQ_MSG(test, rig->chip.violations, 0, "state %u: %s", state,
				    rig->chip.violation);
	}
	kunit_info(test, "%s: %u states, %u of them dates\n", rig->name, state, dates);
	KUNIT_EXPECT_GT(test, dates, RANDOM_STATES / 20);
}

static void probe_unbound_while_open(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");
	struct rtc_device *rtc;
	struct rtc_time tm;

	rig->wired = true;
	rig_bind(rig);
	rtc = rtc_class_open(dev_name(&rig->rtc->dev));
	KUNIT_ASSERT_NOT_NULL(test, rtc);
	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rtc_read_time(rtc, &tm), -ENODEV);
	KUNIT_EXPECT_NOT_NULL(test, rtc->ops);
	KUNIT_EXPECT_FALSE(test, test_bit(RTC_FEATURE_ALARM, rtc->features));
	KUNIT_EXPECT_EQ(test, rig->groups_removed, 1);
	rtc_class_close(rtc);
}

static void probe_battery_runs_low_later(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	rig_run(rig, 2 * DAY_SECS * SECOND);
	KUNIT_EXPECT_EQ(test, rig->messages, 0);

	rig->chip.battery_low = true;
	rig_run(rig, DAY_SECS * SECOND);
	/* An M48T37 tests its battery only at power-up, which the end of a dip is too. */
	if (rig->part == chip_find("m48t37")) {
		KUNIT_EXPECT_EQ(test, rig->messages, 0);
		rig_dip(rig, SECOND);
		rig_run(rig, 3601 * SECOND);
	}
	RIG_EXPECT_LOGGED(1, "battery is low");
	rig_run(rig, DAY_SECS * SECOND);
	KUNIT_EXPECT_EQ(test, rig->messages, 1);
}

static void probe_low_battery_is_logged_by_whoever_finds_it(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int way;

	rig->quick = true;
	for (way = 0; way < 3; way++) {
		rig_renew(rig);
		if (way)
			rig_bind(rig);
		rig->chip.battery_low = true;
		rig->excused = way && rig->part->bok;
		rig_dip(rig, SECOND);

		if (way == 0) {
			rig_bind(rig);
		} else if (rig->part->bok && way == 1) {
			/* The write that the chip blocks makes the first read fail. */
			KUNIT_EXPECT_EQ(test, rig_read(rig), -EIO);
			rig_dip(rig, SECOND);
			KUNIT_EXPECT_GT(test, rig_read(rig), RIG_TIME);
		} else if (rig->part->bok) {
			KUNIT_EXPECT_EQ(test, rig_read(rig), -EIO);
			rig_dip(rig, SECOND);
			KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
		} else if (way == 1) {
			KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), RTC_VL_BACKUP_LOW);
		} else {
			KUNIT_EXPECT_STREQ(test, rig_proc(rig), "battery\t\t: low\n");
		}
		RIG_EXPECT_LOGGED(1, "battery is low");
	}
}

static void probe_one_bad_byte_is_no_low_battery(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle;

	rig_bind(rig);
	rig->bad_byte = CHIP_BL;
	for (cycle = 1; cycle <= 12; cycle++) {
		rig->bad_at = rig->chip.cycles + cycle;
		KUNIT_EXPECT_STREQ_MSG(test, rig_show_text(rig, "battery"), "ok", "at %u", cycle);
	}
}

/* So that no part escapes the suites, which go by the model's list. */
static void probe_driver_and_model_have_the_same_parts(struct kunit *test)
{
	const struct platform_device_id *id;
	unsigned int names = 0, i;

	for (id = rig_driver->id_table; id->driver_data; id++, names++)
		KUNIT_EXPECT_NOT_NULL_MSG(test, chip_find(id->name), "%s", id->name);
	for (i = 0; chip_parts[i].name; i++)
		names--;
	for (i = 0; chip_variants[i][0]; i++)
		names--;
	KUNIT_EXPECT_EQ(test, names, 0);
}

/* What the last boot left running is adopted as it is, and nothing else is started. */
static void probe_with_one_bad_byte(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle, tried = 0, bound = 0;

	rig->quick = true;
	rig->wired = true;
	rig->bad_byte = 0xff;
	for (cycle = 1; cycle < 90; cycle++) {
		if (rig_skips(rig, cycle, 5))
			continue;

		rig_renew(rig);
		memcpy(rig->regs + CHIP_AL_SEC, "\x03\x02\x01\x31\x80", 5);
		rig->bad_at = cycle;
		tried++;
		if (rig_probe(rig))
			continue;

		bound++;
		KUNIT_EXPECT_EQ_MSG(test, rig->regs[CHIP_WATCHDOG], 0, "cycle %u", cycle);
		KUNIT_EXPECT_MEMEQ_MSG(test, rig->regs + CHIP_AL_SEC, "\x03\x02\x01\x31\x80", 5,
				       "cycle %u", cycle);
	}
	/* A bad byte fails the probe only in the few cycles that prove the chip to be there. */
	KUNIT_EXPECT_GT(test, bound, tried * 2 / 3);
}

static struct kunit_case probe_cases[] = {
	RIG_CASE(probe_healthy, any_size),
	KUNIT_CASE(probe_bad_declarations),
	KUNIT_CASE(probe_interrupt_that_cannot_be_mapped),
	RIG_CASE(probe_empty_socket, all),
	RIG_CASE(probe_r_left_set, all),
	RIG_CASE(probe_w_left_set, all),
	RIG_CASE(probe_ft_or_ks_left_set, all),
	RIG_CASE(probe_ft_and_w_left_set, all),
	RIG_CASE(probe_battery_low, any_size),
	RIG_CASE(probe_battery_dead, bok),
	RIG_SLOW_CASE(probe_random_states, all),
	KUNIT_CASE(probe_unbound_while_open),
	RIG_CASE(probe_battery_runs_low_later, watched),
	RIG_CASE(probe_low_battery_is_logged_by_whoever_finds_it, watched),
	RIG_CASE(probe_low_battery_is_logged_by_whoever_finds_it, bok),
	RIG_CASE(probe_one_bad_byte_is_no_low_battery, watched),
	KUNIT_CASE(probe_driver_and_model_have_the_same_parts),
	RIG_CASE(probe_with_one_bad_byte, alarm),
	{ }
};

RIG_SUITE(probe);
