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

#define BLANKS		" \t\r\n"
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define MAX_SERIAL	0xffffff

/*
 * @count bytes, in groups with ':', '-', '.' or blanks between them. A group is one byte of
 * one or two digits, or else every group has the same number of bytes, of two digits each.
 */
static bool parse_bytes(const char *text, unsigned char *bytes, size_t count)
{
	const char *at = text + strspn(text, BLANKS);
	size_t done = 0, group = 0, len, i;
	char digits[3];

	while (done < count) {
		if (done && *at && strchr(":-.", *at))
			at++;
		at += strspn(at, BLANKS);
		at += strncasecmp(at, "0x", 2) ? 0 : 2;

		len = strspn(at, HEX_DIGITS);
		group = group ?: (len + 1) / 2;
		if (!len || (len != 1 && len % 2) || (len + 1) / 2 != group || done + group > count)
			return false;
		for (i = 0; i < group; i++) {
			snprintf(digits, sizeof(digits), "%.*s", len == 1 ? 1 : 2, at + 2 * i);
			bytes[done++] = strtol(digits, NULL, 16);
		}
		at += len;
	}
	return !at[strspn(at, BLANKS)];
}

static void parse_mac(const char *text, struct idprom *id)
{
	static const unsigned char zero[sizeof(id->mac)];

	if (!parse_bytes(text, id->mac, sizeof(id->mac)))
		errx(EXIT_USAGE, "cannot use '%s': write a MAC address like 8:0:20:1:2:3", text);
	if (id->mac[0] & 1)
		errx(EXIT_USAGE, "cannot use '%s': an odd first byte makes it multicast", text);
	if (!memcmp(id->mac, zero, sizeof(zero)))
		errx(EXIT_USAGE, "cannot use '%s': no machine has that address", text);
}

/* The firmware's banner shows the host ID's last three bytes in decimal, as "Serial #". */
static void hint_at_the_serial(const char *text)
{
	char *end;
	unsigned long serial = strtoul(text, &end, 10);

	if (!*end && serial && serial <= MAX_SERIAL)
		warnx("if %s is the banner's Serial #, the host ID is the machine type and %06lx",
		      text, serial);
}

static void parse_hostid(const struct options *opts, struct idprom *id)
{
	const char *text = opts->hostid;
	unsigned char bytes[4];

	if (!parse_bytes(text, bytes, sizeof(bytes))) {
		hint_at_the_serial(text);
		errx(EXIT_USAGE, "cannot use '%s': a host ID is 8 hex digits, like 80010203", text);
	}
	id->machine = bytes[0];
	memcpy(id->serial, bytes + 1, sizeof(id->serial));

	if (!machine_find(id->machine)) {
		hint_at_the_serial(text);
		warn_and_ask(opts, "the host ID starts with %02x, an unknown machine type; %s",
			     id->machine, "a Sun may not boot with it. See m48tctl(8)");
	}
}

/* What is not given is kept from a valid IDPROM. Of an invalid one, the date is rubbish. */
static struct idprom rebuild(const struct idprom *old, const struct options *opts)
{
	struct idprom id = idprom_is_valid(old) ? *old : (struct idprom){ .format = IDPROM_FORMAT };

	if (opts->mac)
		parse_mac(opts->mac, &id);
	if (opts->hostid)
		parse_hostid(opts, &id);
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

	if (machine)
		fprintf(stderr, "Machine type %02x is: %s.\n", machine->type, machine->name);
	/* A bare "cd" would be taken for the firmware's command of that name. */
	for (i = 0; i < sizeof(id); i++)
		printf("%s%x %zx mkp\n", byte[i] == 0xcd ? "0" : "", byte[i], i);
	return 0;
}

static void write_to_chip(const struct device *dev, const struct image *image, size_t address)
{
	int fd = nvram_open(dev, O_WRONLY);

	if (pwrite(fd, image->byte + address, sizeof(struct idprom), address) < 0)
		fail("the IDPROM may be only partly written", errno);
	close(fd);
	nvram_compare(dev, image, "what was written");
}

/* A file of 32 KiB or more can only be for a larger chip, of which the Sun sees the top. */
static void check_the_socket(const struct idprom *id, size_t size, const struct options *opts)
{
	const struct machine *machine = machine_find(id->machine);

	if (machine && size && size <= 8192 && size != machine->socket)
		warn_and_ask(opts,
			     "machine type %02x has a chip of %zu bytes, but %s is of one of %zu; %s",
			     id->machine, machine->socket, opts->image, size,
			     "on its own kind of chip, the Sun will not find this IDPROM");
}

/*
 * In the chip if there is one, otherwise in the file. The image is cut to one copy of the
 * chip, and the file has @full_size bytes.
 */
static int show_or_write(const struct device *dev, struct image *image, size_t full_size,
			 const struct options *opts)
{
	size_t address = idprom_address(image), at;
	struct idprom old = idprom_at(image, address), id;

	if (opts->mkp)
		return print_mkp(&old, opts);
	if (!opts->mac && !opts->hostid) {
		idprom_show(&old, address);
		return !idprom_is_valid(&old);
	}

	id = rebuild(&old, opts);
	if (!dev)
		check_the_socket(&id, window_of_image(image->size), opts);
	if (!memcmp(&id, &old, sizeof(id))) {
		idprom_show(&old, address);
		puts("It holds that already; nothing was changed.");
		return 0;
	}
	if (idprom_is_valid(&old) && !opts->force) {
		idprom_show(&old, address);
		fflush(stdout);
		errx(1, "this IDPROM is valid; give --force to replace it");
	}
	if (dev)
		nvram_need_writable(dev);
	idprom_before_replacing(&old, opts, "a new one");

	for (at = address; at < full_size; at += image->size)
		memcpy(image->byte + at, &id, sizeof(id));
	image->size = full_size;
	if (!opts->dry_run && dev)
		write_to_chip(dev, image, address);
	else if (!opts->dry_run)
		file_update(opts->image, image);

	idprom_show(&id, address);
	puts(opts->dry_run ? "Dry run: nothing was changed." : "Written and read back.");
	return 0;
}

int idprom_in_chip(const struct device *dev, const struct options *opts)
{
	struct image image;

	nvram_read(dev, &image);
	return show_or_write(dev, &image, image.size, opts);
}

/* m48tctl 1.1 put the IDPROM of any larger file at the address that suits 8 KiB. */
static void point_out_a_misplaced_one(const struct image *image, const char *path)
{
	struct idprom id;

	if (image->size <= 8192 || idprom_is_in(image))
		return;

	id = idprom_at(image, 0x1fd8);
	if (idprom_is_valid(&id)) {
		warnx("%s has this IDPROM where no Sun sees it, as a socket shows the chip's top:",
		      path);
		idprom_show(&id, 0x1fd8);
	}
}

int idprom_without_chip(const struct options *opts)
{
	struct image image;
	size_t full_size;

	if (!opts->image)
		return print_mkp(&(struct idprom){ }, opts);

	file_load(opts->image, &image, opts->part ? part_as_typed(opts->part)->size : 0);
	full_size = image.size;
	image.size = dump_chip_size(&image);
	if (image.size < full_size)
		warnx("%s repeats every %zu bytes, so it is a dump of a chip of that size",
		      opts->image, image.size);

	if (!window_of_image(image.size) && !is_bare_idprom(image.size))
		errx(1, "%s has %s, which is not the size of a chip's dump (%s), %s", opts->image,
		     size_in_words(&image), "2, 8, 32, 128 or 512 KiB", "a backup or an IDPROM");
	if (dump_failed_read(&image) && !opts->mac && !opts->hostid)
		warnx("%s: %s", opts->image, dump_failed_read(&image));
	point_out_a_misplaced_one(&image, opts->image);

	return show_or_write(NULL, &image, full_size, opts);
}
