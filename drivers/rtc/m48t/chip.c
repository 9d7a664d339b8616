// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's protocol
 */
#include <linux/delay.h>
#include <linux/irqflags.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/preempt.h>
#include <linux/string.h>

#include "chip.h"

/*
 * The control register, and proving that the chip answers
 *
 * A chip whose supply is out of tolerance ignores writes and floats the bus, which
 * then reads as a constant or as whatever it last carried. We call that a dropout.
 * So reading back a write proves nothing; two reads in a row that differ do. The
 * control register also holds the calibration, so only a proven value is written.
 */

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

/*
 * Reading the counters under R, and loading them under W
 *
 * Interrupts are off while either is set, as an update that falls then is lost.
 */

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

/*
 * The oscillator: whether it runs, and starting it
 */

/* The longest that an oscillator takes to start, and how long a kick must last. */
#define M48T_START_MS		1000
#define M48T_KICK_MS		2000

/* Return 1 if the stop bit is set, 0 if it is clear, or -EIO. */
int m48t_is_stopped(struct m48t_chip *chip)
{
	bool stopped = m48t_read_steady(chip, M48T_SEC, M48T_SEC_ST);

	return m48t_read_ctrl(chip) < 0 ? -EIO : stopped;
}

/*
 * Return 0 just after the seconds have changed, or -ETIMEDOUT, or -EIO. While the
 * frequency test drives their lowest bit, only every other tick shows.
 */
int m48t_wait_tick(struct m48t_chip *chip, unsigned int timeout_ms, bool ft_on_seconds)
{
	u8 mask = ft_on_seconds ? (u8)~M48T_SEC_512HZ : 0xff;
	u8 first = m48t_read_steady(chip, M48T_SEC, mask);
	ktime_t deadline = ktime_add_ms(ktime_get(), timeout_ms);
	bool late, moved;

	do {
		usleep_range(10000, 11000);
		late = ktime_after(ktime_get(), deadline);
		moved = (m48t_read(chip, M48T_SEC) & mask) != first &&
			m48t_read_steady(chip, M48T_SEC, mask) != first;
	} while (!moved && !late);

	if (m48t_read_ctrl(chip) < 0)
		return -EIO;

	return moved ? 0 : -ETIMEDOUT;
}

/* The MK48T02's oscillator needs extra current to start. KS gives it, at the battery's cost. */
static int m48t_kick(struct m48t_chip *chip)
{
	int ret = m48t_load_no_date(chip, 0, M48T_HOUR_KS);

	if (!ret)
		msleep(M48T_KICK_MS);

	return ret;
}

static int m48t_load_and_see_tick(struct m48t_chip *chip)
{
	return m48t_load_no_date(chip, 0, 0) ?:
	       m48t_wait_tick(chip, M48T_START_MS + M48T_ONE_TICK_MS, false);
}

/*
 * Start the oscillator, with no date in the counters, and see it tick.
 * Return 0, -ETIMEDOUT, or an error from m48t_load_no_date().
 */
int m48t_start_oscillator(struct m48t_chip *chip)
{
	int ret = -ETIMEDOUT;

	if (chip->part->kick != M48T_KICK_ALWAYS)
		ret = m48t_load_and_see_tick(chip);
	if (ret == -ETIMEDOUT && chip->part->kick != M48T_KICK_NEVER)
		ret = m48t_kick(chip) ?: m48t_load_and_see_tick(chip);

	return ret;
}

/*
 * Moving a chunk of RAM, with proof that the chip was there before and after
 *
 * A chip that loses power stays deselected for 1 ms or more after it returns. With
 * preemption off a chunk is over much sooner, so a dropout fits between the proofs
 * only if an interrupt holds the CPU up for that long.
 */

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
