// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's neighbours: drivers that were there first, and NTP. The kernel's own cores
 * decide here who gets a restart priority, an interrupt line or a wake-up.
 */
#include "rig.h"

KUNIT_DEFINE_ACTION_WRAPPER(remove_handler, unregister_sys_off_handler, struct sys_off_handler *);

static int other_restart_handler(struct sys_off_data *data)
{
	return NOTIFY_DONE;
}

static void neighbour_has_our_restart_priority(struct kunit *test)
{
	static const enum sys_off_mode modes[] = {
		SYS_OFF_MODE_RESTART_PREPARE, SYS_OFF_MODE_RESTART,
	};
	struct rig *rig = rig_new(test, "m48t37");
	struct sys_off_handler *other;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(modes); i++) {
		other = register_sys_off_handler(modes[i], 192, other_restart_handler, NULL);
		KUNIT_ASSERT_NOT_ERR_OR_NULL(test, other);
		KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_handler, other), 0);
	}

	rig_add(rig, PROPERTY_ENTRY_BOOL("reset-source"));
	rig_poke(rig, CHIP_SEC, CHIP_ST);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "the clock is stopped");
	KUNIT_ASSERT_NOT_NULL(test, rig->restart);
	KUNIT_EXPECT_EQ(test, rig->restart->priority, 192);
	rig_restart_handlers(rig);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
}

static void neighbour_controller_cannot_wake(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig->cannot_wake = true;
	rig_bind(rig);
	KUNIT_EXPECT_EQ_MSG(test, rig->messages, 0, "nobody has asked for a wake-up");

	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "the alarm cannot end a sleep");
#ifdef CONFIG_PM_SLEEP
	KUNIT_EXPECT_NULL(test, rig->pdev->dev.power.wakeirq);
#endif
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 5), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], CHIP_AFE | CHIP_ABE);
	rig_run(rig, 6 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

static struct kunit_case neighbour_cases[] = {
	KUNIT_CASE(neighbour_has_our_restart_priority),
	RIG_CASE(neighbour_controller_cannot_wake, alarm),
	{ }
};

RIG_SUITE(neighbour);
