// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one loader of the files that users give: what format a file has, and what chip it holds
 */
#include <ctype.h>
#include <err.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sun.h"

/* The largest chip in UTF-16, with one byte to a record */
#define MAX_TEXT_SIZE	(20 * 1024 * 1024)
/* A chip of 32 KiB stands in for one of 2 KiB, but none that is larger still. */
#define MAX_HIDDEN	16
#define START_OF_TEXT	0x02
#define LISTING_ROW	16

#define CHECK_THE_PROGRAMMER \
	"Check that the chip sits right in the socket, and that the programmer is set to the\n" \
	"entry that the manual's hardware.rst gives for the part; its size alone does not tell.\n" \
	"On an M48T08, M48T18, M48T58, DS1643, VS1643 or DS1743, pin 26 is a second chip enable\n" \
	"and must be held high."

#define IF_IT_IS_RAW "\nIf the file is raw bytes that only look like text, give --raw."

static const char failed_read[] =
	"every byte is ff, so the read has probably failed.\n" CHECK_THE_PROGRAMMER;
static const char blank_read[] =
	"every byte is 00, so unless you have made it so, the read has probably failed.\n"
	CHECK_THE_PROGRAMMER;

/* Make the file stand for the IDPROMs that were @found in its text. */
static void use_idproms(struct dump *dump, struct image found)
{
	struct idprom *ids = (struct idprom *)found.byte;
	size_t count = found.size / sizeof(*ids), used = 0;

	while (used < count && !idprom_is_valid(&ids[used]))
		used++;
	dump->text.format = IDPROM_TEXT;
	dump->file = found;
	dump->chip = (struct image){ (unsigned char *)&ids[used % count], sizeof(*ids) };
	if (count > 1)
		warnx("%s has %zu different IDPROMs; number %zu is used, and 'idprom' shows all",
		      dump->path, count, used % count + 1);
}

/* A log may show a few records in passing, and have been saved for the IDPROM in it. */
static void do_without_records(struct dump *dump, enum records_found found, const char *error)
{
	struct image idproms = { };
	bool is_plain;

	if (found == RECORDS_IN_A_LOG)
		idproms = idproms_in_text(text_as_seen(&dump->chip, &is_plain));
	if (!idproms.size)
		errx(1, "%s, %s." IF_IT_IS_RAW, dump->path, error);
	warnx("%s, %s; so only its IDPROM is used." IF_IT_IS_RAW, dump->path, error);
	use_idproms(dump, idproms);
}

static void read_records(struct dump *dump, enum records_found found, size_t expected)
{
	size_t i, left_out = 0;
	char error[MAX_ERROR];

	if (dump->chip.size == MAX_TEXT_SIZE)
		errx(1, "%s has %d MiB of text or more, which is too much for any chip", dump->path,
		     MAX_TEXT_SIZE >> 20);
	if (!records_read(&dump->chip, expected, dump, error)) {
		do_without_records(dump, found, error);
		return;
	}

	for (i = 0; i < dump->file.size; i++)
		left_out += !dump->listed[i];
	if (left_out)
		warnx("%s leaves out %zu of %zu bytes; they are taken as ff." IF_IT_IS_RAW,
		      dump->path, left_out, dump->file.size);
	else if (window_of_image(dump->chip.size))
		warnx("%s has the size of a dump or a backup, but is read as records." IF_IT_IS_RAW,
		      dump->path);
	dump->chip = dump->file;
}

/* A programmer's "ASCII-Space" format has only hex, and fields such as $A0000, after an STX. */
static bool is_ascii_space(const struct image *file, const char *seen)
{
	return memchr(file->byte, START_OF_TEXT, file->size) &&
	       !seen[strspn(seen, "0123456789abcdefABCDEF$S,\n ")];
}

/* A row of bytes in hex with blanks between them proves that format, or another such listing. */
static bool is_hex_listing(const struct image *file, const char *seen)
{
	size_t in_row = 0, proof = 0;

	while (*seen) {
		if (!isxdigit(seen[0]) || !isxdigit(seen[1]) || !isspace(seen[2])) {
			in_row = 0;
			seen++;
			continue;
		}
		seen += 2 + strspn(seen + 2, "\n ");
		if (++in_row % LISTING_ROW == 0)
			proof += LISTING_ROW * strlen("00 ");
	}
	return proof && !may_be_memory(file, proof);
}

/* The NVRAM can hold text too, so a file of a dump's size stays raw unless it is all text. */
static void read_other_text(struct dump *dump, enum claim claim)
{
	size_t size = dump->file.size;
	bool is_plain, may_be_dump = window_of_image(size) || size % MIN_CHIP_SIZE == 0 ||
				     (claim == FOR_THE_PART && size <= sizeof(struct idprom));
	char *seen = text_as_seen(&dump->file, &is_plain);
	struct image found = idproms_in_text(seen);
	bool may_be_bytes = (may_be_dump || claim == FROM_THE_PART) &&
			    !is_ascii_space(&dump->file, seen);

	if (!found.size && ((is_plain && !may_be_bytes) || is_hex_listing(&dump->file, seen)))
		errx(1, "%s is text, but in a format that m48tctl does not read, and has no whole\n"
		     "IDPROM. Have the programmer save a dump as raw bytes, Intel HEX or S-records."
		     IF_IT_IS_RAW, dump->path);
	if (is_plain && !found.size && claim == FROM_THE_PART)
		warnx("%s is text, and its characters are taken for the chip's bytes", dump->path);
	if (found.size && (is_plain || !may_be_dump))
		use_idproms(dump, found);
}

static void read_file(struct dump *dump)
{
	int fd = strcmp(dump->path, "-") ? open(dump->path, O_RDONLY) : STDIN_FILENO;

	if (fd < 0 || !read_image(fd, &dump->chip, MAX_TEXT_SIZE, NULL))
		err(1, "%s", dump->path);
	close(fd);
}

static void decode_if_text(struct dump *dump, enum claim claim, size_t whole, size_t socket)
{
	enum records_found records = records_recognise(&dump->chip);

	if (records == RECORDS_IN_A_LOG || records == MOSTLY_RECORDS) {
		read_records(dump, records, socket ?: whole);
		return;
	}
	if (records == RECORDS_IN_MEMORY)
		warnx("%s is taken for raw bytes, as it may be a dump or a backup; --raw says\n"
		      "that it is. To use the Intel HEX or S-records in it, save those by themselves",
		      dump->path);

	dump->file = dump->chip;
	/* A backup must restore, whatever it seems to say. */
	if (!socket || !window_of_image(dump->file.size))
		read_other_text(dump, claim);
}

/*
 * Whether the file has copies of a chip of @size bytes, @every so many from @first on, and ff
 * between them. The flags, the seconds and the minutes can change while the programmer reads.
 */
static bool has_copies(const struct image *file, size_t size, size_t first, size_t every)
{
	const unsigned char *chip = file->byte + first;
	size_t at, from_top;
	int want;

	/* A file that is filled with one byte or a short pattern says nothing. */
	if (file->size % every || !memcmp(chip, chip + size / 2, size / 2))
		return false;

	for (at = 0; at < file->size; at++) {
		from_top = size - at % size;
		want = (at - at % size) % every == first ? chip[at % size] : BLANK;
		if (file->byte[at] != want && from_top != 16 && from_top != 7 && from_top != 6)
			return false;
	}
	return true;
}

/*
 * A programmer that is set to a larger part reads a chip of @size bytes several times, or
 * fills up with 00 or ff. Only if the user has named the chip is that told from blank RAM.
 */
static bool find_chip_of(struct dump *dump, size_t size, bool named)
{
	const struct image *file = &dump->file;

	if (!size || size >= file->size || file->size > MAX_CHIP_SIZE || file->size % size)
		return false;

	if (has_copies(file, size, 0, size)) {
		warnx("%s repeats every %zu bytes, so it is a dump of a chip of that size",
		      dump->path, size);
		dump->copies_every = size;
	} else if (size == 8192 && has_copies(file, size, size, 2 * size)) {
		warnx("every other 8 KiB of %s is ff, so it is a dump of a chip of that size, %s",
		      dump->path, "whose pin 26 the programmer took for an address line");
		dump->chip.byte += size;
		dump->copies_every = 2 * size;
	} else if (named && is_blank(file, size)) {
		warnx("%s is taken for a dump of %zu bytes, and padding", dump->path, size);
	} else {
		return false;
	}
	dump->chip.size = size;
	return true;
}

static void find_chip(struct dump *dump, size_t whole, size_t socket)
{
	bool is_as_named = dump->file.size == whole || dump->file.size == socket;
	size_t size;

	/* A blank file of another size must not pass for a live chip's dump, and wipe it. */
	if (socket && is_blank(&dump->file, 0))
		return;
	if (!is_as_named && (find_chip_of(dump, socket, true) || find_chip_of(dump, whole, true)))
		return;

	for (size = MIN_CHIP_SIZE; size < dump->chip.size; size *= NEXT_SIZE) {
		if (!is_as_named) {
			find_chip_of(dump, size, false);
		} else if (has_copies(&dump->file, size, 0, size)) {
			warnx("%s repeats every %zu bytes, so it may be of a part of that size",
			      dump->path, size);
			return;
		}
	}
}

/* A socket shows the top of a chip that is larger than the one that it was made for. */
static void compare_with_part(struct dump *dump, const struct m48t_part *part)
{
	dump->is_of_the_part = dump->window * MAX_HIDDEN >= part->size;
	if (dump->window > part->size) {
		warnx("%s is taken for a larger chip, whose top the socket of the %s shows",
		      dump->path, part->name);
		dump->window = part->size;
	} else if (dump->window < part->size && dump->is_of_the_part) {
		warnx("%s is taken for the top %zu bytes of the %s, as a smaller socket shows them",
		      dump->path, dump->window, part->name);
	}
}

/* Nothing is guessed: the file's first bytes are the part, or the start of it. */
static void cut_to_part(struct dump *dump, const struct m48t_part *part)
{
	if (dump->file.size > part->size && !find_chip_of(dump, part->size, true) &&
	    !is_blank(&dump->file, part->size))
		dump_wrong_size(dump, "and more in it than the %u bytes of a whole %s", part->size,
				part->name);
	if (dump->chip.size > part->size)
		dump->chip.size = part->size;
	dump->window = part->size;
}

/* Signs that the file is a padded dump, though the user has not said so */
static void look_for_a_smaller_chip(struct dump *dump)
{
	struct image start = { dump->chip.byte, window_of_image(dump->chip.size) };

	while ((start.size /= NEXT_SIZE) >= MIN_CHIP_SIZE) {
		if (is_blank(&dump->chip, start.size) && !is_blank(&dump->chip, 0))
			dump->blank_from = start.size;
		if (idprom_is_a_suns(idprom_of(&start)) &&
		    !idprom_is_a_suns(idprom_of(&dump->chip)))
			dump->smaller_sun = start;
	}
	if (dump->smaller_sun.size)
		warnx("%s has an IDPROM at 0x%04zx, where no Sun sees it in a chip of this size;\n"
		      "it may be a padded dump of a part of %zu bytes", dump->path,
		      idprom_address(&dump->smaller_sun), dump->smaller_sun.size);
}

/*
 * Load a file; "-" is standard input. With @raw, the user says that it is no text. @part is NULL
 * if the user has named none. @socket is how much of the part a live board shows, or 0.
 * The caller checks the size of the result.
 */
struct dump dump_load(const char *path, bool raw, enum claim claim, const struct m48t_part *part,
		      size_t socket)
{
	size_t whole = part ? part->size : 0;
	struct dump dump = { .path = path };

	read_file(&dump);
	if (raw)
		dump.file = dump.chip;
	else
		decode_if_text(&dump, claim, whole, socket);
	dump.copies_every = dump.file.size;
	if (claim == FROM_THE_PART)
		cut_to_part(&dump, part);
	else
		find_chip(&dump, whole, socket);

	/* Padding does not count, but the registers do: a good chip's RAM may be all ff. */
	if (dump.chip.size && all_are(&dump.chip, 0, BLANK))
		dump.failed_read = failed_read;
	/* People also make such a file to blank a chip. A backup has not come from a programmer. */
	if (dump.chip.size && dump.chip.size % MIN_CHIP_SIZE == 0 && all_are(&dump.chip, 0, 0x00))
		dump.blank_read = blank_read;

	if (claim == FROM_THE_PART) {
		/* The part is known, and so is which of its last bytes are not RAM. */
		dump.ends_at_registers = dump.chip.size >= whole - part->registers;
		if (dump.ends_at_registers)
			dump.chip.size = whole - part->registers;
		return dump;
	}

	dump.window = window_of_image(dump.chip.size);
	if (part && claim == OF_THE_PART)
		compare_with_part(&dump, part);
	look_for_a_smaller_chip(&dump);
	return dump;
}

void dump_warn_of_bad_read(const struct dump *dump)
{
	if (dump->failed_read || dump->blank_read)
		warnx("%s: %s", dump->path, dump->failed_read ?: dump->blank_read);
}

noreturn void dump_wrong_size(const struct dump *dump, const char *format, ...)
{
	char wanted[MAX_ERROR];
	va_list args;

	va_start(args, format);
	vsnprintf(wanted, sizeof(wanted), format, args);
	va_end(args);

	if (dump->text.format == IDPROM_TEXT)
		errx(1, "%s is text that stands for 16 bytes, %s", dump->path, wanted);
	if (dump->file.size > MAX_CHIP_SIZE)
		errx(1, "%s has more than %d bytes, %s", dump->path, MAX_CHIP_SIZE, wanted);
	errx(1, "%s has %zu bytes, %s", dump->path, dump->chip.size, wanted);
}
