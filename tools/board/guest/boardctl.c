// SPDX-License-Identifier: GPL-2.0-only
/*
 * boardctl: the board's back door, for scripts and for "make shell"
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../../../kunit/model/chip.h"
#include "boardctl.h"

static const char usage[] =
	"Usage: boardctl [-1] COMMAND\n"
	"Act on the simulated chip behind the driver's back. -1 picks the second socket.\n"
	"\n"
	"  set battery-low 1        the battery runs low; most parts tell after a power cycle\n"
	"  set power-cycle SECONDS  switch the board off for so long, and boot again\n"
	"  set supply 0             cut the chip's supply alone, until 'set supply 1'\n"
	"  set crystal-dead 1       stall the crystal\n"
	"  set crystal-ppb N        make it N parts per billion fast\n"
	"  peek ADDRESS [COUNT]     show the chip's bytes\n"
	"  poke ADDRESS BYTE...     change them, in hex, as a flat battery would\n"
	"  set adopt 1              have the clock go on from what was poked\n"
	"  get cycles               count the accesses to the chip\n"
	"  plug PART                swap in a new chip\n"
	"  describe PART            its size, that of its RAM, and what its interrupt is for\n"
	"  list parts|large         the parts up to 32 KiB, or the larger ones\n"
	"\n"
	"tools/board/backdoor.h has the other controls for get and set.\n";

static const char * const controls[] = {
	[CTL_PLUG] = "plug",
	[CTL_SHIFT] = "shift",
	[CTL_ADOPT] = "adopt",
	[CTL_BATTERY_LOW] = "battery-low",
	[CTL_CRYSTAL_PPB] = "crystal-ppb",
	[CTL_SUPPLY] = "supply",
	[CTL_CYCLES] = "cycles",
	[CTL_W_CYCLES] = "w-cycles",
	[CTL_ALARMS] = "alarms",
	[CTL_ALARM_TIME] = "alarm-time",
	[CTL_VIOLATIONS] = "violations",
	[CTL_RST_WIRED] = "rst-wired",
	[CTL_POWER_CYCLE] = "power-cycle",
	[CTL_EXIT] = "exit",
	[CTL_BOOT] = "boot",
	[CTL_CAUSE] = "cause",
	[CTL_IRQ_WHILE_OFF] = "irq-while-off",
	[CTL_CRYSTAL_DEAD] = "crystal-dead",
	[CTL_STUCK] = "stuck",
	[CTL_DEAD_LINES] = "dead-lines",
	[CTL_LOST_SECOND] = "lost-second",
	[CTL_IRQ_WIRED] = "irq-wired",
	[CTL_LOADS] = "loads",
	[CTL_TIED_HIGH] = "tied-high",
	[CTL_FIRMWARE_SECONDS] = "firmware-seconds",
	[CTL_START_UP_MS] = "start-up-ms",
};

static __u32 *lookup(__u8 *door, const char *name)
{
	unsigned int i;

	for (i = 0; i < sizeof(controls) / sizeof(*controls); i++)
		if (!strcmp(name, controls[i]))
			return backdoor_control(door, i);
	errx(2, "no control named '%s'", name);
}

static void list_parts(bool large)
{
	unsigned int i;

	for (i = 0; chip_parts[i].name; i++)
		if (chip_is_large(&chip_parts[i]) == large)
			puts(chip_parts[i].name);
	for (i = 0; chip_variants[i][0] && !large; i++)
		puts(chip_variants[i][0]);
}

/* Its size, that of its RAM, and what its interrupt pin is for. */
static void describe(const struct chip_part *part)
{
	printf("%u %u %s\n", part->size, chip_ram_size(part),
	       part->sixteen ? "alarm" : part->int_pin ? "power-fail" : "none");
}

int main(int argc, char **argv)
{
	int second = argc > 1 && !strcmp(argv[1], "-1");
	__u8 *door = backdoor_map(second);
	long i, addr, count;

	argc -= second;
	argv += second;
	if (argc < 3) {
		fputs(usage, stderr);
		return 2;
	}
	addr = strtol(argv[2], NULL, 0);

	if (!strcmp(argv[1], "get")) {
		printf("%u\n", backdoor_load(lookup(door, argv[2])));
	} else if (!strcmp(argv[1], "set") && argc == 4) {
		backdoor_store(lookup(door, argv[2]), strtol(argv[3], NULL, 0));
		/* The board takes a moment to stop QEMU, and the script must not run on. */
		if (!strcmp(argv[2], "exit") || !strcmp(argv[2], "power-cycle"))
			pause();
	} else if (!strcmp(argv[1], "plug") && chip_find(argv[2])) {
		backdoor_store(lookup(door, "plug"), chip_find(argv[2]) - chip_parts);
	} else if (!strcmp(argv[1], "describe") && chip_find(argv[2])) {
		describe(chip_find(argv[2]));
	} else if (!strcmp(argv[1], "list")) {
		list_parts(!strcmp(argv[2], "large"));
	} else if (!strcmp(argv[1], "peek")) {
		count = argc > 3 ? strtol(argv[3], NULL, 0) : 1;
		for (i = 0; i < count; i++)
			printf("%02x%c", backdoor_load(door + addr + i),
			       i + 1 < count ? ' ' : '\n');
	} else if (!strcmp(argv[1], "poke")) {
		for (i = 3; i < argc; i++)
			backdoor_store(door + addr + i - 3, strtol(argv[i], NULL, 16));
	} else {
		errx(2, "cannot %s %s; 'boardctl' alone shows its usage", argv[1], argv[2]);
	}
	return 0;
}
