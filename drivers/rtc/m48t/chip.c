// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's protocol: proving that it answers, R and W, and the RAM
 *
 * A chip whose supply is out of tolerance ignores writes and floats the bus, which
 * then reads as a constant or as whatever it last carried. We call that a dropout.
 * So reading back a write proves nothing; two reads in a row that differ do. The
 * control register also holds the calibration, so only a proven value is written.
 *
 * Interrupts are off while R or W is set, as an update that falls then is lost.
 */
#include <linux/delay.h>
#include <linux/dev_printk.h>
#include <linux/iopoll.h>
#include <linux/irqflags.h>
#include <linux/kernel.h>
#include <linux/preempt.h>
#include <linux/string.h>

#include "chip.h"

#define M48T_LOAD_TRIES		3
/* One update can make three readings in a row differ. */
#define M48T_GLANCE_TRIES	3
/* A chip ignores the bus for up to 200 ms after its supply returns, and the CPU may be fast. */
#define M48T_RECOVERY_US	1000000
#define M48T_DIP_POLL_MS	20
#define M48T_RESTORE_MS		10000

u8 m48t_read(struct m48t_chip *chip, unsigned int reg)
{
	return m48t_bus_read(&chip->bus, m48t_address(chip, reg));
}

void m48t_write(struct m48t_chip *chip, unsigned int reg, u8 val)
{
	m48t_bus_write(&chip->bus, m48t_address(chip, reg), val);
}

/* Some bits of a register, where one bad byte on the bus must not decide the outcome. */
u8 m48t_read_steady(struct m48t_chip *chip, unsigned int reg, u8 mask)
{
	u8 first = m48t_read(chip, reg) & mask;

	/* If the second differs, one of the two was bad or out of date: ask a third time. */
	if ((m48t_read(chip, reg) & mask) == first)
		return first;

	return m48t_read(chip, reg) & mask;
}

/* Every dropout is noted here. It may have swallowed the write that clears R. */
static int m48t_dropout(struct m48t_chip *chip)
{
	dev_dbg(chip->bus.dev, "the chip does not answer\n");
	chip->stale = true;

	return -EIO;
}

/* What the control register holds between accesses */
u8 m48t_idle_ctrl(const struct m48t_chip *chip)
{
	return chip->calibration | (chip->r_stays_set ? M48T_CTRL_R : 0) |
	       (chip->w_stays_set ? M48T_CTRL_W : 0);
}

static void m48t_note_ctrl(struct m48t_chip *chip, u8 ctrl)
{
	chip->calibration = ctrl & (M48T_CTRL_S | M48T_CTRL_CAL);
	chip->r_stays_set = ctrl & M48T_CTRL_R;
	chip->w_stays_set = ctrl & M48T_CTRL_W;
}

/* Read the control register twice, with a different byte on the bus in between. */
static int m48t_read_ctrl_twice(struct m48t_chip *chip)
{
	u8 ctrl = m48t_read(chip, M48T_CTRL);
	unsigned int reg;

	for (reg = M48T_YEAR; reg > M48T_CTRL; reg--)
		if (m48t_read(chip, reg) != ctrl)
			return m48t_read(chip, M48T_CTRL) == ctrl ? ctrl : -EIO;

	return -EIO;
}

/*
 * Set R and clear it again, see that the chip follows, and end with R as it should stay.
 * A floating bus would follow too, but would then show R's bit in the month as well.
 *
 *   cycle		value		what it proves
 *   write control	R flipped	(a low battery makes some parts ignore one write)
 *   write control	R set
 *   read month		bit 6 clear?	the bus does not just echo the write
 *   read control	R set		the chip took that
 *   write control	R clear
 *   read month		bit 6 set?	no echo either, for a month that is rubbish
 *   read control	R clear		the chip took that write too
 *
 * A dip that ends here swallows the first write as well. So that counts against the battery
 * only if the caller has just seen the chip answer, or has waited for any dip to end.
 */
static int m48t_toggle_r(struct m48t_chip *chip, bool tests_battery)
{
	u8 idle = m48t_idle_ctrl(chip), without_r = idle & ~M48T_CTRL_R;
	u8 before, month_with_r, ctrl_with_r, month, ctrl;
	bool write_ignored, bus_echoes, chip_follows;
	unsigned long flags;

	local_irq_save(flags);
	before = m48t_read(chip, M48T_CTRL);
	m48t_write(chip, M48T_CTRL, without_r | (~before & M48T_CTRL_R));
	write_ignored = m48t_read(chip, M48T_CTRL) == before;

	m48t_write(chip, M48T_CTRL, idle | M48T_CTRL_R);
	month_with_r = m48t_read(chip, M48T_MONTH);
	ctrl_with_r = m48t_read(chip, M48T_CTRL);

	m48t_write(chip, M48T_CTRL, without_r);
	month = m48t_read(chip, M48T_MONTH);
	ctrl = m48t_read(chip, M48T_CTRL);
	if (chip->r_stays_set)
		m48t_write(chip, M48T_CTRL, idle);
	local_irq_restore(flags);

	bus_echoes = (month_with_r & M48T_CTRL_R) && !(month & M48T_CTRL_R);
	chip_follows = !(ctrl & M48T_CTRL_R) && ctrl_with_r == (ctrl | M48T_CTRL_R);
	if (bus_echoes || !chip_follows)
		return m48t_dropout(chip);

	/* QEMU's M48T59 reads back other bits than were written. */
	m48t_note_ctrl(chip, ctrl | (idle & M48T_CTRL_R));
	if (tests_battery && write_ignored && chip->part->battery == M48T_BATTERY_BLOCKS_WRITE)
		chip->write_blocked = true;

	return 0;
}

/* Prove that the chip is there, as a rule without a write. Return its control register. */
int m48t_read_ctrl(struct m48t_chip *chip)
{
	int ctrl = m48t_read_ctrl_twice(chip);

	if (ctrl >= 0)
		return ctrl;

	/* A chip that lost its battery can hold the same byte in every register. */
	return m48t_toggle_r(chip, false) ? -EIO : m48t_idle_ctrl(chip);
}

/* The same, for a caller that needs only the proof. */
int m48t_prove_present(struct m48t_chip *chip)
{
	return m48t_read_ctrl(chip) < 0 ? -EIO : 0;
}

/*
 * Whether a part with an alarm shows two bytes that differ. A flat battery can leave the clock's
 * registers all alike, but the alarm's date is the driver's own. This only reads, and so may
 * interrupt any other function here.
 */
bool m48t_seems_present(struct m48t_chip *chip)
{
	u8 alarm_date = m48t_read(chip, M48T_ALARM_DATE);
	unsigned int reg;

	for (reg = M48T_YEAR; reg >= M48T_CTRL; reg--)
		if (m48t_read(chip, reg) != alarm_date)
			return true;

	return false;
}

/*
 * Note the control register, as a rule without a write. Return 1 if somebody else has
 * changed it, 0 if not, or -EIO.
 */
int m48t_follow_ctrl(struct m48t_chip *chip)
{
	u8 idle = m48t_idle_ctrl(chip);
	int ctrl = m48t_read_ctrl(chip);

	if (ctrl < 0)
		return ctrl;
	if (ctrl == idle)
		return 0;

	m48t_note_ctrl(chip, ctrl);
	chip->stale = true;

	return 1;
}

static int __m48t_prove_writable(struct m48t_chip *chip, bool has_waited)
{
	int found, ret;

	/* Give the chip no time to drop out and return between the two proofs. */
	preempt_disable();
	found = m48t_read_ctrl_twice(chip);

	/* If somebody else has set R or W, or may have, the registers have missed updates. */
	if (found < 0 || found & ~m48t_idle_ctrl(chip) & (M48T_CTRL_R | M48T_CTRL_W))
		chip->stale = true;
	if (found >= 0)
		m48t_note_ctrl(chip, found);

	ret = m48t_toggle_r(chip, found >= 0 || has_waited);
	preempt_enable();

	return ret;
}

/* Prove that the chip takes writes, and note its control register. R and W stay as they are. */
int m48t_prove_writable(struct m48t_chip *chip)
{
	return __m48t_prove_writable(chip, false);
}

/*
 * Wait for a chip that has been in other hands to answer, and prove that it takes writes.
 * Any R or W that it shows is somebody else's.
 */
int m48t_await_chip(struct m48t_chip *chip)
{
	int ctrl;

	/* Its supply may only just have returned. Wait with reads, which can do no harm. */
	if (read_poll_timeout(m48t_read_ctrl_twice, ctrl, ctrl >= 0, 2000, M48T_RECOVERY_US,
			      false, chip))
		/* It may be there after all, with the same byte in every register. */
		ctrl = m48t_read(chip, M48T_CTRL);

	m48t_note_ctrl(chip, ctrl);
	if (chip->r_stays_set || chip->w_stays_set)
		chip->stale = true;

	return __m48t_prove_writable(chip, true);
}

/*
 * A chip that has answered before has dropped out. Wait until it is back, or the raw clock has
 * reached @deadline, and then prove that it takes writes.
 */
int m48t_sit_out_dip(struct m48t_chip *chip, ktime_t deadline)
{
	do
		msleep(M48T_DIP_POLL_MS);
	while (m48t_read_ctrl_twice(chip) < 0 && !m48t_has_passed(deadline));

	return m48t_prove_writable(chip);
}

/*
 * Look for an R or W of somebody else's, and return whether the registers may be stale. That
 * takes one read if all is well, and writes to the control register otherwise.
 */
bool m48t_test_for_hold(struct m48t_chip *chip)
{
	/* A failure sets chip->stale too. */
	if (m48t_read(chip, M48T_CTRL) != m48t_idle_ctrl(chip))
		m48t_prove_writable(chip);

	return chip->stale;
}

/* Set or clear R, and leave it so. */
int m48t_write_r(struct m48t_chip *chip, bool set)
{
	chip->r_stays_set = set;

	return m48t_toggle_r(chip, false);
}

/* Change the low bits of the control register. W stays set if it is, so the time is not loaded. */
int m48t_write_calibration(struct m48t_chip *chip, u8 calibration)
{
	if (m48t_prove_writable(chip))
		return -EIO;

	m48t_write(chip, M48T_CTRL, calibration | (chip->w_stays_set ? M48T_CTRL_W : 0));

	/* This also reads the register back. */
	if (m48t_prove_writable(chip))
		return -EIO;

	return chip->calibration == calibration ? 0 : -EIO;
}

/* The bits of the control register that the chip changes by itself. */
static u8 m48t_counting_bits(const struct m48t_chip *chip)
{
	return chip->part->century == M48T_CENTURY_IN_CTRL ? M48T_CTRL_CENTURY : 0;
}

/* The bits of a register that are user RAM. */
static u8 m48t_spare_bits(const struct m48t_chip *chip, unsigned int reg)
{
	static const u8 unused[M48T_NR_REGS] = {
		[M48T_CTRL] = 0x3f, [M48T_MIN] = 0x80, [M48T_HOUR] = 0xc0,
		[M48T_DAY] = 0xb8, [M48T_DATE] = 0xc0, [M48T_MONTH] = 0xe0,
	};

	return chip->part->spare_bits ? unused[reg] : 0;
}

/*
 * Read the time registers but for the weekday, which is not needed. The month comes
 * last because its bit 6 is clear: see m48t_snapshot().
 */
static void m48t_read_time_regs(struct m48t_chip *chip, u8 *regs)
{
	static const u8 order[] = {
		M48T_SEC, M48T_MIN, M48T_HOUR, M48T_DATE, M48T_YEAR, M48T_MONTH,
	};
	unsigned int i;

	memset(regs, 0, M48T_NR_REGS);
	if (chip->century == M48T_CENTURY_BYTE)
		regs[M48T_CENTURY] = m48t_read(chip, M48T_CENTURY);
	for (i = 0; i < ARRAY_SIZE(order); i++)
		regs[order[i]] = m48t_read(chip, order[i]);
}

/* Take out the bits that share the registers with the time, and add a century that is in @ctrl. */
static void m48t_remove_other_bits(const struct m48t_chip *chip, u8 *regs, u8 ctrl)
{
	unsigned int reg;

	for (reg = M48T_SEC; reg <= M48T_YEAR; reg++)
		regs[reg] &= ~m48t_spare_bits(chip, reg);
	if (chip->part->date_bl)
		regs[M48T_DATE] &= ~(M48T_DATE_BLE | M48T_DATE_BL);
	if (chip->part->kick)
		regs[M48T_HOUR] &= ~M48T_HOUR_KS;

	if (chip->century == M48T_CENTURY_IN_CTRL)
		regs[M48T_CENTURY] = ctrl & M48T_CTRL_CENTURY;
}

/*
 * Read the time registers as of one moment, for m48t_decode().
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
	u8 idle = m48t_idle_ctrl(chip), ctrl;
	unsigned long flags;

	local_irq_save(flags);
	m48t_write(chip, M48T_CTRL, idle | M48T_CTRL_R);
	m48t_read_time_regs(chip, regs);
	ctrl = m48t_read(chip, M48T_CTRL);
	m48t_write(chip, M48T_CTRL, idle);
	local_irq_restore(flags);

	if ((ctrl ^ (idle | M48T_CTRL_R)) & ~m48t_counting_bits(chip))
		return m48t_dropout(chip);
	/* A month with spare bits or rubbish in it can look like the control register. */
	if (ctrl == regs[M48T_MONTH] && m48t_prove_present(chip))
		return -EIO;

	m48t_remove_other_bits(chip, regs, ctrl);

	return 0;
}

/*
 * The same with no write, for a chip that nobody is waiting for. Without R an update may tear
 * a reading, so two in a row must agree. Return false if they do not, or if the control register
 * is not as it should be.
 */
bool m48t_glance(struct m48t_chip *chip, u8 *regs)
{
	unsigned int tries = M48T_GLANCE_TRIES;
	u8 last[M48T_NR_REGS];

	m48t_read_time_regs(chip, regs);
	do {
		if (!tries--)
			return false;
		memcpy(last, regs, sizeof(last));
		m48t_read_time_regs(chip, regs);
	} while (memcmp(regs, last, sizeof(last)));

	m48t_remove_other_bits(chip, regs, m48t_idle_ctrl(chip));

	return m48t_read_ctrl_twice(chip) == m48t_idle_ctrl(chip);
}

/* Add to a time the bits that share its registers, and the control register. */
static void m48t_add_other_bits(struct m48t_chip *chip, u8 *regs)
{
	unsigned int reg;

	/* A century in the control register takes its value in the write that clears W. */
	if (chip->century == M48T_CENTURY_IN_CTRL)
		regs[M48T_CTRL] = regs[M48T_CENTURY];
	else
		regs[M48T_CTRL] = chip->calibration;
	if (chip->century != M48T_CENTURY_BYTE)
		regs[M48T_CENTURY] = 0;
	if (chip->part->battery == M48T_BATTERY_IN_DATE)
		regs[M48T_DATE] |= M48T_DATE_BLE;

	/* With no date the spare bits are rubbish, and Maxim's later sheets want them 0. */
	if (regs[M48T_YEAR] == M48T_YEAR_INVALID) {
		regs[M48T_CTRL] &= ~m48t_spare_bits(chip, M48T_CTRL) | m48t_counting_bits(chip);
		return;
	}

	for (reg = M48T_SEC; reg <= M48T_YEAR; reg++)
		if (m48t_spare_bits(chip, reg))
			regs[reg] |= m48t_read_steady(chip, reg, m48t_spare_bits(chip, reg));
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
	m48t_write(chip, M48T_CTRL, chip->calibration | M48T_CTRL_W);
	m48t_write(chip, M48T_YEAR, M48T_YEAR_INVALID);
	if (chip->century == M48T_CENTURY_BYTE)
		m48t_write(chip, M48T_CENTURY, regs[M48T_CENTURY]);
	for (reg = M48T_SEC; reg <= M48T_YEAR; reg++)
		m48t_write(chip, reg, regs[reg]);
	m48t_write(chip, M48T_CTRL, regs[M48T_CTRL]);
	local_irq_restore(flags);
}

/* A load starts a new second, so there is no update for R to guard against. */
static bool m48t_reads_back(struct m48t_chip *chip, const u8 *regs)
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
	/* An M48T02 that is slow to start gets the kick too, and may not keep that bit. */
	if (chip->part->kick == M48T_KICK_IF_NEEDED)
		got[M48T_HOUR] |= regs[M48T_HOUR] & M48T_HOUR_KS;
	/* QEMU's chips drop a month and a year that there are not. */
	if (regs[M48T_YEAR] == M48T_YEAR_INVALID)
		memcpy(&got[M48T_MONTH], &regs[M48T_MONTH], 2);

	return !memcmp(got, regs, sizeof(got));
}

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

	m48t_note_ctrl(chip, regs[M48T_CTRL]);
	ctrl = taken ? m48t_read_ctrl(chip) : -EIO;
	if (ctrl < 0 || (ctrl ^ regs[M48T_CTRL]) & m48t_counting_bits(chip)) {
		/* W may still be set, and clearing it later would load half a date. */
		chip->w_stays_set = true;
		return M48T_LOAD_FAILED;
	}

	m48t_note_ctrl(chip, ctrl & ~M48T_CTRL_R);

	return 0;
}

/*
 * Load the counters with @regs from m48t_encode(), which this changes, and so start
 * a new second. Return 0, -EIO if the counters are untouched, or M48T_LOAD_FAILED.
 */
int m48t_load(struct m48t_chip *chip, u8 *regs)
{
	int ret;

	/* Give the chip no time to drop out and return between the two proofs. */
	preempt_disable();
	ret = m48t_prove_writable(chip);
	if (!ret) {
		m48t_add_other_bits(chip, regs);
		ret = m48t_write_and_verify(chip, regs);
	}
	preempt_enable();

	return ret;
}

/*
 * Load a date that nobody can take for the time, whenever the power fails. @st may
 * be the stop bit, and @ks the kick-start bit. Return as m48t_load() does.
 */
int m48t_load_no_date(struct m48t_chip *chip, u8 st, u8 ks)
{
	u8 regs[M48T_NR_REGS] = {
		[M48T_CENTURY] = 0x20,
		[M48T_SEC] = st,
		[M48T_HOUR] = ks,
		[M48T_DAY] = 1,
		[M48T_DATE] = 1,
		[M48T_YEAR] = M48T_YEAR_INVALID,
	};

	return m48t_load(chip, regs);
}

/*
 * Turn the month and the year into "no date" for later boots, and change nothing else.
 * The stop bit would not do: firmware clears that, and the watchdog needs the oscillator.
 */
void m48t_spoil_date(struct m48t_chip *chip)
{
	u8 month = m48t_read_steady(chip, M48T_MONTH, m48t_spare_bits(chip, M48T_MONTH));
	unsigned long flags;

	if (m48t_prove_writable(chip))
		return;

	local_irq_save(flags);
	m48t_write(chip, M48T_CTRL, m48t_idle_ctrl(chip) | M48T_CTRL_W);
	m48t_write(chip, M48T_YEAR, M48T_YEAR_INVALID);
	m48t_write(chip, M48T_MONTH, month);
	m48t_write(chip, M48T_CTRL, m48t_idle_ctrl(chip));
	local_irq_restore(flags);
}

/*
 * Copy every byte that a load writes, just as it is, and the other registers from @first up.
 * Return 0 or -EIO.
 */
int m48t_save_regs(struct m48t_chip *chip, unsigned int first, u8 *regs)
{
	unsigned int reg;

	if (m48t_prove_present(chip))
		return -EIO;

	if (chip->century == M48T_CENTURY_BYTE)
		regs[M48T_CENTURY] = m48t_read_steady(chip, M48T_CENTURY, 0xff);
	for (reg = first; reg <= M48T_YEAR; reg++)
		regs[reg] = m48t_read_steady(chip, reg, 0xff);

	return m48t_prove_present(chip);
}

static int m48t_try_to_restore(struct m48t_chip *chip, unsigned int first, const u8 *regs)
{
	unsigned int reg;
	int ret;

	/* Give the chip no time to drop out and return between the two proofs. */
	preempt_disable();
	ret = m48t_prove_writable(chip);
	if (!ret) {
		m48t_write_under_w(chip, regs);
		m48t_note_ctrl(chip, regs[M48T_CTRL]);
		for (reg = first; reg < M48T_CTRL; reg++)
			m48t_write(chip, reg, regs[reg]);
		ret = m48t_prove_present(chip);
	}
	preempt_enable();

	return ret;
}

/* Put back what m48t_save_regs() has copied. Nobody else has those bytes, so dips are sat out. */
void m48t_restore_regs(struct m48t_chip *chip, unsigned int first, const u8 *regs)
{
	ktime_t deadline = m48t_deadline(M48T_RESTORE_MS);

	while (m48t_try_to_restore(chip, first, regs) && !m48t_has_passed(deadline))
		m48t_sit_out_dip(chip, deadline);
}

/*
 * Move up to M48T_RAM_CHUNK bytes, with proof that the chip was there before and after.
 *
 * A chip that loses power stays deselected for 1 ms or more after it returns. With
 * preemption off a chunk is over much sooner, so a dropout fits between the proofs
 * only if an interrupt holds the CPU up for that long.
 */
int m48t_move_ram(struct m48t_chip *chip, enum m48t_direction direction, unsigned int addr,
		  u8 *buf, size_t len)
{
	int ret = 0;
	size_t i;
	u8 ctrl;

	preempt_disable();

	/* Two cycles will do here: a dropout that begins between them fails the last proof. */
	ctrl = m48t_read(chip, M48T_CTRL);
	if (m48t_read(chip, M48T_MONTH) == ctrl)
		ret = m48t_prove_present(chip);
	if (ret)
		goto out;

	/* After a dropout on a low battery, the first write is blocked again. */
	if (direction == M48T_TO_CHIP && chip->part->battery == M48T_BATTERY_BLOCKS_WRITE)
		m48t_bus_write(&chip->bus, addr, buf[0]);

	for (i = 0; i < len; i++) {
		if (direction == M48T_TO_CHIP)
			m48t_bus_write(&chip->bus, addr + i, buf[i]);
		else
			buf[i] = m48t_bus_read(&chip->bus, addr + i);
	}

	ret = m48t_prove_present(chip);
out:
	preempt_enable();

	return ret;
}
