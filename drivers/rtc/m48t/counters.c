// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the counters under R, and loading them under W
 *
 * Interrupts are off while either is set, as an update that falls then is lost.
 */
#include <linux/irqflags.h>
#include <linux/kernel.h>
#include <linux/preempt.h>
#include <linux/string.h>

#include "chip.h"

#define M48T_LOAD_TRIES		3

static bool m48t_uses_century(const struct m48t_chip *chip, enum m48t_century where)
{
	return chip->century && chip->part->century == where;
}

/* The bits of the control register that the chip changes by itself. */
static u8 m48t_counting_bits(const struct m48t_chip *chip)
{
	return chip->part->century == M48T_CENTURY_IN_CTRL ? M48T_CTRL_CENTURY : 0;
}

/* The bits of a register that are user RAM. */
static u8 m48t_spare_bits(const struct m48t_chip *chip, unsigned int reg)
{
	static const u8 spare[M48T_NR_REGS] = {
		[M48T_CTRL] = 0x3f,
		[M48T_MIN] = 0x80,
		[M48T_HOUR] = 0xc0,
		[M48T_DAY] = 0xb8,
		[M48T_DATE] = 0xc0,
		[M48T_MONTH] = 0xe0,
	};

	return chip->part->spare_bits ? spare[reg] : 0;
}

/*
 * Read the time registers but for the weekday, which is not needed. The month comes
 * last because its bit 6 is clear: see m48t_snapshot().
 */
static void m48t_read_time_regs(const struct m48t_chip *chip, u8 *regs)
{
	static const u8 order[] = {
		M48T_SEC, M48T_MIN, M48T_HOUR, M48T_DATE, M48T_YEAR, M48T_MONTH,
	};
	unsigned int i;

	memset(regs, 0, M48T_NR_REGS);
	if (m48t_uses_century(chip, M48T_CENTURY_BYTE))
		regs[M48T_CENTURY] = m48t_read(chip, M48T_CENTURY);
	for (i = 0; i < ARRAY_SIZE(order); i++)
		regs[order[i]] = m48t_read(chip, order[i]);
}

static void m48t_strip_other_bits(const struct m48t_chip *chip, u8 *regs)
{
	unsigned int reg;

	for (reg = M48T_SEC; reg <= M48T_YEAR; reg++)
		regs[reg] &= ~m48t_spare_bits(chip, reg);
	if (chip->part->date_bl)
		regs[M48T_DATE] &= ~(M48T_DATE_BLE | M48T_DATE_BL);
	if (chip->part->kick)
		regs[M48T_HOUR] &= ~M48T_HOUR_KS;
}

/*
 * Read the time registers as of one moment. Return 0, or -EIO with R perhaps set.
 *
 *   cycle		value		what it proves
 *   write control	R set
 *   read the time			(the month last)
 *   read control	R set		the chip took the write and is still there:
 *					a floating bus would repeat the month
 *   write control	R clear
 */
int m48t_snapshot(struct m48t_chip *chip, u8 *regs)
{
	unsigned long flags;
	u8 ctrl;

	local_irq_save(flags);
	m48t_write(chip, M48T_CTRL, chip->ctrl | M48T_CTRL_R);
	m48t_read_time_regs(chip, regs);
	ctrl = m48t_read(chip, M48T_CTRL);
	m48t_write(chip, M48T_CTRL, chip->ctrl);
	local_irq_restore(flags);

	if ((ctrl ^ (chip->ctrl | M48T_CTRL_R)) & ~m48t_counting_bits(chip))
		return -EIO;
	/* A month with spare bits or rubbish in it can look like the control register. */
	if (ctrl == regs[M48T_MONTH] && m48t_read_ctrl(chip) < 0)
		return -EIO;

	m48t_strip_other_bits(chip, regs);
	if (m48t_uses_century(chip, M48T_CENTURY_IN_CTRL))
		regs[M48T_CENTURY] = ctrl & M48T_CTRL_CENTURY;

	return 0;
}

/*
 * Some parts clear W when the power fails, and so load whatever has been written
 * by then. The year is therefore made invalid first, and good last.
 */
static void m48t_write_under_w(struct m48t_chip *chip, const u8 *regs)
{
	unsigned long flags;
	unsigned int reg;

	local_irq_save(flags);
	m48t_write(chip, M48T_CTRL, chip->ctrl | M48T_CTRL_W);
	m48t_write(chip, M48T_YEAR, M48T_YEAR_INVALID);
	if (m48t_uses_century(chip, M48T_CENTURY_BYTE))
		m48t_write(chip, M48T_CENTURY, regs[M48T_CENTURY]);
	for (reg = M48T_SEC; reg <= M48T_YEAR; reg++)
		m48t_write(chip, reg, regs[reg]);
	m48t_write(chip, M48T_CTRL, regs[M48T_CTRL]);
	local_irq_restore(flags);
}

/* A load starts a new second, so there is no update for R to guard against. */
static bool m48t_reads_back(const struct m48t_chip *chip, const u8 *regs)
{
	u8 got[M48T_NR_REGS];

	m48t_read_time_regs(chip, got);

	/* Leave out what was not read, and what the chip does not keep as written. */
	got[M48T_CTRL] = regs[M48T_CTRL];
	got[M48T_DAY] = regs[M48T_DAY];
	if (chip->part->date_bl)
		got[M48T_DATE] &= ~M48T_DATE_BL;
	if (regs[M48T_DAY] & M48T_DAY_FT)
		got[M48T_SEC] ^= (got[M48T_SEC] ^ regs[M48T_SEC]) & M48T_SEC_512HZ;
	/* QEMU's chips drop a year that is not BCD. */
	if (regs[M48T_YEAR] == M48T_YEAR_INVALID)
		got[M48T_YEAR] = M48T_YEAR_INVALID;

	return !memcmp(got, regs, sizeof(got));
}

/* @regs has every bit as it is to be written, the control register included. */
static int m48t_write_and_verify(struct m48t_chip *chip, const u8 *regs)
{
	unsigned int tries = M48T_LOAD_TRIES;
	bool taken;
	int ctrl;

	/*
	 * QEMU's M48T59 ignores W and takes a 31st in a short month for a day in
	 * the next. That leaves the year right and a long month, so the second
	 * try passes through real dates only.
	 */
	do {
		m48t_write_under_w(chip, regs);
		taken = m48t_reads_back(chip, regs);
	} while (!taken && --tries);

	chip->ctrl = regs[M48T_CTRL];
	ctrl = taken ? m48t_read_ctrl(chip) : -EIO;
	if (ctrl < 0 || (ctrl ^ regs[M48T_CTRL]) & m48t_counting_bits(chip)) {
		/* W may still be set, and clearing it later would load half a date. */
		chip->ctrl |= M48T_CTRL_W;
		return M48T_LOAD_FAILED;
	}

	chip->ctrl = ctrl & ~M48T_CTRL_R;

	return 0;
}

/* What a load does with the bits that are user RAM on some parts. */
enum m48t_spare { M48T_KEEP_SPARE_BITS, M48T_CLEAR_SPARE_BITS };

/* Add to a time the bits that share its registers. */
static void m48t_add_other_bits(const struct m48t_chip *chip, u8 *regs, enum m48t_spare spare)
{
	unsigned int reg;

	regs[M48T_CTRL] = chip->ctrl & ~M48T_CTRL_W;
	/* Such a century takes a new value in the write that clears W. */
	if (m48t_uses_century(chip, M48T_CENTURY_IN_CTRL)) {
		regs[M48T_CTRL] = regs[M48T_CENTURY];
		regs[M48T_CENTURY] = 0;
	}
	if (chip->part->battery == M48T_BATTERY_IN_DATE)
		regs[M48T_DATE] |= M48T_DATE_BLE;

	if (spare == M48T_CLEAR_SPARE_BITS) {
		regs[M48T_CTRL] &= ~m48t_spare_bits(chip, M48T_CTRL) | m48t_counting_bits(chip);
		return;
	}

	for (reg = M48T_SEC; reg <= M48T_YEAR; reg++)
		if (m48t_spare_bits(chip, reg))
			regs[reg] |= m48t_read(chip, reg) & m48t_spare_bits(chip, reg);
}

static int m48t_load(struct m48t_chip *chip, const u8 *time, enum m48t_spare spare)
{
	u8 regs[M48T_NR_REGS];
	int ret;

	memcpy(regs, time, sizeof(regs));

	/* Give the chip no time to drop out and return between the two proofs. */
	preempt_disable();
	ret = m48t_prove_writable(chip);
	if (ret >= 0) {
		m48t_add_other_bits(chip, regs, spare);
		ret = m48t_write_and_verify(chip, regs);
	}
	preempt_enable();

	return ret;
}

/**
 * m48t_load_counters() - load the counters, which starts a new second
 * @chip: the chip
 * @regs: the registers, as from m48t_encode()
 *
 * Return: 0, -EIO or %M48T_LOAD_FAILED.
 */
int m48t_load_counters(struct m48t_chip *chip, const u8 *regs)
{
	return m48t_load(chip, regs, M48T_KEEP_SPARE_BITS);
}

/**
 * m48t_load_no_date() - make a clock whose time is lost count, or stop, with no date
 * @chip: the chip
 * @st: %M48T_SEC_ST to stop it, or 0
 * @ks: %M48T_HOUR_KS to kick its oscillator, or 0
 *
 * Nobody can take the result for a time, whenever the power fails. The spare bits
 * of such a clock are rubbish, and Maxim's later data sheets want them to be 0.
 *
 * Return: as m48t_load_counters().
 */
int m48t_load_no_date(struct m48t_chip *chip, u8 st, u8 ks)
{
	const u8 regs[M48T_NR_REGS] = {
		[M48T_SEC] = st,
		[M48T_HOUR] = ks,
		[M48T_DAY] = 1,
		[M48T_DATE] = 1,
		[M48T_MONTH] = 1,
		[M48T_YEAR] = M48T_YEAR_INVALID,
	};

	return m48t_load(chip, regs, M48T_CLEAR_SPARE_BITS);
}
