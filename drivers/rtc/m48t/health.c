// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looking the chip over: on request, and by itself where the battery flag can change
 */
#include <linux/workqueue.h>

#include "m48t.h"

/* The chip tests its battery once a day, at a time that a set can move. */
#define M48T_WATCH_JIFFIES	(60 * 60 * HZ)

/* Look at the battery, and log it if it is low. Returns 0 or -EIO. */
int m48t_check_battery(struct m48t *m48t)
{
	int ret;

	m48t_undo_dip(m48t);
	ret = m48t_battery_read(m48t);
	m48t_battery_log(m48t);

	return ret;
}

/* Look at the battery and the time, and log what is wrong. Returns as a read does. */
int m48t_check_health(struct m48t *m48t)
{
	int ret = m48t_battery_read(m48t) ?: m48t_clock_read(m48t);

	m48t_battery_log(m48t);

	return ret;
}

static void m48t_watch_later(struct m48t *m48t)
{
	queue_delayed_work(system_freezable_wq, &m48t->health_work, M48T_WATCH_JIFFIES);
}

static void m48t_watch(struct work_struct *work)
{
	struct m48t *m48t = container_of(work, struct m48t, health_work.work);

	rtc_lock(m48t->rtc);
	m48t_check_health(m48t);
	rtc_unlock(m48t->rtc);

	m48t_watch_later(m48t);
}

static void m48t_stop_watching(void *work)
{
	cancel_delayed_work_sync(work);
}

int m48t_health_init(struct m48t *m48t)
{
	enum m48t_battery battery = m48t->chip.part->battery;

	/* The other parts test their battery at power-up, or never. */
	if (battery != M48T_BATTERY_IN_FLAGS && battery != M48T_BATTERY_IN_DAY)
		return 0;

	INIT_DELAYED_WORK(&m48t->health_work, m48t_watch);
	m48t_watch_later(m48t);

	return devm_add_action_or_reset(m48t->dev, m48t_stop_watching, &m48t->health_work);
}
