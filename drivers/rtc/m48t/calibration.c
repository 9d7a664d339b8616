// SPDX-License-Identifier: GPL-2.0-only
/*
 * Calibration: a sign and up to 31 steps, in the low bits of the control register
 */
#include <linux/math.h>

#include "m48t.h"

/* A positive offset slows the clock; on the chip, S speeds it up. */
int m48t_calibration_read(struct m48t *m48t, long *offset)
{
	int ctrl = m48t_clock_read_ctrl(m48t);
	long steps;

	if (ctrl < 0)
		return ctrl;

	m48t_undo_dip(m48t);

	steps = ctrl & M48T_CTRL_CAL;
	if (ctrl & M48T_CTRL_S)
		*offset = -steps * (long)m48t->chip.part->faster_ppb;
	else
		*offset = steps * m48t->chip.part->slower_ppb;

	return 0;
}

int m48t_calibration_set(struct m48t *m48t, long offset)
{
	const struct m48t_part *part = m48t->chip.part;
	unsigned long step = offset < 0 ? part->faster_ppb : part->slower_ppb;
	unsigned long ppb = offset < 0 ? -(unsigned long)offset : offset;
	unsigned long steps = DIV_ROUND_CLOSEST(ppb, step);
	u8 ctrl;
	int ret;

	if (steps > M48T_CTRL_CAL)
		return -ERANGE;

	m48t_undo_dip(m48t);

	ret = m48t_clock_prove_writable(m48t);
	if (ret)
		return ret;

	ctrl = (m48t->chip.ctrl & M48T_CTRL_W) | steps;
	if (offset < 0 && steps)
		ctrl |= M48T_CTRL_S;
	m48t_write(&m48t->chip, M48T_CTRL, ctrl);

	ret = m48t_clock_prove_writable(m48t);
	if (ret)
		return ret;

	return m48t->chip.ctrl == ctrl ? 0 : -EIO;
}
