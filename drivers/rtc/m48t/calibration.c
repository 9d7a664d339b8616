// SPDX-License-Identifier: GPL-2.0-only
/*
 * Calibration
 */
#include <linux/math.h>

#include "m48t.h"

/* A positive offset slows the clock; on the chip, S speeds it up. */
int m48t_read_offset(struct device *dev, long *offset)
{
	struct m48t *m48t = dev_get_drvdata(dev);
	int ctrl = m48t_read_ctrl(m48t);
	long steps;

	if (ctrl < 0)
		return ctrl;

	steps = ctrl & M48T_CTRL_CAL;
	if (ctrl & M48T_CTRL_S)
		*offset = -steps * (long)m48t->part->faster_ppb;
	else
		*offset = steps * m48t->part->slower_ppb;

	return 0;
}

int m48t_set_offset(struct device *dev, long offset)
{
	struct m48t *m48t = dev_get_drvdata(dev);
	unsigned long step = offset < 0 ? m48t->part->faster_ppb : m48t->part->slower_ppb;
	unsigned long ppb = offset < 0 ? -(unsigned long)offset : offset;
	unsigned long steps = DIV_ROUND_CLOSEST(ppb, step);
	u8 ctrl;
	int ret;

	if (steps > M48T_CTRL_CAL)
		return -ERANGE;

	ret = m48t_prove_writable(m48t);
	if (ret)
		return ret;

	ctrl = (m48t->ctrl & M48T_CTRL_W) | steps;
	if (offset < 0 && steps)
		ctrl |= M48T_CTRL_S;
	m48t_write(m48t, M48T_CTRL, ctrl);

	ret = m48t_prove_writable(m48t);
	if (ret)
		return ret;

	return m48t->ctrl == ctrl ? 0 : -EIO;
}
