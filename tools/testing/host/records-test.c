// SPDX-License-Identifier: GPL-2.0-only
/*
 * records-test SEED: m48tctl's reader and writer of Intel HEX and S-records, on files from
 * a writer that shares nothing with them; on those files damaged at random; and on such files
 * as a terminal or a transfer leaves them
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "../../m48tctl/m48tctl.h"
#include "pick.h"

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
	const char *before, *after;	/* each record, on its line */
	unsigned int columns;		/* that each record's line is padded to */
	FILE *out;
} way;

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
	emit(way.before);
	emit(mark);
	emit(line);
	emit(way.after);
	for (i = strlen(line); i < way.columns; i++)
		emit(" ");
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

static void emit_log(void)
{
	unsigned int lines;

	for (lines = pick(3) ? pick(5) : pick(3000); lines; lines--) {
		emit(PICK_ONE("", "ok printenv", ":wq", "S3 is not supported", "Sat Dec 26",
			      "d41d8cd98f00b204e9800998ecf8427e  dump.hex", "0123456789abcdef0123",
			      "$ grep -c :00000001FF dump.hex", "\x1b[1;32mdone\x1b[m\a",
			      "dumq\b \bp", "\x13\x11", "gel\xc3\xb6scht", "ff ff ff ff"));
		emit(way.eol);
	}
}

static void emit_run(int byte, unsigned int count)
{
	while (count--)
		putc(byte, way.out);
}

/* What comes before the records: a leader, some noise, a log and the command */
static void emit_opening(void)
{
	if (!way.wide) {
		emit_run("\0\xff\x7f\x11"[pick(4)], pick(2) * pick(1 + pick(300)));
		emit_run(pick(256), pick(2));
	}
	emit_log();
	emit("> dump");
	emit(way.eol);
}

/* What comes after them: a log, a prompt, and padding up to a whole block */
static void emit_closing(void)
{
	unsigned int block = 128 << pick(7);

	emit_log();
	emit(PICK_ONE("", "> ", "bash$ ", "\x04"));
	if (pick(3))
		emit_run("\0\x1a\xff"[pick(3)], block - 1 - (ftell(way.out) - 1) % block);

	/* A file of just a dump's or a backup's size may be one, as the man page says. */
	if (window_of_image(ftell(way.out)))
		emit_run(0, 2);
}

/* A random chip, in a random way. Its last row, the clock, is never blank. */
static unsigned char *make_file(size_t *size, bool surrounded)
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
	way.before = surrounded && pick(2) ? PICK_ONE("> ", "[12:00:01.250] ", "\x1b[32m") : "";
	way.after = surrounded && pick(2) ? PICK_ONE("\x1b[K", "\x1b(B\x1b[m", "\x13\x11") : "";
	way.columns = surrounded ? 80 * pick(4) : 0;
	way.out = open_memstream(&text, size);

	/* With no mark, only its first characters show a file to be in UTF-16. */
	if (pick(2) || (surrounded && way.wide))
		fputs(marks[way.wide], way.out);
	if (surrounded) {
		emit_opening();
	} else if (!pick(4)) {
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
	if (surrounded)
		emit_closing();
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

static bool gives_the_chip(void *text, size_t size)
{
	enum records_found found = records_recognise(&(struct image){ text, size });

	return (found == RECORDS_IN_A_LOG || found == MOSTLY_RECORDS) &&
	       reads(text, size, chip.size, &got) && same(&got.file, &chip);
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
	unsigned int misread = 0, misplaced = 0, miswritten = 0, unsafe = 0, misled = 0, file, i;
	unsigned char *text;
	size_t size;

	srandom(argc > 1 ? atoi(argv[1]) : 0);
	for (file = 0; file < FILES; file++) {
		text = make_file(&size, false);

		/* With no size to go by, the top of the chip must still come out right. */
		misplaced += !reads(text, size, 0, &got) ||
			     memcmp(got.file.byte + got.file.size - 2048,
				    chip.byte + chip.size - 2048, 2048);
		misread += !gives_the_chip(text, size);

		got.file.byte[pick(got.file.size)] ^= 0x5a;
		miswritten += !survives_rewriting();

		for (i = 0; i < MUTANTS && chip.size == 2048; i++)
			unsafe += !mutant_is_safe(text, size);
		free(text);

		text = make_file(&size, true);
		misled += !gives_the_chip(text, size);
		free(text);
	}

	puts("1..5");
	verdict(misread, "every way of writing a chip reads back as that chip");
	verdict(misplaced, "its top is found without knowing its size");
	verdict(miswritten, "a changed image is written back in the same format");
	verdict(unsafe, "a file that is cut off or damaged does no harm");
	verdict(misled, "no log, padding or leader around the records changes the chip");
	return 0;
}
