// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command convert: from a dump or a backup, the image to program into a new chip
 */
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "sun.h"

/* As "m48tctl stop" leaves a chip, and with no calibration, alarm or watchdog. */
static struct image empty_chip(const struct m48t_part *part)
{
	struct image image = image_filled(part->size, 0x00);
	unsigned char *regs = image.byte + image.size - MAX_REGISTERS;

	/* The stop bit, and the first day of the month 00 in the year a0 */
	memcpy(regs + SEC, "\x80\x00\x00\x01\x01\x00\xa0", 7);
	if (part->century == M48T_CENTURY_BYTE)
		regs[CENTURY] = 0x20;
	if (part->century == M48T_CENTURY_IN_CTRL)
		regs[CONTROL] = 0x20;
	/* What a good battery reads back as */
	if (part->battery == M48T_BATTERY_IN_DAY)
		regs[DAY] |= 0x80;
	return image;
}

/* A socket shows a chip's top, so the two are lined up there. False if RAM is lost. */
static bool copy_ram(struct dump *old, const struct m48t_part *part, struct image *new)
{
	size_t window = old->window;
	size_t from = window > new->size ? window - new->size : 0;
	size_t to = new->size - (window - from);
	struct image bottom = { old->chip.byte, from < old->chip.size ? from : old->chip.size };
	bool top_fits = image_cut_to_ram(old, part);

	if (from)
		printf("Bytes 0x0000 to 0x%04zx of %s have no place in this %s; they are %s.\n",
		       bottom.size - 1, old->path, part->name,
		       is_blank(&bottom, 0) ? "blank" : "not blank");
	if (to)
		printf("The data goes to 0x%04zx, as a socket of %zu bytes shows the chip's top.\n",
		       to, window);
	memcpy(new->byte + to, old->chip.byte + bottom.size, old->chip.size - bottom.size);
	fflush(stdout);
	return is_blank(&bottom, 0) && top_fits;
}

/* The smaller socket at whose top the old chip has a Sun's IDPROM; 0 if there is no such. */
static size_t socket_of_stray_idprom(const struct dump *old)
{
	struct image start = { old->chip.byte, old->window };

	for (; start.size >= MIN_CHIP_SIZE; start.size /= NEXT_SIZE)
		if (idprom_address(&start) + sizeof(struct idprom) <= old->chip.size &&
		    idprom_is_a_suns(idprom_of(&start)))
			return start.size < old->window ? start.size : 0;
	return 0;
}

/* Add a word to a command, with a backslash before whatever is special to a shell. */
static void advise_word(const char *word)
{
	putc(' ', stderr);
	for (; *word; word++) {
		if (strchr(" \t!\"#$&'()*;<>?[\\]^`{|}~", *word))
			putc('\\', stderr);
		putc(*word, stderr);
	}
}

/* Add the new file's name, and --raw if the user has said that the bytes are no text. */
static void advise_new_file(const struct options *opts)
{
	advise_word(opts->new_file);
	if (opts->raw)
		advise_word("--raw");
}

/* @from is NULL if the right command has no --from. */
static void advise_convert(const struct options *opts, const struct m48t_part *from,
			   const struct m48t_part *part)
{
	fputs("    m48tctl convert", stderr);
	advise_word(opts->file);
	advise_new_file(opts);
	if (from)
		fprintf(stderr, " --from %s", from->name);
	fprintf(stderr, " --part %s\n", part->name);
}

static void advise_idprom(const struct options *opts, const struct idprom *id)
{
	const unsigned char *mac = id->mac;

	fflush(stdout);
	fputs("Follow this with:\n    m48tctl idprom", stderr);
	advise_new_file(opts);
	fprintf(stderr, " --mac %x:%x:%x:%x:%x:%x --hostid %02x%02x%02x%02x\n", mac[0], mac[1],
		mac[2], mac[3], mac[4], mac[5], id->machine, id->serial[0], id->serial[1],
		id->serial[2]);
}

/*
 * The bytes go where the user has said, but a Sun looks for its IDPROM only at a chip's top.
 * Returns that IDPROM if no other convert would put it there; otherwise NULL.
 */
static const struct idprom *warn_of_stray_idprom(const struct dump *old, const struct options *opts,
						 const struct m48t_part *part)
{
	struct image socket = { old->chip.byte, socket_of_stray_idprom(old) };
	const struct m48t_part *from = parts;

	if (!socket.size)
		return NULL;

	warnx("%s has a Sun's IDPROM at 0x%04zx, and the Sun will not find it in this image.",
	      old->path, idprom_address(&socket));
	if (old->file.size > socket.size && !is_blank(&old->file, socket.size)) {
		fprintf(stderr, "There is more after it, so it is not moved. If the chip is\n"
			"only the first %zu bytes, cut a copy of the file to that size.\n",
			socket.size);
		return idprom_of(&socket);
	}

	/* A dump or a backup shows its socket by its size. Any other file needs a part named. */
	while (from->size != socket.size)
		from++;
	fprintf(stderr, "The file is from a socket of %zu bytes, so the right command is:\n",
		socket.size);
	advise_convert(opts, window_of_image(old->file.size) ? NULL : from, part);
	return NULL;
}

/* Copy the old file's data to @new. Returns an IDPROM that a Sun will not find there, or NULL. */
static const struct idprom *take_data(const struct options *opts, const struct m48t_part *part,
				      struct image *new)
{
	struct dump old = opts->from ?
		dump_load(opts->file, opts->raw, FROM_THE_PART, part_as_typed(opts->from), 0) :
		dump_load(opts->file, opts->raw, FOR_THE_PART, part, 0);
	bool is_idprom = is_bare_idprom(old.chip.size) && idprom_is_a_suns(idprom_of(&old.chip));
	const struct idprom *stray;

	if (old.failed_read && !opts->force)
		errx(1, "%s: %s", old.path, old.failed_read);
	dump_warn_of_bad_read(&old);
	if (old.blank_from && old.blank_from == old.smaller_sun.size) {
		printf("The rest is blank, so only the first %zu bytes count.\n", old.blank_from);
		old.chip = old.smaller_sun;
		old.window = old.chip.size;
	} else if (old.blank_from && old.chip.size == old.window) {
		/* No chip has a clock that is all 00 or all ff, but an image made by hand may. */
		warnx("%s is blank from 0x%04zx on, even its clock. If that is padding, this\n"
		      "image is wrong: name the old part with --from", old.path, old.blank_from);
	}

	if (is_idprom && opts->from) {
		warnx("%s is an IDPROM, which goes to its place only without --from:", old.path);
		advise_convert(opts, NULL, part);
	}
	stray = warn_of_stray_idprom(&old, opts, part);

	if (is_idprom && !opts->from)
		*idprom_of(new) = *idprom_of(&old.chip);
	else if (!old.window || !old.chip.size)
		dump_wrong_size(&old, "which is no chip's dump, backup or Sun's IDPROM;\n%s",
				"if it is the start of a chip, name that part with --from");
	else if (!copy_ram(&old, part, new) && !opts->force)
		errx(1, "nothing was written; --force converts the rest without them");
	return stray;
}

int convert(const struct options *opts)
{
	const struct m48t_part *part = part_as_typed(opts->part);
	struct image new = empty_chip(part);
	const struct idprom *stray = NULL;

	/* Any other empty file is more likely a copy that has failed. */
	if (strcmp(opts->file, "/dev/null"))
		stray = take_data(opts, part, &new);

	if (idprom_is_recognisable(idprom_of(&new)))
		idprom_show(&new);
	puts("The image has a stopped clock, no date and no calibration.");

	if (opts->dry_run) {
		puts("Dry run: nothing was written.");
		return 0;
	}

	file_save(opts->new_file, &new, stdout);
	if (stray)
		advise_idprom(opts, stray);
	return 0;
}
