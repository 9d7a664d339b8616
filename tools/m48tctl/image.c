// SPDX-License-Identifier: GPL-2.0-only
/*
 * Backup images: the NVRAM's bytes from address 0, and nothing else
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sun.h"

static noreturn void wrong_size(const struct device *dev, const struct dump *dump)
{
	size_t whole = dev->window, size;
	char backups[32] = "";
	int len = 0;

	/* No part of 2 KiB has 16 registers. */
	for (size = whole - MAX_REGISTERS; size < whole; size += 8)
		if (whole > 2048 || size >= dev->nvram_size)
			len += sprintf(backups + len, "%s%zu", len ? " or " : "", size);
	dump_wrong_size(dump, "but this %s takes %s (a backup) or %zu (a whole chip)",
			dev->part->name, backups, whole);
}

/*
 * Cut a dump or a backup off where @part has its registers, and say what does not match.
 * Returns false if that loses bytes of the old chip's RAM that are not blank.
 */
bool image_cut_to_ram(struct dump *dump, const struct m48t_part *part)
{
	struct image *chip = &dump->chip;
	size_t window = dump->window;
	size_t ram = window - part->registers;
	/* The last 8 bytes of a whole chip are its clock, and the 8 before may be its alarm. */
	bool may_be_alarm = chip->size == window && window > MIN_CHIP_SIZE, blank;

	if (chip->size == window)
		chip->size -= 8;
	if (chip->size < ram && dump->ends_at_registers)
		printf("Bytes 0x%04zx to 0x%04zx were the old part's registers, not RAM.\n",
		       chip->size, ram - 1);
	else if (chip->size < ram)
		printf("%s ends early for this %s, and lacks bytes 0x%04zx to 0x%04zx.\n",
		       dump->path, part->name, chip->size, ram - 1);
	else if (chip->size == ram && may_be_alarm && !is_blank(chip, ram - 8))
		printf("Bytes 0x%04zx to 0x%04zx of %s are taken for RAM. If the old chip had an\n"
		       "alarm, they were its registers, with the low-battery flag; to leave them\n"
		       "out, use 'convert --from'.\n", ram - 8, ram - 1, dump->path);
	if (chip->size <= ram)
		return true;

	blank = is_blank(chip, ram);
	if (!may_be_alarm || !blank)
		printf("Bytes 0x%04zx to 0x%04zx of %s have no place in this %s; they are %s.\n",
		       ram, chip->size - 1, dump->path, part->name, blank ? "blank" :
		       !may_be_alarm ? "not blank" :
		       "not copied.\nUnless the old chip had an alarm, that loses data");
	chip->size = ram;
	return blank || may_be_alarm;
}

/* Load a backup of any part with this one's window, or a dump. Returns as the above does. */
static bool load_to_fit(const struct device *dev, const struct options *opts, struct dump *dump)
{
	size_t hidden = dev->part->size - dev->window;
	bool fits;

	nvram_size(dev);
	*dump = dump_load(opts->file, opts->raw, FOR_THE_PART, dev->part, dev->window);
	if (hidden && dump->window == dev->part->size) {
		printf("The socket shows only the chip's top, so %s is used from 0x%04zx on.\n",
		       dump->path, hidden);
		dump->chip.byte += hidden;
		dump->chip.size -= hidden;
		dump->window = dev->window;
	}
	if (dump->window != dev->window)
		wrong_size(dev, dump);

	fits = image_cut_to_ram(dump, dev->part);
	fflush(stdout);
	return fits;
}

/*
 * A battery that has let the clock stop or garble may have done the same to the NVRAM. The
 * backup before this one may date from after that too, so none is named.
 */
static void warn_of_damage(const struct device *dev)
{
	struct health health = health_of(dev);
	const char *sign = health.battery_low ? "the battery is low" :
			   health.time_invalid ? "the time is invalid" :
			   health.times_lost ? "the time was lost since the driver was bound" :
			   NULL;

	if (sign)
		warnx("/dev/%s: %s, so the contents of this backup may be damaged; %s", dev->name,
		      sign, "use a backup from before the loss, or before the first warning");
}

int image_backup(const struct device *dev, const struct options *opts)
{
	bool to_output = !strcmp(opts->file, "-");
	struct image image;

	if (to_output && isatty(STDOUT_FILENO))
		errx(1, "a terminal would garble the backup; redirect it, and give ssh no -t");

	image = nvram_read_twice(dev);
	if (!to_output)
		file_save(opts->file, &image, stdout);
	else if (write_all(STDOUT_FILENO, image.byte, image.size, NULL))
		fprintf(stderr, "Wrote %zu bytes to standard output.\n", image.size);
	else
		err(1, "standard output");

	fflush(stdout);
	warn_of_damage(dev);
	return 0;
}

/* The dump of a dead chip is the likeliest file to be restored, and may be rubbish. */
static void guard_what_the_chip_holds(const struct device *dev, const struct dump *dump)
{
	struct image now = nvram_read(dev);
	const struct idprom *old = idprom_of(&now), *new = idprom_of(&dump->chip);
	size_t at, changes = 0;

	if (dump->failed_read)
		warn_of_harm("%s: %s", dump->path, dump->failed_read);
	else
		dump_warn_of_bad_read(dump);
	if (memcmp(old, new, sizeof(*old)))
		idprom_before_replacing(old, idprom_is_valid(new) ? "the file's other one" :
								    "the file's invalid one");

	for (at = 0; at < dump->chip.size; at++)
		changes += now.byte[at] != dump->chip.byte[at];
	if (changes && !is_blank(&now, 0))
		warn_of_harm("this changes %zu bytes of the NVRAM, which is not blank; %s", changes,
			     "'m48tctl backup' would save it");
}

int image_restore(const struct device *dev, const struct options *opts)
{
	struct dump dump;
	int fd;

	if (!load_to_fit(dev, opts, &dump) && !opts->force)
		errx(1, "nothing was written; --force restores the rest without them");
	nvram_need_writable(dev);
	/* A dry run is open to any user, who cannot read the NVRAM. */
	if (!opts->dry_run || !geteuid())
		guard_what_the_chip_holds(dev, &dump);
	if (opts->dry_run) {
		printf("Dry run: %s would fit; nothing was changed.\n", opts->file);
		return 0;
	}
	ask_to_go_on(opts);

	fd = nvram_open(dev, O_WRONLY);
	hold_signals(NULL);
	if (!write_all(fd, dump.chip.byte, dump.chip.size, "Writing the NVRAM"))
		fail("the NVRAM may be only partly restored", errno);
	close(fd);

	nvram_compare(dev, &dump.chip, "what was written");
	printf("Restored %zu bytes from %s and read them back.\n", dump.chip.size, opts->file);
	return 0;
}

int image_verify(const struct device *dev, const struct options *opts)
{
	struct dump dump;

	load_to_fit(dev, opts, &dump);
	nvram_compare(dev, &dump.chip, opts->file);
	printf("All %zu bytes match %s.\n", dump.chip.size, opts->file);
	return 0;
}
