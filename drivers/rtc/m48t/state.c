// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether the time can be trusted, and telling the user why not
 */
#include "m48t.h"

/* A fault with no cure of its own is one that a flat battery can cause. */
static const struct {
	const char *cause;
	const char *cure;
} m48t_faults[] = {
	[M48T_STOPPED] = { "the clock is stopped" },
	[M48T_GARBLED] = { "the registers hold no real date" },
	[M48T_HALF_SET] = { "setting it was cut short" },
	[M48T_STALLED] = { "the oscillator is not running" },
	[M48T_FALSE_LEAP_DAY] = {
		"the base year gives the chip the wrong leap years",
		"run 'hwclock --systohc' once February is over",
	},
	[M48T_NO_START] = {
		"the oscillator does not start",
		"check the crystal or the chip's top; an MK48T02/12 must be declared as one",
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

/* Every change of state is made here. */
static void m48t_enter(struct m48t *m48t, enum m48t_clock_state state, enum m48t_fault fault)
{
	lockdep_assert_held(&m48t->rtc->ops_lock);

	/* An invalid clock is not read, so only a set can show it running again. */
	if (m48t->state == M48T_INVALID && state != M48T_RUNNING && state != M48T_INVALID)
		return;

	m48t->state = state;
	if (state == M48T_INVALID)
		m48t_log_fault(m48t, fault);
}

/* The registers are good, but the last snapshot says nothing about them. */
void m48t_state_forget(struct m48t *m48t)
{
	m48t_enter(m48t, M48T_UNREAD, M48T_NO_FAULT);
}

/* The registers may have missed an update. */
void m48t_state_distrust(struct m48t *m48t)
{
	m48t_enter(m48t, M48T_AWAITING_TICK, M48T_NO_FAULT);
}

/* The registers have just been seen to hold @time. */
void m48t_state_running(struct m48t *m48t, time64_t time)
{
	m48t->time = time;
	m48t->since = ktime_get();
	m48t_enter(m48t, M48T_RUNNING, M48T_NO_FAULT);
}

/* Returns what a read of an invalid clock does. */
int m48t_state_invalid(struct m48t *m48t, enum m48t_fault fault)
{
	m48t_enter(m48t, M48T_INVALID, fault);

	return -EINVAL;
}
