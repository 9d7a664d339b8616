// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving a chunk of RAM, with proof that the chip was there before and after
 *
 * A chip that loses power stays deselected for 1 ms or more after it returns. With
 * preemption off a chunk is over much sooner, so a dropout fits between the proofs
 * only if an interrupt holds the CPU up for that long.
 */
#include <linux/preempt.h>

#include "chip.h"

int m48t_ram_read(struct m48t_chip *chip, unsigned int addr, u8 *buf, size_t len)
{
	bool there;
	size_t i;

	preempt_disable();
	there = m48t_has_answered(chip);
	for (i = 0; there && i < len; i++)
		buf[i] = m48t_bus_read(&chip->bus, addr + i);
	there = there && m48t_read_ctrl(chip) >= 0;
	preempt_enable();

	return there ? 0 : -EIO;
}

int m48t_ram_write(struct m48t_chip *chip, unsigned int addr, const u8 *buf, size_t len)
{
	bool there;
	size_t i;

	preempt_disable();
	there = m48t_has_answered(chip);
	/* After a dropout on a low battery, the first write is blocked again. */
	if (there && chip->part->battery == M48T_BATTERY_BLOCKS_WRITE)
		m48t_bus_write(&chip->bus, addr, buf[0]);
	for (i = 0; there && i < len; i++)
		m48t_bus_write(&chip->bus, addr + i, buf[i]);
	there = there && m48t_read_ctrl(chip) >= 0;
	preempt_enable();

	return there ? 0 : -EIO;
}
