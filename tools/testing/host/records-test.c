// SPDX-License-Identifier: GPL-2.0-only
/*
 * records-test SEED: m48tctl's reader and writer of Intel HEX and S-records, on files from
 * a writer that shares nothing with them, and then on those files damaged at random
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "../../m48tctl/m48tctl.h"

#define FILES		300
#define MUTANTS		60

static unsigned char chip_bytes[MAX_CHIP_SIZE];
static struct image chip = { .byte = chip_bytes };
static struct dump got, again;
static char error[MAX_ERROR];

/* One way of writing a file */
static struct {
	bool intel, lower;
	unsigned int row, wide;		/* wide: 0 for ASCII, or 1 + which byte of UTF-16 is 0 */
	unsigned long base;
	const char *eol;
	FILE *out;
} way;

static unsigned int pick(unsigned int count)
{
	return random() % count;
}

static void emit(const char *text)
{
	for (; *text; text++) {
		if (way.wide == 1)
			putc(0, way.out);
		putc(way.lower ? tolower(*text) : *text, way.out);
		if (way.wide == 2)
			putc(0, way.out);
	}
}

/* @head is the hex digits before the data. */
static void emit_line(const char *mark, const char *head, const unsigned char *data, size_t count)
{
	unsigned int sum = 0;
	char line[600];
	size_t i, len = sprintf(line, "%s", head);

	for (i = 0; i < count; i++)
		len += sprintf(line + len, "%02X", data[i]);
	for (i = 0; i < len; i += 2)
		sum += strtol((char []){ line[i], line[i + 1], 0 }, NULL, 16);
	sprintf(line + len, "%02X", (way.intel ? -sum : ~sum) & 0xff);
	emit(mark);
	emit(line);
	emit(way.eol);
}

static void emit_row(size_t at, size_t count)
{
	unsigned long address = way.base + at;
	char head[40];

	if (way.intel) {
		sprintf(head, "02000004%04lX", address >> 16);
		emit_line(":", head, NULL, 0);
		sprintf(head, "%02zX%04lX00", count, address & 0xffff);
	} else {
		sprintf(head, "%02zX%08lX", count + 5, address);
	}
	emit_line(way.intel ? ":" : "S3", head, chip.byte + at, count);
}

/* A random chip, in a random way. Its last row, the clock, is never blank. */
static unsigned char *make_file(size_t *size)
{
	static const char * const marks[] = { "\xef\xbb\xbf", "\xfe\xff", "\xff\xfe" };
	static const char * const eols[] = { "\n", "\r\n", "\r", "\x20\n\n" };
	unsigned int blank_in_8 = pick(2) * pick(9);
	size_t at, i;
	char *text;

	chip.size = 2048 << 2 * (pick(20) ? pick(2) : 2 + pick(2));
	way.intel = pick(2);
	way.lower = pick(2);
	way.row = 8 << pick(5);
	way.wide = pick(3);
	way.eol = eols[pick(4)];
	way.base = pick(2) * pick(30000) * chip.size + (blank_in_8 ? 0 : pick(2) * 0x100);
	way.out = open_memstream(&text, size);

	if (pick(2))
		fputs(marks[way.wide], way.out);
	if (!pick(4)) {
		emit("Script started on 2026-12-20");
		emit(way.eol);
	}
	for (at = 0; at < chip.size; at += way.row) {
		bool blank = pick(8) < blank_in_8 && at + way.row < chip.size;

		for (i = at; i < at + way.row; i++)
			chip.byte[i] = blank ? 0xff : pick(256);
		if (!blank)
			emit_row(at, way.row);
	}
	emit_line(way.intel ? ":" : "S7", way.intel ? "00000001" : "0500000000", NULL, 0);
	fclose(way.out);
	return (unsigned char *)text;
}

static bool same(const struct image *a, const struct image *b)
{
	return a->size == b->size && !memcmp(a->byte, b->byte, a->size);
}

static bool reads(void *text, size_t size, size_t expected, struct dump *dump)
{
	return records_read(&(struct image){ text, size }, expected, dump, error);
}

static bool survives_rewriting(void)
{
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);
	bool ok;

	records_write(&got, out);
	fclose(out);
	ok = reads(text, size, window_of_image(got.file.size), &again) &&
	     same(&got.file, &again.file) && again.text.base == got.text.base &&
	     again.text.format == got.text.format && again.text.encoding == got.text.encoding &&
	     same(&again.text.before, &got.text.before) &&
	     same(&again.text.after, &got.text.after) &&
	     !strcmp(again.text.line_end, got.text.line_end);
	free(text);
	return ok;
}

/* A cut is refused with a line, or loses nothing. Changed bytes must not crash the reader. */
static bool mutant_is_safe(const unsigned char *text, size_t size)
{
	static const unsigned char likely[] = "0123456789ABCDEF:S\n";
	size_t changes = pick(3), len = changes ? size : pick(size), i;
	unsigned char *copy = memcpy(malloc(len), text, len);
	bool ok;

	for (i = 0; i < (changes > 1 ? 20 : changes); i++)
		copy[pick(len)] = pick(2) ? pick(256) : likely[pick(sizeof(likely))];

	records_recognise(&(struct image){ copy, len });
	free(text_as_seen(&(struct image){ copy, len }, &ok));
	if (reads(copy, len, chip.size, &got))
		ok = changes || same(&got.file, &chip);
	else
		ok = !strncmp(error, "line ", 5);
	free(copy);
	return ok;
}

static void verdict(unsigned int failures, const char *what)
{
	printf("%s - %s\n", failures ? "not ok" : "ok", what);
}

int main(int argc, char **argv)
{
	unsigned int misread = 0, misplaced = 0, miswritten = 0, unsafe = 0, file, i;
	unsigned char *text;
	size_t size;

	srandom(argc > 1 ? atoi(argv[1]) : 0);
	for (file = 0; file < FILES; file++) {
		text = make_file(&size);

		/* With no size to go by, the top of the chip must still come out right. */
		misplaced += !reads(text, size, 0, &got) ||
			     memcmp(got.file.byte + got.file.size - 2048,
				    chip.byte + chip.size - 2048, 2048);
		misread += !records_recognise(&(struct image){ text, size }) ||
			   !reads(text, size, chip.size, &got) || !same(&got.file, &chip);

		got.file.byte[pick(got.file.size)] ^= 0x5a;
		miswritten += !survives_rewriting();

		for (i = 0; i < MUTANTS && chip.size == 2048; i++)
			unsafe += !mutant_is_safe(text, size);
		free(text);
	}

	puts("1..4");
	verdict(misread, "every way of writing a chip reads back as that chip");
	verdict(misplaced, "its top is found without knowing its size");
	verdict(miswritten, "a changed image is written back in the same format");
	verdict(unsafe, "a file that is cut off or damaged does no harm");
	return 0;
}
