// SPDX-License-Identifier: GPL-2.0-only
/*
 * The alarm, through the RTC core
 */
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/prandom.h>

#include "rig.h"

static void alarm_once_and_on_time(struct kunit *test)
{
	const time64_t cases[][2] = {
		{ RIG_TIME, RIG_TIME + 1 },
		{ mktime64(2027, 4, 30, 23, 59, 58), mktime64(2027, 5, 1, 0, 0, 0) },
		{ mktime64(2027, 12, 31, 23, 0, 0), mktime64(2028, 1, 1, 0, 0, 1) },
		{ mktime64(2027, 2, 1, 0, 0, 0), mktime64(2027, 3, 31, 6, 0, 0) },
		{ mktime64(2027, 12, 30, 0, 0, 0), mktime64(2028, 2, 29, 23, 59, 59) },
		/* Matches as it is set, and three more times before it is due. */
		{ mktime64(2027, 1, 15, 8, 0, 0), mktime64(2027, 5, 15, 8, 0, 0) },
	};
	struct rig *rig = rig_wired(test);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		KUNIT_ASSERT_EQ(test, rig_set(rig, cases[i][0]), 0);
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, cases[i][1]), 0);
		rig_run(rig, (cases[i][1] - cases[i][0]) * SECOND - 10 * MS);
		KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 0, "for %ptT", &cases[i][1]);
		rig_run(rig, 20 * MS);
		KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 1, "for %ptT", &cases[i][1]);

		rig->chip.alarms = 0;
		rig_run(rig, 62 * DAY_SECS * SECOND);
		KUNIT_EXPECT_EQ(test, rig_alarms(rig) + rig->chip.alarms, 0);
	}
}

/* The chip has lost half a minute since the last reading, but no wait for a tick comes of it. */
static void alarm_of_tomorrow_on_a_slow_chip(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	rig->chip.crystal_ppb = -360000;
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + DAY_SECS), 0);
	rig_run(rig, (DAY_SECS + 31) * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 0);
	rig_run(rig, 200 * MS);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
	KUNIT_EXPECT_EQ(test, rig->slept, 0);
}

static void alarm_on_a_clock_that_was_set_back(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	rig_run(rig, 50 * SECOND);
	rig_poke_time(rig, RIG_TIME);
	/* No work runs meanwhile, so the alarm's own reading is the one that finds the loss. */
	rig_pass(rig, 100 * SECOND + 10 * MS);
	rig_interrupt(rig);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
	KUNIT_EXPECT_EQ(test, rig->slept, 0);
}

/* With no interrupt, the flag does not tell how long ago the alarm went off. */
static void alarm_flag_is_no_proof_of_a_tick(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 10), 0);
	rig_run(rig, 10500 * MS);
	rig->chip.crystal_dead = true;
	rig_run(rig, 100 * SECOND);
	KUNIT_ASSERT_TRUE(test, rig_driver_alarm(rig).pending);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 0);
}

static void alarm_register_bytes(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, mktime64(2026, 12, 31, 23, 58, 17)), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_SEC, "\x17\x58\x23\x31\xa0", 5);

	KUNIT_EXPECT_EQ(test, rig_set_alarm(rig, mktime64(2100, 1, 1, 0, 0, 0)), -ERANGE);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_SEC, "\x17\x58\x23\x31\xa0", 5);

	KUNIT_ASSERT_EQ(test, rtc_alarm_irq_enable(rig->rtc, 0), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_DATE, "\x00\x00", 2);

	device_set_wakeup_enable(&rig->pdev->dev, false);
	KUNIT_ASSERT_EQ(test, rtc_alarm_irq_enable(rig->rtc, 1), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_SEC, "\x17\x58\x23\x31\x80", 5);
}

/* The reminder would count as a wake-up event, and so could abort a suspend. */
static void alarm_changed_or_cancelled_wakes_nobody(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int cycles;

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 200), 0);
	KUNIT_ASSERT_EQ(test, rtc_alarm_irq_enable(rig->rtc, 0), 0);
	cycles = rig->chip.cycles;
	rig_run(rig, 300 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.cycles, cycles);
}

/* Firmware's daily alarm has 80 for its date and enables; a low battery looks like the 10th. */
static void alarm_date_looks_like_the_flags(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig->regs[CHIP_FLAGS] = CHIP_WDF;
	rig->regs[CHIP_INTERRUPTS] = CHIP_AFE;
	rig_poke(rig, CHIP_AL_DATE, 0x80);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->wdd->bootstatus, WDIOF_CARDRESET);

	rig->chip.battery_low = true;
	rig_dip(rig, SECOND);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, mktime64(2027, 1, 10, 0, 0, 0)), 0);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), RTC_VL_BACKUP_LOW);
}

static void alarm_is_pending_only_once_due(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	/* It matches tomorrow, a month early. */
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 32 * DAY_SECS), 0);
	rig_run(rig, 2 * DAY_SECS * SECOND);
	KUNIT_ASSERT_EQ(test, rig->chip.alarms, 1);
	KUNIT_EXPECT_FALSE(test, rig_driver_alarm(rig).pending);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 1), 0);
	rig_run(rig, 2 * SECOND);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 100), 0);
	KUNIT_EXPECT_FALSE(test, rig_driver_alarm(rig).pending);
}

static void alarm_that_was_refused_stays_off(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	struct rtc_wkalrm alarm = { .enabled = true };

	rtc_time64_to_tm(RIG_TIME + 100, &alarm.time);
	chip_power(&rig->chip, false);
	rtc_lock(rig->rtc);
	KUNIT_EXPECT_EQ(test, rig->rtc->ops->set_alarm(&rig->pdev->dev, &alarm), -EIO);
	rtc_unlock(rig->rtc);
	rig_dip(rig, 0);
	KUNIT_EXPECT_FALSE(test, rig_driver_alarm(rig).enabled);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], 0);
}

/* Power-up has cleared the enables, and left the date and the time. */
static void alarm_left_disabled_is_not_adopted(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	memcpy(rig->regs + CHIP_AL_SEC, "\x03\x02\x01\x31\x00", 5);
	rig_bind(rig);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_DATE, "\x00\x00", 2);
}

static void alarm_as_a_wake_up_source(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	/* The setting counts as it is at the shutdown. */
	device_set_wakeup_enable(&rig->pdev->dev, false);
	rig_driver->shutdown(rig->pdev);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], CHIP_AFE);

	rig_unbind(rig);
	KUNIT_EXPECT_FALSE(test, device_can_wakeup(&rig->pdev->dev));
}

static void expect_sleep(struct rig *rig, bool wakes)
{
	struct kunit *test = rig->test;

	rig->wake_requests = 0;
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_line_wakes(rig), wakes);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], CHIP_AFE | (wakes ? CHIP_ABE : 0));
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	KUNIT_EXPECT_FALSE(test, rig_line_wakes(rig));
	KUNIT_EXPECT_EQ(test, rig->wake_requests, wakes ? 2 : 0);
}

/* Some controllers hide a parent's refusal, and the kernel warns when the request is undone. */
static void alarm_line_is_asked_to_wake_only_if_wanted(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	KUNIT_EXPECT_EQ(test, rig->wake_requests, 0);
	expect_sleep(rig, false);

	device_set_wakeup_enable(&rig->pdev->dev, true);
	expect_sleep(rig, true);
	device_set_wakeup_enable(&rig->pdev->dev, false);
	expect_sleep(rig, false);

	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 100), 0);
	expect_sleep(rig, true);

	/* No resume follows a shutdown. */
	rig_driver->shutdown(rig->pdev);
	KUNIT_EXPECT_FALSE(test, rig_line_wakes(rig));
	KUNIT_EXPECT_EQ(test, rig->messages, 0);
}

static void alarm_set_but_not_enabled(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	struct rtc_wkalrm alarm = { };

	rtc_time64_to_tm(RIG_TIME + 2, &alarm.time);
	rtc_lock(rig->rtc);
	KUNIT_EXPECT_EQ(test, rig->rtc->ops->set_alarm(&rig->pdev->dev, &alarm), 0);
	rtc_unlock(rig->rtc);
	rig_run(rig, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.alarms, 0);
}

/* Each alarm differs from the present in one field, so a mix of two may be the present. */
static void alarm_reprogrammed_a_thousand_times(struct kunit *test)
{
	static const int ahead[] = { 2, 60, 3600, DAY_SECS };
	struct rig *rig = rig_wired(test);
	struct rtc_wkalrm alarm = { .enabled = true };
	struct rnd_state rnd;
	unsigned int i;

	prandom_seed_state(&rnd, 37);
	for (i = 0; i < 1000; i++) {
		/* Not through the core, which would turn the old alarm off first. */
		rtc_time64_to_tm(rig_read(rig) + ahead[prandom_u32_state(&rnd) % 4], &alarm.time);
		rtc_lock(rig->rtc);
		KUNIT_EXPECT_EQ(test, rig->rtc->ops->set_alarm(&rig->pdev->dev, &alarm), 0);
		rtc_unlock(rig->rtc);
		rig_run(rig, 97 * MS);
	}
	KUNIT_EXPECT_EQ(test, rig->chip.alarms, 0);
	KUNIT_EXPECT_EQ(test, rig->chip.loads, 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 97);
}

static void alarm_flag_reaches_another_reader_first(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int reader;

	for (reader = 0; reader < 3; reader++) {
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 2), 0);
		rig_pass(rig, 2 * SECOND);
		KUNIT_ASSERT_TRUE(test, chip_irq(&rig->chip));

		if (reader == 0)
			KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), 0);
		else if (reader == 1)
			KUNIT_EXPECT_TRUE(test, rig_driver_alarm(rig).pending);
		else
			KUNIT_EXPECT_NOT_NULL(test, strstr(rig_proc(rig), "normal"));
		rig_run(rig, MS);
		KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 1, "reader %u", reader);
	}
}

/* The alarm goes off, but R keeps its second from the registers. */
static void alarm_in_the_middle_of_a_read(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int cycle;

	for (cycle = 1; cycle <= 12; cycle++) {
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 6), 0);
		rig_run(rig, rig->chip.second_began + 5500 * MS - rig->chip.now);
		rig->tick_at = rig->chip.cycles + cycle;
		rig_read(rig);
		rig->tick_at = 0;
		rig_run(rig, 1100 * MS);
		KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 1, "cycle %u", cycle);
	}
	KUNIT_EXPECT_GT(test, rig->chip.skipped, 0);
}

/* The seconds have moved since the last reading, so the hold is not seen. */
static void alarm_under_somebody_elses_hold(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	rig_run(rig, 5 * SECOND);
	rig_run(rig, rig->chip.second_began + 1500 * MS - rig->chip.now);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 3), 0);
	rig_run(rig, SECOND);
	rig_write(rig, CHIP_CONTROL, rig->regs[CHIP_CONTROL] | CHIP_R);

	rig_run(rig, 3 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

static void alarm_on_a_shared_line(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	struct irq_desc *desc = irq_data_to_desc(irq_get_irq_data(rig->irq));
	struct irqaction *ours = desc->action;
	/* PREEMPT_RT moves it to a thread. */
	irq_handler_t handler = ours->thread_fn ?: ours->handler;

	rig_share_irq(rig);
	KUNIT_EXPECT_EQ(test, handler(rig->irq, ours->dev_id), IRQ_NONE);

	/* A floating bus is no alarm. */
	rig->chip.bus = CHIP_BUS_PULLED_UP;
	rig->chip.selectable_at = rig->chip.now + MS;
	rig_raise_irq(rig);
	KUNIT_EXPECT_EQ(test, rig->dropouts, 1);
	rig_run(rig, 100 * MS);
	KUNIT_EXPECT_FALSE(test, rig_driver_alarm(rig).pending);

	KUNIT_EXPECT_EQ(test, rig_set_alarm(rig, RIG_TIME + 1), 0);
	rig_pass(rig, SECOND);
	KUNIT_EXPECT_EQ(test, handler(rig->irq, ours->dev_id), IRQ_HANDLED);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
	free_irq(rig->irq, rig);
}

static void alarm_goes_off_during_unbind(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int cycle;

	for (cycle = 1; cycle < 8; cycle++) {
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 1), 0);
		rig->tick_at = rig->chip.cycles + cycle;
		rig_unbind(rig);
		rig_pass(rig, 2 * SECOND);
		KUNIT_EXPECT_FALSE_MSG(test, chip_irq(&rig->chip), "cycle %u", cycle);
	}
}

static void alarm_pending_at_probe(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	struct rtc_wkalrm alarm;

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 60), 0);
	rig_driver->shutdown(rig->pdev);
	chip_power(&rig->chip, false);
	rig_unbind(rig);
	rig_pass(rig, RIG_BOUND_AT + 59 * SECOND - rig->chip.now);
	KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip));
	rig_pass(rig, 2 * SECOND);
	KUNIT_EXPECT_TRUE(test, chip_irq(&rig->chip));

	rig_power_cycle(rig, 0);
	rig_bind(rig);
	KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip));
	RIG_EXPECT_LOGGED(1, "alarm went off");
	alarm = rig_driver_alarm(rig);
	KUNIT_EXPECT_TRUE(test, alarm.pending && !alarm.enabled);

	/* And not again a month later. */
	rig_power_cycle(rig, 40 * DAY_SECS * SECOND);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->messages, 1);
}

static void alarm_left_by_the_last_boot(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	time64_t due = mktime64(2027, 3, 31, 1, 2, 3);
	struct rtc_wkalrm alarm;

	rig->wired = true;
	memcpy(rig->regs + CHIP_AL_SEC, "\x03\x02\x01\x31\x80", 5);
	rig_poke_time(rig, mktime64(2027, 1, 31, 1, 2, 4));
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rtc_read_alarm(rig->rtc, &alarm), 0);
	KUNIT_EXPECT_TRUE(test, alarm.enabled);
	KUNIT_EXPECT_EQ(test, rtc_tm_to_time64(&alarm.time), due);
	rig_run(rig, 59 * DAY_SECS * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

/* The tick that the probe waits for is the alarm's. */
static void alarm_goes_off_during_the_probe(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	memcpy(rig->regs + CHIP_AL_SEC, "\x56\x34\x12\x18\xa0", 5);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "alarm went off");
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_DATE, "\x00\x00", 2);
}

/* A bus that is pulled down reads as 00, which is a good hour, minute or second. */
static void alarm_is_not_adopted_from_a_silent_chip(struct kunit *test)
{
	time64_t minute = mktime64(2027, 1, 24, 8, 23, 0), due = mktime64(2027, 1, 24, 10, 18, 26);
	struct rig *rig = rig_new(test, NULL);
	struct rtc_wkalrm alarm;
	unsigned int cycle;
	bool whole = false;

	rig->wired = true;
	rig->quick = true;
	for (cycle = 1; !whole; cycle++) {
		rig_renew(rig);
		rig_poke_time(rig, minute);
		memcpy(rig->regs + CHIP_AL_SEC, "\x26\x18\x10\x24\x80", 5);
		rig->chip.bus = CHIP_BUS_PULLED_DOWN;
		rig->cut_at = rig->chip.cycles + cycle;
		if (rig_probe(rig))
			continue;

		whole = rig->chip.powered;
		alarm = rig_driver_alarm(rig);
		if (alarm.enabled || whole)
			KUNIT_EXPECT_EQ_MSG(test, rtc_tm_to_time64(&alarm.time), due, "cycle %u",
					    cycle);
	}
}

static void alarm_over_suspend(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int asleep;

	for (asleep = 10; asleep <= 200; asleep += 190) {
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 100), 0);
		KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
		chip_power(&rig->chip, false);
		rig_pass(rig, asleep * SECOND);
		KUNIT_EXPECT_EQ(test, chip_irq(&rig->chip), asleep > 100);
		chip_power(&rig->chip, true);
		rig_pass(rig, 2 * MS);
		/* After hibernation, the kernel that booted has had the flag. */
		chip_read(&rig->chip, chip_ram_size(rig->part));

		KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
		KUNIT_EXPECT_EQ(test, rig_alarms(rig), asleep > 100);
		rig_run(rig, 100 * SECOND);
		KUNIT_EXPECT_EQ(test, rig_alarms(rig), asleep < 100);
	}
}

/* The supply fails at that cycle of a resume. Return true if the resume is over before it. */
static bool resume_with_a_cut(struct rig *rig, unsigned int cycle)
{
	rig->cut_at = rig->chip.cycles + cycle;
	rig_resume(rig);
	rig->cut_at = 0;

	return rig->chip.powered;
}

/* The resume has used the flag up by then, so only the time tells that the alarm is due. */
static void alarm_outlasts_a_dip_in_the_resume(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int cycle;
	bool whole = false;

	for (cycle = 1; !whole; cycle++) {
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 10), 0);
		KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
		rig_pass(rig, 20 * SECOND);
		whole = resume_with_a_cut(rig, cycle);

		chip_power(&rig->chip, true);
		rig_pass(rig, 200 * MS);
		rig_run(rig, 5 * SECOND);
		KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 1, "cycle %u", cycle);
	}
}

/* The dip can fall between the writes that take the alarm apart and put it together again. */
static void alarm_to_come_outlasts_a_dip_in_the_resume(struct kunit *test)
{
	struct rig *rig = rig_wired(test);
	unsigned int cycle;
	bool whole = false;

	for (cycle = 1; !whole; cycle++) {
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, rig_read(rig) + 100), 0);
		KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
		/* The wait for a tick is short. */
		rig_pass(rig, chip_next_tick(&rig->chip) + 19970 * MS - rig->chip.now);
		whole = resume_with_a_cut(rig, cycle);

		rig_dip(rig, 50 * MS);
		rig_read(rig);
		rig_pass(rig, 100 * SECOND);
		KUNIT_EXPECT_TRUE_MSG(test, chip_irq(&rig->chip), "cycle %u", cycle);
		rig_run(rig, 0);
		KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 1, "cycle %u", cycle);
	}
}

/* Linux has no alarm, and firmware leaves one that goes off every second. */
static void alarm_armed_during_a_sleep(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	memcpy(rig->regs + CHIP_AL_SEC, "\x80\x80\x80\x80\xa0", 5);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	rig_run(rig, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->interrupts, 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_DATE, "\x00\x00", 2);
}

/* The board gives Linux no use for the alarm, so it stays the firmware's. */
static void alarm_of_the_firmware_is_left_alone(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	memcpy(rig->regs + CHIP_AL_SEC, "\x03\x02\x01\x31\xa0", 5);
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	rig_driver->shutdown(rig->pdev);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_AL_SEC, "\x03\x02\x01\x31\xa0", 5);
}

static void alarm_with_no_interrupt(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_set_alarm(rig, RIG_TIME + 5), -EINVAL);
	KUNIT_EXPECT_FALSE(test, test_bit(RTC_FEATURE_UPDATE_INTERRUPT, rig->rtc->features));

	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	rig_bind(rig);
	KUNIT_EXPECT_FALSE(test, test_bit(RTC_FEATURE_UPDATE_INTERRUPT, rig->rtc->features));
	KUNIT_EXPECT_EQ(test, rig_set_alarm(rig, RIG_TIME + 5), 0);
	rig_run(rig, 10 * SECOND);
	KUNIT_EXPECT_TRUE(test, chip_irq(&rig->chip));

	/* Left like that, the pin would switch the board straight back on. */
	rig_driver->shutdown(rig->pdev);
	KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip));
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], 0);
	KUNIT_EXPECT_EQ(test, rig->wake_requests, 0);
}

static void alarm_after_a_dip(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 10), 0);
	rig_dip(rig, 100 * MS);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], CHIP_AFE | CHIP_ABE);
	rig_run(rig, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);

	/* One that came due in the dip is late, but not lost. */
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 20), 0);
	chip_power(&rig->chip, false);
	rig_run(rig, 100 * SECOND);
	chip_power(&rig->chip, true);
	rig_run(rig, 2100 * MS);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

/* Nothing uses the chip between the dip and the alarm. */
static void alarm_after_a_dip_that_nobody_notices(struct kunit *test)
{
	static const unsigned int ahead[] = { 1, 2, 3, 10, 3000, 40 * DAY_SECS };
	struct rig *rig = rig_wired(test);
	unsigned int i, alarms;

	for (i = 0; i < ARRAY_SIZE(ahead); i++) {
		rig_renew(rig);
		/* The chip gains 10 minutes on the CPU's timers in the longest wait. */
		rig->chip.crystal_ppb = 170000;
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + ahead[i]), 0);
		rig_run(rig, ahead[i] * (SECOND - 170000) - 200 * MS);
		KUNIT_EXPECT_EQ(test, rig_alarms(rig), 0);

		alarms = rig->chip.alarms;
		rig_dip(rig, 50 * MS);
		rig_run(rig, 1300 * MS);
		KUNIT_ASSERT_GT(test, rig->chip.alarms, alarms);
		KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 1, "%u s ahead", ahead[i]);
	}
}

/* The dip has cut a write of the alarm short, and outlasts the alarm's second. */
static void alarm_that_never_matches_in_a_dip(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 10), 0);
	rig->regs[CHIP_AL_DATE] = 0;
	rig_dip(rig, 20 * SECOND);
	rig_run(rig, 2100 * MS);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

/* If the driver's look stood in at once, nobody would learn that the interrupt is not wired. */
static void alarm_on_a_line_that_its_pin_does_not_reach(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	rig->wired = false;
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 2), 0);
	rig_run(rig, 3900 * MS);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig) + rig->messages, 0);
	rig_run(rig, 200 * MS);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
	rig_run(rig, 60 * SECOND);
	RIG_EXPECT_LOGGED(1, "the alarm's interrupt did not come");
}

static void alarm_that_the_clock_is_put_forward_past(struct kunit *test)
{
	static const unsigned int ahead[] = { 100, 20 * DAY_SECS };
	struct rig *rig = rig_wired(test);
	unsigned int i, cycles;

	for (i = 0; i < ARRAY_SIZE(ahead); i++) {
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + ahead[i]), 0);
		rig_run(rig, 10 * SECOND);
		rig_poke_time(rig, RIG_TIME + ahead[i] + 100);
		rig_run(rig, min(ahead[i] * SECOND, HOUR));
		KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);

		/* Nothing but the hourly look is left. */
		cycles = rig->chip.cycles;
		rig_run(rig, HOUR);
		KUNIT_EXPECT_LT(test, rig->chip.cycles - cycles, 100);
		RIG_EXPECT_LOGGED(1, "the alarm's interrupt did not come");
	}
}

static void alarm_after_a_set_and_a_dip(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 3000), 0);
	rig_run(rig, 10 * SECOND);
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME + 2990), 0);
	rig_dip(rig, 50 * MS);
	rig_run(rig, 11 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

static void alarm_outlasts_a_bad_byte_in_a_set(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycle, done = 0;

	rig->wired = true;
	rig->bad_byte = 0xff;
	for (cycle = 1; cycle < 90; cycle++) {
		if (rig_skips(rig, cycle, 5))
			continue;

		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, mktime64(2026, 12, 31, 23, 58, 17)), 0);
		rig->bad_at = rig->chip.cycles + cycle;
		done += !rig_set(rig, RIG_TIME + 100);
		KUNIT_ASSERT_MEMEQ_MSG(test, rig->regs + CHIP_AL_SEC, "\x17\x58\x23\x31\x80", 5,
				       "cycle %u", cycle);
	}
	KUNIT_EXPECT_GT(test, done, 5);
}

enum mishap { BAD_BYTE, DIP };

/* Let the next second come, with a mishap at that bus cycle of whatever follows it. */
static void tick_with_a_mishap(struct rig *rig, enum mishap mishap, unsigned int cycle)
{
	rig->bad_byte = 0xff;
	if (mishap == BAD_BYTE)
		rig->bad_at = rig->chip.cycles + cycle;
	else
		rig->cut_at = rig->chip.cycles + cycle;
	rig_run(rig, 1400 * MS);

	rig->bad_at = 0;
	rig->cut_at = 0;
	if (!rig->chip.powered)
		rig_dip(rig, 0);
}

/* Nobody touches the chip afterwards, so it is up to the driver to try again. */
static void alarm_arrives_after_a_mishap(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	enum mishap mishap;
	unsigned int cycle;

	rig->wired = true;
	for (mishap = BAD_BYTE; mishap <= DIP; mishap++) {
		for (cycle = 1; cycle <= 30; cycle++) {
			if (rig_skips(rig, cycle, 5))
				continue;

			rig_renew(rig);
			rig_bind(rig);
			KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 1), 0);
			tick_with_a_mishap(rig, mishap, cycle);
			rig_run(rig, 3 * SECOND);
			KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 1, "mishap %d, cycle %u",
					    mishap, cycle);
		}
	}
}

static void alarm_updates_go_on_after_a_mishap(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	enum mishap mishap;
	unsigned int cycle;

	rig->wired = true;
	for (mishap = BAD_BYTE; mishap <= DIP; mishap++) {
		for (cycle = 1; cycle <= 40; cycle++) {
			if (rig_skips(rig, cycle, 5))
				continue;

			rig_renew(rig);
			rig_bind(rig);
			KUNIT_ASSERT_EQ(test, rtc_update_irq_enable(rig->rtc, 1), 0);
			tick_with_a_mishap(rig, mishap, cycle);
			rig_run(rig, 106500 * MS - rig->chip.now);
			KUNIT_EXPECT_EQ_MSG(test, rig_alarms(rig), 6, "mishap %d, cycle %u",
					    mishap, cycle);
			KUNIT_ASSERT_EQ(test, rtc_update_irq_enable(rig->rtc, 0), 0);
		}
	}
}

/* February is the shortest way from one match to the next. */
static void alarm_reach_is_told_to_the_core(struct kunit *test)
{
	time64_t start = mktime64(2027, 2, 1, 0, 0, 0), reach = 28 * DAY_SECS - 1;
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rig_set(rig, start), 0);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, start + reach), 0);
	rig_pass(rig, reach * SECOND - 10 * MS);
	KUNIT_EXPECT_EQ(test, rig->chip.alarms, 0);
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
	KUNIT_EXPECT_EQ(test, rig->rtc->alarm_offset_max, reach);
#endif
}

/* One update interrupt and the next stand for any two of the core's timers. */
static void alarm_comes_due_as_a_suspend_begins(struct kunit *test)
{
	struct rig *rig = rig_wired(test);

	KUNIT_ASSERT_EQ(test, rtc_update_irq_enable(rig->rtc, 1), 0);
	rig_pass(rig, SECOND);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	KUNIT_EXPECT_EQ(test, rig->rtc->irq_data >> 8, 1);
	KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip));

	rig_pass(rig, SECOND);
	KUNIT_EXPECT_TRUE_MSG(test, chip_irq(&rig->chip), "the next timer does not end the sleep");
	KUNIT_EXPECT_EQ(test, rig_resume(rig), 0);
	KUNIT_EXPECT_EQ(test, rtc_update_irq_enable(rig->rtc, 0), 0);
}

static struct kunit_case alarm_cases[] = {
	RIG_SLOW_CASE(alarm_once_and_on_time, alarm),
	RIG_CASE(alarm_of_tomorrow_on_a_slow_chip, alarm),
	RIG_CASE(alarm_on_a_clock_that_was_set_back, alarm),
	RIG_CASE(alarm_flag_is_no_proof_of_a_tick, alarm),
	RIG_CASE(alarm_register_bytes, alarm),
	RIG_CASE(alarm_changed_or_cancelled_wakes_nobody, alarm),
	RIG_CASE(alarm_date_looks_like_the_flags, alarm),
	RIG_CASE(alarm_is_pending_only_once_due, alarm),
	RIG_CASE(alarm_that_was_refused_stays_off, alarm),
	RIG_CASE(alarm_left_disabled_is_not_adopted, alarm),
	RIG_CASE(alarm_as_a_wake_up_source, alarm),
	RIG_CASE(alarm_line_is_asked_to_wake_only_if_wanted, alarm),
	RIG_CASE(alarm_set_but_not_enabled, alarm),
	RIG_CASE(alarm_reprogrammed_a_thousand_times, alarm),
	RIG_CASE(alarm_flag_reaches_another_reader_first, alarm),
	RIG_CASE(alarm_in_the_middle_of_a_read, alarm),
	RIG_CASE(alarm_under_somebody_elses_hold, alarm),
	RIG_CASE(alarm_on_a_shared_line, alarm),
	RIG_CASE(alarm_goes_off_during_unbind, alarm),
	RIG_CASE(alarm_pending_at_probe, alarm),
	RIG_CASE(alarm_left_by_the_last_boot, alarm),
	RIG_CASE(alarm_goes_off_during_the_probe, alarm),
	RIG_CASE(alarm_is_not_adopted_from_a_silent_chip, alarm),
	RIG_CASE(alarm_over_suspend, alarm),
	RIG_CASE(alarm_outlasts_a_dip_in_the_resume, alarm),
	RIG_CASE(alarm_to_come_outlasts_a_dip_in_the_resume, alarm),
	RIG_CASE(alarm_armed_during_a_sleep, alarm),
	RIG_CASE(alarm_of_the_firmware_is_left_alone, alarm),
	RIG_CASE(alarm_with_no_interrupt, alarm),
	RIG_CASE(alarm_after_a_dip, alarm),
	RIG_CASE(alarm_after_a_dip_that_nobody_notices, alarm),
	RIG_CASE(alarm_that_never_matches_in_a_dip, alarm),
	RIG_CASE(alarm_on_a_line_that_its_pin_does_not_reach, alarm),
	RIG_CASE(alarm_that_the_clock_is_put_forward_past, alarm),
	RIG_CASE(alarm_after_a_set_and_a_dip, alarm),
	RIG_CASE(alarm_outlasts_a_bad_byte_in_a_set, alarm),
	RIG_CASE(alarm_arrives_after_a_mishap, alarm),
	RIG_CASE(alarm_updates_go_on_after_a_mishap, alarm),
	RIG_CASE(alarm_reach_is_told_to_the_core, alarm),
	RIG_CASE(alarm_comes_due_as_a_suspend_begins, alarm),
	{ }
};

RIG_SUITE(alarm);
