// SPDX-License-Identifier: GPL-2.0-only
/*
 * The control register protocol: R, W, and whether the chip is there at all
 *
 * A chip in power-fail deselect ignores writes and floats the bus, which then
 * reads as a constant or as whatever it last carried. So reading back a write
 * proves nothing; two reads in a row that differ do. Only proven values are
 * written to the control register, lest a dropout wreck the calibration.
 *
 * Interrupts are off while R or W is set, as an update that falls then is lost.
 */
#include <linux/delay.h>
#include <linux/irqflags.h>
#include <linux/preempt.h>
#include <linux/string.h>

#include "m48t.h"

#define M48T_LOAD_TRIES		3

/* User RAM on the Dallas parts. */
static const u8 m48t_spare_bits[M48T_NR_REGS] = {
	[M48T_MIN] = 0x80,
	[M48T_HOUR] = 0xc0,
	[M48T_DAY] = 0xb8,
	[M48T_DATE] = 0xc0,
	[M48T_MONTH] = 0xe0,
};

static u8 m48t_spare(const struct m48t *m48t, unsigned int reg)
{
	return m48t->part->spare_bits ? m48t_spare_bits[reg] : 0;
}

static int m48t_dropout(struct m48t *m48t)
{
	/* The write that would have cleared R may be lost. */
	m48t->stale = true;

	return -EIO;
}

/* Read the control register, with a different byte between two reads of it. */
static int m48t_prove_ctrl(struct m48t *m48t)
{
	u8 ctrl = m48t_read(m48t, M48T_CTRL);
	unsigned int reg;

	for (reg = M48T_YEAR; reg > M48T_CTRL; reg--)
		if (m48t_read(m48t, reg) != ctrl)
			return m48t_read(m48t, M48T_CTRL) == ctrl ? ctrl : -EIO;

	return -EIO;
}

/**
 * m48t_prove_writable() - make sure that the chip takes writes
 * @m48t: the chip
 *
 * Also brings @m48t->ctrl up to date, and clears R but never W. The write that
 * a low battery blocks is spent on R, where it can do no harm.
 *
 * Return: 0, or -EIO.
 */
int m48t_prove_writable(struct m48t *m48t)
{
	int found = m48t_prove_ctrl(m48t);
	u8 before, held, released;
	bool blocked, driven;
	unsigned long flags;

	if (found < 0 || found & ~m48t->ctrl & (M48T_CTRL_R | M48T_CTRL_W))
		m48t->stale = true;
	if (found >= 0)
		m48t->ctrl = found & ~M48T_CTRL_R;

	local_irq_save(flags);
	before = m48t_read(m48t, M48T_CTRL);
	m48t_write(m48t, M48T_CTRL, m48t->ctrl | (~before & M48T_CTRL_R));
	blocked = m48t_read(m48t, M48T_CTRL) == before;

	m48t_write(m48t, M48T_CTRL, m48t->ctrl | M48T_CTRL_R);
	driven = !(m48t_read(m48t, M48T_MONTH) & M48T_CTRL_R);
	held = m48t_read(m48t, M48T_CTRL);

	m48t_write(m48t, M48T_CTRL, m48t->ctrl);
	driven |= !!(m48t_read(m48t, M48T_MONTH) & M48T_CTRL_R);
	released = m48t_read(m48t, M48T_CTRL);
	local_irq_restore(flags);

	if (!driven || released & M48T_CTRL_R || held != (released | M48T_CTRL_R))
		return m48t_dropout(m48t);

	/* QEMU's M48T59 reads back other bits than were written. */
	m48t->ctrl = released;
	if (blocked && m48t->part->bok)
		m48t->bok = true;

	return 0;
}

/* Take the chip over, from a boot loader or after a suspend. */
int m48t_control_init(struct m48t *m48t)
{
	m48t->ctrl = m48t_read(m48t, M48T_CTRL) & ~M48T_CTRL_R;
	m48t->stale = m48t->ctrl & M48T_CTRL_W;
	m48t->cached = false;

	return m48t_prove_writable(m48t);
}

/* Return the control register or -EIO, as a rule without writing to the chip. */
int m48t_read_ctrl(struct m48t *m48t)
{
	int ctrl = m48t_prove_ctrl(m48t);

	if (ctrl >= 0)
		return ctrl;

	/* A chip that lost its battery can hold the same in every register. */
	return m48t_prove_writable(m48t) ?: m48t->ctrl;
}

/* Read the time registers but for the weekday, less the bits that have other uses. */
int m48t_snapshot(struct m48t *m48t, u8 *regs)
{
	static const u8 order[] = {
		M48T_SEC, M48T_MIN, M48T_HOUR, M48T_DATE, M48T_YEAR, M48T_MONTH,
	};
	unsigned long flags;
	unsigned int i;
	u8 ctrl;

	memset(regs, 0, M48T_NR_REGS);

	local_irq_save(flags);
	m48t_write(m48t, M48T_CTRL, m48t->ctrl | M48T_CTRL_R);
	if (m48t->part->century_byte)
		regs[M48T_CENTURY] = m48t_read(m48t, M48T_CENTURY);
	for (i = 0; i < ARRAY_SIZE(order); i++)
		regs[order[i]] = m48t_read(m48t, order[i]);
	ctrl = m48t_read(m48t, M48T_CTRL);
	m48t_write(m48t, M48T_CTRL, m48t->ctrl);
	local_irq_restore(flags);

	if (ctrl != (m48t->ctrl | M48T_CTRL_R) ||
	    (ctrl == regs[M48T_MONTH] && m48t_read_ctrl(m48t) < 0))
		return m48t_dropout(m48t);

	for (i = M48T_SEC; i <= M48T_YEAR; i++)
		regs[i] &= ~m48t_spare(m48t, i);
	if (m48t->part->date_bl)
		regs[M48T_DATE] &= ~(M48T_DATE_BLE | M48T_DATE_BL);

	return 0;
}

static void m48t_write_time(struct m48t *m48t, const u8 *regs)
{
	u8 out[M48T_NR_REGS];
	unsigned long flags;
	unsigned int reg;

	for (reg = M48T_SEC; reg <= M48T_YEAR; reg++) {
		out[reg] = regs[reg];
		if (m48t_spare(m48t, reg))
			out[reg] |= m48t_read(m48t, reg) & m48t_spare(m48t, reg);
	}
	if (m48t->part->date_bl)
		out[M48T_DATE] |= M48T_DATE_BLE;

	local_irq_save(flags);
	m48t_write(m48t, M48T_CTRL, m48t->ctrl | M48T_CTRL_W);
	/*
	 * Some parts clear W when the power fails, and so load whatever has been
	 * written by then. The year is spoilt first and made good last.
	 */
	m48t_write(m48t, M48T_YEAR, M48T_YEAR_INVALID);
	if (m48t->part->century_byte)
		m48t_write(m48t, M48T_CENTURY, regs[M48T_CENTURY]);
	for (reg = M48T_SEC; reg <= M48T_YEAR; reg++)
		m48t_write(m48t, reg, out[reg]);
	m48t->ctrl &= ~M48T_CTRL_W;
	m48t_write(m48t, M48T_CTRL, m48t->ctrl);
	local_irq_restore(flags);

	m48t->stale = false;
	m48t->cached = false;
}

/* Return -EAGAIN if the chip answers, but with another time. */
static int m48t_verify_time(struct m48t *m48t, const u8 *regs)
{
	u8 got[M48T_NR_REGS];
	int ret;

	ret = m48t_prove_writable(m48t) ?: m48t_snapshot(m48t, got);
	if (ret)
		return ret;

	got[M48T_DAY] = regs[M48T_DAY];
	if (regs[M48T_DAY] & M48T_DAY_FT)
		got[M48T_SEC] ^= (got[M48T_SEC] ^ regs[M48T_SEC]) & M48T_SEC_512HZ;

	return memcmp(got, regs, sizeof(got)) ? -EAGAIN : 0;
}

/**
 * m48t_load_counters() - load the counters under W, which restarts the second
 * @m48t: the chip
 * @regs: the registers, as from m48t_encode()
 *
 * Return: 0, or -EIO with either the clock untouched or @m48t->fault set.
 */
int m48t_load_counters(struct m48t *m48t, const u8 *regs)
{
	unsigned int tries = M48T_LOAD_TRIES;
	int ret;

	/* The chip must have no time to drop out and return between the checks. */
	preempt_disable();
	ret = m48t_prove_writable(m48t);
	if (ret)
		goto out;

	/*
	 * QEMU's M48T59 ignores W and takes a 31st in a short month for a day in
	 * the next. That leaves the year right and a long month, so the second
	 * try passes through real dates only.
	 */
	do {
		m48t_write_time(m48t, regs);
		ret = m48t_verify_time(m48t, regs);
	} while (ret == -EAGAIN && --tries);

	if (ret) {
		m48t->ctrl |= M48T_CTRL_W;
		m48t->fault = "the chip did not take the last setting";
		ret = -EIO;
	}
out:
	preempt_enable();

	return ret;
}

/* Return 0 just after the seconds have changed, or -ETIMEDOUT, or -EIO. */
int m48t_wait_tick(struct m48t *m48t, unsigned int timeout_ms)
{
	u8 ignore = m48t_ft_on_seconds(m48t) ? M48T_SEC_512HZ : 0;
	u8 first = m48t_read(m48t, M48T_SEC);
	ktime_t deadline = ktime_add_ms(ktime_get_boottime(), timeout_ms);
	bool late, moved;

	do {
		usleep_range(10000, 11000);
		late = ktime_after(ktime_get_boottime(), deadline);
		moved = (m48t_read(m48t, M48T_SEC) ^ first) & ~ignore;
	} while (!moved && !late);

	if (m48t_read_ctrl(m48t) < 0)
		return -EIO;

	return moved ? 0 : -ETIMEDOUT;
}
