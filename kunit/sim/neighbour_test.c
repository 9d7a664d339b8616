// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's neighbours: drivers that were there first, and NTP. The kernel's own cores
 * decide here who gets a restart priority, an interrupt line or a wake-up.
 */
#include <linux/interrupt.h>

#include "rig.h"

KUNIT_DEFINE_ACTION_WRAPPER(remove_handler, unregister_sys_off_handler, struct sys_off_handler *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_notifier, unregister_restart_handler, struct notifier_block *);

static int reset_by_soc(struct notifier_block *notifier, unsigned long mode, void *command)
{
	rig_restart();

	return NOTIFY_DONE;
}

static void add_rival_notifier(struct rig *rig, int priority)
{
	static struct notifier_block rival = { .notifier_call = reset_by_soc };
	struct kunit *test = rig->test;

	rival.priority = priority;
	KUNIT_ASSERT_EQ(test, register_restart_handler(&rival), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_notifier, &rival), 0);
	rig->rival_restart = &rival;
}

/* The rig calls no sys-off handler but the driver's. These are here to hold their priorities. */
static int never_called(struct sys_off_data *data)
{
	return NOTIFY_DONE;
}

/* The kernel refuses such a handler if anything else has its priority. */
static void add_sys_off_handler(struct kunit *test, enum sys_off_mode mode, int priority)
{
	struct sys_off_handler *other;

	other = register_sys_off_handler(mode, priority, never_called, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL_MSG(test, other, "priority %d", priority);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_handler, other), 0);
}

static void bind_as_reset_source(struct rig *rig)
{
	rig_add(rig, PROPERTY_ENTRY_BOOL("reset-source"));
	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "the clock is stopped");
}

static void expect_restart_through_rst(struct rig *rig)
{
	rig_restart_handlers(rig);
	KUNIT_EXPECT_EQ(rig->test, rig->chip.resets, 1);
	KUNIT_EXPECT_EQ(rig->test, rig->restarts, 0);
}

static void neighbour_restart_handler_loads_earlier(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");

	add_sys_off_handler(test, SYS_OFF_MODE_RESTART_PREPARE, 192);
	/* As RISC-V's SBI and Zynq have it */
	add_rival_notifier(rig, 192);
	bind_as_reset_source(rig);
	expect_restart_through_rst(rig);

	rig_unbind(rig);
	rig_restart_handlers(rig);
	KUNIT_EXPECT_EQ_MSG(test, rig->restarts, 1, "the rival resets nothing");
}

static void neighbour_restart_handler_loads_later(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");

	bind_as_reset_source(rig);
	/* Several PMICs ask for 192, rtc-s5m for 193, and the TH1520 for 200. */
	add_sys_off_handler(test, SYS_OFF_MODE_RESTART, 192);
	add_sys_off_handler(test, SYS_OFF_MODE_RESTART, 193);
	add_rival_notifier(rig, 200);
	expect_restart_through_rst(rig);
	KUNIT_EXPECT_LT(test, rig->restart->priority, SYS_OFF_PRIO_FIRMWARE);
}

/* If the neighbour came first, the watchdog would reset the board again as it boots. */
static void neighbour_restart_handler_on_a_fast_cpu(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");

	rig_cpu_speed(rig, 400);
	rig->chip.watchdog_error = 1;
	add_rival_notifier(rig, 192);
	bind_as_reset_source(rig);
	expect_restart_through_rst(rig);
}

/* The kernel would warn at the resume if the driver undid a request that was refused. */
static void expect_sleep_with_one_message(struct rig *rig)
{
	struct kunit *test = rig->test;

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 5), 0);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], CHIP_AFE | CHIP_ABE);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	RIG_EXPECT_LOGGED(1, "the alarm cannot end a sleep");
	rig_run(rig, 6 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

static void neighbour_controller_cannot_wake(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig->cannot_wake = true;
	rig_bind(rig);
	KUNIT_EXPECT_EQ_MSG(test, rig->messages, 0, "nobody has asked for a wake-up");
	device_set_wakeup_enable(&rig->pdev->dev, true);
	expect_sleep_with_one_message(rig);

	rig_renew(rig);
	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	rig_bind(rig);
	expect_sleep_with_one_message(rig);
}

static irqreturn_t other_interrupt_handler(int irq, void *data)
{
	return IRQ_NONE;
}

/* Another device has the line to itself. */
static void take_line(struct rig *rig)
{
	int ret = request_irq(rig->irq, other_interrupt_handler, 0, "other", rig);

	KUNIT_ASSERT_EQ(rig->test, ret, 0);
	rig->line_is_taken = true;
	rig->wired = true;
}

/* As firmware might: an alarm for every second, which pulls the line on battery too */
static void arm_behind_our_back(struct rig *rig)
{
	memset(rig->regs + CHIP_AL_SEC, 0x80, 4);
	rig_poke(rig, CHIP_INTERRUPTS, CHIP_AFE | CHIP_ABE);
	rig_pass(rig, 2 * SECOND);
	KUNIT_ASSERT_TRUE(rig->test, chip_irq(&rig->chip));
}

static void expect_line_left_alone(struct rig *rig)
{
	unsigned int step;

	/* The steps are no multiple of FT's period. */
	for (step = 0; step < 100; step++) {
		KUNIT_ASSERT_FALSE(rig->test, chip_irq(&rig->chip));
		rig_pass(rig, 25 * MS);
	}
}

static void neighbour_owns_the_line(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	u8 byte = 0x5a;

	take_line(rig);
	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	arm_behind_our_back(rig);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "there is no alarm");
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME + 2);
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 0, &byte, 1), 0);
	KUNIT_EXPECT_FALSE(test, test_bit(RTC_FEATURE_UPDATE_INTERRUPT, rig->rtc->features));
	KUNIT_EXPECT_FALSE(test, device_can_wakeup(&rig->pdev->dev));
	KUNIT_EXPECT_EQ(test, rig_set_alarm(rig, RIG_TIME + 4), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "1"), -EBUSY);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], 0);
	expect_line_left_alone(rig);

	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig_pass(rig, 70 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);

	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	arm_behind_our_back(rig);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	expect_line_left_alone(rig);
}

static void neighbour_owns_the_line_and_ft_was_left_on(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	take_line(rig);
	/* FT cannot be cleared from a time that is invalid. */
	rig->regs[CHIP_DAY] |= CHIP_FT;
	rig_poke(rig, CHIP_MIN, 0x7f);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(2, "there is no alarm");
	KUNIT_EXPECT_TRUE(test, rig->chip.ft);
	expect_line_left_alone(rig);

	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_FALSE(test, rig->chip.ft);
	expect_line_left_alone(rig);
}

static void neighbour_owns_the_line_that_the_watchdog_needs(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");

	take_line(rig);
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EBUSY);
	RIG_EXPECT_LOGGED(1, "st,watchdog-irq");
}

static void neighbour_owns_the_power_fail_line(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	take_line(rig);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "there is no power-fail warning");
	KUNIT_EXPECT_EQ(test, rig_show(rig, "power_fail_count"), -ENOENT);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);

	rig_unbind(rig);
	KUNIT_EXPECT_FALSE(test, rig_line_is_masked(rig));
}

/* With FT on the seconds, a wait that begins with an even second lasts for two. */
static void neighbour_ntp_slews_during_a_frequency_test(struct kunit *test)
{
	struct rig *rig = rig_new(test, "ds1643");
	unsigned int ms;

	rig->steered_percent = 10;
	for (ms = 0; ms < 2000; ms += 50) {
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
		rig_pass(rig, ms * MS);
		KUNIT_ASSERT_EQ(test, rig_store(rig, "frequency_test", "0"), 0);
		KUNIT_ASSERT_GT_MSG(test, rig_read(rig), RIG_TIME, "after %u ms", ms);
		KUNIT_EXPECT_EQ(test, rig->messages, 0);
	}
}

/* A start takes up to 2 s, and an MK48T02's kick must last for all of 2 s before that. */
static void neighbour_ntp_slews_while_the_clock_starts(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->steered_percent = 10;
	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_GE(test, rig_read(rig), RIG_TIME);
	RIG_EXPECT_LOGGED(1, "the clock is stopped");
}

static struct kunit_case neighbour_cases[] = {
	KUNIT_CASE(neighbour_restart_handler_loads_earlier),
	KUNIT_CASE(neighbour_restart_handler_loads_later),
	KUNIT_CASE(neighbour_restart_handler_on_a_fast_cpu),
	RIG_CASE(neighbour_controller_cannot_wake, alarm),
	RIG_CASE(neighbour_owns_the_line, alarm),
	RIG_CASE(neighbour_owns_the_line_and_ft_was_left_on, alarm),
	KUNIT_CASE(neighbour_owns_the_line_that_the_watchdog_needs),
	KUNIT_CASE(neighbour_owns_the_power_fail_line),
	KUNIT_CASE(neighbour_ntp_slews_during_a_frequency_test),
	RIG_CASE(neighbour_ntp_slews_while_the_clock_starts, all),
	{ }
};

RIG_SUITE(neighbour);
