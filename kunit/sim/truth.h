/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What is true in one life of a board, whatever its chip shows. truth_test.c lives the life
 * and keeps this record; truth.c judges the driver's answers by it. Moments are in the
 * nanoseconds of chip.now.
 */
#ifndef TRUTH_H
#define TRUTH_H

#include "life.h"

/*
 * Apart from the crystal's drift, a time that is given is never ahead, and less than this behind.
 * The chip shows whole seconds, and the driver may repeat a reading for 1.1 s.
 */
#define TRUTH_MARGIN	(2100 * MS)

enum fault {
	NO_FAULT,
	STALL,		/* the crystal stands for good */
	PAUSE,		/* it stands, and then runs again */
	DIP,		/* the chip alone loses its supply for a while */
	OTHERS_SET_R,	/* for good, or for a while */
	OTHERS_SET_W,	/* the same; they may load the right time as they clear it */
	OTHERS_STOP,
	LOW_BATTERY,
	NR_FAULTS
};

/* Whether the chip's own test has met its low battery */
enum battery_test {
	NOT_TESTED_SINCE,
	TESTED_FOR_THIS_BOOT,
	TESTED_FOR_AN_EARLIER_BOOT,
};

/* What the board around the chip is like. Only an exact one has a fault. */
enum world {
	EXACT,
	WRONG_CPU_CLOCK,	/* from a quarter to four times its true speed */
	CORRECTED_CPU_CLOCK,	/* up to 10% off, but NTP has the steered clock right */
	SAVES_ITS_TIME,		/* the system's, at each shutdown, and takes it back at each boot */
	NR_WORLDS
};

struct truth {
	struct rig *rig;
	enum world world;
	s64 epoch;		/* the real time at the moment 0, in nanoseconds */
	unsigned int drift_ppm;	/* the most that the healthy crystal and its calibration are off */

	enum fault fault;	/* NO_FAULT until it strikes */
	s64 struck_at, ends_at;	/* the same, for a bit that is set and left */
	bool between_cycles;	/* it struck between two bus cycles of a step */
	bool clock_harmed;	/* by the fault, or it is new, and no set has worked since */
	bool was_ever_harmed;
	enum battery_test battery_test;

	s64 step_began;		/* the last in which Linux used the chip */
	s64 idle_since;		/* when that ended */
	s64 set_at;		/* the clock was set then */
	s64 set_late_by;	/* as another master sets it at any moment of a second */
	unsigned int boots;	/* that have set the system clock since */
	s64 read_at;		/* the last reading before the fault */
	s64 next_read_at;	/* the first after it, or a later set; else 0 */
	s64 given_up_at;	/* the last suspend or shutdown began; 0 after a crash */
	s64 taken_over_at;	/* the last probe or resume began */
	bool woken_by_alarm;	/* in that resume */
	s64 powered_at;		/* the chip's supply last returned */
	unsigned int asked_writes;	/* to the time registers, and loads, that sets have made */
	bool refused;		/* the time has been called invalid, and not set since */
	time64_t alarm;		/* that user space is waiting for, or 0 */
};

time64_t truth_time_at(const struct truth *truth, s64 moment);
s64 truth_moment_of(const struct truth *truth, time64_t time);
/* How far a healthy chip may have strayed by that moment, either way */
s64 truth_drift_at(const struct truth *truth, s64 moment);
/* The moment by which the alarm must have come */
s64 truth_alarm_deadline(const struct truth *truth);

/* Each of these ends the test if the driver was wrong, and no exception covers that. */
void truth_judge_access(struct truth *truth, int result);
void truth_judge_clock_access(struct truth *truth, int result);
void truth_judge_set(struct truth *truth, int result);
void truth_judge_reading(struct truth *truth, time64_t time);
void truth_judge_system_clock(struct truth *truth);
void truth_judge_log(struct truth *truth);
void truth_judge_battery(struct truth *truth, const char *word);
void truth_judge_alarms(struct truth *truth);
void truth_judge_sleep(struct truth *truth);
void truth_judge_adoption(struct truth *truth, time64_t alarm, bool went_off);

void truth_forget_exceptions(void);
/* Log how often each exception has been met since. With @all_needed, 0 fails the test. */
void truth_report_exceptions(struct kunit *test, bool all_needed);

#endif
