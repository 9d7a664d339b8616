// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's life: seeded random sequences in which Linux gets the chip, uses it and gives
 * it up, while firmware and power cuts have it in between. internals.rst has the table that
 * must hold after each step.
 */
#include <linux/bcd.h>
#include <linux/unaligned.h>

#include "life.h"

#define LIVES		(rig_exhaustive ? 200 : 6)
#define STEPS		40

/* A board, and what the test expects of its chip */
struct life {
	struct rig *rig;
	bool has_alarm, watchdog_irq, reset_source, stop_on_reboot;

	bool watchdog_runs, stopped, has_time;
	time64_t alarm;		/* that user space is waiting for, or 0 */
};

static time64_t time_of_counters(struct life *life)
{
	const u8 *count = life->rig->chip.count;

	return mktime64(2000 + bcd2bin(count[CHIP_YEAR]), bcd2bin(count[CHIP_MONTH]),
			bcd2bin(count[CHIP_DATE]), bcd2bin(count[CHIP_HOUR]),
			bcd2bin(count[CHIP_MIN]), bcd2bin(count[CHIP_SEC]));
}

static bool watchdog_counts(struct life *life)
{
	return life->rig->chip.watchdog_at != CHIP_NEVER;
}

/* While Linux is away */

static void firmware_starts_the_clock(struct life *life)
{
	struct rig *rig = life->rig;
	u8 control = rig->regs[CHIP_CONTROL];

	/* Or the watchdog that it left on the stopped clock would reset the firmware itself. */
	rig_write(rig, CHIP_WATCHDOG, 0);
	rig_write(rig, CHIP_CONTROL, control | CHIP_W);
	rig_write(rig, CHIP_SEC, rig->regs[CHIP_SEC] & ~CHIP_ST);
	rig_write(rig, CHIP_CONTROL, control);
	rig_pass(rig, 2 * SECOND);
	life->stopped = false;
}

/* Once, or as often as every second */
static void firmware_sets_an_alarm(struct life *life)
{
	unsigned int once = life_dice(5), i;

	for (i = 0; i < 4; i++)
		rig_write(life->rig, CHIP_AL_SEC + i,
			  i < once ? bin2bcd(1 + life_dice(23)) : 0x80);
	rig_write(life->rig, CHIP_INTERRUPTS, life_dice(2) ? CHIP_AFE : CHIP_AFE | CHIP_ABE);
}

static void firmware_sets_the_watchdog(struct life *life)
{
	switch (life_dice(3)) {
	case 0:
		rig_write(life->rig, CHIP_WATCHDOG, 0);
		break;
	case 1:
		/* It will reset the board, half a second from now at the soonest. */
		rig_write(life->rig, CHIP_WATCHDOG, CHIP_WDS | 8 << 2 | life_dice(128));
		break;
	default:
		/* It interrupts, and does so before Linux is back. */
		rig_write(life->rig, CHIP_WATCHDOG, 1 << 2);
		rig_pass(life->rig, SECOND);
	}
}

static void linux_is_away(struct life *life)
{
	struct rig *rig = life->rig;
	bool supply_goes = life_dice(2);

	if (supply_goes)
		chip_power(&rig->chip, false);
	/* A watchdog that the user has left running would reset the board. */
	if (!watchdog_counts(life))
		rig_pass(rig, life_dice(300000) * MS);
	rig->chip.slow_to_recover = life_dice(2);
	chip_power(&rig->chip, true);
	if (life_dice(3) == 0)
		return;

	rig_pass(rig, 200 * MS);
	if (life->stopped && life_dice(3) == 0)
		firmware_starts_the_clock(life);
	if (life_dice(2))
		firmware_sets_an_alarm(life);
	if (life_dice(2))
		firmware_sets_the_watchdog(life);
}

/* Linux gets the chip */

static void do_bind(struct life *life)
{
	struct rig *rig = life->rig;

	linux_is_away(life);
	life->watchdog_runs = rig->regs[CHIP_WATCHDOG] && !life->stopped;
	LIFE_ASSERT_EQ(rig_probe(rig), 0);
	LIFE_ASSERT_EQ(watchdog_hw_running(rig->wdd), life->watchdog_runs);
	assign_bit(WDOG_STOP_ON_REBOOT, &rig->wdd->status, life->stop_on_reboot);
	life->alarm = life_adopted_alarm();
}

static void come_back(struct life *life, int (*callback)(struct device *dev), unsigned long event)
{
	struct rig *rig = life->rig;

	linux_is_away(life);
	life_interrupt_before_resume();
	LIFE_ASSERT_EQ(callback(&rig->pdev->dev), 0);
	LIFE_ASSERT_EQ(watchdog_counts(life), false);
	rig_pm_notify(rig, event);
}

static void do_sleep(struct life *life)
{
	if (!IS_ENABLED(CONFIG_PM_SLEEP))
		return;

	LIFE_ASSERT_EQ(rig_suspend(life->rig), 0);
	LIFE_ASSERT_EQ(watchdog_counts(life), false);
	come_back(life, rig_driver->driver.pm->resume, PM_POST_SUSPEND);
}

static void do_hibernate(struct life *life)
{
	const struct dev_pm_ops *pm = rig_driver->driver.pm;
	struct device *dev = &life->rig->pdev->dev;

	if (!IS_ENABLED(CONFIG_PM_SLEEP))
		return;

	rig_pm_notify(life->rig, PM_HIBERNATION_PREPARE);
	LIFE_ASSERT_EQ(pm->freeze(dev) ?: pm->thaw(dev), 0);
	LIFE_ASSERT_EQ(watchdog_counts(life), false);
	LIFE_ASSERT_EQ(pm->poweroff(dev), 0);
	come_back(life, pm->restore, PM_POST_HIBERNATION);
}

/* Linux uses the chip */

static void open_watchdog(struct life *life)
{
	struct watchdog_device *wdd = life->rig->wdd;

	LIFE_ASSERT_EQ(life->watchdog_runs ? wdd->ops->ping(wdd) : wdd->ops->start(wdd), 0);
	set_bit(WDOG_ACTIVE, &wdd->status);
	life->watchdog_runs = true;
	life->stopped = false;
}

static void close_watchdog(struct life *life)
{
	struct watchdog_device *wdd = life->rig->wdd;

	if (!watchdog_active(wdd) || *rig_nowayout_param)
		return;

	LIFE_ASSERT_EQ(wdd->ops->stop(wdd), 0);
	clear_bit(WDOG_ACTIVE, &wdd->status);
	life->watchdog_runs = false;
}

static void set_alarm(struct life *life)
{
	if (!life->has_alarm || !life->has_time)
		return;

	life->alarm = time_of_counters(life) + 2 + life_dice(200);
	LIFE_ASSERT_EQ(rig_set_alarm(life->rig, life->alarm), 0);
}

static void cancel_alarm(struct life *life)
{
	if (life->has_alarm)
		LIFE_ASSERT_EQ(rtc_alarm_irq_enable(life->rig->rtc, 0), 0);
	life->alarm = 0;
}

static void set_time(struct life *life)
{
	LIFE_ASSERT_EQ(rig_set(life->rig, RIG_TIME + life_dice(1000)), 0);
	life->stopped = false;
	life->has_time = true;
}

static void stop_clock(struct life *life)
{
	LIFE_ASSERT_EQ(rig_store(life->rig, "oscillator", "0"),
		       life->watchdog_runs ? -EBUSY : 0);
	life->stopped = !life->watchdog_runs;
	life->has_time &= life->watchdog_runs;
}

static void do_wait(struct life *life)
{
	rig_run(life->rig, life_dice(50000) * MS);
}

/* Linux gives the chip up */

static void do_unbind(struct life *life)
{
	rig_unbind(life->rig);
	LIFE_ASSERT_EQ(watchdog_counts(life), life->watchdog_runs && *rig_nowayout_param);
	LIFE_ASSERT_EQ(life->rig->chip.st, life->stopped);
	do_bind(life);
}

static void do_reboot(struct life *life)
{
	LIFE_ASSERT_EQ(life->rig->chip.st, life->stopped);
	life_lose_the_kernel();
	do_bind(life);
}

static void shut_down(struct life *life)
{
	bool runs_on = life->watchdog_runs && (*rig_nowayout_param || !life->stop_on_reboot);

	rig_driver->shutdown(life->rig->pdev);
	LIFE_ASSERT_EQ(watchdog_counts(life), runs_on);
}

/* The driver cannot tell a halt or a kexec from this. */
static void power_off(struct life *life)
{
	shut_down(life);
	do_reboot(life);
}

static void do_restart(struct life *life)
{
	shut_down(life);
	rig_restart_handlers(life->rig);
	LIFE_ASSERT_EQ(life->rig->chip.resets, life->reset_source);
	life->rig->chip.resets = 0;
	life->stopped &= !life->reset_source;
	do_reboot(life);
}

/* What must hold after each step */

static void check_watchdog(struct life *life)
{
	struct rig *rig = life->rig;

	LIFE_ASSERT_EQ(rig->chip.resets + rig->restarts, 0);
	LIFE_ASSERT_EQ(watchdog_counts(life), life->watchdog_runs);
	if (!life->watchdog_runs)
		return;

	/* 60 s, which a ping then renews */
	LIFE_ASSERT_EQ(rig->regs[CHIP_WATCHDOG], life->watchdog_irq ? 0x43 : 0xc3);
	rig->wdd->ops->ping(rig->wdd);
}

static void check_alarm(struct life *life)
{
	struct rig *rig = life->rig;
	bool due = life->alarm && life->has_time && life->alarm <= time_of_counters(life);
	unsigned long delivered = rig_alarms(rig);
	struct rtc_time tm;

	/* With no interrupt, an alarm that is due may wait until something looks at the chip. */
	if (rig->wired || !due)
		LIFE_ASSERT_EQ(delivered, due);
	if (delivered)
		life->alarm = 0;
	/* The registers of a clock that was found stopped are as they were found. */
	if (!life->has_alarm || life->stopped)
		return;

	LIFE_ASSERT_EQ(!!(rig->regs[CHIP_INTERRUPTS] & CHIP_AFE), !!life->alarm);
	rtc_time64_to_tm(life->alarm, &tm);
	if (life->alarm)
		LIFE_ASSERT_EQ(get_unaligned_le32(rig->regs + CHIP_AL_SEC),
			       bin2bcd(tm.tm_mday) << 24 | bin2bcd(tm.tm_hour) << 16 |
			       bin2bcd(tm.tm_min) << 8 | bin2bcd(tm.tm_sec));
}

static void check(struct life *life)
{
	struct rig *rig = life->rig;

	/* To the middle of a second, so that no tick falls between the looks that follow. */
	rig_run(rig, 500 * MS + (life->stopped ? 0 : chip_next_tick(&rig->chip) - rig->chip.now));
	check_watchdog(life);
	check_alarm(life);
	LIFE_ASSERT_EQ(rig->chip.st, life->stopped);
	LIFE_ASSERT_EQ(rig_read(rig), life->has_time ? time_of_counters(life) : -EINVAL);
	LIFE_ASSERT_EQ(rig_ram_damage(rig, 0, 0), -1);
	LIFE_ASSERT_EQ(rig->chip.violations, 0);
}

static void build_board(struct life *life)
{
	struct rig *rig = life->rig;
	bool wakeup = life_dice(2);

	rig_renew(rig);
	rig->wired = life_dice(4);
	life->has_alarm = rig->wired || wakeup;
	life->watchdog_irq = rig->wired && life_dice(3) == 0;
	life->reset_source = !life->watchdog_irq && life_dice(2);
	life->stop_on_reboot = life_dice(4);
	*rig_nowayout_param = life_dice(6) == 0;

	memset(rig->properties, 0, sizeof(rig->properties));
	if (wakeup)
		rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	if (life->watchdog_irq)
		rig_add(rig, PROPERTY_ENTRY_BOOL("st,watchdog-irq"));
	if (life->reset_source)
		rig_add(rig, PROPERTY_ENTRY_BOOL("reset-source"));

	/* A new chip is stopped, and has no date for firmware to start it from. */
	life->stopped = life_dice(2);
	life->has_time = !life->stopped;
	if (life->stopped) {
		rig->regs[CHIP_MONTH] = 0;
		rig_poke(rig, CHIP_SEC, CHIP_ST);
	}
}

static void life_at_random(struct kunit *test)
{
	static void (* const steps[])(struct life *life) = {
		open_watchdog, close_watchdog, close_watchdog, set_alarm, cancel_alarm, set_time,
		stop_clock, do_wait, do_sleep, do_sleep, do_hibernate, do_unbind, power_off,
		do_restart,
	};
	struct life life = { .rig = rig_new(test, NULL) };
	void (*next)(struct life *life);
	unsigned int number, step;

	life_seed();
	for (number = 0; number < LIVES; number++) {
		build_board(&life);
		for (step = 0, next = do_bind; step < STEPS; step++) {
			life_is_at("life %u, step %u: %ps", number, step, next);
			next(&life);
			check(&life);
			next = steps[life_dice(ARRAY_SIZE(steps))];
		}
	}
}

static struct kunit_case life_cases[] = {
	RIG_SLOW_CASE(life_at_random, alarm),
	{ }
};

RIG_SUITE(life);
