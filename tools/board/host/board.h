/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARD_H
#define BOARD_H

#include <signal.h>

#include "../../../kunit/model/chip.h"
#include "../backdoor.h"

/* What the back door has written to a chip's registers, and the chip has yet to adopt */
struct pokes {
	bool is_poked[CHIP_REGS];
	__u8 val[CHIP_REGS];
};

struct board {
	struct chip chip[BOARD_SOCKETS];
	__u8 mem[BOARD_SOCKETS][CHIP_MAX_SIZE];
	struct pokes pokes[BOARD_SOCKETS];
	unsigned int shift[BOARD_SOCKETS], tied_high[BOARD_SOCKETS];
	__u8 latch_low, latch_high;
	unsigned int boot;
	enum board_cause cause;
	bool rst_unwired, irq_unwired;
	bool irq_while_off;
	/* Requests that end the present boot */
	bool reset, exit;
	unsigned int status, off_seconds, firmware_seconds;
	/* Simulated time less real time */
	__s64 skipped;
};

/* main.c */
extern sig_atomic_t board_interrupted;

/* sockets.c */
void board_catch_up(struct board *board);
void board_power_cycle(struct board *board, __s64 ns);
__u64 board_access(struct board *board, unsigned int offset, unsigned int width, bool write,
		   __u64 val);

/* image.c */
void image_load(struct board *board, const char *path);
void image_save(struct board *board, const char *path);

/* qemu.c: returns when QEMU has gone; false if the run cannot go on. */
bool qemu_boot(struct board *board, char **argv);

#endif
