// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded random lives of every part: with one fault at a random moment, or with none on a board
 * that may be imperfect. truth.c judges all that the driver says in them by the real time and
 * the real battery.
 */
#include <linux/math64.h>

#include "truth.h"

/* For each part, and each fault or imperfect board */
#define LIVES		(rig_exhaustive ? 100 : 2)
#define STEPS		24
/* The part of the NVRAM that the lives write to. It is longer than a write that is read back. */
#define NVRAM_AT	100
#define NVRAM_BYTES	700

static const char * const fault_names[NR_FAULTS] = {
	"no fault", "stall", "pause", "dip", "R set", "W set", "stop bit set", "low battery",
};

static const char * const world_names[NR_WORLDS] = {
	"exact board", "wrong CPU clock", "corrected CPU clock", "saves its time",
};

/* Another master's set, which it writes a byte at a time */
struct others_set {
	u8 regs[CHIP_REGS];
	enum chip_reg next;
	s64 byte_every;
	unsigned int drivers_writes;	/* to the time registers, when the set began */
};

struct board {
	struct truth truth;
	enum fault coming;	/* the fault of this life */
	struct others_set others_set;
	bool strikes_when_away;	/* in the next sleep or reboot, or its resume or probe */
	bool is_on;
	bool was_ever_set;
	u8 nvram[NVRAM_BYTES];	/* what the chip must hold */
	u8 buffer[NVRAM_BYTES];
	char *page;
};

static s64 now(void)
{
	return the_rig->chip.now;
}

/* Half are of the few seconds in which the driver's state changes; the rest go up to 2^@bits ms. */
static s64 random_length(unsigned int bits)
{
	unsigned int ms = life_dice(2) ? 4000 : 1 << life_dice(bits + 1);

	return life_dice(ms) * MS + life_dice(MS);
}

/* The chip has power while the board is on, but for a dip. */
static void supply_the_chip(struct board *board)
{
	struct truth *truth = &board->truth;
	struct chip *chip = &truth->rig->chip;
	bool on = board->is_on && (truth->fault != DIP || now() >= truth->ends_at);

	if (on && !chip->powered) {
		truth->powered_at = now();
		/* An M48T58 makes no test until the driver has set its time. */
		if (chip->battery_low && (!chip->part->ble || board->was_ever_set))
			truth->battery_test = TESTED_FOR_THIS_BOOT;
	}
	chip_power(chip, on);
}

/* The fault */

static void harm_clock(struct truth *truth)
{
	truth->clock_harmed = true;
	truth->was_ever_harmed = true;
}

static void note_set(struct truth *truth, s64 moment, s64 late_by)
{
	truth->set_at = moment;
	truth->set_late_by = late_by;
	truth->boots = 0;
	truth->refused = false;
	/* What an earlier reading showed is gone. */
	truth->next_read_at = truth->fault ? now() : 0;
}

static void fault_ends(void)
{
	the_rig->chip.crystal_dead = false;
	supply_the_chip(the_rig->test->priv);
}

static void hold_ends(void)
{
	rig_write(the_rig, CHIP_CONTROL, the_rig->regs[CHIP_CONTROL] & ~(CHIP_R | CHIP_W));
}

/* The other master clears W, and so loads the time that it has written. */
static void others_set_ends(struct board *board)
{
	const u8 *written = board->others_set.regs;
	struct truth *truth = &board->truth;
	struct rig *rig = truth->rig;
	/* The driver gives up on a hold in the end, and spoils the date. */
	bool spoilt = memcmp(rig->regs + CHIP_MONTH, written + CHIP_MONTH, 2);

	if (spoilt && now() - truth->struck_at < 5 * SECOND)
		chip_violate(&rig->chip, "a set of another master's is spoilt");

	rig_write(rig, CHIP_CONTROL, written[CHIP_CONTROL]);
	note_set(truth, now(), now() - truth_moment_of(truth, truth_time_at(truth, now())));
	truth->clock_harmed = spoilt;
	/* That turns an M48T58's battery test off. */
	board->was_ever_set = false;
}

/* It means the time to be loaded at that moment. A century in the control register is 20. */
static void others_set_begins(struct board *board, s64 loaded_at)
{
	struct others_set *set = &board->others_set;
	struct rig *rig = board->truth.rig;

	rig_encode(set->regs, truth_time_at(&board->truth, loaded_at));
	set->regs[CHIP_CONTROL] = rig->part->y2k ? 0x20 :
				  rig->regs[CHIP_CONTROL] & ~(CHIP_R | CHIP_W);
	set->next = CHIP_SEC;
}

/* It sets W once more, and writes everything at once. */
static void others_set_is_repeated(void)
{
	struct board *board = the_rig->test->priv;
	struct rig *rig = the_rig;

	others_set_begins(board, now());
	rig_write(rig, CHIP_CONTROL, board->others_set.regs[CHIP_CONTROL] | CHIP_W);
	rig_write_time(rig, truth_time_at(&board->truth, now()));
	others_set_ends(board);
}

static void others_set_goes_on(void)
{
	struct board *board = the_rig->test->priv;
	struct others_set *set = &board->others_set;
	struct truth *truth = &board->truth;
	struct rig *rig = truth->rig;

	rig->event_at = truth->ends_at;
	if (!(rig->regs[CHIP_CONTROL] & CHIP_W)) {
		/* Only a set may end the hold, or a write that the driver had decided on before. */
		if (rig->time_writes == set->drivers_writes && !truth->between_cycles)
			chip_violate(&rig->chip, "a set of another master's is cut short");
		rig->event = others_set_is_repeated;
	} else if (set->next == CHIP_REGS) {
		others_set_ends(board);
	} else {
		rig_write(rig, set->next, set->regs[set->next]);
		rig->event = others_set_goes_on;
		if (++set->next < CHIP_REGS)
			rig->event_at = now() + set->byte_every;
	}
}

static void fault_lasts(struct truth *truth, s64 ns, rig_hook_t end)
{
	truth->ends_at = now() + ns;
	truth->rig->event = end;
	truth->rig->event_at = truth->ends_at;
}

/* The other master has crashed in one hold of four. */
static void hold_begins(struct board *board, u8 bit)
{
	struct truth *truth = &board->truth;
	struct rig *rig = truth->rig;

	if (rig_chip_is_silent(rig))
		return;

	rig_write(rig, CHIP_CONTROL, rig->regs[CHIP_CONTROL] | bit);
	if (bit == CHIP_W)
		harm_clock(truth);
	if (!life_dice(4))
		return;

	fault_lasts(truth, 1 + random_length(16), hold_ends);
	if (bit == CHIP_W && life_dice(3)) {
		others_set_begins(board, truth->ends_at);
		board->others_set.byte_every = (truth->ends_at - now()) >> 3;
		board->others_set.drivers_writes = rig->time_writes;
		rig->event = others_set_goes_on;
		rig->event_at = now() + board->others_set.byte_every;
	}
}

/* It goes down with the board, but leaves no time half written. */
static void other_master_goes_down(struct truth *truth)
{
	rig_hook_t event = truth->rig->event;

	if (event == hold_ends) {
		truth->rig->event = NULL;
		truth->ends_at = truth->struck_at;
	} else if (event == others_set_goes_on || event == others_set_is_repeated) {
		truth->rig->event = NULL;
		truth->ends_at = now();
		others_set_is_repeated();
	}
}

static void fault_strikes(void)
{
	struct board *board = the_rig->test->priv;
	struct truth *truth = &board->truth;
	struct rig *rig = truth->rig;
	u8 control = rig->regs[CHIP_CONTROL];

	truth->fault = board->coming;
	truth->struck_at = now();
	truth->ends_at = now();
	truth->between_cycles = rig->event_at == CHIP_NEVER;
	rig->event_cycle = 0;
	rig->event_write = 0;
	rig->excused = truth->fault != LOW_BATTERY;

	switch (truth->fault) {
	case STALL:
		rig->chip.crystal_dead = true;
		truth->ends_at = CHIP_NEVER;
		harm_clock(truth);
		break;
	case PAUSE:
		rig->chip.crystal_dead = true;
		fault_lasts(truth, random_length(24), fault_ends);
		harm_clock(truth);
		break;
	case DIP:
		fault_lasts(truth, 1 + random_length(16), fault_ends);
		supply_the_chip(board);
		break;
	case OTHERS_SET_R:
		hold_begins(board, CHIP_R);
		break;
	case OTHERS_SET_W:
		hold_begins(board, CHIP_W);
		break;
	case OTHERS_STOP:
		rig_write(rig, CHIP_CONTROL, control | CHIP_W);
		rig_write(rig, CHIP_SEC, rig->regs[CHIP_SEC] | CHIP_ST);
		rig_write(rig, CHIP_CONTROL, control);
		harm_clock(truth);
		break;
	default:
		rig->chip.battery_low = true;
	}
}

static void plan_the_fault_within(struct board *board, s64 ns)
{
	board->truth.rig->event = fault_strikes;
	board->truth.rig->event_at = now() + div_s64(ns, 1000) * life_dice(1000);
}

/* At any moment of the next @ns, or at any of the bus cycles that come next. */
static void plan_the_fault(struct board *board, s64 ns)
{
	struct rig *rig = board->truth.rig;

	/* A set takes back a stop in its midst, but with no kick and no wait. That is a stall. */
	if (life_dice(2) ||
	    (board->coming == OTHERS_STOP && (rig->part->kick || rig->chip.start_up))) {
		plan_the_fault_within(board, ns);
		return;
	}

	/* Most cycles are the reads of a wait, so the writes get a share of their own. */
	rig->event = fault_strikes;
	rig->event_at = CHIP_NEVER;
	if (life_dice(2))
		rig->event_cycle = rig->chip.cycles + 1 + life_dice(16 << life_dice(5));
	else
		rig->event_write = rig->writes + 1 + life_dice(32);
	/* With this, two single cycles of a set are limits. power_test.c tries every cycle. */
	if (board->coming == DIP)
		rig->chip.w_falls_at_power_up = false;
}

/* Linux runs, and nobody uses the chip */

static void run_until(struct truth *truth, s64 moment)
{
	rig_run(truth->rig, max(moment - now(), 0LL));
	truth_judge_alarms(truth);
}

/* It stops to look just before an alarm may come, and as soon as that must have come. */
static void idle(struct truth *truth, s64 gap)
{
	s64 until = now() + gap, due = truth_moment_of(truth, truth->alarm);

	truth->idle_since = now();
	if (truth->alarm)
		run_until(truth, min(until, due - truth_drift_at(truth, due) - 1));
	if (truth->alarm)
		run_until(truth, min(until, truth_alarm_deadline(truth)));
	run_until(truth, until);
}

/* Linux uses the chip */

static void read_time(struct board *board)
{
	struct truth *truth = &board->truth;
	struct rig *rig = truth->rig;
	s64 slept = rig->slept;

	truth_judge_reading(truth, rig_read(rig));
	if (truth->fault) {
		truth->next_read_at = truth->next_read_at ?: now();
		return;
	}

	truth->read_at = now();
	LIFE_ASSERT(rig->slept == slept || rig->raw_percent > 0,
		    "a healthy chip is not read at once");
}

/* As hwclock does it: to the time of a clock with that epoch, as its second begins. */
static int set_as_hwclock(struct truth *truth, s64 epoch)
{
	time64_t time = div_s64(epoch + now(), SECOND) + 1;
	struct rig *rig = truth->rig;
	unsigned int loads, writes;
	struct rtc_time tm;
	int ret;

	rig_pass(rig, time * SECOND - epoch - now());
	truth->step_began = now();
	loads = rig->chip.loads;
	writes = rig->time_writes;
	rtc_time64_to_tm(time, &tm);
	ret = rtc_set_time(rig->rtc, &tm);
	/* The system's time runs on while a set waits, however wrong the CPU's clock is. */
	truth->epoch += div_s64(now() - truth->step_began, 100) * rig->steered_percent;
	flush_work(&rig->rtc->irqwork);
	truth->asked_writes += rig->chip.loads - loads + rig->time_writes - writes;

	truth_judge_set(truth, ret);

	return ret;
}

/* The owner of a new chip has set it, and clears the count of its missing time. */
static void new_chip_is_set(struct truth *truth)
{
	LIFE_ASSERT_EQ(rig_ioctl(truth->rig, RTC_VL_CLR), 0);
	truth->rig->messages = 0;
	truth->was_ever_harmed = false;
}

/* The user sets the system clock to the real time, and the chip to that. */
static void set_time(struct board *board)
{
	struct truth *truth = &board->truth;

	truth->rig->system_epoch = truth->epoch;
	if (set_as_hwclock(truth, truth->epoch)) {
		harm_clock(truth);
		return;
	}

	board->was_ever_set = true;
	note_set(truth, truth->step_began, 0);
	if (!truth->fault && truth->clock_harmed)
		new_chip_is_set(truth);
	/* A set ends a hold. */
	if (truth->ends_at < truth->step_began || truth->fault == DIP ||
	    (truth->fault == OTHERS_SET_W && truth->struck_at < truth->step_began))
		truth->clock_harmed = false;
}

static void set_alarm(struct board *board)
{
	struct truth *truth = &board->truth;
	int ret;

	if (!truth->rig->wired) {
		read_time(board);
		return;
	}

	truth->alarm = truth_time_at(truth, now() + random_length(24)) + 1;
	ret = rig_set_alarm(truth->rig, truth->alarm);
	truth_judge_clock_access(truth, ret);
	if (ret)
		truth->alarm = 0;
}

static void read_battery(struct board *board)
{
	int ret = rig_show_page(board->truth.rig, "battery", board->page);

	truth_judge_access(&board->truth, min(ret, 0));
	if (ret > 0)
		truth_judge_battery(&board->truth, strim(board->page));
}

static void use_nvram(struct board *board)
{
	unsigned int len = 1 + life_dice(NVRAM_BYTES), at = life_dice(NVRAM_BYTES - len + 1), i;
	struct rig *rig = board->truth.rig;
	u8 first = life_dice(256);
	bool write = life_dice(2);
	int ret;

	for (i = 0; i < len; i++)
		board->buffer[i] = first + 3 * i;
	ret = rig_nvram(rig, write, NVRAM_AT + at, board->buffer, len);
	truth_judge_access(&board->truth, ret);

	/* A write that has failed may leave anything in its own bytes. */
	if (write)
		memcpy(board->nvram + at, ret ? rig->chip.mem + NVRAM_AT + at : board->buffer, len);
	else if (!ret)
		LIFE_ASSERT(!memcmp(board->buffer, board->nvram + at, len), "wrong bytes are read");
}

/* Linux gives the chip up, and gets it back */

static bool alarm_may_wake(const struct truth *truth)
{
	return truth->rig->wired && rig_line_wakes(truth->rig);
}

/* Let time pass until @moment, or until the alarm's interrupt ends a sleep. */
static void stay_away_until(struct truth *truth, s64 moment)
{
	do {
		truth->woken_by_alarm = alarm_may_wake(truth) && chip_irq(&truth->rig->chip);
	} while (!truth->woken_by_alarm && !rig_advance(truth->rig, moment));

	if (alarm_may_wake(truth) && !truth->woken_by_alarm)
		truth_judge_sleep(truth);
}

/* A CPU may be back before the chip is. */
static void linux_is_away(struct board *board, bool supply_goes)
{
	struct truth *truth = &board->truth;
	struct rig *rig = truth->rig;
	s64 began = now(), length = random_length(24);

	/* Most such sleeps are left to the alarm to end. */
	if (alarm_may_wake(truth) && truth->alarm && life_dice(4))
		length += max(truth_moment_of(truth, truth->alarm) - now(), 0LL);
	if (board->strikes_when_away && life_dice(2)) {
		plan_the_fault_within(board, length);
		board->strikes_when_away = false;
	}

	board->is_on = !supply_goes;
	if (supply_goes)
		other_master_goes_down(truth);
	supply_the_chip(board);
	stay_away_until(truth, now() + length);
	board->is_on = true;
	supply_the_chip(board);
	rig_pass(rig, life_dice(2) * life_dice(3000) * MS);
	rig->asleep += now() - began;

	truth->taken_over_at = now();
	if (board->strikes_when_away)
		plan_the_fault(board, 1200 * MS);
	board->strikes_when_away = false;
}

static void bind(struct board *board)
{
	struct truth *truth = &board->truth;
	struct rtc_wkalrm alarm;
	int ret;

	/* If the fault fails the probe, the user binds the chip again. */
	do {
		truth->step_began = now();
		ret = rig_probe(truth->rig);
		truth_judge_access(truth, ret);
	} while (ret);
	if (truth->world == SAVES_ITS_TIME && !truth->clock_harmed) {
		truth->boots++;
		truth_judge_system_clock(truth);
	}
	if (!truth->rig->wired)
		return;

	/* Registering the RTC would take far longer than a life, so this does the core's part. */
	alarm = rig_driver_alarm(truth->rig);
	if (alarm.enabled)
		rtc_initialize_alarm(truth->rig->rtc, &alarm);

	/* The program that was waiting is gone, but the next may wait for the same alarm. */
	truth_judge_adoption(truth, life_adopted_alarm(), alarm.pending);
}

static void boot_again(struct board *board, bool supply_goes)
{
	struct truth *truth = &board->truth;
	/* Otherwise the kernel has crashed, or the plug was pulled. */
	bool shuts_down = life_dice(4);

	if (shuts_down && truth->world == SAVES_ITS_TIME && !truth->clock_harmed)
		set_as_hwclock(truth, truth->rig->system_epoch);
	truth->given_up_at = shuts_down ? now() : 0;
	if (shuts_down)
		rig_driver->shutdown(truth->rig->pdev);
	/* No alarm may come of that. One that is late has been judged in the gap before. */
	truth->idle_since = now();
	truth_judge_alarms(truth);
	life_lose_the_kernel();
	if (truth->battery_test == TESTED_FOR_THIS_BOOT)
		truth->battery_test = TESTED_FOR_AN_EARLIER_BOOT;

	linux_is_away(board, supply_goes);
	bind(board);
}

static void reboot(struct board *board)
{
	boot_again(board, false);
}

static void power_cycle(struct board *board)
{
	boot_again(board, true);
}

static void sleep(struct board *board)
{
	struct truth *truth = &board->truth;
	int ret;

	if (!IS_ENABLED(CONFIG_PM_SLEEP)) {
		reboot(board);
		return;
	}

	truth->given_up_at = now();
	ret = rig_suspend(truth->rig);
	if (ret) {
		LIFE_ASSERT(ret == -EBUSY && truth->fault == DIP, "the suspend fails with %d", ret);
		return;
	}

	truth->idle_since = now();
	truth_judge_alarms(truth);

	linux_is_away(board, life_dice(2));
	truth->step_began = now();
	if (life_dice(2))
		life_interrupt_before_resume();
	truth_judge_access(truth, rig_resume(truth->rig));
}

/* A life */

static void build_world(struct truth *truth)
{
	static const int wrong_speeds[] = { 25, 50, 90, 110, 200, 300, 400 };
	struct rig *rig = truth->rig;

	rig_cpu_speed(rig, 100);
	if (truth->world == WRONG_CPU_CLOCK)
		rig_cpu_speed(rig, life_dice(2) ? 25 + life_dice(376) :
			      wrong_speeds[life_dice(ARRAY_SIZE(wrong_speeds))]);
	else if (truth->world == CORRECTED_CPU_CLOCK)
		rig->raw_percent = life_dice(2) ? 10 : (int)life_dice(21) - 10;
	else if (life_dice(2))
		rig->chip.start_up = life_dice(8001) * MS;

	rig->sets_system_clock = truth->world == SAVES_ITS_TIME || !life_dice(4);
}

/* It is shipped stopped. */
static void fit_new_chip(struct truth *truth)
{
	truth->rig->regs[CHIP_SEC] |= CHIP_ST;
	chip_make_new(&truth->rig->chip);
	harm_clock(truth);
}

static void build_board(struct board *board, enum world world, enum fault fault, bool wakes)
{
	struct truth *truth = &board->truth;
	struct rig *rig = the_rig;
	struct chip *chip = &rig->chip;

	rig_change_part(rig, rig->part);
	rig->asleep = 0;
	*truth = (struct truth){
		.rig = rig,
		.world = world,
		.epoch = (RIG_TIME + life_dice(400 * DAY_SECS)) * SECOND,
		.set_at = now(),
		.read_at = now(),
		.powered_at = -SECOND,
	};
	board->coming = fault;
	board->strikes_when_away = false;
	board->is_on = true;
	board->was_ever_set = false;
	memcpy(board->nvram, chip->mem + NVRAM_AT, NVRAM_BYTES);

	rig->wired = rig->part->sixteen && life_dice(8);
	memset(rig->properties, 0, sizeof(rig->properties));
	if (rig->part->sixteen && wakes)
		rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));

	chip->bus = life_dice(CHIP_BUS_PULLED_DOWN + 1);
	chip->slow_to_recover = life_dice(2);
	chip->w_falls_at_power_up = life_dice(2);

	/* Half the crystals are exact. The others are cold or hot, and calibrated at random. */
	if (life_dice(2)) {
		chip->crystal_ppb = (int)life_dice(235000) - 200000;
		rig->regs[CHIP_CONTROL] = rig_calibration(rig, life_dice(64));
		truth->drift_ppm = 270;
	}
	rig_poke_time(rig, truth_time_at(truth, now()));

	build_world(truth);
	/* The other master neither starts a clock nor stops one that is being started. */
	if (fault != OTHERS_SET_W && fault != OTHERS_STOP && !life_dice(4))
		fit_new_chip(truth);
}

static void check_nvram(struct board *board)
{
	struct rig *rig = board->truth.rig;
	unsigned int i;

	LIFE_ASSERT(!memcmp(rig->chip.mem + NVRAM_AT, board->nvram, NVRAM_BYTES),
		    "the NVRAM does not hold what was written");
	for (i = NVRAM_AT; i < NVRAM_AT + NVRAM_BYTES; i++)
		rig->chip.mem[i] = rig_pattern(i);
	LIFE_ASSERT_EQ(rig_ram_damage(rig, 0, 0), -1);
}

/* Half the time, a fault that is still going on has just ended when the next step comes. */
static void idle_between_steps(struct truth *truth, s64 gap)
{
	idle(truth, gap);
	if (truth->ends_at > now() && truth->ends_at != CHIP_NEVER && life_dice(2))
		idle(truth, truth->ends_at - now() + life_dice(1000) * MS);
}

static void live(struct board *board, enum world world, enum fault fault, unsigned int number)
{
	static void (* const steps[])(struct board *board) = {
		read_time, read_time, read_time, read_time, read_time, set_time, set_alarm,
		set_alarm, read_battery, use_nvram, sleep, reboot, power_cycle,
	};
	unsigned int step, fateful_step = 1 + life_dice(STEPS / 2);
	/* Few faults would meet an armed alarm while Linux is away, unless they were made to. */
	bool when_away = fault && !life_dice(3);
	struct truth *truth = &board->truth;
	void (*next)(struct board *board);
	struct rig *rig = the_rig;
	s64 gap;

	/* Few boards can wake, as the kernel takes real time to remove a wake-up source. */
	build_board(board, world, fault, (when_away && fault == DIP) || !life_dice(4));
	for (step = 0, next = bind; step < STEPS; step++) {
		if (when_away && step == fateful_step) {
			set_alarm(board);
			next = life_dice(4) ? sleep : reboot;
			board->strikes_when_away = true;
		}
		life_is_at("%s, %s, life %u, step %u: %ps", rig->name,
			   fault ? fault_names[fault] : world_names[world], number, step, next);
		truth->step_began = now();
		next(board);

		/* The fault may also fall in a wait of the next step. */
		gap = random_length(24);
		if (fault && !when_away && step + 1 == fateful_step)
			plan_the_fault(board, gap + life_dice(2) * 1200 * MS);
		idle_between_steps(truth, gap);
		LIFE_ASSERT(!rig->chip.violations, "%s", rig->chip.violation);
		if (!truth->fault) {
			truth_judge_log(truth);
			LIFE_ASSERT(rig->time_writes + rig->chip.loads == truth->asked_writes,
				    "the time is written unasked");
		}

		next = steps[life_dice(ARRAY_SIZE(steps))];
		if (truth->clock_harmed && !truth->fault && life_dice(2))
			next = set_time;
	}

	rig->event = NULL;
	rig->event_cycle = 0;
	rig->event_write = 0;
	check_nvram(board);
}

/* One test has all the parts, as some exceptions are too rare to be met on each. */
static void truth_with_a_fault_at_any_moment(struct kunit *test)
{
	struct board *board = kunit_kzalloc(test, sizeof(*board), GFP_KERNEL);
	struct rig *rig = rig_new(test, chip_parts->name);
	const struct chip_part *part;
	unsigned int number, lives = 0;
	enum world world;
	enum fault fault;

	KUNIT_ASSERT_NOT_NULL(test, board);
	board->page = kunit_kzalloc(test, PAGE_SIZE, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, board->page);
	test->priv = board;
	rig->quick = true;
	truth_forget_exceptions();

	for (part = chip_parts; part->name; part++) {
		if (chip_is_large(part) && !rig_exhaustive)
			continue;

		rig_change_part(rig, part);
		life_seed();
		for (number = 0; number < LIVES; number++) {
			for (world = 0; world < NR_WORLDS; world++, lives++)
				live(board, world, NO_FAULT, number);
			for (fault = STALL; fault < NR_FAULTS; fault++, lives++)
				live(board, EXACT, fault, number);
		}
	}

	kunit_info(test, "%u lives\n", lives);
	truth_report_exceptions(test, rig_exhaustive);
}

static struct kunit_case truth_cases[] = {
	KUNIT_CASE_SLOW(truth_with_a_fault_at_any_moment),
	{ }
};

RIG_SUITE(truth);
