// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's address decoder, and real time for the chips behind it
 */
#include <stdio.h>
#include <time.h>

#include "board.h"

void board_catch_up(struct board *board)
{
	unsigned int i, resets = board->chip[0].resets;
	struct timespec ts;

	clock_gettime(CLOCK_MONOTONIC, &ts);
	for (i = 0; i < BOARD_SOCKETS; i++)
		while (!chip_run(&board->chip[i],
				 ts.tv_sec * CHIP_SECOND + ts.tv_nsec + board->skipped))
			;
	if (board->chip[0].resets != resets && !board->rst_unwired)
		board->reset = true;
}

void board_power_cycle(struct board *board, __s64 ns)
{
	unsigned int i;

	for (i = 0; i < BOARD_SOCKETS; i++)
		chip_power(&board->chip[i], false);
	board->skipped += ns;
	board_catch_up(board);
	board->irq_while_off = chip_irq(&board->chip[0]);
	for (i = 0; i < BOARD_SOCKETS; i++)
		chip_power(&board->chip[i], true);
}

static void plug(struct board *board, struct chip *chip, unsigned int index)
{
	unsigned int violations = chip->violations;
	const char *violation = chip->violation;

	chip_init(chip, &chip_parts[index], chip->mem);
	chip->violations = violations;
	chip->violation = violation;
	board_catch_up(board);
}

static void poke(struct chip *chip, struct pokes *pokes, unsigned int addr, __u8 val)
{
	chip->mem[addr] = val;
	if (addr >= chip_ram_size(chip->part) && addr < chip->part->size) {
		pokes->is_poked[addr % CHIP_REGS] = true;
		pokes->val[addr % CHIP_REGS] = val;
	}
}

/* A tick since the pokes has overwritten the time registers, so they are poked again. */
static void adopt(struct chip *chip, struct pokes *pokes)
{
	unsigned int reg;

	for (reg = 0; reg < CHIP_REGS; reg++)
		if (pokes->is_poked[reg])
			chip_regs(chip)[reg] = pokes->val[reg];
	*pokes = (struct pokes){ };
	chip_adopt(chip);
}

static void set_control(struct board *board, unsigned int socket, unsigned int control, __u32 val)
{
	struct chip *chip = &board->chip[socket];

	switch (control) {
	case CTL_PLUG:
		plug(board, chip, val);
		board->pokes[socket] = (struct pokes){ };
		board->shift[socket] = 0;
		board->tied_high[socket] = 0;
		break;
	case CTL_TIED_HIGH:
		board->tied_high[socket] = val;
		break;
	case CTL_SHIFT:
		board->shift[socket] = val & 3;
		break;
	case CTL_ADOPT:
		adopt(chip, &board->pokes[socket]);
		break;
	case CTL_BATTERY_LOW:
		chip->battery_low = val;
		break;
	case CTL_CRYSTAL_PPB:
		chip->crystal_ppb = val;
		break;
	case CTL_CRYSTAL_DEAD:
		chip->crystal_dead = val;
		break;
	case CTL_START_UP_MS:
		chip->start_up = val * (CHIP_SECOND / 1000);
		break;
	case CTL_STUCK:
		chip->stuck_at = val >> 16;
		chip->stuck_high = val >> 8;
		chip->stuck_low = val;
		break;
	case CTL_DEAD_LINES:
		chip->dead_lines = val;
		break;
	case CTL_LOST_SECOND:
		chip->lost_second = val;
		break;
	case CTL_IRQ_WIRED:
		board->irq_unwired = !val;
		break;
	case CTL_SUPPLY:
		chip_power(chip, val);
		break;
	case CTL_VIOLATIONS:
		chip->violations = 0;
		break;
	case CTL_RST_WIRED:
		board->rst_unwired = !val;
		break;
	case CTL_POWER_CYCLE:
		board->off_seconds = val;
		break;
	case CTL_FIRMWARE_SECONDS:
		board->firmware_seconds = val;
		break;
	case CTL_EXIT:
		board->exit = true;
		board->status = val;
		break;
	default:
		chip_violate(chip, "no such control to write");
	}
}

static __u32 get_control(struct board *board, struct chip *chip, unsigned int control)
{
	switch (control) {
	case CTL_CYCLES:
		return chip->cycles;
	case CTL_W_CYCLES:
		return chip->w_cycles;
	case CTL_LOADS:
		return chip->loads;
	case CTL_ALARMS:
		return chip->alarms;
	case CTL_ALARM_TIME:
		return chip->alarm_time;
	case CTL_VIOLATIONS:
		return chip->violations;
	case CTL_BOOT:
		return board->boot;
	case CTL_CAUSE:
		return board->cause;
	case CTL_IRQ_WHILE_OFF:
		return board->irq_while_off;
	default:
		chip_violate(chip, "no such control to read");
		return 0;
	}
}

static __u8 access_chip(struct chip *chip, unsigned int addr, bool write, __u8 val)
{
	if (!write)
		return chip_read(chip, addr);
	chip_write(chip, addr, val);
	return 0;
}

static __u8 access_window(struct board *board, unsigned int offset, bool write, __u8 val)
{
	/* A chip of 512 KiB in the first socket hides the second. */
	unsigned int socket = offset < board->chip[0].part->size ? 0 : offset / BOARD_SOCKET_SIZE;
	unsigned int lane = (1U << board->shift[socket]) - 1;
	unsigned int addr = offset - socket * BOARD_SOCKET_SIZE;
	struct chip *chip = &board->chip[socket];

	if ((addr & lane) != lane)
		chip_violate(chip, "access on another lane");
	addr = addr >> board->shift[socket] | board->tied_high[socket];
	return access_chip(chip, addr, write, val);
}

static __u8 access_latches(struct board *board, unsigned int offset, bool write, __u8 val)
{
	struct chip *chip = &board->chip[0];

	if (offset == BOARD_LATCH_DATA)
		return access_chip(chip, board->latch_high << 8 | board->latch_low, write, val);

	if (write && offset == BOARD_LATCH_LOW)
		board->latch_low = val;
	else if (write && offset == BOARD_LATCH_HIGH)
		board->latch_high = val;
	else
		chip_violate(chip, "a read of a latch, or an access beside one");
	/* The latches are on the chip's data bus. */
	chip->last_on_bus = val;
	return 0;
}

static __u32 access_backdoor(struct board *board, unsigned int offset, bool write, __u32 val)
{
	unsigned int socket = offset / BOARD_BACKDOOR_SIZE, addr = offset % BOARD_BACKDOOR_SIZE;
	struct chip *chip = &board->chip[socket];

	if (addr < BOARD_CONTROLS) {
		if (!write)
			return chip->mem[addr];
		poke(chip, &board->pokes[socket], addr, val);
	} else {
		if (!write)
			return get_control(board, chip, (addr - BOARD_CONTROLS) / 4);
		set_control(board, socket, (addr - BOARD_CONTROLS) / 4, val);
	}
	return 0;
}

__u64 board_access(struct board *board, unsigned int offset, unsigned int width, bool write,
		   __u64 val)
{
	board_catch_up(board);

	if (offset >= BOARD_BACKDOOR)
		return access_backdoor(board, offset - BOARD_BACKDOOR, write, val);

	if (width != 1)
		chip_violate(&board->chip[0], "access wider than a byte");
	if (offset < BOARD_SOCKETS * BOARD_SOCKET_SIZE)
		return access_window(board, offset, write, val);
	return access_latches(board, offset, write, val);
}
