// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each thing that the probe asks the kernel for is refused in turn.
 */
#include "rig.h"

enum outcome { FAILS, GOES_ON };

static const struct rule {
	enum rig_request request;
	int error;
	enum outcome outcome;
	/* In the driver's one message. The kernel itself logs a lack of memory and a deferral. */
	const char *words;
} rules[] = {
	{ ASK_MEMORY, -ENOMEM, FAILS },
	{ ASK_BUS, -EIO, FAILS, "bus" },
	{ ASK_BUS, -EPROBE_DEFER, FAILS },
	{ ASK_WINDOW, -EBUSY, FAILS, "region" },
	{ ASK_RTC, -ENOSPC, FAILS, "RTC" },
	{ ASK_IRQ, -EINVAL, GOES_ON, "the interrupt was refused (error -22)" },
	{ ASK_IRQ, -EPROBE_DEFER, FAILS },
	{ ASK_NVRAM, -EINVAL, GOES_ON, "there is no NVRAM device (error -22)" },
	{ ASK_NVRAM, -EPROBE_DEFER, FAILS },
}, alarm_rules[] = {
	{ ASK_WAKE, -ENOMEM, GOES_ON, "the alarm cannot end a sleep" },
	{ ASK_RESTART, -EEXIST, GOES_ON, "reset-source cannot restart the board" },
	{ ASK_SYS_OFF, -ENOMEM, GOES_ON, "reset-source works only while the clock runs" },
	{ ASK_WATCHDOG, -ENOSPC, GOES_ON, "there is no watchdog device" },
	{ ASK_WATCHDOG, -EPROBE_DEFER, FAILS },
};

static void expect_alarm_and_watchdog_work(struct rig *rig, enum rig_request lost)
{
	struct kunit *test = rig->test;

	KUNIT_EXPECT_EQ(test, rig_set_alarm(rig, RIG_TIME + 2), lost == ASK_IRQ ? -EINVAL : 0);
	rig_run(rig, 3 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), lost != ASK_IRQ);
	KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip));

	/* The boot loader's watchdog is either fed by the core or off. */
	KUNIT_EXPECT_EQ(test, rig->wdd && watchdog_hw_running(rig->wdd), lost != ASK_WATCHDOG);
	KUNIT_EXPECT_EQ(test, !!rig->regs[CHIP_WATCHDOG], lost != ASK_WATCHDOG);

	rig_driver->shutdown(rig->pdev);
	rig_restart_handlers(rig);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, lost != ASK_RESTART);
}

static void expect_the_rest_works(struct rig *rig, enum rig_request lost)
{
	struct kunit *test = rig->test;
	u8 byte = 0;

	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	if (lost != ASK_NVRAM) {
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, false, 9, &byte, 1), 0);
		KUNIT_EXPECT_EQ(test, byte, rig_pattern(9));
	}

	if (rig->part->sixteen)
		expect_alarm_and_watchdog_work(rig, lost);
	else
		KUNIT_EXPECT_EQ(test, rig_show(rig, "power_fail_count"),
				lost == ASK_IRQ ? -ENOENT : 0);
}

/* Return false if the probe does not make so many requests of the rule's kind. */
static bool refuse_one(struct rig *rig, const struct rule *rule, unsigned int granted_first)
{
	struct kunit *test = rig->test;
	int ret;

	rig_renew(rig);
	if (rig->part->sixteen)
		rig_poke(rig, CHIP_WATCHDOG, 0xff);
	rig->rtcs_registered = 0;
	rig->refusal = (struct rig_refusal){ rule->request, rule->error, granted_first };
	ret = rig_probe(rig);
	if (xchg(&rig->refusal.error, 0))
		return false;

	KUNIT_ASSERT_EQ_MSG(test, ret, rule->outcome == FAILS ? rule->error : 0,
			    "kind %d, after %u", rule->request, granted_first);
	RIG_EXPECT_LOGGED(!!rule->words, rule->words ?: "");
	if (!ret)
		expect_the_rest_works(rig, rule->request);
	/* The alarm timer may pin an RTC at once, so after that only memory may run out. */
	if (ret && ret != -ENOMEM)
		KUNIT_EXPECT_EQ(test, rig->rtcs_registered, 0);

	/* The unbind itself looks for timers, notifiers, and wake-up and runtime PM state. */
	rig_unbind(rig);
	KUNIT_EXPECT_FALSE(test, irq_has_action(rig->irq));
	KUNIT_EXPECT_NULL(test, device_find_any_child(&rig->pdev->dev));
	KUNIT_EXPECT_EQ(test, rig->time_writes, 0);
	KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, 0, 0), -1);

	return true;
}

static void refuse_each(struct rig *rig, const struct rule *rule, unsigned int count)
{
	unsigned int granted_first;

	for (; count; count--, rule++) {
		granted_first = 0;
		while (refuse_one(rig, rule, granted_first))
			granted_first++;
		KUNIT_EXPECT_GT_MSG(rig->test, granted_first, 0, "kind %d", rule->request);
	}
}

static void refusals_to_a_part_with_an_alarm(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	rig_add(rig, PROPERTY_ENTRY_BOOL("reset-source"));
	refuse_each(rig, rules, ARRAY_SIZE(rules));
	refuse_each(rig, alarm_rules, ARRAY_SIZE(alarm_rules));

	/* Nobody could feed the watchdog, so it is stopped even against the user's wish. */
	*rig_nowayout_param = true;
	refuse_each(rig, &(struct rule){ ASK_WATCHDOG, -ENOSPC, GOES_ON, "watchdog" }, 1);
}

static void refusals_to_a_part_with_a_power_fail_pin(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig->wired = true;
	refuse_each(rig, rules, ARRAY_SIZE(rules));
}

static void refusal_of_the_interrupt_that_the_watchdog_needs(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	refuse_each(rig, &(struct rule){ ASK_IRQ, -EINVAL, FAILS, "st,watchdog-irq" }, 1);
}

static void refusal_of_a_latch(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");

	rig->latches[0] = "addr-low";
	rig->latches[1] = "addr-high";
	rig->latches[2] = "data";
	refuse_each(rig, &(struct rule){ ASK_WINDOW, -EBUSY, FAILS, "region" }, 1);
}

static void refusal_of_board_codes_window(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t59");

	rig->name = "rtc-m48t59";
	refuse_each(rig, &(struct rule){ ASK_WINDOW, -ENOMEM, FAILS, "cannot map the window" }, 1);
}

/* As with driver_override. The driver core says nothing of -ENODEV. */
static void refusal_of_a_device_that_names_no_part(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t37");

	rig->quick = true;
	rig_bind(rig);
	rig->pdev->id_entry = NULL;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -ENODEV);
	RIG_EXPECT_LOGGED(1, "names no part");
}

static struct kunit_case refusal_cases[] = {
	RIG_CASE(refusals_to_a_part_with_an_alarm, alarm),
	KUNIT_CASE(refusals_to_a_part_with_a_power_fail_pin),
	KUNIT_CASE(refusal_of_the_interrupt_that_the_watchdog_needs),
	KUNIT_CASE(refusal_of_a_latch),
	KUNIT_CASE(refusal_of_board_codes_window),
	KUNIT_CASE(refusal_of_a_device_that_names_no_part),
	{ }
};

RIG_SUITE(refusal);
