/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A board for tests: the driver, one model chip and a clock that only moves when
 * the test, a bus cycle or a sleep in the driver moves it.
 */
#ifndef RIG_H
#define RIG_H

#include <kunit/test.h>
#include <linux/irq.h>
#include <linux/math64.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/rtc/m48t59.h>
#include <linux/version.h>

#include "hooks.h"
#include "../model/chip.h"

#define MS		(CHIP_SECOND / 1000)
#define SECOND		CHIP_SECOND
#define HOUR		(3600 * SECOND)
#define DAY_SECS	(24 * 60 * 60)
#define RIG_WINDOW	0xd0000000
#define RIG_LATCH_STEP	8
#define RIG_CYCLE_NS	200
/* Friday 2026-12-18 12:34:56, which the chip ticks to as a new rig is bound, and that moment */
#define RIG_TIME	1797597296LL
#define RIG_BOUND_AT	(100 * SECOND)
/* A probe or a resume waits for a tick, and so takes this long if the chip has only just ticked. */
#define RIG_PROBE_SECS	1

#define RIG_WORKS	4

struct rig_work {
	struct delayed_work *work;
	s64 at;
};

struct rig_handler {
	int (*call)(struct sys_off_data *data);
	struct sys_off_data data;
};

/* One request that the kernel is to refuse */
struct rig_refusal {
	enum rig_request request;
	int error;			/* 0 for none, and once it has been given */
	unsigned int granted_first;	/* so many of that kind come before it */
};

typedef void (*rig_hook_t)(void);

struct rig {
	struct kunit *test;
	const struct chip_part *part;
	struct chip chip;
	u8 *regs;

	/* The board, to be set before rig_probe() */
	const char *name;
	struct property_entry properties[4];
	struct m48t59_plat_data *pdata;
	unsigned int window;
	unsigned int tied_high;	/* address bits that a small socket does not have */
	const char *latches[3];	/* the names of three registers, in place of a window */
	bool wired;		/* the interrupt */
	bool cannot_wake;	/* its controller cannot wake the system */
	bool sets_system_clock;	/* the chip is the RTC that does so at boot */
	bool quick;		/* register nothing with the cores */
	u8 *buffer;		/* plain memory in place of the model */

	/* Faults. Cycles count as chip.cycles does, and 0 is never. */
	unsigned int cut_at;	/* the supply fails as this cycle begins */
	unsigned int back_at;	/* and returns as this one does */
	unsigned int tick_at;	/* the clock ticks as this cycle begins */
	unsigned int bad_at;	/* this cycle, if a read, gives bad_byte */
	unsigned int bad_minutes;	/* and so do this many reads of the minutes */
	u8 bad_byte;
	rig_hook_t event;	/* a test's own, called once at whichever of these comes first */
	s64 event_at;
	unsigned int event_cycle, event_write;
	unsigned int dips_left;	/* with the next two, what rig_plan_dips() has planned */
	s64 dip_gap, dip_length;
	bool excused;		/* there has been a fault, or the chip is not what is declared */
	struct rig_refusal refusal;
	bool opened_in_unbind;	/* the watchdog: as the unbind waits, and as its device goes */
	int raw_percent;	/* by which the CPU's raw clock is fast */
	int steered_percent;	/* and the monotonic clock and the timers, which NTP steers */
	s64 raw_clock_takes;	/* time that passes whenever the driver reads the raw clock */
	s64 asleep;		/* time that the monotonic clock leaves out */
	s64 unaccounted;	/* and that the boot-time clock has yet to learn of */
	s64 system_epoch;	/* the system's time at the moment 0, in nanoseconds */

	/* Points at which a test can let another thread run. Each is called once. */
	rig_hook_t at_next_rtc_lock;
	rig_hook_t at_next_sleep;

	/* The driver as the kernel sees it */
	struct platform_device *pdev;
	struct rtc_device *allocated_rtc;
	struct rtc_device *rtc;		/* once that is registered */
	struct watchdog_device *wdd;
	struct nvmem_config nvmem;
	struct rig_handler restart_prepare;
	struct notifier_block *restart, *pm_notifier;
	struct notifier_block *rival_restart;	/* another driver's, which the test registers */
	struct hrtimer *timer;
	s64 timer_at;
	struct rig_work works[RIG_WORKS];
	u8 latched[2];
	bool bound, in_handler;
	bool awaits_resume;	/* so the driver may put the RTC core off */
	int irq;
	irq_handler_t handler;	/* of the alarm's pin */
	bool line_is_taken;	/* by another device, until the test ends */
	struct irq_chip *lender;	/* of a line that is borrowed, not allocated */
	irq_flow_handler_t lender_handler;

	/* What it did */
	unsigned int messages, restarts, interrupts, other_interrupts;
	unsigned int rtc_locks, rtcs_registered, groups_removed, time_writes, dropouts;
	unsigned int wake_requests;	/* to the interrupt controller, for on or off */
	unsigned int writes;
	unsigned int ignored_writes;	/* made while the chip was off, or still recovering */
	unsigned int irqs_off, longest_irqs_off, preempt_off, longest_preempt_off;
	unsigned int preempt_depth;
	unsigned int offered, visited;	/* points of a sweep */
	s64 slept;		/* since the last probe */
	s64 probe_slept;
	char message[320];
	unsigned int user_word;
};

/* The hooks have no argument to find it by, so there is one rig at a time. */
extern struct rig *the_rig;

/* The head of the function that gives KUnit a set of parts. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 18, 0)
#define RIG_PARTS(name) \
	const void *rig_##name##_gen_params(struct kunit *test, const void *prev, char *desc)
#else
#define RIG_PARTS(name) \
	const void *rig_##name##_gen_params(const void *prev, char *desc)
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 15, 0)
#define RIG_TIMER_FUNCTION(timer)	ACCESS_PRIVATE(timer, function)
#else
#define RIG_TIMER_FUNCTION(timer)	((timer)->function)
#endif

/*
 * Parameters: every part, or those for which the name says that the test holds. Unless
 * the run is exhaustive, only "any_size" has the parts of 128 and 512 KiB.
 */
RIG_PARTS(any_size);
RIG_PARTS(all);
RIG_PARTS(alarm);
RIG_PARTS(calibrated);
RIG_PARTS(century);
RIG_PARTS(watched);
RIG_PARTS(bok);

#define RIG_CASE(test, parts)	KUNIT_CASE_PARAM(test, rig_##parts##_gen_params)
#define RIG_SLOW_CASE(test, parts) \
	KUNIT_CASE_PARAM_ATTR(test, rig_##parts##_gen_params, { .speed = KUNIT_SPEED_SLOW })

/*
 * Sweeps visit every point if the parameter "exhaustive" is set. Otherwise they
 * visit one point in @one_in, picked by the parameter "seed".
 */
extern bool rig_exhaustive;
extern unsigned int rig_seed;
bool rig_skips(struct rig *rig, unsigned int point, unsigned int one_in);

bool rig_preemptible(const struct rig *rig);
void rig_call_once(rig_hook_t *hook);

/* It has no supply, or is still recovering. */
static inline bool rig_chip_is_silent(const struct rig *rig)
{
	return !rig->chip.powered || rig->chip.now < rig->chip.selectable_at;
}

/* The most bus cycles for a read that comes so long after the last. A poller's has one more. */
static inline unsigned int rig_cycles_for_a_read(const struct rig *rig, s64 gap)
{
	return 10 + rig->part->century + (gap < 3 * SECOND);
}

/* The CPU's clock runs at so many percent of its true speed, and nobody corrects it. */
static inline void rig_cpu_speed(struct rig *rig, int percent)
{
	rig->raw_percent = percent - 100;
	rig->steered_percent = percent - 100;
}

/* In nanoseconds since 1970. Once the system clock is set, it keeps perfect time. */
static inline void rig_set_system_time(struct rig *rig, s64 ns)
{
	rig->system_epoch = ns - rig->chip.now;
}

/* What a healthy chip shows now, if nobody has set it */
static inline time64_t rig_true_time(const struct rig *rig)
{
	return RIG_TIME + div_s64(rig->chip.now, SECOND) - RIG_BOUND_AT / SECOND;
}

int rig_init(struct kunit *test);
void rig_exit(struct kunit *test);

#define RIG_SUITE(id)					\
	static struct kunit_suite id##_suite = {	\
		.name = "rtc-m48t-sim-" #id,		\
		.init = rig_init,			\
		.exit = rig_exit,			\
		.test_cases = id##_cases,		\
	};						\
	kunit_test_suite(id##_suite)

/* A running chip just before RIG_TIME, with a pattern in its RAM. NULL is the test's parameter. */
struct rig *rig_new(struct kunit *test, const char *part);
/* Unbind, and start again with such a chip on the same board. */
void rig_renew(struct rig *rig);
/* The same, with another part on a board that is made for it. */
void rig_change_part(struct rig *rig, const struct chip_part *part);
void rig_add(struct rig *rig, struct property_entry property);
/* Put another device on the line, until free_irq(rig->irq, rig). */
void rig_share_irq(struct rig *rig);
/* Whether the line is set to end a sleep */
bool rig_line_wakes(const struct rig *rig);
bool rig_line_is_masked(const struct rig *rig);
int rig_probe(struct rig *rig);
/* The same, and it must succeed. */
void rig_bind(struct rig *rig);
/* A new rig, bound, whose chip has its pin wired to a line that can end a sleep. */
struct rig *rig_wired(struct kunit *test);
/* Board code declares an rtc-m48t59 of @type, but the chip is @part. Its years count from 2000. */
struct rig *rig_legacy(struct kunit *test, const char *part, int type);
void rig_unbind(struct rig *rig);
/* What kernel_restart() calls after the devices' shutdown. A kexec calls none of it. */
void rig_restart_handlers(struct rig *rig);
/* These skip the test on a machine that cannot sleep. */
void rig_pm_notify(struct rig *rig, unsigned long event);
int rig_suspend(struct rig *rig);
int rig_resume(struct rig *rig);

/* One interrupt on the line, whoever has caused it */
void rig_deliver_irq(struct rig *rig);
/* The same for the alarm's line, which the driver may mask only if the chip is silent */
void rig_raise_irq(struct rig *rig);
/* Call the handler for as long as the chip pulls the line. */
void rig_interrupt(struct rig *rig);
/* Like chip_run(), but it also stops early for the test's event. */
bool rig_advance(struct rig *rig, s64 until);
/* Let time pass, with interrupts and the core's work, or without. */
void rig_run(struct rig *rig, s64 ns);
void rig_pass(struct rig *rig, s64 ns);
/* The chip alone loses power, and the driver stays. */
void rig_dip(struct rig *rig, s64 ns);
/* The same while the driver is at work: @count dips of @ns, each @after the end of the last. */
void rig_plan_dips(struct rig *rig, unsigned int count, s64 after, s64 ns);
void rig_power_cycle(struct rig *rig, s64 ns);

/* Fill in the seven time registers, and return the century. */
u8 rig_encode(u8 *regs, time64_t time);
/* Behind the driver's back */
void rig_poke_time(struct rig *rig, time64_t time);
void rig_poke(struct rig *rig, enum chip_reg reg, u8 val);
/* Over the bus, as firmware would, so that the chip acts on it as on any write */
void rig_write(struct rig *rig, enum chip_reg reg, u8 val);
/* The same, for the whole time and date. W must be set. */
void rig_write_time(struct rig *rig, time64_t time);
/* Random registers, from @first up. Follow it with chip_adopt(). */
void rig_scramble(struct rig *rig, struct rnd_state *rnd, unsigned int state, enum chip_reg first);
/* @code for the control register, or what belongs there on a part with no calibration */
u8 rig_calibration(struct rig *rig, u8 code);
u8 rig_pattern(unsigned int addr);
/* The first address outside [@start, @end) that has lost the pattern, or -1. */
int rig_ram_damage(struct rig *rig, unsigned int start, unsigned int end);

/* Through the driver. Those that return a value return an error in its place. */
time64_t rig_read(struct rig *rig);
int rig_set(struct rig *rig, time64_t time);
/* From a work, as the kernel sets the clock under NTP */
int rig_set_as_ntp(struct rig *rig, time64_t time);
int rig_set_alarm(struct rig *rig, time64_t time);
/* From the driver itself, as the core keeps its own. */
struct rtc_wkalrm rig_driver_alarm(struct rig *rig);
/* Alarms that user space was told of since the last call. */
unsigned long rig_alarms(struct rig *rig);
int rig_ioctl(struct rig *rig, unsigned int cmd);
int rig_show(struct rig *rig, const char *attribute);
/* Returns the length of the text in @page. */
int rig_show_page(struct rig *rig, const char *attribute, char *page);
const char *rig_show_text(struct rig *rig, const char *attribute);
/* The driver's part of /proc/driver/rtc */
const char *rig_proc(struct rig *rig);
int rig_store(struct rig *rig, const char *attribute, const char *text);
int rig_read_offset(struct rig *rig, long *offset);
int rig_set_offset(struct rig *rig, long offset);
int rig_nvram(struct rig *rig, bool write, unsigned int addr, void *buf, size_t len);

/* The number of messages so far, and some of the last one's text. */
#define RIG_EXPECT_LOGGED(count, text) do {						\
	KUNIT_EXPECT_EQ(the_rig->test, the_rig->messages, count);			\
	KUNIT_EXPECT_TRUE_MSG(the_rig->test, strstr(the_rig->message, text), "%s",	\
			      the_rig->message);					\
} while (0)

#endif
