// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's promise, and the exceptions to it
 */
#include <linux/math64.h>

#include "truth.h"

/* A set loads the chip up to 1 ms late, and the calibration comes in lumps of 8 ms. */
#define JITTER		(10 * MS)
/* A boot finds the chip's tick only to within this. */
#define BOOT_JITTER	(10 * MS)
#define RECOVERY	(200 * MS)
/* For up to this long, the driver may not notice that somebody else holds the clock. */
#define UNSEEN_HOLD	(5 * SECOND)
/* Two readings that are so far apart show whether the clock runs. */
#define SHOWS_A_STALL	(3 * SECOND + JITTER)

enum exception {
	SHORT_STALL,
	STALL_THAT_ENDS,
	HOLD_BETWEEN_CYCLES,
	W_RELEASED,
	R_RELEASED,
	UNTESTED_BATTERY,
	LOST_WARNING,
	ALARM_WITHOUT_A_CLOCK,
	ALARM_AFTER_A_DIP,
	ALARM_OVER_A_POWER_UP,
	NR_EXCEPTIONS
};

/* Each is the name, in bold, of an entry in batteries.rst or internals.rst. */
static const char * const exception_names[NR_EXCEPTIONS] = {
	[SHORT_STALL] = "A short stall",
	[STALL_THAT_ENDS] = "A stall that ends",
	[HOLD_BETWEEN_CYCLES] = "A hold between two bus cycles",
	[W_RELEASED] = "A write hold that the power ends",
	[R_RELEASED] = "A read hold that has just ended",
	[UNTESTED_BATTERY] = "An untested battery",
	[LOST_WARNING] = "A warning lost in a reboot",
	[ALARM_WITHOUT_A_CLOCK] = "An alarm without a clock",
	[ALARM_AFTER_A_DIP] = "An alarm after a dip",
	[ALARM_OVER_A_POWER_UP] = "An alarm over a power-up",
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
	return div_s64(truth->epoch + moment, SECOND);
}

s64 truth_moment_of(const struct truth *truth, time64_t time)
{
	return time * SECOND - truth->epoch;
}

s64 truth_drift_at(const struct truth *truth, s64 moment)
{
	return JITTER + truth->boots * BOOT_JITTER +
	       div_s64(max(moment - truth->set_at, 0LL), 1000000) * truth->drift_ppm;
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
		return truth->step_began <= truth->struck_at && truth->between_cycles;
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

/* Whatever the fault has done to the clock, a set mends it once the fault has ended. */
void truth_judge_set(struct truth *truth, int result)
{
	bool crystal_stood = truth->fault == STALL || truth->fault == PAUSE;

	if (result != -EIO || !crystal_stood || truth->step_began > truth->ends_at)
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

/* The most that passes for drift. The driver looks by itself every hour. */
static s64 unseen_loss(const struct truth *truth)
{
	return 8 * SECOND + div_s64(min(truth->rig->chip.now - truth->read_at, HOUR), 512);
}

/* The clock has stood from the fault's start to its end. Linux must say so if it was watching. */
static bool excuses_a_loss(const struct truth *truth, s64 behind)
{
	bool was_watched = truth->taken_over_at < truth->struck_at;

	if (behind >= TRUTH_MARGIN + SECOND + truth->ends_at - truth->struck_at)
		return false;
	if (was_watched && behind >= unseen_loss(truth))
		LIFE_ASSERT(rig_show(truth->rig, "time_lost_count") > 0, "a loss is not counted");

	return allow(STALL_THAT_ENDS);
}

static bool excuses_a_stall(const struct truth *truth, s64 behind)
{
	s64 now = truth->rig->chip.now;

	if (now >= truth->ends_at)
		return excuses_a_loss(truth, behind);

	/* A probe or a resume could have shown it, and so could an earlier reading and this one. */
	if (truth->taken_over_at > truth->struck_at && !truth->woken_by_alarm)
		return false;
	if (truth->next_read_at && now - truth->next_read_at >= SHOWS_A_STALL)
		return false;

	return behind < TRUTH_MARGIN + now - truth->struck_at && behind < unseen_loss(truth) &&
	       allow(SHORT_STALL);
}

static bool excuses_a_read_hold(const struct truth *truth, s64 behind)
{
	s64 now = truth->rig->chip.now;

	if (truth->ends_at > truth->struck_at && now >= truth->ends_at)
		return truth->taken_over_at < truth->ends_at && now - truth->ends_at < 2 * SECOND &&
		       behind < unseen_loss(truth) && allow(R_RELEASED);

	return truth->between_cycles && behind < UNSEEN_HOLD &&
	       now - truth->struck_at < UNSEEN_HOLD && allow(HOLD_BETWEEN_CYCLES);
}

static bool excuses_a_write_hold(const struct truth *truth, s64 behind)
{
	if (power_has_ended_the_hold(truth))
		return allow(W_RELEASED);
	if (truth->between_cycles && behind < UNSEEN_HOLD)
		return allow(HOLD_BETWEEN_CYCLES);

	return truth->ends_at > truth->struck_at && truth->rig->chip.now >= truth->ends_at &&
	       excuses_a_loss(truth, behind);
}

static bool excuses_a_wrong_time(const struct truth *truth, s64 behind)
{
	switch (truth->fault) {
	case STALL:
	case PAUSE:
		return truth->clock_harmed && excuses_a_stall(truth, behind);
	case OTHERS_SET_R:
		return excuses_a_read_hold(truth, behind);
	case OTHERS_SET_W:
		return truth->clock_harmed && excuses_a_write_hold(truth, behind);
	default:
		return false;
	}
}

/* No driver can tell that from a chip that is slow, unless somebody corrects the CPU's clock. */
static bool cpu_is_fast(const struct truth *truth)
{
	return truth->rig->steered_percent > 0;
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
	behind -= drift + truth->set_late_by;
	LIFE_ASSERT(behind < TRUTH_MARGIN ||
		    (!truth->refused && excuses_a_wrong_time(truth, behind)),
		    "%ptT is given at %ptT", &time, &real);
	LIFE_ASSERT(truth->was_ever_harmed || cpu_is_fast(truth) ||
		    !rig_show(truth->rig, "time_lost_count"),
		    "a loss is counted that there was not");
}

/* A boot has just set it from the chip. */
void truth_judge_system_clock(struct truth *truth)
{
	s64 drift = truth_drift_at(truth, truth->rig->chip.now);
	s64 error = truth->rig->system_epoch - truth->epoch;

	LIFE_ASSERT(error >= -drift && error <= drift, "the system clock starts %lld ms fast",
		    div_s64(error, MS));
}

/* With no fault, the last message so far */
void truth_judge_log(struct truth *truth)
{
	const char *message = truth->rig->message;

	LIFE_ASSERT(!truth->rig->messages || strstr(message, "alarm went off") ||
		    (truth->clock_harmed && strstr(message, "the clock is stopped")) ||
		    (cpu_is_fast(truth) && strstr(message, "the CPU's clock is fast")),
		    "%s", message);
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

/* The latest moment at which a healthy chip reaches the alarm's time */
static s64 alarm_is_surely_due(const struct truth *truth)
{
	s64 due = truth_moment_of(truth, truth->alarm);

	return due + truth_drift_at(truth, due) + truth->set_late_by;
}

s64 truth_alarm_deadline(const struct truth *truth)
{
	s64 from = max(alarm_is_surely_due(truth), truth->idle_since);

	/* No alarm can be had from a chip that does not answer, or that is being set. */
	if (truth->fault == DIP)
		from = max(from, truth->ends_at + RECOVERY);
	if (truth->fault == OTHERS_SET_W)
		from = max(from, truth->ends_at);

	return from + TRUTH_MARGIN;
}

static bool excuses_a_late_alarm(const struct truth *truth)
{
	return truth->clock_harmed && allow(ALARM_WITHOUT_A_CLOCK);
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

/* Whether the chip's supply has been away since Linux could last arm the alarm */
static bool was_disarmed(const struct truth *truth)
{
	return truth->powered_at + RECOVERY >= truth->given_up_at ||
	       (truth->fault == DIP && truth->ends_at >= truth->given_up_at);
}

/* The alarm's interrupt was set to end a sleep, and that has gone on until now. */
void truth_judge_sleep(struct truth *truth)
{
	if (!truth->alarm || truth->rig->chip.now < alarm_is_surely_due(truth) + TRUTH_MARGIN)
		return;

	LIFE_ASSERT(excuses_a_late_alarm(truth) ||
		    (truth->fault == DIP && was_disarmed(truth) && allow(ALARM_AFTER_A_DIP)),
		    "the alarm has not ended the sleep");
}

/* A probe has found this alarm in the chip, or none; or that the alarm has gone off. */
void truth_judge_adoption(struct truth *truth, time64_t alarm, bool went_off)
{
	s64 due = truth_moment_of(truth, truth->alarm);
	bool was_due = truth->rig->chip.now >= due - truth_drift_at(truth, due);

	/* One that was missed comes round a month later. */
	if (alarm && alarm != truth->alarm)
		LIFE_ASSERT(truth->alarm && alarm >= truth->alarm + 28 * DAY_SECS &&
			    (excuses_a_late_alarm(truth) ||
			     (truth->fault == OTHERS_SET_R && truth->between_cycles &&
			      due - truth->struck_at < UNSEEN_HOLD && allow(HOLD_BETWEEN_CYCLES))),
			    "nobody has set an alarm for %ptT", &alarm);
	if (!alarm && truth->alarm && !(went_off && was_due))
		LIFE_ASSERT(excuses_a_late_alarm(truth) ||
			    (was_disarmed(truth) && allow(ALARM_OVER_A_POWER_UP)),
			    "the boot has dropped the alarm");
	truth->alarm = alarm;
}
