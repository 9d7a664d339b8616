// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IDPROM: the 16 bytes of a Sun's NVRAM that hold its MAC address and host ID
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "m48tctl.h"

#define FORMAT		1
#define BLANKS		" \t\r\n"
#define HEX_DIGITS	"0123456789abcdefABCDEF"

struct idprom {
	unsigned char format;
	unsigned char machine;		/* the host ID's first byte */
	unsigned char mac[6];
	unsigned char date[4];
	unsigned char serial[3];	/* and its other three */
	unsigned char checksum;
};

static size_t address_in(const struct image *image)
{
	return image->size > 2048 ? 0x1fd8 : 0x7d8;
}

static struct idprom idprom_of(const struct image *image)
{
	struct idprom id;

	memcpy(&id, image->byte + address_in(image), sizeof(id));
	return id;
}

static unsigned char checksum(const struct idprom *id)
{
	const unsigned char *byte = (const unsigned char *)id;
	unsigned char sum = 0;

	while (byte < &id->checksum)
		sum ^= *byte++;
	return sum;
}

static bool is_valid(const struct idprom *id)
{
	return id->format == FORMAT && id->checksum == checksum(id);
}

bool idprom_is_in(const struct image *image)
{
	struct idprom id = idprom_of(image);

	return is_valid(&id);
}

static void show(const struct idprom *id, size_t address)
{
	const unsigned char *mac = id->mac;

	printf("IDPROM:       at 0x%04zx, ", address);
	if (id->format != FORMAT)
		printf("invalid: the format is %02x, not %02x\n", id->format, FORMAT);
	else if (!is_valid(id))
		printf("invalid: the checksum is %02x, not %02x\n", id->checksum, checksum(id));
	else
		puts("valid");
	printf("MAC address:  %02x:%02x:%02x:%02x:%02x:%02x\n", mac[0], mac[1], mac[2], mac[3],
	       mac[4], mac[5]);
	printf("Host ID:      %02x%02x%02x%02x\n", id->machine, id->serial[0], id->serial[1],
	       id->serial[2]);
}

static const char *skip_0x(const char *at)
{
	return at + (strncasecmp(at, "0x", 2) ? 0 : 2);
}

/* @count bytes: each of one or two digits with ':' or '-' between, or two digits each. */
static bool parse_bytes(const char *text, unsigned char *bytes, size_t count)
{
	const char *at = skip_0x(text + strspn(text, BLANKS));
	bool packed = strspn(at, HEX_DIGITS) == 2 * count;
	char digits[3];
	size_t i, len;

	for (i = 0; i < count; i++, at += len) {
		if (i && !packed) {
			if (*at != ':' && *at != '-')
				return false;
			at = skip_0x(at + 1);
		}
		len = packed ? 2 : strspn(at, HEX_DIGITS);
		if (len < 1 || len > 2)
			return false;
		snprintf(digits, sizeof(digits), "%.*s", (int)len, at);
		bytes[i] = strtol(digits, NULL, 16);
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

static void parse_hostid(const char *text, struct idprom *id)
{
	unsigned char bytes[4];

	if (!parse_bytes(text, bytes, sizeof(bytes)))
		errx(EXIT_USAGE, "cannot use '%s': a host ID is 8 hex digits, like 80010203", text);
	id->machine = bytes[0];
	memcpy(id->serial, bytes + 1, sizeof(id->serial));
}

/* What is not given is kept from a valid IDPROM. Of an invalid one, the date is rubbish. */
static struct idprom rebuild(const struct idprom *old, const struct options *opts)
{
	struct idprom id = is_valid(old) ? *old : (struct idprom){ .format = FORMAT };

	if (opts->mac)
		parse_mac(opts->mac, &id);
	if (opts->hostid)
		parse_hostid(opts->hostid, &id);
	if (!is_valid(old) && (!opts->mac || !opts->hostid))
		errx(EXIT_USAGE, "there is no valid IDPROM to change; give --mac and --hostid");
	id.checksum = checksum(&id);
	return id;
}

static void write_to_chip(const struct device *dev, const struct image *image)
{
	size_t address = address_in(image);
	int fd = nvram_open(dev, O_WRONLY);

	if (pwrite(fd, image->byte + address, sizeof(struct idprom), address) < 0)
		fail("the IDPROM may be only partly written", errno);
	close(fd);
	nvram_compare(dev, image, "what was written");
}

/* In the chip if there is one, otherwise in the file. */
static int show_or_write(const struct device *dev, struct image *image, const struct options *opts)
{
	struct idprom old = idprom_of(image), id;
	size_t address = address_in(image);

	if (!opts->mac && !opts->hostid) {
		show(&old, address);
		return !is_valid(&old);
	}

	id = rebuild(&old, opts);
	if (!memcmp(&id, &old, sizeof(id))) {
		show(&old, address);
		puts("It holds that already; nothing was changed.");
		return 0;
	}
	if (is_valid(&old) && !opts->force) {
		show(&old, address);
		fflush(stdout);
		errx(1, "this IDPROM is valid; give --force to replace it");
	}

	memcpy(image->byte + address, &id, sizeof(id));
	if (dev)
		nvram_need_writable(dev);
	if (!opts->dry_run && dev)
		write_to_chip(dev, image);
	else if (!opts->dry_run)
		file_update(opts->image, image);

	show(&id, address);
	puts(opts->dry_run ? "Dry run: nothing was changed." : "Written and read back.");
	return 0;
}

int idprom_in_chip(const struct device *dev, const struct options *opts)
{
	struct image image;

	nvram_read(dev, &image);
	return show_or_write(dev, &image, opts);
}

int idprom_in_file(const struct options *opts)
{
	struct image image;

	file_load(opts->image, &image, 0);
	if (!window_of_image(image.size))
		errx(1, "%s is not the size of a chip's dump (2, 8 or 32 KiB) or of a backup",
		     opts->image);
	return show_or_write(NULL, &image, opts);
}
