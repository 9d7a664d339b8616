// SPDX-License-Identifier: GPL-2.0-only
/*
 * The programmers' text formats: Intel HEX and Motorola S-records
 *
 * Each line is a record in hex digits: a length, an address, some bytes and a checksum.
 */
#include <ctype.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "text.h"

/* Length, address, type, 255 bytes and the checksum */
#define MAX_RECORD	260
/* In characters */
#define MIN_RECORD_LENGTH 10
/* Fewer hex digits after a mark are as likely to be a file's name, such as dump.s19. */
#define FEW_DIGITS	5
/* So many hex digits in a row are no word, date or time. */
#define MANY_DIGITS	16
/* From the IDPROM up. A dump that leaves out blank rows still has some of this. */
#define TOP_BYTES	40

enum { HEX_DATA, HEX_END, HEX_SEGMENT, HEX_START_SEGMENT, HEX_LINEAR, HEX_START_LINEAR };

/* How much a line is like what damage leaves of a record */
enum likeness { UNLIKE, FAINTLY_LIKE, CLEARLY_LIKE };

struct record {
	uint64_t address;
	const unsigned char *data;
	size_t count;		/* of data; 0 for the other kinds of record */
	bool is_empty;		/* nothing comes between its address or type and its checksum */
	unsigned char byte[MAX_RECORD];
};

/* A file of records, and what its lines so far have said */
struct parser {
	struct reader in;
	struct text_style style;
	unsigned long line, data_records;
	unsigned long doubted;		/* a line since the last data that may have been a record */
	size_t doubted_at;		/* where it starts */
	enum likeness likeness;		/* of that line, before the first record */
	uint32_t segment;		/* what Intel HEX adds to each address */
	bool wraps;			/* at the end of that segment, as type 02 says */
	bool may_end, ended;
	char *error;
};

static const char not_a_digit[] = "there is a character that is not a hex digit";
static const char cut_off[] = "the record is cut off";
static const char too_long[] = "the record is longer than it says";

static bool refuse(struct parser *p, const char *format, ...)
{
	int len = sprintf(p->error, "line %lu: ", p->line);
	va_list args;

	va_start(args, format);
	vsnprintf(p->error + len, MAX_ERROR - len, format, args);
	va_end(args);
	return false;
}

static unsigned char sum_of(const unsigned char *byte, size_t count)
{
	unsigned char sum = 0;

	while (count--)
		sum += *byte++;
	return sum;
}

static uint32_t big_endian(const unsigned char *byte, size_t count)
{
	uint32_t value = 0;

	while (count--)
		value = value << 8 | *byte++;
	return value;
}

/* The first byte counts all but @uncounted, and all of them add up to @sum. */
static bool take_checked(struct parser *p, struct record *rec, size_t uncounted, int sum)
{
	unsigned char *byte = rec->byte;
	size_t digits;
	int c;

	for (digits = 0; digits < 2 || digits / 2 < byte[0] + uncounted; digits++) {
		if (!isxdigit(peek(&p->in))) {
			skip_blanks(&p->in);
			return refuse(p, at_line_end(&p->in) ? cut_off : not_a_digit);
		}
		c = take(&p->in);
		p->style.lower_case |= islower(c) != 0;
		c = isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
		byte[digits / 2] = digits % 2 ? byte[digits / 2] | c : c << 4;
	}

	return sum_of(byte, digits / 2) == sum ||
	       refuse(p, isxdigit(peek(&p->in)) ? too_long : "the checksum is wrong");
}

/* Length, two bytes of address, type, data, checksum */
static bool take_intel_hex(struct parser *p, struct record *rec)
{
	const unsigned char *byte = rec->byte;

	if (!take_checked(p, rec, 5, 0x00))
		return false;

	rec->is_empty = !byte[0];
	switch (byte[3]) {
	case HEX_DATA:
		rec->address = (uint64_t)p->segment + big_endian(byte + 1, 2);
		rec->data = byte + 4;
		rec->count = byte[0];
		return true;
	case HEX_END:
		p->may_end = true;
		p->ended = true;
		return true;
	case HEX_SEGMENT:
	case HEX_LINEAR:
		if (byte[0] != 2)
			return refuse(p, "an address record must have two bytes");
		p->segment = big_endian(byte + 4, 2) << (byte[3] == HEX_LINEAR ? 16 : 4);
		p->wraps = byte[3] == HEX_SEGMENT;
		return true;
	case HEX_START_SEGMENT:
	case HEX_START_LINEAR:
		return true;
	default:
		return refuse(p, "Intel HEX has no record of type %02x", byte[3]);
	}
}

/* A digit for the type; then length, two to four bytes of address, data, checksum */
static bool take_s_record(struct parser *p, struct record *rec)
{
	/* By type: a header; three for data; none; two for a count; three for the end */
	static const unsigned char address_bytes[10] = { 2, 2, 3, 4, 0, 2, 3, 4, 3, 2 };
	int type = take(&p->in) - '0';
	size_t width;

	if (type < 0 || type > 9 || !address_bytes[type])
		return refuse(p, "there is no S-record of that type");
	width = address_bytes[type];
	if (!take_checked(p, rec, 1, 0xff))
		return false;
	if (rec->byte[0] <= width)
		return refuse(p, "the record is too short for its type");

	rec->address = big_endian(rec->byte + 1, width);
	rec->is_empty = rec->byte[0] == width + 1;
	p->style.has_header |= type == 0;
	p->may_end = type >= 5;
	p->ended = type >= 7;
	if (type >= 1 && type <= 3) {
		rec->data = rec->byte + 1 + width;
		rec->count = rec->byte[0] - width - 1;
		p->data_records++;
		if (width > p->style.address_bytes)
			p->style.address_bytes = width;
	}
	return true;
}

/* The format that the next character is the mark of; RAW if it is no mark. */
static enum file_format format_by_mark(const struct reader *r)
{
	return peek(r) == ':' ? INTEL_HEX : toupper(peek(r)) == 'S' ? S_RECORDS : RAW;
}

static bool take_record(struct parser *p, struct record *rec)
{
	enum file_format format = format_by_mark(&p->in);

	take(&p->in);
	return format == INTEL_HEX ? take_intel_hex(p, rec) : take_s_record(p, rec);
}

/* How many hex digits follow the mark that is here; 0 if there is no mark. */
static size_t digits_after_mark(struct reader r)
{
	enum file_format format = format_by_mark(&r);
	size_t digits = 0;

	take(&r);
	if (format == RAW || (format == S_RECORDS && !isdigit(peek(&r))))
		return 0;
	while (isxdigit(take(&r)))
		digits++;
	return digits;
}

/* The bytes of the file that a mark and enough hex digits take up here; otherwise 0. */
static size_t record_length(struct reader r)
{
	size_t characters = 1 + digits_after_mark(r);

	return characters < MIN_RECORD_LENGTH ? 0 : characters * (r.encoding == ASCII ? 1 : 2);
}

/*
 * An empty record is short enough to be typed in a command, or to be a number in a log. So outside
 * the records it must start its line, and must not be all zeros, whose checksum is always right.
 */
static bool is_proof(const struct parser *p, const struct reader *at, const struct record *rec)
{
	bool among_records = p->style.format == format_by_mark(at) && !p->ended;

	return !rec->is_empty || among_records ||
	       (at->at == p->in.at && big_endian(rec->byte, 4));
}

/* Try to take a record at this place, with a copy of the parser. */
static bool is_good_record(struct parser trial, struct reader at, struct record *rec)
{
	char error[MAX_ERROR];

	trial.in = at;
	trial.error = error;
	return take_record(&trial, rec);
}

/* Judge a line in which no record is proven. It may start with a prompt. */
static enum likeness likeness_to_a_record(const struct parser *p)
{
	size_t digits = 0, enough = 1;
	struct record rec;

	for (struct reader r = p->in; !at_line_end(&r); skip_blanks(&r)) {
		if (digits_after_mark(r) >= enough)
			return is_good_record(*p, r, &rec) ? UNLIKE :
			       record_length(r) ? CLEARLY_LIKE : FAINTLY_LIKE;
		digits = isxdigit(peek(&r)) ? digits + 1 : 0;
		/* A colon or an S inside a word is no mark. */
		enough = isalnum(take(&r)) && peek(&r) > ' ' ? SIZE_MAX : FEW_DIGITS;
	}
	return digits >= MANY_DIGITS ? FAINTLY_LIKE : UNLIKE;
}

/*
 * Go to a record in this line whose checksum is right. A prompt, a time or noise may come before
 * it, but not the remains of another record.
 */
static bool find_proven_record(struct parser *p)
{
	bool only_at_the_start = digits_after_mark(p->in);
	struct reader at = p->in;
	struct record rec;
	size_t digits = 0;

	while (!at_line_end(&at) && digits < MANY_DIGITS) {
		if (record_length(at) && is_good_record(*p, at, &rec) && is_proof(p, &at, &rec)) {
			p->in = at;
			return true;
		}
		if (only_at_the_start)
			break;
		digits = isxdigit(take(&at)) ? digits + 1 : 0;
	}
	return false;
}

/* Count the bytes that are in records with the right checksum, and in any that look like one. */
static void count_records(struct parser p, size_t *proven, size_t *alike)
{
	for (*proven = 0, *alike = 0; peek(&p.in) != EOF; skip_to_next_line(&p.in)) {
		skip_blanks(&p.in);
		if (find_proven_record(&p))
			*proven += record_length(p.in);
		*alike += record_length(p.in);
	}
}

/* A few NULs among a serial line's first bytes can make it look like UTF-16. */
static struct parser start_parsing(const struct image *text, char *error)
{
	struct parser p = { .in = start_reading(text), .error = error }, as_ascii = p;
	size_t proven = 0, alike;

	as_ascii.in.encoding = ASCII;
	if (p.in.encoding != ASCII)
		count_records(as_ascii, &proven, &alike);
	return proven ? as_ascii : p;
}

/*
 * One right checksum proves a file to be records, however much log or padding it has, unless it
 * may be memory that merely holds them. Such a file counts if records fill a third of it, as
 * does one whose records are all damaged.
 */
enum records_found records_recognise(const struct image *text)
{
	/* No transfer pads a file to a backup's size, so those last bytes are blank RAM. */
	bool is_backup = window_of_image(text->size) > text->size && is_blank(text, text->size - 2);
	size_t proven, alike;

	count_records(start_parsing(text, NULL), &proven, &alike);
	if (alike > text->size / 3 && !is_backup)
		return MOSTLY_RECORDS;
	if (!proven)
		return NO_RECORDS;
	return may_be_memory(text, proven) ? RECORDS_IN_MEMORY : RECORDS_IN_A_LOG;
}

/* Take the record that is here, and check the rest of its line. */
static bool take_line(struct parser *p, struct record *rec)
{
	enum file_format format = format_by_mark(&p->in);

	if (p->style.format != RAW && format != p->style.format)
		return refuse(p, "this is not a record of the file's format");
	if (p->ended)
		return refuse(p, "there is more after the end record");
	p->style.format = format;
	p->style.after = (struct image){ };
	take_record(p, rec);
	/* Only the S-record that counts the others may be the last, and yet need not be. */
	if (p->may_end && !p->ended && rec->address != p->data_records)
		return refuse(p, "the file counts %llu records of data, but has %lu",
			      (unsigned long long)rec->address, p->data_records);

	/* If the file has no last line end, a prompt or padding follows at once. */
	if (p->ended)
		return true;
	if (isxdigit(peek(&p->in)))
		return refuse(p, too_long);
	skip_blanks(&p->in);
	return at_line_end(&p->in) || refuse(p, not_a_digit);
}

/* A file is written back with the line end that its first record has. */
static void end_line(struct parser *p)
{
	const char *line_end = skip_to_next_line(&p->in);

	if (!p->style.line_end)
		p->style.line_end = line_end;
}

/* Get the next record that has data. False at the end of the file, and on an error. */
static bool next_data(struct parser *p, struct record *rec)
{
	struct reader *in = &p->in;

	for (rec->count = 0; !rec->count; end_line(p)) {
		if (p->style.format == RAW) {
			p->style.before = (struct image){ in->text, in->at };
			p->style.line_end = NULL;
		}
		if (p->may_end && !p->style.after.byte)
			p->style.after = (struct image){ in->text + in->at, in->size - in->at };
		skip_blanks(in);
		if (peek(in) == EOF && !p->may_end)
			return refuse(p, "the file is cut off: it has no end record");
		if (peek(in) == EOF)
			return false;
		p->line++;
		if (at_line_end(in) || peek(in) == ';' || peek(in) == '#')
			continue;

		/* A terminal's log has lines of its own before and after the records. */
		if (find_proven_record(p)) {
			if (!take_line(p, rec))
				return false;
		} else if (p->style.format == RAW && p->likeness != CLEARLY_LIKE) {
			/* Before the first record, only a clear doubt outlasts the next line. */
			p->likeness = likeness_to_a_record(p);
			p->doubted = p->likeness != UNLIKE ? p->line : 0;
			p->doubted_at = in->at;
		} else if (p->style.format != RAW && !p->may_end) {
			p->doubted = p->line;
			p->doubted_at = in->at;
		}
	}

	if (rec->count > p->style.row)
		p->style.row = rec->count;
	/* By the standard it goes on at the segment's start, but not every writer means that. */
	if (p->wraps && rec->address + rec->count > p->segment + 0x10000ULL)
		return refuse(p, "the record runs past the end of its segment");
	return rec->address + rec->count <= 1ULL << 32 || refuse(p, "the address is too high");
}

static bool refuse_doubted_line(struct parser *p)
{
	p->line = p->doubted;
	p->in.at = p->doubted_at;
	if (digits_after_mark(p->in) && !take_record(p, &(struct record){ }))
		return false;
	return refuse(p, "this is not a record, but may be what is left of one");
}

static bool fits_a_chip_of(size_t size, uint64_t start, uint64_t end)
{
	return size && start / size == (end - 1) / size;
}

static bool reaches_the_top_of(size_t size, uint64_t start, uint64_t end)
{
	return fits_a_chip_of(size, start, end) && (end - 1) % size >= size - TOP_BYTES;
}

/* Whether the addresses are those of a dump, a backup or an IDPROM with both its ends. */
static bool is_whole(uint64_t start, uint64_t end)
{
	size_t length = end - start;

	if (is_bare_idprom(length))
		return !start;
	/* What looks like a backup but ends at a chip's top is a dump that lacks its first row. */
	return window_of_image(length) && (length % MIN_CHIP_SIZE == 0 || end % MIN_CHIP_SIZE);
}

/* The size of a chip whose top the addresses reach; from address 0, if there is such a chip. */
static size_t size_by_its_top(uint64_t start, uint64_t end)
{
	size_t size, found = 0;

	for (size = MIN_CHIP_SIZE; size <= MAX_CHIP_SIZE; size *= 4)
		if (reaches_the_top_of(size, start, end) && (!found || end <= size))
			found = size;
	return found;
}

/*
 * The records run from @start up to @end, at any load address, and may leave out blank
 * rows at either end. Return the file's size and set its @base by that; 0 if nothing fits.
 */
static size_t place_records(uint64_t start, uint64_t end, size_t expected, uint64_t *base)
{
	size_t size = expected;

	*base = start;
	if (end - start > MAX_CHIP_SIZE)
		return 0;

	if (!reaches_the_top_of(expected, start, end)) {
		if (is_whole(start, end))
			return end - start;
		size = size_by_its_top(start, end);
	}

	/* The clock is blank, so nothing shows how large the chip is. */
	if (!size && fits_a_chip_of(expected, start, end))
		size = expected;
	if (!size)
		return 0;

	*base = start - start % size;
	/* A backup ends just short of the top. */
	return window_of_image(end - *base) == size ? end - *base : size;
}

/*
 * Fill in the dump's file from a text, with ff for the bytes that it leaves out. @expected is the
 * size of the chip, or 0 if that is not known. On failure, @error has MAX_ERROR bytes of reason.
 */
bool records_read(const struct image *text, size_t expected, struct dump *dump, char *error)
{
	struct parser from_the_start = start_parsing(text, error), p = from_the_start;
	struct image *image = &dump->file;
	uint64_t start = UINT64_MAX, end = 0;
	struct record rec;
	size_t i, at;

	*error = 0;
	while (next_data(&p, &rec)) {
		start = rec.address < start ? rec.address : start;
		end = rec.address + rec.count > end ? rec.address + rec.count : end;
	}
	if (!end && p.doubted)
		return refuse_doubted_line(&p);
	if (*error)
		return false;
	if (!end)
		return refuse(&p, "the file ends with no data");

	dump->text = p.style;
	dump->text.encoding = p.in.encoding;
	image->size = place_records(start, end, expected, &dump->text.base);
	if (!image->size)
		return refuse(&p, "the file's %llu bytes, from 0x%llx on, %s",
			      (unsigned long long)(end - start), (unsigned long long)start,
			      expected ? "do not fit this chip" :
					 "show no chip's size; give --part");
	image->byte = memset(reallocate(image->byte, image->size), BLANK, image->size);
	dump->listed = memset(reallocate(dump->listed, image->size), 0, image->size);

	/*
	 * A doubted line matters only if bytes are missing beside it. A dump that has lost a row at
	 * either end can look like a backup, so only a chip's own ends are sure.
	 */
	at = image->size % MIN_CHIP_SIZE && start % MIN_CHIP_SIZE ? SIZE_MAX : 0;
	for (p = from_the_start; next_data(&p, &rec); p.doubted = 0) {
		if (p.doubted && rec.address - dump->text.base != at)
			return refuse_doubted_line(&p);
		for (i = 0, at = rec.address - dump->text.base; i < rec.count; i++, at++) {
			if (dump->listed[at] && image->byte[at] != rec.data[i])
				return refuse(&p, "an earlier line has other bytes for here");
			image->byte[at] = rec.data[i];
			dump->listed[at] = true;
		}
	}
	return !p.doubted || (at == image->size && at % MIN_CHIP_SIZE == 0) ||
	       refuse_doubted_line(&p);
}

static void put_text(FILE *out, const struct text_style *style, const char *text)
{
	for (; *text; text++) {
		if (style->encoding == UTF_16_BE)
			putc(0, out);
		putc(*text, out);
		if (style->encoding == UTF_16_LE)
			putc(0, out);
	}
}

static void put_record(FILE *out, const struct text_style *style, int type, uint32_t address,
		       const unsigned char *data, size_t count)
{
	bool intel = style->format == INTEL_HEX;
	size_t i, len = 0, width = intel || !type ? 2 : style->address_bytes;
	unsigned char byte[MAX_RECORD];
	char digits[16];

	byte[len++] = intel ? count : width + count + 1;
	while (width--)
		byte[len++] = address >> 8 * width;
	if (intel)
		byte[len++] = type;
	for (i = 0; i < count; i++)
		byte[len++] = data[i];
	byte[len] = (intel ? 0x00 : 0xff) - sum_of(byte, len);

	snprintf(digits, sizeof(digits), "S%d", type);
	put_text(out, style, intel ? ":" : digits);
	for (i = 0; i <= len; i++) {
		snprintf(digits, sizeof(digits), style->lower_case ? "%02x" : "%02X", byte[i]);
		put_text(out, style, digits);
	}
	put_text(out, style, style->line_end);
}

static bool needs_a_record(const struct dump *dump, size_t at)
{
	return at < dump->file.size && (dump->listed[at] || dump->file.byte[at] != BLANK);
}

/* Write an image in the style that it was read in. Bytes that were left out stay out. */
void records_write(const struct dump *dump, FILE *out)
{
	const struct image *image = &dump->file;
	struct text_style style = dump->text;
	bool intel = style.format == INTEL_HEX;
	uint32_t address, segment = 0;
	size_t at, count;

	while (!intel && (style.base + image->size - 1) >> 8 * style.address_bytes)
		style.address_bytes++;
	if (style.row > 250)
		style.row = 250;

	fwrite(style.before.byte, 1, style.before.size, out);
	if (style.has_header)
		put_record(out, &style, 0, 0, NULL, 0);

	for (at = 0; at < image->size; at += count ?: 1) {
		/* A record must not cross a multiple of 64 KiB. */
		address = style.base + at;
		for (count = 0; count < style.row && needs_a_record(dump, at + count); count++)
			if (count && !((address + count) & 0xffff))
				break;
		if (!count)
			continue;

		if (intel && address >> 16 != segment) {
			segment = address >> 16;
			put_record(out, &style, HEX_LINEAR, 0,
				   (unsigned char []){ segment >> 8, segment }, 2);
		}
		put_record(out, &style, intel ? HEX_DATA : style.address_bytes - 1, address,
			   image->byte + at, count);
	}
	put_record(out, &style, intel ? HEX_END : 11 - style.address_bytes, 0, NULL, 0);
	fwrite(style.after.byte, 1, style.after.size, out);
}
