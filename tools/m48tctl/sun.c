// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Sun's identity: where its IDPROM is, whether that is valid, and what machine it names
 */
#include <stdio.h>
#include <string.h>

#include "sun.h"

/* The IDPROM is this far below the top of the chip, whatever the socket's size. */
#define BELOW_THE_TOP	0x28

static const struct machine machines[] = {
	{ 0x42, "Sun-3/80", 2048 },
	{ 0x51, "SPARCstation 1", 2048 },
	{ 0x52, "SPARCstation IPC", 2048 },
	{ 0x53, "SPARCstation 1+", 2048 },
	{ 0x54, "SPARCstation SLC", 2048 },
	{ 0x55, "SPARCstation 2", 2048 },
	{ 0x56, "SPARCstation ELC", 2048 },
	{ 0x57, "SPARCstation IPX", 2048 },
	{ 0x71, "SPARCserver 600MP", 8192 },
	{ 0x72, "SPARCstation 10 or 20", 8192 },
	{ 0x80, "a later sun4m, a sun4d or an Ultra", 8192 },
	{ 0x83, "Blade 150 or a Netra", 8192 },
};

const struct machine *machine_find(unsigned char type)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(machines); i++)
		if (machines[i].type == type)
			return &machines[i];
	return NULL;
}

/* In a dump, a backup or a bare IDPROM. */
size_t idprom_address(const struct image *image)
{
	return is_bare_idprom(image->size) ? 0 : window_of_image(image->size) - BELOW_THE_TOP;
}

struct idprom idprom_at(const struct image *image, size_t address)
{
	struct idprom id;

	memcpy(&id, image->byte + address, sizeof(id));
	return id;
}

unsigned char idprom_checksum(const struct idprom *id)
{
	const unsigned char *byte = (const unsigned char *)id;
	unsigned char sum = 0;

	while (byte < &id->checksum)
		sum ^= *byte++;
	return sum;
}

bool idprom_is_valid(const struct idprom *id)
{
	return id->format == IDPROM_FORMAT && id->checksum == idprom_checksum(id);
}

bool idprom_is_in(const struct image *image)
{
	struct idprom id = idprom_at(image, idprom_address(image));

	return idprom_is_valid(&id);
}

static void show_mac(const char *label, const struct idprom *id)
{
	const unsigned char *mac = id->mac;

	printf("%-14s%02x:%02x:%02x:%02x:%02x:%02x\n", label, mac[0], mac[1], mac[2], mac[3],
	       mac[4], mac[5]);
}

static void show_hostid(const char *label, const struct idprom *id)
{
	printf("%-14s%02x%02x%02x%02x\n", label, id->machine, id->serial[0], id->serial[1],
	       id->serial[2]);
}

void idprom_show(const struct idprom *id, size_t address)
{
	const struct machine *machine = machine_find(id->machine);

	printf("IDPROM:       at 0x%04zx, ", address);
	if (id->format != IDPROM_FORMAT)
		printf("invalid: the format is %02x, not %02x\n", id->format, IDPROM_FORMAT);
	else if (!idprom_is_valid(id))
		printf("invalid: the checksum is %02x, not %02x\n", id->checksum,
		       idprom_checksum(id));
	else
		puts("valid");
	show_mac("MAC address:", id);
	printf("Machine type: %02x, %s\n", id->machine, machine ? machine->name : "unknown");
	show_hostid("Host ID:", id);
}

/* A failing battery spoils a few bytes at first, and the rest may be the only record. */
static bool is_recognisable(const struct idprom *id)
{
	/* The starts of Sun's MAC addresses */
	return id->format == IDPROM_FORMAT || !memcmp(id->mac, "\x08\x00\x20", 3) ||
	       !memcmp(id->mac, "\x00\x03\xba", 3);
}

/* Show what is about to be lost, and ask. @by says what takes its place. */
void idprom_before_replacing(const struct idprom *old, const struct options *opts, const char *by)
{
	if (!is_recognisable(old))
		return;

	show_mac("Old MAC:", old);
	show_hostid("Old host ID:", old);
	warn_and_ask(opts, "this replaces %s IDPROM with %s; note the old MAC address and host ID",
		     idprom_is_valid(old) ? "a valid" : "a damaged", by);
}
