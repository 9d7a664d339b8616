// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's time, log and locks, as the rig provides them
 */
#include <linux/math64.h>

#include "rig.h"

struct rig *the_rig;

/* Counted here, as a kernel without CONFIG_PREEMPT_COUNT cannot tell. */
bool rig_preemptible(const struct rig *rig)
{
	return !rig->preempt_depth && !irqs_disabled();
}

void rig_call_once(rig_hook_t *hook)
{
	rig_hook_t call = *hook;

	*hook = NULL;
	if (call)
		call();
}

bool rig_advance(struct rig *rig, s64 until)
{
	if (!rig->event || rig->event_at > until)
		return chip_run(&rig->chip, until);

	if (chip_run(&rig->chip, rig->event_at))
		rig_call_once(&rig->event);

	return false;
}

void rig_pass(struct rig *rig, s64 ns)
{
	s64 until = rig->chip.now + ns;

	if (!irqs_disabled())
		rig->irqs_off = 0;
	if (rig_preemptible(rig))
		rig->preempt_off = 0;
	while (!rig_advance(rig, until))
		;
}

ktime_t rig_boottime(void)
{
	return the_rig->chip.now - the_rig->unaccounted;
}

/* What a clock of the CPU's shows, if it is fast by so many percent */
static ktime_t rig_cpu_clock(int percent)
{
	s64 awake = the_rig->chip.now - the_rig->asleep;

	return awake + div_s64(awake, 100) * percent;
}

/* How long a timer of the kernel's really takes */
static s64 rig_timer_takes(s64 ns)
{
	return div_s64(ns * 100, 100 + the_rig->steered_percent);
}

ktime_t rig_raw_clock(void)
{
	if (the_rig->raw_clock_takes)
		rig_pass(the_rig, the_rig->raw_clock_takes);

	return rig_cpu_clock(the_rig->raw_percent);
}

ktime_t rig_monotonic(void)
{
	return rig_cpu_clock(the_rig->steered_percent);
}

void rig_usleep_range(unsigned long min, unsigned long max)
{
	s64 ns = rig_timer_takes((s64)max * NSEC_PER_USEC);

	might_sleep();
	if (!rig_preemptible(the_rig))
		chip_violate(&the_rig->chip, "a sleep with interrupts or preemption off");
	rig_call_once(&the_rig->at_next_sleep);
	the_rig->slept += ns;
	rig_pass(the_rig, ns);
}

void rig_msleep(unsigned int ms)
{
	rig_usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC);
}

/* NTP does not steer a busy wait. */
void rig_mdelay(unsigned int ms)
{
	rig_pass(the_rig, div_s64(ms * MS * 100, 100 + the_rig->raw_percent));
}

/* No part has more than one timer and RIG_WORKS delayed works. rig_run() runs them. */
void rig_start_timer(struct hrtimer *timer, ktime_t delay, enum hrtimer_mode mode)
{
	the_rig->timer = timer;
	the_rig->timer_at = the_rig->chip.now + delay;
}

int rig_cancel_timer(struct hrtimer *timer)
{
	return !!xchg(&the_rig->timer, NULL);
}

static struct rig_work *rig_find_work(const struct delayed_work *work)
{
	unsigned int i;

	for (i = 0; i < RIG_WORKS; i++)
		if (the_rig->works[i].work == work)
			return &the_rig->works[i];

	return NULL;
}

bool rig_queue_work(struct workqueue_struct *queue, struct delayed_work *work, unsigned long delay)
{
	/* On the alarm parts, only the reminder to the RTC core and an unmask come so soon. */
	if (the_rig->part->sixteen && delay < HZ && !the_rig->excused && !the_rig->chip.skipped &&
	    !the_rig->awaits_resume)
		chip_violate(&the_rig->chip, "a needless reminder");

	if (rig_find_work(work))
		return false;

	*rig_find_work(NULL) = (struct rig_work){
		work, the_rig->chip.now + rig_timer_takes(jiffies_to_msecs(delay) * MS)
	};

	return true;
}

bool rig_requeue_work(struct workqueue_struct *queue, struct delayed_work *work,
		      unsigned long delay)
{
	struct rig_work *queued = rig_find_work(work);

	if (queued)
		queued->work = NULL;
	rig_queue_work(queue, work, delay);

	return queued;
}

bool rig_cancel_work(struct delayed_work *work)
{
	struct rig_work *queued = rig_find_work(work);

	might_sleep();
	if (queued)
		queued->work = NULL;

	return queued;
}

static __printf(1, 0) void rig_vlog(const char *fmt, va_list args)
{
	the_rig->messages++;
	vsnprintf(the_rig->message, sizeof(the_rig->message), fmt, args);
}

void rig_log(struct device *dev, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	rig_vlog(fmt, args);
	va_end(args);
}

/* The driver has debug messages only for a chip that does not answer. */
void rig_log_dropout(struct device *dev, const char *text)
{
	the_rig->dropouts++;
	if (!the_rig->excused)
		chip_violate(&the_rig->chip, "a healthy chip taken for a dropout");
}

int rig_log_error(struct device *dev, int err, const char *fmt, ...)
{
	va_list args;

	/* dev_err_probe() logs neither of these. */
	if (err == -EPROBE_DEFER || err == -ENOMEM)
		return err;

	va_start(args, fmt);
	rig_vlog(fmt, args);
	va_end(args);

	return err;
}

void rig_restart(void)
{
	the_rig->restarts++;
}

void rig_raw_unlock(raw_spinlock_t *lock, unsigned long flags)
	__releases(lock)
{
	raw_spin_unlock_irqrestore(lock, flags);
	/* No time passes, but a run with interrupts off may have ended. */
	rig_pass(the_rig, 0);
}

void rig_unlock_irq(spinlock_t *lock)
	__releases(lock)
{
	spin_unlock_irq(lock);
	rig_pass(the_rig, 0);
}

void rig_irq_restore(unsigned long flags)
{
	local_irq_restore(flags);
	rig_pass(the_rig, 0);
}

void rig_preempt_disable(void)
{
	preempt_disable();
	the_rig->preempt_depth++;
}

void rig_preempt_enable(void)
{
	the_rig->preempt_depth--;
	preempt_enable();
	if (rig_preemptible(the_rig))
		the_rig->preempt_off = 0;
}

void rig_rtc_lock(struct rtc_device *rtc)
{
	rig_call_once(&the_rig->at_next_rtc_lock);
	the_rig->rtc_locks++;
	rtc_lock(rtc);
}

void rig_rtc_unlock(struct rtc_device *rtc)
{
	if (!mutex_is_locked(&rtc->ops_lock))
		chip_violate(&the_rig->chip, "rtc_unlock() without rtc_lock()");
	rtc_unlock(rtc);
}

int rig_put_user(unsigned int val, unsigned int __user *ptr)
{
	if ((unsigned int __force *)ptr != &the_rig->user_word)
		return -EFAULT;

	the_rig->user_word = val;

	return 0;
}
