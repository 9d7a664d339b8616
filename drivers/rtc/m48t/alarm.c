// SPDX-License-Identifier: GPL-2.0-only
/*
 * The alarm
 *
 * It matches the date and the time of day, so one that is months ahead goes off
 * early. The RTC core looks at the clock before it tells anyone.
 */
#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/property.h>

#include "compat.h"
#include "m48t.h"

#define M48T_SECS_PER_DAY	(24 * 60 * 60)
/* From one 31st to the next. */
#define M48T_ALARM_MAX_DAYS	62
#define M48T_ALARM_OFF		0
/* A reading is at most this far behind if somebody else's R has not been seen. */
#define M48T_UNSEEN_HOLD_SECS	5
/* An alarm that is cancelled or comes sooner, as an update interrupt does, costs no look. */
#define M48T_FIRST_LOOK_SECS	2
/* Somebody else may put the clock forward at any time. */
#define M48T_LONGEST_LOOK_SECS	(60 * 60)
/* An interrupt that was on its way has arrived by then. m48tctl's self-test relies on this. */
#define M48T_OVERDUE_SECS	2

static void m48t_alarm_look_in(struct m48t *m48t, unsigned int seconds)
{
	if (m48t->irq)
		mod_delayed_work(system_freezable_wq, &m48t->alarm_work, seconds * HZ);
}

static void m48t_alarm_deliver_overdue(struct m48t *m48t)
{
	/* If the flag has been seen, the RTC core has only been waiting for the time. */
	if (!READ_ONCE(m48t->alarm_fired))
		dev_warn_ratelimited(m48t->dev,
				     "the alarm's interrupt did not come: check interrupts, unless the supply has dipped or somebody else has set the clock\n");

	rtc_update_irq(m48t->rtc, 1, RTC_IRQF | RTC_AF);
}

/* See how near the alarm is, and plan the next look. */
static void m48t_alarm_check(struct m48t *m48t)
{
	int ret = m48t_clock_look(m48t);
	time64_t left = ret ? 0 : m48t->alarm_time - m48t->time;

	/* Only a set of ours mends any other fault, and the core then arms the alarm again. */
	if (ret == -EINVAL && m48t->fault != M48T_HALF_SET)
		return;

	if (left <= -M48T_OVERDUE_SECS) {
		m48t_alarm_deliver_overdue(m48t);
		return;
	}

	/* A long timer can be an eighth late, so wait for only half of what is left. */
	m48t_alarm_look_in(m48t, clamp_t(time64_t, left >> 1, 1, M48T_LONGEST_LOOK_SECS));
}

/*
 * A dip disarms the alarm without a sign, and a clock that is put forward past the alarm never
 * matches it. So look at the chip as the alarm comes near.
 */
static void m48t_alarm_look(struct work_struct *work)
{
	struct m48t *m48t = container_of(work, struct m48t, alarm_work.work);

	m48t_get_and_rearm(m48t->dev);

	rtc_lock(m48t->rtc);
	if (m48t->alarm_enables)
		m48t_alarm_check(m48t);
	rtc_unlock(m48t->rtc);
}

/* Arm the alarm for @time, or disarm it. */
static void m48t_alarm_write(struct m48t *m48t, time64_t time)
{
	/* Arming takes a valid time, so this leaves out only needless writes. */
	if (m48t->dormant)
		return;

	spin_lock_irq(&m48t->lock);

	/* Once the old alarm is off, any AF is its last. */
	m48t->alarm_enables = 0;
	__m48t_alarm_sync(m48t);
	__m48t_poll_flags(m48t);
	m48t->alarm_fired = false;

	if (time != M48T_ALARM_OFF) {
		m48t->alarm_time = time;
		m48t->alarm_enables = M48T_INT_AFE;
		if (device_may_wakeup(m48t->dev))
			m48t->alarm_enables |= M48T_INT_ABE;
		__m48t_alarm_sync(m48t);
		m48t_alarm_look_in(m48t, M48T_FIRST_LOOK_SECS);
	}

	spin_unlock_irq(&m48t->lock);
}

/*
 * rtc_timer_do_work() sets the same alarm again if the clock says that it is not due.
 * The registers are left alone, as this second would match them once more.
 */
static void m48t_alarm_not_due_yet(struct m48t *m48t)
{
	spin_lock_irq(&m48t->lock);
	/*
	 * An alarm that fired a few seconds early did so while a reader held R, which kept
	 * its second from the registers. Any other has matched in an earlier month.
	 */
	if (m48t->alarm_fired && m48t->alarm_time > m48t->time &&
	    m48t->alarm_time <= m48t->time + M48T_UNSEEN_HOLD_SECS)
		m48t_remind_core(m48t);
	else
		m48t->alarm_fired = false;
	spin_unlock_irq(&m48t->lock);
}

int m48t_alarm_arm(struct m48t *m48t, time64_t time)
{
	int ret;

	if (m48t->alarm_enables && time == m48t->alarm_time) {
		m48t_alarm_not_due_yet(m48t);
		/* A set of the clock may have brought it nearer. */
		m48t_alarm_look_in(m48t, M48T_FIRST_LOOK_SECS);
		return 0;
	}

	/* The chip gives the pin to the alarm rather than the frequency test. */
	ret = m48t_ft_stop(m48t);
	if (ret)
		return ret;

	m48t_alarm_write(m48t, time);
	ret = m48t_prove_present(&m48t->chip);
	if (ret)
		m48t_alarm_write(m48t, M48T_ALARM_OFF);

	return ret;
}

int m48t_alarm_disarm(struct m48t *m48t)
{
	m48t_alarm_write(m48t, M48T_ALARM_OFF);

	return m48t_prove_present(&m48t->chip);
}

void m48t_alarm_read(struct m48t *m48t, struct rtc_wkalrm *alrm)
{
	spin_lock_irq(&m48t->lock);
	__m48t_poll_flags(m48t);
	alrm->pending = m48t->alarm_fired;
	spin_unlock_irq(&m48t->lock);

	alrm->enabled = !!m48t->alarm_enables;
	rtc_time64_to_tm(m48t->alarm_time, &alrm->time);
}

/*
 * Around sleep and power-off: ABE follows the wake-up setting, power-up clears AFE, firmware
 * may have set an alarm of its own, and with no interrupt nobody has noticed ours go off.
 */
void m48t_alarm_refresh(struct m48t *m48t)
{
	int ret;

	if (!m48t->alarm_enables) {
		if (test_bit(RTC_FEATURE_ALARM, m48t->rtc->features) || m48t->irq_refused)
			m48t_alarm_write(m48t, M48T_ALARM_OFF);
		return;
	}

	m48t_alarm_write(m48t, m48t->alarm_time);
	ret = m48t_clock_read(m48t);
	if (ret == -EIO)
		m48t_remind_core(m48t);
	if (ret || m48t->time < m48t->alarm_time)
		return;

	m48t_alarm_write(m48t, M48T_ALARM_OFF);
	rtc_update_irq(m48t->rtc, 1, RTC_IRQF | RTC_AF);
}

/* A repeat bit puts the field out of range. */
static int m48t_alarm_field(struct m48t *m48t, unsigned int reg)
{
	return m48t_from_bcd(m48t_read_steady(&m48t->chip, reg, 0xff));
}

/* When the alarm that the chip holds goes off, or M48T_ALARM_OFF if it is off or repeats. */
static time64_t m48t_alarm_found(struct m48t *m48t)
{
	int date = m48t_alarm_field(m48t, M48T_ALARM_DATE);
	struct rtc_time tm;
	unsigned int days;
	time64_t time;

	if (!m48t_read_steady(&m48t->chip, M48T_INT, M48T_INT_AFE) || m48t_clock_read(m48t))
		return M48T_ALARM_OFF;

	rtc_time64_to_tm(m48t->time, &tm);
	tm.tm_hour = m48t_alarm_field(m48t, M48T_ALARM_HOUR);
	tm.tm_min = m48t_alarm_field(m48t, M48T_ALARM_MIN);
	tm.tm_sec = m48t_alarm_field(m48t, M48T_ALARM_SEC);
	if (rtc_valid_tm(&tm) || m48t_prove_present(&m48t->chip))
		return M48T_ALARM_OFF;

	time = rtc_tm_to_time64(&tm);
	for (days = 0; days <= M48T_ALARM_MAX_DAYS; days++, time += M48T_SECS_PER_DAY) {
		rtc_time64_to_tm(time, &tm);
		if (tm.tm_mday == date && time > m48t->time)
			return time;
	}

	return M48T_ALARM_OFF;
}

/* Keep an alarm that the last boot left armed, and report one that has gone off since. */
static void m48t_alarm_adopt(struct m48t *m48t)
{
	time64_t found = m48t_alarm_found(m48t);

	/* If it went off while the probe waited for a tick, what was found is next month's. */
	m48t_poll_flags(m48t);
	if (!READ_ONCE(m48t->alarm_fired)) {
		m48t_alarm_write(m48t, found);
		return;
	}

	dev_info(m48t->dev, "the alarm went off while the system was down\n");
	m48t_alarm_write(m48t, M48T_ALARM_OFF);
	WRITE_ONCE(m48t->alarm_fired, true);
}

/* Nobody will release the pin after this, and others may share the line. So dips are sat out. */
static void m48t_alarm_disarm_for_good(struct m48t *m48t)
{
	ktime_t deadline = m48t_deadline(M48T_PATIENCE_MS);

	while (m48t_alarm_disarm(m48t) && !m48t_has_passed(deadline))
		m48t_sit_out_dip(&m48t->chip, deadline);
}

static void m48t_alarm_release(void *data)
{
	struct m48t *m48t = data;

	rtc_lock(m48t->rtc);
	if (m48t->irq)
		m48t_alarm_disarm_for_good(m48t);
	rtc_unlock(m48t->rtc);

	cancel_delayed_work_sync(&m48t->alarm_work);
	device_init_wakeup(m48t->dev, false);
}

/*
 * Have the interrupt end the coming sleep, if the wake-up setting asks for that. The PM core
 * could do this, but it takes success for granted, and warns at the resume if it was refused.
 */
void m48t_alarm_enable_wake(struct m48t *m48t)
{
	int ret;

	if (!m48t->irq || !device_may_wakeup(m48t->dev))
		return;

	ret = enable_irq_wake(m48t->irq);
	if (ret)
		dev_warn(m48t->dev,
			 "the alarm cannot end a sleep through its interrupt (error %d)\n", ret);
	m48t->irq_wakes = !ret;
}

void m48t_alarm_disable_wake(struct m48t *m48t)
{
	if (m48t->irq_wakes)
		disable_irq_wake(m48t->irq);
	m48t->irq_wakes = false;
}

int m48t_alarm_init(struct m48t *m48t)
{
	bool wakeup = device_property_read_bool(m48t->dev, "wakeup-source");
	struct device *dev = m48t->dev;
	int ret;

	INIT_DELAYED_WORK(&m48t->alarm_work, m48t_alarm_look);

	/* hwclock would wait for an update interrupt that reaches no CPU. */
	if (!m48t->irq)
		clear_bit(RTC_FEATURE_UPDATE_INTERRUPT, m48t->rtc->features);

	/* Whatever an earlier boot has armed would pull another device's line. */
	if (m48t->irq_refused) {
		rtc_lock(m48t->rtc);
		m48t_alarm_write(m48t, M48T_ALARM_OFF);
		rtc_unlock(m48t->rtc);
	}

	if (!m48t->chip.part->alarm || m48t->irq_refused || (!m48t->irq && !wakeup)) {
		clear_bit(RTC_FEATURE_ALARM, m48t->rtc->features);
		return 0;
	}

	/* An alarm that is further ahead than a February is long can match too early. */
	m48t_set_alarm_offset_max(m48t->rtc, 28 * M48T_SECS_PER_DAY - 1);

	ret = devm_add_action_or_reset(dev, m48t_alarm_release, m48t);
	if (ret)
		return ret;

	/* The wake-up setting also decides ABE, so it is there even with no interrupt. */
	device_set_wakeup_capable(dev, true);
	ret = device_set_wakeup_enable(dev, wakeup);
	if (ret)
		dev_warn(dev, "the alarm cannot end a sleep (error %d)\n", ret);

	rtc_lock(m48t->rtc);
	m48t_alarm_adopt(m48t);
	rtc_unlock(m48t->rtc);

	return 0;
}
