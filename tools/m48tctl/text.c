// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text files, as terminals, transfers and editors leave them
 */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "text.h"

#define DOS_END_OF_FILE	0x1a
#define ESCAPE		0x1b
#define DELETE		0x7f
/* The control characters that a text may have. Programmers frame theirs in STX and ETX. */
#define TEXT_CONTROLS	"\a\b\t\n\v\f\r\x1a\x1b\x02\x03"
/* Those that a serial line adds: EOT, XON, XOFF and DEL */
#define LINE_CONTROLS	"\x04\x11\x13\x7f"
/* A log may have one byte of noise for so many that are proof. Random bytes have one in 14. */
#define PROOF_PER_NOISE	8
/* That XMODEM or YMODEM fills up */
#define LARGEST_BLOCK	1024

static bool has_a_word(struct reader r)
{
	while (peek(&r) != EOF)
		if (isalnum(take(&r)) && isalnum(peek(&r)))
			return true;
	return false;
}

struct reader start_reading(const struct image *file)
{
	unsigned char *text = file->byte;
	size_t size = file->size;
	struct reader r = { .text = text, .size = size };

	if (size >= 3 && !memcmp(text, "\xef\xbb\xbf", 3))
		r.at = 3;
	else if (size >= 2 && (!memcmp(text, "\xff\xfe", 2) || !memcmp(text, "\xfe\xff", 2)))
		r.at = 2;

	/* In UTF-16, one byte of each ASCII character is 0. */
	if (r.at == 2)
		r.encoding = text[0] == 0xff ? UTF_16_LE : UTF_16_BE;
	else if (!r.at && size >= 4 && !text[0] != !text[1] && !text[2] != !text[3])
		r.encoding = text[0] ? UTF_16_LE : UTF_16_BE;

	/* A serial line's noise can look like either sign, but spells no word in UTF-16. */
	if (r.encoding != ASCII && !has_a_word(r))
		r.encoding = ASCII;
	return r;
}

static bool ends_a_line(int c)
{
	return c == EOF || c == '\r' || c == '\n';
}

bool at_line_end(const struct reader *r)
{
	return ends_a_line(peek(r));
}

static bool is_blank_or_control(int c)
{
	return (c <= ' ' || c == DELETE) && !ends_a_line(c);
}

/* Blanks, and all else that does not show: padding, flow control and a terminal's commands */
void skip_blanks(struct reader *r)
{
	while (is_blank_or_control(peek(r))) {
		if (take(r) != ESCAPE || (peek(r) != '[' && peek(r) != '('))
			continue;

		/* A command, such as ESC [ 1 ; 31 m, ends with a letter. */
		do
			take(r);
		while (peek(r) >= ' ' && peek(r) < '@');
		if (!at_line_end(r))
			take(r);
	}
}

/* Returns the characters that ended the line. */
const char *skip_to_next_line(struct reader *r)
{
	while (!at_line_end(r))
		take(r);
	if (take(r) != '\r')
		return "\n";
	return peek(r) == '\n' && take(r) ? "\r\n" : "\r";
}

/*
 * What a person would see in a file, less the marks of quotation. A newline stands for whatever
 * may be a blank or may have cut a word in two. @is_plain: it has no byte that is odd in a text.
 */
char *text_as_seen(const struct image *text, bool *is_plain)
{
	struct reader r = start_reading(text);
	char *seen = reallocate(NULL, text->size + 1);
	size_t len = 0, foreign = 0, odd = 0;
	int c;

	while ((c = take(&r)) != EOF) {
		foreign += c == '?';
		odd += !c || (iscntrl(c) && !strchr(TEXT_CONTROLS, c));
		if (c == ESCAPE) {
			/* A terminal's command, such as ESC [ 1 ; 31 m, ends with a letter. */
			while (c = take(&r), c == '[' || (c >= ' ' && c < '@'))
				;
		} else if (c == '\b') {
			len -= len > 0;
		} else if (c == '=' && isxdigit(peek(&r)) && take(&r) && take(&r)) {
			/* A mail has =20 for a blank at the end of a line. */
			seen[len++] = '\n';
		} else if (c && strchr(">|\"'`*=", c)) {
			if (peek(&r) == ' ')
				take(&r);
		} else if (!iscntrl(c) || isspace(c)) {
			seen[len++] = isblank(c) ? ' ' : isspace(c) || c == '?' ? '\n' : c;
		}
	}
	seen[len] = 0;
	*is_plain = !odd && foreign < len / 2;
	return seen;
}

/* What transfers and programmers fill a file up with */
static bool is_padding(unsigned char byte)
{
	return byte == 0x00 || byte == 0xff || byte == DOS_END_OF_FILE;
}

/* Whether, but for padding, the file ends at a chip's top and with a date or a stopped clock. */
static bool ends_with_a_clock(const struct image *file)
{
	const unsigned char *regs;
	size_t top = file->size;
	int month, date;

	while (top && is_padding(file->byte[top - 1]))
		top--;
	top += -top % MIN_CHIP_SIZE;
	if (!top || top > file->size)
		return false;

	regs = file->byte + top - MAX_REGISTERS;
	month = from_bcd(regs[MONTH]);
	date = from_bcd(regs[DATE] & 0x3f);
	if (month < 0 || month > 12 || date < 0 || date > 31)
		return false;
	return regs[SEC] & 0x80 || (regs[MONTH] && regs[DATE]);
}

/*
 * Whether a file may be a chip's memory, although @proof of its bytes are in a programmer's text
 * format. An NVRAM can hold any text. But no transfer pads a file to a backup's size, and a dump
 * has its clock, or more blank RAM than is padding, or bytes that no log would have.
 */
bool may_be_memory(const struct image *file, size_t proof)
{
	size_t window = window_of_image(file->size), at, padding = 0, noise = 0;

	for (at = 0; at < file->size; at++) {
		if (is_padding(file->byte[at]))
			padding++;
		else if (iscntrl(file->byte[at]))
			noise += !strchr(TEXT_CONTROLS LINE_CONTROLS, file->byte[at]);
	}

	return window > file->size || ends_with_a_clock(file) ||
	       (window && padding > LARGEST_BLOCK + proof) || noise > proof / PROOF_PER_NOISE;
}
