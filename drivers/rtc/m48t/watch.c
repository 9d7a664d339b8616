// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's own look at the chip, for a board on which nobody reads the clock
 */
#include <linux/devm-helpers.h>

#include "m48t.h"

/* This bounds what a stall can hide. An M48T59 also tests its battery once a day. */
#define M48T_WATCH_JIFFIES	(60 * 60 * HZ)

/* Whatever is wrong gets logged. */
void m48t_watch_look(struct m48t *m48t)
{
	/* The battery comes first, so that a message about a lost time can name it. */
	if (!m48t_battery_read(m48t))
		m48t_clock_look(m48t);
	m48t_battery_log(m48t);
}

static void m48t_watch_hourly(struct work_struct *work)
{
	struct m48t *m48t = container_of(work, struct m48t, watch_work.work);

	m48t_get_and_rearm(m48t->dev);
	rtc_lock(m48t->rtc);
	m48t_watch_look(m48t);
	rtc_unlock(m48t->rtc);

	queue_delayed_work(system_freezable_wq, &m48t->watch_work, M48T_WATCH_JIFFIES);
}

int m48t_watch_init(struct m48t *m48t)
{
	int ret = devm_delayed_work_autocancel(m48t->dev, &m48t->watch_work, m48t_watch_hourly);

	if (!ret)
		queue_delayed_work(system_freezable_wq, &m48t->watch_work, M48T_WATCH_JIFFIES);

	return ret;
}
