// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command idprom: showing and writing a Sun's identity, in the chip, in a file, or as
 * lines to type at the firmware's prompt
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sun.h"

#define MAX_SERIAL	0xffffff
#define ULTRA		0x80
#define BLADE		0x83

static bool parse_exactly(const char *text, unsigned char *bytes, size_t count)
{
	const char *rest = parse_bytes(text, bytes, count);

	return rest && !*rest;
}

static void parse_mac(const char *text, struct idprom *id)
{
	/* Some chips' labels have only the end of the address. */
	if (parse_exactly(text, id->mac, 3))
		errx(EXIT_USAGE, "if '%s' is from a label, give --mac 8:0:20:%02x:%02x:%02x",
		     text, id->mac[0], id->mac[1], id->mac[2]);
	if (!parse_exactly(text, id->mac, sizeof(id->mac)))
		errx(EXIT_USAGE, "cannot use '%s': write a MAC address like 8:0:20:1:2:3", text);
	if (mac_problem(id))
		errx(EXIT_USAGE, "cannot use '%s': %s", text, mac_problem(id));
}

/* The text as a decimal number; 0 if it is not one. */
static unsigned long as_decimal(const char *text)
{
	char *end;
	unsigned long number = strtoul(text, &end, 10);

	return *end ? 0 : number;
}

/*
 * The firmware's banner shows the host ID in decimal, as "Serial #": its last three bytes,
 * or on a Blade all but its top bit.
 */
static void hint_at_the_serial(const char *text, unsigned long serial)
{
	if (serial && serial <= MAX_SERIAL)
		warnx("if %s is the banner's Serial #, the host ID is the machine type and %06lx",
		      text, serial);
	else if (serial >> 24 == (BLADE & 0x7f))
		warnx("if %s is a Blade's Serial #, the host ID is %02x%06lx", text, BLADE,
		      serial & MAX_SERIAL);
}

/* Most Suns' serial numbers end as their MAC addresses do, and no host ID does so by chance. */
static bool is_the_serial(unsigned long serial, const struct idprom *id)
{
	unsigned long end_of_mac = id->mac[3] << 16 | id->mac[4] << 8 | id->mac[5];

	return end_of_mac && (serial & MAX_SERIAL) == end_of_mac;
}

static void parse_hostid(const struct options *opts, struct idprom *id)
{
	const char *text = opts->hostid;
	unsigned long serial = as_decimal(text);
	bool is_serial = is_the_serial(serial, id);
	unsigned char bytes[4];

	if (!parse_exactly(text, bytes, sizeof(bytes))) {
		hint_at_the_serial(text, serial);
		errx(EXIT_USAGE, "cannot use '%s': a host ID is 8 hex digits, like 80010203;\n%s",
		     text, "the six on a chip's label need the machine type before them");
	}
	id->machine = bytes[0];
	memcpy(id->serial, bytes + 1, sizeof(id->serial));

	/* A Blade's Serial # can pass for the host ID of a SPARCstation, which has 08:00:20. */
	if (!machine_find(id->machine) || id->mac[0] != 0x08 || is_serial)
		hint_at_the_serial(text, serial);
	if (is_serial && !opts->force)
		errx(1, "read as decimal, %s ends in the MAC address's last three bytes, so it\n"
		     "is the banner's Serial #. Give the host ID instead, or --force", text);
	if (!machine_find(id->machine))
		warn_of_harm("the host ID starts with %02x, an unknown machine type, so a Sun may\n"
			     "not boot. The manual's replacing.rst lists the types", id->machine);
}

/* For an owner who knows only the MAC address, which is in @id */
static void hint_at_the_hostid(const struct idprom *old, const struct idprom *id)
{
	const struct machine *shown = machine_find(old->machine);
	unsigned char type = ULTRA;

	warnx("for a lost host ID, use the machine type and the MAC address's last three bytes.");
	if (shown && idprom_is_recognisable(old)) {
		type = shown->type;
		fprintf(stderr, "The old bytes show the type %02x (%s). By that type", type,
			shown->name);
	} else if (!memcmp(id->mac, BLADE_MAC, 3)) {
		type = BLADE;
		fputs("On a Blade or Netra", stderr);
	} else {
		fputs("On most Ultras", stderr);
	}
	fprintf(stderr, ", it is --hostid %02x%02x%02x%02x\n", type, id->mac[3], id->mac[4],
		id->mac[5]);
}

/* What is not given is kept from a valid IDPROM. Of an invalid one, the date is rubbish. */
static struct idprom rebuild(const struct idprom *old, const struct options *opts)
{
	struct idprom id = idprom_is_valid(old) ? *old : (struct idprom){ .format = IDPROM_FORMAT };

	if (opts->mac)
		parse_mac(opts->mac, &id);
	if (opts->hostid)
		parse_hostid(opts, &id);
	if (!idprom_is_valid(old) && opts->mac && !opts->hostid)
		hint_at_the_hostid(old, &id);
	if (!idprom_is_valid(old) && (!opts->mac || !opts->hostid))
		errx(EXIT_USAGE, "there is no valid IDPROM to start from; give --mac and --hostid");
	id.checksum = idprom_checksum(&id);
	return id;
}

/* At the ok prompt, "VALUE INDEX mkp" writes one byte. */
static int print_mkp(const struct idprom *old, const struct options *opts)
{
	struct idprom id = rebuild(old, opts);
	const unsigned char *byte = (const unsigned char *)&id;
	const struct machine *machine = machine_find(id.machine);
	size_t i;

	ask_to_go_on(opts);
	if (machine)
		fprintf(stderr, "Machine type %02x is: %s.\n", machine->type, machine->name);
	if (machine && machine->about_mkp) {
		fprintf(stderr, "%s\n", machine->about_mkp);
		idprom_show_bytes(stderr, "The bytes:", &id);
	}
	/* A bare "cd" would be taken for the firmware's command of that name. */
	for (i = 0; i < sizeof(id); i++)
		printf("%s%x %zx mkp\n", byte[i] == 0xcd ? "0" : "", byte[i], i);
	return 0;
}

static void write_to_chip(const struct device *dev, const struct image *nvram)
{
	int fd = nvram_open(dev, O_WRONLY);

	if (pwrite(fd, idprom_of(nvram), sizeof(struct idprom), idprom_address(nvram)) < 0)
		fail("the IDPROM may be only partly written", errno);
	close(fd);
	nvram_compare(dev, nvram, "what was written");
}

/* Into every copy of the chip, and in the format that the file had. */
static void write_to_file(struct dump *dump, bool keep_old)
{
	size_t at = dump->chip.byte - dump->file.byte + idprom_address(&dump->chip);
	struct image contents = dump->file;
	FILE *out;

	while ((at += dump->copies_every) < dump->file.size)
		memcpy(dump->file.byte + at, idprom_of(&dump->chip), sizeof(struct idprom));

	if (dump->text.format != RAW) {
		out = open_memstream((char **)&contents.byte, &contents.size);
		if (out)
			records_write(dump, out);
		if (!out || fclose(out))
			err(1, "%s", dump->path);
	}
	file_replace(dump->path, &contents, OWNER_AS_BEFORE, keep_old, stdout);
}

/* Whether the Sun will find @id in this file. One of 32 KiB or more is for a larger chip. */
static void check_the_file(const struct dump *dump, const struct idprom *id,
			   const struct options *opts)
{
	const struct machine *machine = machine_find(id->machine);
	size_t size = dump->window, smaller = dump->smaller_sun.size;
	bool is_padded = !opts->part && smaller && smaller == dump->blank_from;

	if (dump->text.format == IDPROM_TEXT)
		errx(1, "%s is text from a screen, and is left alone; --mkp prints the new IDPROM",
		     dump->path);
	if (is_padded && size == 8192 && !opts->force)
		errx(1, "nothing was written; give --part to say which chip %s is of", dump->path);
	if (is_padded)
		warn_of_harm("without --part, the new IDPROM goes to the top of %s", dump->path);

	if (machine && size && size <= 8192 && size != machine->socket)
		warn_of_harm("machine type %02x has a chip of %zu bytes, but %s is of one of %zu;\n"
			     "on its own kind of chip, the Sun will not find this IDPROM",
			     id->machine, machine->socket, dump->path, size);
}

/* In the chip if there is one, whose NVRAM is then dump->chip; otherwise in the file. */
static int show_or_write(const struct device *dev, struct dump *dump, const struct options *opts)
{
	struct idprom old = *idprom_of(&dump->chip), id;
	bool was_blank = is_blank(&(struct image){ (unsigned char *)&old, sizeof(old) }, 0);

	if (opts->mkp)
		return print_mkp(&old, opts);
	if (!opts->mac && !opts->hostid) {
		idprom_show(&dump->chip);
		return !idprom_is_valid(&old);
	}

	id = rebuild(&old, opts);
	if (!dev)
		check_the_file(dump, &id, opts);
	if (!memcmp(&id, &old, sizeof(id))) {
		idprom_show(&dump->chip);
		puts("It holds that already; nothing was changed.");
		return 0;
	}
	if (idprom_is_valid(&old) && !opts->force) {
		idprom_show(&dump->chip);
		fflush(stdout);
		errx(1, "this IDPROM is valid; give --force to replace it");
	}

	if (dev)
		nvram_need_writable(dev);
	idprom_before_replacing(&old, "a new one");
	if (!was_blank)
		idprom_show_bytes(stdout, "Old bytes:", &old);
	if (!was_blank && !idprom_is_recognisable(&old))
		warn_of_harm("this overwrites 16 bytes that are neither blank nor an IDPROM");
	ask_to_go_on(opts);

	*idprom_of(&dump->chip) = id;
	if (!opts->dry_run && dev)
		write_to_chip(dev, &dump->chip);
	else if (!opts->dry_run)
		write_to_file(dump, !was_blank || dump->text.format != RAW);

	idprom_show(&dump->chip);
	puts(opts->dry_run ? "Dry run: nothing was changed." : "Written and read back.");
	return 0;
}

int idprom_in_chip(const struct device *dev, const struct options *opts)
{
	return show_or_write(dev, &(struct dump){ .chip = nvram_read(dev) }, opts);
}

int idprom_without_chip(const struct options *opts)
{
	const struct m48t_part *part = opts->part ? part_as_typed(opts->part) : NULL;
	struct dump dump;
	size_t at;

	if (!opts->image)
		return print_mkp(&(struct idprom){ }, opts);

	dump = dump_load(opts->image, opts->raw, OF_THE_PART, part, 0);
	if (!dump.window && !is_bare_idprom(dump.chip.size))
		dump_wrong_size(&dump, "which is not the size of a chip's dump (%s), %s",
				"2, 8, 32, 128 or 512 KiB", "a backup or an IDPROM");
	if (!opts->mac && !opts->hostid)
		dump_warn_of_bad_read(&dump);
	if (dump.smaller_sun.size && !opts->mkp)
		idprom_show(&dump.smaller_sun);
	if (dump.text.format != IDPROM_TEXT || opts->mkp || opts->mac || opts->hostid)
		return show_or_write(NULL, &dump, opts);

	/* An owner's log has the IDPROM from before a repair, and that from after it. */
	for (at = 0; at < dump.file.size; at += dump.chip.size)
		idprom_show(&(struct image){ dump.file.byte + at, dump.chip.size });
	return !idprom_is_valid(idprom_of(&dump.chip));
}
