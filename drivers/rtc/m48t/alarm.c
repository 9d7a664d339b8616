// SPDX-License-Identifier: GPL-2.0-only
/*
 * The alarm of the M48T37 and M48T59
 *
 * It matches the date and the time of day, so one that is months ahead goes off
 * early. The RTC core looks at the clock before it tells anyone.
 */
#include <linux/bcd.h>
#include <linux/device.h>
#include <linux/pm_wakeirq.h>
#include <linux/property.h>

#include "m48t.h"

#define M48T_SECS_PER_DAY	(24 * 60 * 60)
/* From one 31st to the next. */
#define M48T_ALARM_MAX_DAYS	62

static void m48t_alarm_write(struct m48t *m48t, time64_t time, bool arm)
{
	u8 enable = M48T_INT_AFE | (device_may_wakeup(m48t->dev) ? M48T_INT_ABE : 0);
	struct rtc_time tm;

	rtc_time64_to_tm(time, &tm);

	spin_lock_irq(&m48t->lock);
	/* No day is the 0th: the date goes first and comes back last. */
	m48t_write(m48t, M48T_INT, 0);
	m48t_write(m48t, M48T_ALARM_DATE, 0);
	m48t_write(m48t, M48T_ALARM_HOUR, bin2bcd(tm.tm_hour));
	m48t_write(m48t, M48T_ALARM_MIN, bin2bcd(tm.tm_min));
	m48t_write(m48t, M48T_ALARM_SEC, bin2bcd(tm.tm_sec));
	/* Any AF belongs to the old alarm. */
	__m48t_poll_flags(m48t);

	m48t->alarm = time;
	m48t->armed = arm;
	if (arm) {
		m48t->pending = false;
		m48t_write(m48t, M48T_INT, enable);
		m48t_write(m48t, M48T_ALARM_DATE, bin2bcd(tm.tm_mday));
	}
	spin_unlock_irq(&m48t->lock);
}

static int m48t_alarm_change(struct m48t *m48t, time64_t time, bool arm)
{
	int ret;

	/* After an early match the core asks again, in a second that still matches. */
	if (time == m48t->alarm && arm && m48t->armed) {
		/* Or it was due, and R kept that second from the registers. */
		if (READ_ONCE(m48t->pending) && time == m48t->time + 1) {
			m48t->stale = true;
			rtc_update_irq(m48t->rtc, 1, RTC_IRQF | RTC_AF);
		}
		return 0;
	}

	/* The chip gives the pin to the alarm rather than the frequency test. */
	ret = arm ? m48t_ft_stop(m48t) : 0;
	if (ret)
		return ret;

	m48t_alarm_write(m48t, time, arm);
	if (m48t_read_ctrl(m48t) >= 0)
		return 0;

	m48t_alarm_write(m48t, time, false);

	return -EIO;
}

int m48t_read_alarm(struct device *dev, struct rtc_wkalrm *alrm)
{
	struct m48t *m48t = dev_get_drvdata(dev);

	spin_lock_irq(&m48t->lock);
	__m48t_poll_flags(m48t);
	alrm->pending = m48t->pending;
	spin_unlock_irq(&m48t->lock);

	alrm->enabled = m48t->armed;
	rtc_time64_to_tm(m48t->alarm, &alrm->time);

	return 0;
}

int m48t_set_alarm(struct device *dev, struct rtc_wkalrm *alrm)
{
	return m48t_alarm_change(dev_get_drvdata(dev), rtc_tm_to_time64(&alrm->time),
				 alrm->enabled);
}

int m48t_alarm_irq_enable(struct device *dev, unsigned int enabled)
{
	struct m48t *m48t = dev_get_drvdata(dev);

	return m48t_alarm_change(m48t, m48t->alarm, enabled && m48t->alarm);
}

/*
 * Around sleep and power-off: ABE follows the wake-up setting, power-up clears
 * AFE, and with no interrupt nobody has noticed an alarm that went off.
 */
void m48t_alarm_refresh(struct m48t *m48t)
{
	if (!m48t->armed)
		return;

	m48t_alarm_write(m48t, m48t->alarm, true);
	if (m48t_clock_read(m48t) || m48t->time < m48t->alarm)
		return;

	m48t_alarm_write(m48t, m48t->alarm, false);
	rtc_update_irq(m48t->rtc, 1, RTC_IRQF | RTC_AF);
}

/* When the alarm that the chip holds goes off, or 0 if it is off or repeats. */
static time64_t m48t_alarm_found(struct m48t *m48t)
{
	int date = m48t_from_bcd(m48t_read(m48t, M48T_ALARM_DATE));
	struct rtc_time tm;
	unsigned int days;
	time64_t time;

	if (m48t->pending || !(m48t_read(m48t, M48T_INT) & M48T_INT_AFE) || m48t_clock_read(m48t))
		return 0;

	rtc_time64_to_tm(m48t->time, &tm);
	tm.tm_hour = m48t_from_bcd(m48t_read(m48t, M48T_ALARM_HOUR));
	tm.tm_min = m48t_from_bcd(m48t_read(m48t, M48T_ALARM_MIN));
	tm.tm_sec = m48t_from_bcd(m48t_read(m48t, M48T_ALARM_SEC));
	if (rtc_valid_tm(&tm))
		return 0;

	time = rtc_tm_to_time64(&tm);
	for (days = 0; days <= M48T_ALARM_MAX_DAYS; days++, time += M48T_SECS_PER_DAY) {
		rtc_time64_to_tm(time, &tm);
		if (tm.tm_mday == date && time > m48t->time)
			return time;
	}

	return 0;
}

static void m48t_alarm_release(void *data)
{
	struct m48t *m48t = data;

	/* Nobody will release the pin, and others may share the line. */
	rtc_lock(m48t->rtc);
	if (m48t->irq)
		m48t_alarm_write(m48t, m48t->alarm, false);
	rtc_unlock(m48t->rtc);
	flush_work(&m48t->rtc->irqwork);

	dev_pm_clear_wake_irq(m48t->dev);
	device_init_wakeup(m48t->dev, false);
}

int m48t_alarm_init(struct m48t *m48t, int irq)
{
	bool wakeup = device_property_read_bool(m48t->dev, "wakeup-source");
	struct device *dev = m48t->dev;
	time64_t time;
	int ret;

	/* hwclock would wait for an update interrupt that reaches no CPU. */
	if (!irq)
		clear_bit(RTC_FEATURE_UPDATE_INTERRUPT, m48t->rtc->features);

	if (!m48t->part->alarm || (!irq && !wakeup)) {
		clear_bit(RTC_FEATURE_ALARM, m48t->rtc->features);
		return 0;
	}

	if (m48t->pending)
		dev_info(dev, "the alarm went off while the system was down\n");

	if (irq) {
		ret = m48t_request_irq(m48t, irq);
		if (ret)
			return ret;
	}

	ret = devm_add_action_or_reset(dev, m48t_alarm_release, m48t);
	if (ret)
		return ret;

	device_set_wakeup_capable(dev, true);
	ret = device_set_wakeup_enable(dev, wakeup);
	if (!ret && irq)
		ret = dev_pm_set_wake_irq(dev, irq);
	if (ret)
		return ret;

	rtc_lock(m48t->rtc);
	time = m48t_alarm_found(m48t);
	m48t_alarm_write(m48t, time, time);
	rtc_unlock(m48t->rtc);

	return 0;
}
