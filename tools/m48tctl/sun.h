/* SPDX-License-Identifier: GPL-2.0-only */
/* The IDPROM: the 16 bytes of a Sun's NVRAM that hold its MAC address and host ID. */
#ifndef SUN_H
#define SUN_H

#include "m48tctl.h"

#define IDPROM_FORMAT	1
/* The starts of Sun's MAC addresses. Machines with the second have host IDs from 83. */
#define OLD_SUN_MAC	"\x08\x00\x20"
#define BLADE_MAC	"\x00\x03\xba"

struct idprom {
	unsigned char format;
	unsigned char machine;		/* the host ID's first byte */
	unsigned char mac[6];
	unsigned char date[4];
	unsigned char serial[3];	/* and its other three */
	unsigned char checksum;
};

struct machine {
	unsigned char type;
	const char *name;
	size_t socket;			/* the size of its chip */
	const char *about_mkp;		/* what else its owner must know, or NULL */
};

const struct machine *machine_find(unsigned char type);
size_t idprom_address(const struct image *image);
struct idprom *idprom_of(const struct image *image);
unsigned char idprom_checksum(const struct idprom *id);
bool idprom_is_valid(const struct idprom *id);
const char *mac_problem(const struct idprom *id);
bool idprom_is_a_suns(const struct idprom *id);
bool idprom_is_recognisable(const struct idprom *id);
const char *parse_bytes(const char *text, unsigned char *bytes, size_t count);
struct image idproms_in_text(const char *seen);
void idprom_show_bytes(FILE *out, const char *label, const struct idprom *id);
void idprom_show(const struct image *image);
void idprom_before_replacing(const struct idprom *old, const char *by);

#endif
