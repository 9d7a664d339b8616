// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the user is told of a time that is invalid or behind: the log, and the count
 *
 * The functions here need rtc_lock().
 */
#include "m48t.h"

/* After a lost time, the system's date is usually wrong too. The argument is an option, or "". */
#define M48T_HOW_TO_SET	"check that the system's date is right, then run 'hwclock --systohc%s'"

/* A fault with no first step of its own is one that a flat battery can cause. */
static const struct {
	const char *cause;
	const char *first_step;
} m48t_faults[] = {
	[M48T_STOPPED] = { "the clock is stopped" },
	[M48T_GARBLED] = { "the registers hold no real date" },
	[M48T_SPOILT] = { "it was found invalid earlier, or setting it was cut short" },
	[M48T_HALF_SET] = { "setting it was cut short" },
	[M48T_STALLED] = { "the oscillator is not running" },
	[M48T_STOPPED_ON_REQUEST] = { "the clock is stopped", "" },
	[M48T_FALSE_LEAP_DAY] = {
		"the base year gives the chip the wrong leap years",
		"check that February is over; ",
	},
	[M48T_NO_START] = {
		"the oscillator does not start",
		"check compatible and reg, as these bytes may be RAM or an MK48T02/12; check the crystal and the chip's top; ",
	},
	[M48T_NOT_TAKEN] = {
		"the chip did not take the last setting",
		"check its supply; ",
	},
};

struct m48t_option {
	char text[sizeof(" --rtc /dev/rtc2147483647")];
};

/* Unless it is told otherwise, hwclock sets rtc0, which may be another clock. */
static struct m48t_option m48t_hwclock_option(const struct m48t *m48t)
{
	struct m48t_option option = { };

	if (m48t->rtc->id)
		snprintf(option.text, sizeof(option.text), " --rtc /dev/%s",
			 dev_name(&m48t->rtc->dev));

	return option;
}

static void m48t_log_fault(struct m48t *m48t, enum m48t_fault fault)
{
	const char *cause = m48t_faults[fault].cause, *first_step = m48t_faults[fault].first_step;
	struct m48t_option option = m48t_hwclock_option(m48t);

	if (!first_step && m48t_battery_low(m48t)) {
		dev_warn(m48t->dev,
			 "battery is low and the time is lost (%s): replace the battery, check the NVRAM, "
			 M48T_HOW_TO_SET "\n", cause, option.text);
		m48t->battery_logged = true;
		return;
	}

	dev_warn(m48t->dev, "time is invalid (%s): %s" M48T_HOW_TO_SET "%s\n", cause,
		 first_step ?: "", option.text,
		 first_step ? "" : "; if this follows every power-off, replace the battery");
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
	struct m48t_option option = m48t_hwclock_option(m48t);

	WRITE_ONCE(m48t->times_lost, m48t->times_lost + 1);
	dev_warn_ratelimited(m48t->dev,
			     "the clock has lost %lld s (its crystal has paused or is slow, somebody else has set it back, or the CPU's clock is fast): "
			     M48T_HOW_TO_SET "\n", seconds, option.text);
}
