// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Sun's identity: where its IDPROM is, how it is written as text, whether it is valid,
 * and what machine it names
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sun.h"

/* The IDPROM is this far below the top of the chip, whatever the socket's size. */
#define BELOW_THE_TOP	0x28

/* Room for .idprom's output with time stamps, once its blanks are squeezed */
#define MAX_IDPROM_TEXT	512
#define BLANKS		" \t\r\n"
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define WORD_DIGITS	8

static const struct machine machines[] = {
	{ 0x42, "Sun-3/80", 2048,
	  "It has no ok prompt, and so no mkp. Write the IDPROM into the chip's image with\n"
	  "'m48tctl idprom FILE' and use a programmer; or give the monitor these 16 bytes after\n"
	  "remapping a page, as the Sun NVRAM/hostid FAQ describes." },
	{ 0x51, "SPARCstation 1", 2048, NULL },
	{ 0x52, "SPARCstation IPC", 2048, NULL },
	{ 0x53, "SPARCstation 1+", 2048, NULL },
	{ 0x54, "SPARCstation SLC", 2048, NULL },
	{ 0x55, "SPARCstation 2", 2048, NULL },
	{ 0x56, "SPARCstation ELC", 2048, NULL },
	{ 0x57, "SPARCstation IPX", 2048, NULL },
	{ 0x71, "SPARCserver 600MP", 8192, NULL },
	{ 0x72, "SPARCstation 10 or 20", 8192, NULL },
	{ 0x80, "a later sun4m, a sun4d or an Ultra", 8192,
	  "On a SPARCserver 1000, type update-system-idprom after these lines." },
	{ 0x83, "a Blade 100 or 150, or a Netra", 8192,
	  "A Blade 100 with OpenBoot 4.0 has no mkp. There, add 1fd8 to the property \"address\"\n"
	  "of the node \"eeprom\", and store each byte with VALUE ADDRESS c! instead. If the property\n"
	  "is fff58000, the first two lines become '1 fff59fd8 c!' and '83 fff59fd9 c!'." },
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

struct idprom *idprom_of(const struct image *image)
{
	return (struct idprom *)(image->byte + idprom_address(image));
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

/* Why no machine can have this MAC address, or NULL. */
const char *mac_problem(const struct idprom *id)
{
	if (id->mac[0] & 1)
		return "an odd first byte makes it multicast";
	return memcmp(id->mac, "\0\0\0\0\0\0", 6) ? NULL : "no machine has that address";
}

static bool has_suns_mac(const struct idprom *id)
{
	return !memcmp(id->mac, OLD_SUN_MAC, 3) || !memcmp(id->mac, BLADE_MAC, 3);
}

/*
 * Whether a Sun could have these bytes, which is proof enough to move them. The checksum
 * alone is none: any bytes that repeat, from a first 01, pass it.
 */
bool idprom_is_a_suns(const struct idprom *id)
{
	if (has_suns_mac(id))
		return id->format == IDPROM_FORMAT;
	return idprom_is_valid(id) && machine_find(id->machine) && !mac_problem(id) &&
	       memcmp(id, id->date, sizeof(*id) / 2);
}

/*
 * @count bytes, in groups with ':', '-', '.' or blanks between them. A group is one byte of
 * one or two digits, or else every group has the same number of bytes, of two digits each.
 * Returns the text after them and any blanks, or NULL.
 */
const char *parse_bytes(const char *text, unsigned char *bytes, size_t count)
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
			return NULL;
		for (i = 0; i < group; i++) {
			snprintf(digits, sizeof(digits), "%.*s", len == 1 ? 1 : 2, at + 2 * i);
			bytes[done++] = strtol(digits, NULL, 16);
		}
		at += len;
	}
	return at + strspn(at, BLANKS);
}

/* The same, for the bytes after the next @label in a text that may be NULL. */
static const char *parse_field(const char *text, const char *label, unsigned char *bytes,
			       size_t count)
{
	text = text ? strcasestr(text, label) : NULL;
	return text ? parse_bytes(text + strlen(label), bytes, count) : NULL;
}

/*
 * The bytes after the word "idprom". That word also ends commands such as "md5sum idprom", whose
 * output is hex too. So bytes that are no good IDPROM must be laid out as the property is: in
 * words with dots between them, or in words or single bytes that start on the label's own line.
 */
static bool parse_property(const char *text, struct idprom *id)
{
	const char *first = text + strspn(text, BLANKS);
	size_t digits = strspn(first, HEX_DIGITS);

	if (!parse_bytes(text, (unsigned char *)id, sizeof(*id)))
		return false;
	if (idprom_is_valid(id) || idprom_is_a_suns(id))
		return true;
	return digits <= WORD_DIGITS && (first[digits] == '.' || *text == ' ');
}

/*
 * Whether @text starts with the output of the firmware's .idprom, or with its property "idprom",
 * which Solaris's prtconf shows with a colon and the firmware's .attributes without.
 * If its lines are @joined, a newline counts as nothing; otherwise it counts as a blank.
 */
static bool parse_idprom(const char *text, bool joined, struct idprom *id)
{
	unsigned char *bytes = (unsigned char *)id;
	char start[MAX_IDPROM_TEXT] = "", *to = start;
	const char *at;

	for (; *text && to < start + sizeof(start) - 1; text++)
		if (*text != '\n' || !joined)
			*to++ = *text;

	if (!strncasecmp(start, "idprom:", strlen("idprom:")))
		return parse_property(start + strlen("idprom:"), id);
	if (!strncasecmp(start, "idprom", strlen("idprom")))
		return parse_property(start + strlen("idprom"), id);
	if (strncasecmp(start, "Format/Type:", strlen("Format/Type:")))
		return false;

	/* One that is cut short must not be completed from the next. */
	*(strcasestr(start + 1, "Format/Type:") ?: to) = 0;
	at = parse_field(start, "Format/Type:", bytes, 2);
	at = parse_field(at, "Ethernet:", id->mac, sizeof(id->mac));
	at = parse_field(at, "Date:", id->date, sizeof(id->date));
	at = parse_field(at, "Serial:", id->serial, sizeof(id->serial));
	return parse_field(at, "Checksum:", &id->checksum, 1);
}

/* A terminal wraps a line anywhere, and a mail in place of a blank, so both are tried. */
static bool parse_wrapped(const char *text, struct idprom *id)
{
	bool found = parse_idprom(text, true, id);
	struct idprom other;

	if (!parse_idprom(text, false, &other) || (found && !idprom_is_valid(&other)))
		return found;
	*id = other;
	return true;
}

/* A copy with one character for each run of blanks or of newlines, and a tab for a run of both */
static char *squeeze_blanks(const char *text)
{
	char *copy = reallocate(NULL, strlen(text) + 1), *to = copy;
	size_t run;

	while (*text) {
		run = strspn(text, BLANKS);
		*to++ = memchr(text, ' ', run) && memchr(text, '\n', run) ? '\t' : *text;
		text += run ?: 1;
	}
	*to = 0;
	return copy;
}

/* Whether all of @text is 16 bytes in hex, or the 32 of /proc/openprom/idprom in dotted words. */
static bool parse_unlabelled(const char *text, struct idprom *id)
{
	unsigned char bytes[2 * sizeof(*id)];
	const char *rest = parse_bytes(text, bytes, sizeof(*id));

	if (rest && *rest == '.')
		rest = parse_bytes(text, bytes, sizeof(bytes));
	if (!rest || *rest)
		return false;
	memcpy(id, bytes, sizeof(*id));
	return true;
}

/* A quick test for "Format/Type" or "idprom", as a text of blank memory has millions of Fs. */
static bool may_start_a_label(const char *text)
{
	return strchr("FfIi", text[0]) && strchr("OoDd\n", text[1]);
}

/* The IDPROMs that differ in a text from text_as_seen() */
struct image idproms_in_text(const char *seen)
{
	struct image found = image_filled(sizeof(struct idprom), 0);
	struct idprom id;
	const char *text;

	if (parse_unlabelled(seen, (struct idprom *)found.byte))
		return found;

	found.size = 0;
	for (text = squeeze_blanks(seen); *text; text++) {
		if (!may_start_a_label(text) || !parse_wrapped(text, &id) ||
		    memmem(found.byte, found.size, &id, sizeof(id)))
			continue;
		found.byte = reallocate(found.byte, found.size + sizeof(id));
		memcpy(found.byte + found.size, &id, sizeof(id));
		found.size += sizeof(id);
	}
	return found;
}

void idprom_show_bytes(FILE *out, const char *label, const struct idprom *id)
{
	size_t i;

	fprintf(out, "%-13s", label);
	for (i = 0; i < sizeof(*id); i++)
		fprintf(out, " %02x", ((const unsigned char *)id)[i]);
	putc('\n', out);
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

void idprom_show(const struct image *image)
{
	const struct idprom *id = idprom_of(image);
	const struct machine *machine = machine_find(id->machine);

	printf("IDPROM:       at 0x%04zx, ", idprom_address(image));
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
bool idprom_is_recognisable(const struct idprom *id)
{
	return id->format == IDPROM_FORMAT || has_suns_mac(id);
}

/* If @old is what is left of an IDPROM, show it and warn. @by says what takes its place. */
void idprom_before_replacing(const struct idprom *old, const char *by)
{
	if (!idprom_is_recognisable(old))
		return;

	show_mac("Old MAC:", old);
	show_hostid("Old host ID:", old);
	warn_of_harm("this replaces %s IDPROM with %s; note the old MAC address and host ID",
		     idprom_is_valid(old) ? "a valid" : "a damaged", by);
}
