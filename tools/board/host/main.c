// SPDX-License-Identifier: GPL-2.0-only
/*
 * board PART IMAGE QEMU ARG...: the chip model on a QEMU machine's bus.
 * With an empty IMAGE, the chip is new and is not kept.
 * The model outlives each QEMU, which is started afresh after a reset.
 */
#include <err.h>
#include <stdio.h>

#include "board.h"

#define MAX_BOOTS	30

sig_atomic_t board_interrupted;

static void interrupt(int signal)
{
	board_interrupted = signal;
}

int main(int argc, char **argv)
{
	static struct board board;
	const struct chip_part *part;
	unsigned int i;
	bool ok;

	if (argc < 4)
		errx(2, "usage: board PART IMAGE QEMU ARG...");
	part = chip_find(argv[1]);
	if (!part)
		errx(2, "no part named '%s'", argv[1]);

	signal(SIGPIPE, SIG_IGN);
	signal(SIGHUP, interrupt);
	signal(SIGINT, interrupt);
	signal(SIGTERM, interrupt);

	for (i = 0; i < BOARD_SOCKETS; i++)
		chip_init(&board.chip[i], part, board.mem[i]);
	board_catch_up(&board);
	if (*argv[2])
		image_load(&board, argv[2]);

	do {
		board.boot++;
		ok = qemu_boot(&board, argv + 3);

		/* A watchdog that is still running can reset the board in its firmware. */
		board.skipped += board.firmware_seconds * CHIP_SECOND;
		board_catch_up(&board);

		board.cause = board.off_seconds ? CAUSE_POWER : board.reset ? CAUSE_RST : CAUSE_CPU;
		if (board.off_seconds)
			board_power_cycle(&board, board.off_seconds * CHIP_SECOND);
		board.off_seconds = 0;
		board.reset = false;
		if (board.boot == MAX_BOOTS)
			errx(1, "the guest keeps rebooting");
	} while (ok && !board.exit);

	chip_power(&board.chip[0], false);
	if (*argv[2])
		image_save(&board, argv[2]);

	for (i = 0; i < BOARD_SOCKETS; i++)
		if (board.chip[i].violations)
			errx(1, "%u protocol violations, last: %s", board.chip[i].violations,
			     board.chip[i].violation);
	if (!ok)
		errx(1, "%s", board_interrupted ? "interrupted" : "QEMU failed");
	return board.status;
}
