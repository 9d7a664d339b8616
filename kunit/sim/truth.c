// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's promise, and the exceptions to it
 */
#include <linux/math64.h>

#include "truth.h"

/* A set loads the chip up to 1 ms late, and the calibration comes in lumps of 8 ms. */
#define JITTER		(10 * MS)
#define RECOVERY	(200 * MS)
#define UNSEEN_HOLD	(LIFE_UNSEEN_HOLD_SECS * SECOND)
#define HOUR		(3600 * SECOND)

enum exception {
	SHORT_STALL,
	FIRST_READING,
	STALL_THAT_ENDS,
	FRESH_HOLD,
	W_RELEASED,
	R_RELEASED,
	UNTESTED_BATTERY,
	LOST_WARNING,
	ALARM_WITHOUT_A_CLOCK,
	ALARM_AFTER_A_DIP,
	NR_EXCEPTIONS
};

/* Each is the name of an entry of "What cannot be noticed" in batteries.rst. */
static const char * const exception_names[NR_EXCEPTIONS] = {
	[SHORT_STALL] = "A short stall",
	[FIRST_READING] = "The first reading",
	[STALL_THAT_ENDS] = "A stall that ends",
	[FRESH_HOLD] = "A hold just after a reading",
	[W_RELEASED] = "A write hold that the power ends",
	[R_RELEASED] = "A read hold that the power ends",
	[UNTESTED_BATTERY] = "An untested battery",
	[LOST_WARNING] = "A warning lost in a reboot",
	[ALARM_WITHOUT_A_CLOCK] = "An alarm without a clock",
	[ALARM_AFTER_A_DIP] = "An alarm after a dip",
};

static unsigned int times_met[NR_EXCEPTIONS];

static bool allow(enum exception exception)
{
	times_met[exception]++;

	return true;
}

void truth_forget_exceptions(void)
{
	memset(times_met, 0, sizeof(times_met));
}

void truth_report_exceptions(struct kunit *test, bool all_needed)
{
	enum exception exception;

	for (exception = 0; exception < NR_EXCEPTIONS; exception++) {
		kunit_info(test, "met %u times: %s\n", times_met[exception],
			   exception_names[exception]);
		if (all_needed)
			KUNIT_EXPECT_GT_MSG(test, times_met[exception], 0, "%s",
					    exception_names[exception]);
	}
}

time64_t truth_time_at(const struct truth *truth, s64 moment)
{
	return truth->epoch + div_s64(moment, SECOND);
}

s64 truth_moment_of(const struct truth *truth, time64_t time)
{
	return (time - truth->epoch) * SECOND;
}

s64 truth_drift_at(const struct truth *truth, s64 moment)
{
	return JITTER + div_s64(max(moment - truth->set_at, 0LL), 1000000) * truth->drift_ppm;
}

/* Refusals */

/* Whether the last step has overlapped a dip, or somebody else's access to the chip. */
static bool was_disturbed(const struct truth *truth)
{
	switch (truth->fault) {
	case DIP:
		return truth->step_began <= truth->ends_at + RECOVERY;
	case OTHERS_SET_R:
	case OTHERS_SET_W:
	case OTHERS_STOP:
		return truth->step_began <= truth->struck_at;
	default:
		return false;
	}
}

/* For a step that needs the chip to answer, and no more. */
void truth_judge_access(struct truth *truth, int result)
{
	LIFE_ASSERT(!result || (result == -EIO && was_disturbed(truth)),
		    "error %d with no cause", result);
}

/* For a step that needs a clock that works, too. */
void truth_judge_clock_access(struct truth *truth, int result)
{
	if (!truth->clock_harmed || (result != -EINVAL && result != -EIO))
		truth_judge_access(truth, result);
}

/* The time */

/* Whether the chip has cleared R and W by itself since somebody else set one. */
static bool power_has_ended_the_hold(const struct truth *truth)
{
	const struct chip *chip = &truth->rig->chip;

	return chip->part->sixteen && (!chip->part->y2k || chip->w_falls_at_power_up) &&
	       truth->powered_at > truth->struck_at;
}

static bool excuses_a_stall(const struct truth *truth, s64 behind)
{
	s64 now = truth->rig->chip.now;

	if (!truth->clock_harmed ||
	    behind >= TRUTH_MARGIN + min(now, truth->ends_at) - truth->struck_at)
		return false;

	if (now >= truth->ends_at)
		return allow(STALL_THAT_ENDS);
	if (behind < 8 * SECOND + div_s64(now - truth->read_at, 512))
		return allow(SHORT_STALL);

	return now - truth->taken_over_at < 3 * SECOND + JITTER && allow(FIRST_READING);
}

static bool excuses_a_wrong_time(const struct truth *truth, s64 behind)
{
	s64 now = truth->rig->chip.now;

	switch (truth->fault) {
	case STALL:
	case PAUSE:
		return excuses_a_stall(truth, behind);
	case OTHERS_SET_R:
		if (power_has_ended_the_hold(truth) && now - truth->powered_at < 2 * SECOND)
			return allow(R_RELEASED);

		return behind < UNSEEN_HOLD && now - truth->struck_at < UNSEEN_HOLD &&
		       allow(FRESH_HOLD);
	case OTHERS_SET_W:
		if (!truth->clock_harmed)
			return false;
		if (power_has_ended_the_hold(truth))
			return allow(W_RELEASED);

		return behind < UNSEEN_HOLD && allow(FRESH_HOLD);
	default:
		return false;
	}
}

void truth_judge_reading(struct truth *truth, time64_t time)
{
	s64 now = truth->rig->chip.now, drift = truth_drift_at(truth, now), behind;
	time64_t real = truth_time_at(truth, now);

	if (time < 0) {
		truth_judge_clock_access(truth, time);
		truth->refused |= time == -EINVAL;
		return;
	}

	behind = now - truth_moment_of(truth, time);
	LIFE_ASSERT(behind >= -drift, "%ptT is given at %ptT", &time, &real);

	/* Once the driver has noticed a fault, that fault excuses nothing. */
	behind -= drift;
	LIFE_ASSERT(behind < TRUTH_MARGIN ||
		    (!truth->refused && excuses_a_wrong_time(truth, behind)),
		    "%ptT is given at %ptT", &time, &real);
}

/* The battery */

/* The chip's midnight is not the real one, as the chip drifts. */
static bool has_surely_passed_midnight(const struct truth *truth)
{
	s64 now = truth->rig->chip.now, drift = truth_drift_at(truth, now);

	return div_s64(truth_time_at(truth, now - drift), DAY_SECS) >
	       div_s64(truth_time_at(truth, truth->struck_at + 60 * SECOND), DAY_SECS);
}

static bool excuses_a_low_battery(const struct truth *truth)
{
	const struct chip_part *part = truth->rig->part;

	/* The Dallas parts watch their battery all the time. */
	if (part->y2k || (part->daily_test && has_surely_passed_midnight(truth)))
		return false;
	if (truth->battery_test == NOT_TESTED_SINCE)
		return allow(UNTESTED_BATTERY);

	return part->bok && truth->battery_test == TESTED_FOR_AN_EARLIER_BOOT &&
	       allow(LOST_WARNING);
}

void truth_judge_battery(struct truth *truth, const char *word)
{
	bool is_low = truth->fault == LOW_BATTERY;

	if (!strcmp(word, "low"))
		LIFE_ASSERT(is_low, "a good battery is called low");
	/* It may have run low while the driver was looking. */
	if (!strcmp(word, "ok") && is_low && truth->struck_at < truth->step_began)
		LIFE_ASSERT(excuses_a_low_battery(truth), "a low battery is called ok");
}

/* The alarm */

s64 truth_alarm_deadline(const struct truth *truth)
{
	s64 due = truth_moment_of(truth, truth->alarm);

	return max(due + truth_drift_at(truth, due), truth->idle_since) + TRUTH_MARGIN;
}

static bool excuses_a_late_alarm(const struct truth *truth)
{
	if (truth->clock_harmed)
		return allow(ALARM_WITHOUT_A_CLOCK);
	if (truth->fault == OTHERS_SET_R)
		return power_has_ended_the_hold(truth) &&
		       truth->alarm <= truth_time_at(truth, truth->powered_at + TRUTH_MARGIN) &&
		       allow(R_RELEASED);

	/* Any use of the chip after the dip arms the alarm again. */
	return truth->fault == DIP && was_disturbed(truth) &&
	       truth->rig->chip.now < truth->ends_at + RECOVERY + HOUR + TRUTH_MARGIN &&
	       allow(ALARM_AFTER_A_DIP);
}

void truth_judge_alarms(struct truth *truth)
{
	s64 now = truth->rig->chip.now, due = truth_moment_of(truth, truth->alarm);
	unsigned long delivered = rig_alarms(truth->rig);

	LIFE_ASSERT(delivered <= !!truth->alarm, "an alarm that nobody was waiting for");
	if (delivered) {
		LIFE_ASSERT(now >= due - truth_drift_at(truth, due), "the alarm is early");
		truth->alarm = 0;
	} else if (truth->alarm && now >= truth_alarm_deadline(truth)) {
		LIFE_ASSERT(excuses_a_late_alarm(truth), "the alarm has not come");
	}
}

static bool excuses_a_missed_alarm(const struct truth *truth)
{
	s64 due = truth_moment_of(truth, truth->alarm);

	if (truth->clock_harmed)
		return allow(ALARM_WITHOUT_A_CLOCK);

	return truth->fault == OTHERS_SET_R && due - truth->struck_at < UNSEEN_HOLD &&
	       allow(FRESH_HOLD);
}

/* A probe has found this alarm in the chip. One that was missed comes round a month later. */
void truth_judge_adoption(struct truth *truth, time64_t alarm)
{
	if (alarm && alarm != truth->alarm)
		LIFE_ASSERT(truth->alarm && alarm >= truth->alarm + 28 * DAY_SECS &&
			    excuses_a_missed_alarm(truth), "nobody has set an alarm for %ptT",
			    &alarm);
	truth->alarm = alarm;
}
