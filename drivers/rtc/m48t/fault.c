// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the user is told of a time that is invalid or behind: the log, and the count
 *
 * The functions here need rtc_lock().
 */
#include "m48t.h"

/* A fault with no cure of its own is one that a flat battery can cause. */
static const struct {
	const char *cause;
	const char *cure;
} m48t_faults[] = {
	[M48T_STOPPED] = { "the clock is stopped" },
	[M48T_STOPPED_ON_REQUEST] = { "the clock is stopped", "run 'hwclock --systohc'" },
	[M48T_GARBLED] = { "the registers hold no real date" },
	[M48T_SPOILT] = { "it was found invalid earlier, or setting it was cut short" },
	[M48T_HALF_SET] = { "setting it was cut short" },
	[M48T_STALLED] = { "the oscillator is not running" },
	[M48T_FALSE_LEAP_DAY] = {
		"the base year gives the chip the wrong leap years",
		"run 'hwclock --systohc' once February is over",
	},
	[M48T_NO_START] = {
		"the oscillator does not start",
		"check compatible and reg, as these bytes may be RAM or an MK48T02/12; then check the crystal or the chip's top",
	},
	[M48T_NOT_TAKEN] = {
		"the chip did not take the last setting",
		"check its supply, then run 'hwclock --systohc'",
	},
};

static void m48t_log_fault(struct m48t *m48t, enum m48t_fault fault)
{
	const char *cause = m48t_faults[fault].cause, *cure = m48t_faults[fault].cure;

	if (!cure && m48t_battery_low(m48t)) {
		dev_warn(m48t->dev,
			 "battery is low and the time is lost (%s): replace the battery, check the NVRAM, then run 'hwclock --systohc'\n",
			 cause);
		m48t->battery_logged = true;
		return;
	}

	dev_warn(m48t->dev, "time is invalid (%s): %s\n", cause, cure ?:
		 "run 'hwclock --systohc'; if this follows every power-off, replace the battery");
}

/* There is no time until the clock is set. The registers are left as they are. */
int m48t_invalidate(struct m48t *m48t, enum m48t_fault fault)
{
	/* One loss counts once, whatever else is found before the time is good again. */
	if (!m48t->faults_logged && fault != M48T_STOPPED_ON_REQUEST)
		WRITE_ONCE(m48t->times_lost, m48t->times_lost + 1);

	m48t->fault = fault;
	if (!__test_and_set_bit(fault, &m48t->faults_logged))
		m48t_log_fault(m48t, fault);

	return -EINVAL;
}

/* The clock ticks, but is so many seconds behind. */
void m48t_report_loss(struct m48t *m48t, time64_t seconds)
{
	WRITE_ONCE(m48t->times_lost, m48t->times_lost + 1);
	dev_warn_ratelimited(m48t->dev,
			     "the clock has lost %lld s (its crystal has paused, or somebody else has set it back): run 'hwclock --systohc'\n",
			     seconds);
}
