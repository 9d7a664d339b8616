// SPDX-License-Identifier: GPL-2.0-only
/*
 * The control register, and proving that the chip answers
 *
 * A chip whose supply is out of tolerance ignores writes and floats the bus, which
 * then reads as a constant or as whatever it last carried. We call that a dropout.
 * So reading back a write proves nothing; two reads in a row that differ do. The
 * control register also holds the calibration, so only a proven value is written.
 */
#include <linux/irqflags.h>

#include "chip.h"

/* Some bits of a register, for a verdict that one bad byte on the bus must not decide. */
u8 m48t_read_steady(const struct m48t_chip *chip, unsigned int reg, u8 mask)
{
	u8 first = m48t_read(chip, reg) & mask;

	/* If the second differs, one of the two was bad or out of date: ask a third time. */
	if ((m48t_read(chip, reg) & mask) == first)
		return first;

	return m48t_read(chip, reg) & mask;
}

/* Read the control register twice, with a different byte on the bus in between. */
static int m48t_prove_ctrl(struct m48t_chip *chip)
{
	u8 ctrl = m48t_read(chip, M48T_CTRL);
	unsigned int reg;

	for (reg = M48T_YEAR; reg > M48T_CTRL; reg--)
		if (m48t_read(chip, reg) != ctrl)
			return m48t_read(chip, M48T_CTRL) == ctrl ? ctrl : -EIO;

	return -EIO;
}

/*
 * Set R and clear it again, which harms nothing, and see that the chip follows.
 *
 *   cycle		value		what it proves
 *   read control	before
 *   write control	R inverted
 *   read control	before?		the write was blocked: the battery is low
 *   write control	R set
 *   read month		R's bit clear?	the bus does not just hold the write
 *   read control	R set		the chip took it
 *   write control	R clear
 *   read month		R's bit set?	the same as above, if the month is rubbish
 *   read control	R clear		the chip took that too
 */
static int m48t_toggle_r(struct m48t_chip *chip)
{
	u8 before, held, released;
	bool blocked, driven;
	unsigned long flags;

	local_irq_save(flags);
	before = m48t_read(chip, M48T_CTRL);
	m48t_write(chip, M48T_CTRL, chip->ctrl | (~before & M48T_CTRL_R));
	blocked = m48t_read(chip, M48T_CTRL) == before;

	m48t_write(chip, M48T_CTRL, chip->ctrl | M48T_CTRL_R);
	driven = !(m48t_read(chip, M48T_MONTH) & M48T_CTRL_R);
	held = m48t_read(chip, M48T_CTRL);

	m48t_write(chip, M48T_CTRL, chip->ctrl);
	driven |= !!(m48t_read(chip, M48T_MONTH) & M48T_CTRL_R);
	released = m48t_read(chip, M48T_CTRL);
	local_irq_restore(flags);

	if (!driven || released & M48T_CTRL_R || held != (released | M48T_CTRL_R))
		return -EIO;

	/* QEMU's M48T59 reads back other bits than were written. */
	chip->ctrl = released;
	if (blocked && chip->part->battery == M48T_BATTERY_BLOCKS_WRITE)
		chip->write_blocked = true;

	return 0;
}

/**
 * m48t_prove_writable() - make sure that the chip takes writes
 * @chip: the chip
 *
 * Also brings @chip->ctrl up to date, and clears R but never W. The write that
 * a low battery blocks is spent on R.
 *
 * Return: 0; 1 if somebody else may have set R or W, so that the time registers
 * may be behind; or -EIO, after which R may be left set.
 */
int m48t_prove_writable(struct m48t_chip *chip)
{
	int found = m48t_prove_ctrl(chip);
	bool held = found < 0 || found & ~chip->ctrl & (M48T_CTRL_R | M48T_CTRL_W);

	if (found >= 0)
		chip->ctrl = found & ~M48T_CTRL_R;

	return m48t_toggle_r(chip) ?: held;
}

/* The same for a chip that has been in other hands, where any W is somebody else's. */
int m48t_take_over(struct m48t_chip *chip)
{
	chip->ctrl = m48t_read(chip, M48T_CTRL) & ~M48T_CTRL_R;

	return m48t_prove_writable(chip) ?: m48t_w_is_set(chip);
}

/* Return the control register or -EIO, as a rule without writing to the chip. */
int m48t_read_ctrl(struct m48t_chip *chip)
{
	int ctrl = m48t_prove_ctrl(chip);

	if (ctrl >= 0)
		return ctrl;

	/* A chip that lost its battery can hold the same in every register. */
	return m48t_toggle_r(chip) ?: chip->ctrl;
}

/*
 * A cheaper proof for the start of something that ends with m48t_read_ctrl(). It is
 * fooled by a dropout that begins between its two cycles, which that will still find.
 */
bool m48t_has_answered(struct m48t_chip *chip)
{
	u8 ctrl = m48t_read(chip, M48T_CTRL);

	return m48t_read(chip, M48T_MONTH) != ctrl || m48t_read_ctrl(chip) >= 0;
}
