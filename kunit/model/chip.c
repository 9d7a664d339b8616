// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip model. Comments that begin "Harder" mark where a data sheet is vague
 * and the reading that asks more of a driver was taken.
 */
#include "chip.h"

#define NS_PER_128_CYCLES	3906250
#define NS_PER_FT_EDGE		976563
#define NS_FOR_R_TO_REST	500000
#define CALIBRATION_SECONDS	(64 * 60)

const struct chip_part chip_parts[] = {
	{ "m48t02", 2048, 256, .bok = true, .free_st_ft = true },
	{ "mk48t02", 2048, 128, .bok = true, .kick = true },
	{ "m48t08", 8192, 256, .int_pin = true, .first_start = true },
	{ "ds1642", 2048, 0, .x_bits = true },
	{ "ds1643", 8192, 0, .x_bits = true },
	{ "m48t35", 32768, 256, .ceb = true, .ft_falls = true },
	{ "m48t58", 8192, 256, .ceb = true, .ble = true, .ft_pin = true },
	{ "m48t37", 32768, 256, .century = true, .free_st_ft = true, .ft_pin = true,
	  .sixteen = true },
	{ "m48t59", 8192, 256, .ceb = true, .free_st_ft = true, .ft_pin = true, .sixteen = true,
	  .y_bits = true, .daily_test = true },
	{ "ds1644", 32768, 0, .x_bits = true },
	{ "ds1742", 2048, 0, .y2k = true, .bf = true },
	{ "ds1743", 8192, 0, .y2k = true, .bf = true },
	{ "ds1744", 32768, 0, .y2k = true, .bf = true },
	{ "ds1553", 8192, 0, .y2k = true, .x_bits = true, .ft_pin = true, .sixteen = true },
	{ "ds1554", 32768, 0, .y2k = true, .x_bits = true, .ft_pin = true, .sixteen = true },
	{ "m48t128", 131072, 256, .int_pin = false },
	{ "ds1646", 131072, 0, .x_bits = true },
	{ "ds1647", 524288, 0, .x_bits = true },
	{ "ds1746", 131072, 0, .y2k = true, .bf = true },
	{ "ds1747", 524288, 0, .y2k = true, .bf = true },
	{ "ds1556", 131072, 0, .y2k = true, .x_bits = true, .ft_pin = true, .sixteen = true },
	{ "ds1557", 524288, 0, .y2k = true, .x_bits = true, .ft_pin = true, .sixteen = true },
	{ }
};

const char * const chip_variants[][2] = {
	{ "m48t12", "m48t02" }, { "mk48t12", "mk48t02" },
	{ "m48t18", "m48t08" }, { "vs1643", "ds1643" },
	{ }
};

/* The bits of each register that have a counter behind them. */
static const __u8 counted[CHIP_REGS] = {
	[CHIP_SEC] = 0x7f, [CHIP_MIN] = 0x7f, [CHIP_HOUR] = 0x3f, [CHIP_DAY] = 0x07,
	[CHIP_DATE] = 0x3f, [CHIP_MONTH] = 0x1f, [CHIP_YEAR] = 0xff, [CHIP_CENTURY] = 0xff,
};

const struct chip_part *chip_find(const char *name)
{
	const struct chip_part *part;
	unsigned int i;

	for (i = 0; chip_variants[i][0]; i++)
		if (!strcmp(name, chip_variants[i][0]))
			name = chip_variants[i][1];
	for (part = chip_parts; part->name; part++)
		if (!strcmp(name, part->name))
			return part;
	return NULL;
}

void chip_violate(struct chip *chip, const char *what)
{
	chip->violations++;
	chip->violation = what;
}

static __u8 peek(const struct chip *chip, unsigned int reg)
{
	return chip->mem[chip->part->size - CHIP_REGS + reg];
}

static bool is_time(const struct chip *chip, unsigned int reg)
{
	return reg > CHIP_CONTROL || (reg == CHIP_CENTURY && chip->part->century);
}

/* The DS1553 and its kin: their watchdog, power-up and battery test are not the M48T59's. */
static bool is_ds155x(const struct chip *chip)
{
	return chip->part->sixteen && chip->part->y2k;
}

/* Oscillator and counters */

/* Harder: the watchdog has no time base but the oscillator. */
static void restart_watchdog(struct chip *chip)
{
	__u8 val = peek(chip, CHIP_WATCHDOG);
	int steps = ((val >> 2) & 0x1f) + chip->watchdog_error;
	__s64 from = chip->oscillates_at > chip->now ? chip->oscillates_at : chip->now;

	chip->watchdog_at = CHIP_NEVER;
	if (!chip->part->sixteen || !val)
		chip->watchdog_pin = false;
	else if (from != CHIP_NEVER && !chip->crystal_dead)
		chip->watchdog_at = from +
			(steps > 0 ? steps : 0) * ((CHIP_SECOND / 16) << (2 * (val & 3)));
}

/* Harder: starting takes at least all the time that the data sheets allow. */
static __s64 start_up(const struct chip *chip)
{
	__s64 allowed = (chip->part->kick ? 2 : 1) * CHIP_SECOND;

	return chip->start_up > allowed ? chip->start_up : allowed;
}

static void steer_oscillator(struct chip *chip)
{
	bool kicked_too_briefly = chip->part->kick && !chip->ks && chip->oscillates_at > chip->now;

	if (chip->st || chip->awaits_st || kicked_too_briefly) {
		chip->oscillates_at = CHIP_NEVER;
		restart_watchdog(chip);
	} else if (chip->oscillates_at == CHIP_NEVER && (chip->ks || !chip->part->kick)) {
		chip->oscillates_at = chip->now + start_up(chip);
		chip->second_began = chip->oscillates_at;
		restart_watchdog(chip);
	}
}

static bool oscillating(const struct chip *chip)
{
	return !chip->crystal_dead && chip->now >= chip->oscillates_at;
}

/* The length of the next 1 or 60 seconds; the last second of a minute is the calibrated one. */
static __s64 length(const struct chip *chip, unsigned int seconds)
{
	__u8 control = peek(chip, CHIP_CONTROL);
	__s64 ns = seconds * (CHIP_SECOND - chip->crystal_ppb);

	if (!chip->part->split || chip->divider % 60 + seconds < 60 ||
	    chip->divider / 60 >= 2U * (control & 0x1f))
		return ns;
	if (control & 0x20)
		return ns - chip->part->split / 128 * NS_PER_128_CYCLES;
	return ns + NS_PER_128_CYCLES;
}

__s64 chip_next_tick(const struct chip *chip)
{
	if (chip->crystal_dead || chip->oscillates_at == CHIP_NEVER)
		return CHIP_NEVER;
	return chip->second_began + length(chip, 1);
}

/* Harder: a counter that holds rubbish counts on, and so may come to look right. */
static bool carries(struct chip *chip, unsigned int reg, __u8 first, __u8 last)
{
	__u8 val = chip->count[reg];

	if (val == last) {
		chip->count[reg] = first;
		return true;
	}
	val = (val & 0x0f) == 9 ? val + 7 : (val & 0xf0) | ((val + 1) & 0x0f);
	chip->count[reg] = val & counted[reg];
	return false;
}

static __u8 last_date(const struct chip *chip)
{
	__u8 year = chip->count[CHIP_YEAR];

	switch (chip->count[CHIP_MONTH]) {
	case 0x02:
		return ((year >> 4) * 10 + (year & 0x0f)) % 4 ? 0x28 : 0x29;
	case 0x04: case 0x06: case 0x09: case 0x11:
		return 0x30;
	default:
		return 0x31;
	}
}

/* At power-up, and on an M48T59 at midnight while there is power. */
static void test_battery(struct chip *chip)
{
	chip_regs(chip)[CHIP_FLAGS] &= ~CHIP_BL;
	chip_regs(chip)[CHIP_FLAGS] |= chip->battery_low ? CHIP_BL : 0;
}

static void count_minute(struct chip *chip)
{
	if (!carries(chip, CHIP_MIN, 0, 0x59) || !carries(chip, CHIP_HOUR, 0, 0x23))
		return;
	carries(chip, CHIP_DAY, 1, 7);
	if (chip->part->daily_test && chip->powered)
		test_battery(chip);
	if (!carries(chip, CHIP_DATE, 1, last_date(chip)) || !carries(chip, CHIP_MONTH, 1, 0x12) ||
	    !carries(chip, CHIP_YEAR, 0, 0x99))
		return;
	carries(chip, CHIP_CENTURY, 0, 0x99);
	if (chip->part->ceb && peek(chip, CHIP_DAY) & 0x20)
		chip_regs(chip)[CHIP_DAY] ^= 0x10;
}

/* Harder: an update that finds R or W set is dropped, not put off. */
static void update(struct chip *chip)
{
	__u8 *regs = chip_regs(chip);
	unsigned int reg;

	if (regs[CHIP_CONTROL] & (CHIP_R | CHIP_W) || chip->now < chip->updatable_at ||
	    (chip->lost_second && chip->lost_second == chip->count[CHIP_SEC])) {
		chip->skipped++;
		return;
	}
	for (reg = CHIP_SEC; reg <= CHIP_YEAR; reg++)
		regs[reg] = (regs[reg] & ~counted[reg]) | chip->count[reg];
	if (chip->part->century)
		regs[CHIP_CENTURY] = chip->count[CHIP_CENTURY];
	if (chip->part->y2k)
		regs[CHIP_CONTROL] = chip->count[CHIP_CENTURY] & 0x3f;
}

static void latch(struct chip *chip)
{
	const __u8 *regs = chip_regs(chip);
	unsigned int reg;

	for (reg = 0; reg < CHIP_REGS; reg++)
		chip->count[reg] = regs[reg] & counted[reg];
	if (chip->part->y2k)
		chip->count[CHIP_CENTURY] = regs[CHIP_CONTROL] & 0x3f;
	chip->st = regs[CHIP_SEC] & CHIP_ST;
	chip->ks = chip->part->kick && regs[CHIP_HOUR] & CHIP_KS;
	chip->ft = regs[CHIP_DAY] & CHIP_FT;
}

/* Alarm and watchdog */

/* How many of seconds, minutes, hours and date must match (table 12). */
static unsigned int alarm_fields(const struct chip *chip)
{
	unsigned int i, rpt = 0;

	for (i = 0; i < 4; i++)
		rpt |= (peek(chip, CHIP_AL_SEC + i) >> 7) << i;
	return rpt == 0x0 ? 4 : rpt == 0x8 ? 3 : rpt == 0xc ? 2 : rpt == 0xe ? 1 : 0;
}

/* Harder: a match also comes about by writing the alarm or the clock. */
static void compare(struct chip *chip, bool tick)
{
	static const __u8 against[] = { CHIP_SEC, CHIP_MIN, CHIP_HOUR, CHIP_DATE };
	unsigned int i, fields;
	bool match = true;

	if (!chip->part->sixteen)
		return;

	fields = alarm_fields(chip);
	for (i = 0; i < fields && match; i++)
		match = (peek(chip, CHIP_AL_SEC + i) & counted[against[i]]) ==
			chip->count[against[i]];
	if (fields == 4 && !peek(chip, CHIP_AL_DATE))
		match = false;

	if (match && (tick || !chip->matching)) {
		chip->alarms++;
		chip->alarm_time = chip->count[CHIP_HOUR] << 16 | chip->count[CHIP_MIN] << 8 |
				   chip->count[CHIP_SEC];
		chip_regs(chip)[CHIP_FLAGS] |= CHIP_AF;
		/* Harder: AFE counts at this moment only, and clearing it releases nothing. */
		if (peek(chip, CHIP_INTERRUPTS) & CHIP_AFE)
			chip->alarm_pin = true;
	}
	chip->matching = match;
}

static void load(struct chip *chip)
{
	latch(chip);
	/*
	 * ST's document 2411, revision 11, section 3.3. Harder: a new chip never starts in any
	 * other way, the 1 that it is shipped with does not count, and a 1 acts only as W falls.
	 */
	if (chip->st && chip->st_was_written)
		chip->awaits_st = false;
	steer_oscillator(chip);
	chip->second_began = chip->oscillates_at > chip->now ? chip->oscillates_at : chip->now;
	chip->loads++;
	compare(chip, false);
}

static void clear_watchdog(struct chip *chip)
{
	chip_regs(chip)[CHIP_WATCHDOG] = 0;
	chip->watchdog_at = CHIP_NEVER;
	chip->watchdog_pin = false;
}

static void clear_ft(struct chip *chip)
{
	chip_regs(chip)[CHIP_DAY] &= ~CHIP_FT;
	chip->ft = false;
}

/*
 * The M48T59's table 13. Harder: W falling in this way loads the counters too. A DS155x's
 * sheet calls W, R and FT undefined at power-up; it keeps them unless told otherwise.
 */
static void clear_control_bits(struct chip *chip, __u8 w_and_r)
{
	bool w = peek(chip, CHIP_CONTROL) & w_and_r & CHIP_W;

	clear_watchdog(chip);
	if (is_ds155x(chip) && !(chip->w_falls_at_power_up && chip->now < chip->selectable_at))
		return;

	chip_regs(chip)[CHIP_CONTROL] &= ~w_and_r;
	clear_ft(chip);
	if (w)
		load(chip);
}

/* On a DS155x, a read or a write of the watchdog register also ends its interrupt. */
static void touch_watchdog(struct chip *chip)
{
	if (is_ds155x(chip) && chip->watchdog_pin) {
		chip->watchdog_pin = false;
		if (chip->wf_goes_with_pin)
			chip_regs(chip)[CHIP_FLAGS] &= ~CHIP_WDF;
	}
	restart_watchdog(chip);
}

static void watchdog_times_out(struct chip *chip)
{
	chip->watchdog_at = CHIP_NEVER;
	chip_regs(chip)[CHIP_FLAGS] |= CHIP_WDF;
	if (peek(chip, CHIP_WATCHDOG) & CHIP_WDS) {
		chip->resets++;
		clear_control_bits(chip, CHIP_W | CHIP_R);
		clear_ft(chip);
		if (!is_ds155x(chip))
			chip_regs(chip)[CHIP_INTERRUPTS] &= ~(CHIP_AFE | CHIP_ABE);
	} else {
		chip->watchdog_pin = true;
	}
}

/* Time */

/* Sixty ticks can be done at once if the seconds are sane and no alarm falls in them. */
static bool minute_is_dull(const struct chip *chip)
{
	__u8 sec = chip->count[CHIP_SEC];

	if (sec != 0x59)
		return false;
	if (!chip->part->sixteen)
		return true;
	if (alarm_fields(chip) < 4)
		return false;
	if (!peek(chip, CHIP_AL_DATE))
		return true;
	/* The coming minute is in the same hour, and on the same date, unless this is the last. */
	if ((peek(chip, CHIP_AL_DATE) & 0x3f) != chip->count[CHIP_DATE])
		return chip->count[CHIP_MIN] != 0x59 || chip->count[CHIP_HOUR] != 0x23;
	return chip->count[CHIP_MIN] != 0x59 &&
	       (peek(chip, CHIP_AL_HOUR) & 0x3f) != chip->count[CHIP_HOUR];
}

bool chip_run(struct chip *chip, __s64 until)
{
	unsigned int alarms = chip->alarms, seconds;
	__s64 tick;

	while (chip->now <= until) {
		tick = chip_next_tick(chip);
		if (chip->watchdog_at <= until && chip->watchdog_at < tick) {
			chip->now = chip->watchdog_at;
			watchdog_times_out(chip);
			return false;
		}
		if (tick > until) {
			/* A crystal that stands still does not make the time up afterwards. */
			if (chip->crystal_dead && chip->second_began < chip->now)
				chip->second_began += until - chip->now;
			else if (chip->crystal_dead && chip->second_began < until)
				chip->second_began = until;
			chip->now = until;
			break;
		}

		seconds = 1;
		if (chip->watchdog_at == CHIP_NEVER && minute_is_dull(chip) &&
		    chip->second_began + length(chip, 60) <= until)
			seconds = 60;
		chip->second_began += length(chip, seconds);
		if (chip->now < chip->second_began)
			chip->now = chip->second_began;
		chip->divider = (chip->divider + seconds) % CALIBRATION_SECONDS;
		if (seconds == 60 || carries(chip, CHIP_SEC, 0, 0x59))
			count_minute(chip);
		update(chip);
		compare(chip, true);
		if (chip->alarms != alarms)
			return false;
	}
	return true;
}

static bool ft_level(const struct chip *chip)
{
	return ((__u32)(chip->now - chip->second_began) / NS_PER_FT_EDGE) & 1;
}

/* Pins */

bool chip_irq(const struct chip *chip)
{
	__u8 enables = peek(chip, CHIP_INTERRUPTS), watchdog = peek(chip, CHIP_WATCHDOG);

	if (!chip->part->sixteen)
		return chip->part->int_pin && !chip->powered;
	if (!chip->powered)
		return chip->alarm_pin && enables & CHIP_ABE;
	if (chip->alarm_pin || chip->watchdog_pin)
		return true;
	return chip->ft && oscillating(chip) && !(enables & CHIP_AFE) &&
	       (!watchdog || watchdog & CHIP_WDS) && ft_level(chip);
}

void chip_power(struct chip *chip, bool on)
{
	__u8 *regs = chip_regs(chip);

	if (chip->powered == on)
		return;
	chip->powered = on;

	if (!on) {
		if (chip->part->ft_falls)
			clear_ft(chip);
		if (chip->part->sixteen)
			clear_control_bits(chip, chip->w_falls_at_power_up ? 0 : CHIP_W | CHIP_R);
		return;
	}

	/*
	 * The parts take from 1 to 200 ms to recover. Neither end is the harder: a short time
	 * hides a dip, and a long one outlasts a CPU that wakes up.
	 */
	chip->selectable_at = chip->now + (chip->slow_to_recover ? 200 : 1) * (CHIP_SECOND / 1000);
	chip->bok = chip->part->bok && chip->battery_low;
	if (chip->part->ble && regs[CHIP_DATE] & 0x80)
		regs[CHIP_DATE] = (regs[CHIP_DATE] & ~0x40) | (chip->battery_low ? 0x40 : 0);
	if (chip->part->sixteen) {
		clear_control_bits(chip, CHIP_W | CHIP_R);
		regs[CHIP_INTERRUPTS] &= ~(CHIP_AFE | CHIP_ABE);
		test_battery(chip);
	}
}

/* Bus */

/* BF is read-only, and follows the battery at all times. So does a DS155x's flag. */
static void show_battery(struct chip *chip)
{
	if (is_ds155x(chip))
		test_battery(chip);
	if (chip->part->bf)
		chip_regs(chip)[CHIP_DAY] = (peek(chip, CHIP_DAY) & ~CHIP_BF) |
					    (chip->battery_low ? 0 : CHIP_BF);
}

static bool selected(struct chip *chip, unsigned int addr)
{
	chip->cycles++;
	if (addr >= chip->part->size) {
		chip_violate(chip, "access outside the window");
		return false;
	}

	/* Harder: it is the cell that toggles, so R and W freeze it at either level. */
	if (chip->ft && !chip->part->ft_pin && oscillating(chip) &&
	    !(peek(chip, CHIP_CONTROL) & (CHIP_R | CHIP_W)))
		chip_regs(chip)[CHIP_SEC] = (peek(chip, CHIP_SEC) & ~1) | ft_level(chip);

	show_battery(chip);

	return chip->powered && chip->now >= chip->selectable_at;
}

static unsigned int cell(const struct chip *chip, unsigned int addr)
{
	return addr < chip_ram_size(chip->part) ? addr & ~chip->dead_lines : addr;
}

__u8 chip_read(struct chip *chip, unsigned int addr)
{
	if (!selected(chip, addr))
		return chip->bus == CHIP_BUS_HOLDS ? chip->last_on_bus :
		       chip->bus == CHIP_BUS_PULLED_UP ? 0xff : 0x00;

	chip->last_on_bus = chip->mem[cell(chip, addr)];
	if (chip->part->sixteen && addr == chip_ram_size(chip->part)) {
		chip->mem[addr] &= CHIP_BL;
		chip->alarm_pin = false;
		if (is_ds155x(chip))
			chip->watchdog_pin = false;
	}
	if (is_ds155x(chip) && addr == chip_ram_size(chip->part) + CHIP_WATCHDOG)
		touch_watchdog(chip);
	return chip->last_on_bus;
}

static __u8 must_be_zero(const struct chip_part *part, unsigned int reg)
{
	if (part->x_bits)
		return 0;

	switch (reg) {
	case CHIP_AL_HOUR: case CHIP_AL_DATE:
		return part->y_bits ? 0 : 0x40;
	case CHIP_INTERRUPTS:
		return part->y_bits ? 0 : 0x5f;
	case CHIP_MIN:
		return 0x80;
	case CHIP_HOUR:
		return part->kick ? 0x40 : 0xc0;
	case CHIP_DAY:
		return part->ceb ? 0x88 : part->bf ? 0x38 : 0xb8;
	case CHIP_DATE:
		return part->ble ? 0x00 : 0xc0;
	case CHIP_MONTH:
		return 0xe0;
	default:
		return 0;
	}
}

static void write_time(struct chip *chip, unsigned int reg, __u8 val)
{
	__u8 free = !chip->part->free_st_ft ? 0 : reg == CHIP_SEC ? CHIP_ST :
		    reg == CHIP_DAY ? CHIP_FT : 0;
	__u8 changed = peek(chip, reg) ^ val;

	if (!(peek(chip, CHIP_CONTROL) & CHIP_W) && (!free || (changed && !(changed & free))))
		chip_violate(chip, "time register written without W");

	if (reg == CHIP_DATE && chip->part->ble)
		val = (val & ~0x40) | (peek(chip, reg) & 0x40);
	chip_regs(chip)[reg] = val;
	show_battery(chip);

	if (reg == CHIP_SEC)
		chip->st_was_written = val & CHIP_ST;
	if (free && reg == CHIP_DAY)
		chip->ft = val & CHIP_FT;
	if (free && reg == CHIP_SEC) {
		chip->st = val & CHIP_ST;
		steer_oscillator(chip);
	}
}

static void write_control(struct chip *chip, __u8 val)
{
	__u8 old = peek(chip, CHIP_CONTROL);

	/* Harder: the century takes a value only in the write that clears W. */
	if (chip->part->y2k && !(old & ~val & CHIP_W))
		val = (val & (CHIP_R | CHIP_W)) | (old & 0x3f);
	if (chip->part->y2k && old & ~val & CHIP_R)
		chip->updatable_at = chip->now + NS_FOR_R_TO_REST;

	chip_regs(chip)[CHIP_CONTROL] = val;
	if (val & ~old & CHIP_W)
		chip->w_began = chip->cycles;
	if (old & ~val & CHIP_W) {
		chip->w_cycles = chip->cycles - chip->w_began + 1;
		load(chip);
	}
}

void chip_write(struct chip *chip, unsigned int addr, __u8 val)
{
	unsigned int reg = addr - (chip->part->size - CHIP_REGS);

	chip->last_on_bus = val;
	if (!selected(chip, addr))
		return;
	if (chip->bok) {
		chip->bok = false;
		return;
	}
	if (addr == chip->stuck_at)
		val = (val & ~chip->stuck_low) | chip->stuck_high;
	if (addr < chip_ram_size(chip->part)) {
		chip->mem[cell(chip, addr)] = val;
		return;
	}

	if (val & must_be_zero(chip->part, reg))
		chip_violate(chip, "must-be-zero bit written as one");

	if (reg == CHIP_FLAGS) {
		chip_violate(chip, "flags register written");
	} else if (reg == CHIP_CONTROL) {
		write_control(chip, val);
	} else if (is_time(chip, reg)) {
		write_time(chip, reg, val);
	} else {
		chip->mem[addr] = val;
		if (reg == CHIP_WATCHDOG)
			touch_watchdog(chip);
		compare(chip, false);
	}
}

void chip_adopt(struct chip *chip)
{
	__u8 *regs = chip_regs(chip);

	latch(chip);
	show_battery(chip);
	chip->awaits_st = false;
	chip->oscillates_at = chip->st ? CHIP_NEVER : chip->now;
	chip->second_began = chip->now;
	chip->watchdog_at = CHIP_NEVER;
	if (!chip->part->sixteen)
		return;

	regs[CHIP_FLAGS] &= CHIP_WDF | CHIP_AF | CHIP_BL;
	chip->alarm_pin = regs[CHIP_FLAGS] & CHIP_AF && regs[CHIP_INTERRUPTS] & CHIP_AFE;
	restart_watchdog(chip);
	chip->watchdog_pin = regs[CHIP_FLAGS] & CHIP_WDF && regs[CHIP_WATCHDOG] &&
			     !(regs[CHIP_WATCHDOG] & CHIP_WDS);
}

void chip_make_new(struct chip *chip)
{
	chip_adopt(chip);
	chip->awaits_st = chip->part->first_start;
	chip->st_was_written = false;
	chip->oscillates_at = CHIP_NEVER;
	restart_watchdog(chip);
}

void chip_init(struct chip *chip, const struct chip_part *part, __u8 *mem)
{
	memset(chip, 0, sizeof(*chip));
	chip->mem = memset(mem, 0, part->size);
	chip->part = part;
	chip->powered = true;
	chip_regs(chip)[CHIP_SEC] = CHIP_ST;
	chip_make_new(chip);
}
