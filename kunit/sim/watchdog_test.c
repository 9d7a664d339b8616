// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watchdog. These tests call its operations as the core would.
 */
#include <linux/completion.h>
#include <linux/interrupt.h>
#include <linux/workqueue.h>

#include "rig.h"

static int set_timeout(struct watchdog_device *wdd, unsigned int timeout)
{
	wdd->timeout = timeout;

	return wdd->ops->ping(wdd);
}

static void watchdog_never_early(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int timeout;
	int error;
	s64 step;

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	for (error = -1; error <= 1; error++) {
		rig->chip.watchdog_error = error;
		for (timeout = 1; timeout <= 120; timeout++) {
			/* The finest that reaches, with one step to spare */
			step = timeout < 2 ? SECOND / 16 : timeout < 8 ? SECOND / 4 :
			       timeout <= 30 ? SECOND : 4 * SECOND;
			rig->chip.resets = 0;
			KUNIT_ASSERT_EQ(test, set_timeout(rig->wdd, timeout), 0);

			rig_pass(rig, timeout * SECOND - 1);
			KUNIT_ASSERT_EQ_MSG(test, rig->chip.resets, 0, "%u s", timeout);
			rig_pass(rig, 3 * step);
			KUNIT_ASSERT_EQ_MSG(test, rig->chip.resets, 1, "%u s", timeout);
		}
	}
}

static void watchdog_start_ping_stop(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	struct watchdog_device *wdd;
	unsigned int i, cycles;

	rig_add(rig, PROPERTY_ENTRY_U32("timeout-sec", 10));
	rig_bind(rig);
	wdd = rig->wdd;
	KUNIT_EXPECT_EQ(test, wdd->timeout, 10);
	KUNIT_EXPECT_TRUE(test, watchdog_timeout_invalid(wdd, 0));
	KUNIT_EXPECT_TRUE(test, test_bit(WDOG_NO_PING_ON_SUSPEND, &wdd->status));
	KUNIT_EXPECT_FALSE(test, watchdog_hw_running(wdd) || wdd->bootstatus);

	KUNIT_ASSERT_EQ(test, set_timeout(wdd, 10), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_WATCHDOG], 0);
	KUNIT_ASSERT_EQ(test, wdd->ops->start(wdd), 0);
	/* RST, 11 steps, of 1 s */
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_WATCHDOG], 0xae);

	cycles = rig->chip.cycles;
	for (i = 0; i < 20; i++) {
		rig_pass(rig, 9 * SECOND);
		KUNIT_EXPECT_EQ(test, wdd->ops->ping(wdd), 0);
	}
	KUNIT_EXPECT_EQ(test, rig->chip.cycles - cycles, 20);

	/* The core stretches what the chip cannot do. */
	KUNIT_ASSERT_EQ(test, set_timeout(wdd, 3600), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_WATCHDOG], 0xff);
	KUNIT_EXPECT_EQ(test, wdd->max_hw_heartbeat_ms, 120000);

	KUNIT_ASSERT_EQ(test, wdd->ops->stop(wdd), 0);
	rig_pass(rig, 500 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets + rig->chip.loads, 0);
}

static void watchdog_adopted(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	/* Half a second, while the probe waits a whole one for a tick */
	rig_poke(rig, CHIP_WATCHDOG, CHIP_WDS | 8 << 2);
	rig_bind(rig);
	KUNIT_EXPECT_TRUE(test, watchdog_hw_running(rig->wdd));
	rig_pass(rig, 55 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 0);
	rig_pass(rig, 15 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);

	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->wdd->bootstatus, WDIOF_CARDRESET);
	KUNIT_EXPECT_FALSE(test, watchdog_hw_running(rig->wdd));

	/* A probe that fails before it has taken the watchdog on leaves it guarding the boot. */
	rig_renew(rig);
	rig_poke(rig, CHIP_WATCHDOG, CHIP_WDS | 8 << 2);
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_WATCHDOG], 0xff);
}

static void watchdog_holds_the_pin_at_probe(struct kunit *test)
{
	static const u8 left[] = { 1 << 2, 0x03 };
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	for (i = 0; i < 4; i++) {
		rig_renew(rig);
		rig_poke(rig, CHIP_WATCHDOG, left[i % 2]);
		rig_pass(rig, SECOND);
		/* The boot loader may have read the flag. */
		if (i >= 2)
			rig->regs[CHIP_FLAGS] = 0;
		KUNIT_ASSERT_TRUE(test, chip_irq(&rig->chip));
		rig_bind(rig);
		KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip));
	}
	KUNIT_EXPECT_EQ(test, rig->restarts, 0);
}

static void watchdog_on_the_interrupt(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int reader;

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	rig_bind(rig);
	for (reader = 0; reader < 3; reader++) {
		rig->chip.watchdog_error = reader - 1;
		KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
		rig_pass(rig, 70 * SECOND);
		KUNIT_ASSERT_TRUE(test, chip_irq(&rig->chip));

		/* Whoever reads the flag first acts on it. */
		if (reader == 0)
			rig_run(rig, 0);
		else if (reader == 1)
			rig_ioctl(rig, RTC_VL_READ);
		else
			rig_driver_alarm(rig);
		KUNIT_EXPECT_FALSE(test, chip_irq(&rig->chip));

		/* Nothing that happens meanwhile calls it off, or takes the flag. */
		rig->wdd->ops->stop(rig->wdd);
		rig_run(rig, 200 * MS);
		rig_driver_alarm(rig);
		rig_run(rig, 100 * MS);
		KUNIT_EXPECT_EQ(test, rig->restarts, reader + 1);
		KUNIT_EXPECT_TRUE(test, rig->regs[CHIP_FLAGS] & CHIP_WDF);

		/* A restart runs no code of the driver's. */
		rig->chip.selectable_at = rig->chip.now + MS;
		rig->chip.bus = CHIP_BUS_PULLED_UP;
		rig_unbind(rig);
		rig_pass(rig, MS);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig->wdd->bootstatus, WDIOF_CARDRESET);
	}
}

/* Nobody reads the flags any more, so an alarm would hold the line until the restart. */
static void watchdog_restart_is_not_disturbed(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 1000), 0);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig_pass(rig, 70 * SECOND);
	rig_run(rig, 0);
	rig_read(rig);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS], 0);

	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rig->restarts, 1);
	RIG_EXPECT_LOGGED(1, "watchdog expired");
}

/* The watchdog has expired, and a ping gets to the chip before the interrupt does. */
static void watchdog_pinged_too_late(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int reading;

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	for (reading = 0; reading < 2; reading++) {
		rig_renew(rig);
		rig->chip.wf_goes_with_pin = reading;
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
		rig_pass(rig, 70 * SECOND);
		KUNIT_ASSERT_EQ(test, rig->wdd->ops->ping(rig->wdd), 0);

		/* The restart comes now, and not when somebody next reads the flags. */
		rig_run(rig, SECOND);
		KUNIT_EXPECT_EQ(test, rig->restarts, reading + 1);
	}
}

static void watchdog_flag_survives_the_probe(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int reading;

	for (reading = 0; reading < 2; reading++) {
		rig_renew(rig);
		rig->chip.wf_goes_with_pin = reading;
		rig_poke(rig, CHIP_WATCHDOG, 1 << 2);
		rig_pass(rig, SECOND);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig->wdd->bootstatus, WDIOF_CARDRESET);
	}

	/* After such a reset, the boot loader has started the watchdog again. */
	rig_renew(rig);
	rig->regs[CHIP_FLAGS] = CHIP_WDF;
	rig_poke(rig, CHIP_WATCHDOG, 0xff);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->wdd->bootstatus, WDIOF_CARDRESET);
	KUNIT_EXPECT_TRUE(test, watchdog_hw_running(rig->wdd));
}

static void watchdog_over_suspend(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	rig_pass(rig, 500 * SECOND);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 0);
	rig_pass(rig, 70 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
}

/* The core's pings stop for all of this, and writing the image can take minutes. */
static void watchdog_over_hibernation(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	const struct dev_pm_ops *pm = rig_driver->driver.pm;

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig_pm_notify(rig, PM_HIBERNATION_PREPARE);
	/* A daemon pings once more before it is frozen. */
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->ping(rig->wdd), 0);
	rig_pass(rig, 500 * SECOND);
	KUNIT_ASSERT_EQ(test, pm->freeze(&rig->pdev->dev), 0);
	KUNIT_ASSERT_EQ(test, pm->thaw(&rig->pdev->dev), 0);
	rig_pass(rig, 500 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 0);

	/* If the write fails, no call to the device says that the hibernation is off. */
	rig_pm_notify(rig, PM_POST_HIBERNATION);
	rig_pass(rig, 70 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
}

/* Linux has it off, and firmware leaves half a second of it. */
static void watchdog_armed_during_a_sleep(struct kunit *test)
{
	enum { RUNS, LEFT_UNDER_R, STARTED_BY_FIRMWARE, NR_CLOCKS } clock;
	struct rig *rig = rig_new(test, NULL);

	for (clock = RUNS; clock < NR_CLOCKS; clock++) {
		rig_renew(rig);
		if (clock == STARTED_BY_FIRMWARE)
			rig_poke(rig, CHIP_SEC, CHIP_ST);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);

		rig->regs[CHIP_CONTROL] |= clock == LEFT_UNDER_R ? CHIP_R : 0;
		rig->regs[CHIP_YEAR] = clock == STARTED_BY_FIRMWARE ? 0xa0 : 0x26;
		rig->regs[CHIP_SEC] &= ~CHIP_ST;
		rig_poke(rig, CHIP_WATCHDOG, CHIP_WDS | 8 << 2);
		KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
		rig_run(rig, 200 * SECOND);
		KUNIT_EXPECT_EQ_MSG(test, rig->chip.resets, 0, "clock %d", clock);
		KUNIT_EXPECT_EQ(test, rig->time_writes, 0);
	}
}

/* Firmware has left an alarm too, whose interrupt makes the RTC core read the clock. */
static void watchdog_armed_during_a_sleep_that_an_interrupt_ends(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig->excused = true;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 1000), 0);
	KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
	rig->regs[CHIP_FLAGS] = CHIP_AF;
	rig_poke(rig, CHIP_WATCHDOG, CHIP_WDS | 8 << 2);

	rig_interrupt(rig);
	KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
	rig_run(rig, 1001 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 0);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
}

/* Firmware's watchdog has interrupted, and ours must not be blamed for that. */
static void watchdog_expired_during_a_sleep(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int ours_interrupts;

	rig->wired = true;
	for (ours_interrupts = 0; ours_interrupts < 2; ours_interrupts++) {
		if (ours_interrupts)
			rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
		KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
		rig_poke(rig, CHIP_WATCHDOG, 1 << 2);

		/* The kernel lets interrupts in before it resumes the device. */
		rig_run(rig, SECOND);
		KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
		rig_run(rig, SECOND);
		KUNIT_EXPECT_EQ(test, rig->restarts + rig->wdd->bootstatus, 0);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_WATCHDOG], ours_interrupts ? 0x43 : 0xc3);
	}
}

static void watchdog_at_unbind(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, !rig->regs[CHIP_WATCHDOG], !WATCHDOG_NOWAYOUT);
}

/* An open of the watchdog by another thread, which the test holds up inside start. */
static void open_watchdog(struct work_struct *work)
{
	KUNIT_EXPECT_EQ(the_rig->test, the_rig->wdd->ops->start(the_rig->wdd), 0);
}

static DECLARE_WORK(open_work, open_watchdog);
static DECLARE_COMPLETION(open_is_held_up);
static DECLARE_COMPLETION(open_may_go_on);

static void hold_open_up(void)
{
	complete(&open_is_held_up);
	wait_for_completion(&open_may_go_on);
}

static void finish_open_and_try_another(void)
{
	complete(&open_may_go_on);
	flush_work(&open_work);
	KUNIT_EXPECT_EQ(the_rig->test, the_rig->wdd->ops->start(the_rig->wdd), -ENODEV);
}

/*
 * The core uses the device after start has returned, so start must not be what wakes the
 * unbind. The open goes on only when the unbind sleeps by the clock; any other wait hangs.
 */
static void watchdog_opened_during_unbind(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig->opened_in_unbind = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	rig_bind(rig);

	rig->at_next_rtc_lock = hold_open_up;
	schedule_work(&open_work);
	wait_for_completion(&open_is_held_up);

	rig->at_next_sleep = finish_open_and_try_another;
	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, !rig->regs[CHIP_WATCHDOG], !WATCHDOG_NOWAYOUT);
	KUNIT_EXPECT_FALSE(test, irq_has_action(rig->irq));
}

/* The core of Linux 6.1 stops a watchdog for a reboot and a halt, but not for a power-off. */
static void watchdog_at_shutdown(struct kunit *test)
{
	static const struct {
		bool core_stops, nowayout, stop_on_reboot, runs_on;
	} cases[] = {
		{ .core_stops = true, .stop_on_reboot = true },
		{ .stop_on_reboot = true },
		{ .core_stops = true, .nowayout = true, .stop_on_reboot = true, .runs_on = true },
		{ .runs_on = true },
	};
	struct rig *rig = rig_new(test, NULL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_renew(rig);
		rig_bind(rig);
		KUNIT_EXPECT_TRUE(test, test_bit(WDOG_STOP_ON_REBOOT, &rig->wdd->status));
		assign_bit(WDOG_STOP_ON_REBOOT, &rig->wdd->status, cases[i].stop_on_reboot);
		assign_bit(WDOG_NO_WAY_OUT, &rig->wdd->status, cases[i].nowayout);
		KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);

		if (cases[i].core_stops)
			KUNIT_EXPECT_EQ(test, rig->wdd->ops->stop(rig->wdd), 0);
		rig_driver->shutdown(rig->pdev);
		/* The core's worker does not know of the stop. */
		rig->wdd->ops->ping(rig->wdd);
		rig_pass(rig, 180 * SECOND);
		KUNIT_EXPECT_EQ_MSG(test, rig->chip.resets, cases[i].runs_on, "case %u", i);
	}
}

static void watchdog_as_reset_source(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_EXPECT_FALSE(test, rig->restart || rig->restart_prepare.call);

	rig_add(rig, PROPERTY_ENTRY_BOOL("reset-source"));
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig_driver->shutdown(rig->pdev);
	rig->chip.watchdog_error = 1;
	rig_restart_handlers(rig);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
	KUNIT_EXPECT_EQ(test, rig->time_writes, 0);
}

static void watchdog_as_reset_source_of_a_stopped_clock(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int by_the_user;

	rig_add(rig, PROPERTY_ENTRY_BOOL("reset-source"));
	for (by_the_user = 0; by_the_user < 2; by_the_user++) {
		rig_renew(rig);
		rig_poke(rig, CHIP_SEC, by_the_user ? 0 : CHIP_ST);
		rig_bind(rig);
		if (by_the_user)
			KUNIT_ASSERT_EQ(test, rig_store(rig, "oscillator", "0"), 0);

		/* A halt, a power-off and a kexec end here. */
		rig_driver->shutdown(rig->pdev);
		KUNIT_EXPECT_TRUE(test, rig->chip.st);

		rig_restart_handlers(rig);
		KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
	}
}

static void watchdog_starts_the_oscillator(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int way;

	/* Stopped; stopped with a watchdog left in it; stopped during a sleep */
	for (way = 0; way < 2 + IS_ENABLED(CONFIG_PM_SLEEP); way++) {
		rig_renew(rig);
		rig->regs[CHIP_WATCHDOG] = way == 1 ? 0xff : 0;
		rig_poke(rig, CHIP_SEC, way < 2 ? CHIP_ST | 0x56 : 0x56);
		rig_bind(rig);
		KUNIT_ASSERT_FALSE(test, watchdog_hw_running(rig->wdd));
		KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
		if (way == 2) {
			set_bit(WDOG_ACTIVE, &rig->wdd->status);
			KUNIT_ASSERT_EQ(test, rig_suspend(rig), 0);
			rig_poke(rig, CHIP_SEC, CHIP_ST);
			KUNIT_ASSERT_EQ(test, rig_resume(rig), 0);
		}
		KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "0"), -EBUSY);
		rig_pass(rig, 70 * SECOND);
		KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);

		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), -EINVAL);
		KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "0"), 0);
	}

	rig->chip.crystal_dead = true;
	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->wdd->ops->start(rig->wdd), -EIO);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_WATCHDOG], 0);

	/* The crystal stands at probe, and has started by itself when the watchdog is opened. */
	rig_bind(rig);
	rig->chip.crystal_dead = false;
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig_run(rig, 70 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->restarts, 1);
}

/* Having seen no tick, the probe does not wait for another. */
static void watchdog_stall_is_watched_once(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->chip.crystal_dead = true;
	rig_poke(rig, CHIP_WATCHDOG, 0xfe);
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "is not running");
	KUNIT_EXPECT_LT(test, rig->probe_slept, 6 * SECOND);
	KUNIT_EXPECT_FALSE(test, watchdog_hw_running(rig->wdd));
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_WATCHDOG], 0xfe);
}

static void watchdog_nowayout_from_sysfs(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	watchdog_set_nowayout(rig->wdd, true);
	rig_unbind(rig);
	rig_pass(rig, 70 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);

	*rig_nowayout_param = true;
	rig_bind(rig);
	KUNIT_EXPECT_TRUE(test, test_bit(WDOG_NO_WAY_OUT, &rig->wdd->status));
}

/* The core holds pings back during these calls, and a set holds rtc_lock() for seconds. */
static void watchdog_does_not_wait_for_the_clock(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig->rtc_locks = 0;
	KUNIT_EXPECT_EQ(test, set_timeout(rig->wdd, 1), 0);
	KUNIT_EXPECT_EQ(test, rig->wdd->ops->ping(rig->wdd), 0);
	KUNIT_EXPECT_EQ(test, rig->wdd->ops->stop(rig->wdd), 0);
	KUNIT_EXPECT_EQ(test, rig->rtc_locks, 0);
}

static void make_contact(struct rig *rig, unsigned int way)
{
	long offset;
	u8 byte;

	switch (way) {
	case 0:
		rig_read(rig);
		break;
	case 1:
		rig_nvram(rig, false, 0, &byte, 1);
		break;
	case 2:
		rig_show(rig, "oscillator");
		break;
	case 3:
		rig_driver_alarm(rig);
		break;
	case 4:
		rig->wdd->ops->ping(rig->wdd);
		break;
	case 5:
		if (rig_read_offset(rig, &offset))
			rig_ioctl(rig, RTC_VL_READ);
		break;
	default:
		rig_set(rig, RIG_TIME);
	}
}

static void watchdog_after_a_dip(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int way, alarm;

	rig->wired = true;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	for (alarm = 0; alarm < 2; alarm++) {
		for (way = 0; way < 7; way++) {
			rig_dip(rig, 100 * MS);
			make_contact(rig, way);
			/* With no alarm to show the dip, it takes a ping. */
			if (alarm || way == 4)
				KUNIT_EXPECT_EQ_MSG(test, rig->regs[CHIP_WATCHDOG], 0xc3,
						    "way %u", way);
			KUNIT_EXPECT_EQ(test, rig->regs[CHIP_INTERRUPTS] >> 7, alarm);
		}
		KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 1000), 0);
	}

	/* Looking for a dip must not feed it. */
	for (way = 0; way < 70 && !rig->chip.resets; way++) {
		make_contact(rig, way % 4);
		rig_pass(rig, SECOND);
	}
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
}

/* A floating bus can hold anything, such as the bit that means "expired". */
static void watchdog_not_expired_by_a_dropout(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig->chip.selectable_at = rig->chip.now + MS;
	rig->chip.last_on_bus = CHIP_WDF | CHIP_AF;
	KUNIT_EXPECT_FALSE(test, rig_driver_alarm(rig).pending);
	rig_run(rig, SECOND);
	KUNIT_EXPECT_EQ(test, rig->restarts, 0);
}

static struct kunit_case watchdog_cases[] = {
	RIG_SLOW_CASE(watchdog_never_early, alarm),
	RIG_CASE(watchdog_start_ping_stop, alarm),
	RIG_CASE(watchdog_adopted, alarm),
	RIG_CASE(watchdog_holds_the_pin_at_probe, alarm),
	RIG_CASE(watchdog_on_the_interrupt, alarm),
	RIG_CASE(watchdog_restart_is_not_disturbed, alarm),
	RIG_CASE(watchdog_pinged_too_late, alarm),
	RIG_CASE(watchdog_flag_survives_the_probe, alarm),
	RIG_CASE(watchdog_over_suspend, alarm),
	RIG_CASE(watchdog_over_hibernation, alarm),
	RIG_CASE(watchdog_armed_during_a_sleep, alarm),
	RIG_CASE(watchdog_armed_during_a_sleep_that_an_interrupt_ends, alarm),
	RIG_CASE(watchdog_expired_during_a_sleep, alarm),
	RIG_CASE(watchdog_at_unbind, alarm),
	RIG_CASE(watchdog_opened_during_unbind, alarm),
	RIG_CASE(watchdog_at_shutdown, alarm),
	RIG_CASE(watchdog_as_reset_source, alarm),
	RIG_CASE(watchdog_as_reset_source_of_a_stopped_clock, alarm),
	RIG_CASE(watchdog_starts_the_oscillator, alarm),
	RIG_CASE(watchdog_stall_is_watched_once, alarm),
	RIG_CASE(watchdog_nowayout_from_sysfs, alarm),
	RIG_CASE(watchdog_does_not_wait_for_the_clock, alarm),
	RIG_CASE(watchdog_after_a_dip, alarm),
	RIG_CASE(watchdog_not_expired_by_a_dropout, alarm),
	{ }
};

RIG_SUITE(watchdog);
