/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a text file a character at a time. */
#ifndef TEXT_H
#define TEXT_H

#include "m48tctl.h"

/* A text in ASCII or UTF-16, and how far it has been read */
struct reader {
	unsigned char *text;
	size_t size, at;
	enum encoding encoding;
};

struct reader start_reading(const struct image *file);
bool at_line_end(const struct reader *r);
void skip_blanks(struct reader *r);
const char *skip_to_next_line(struct reader *r);

/*
 * The next character, or EOF. One that is not ASCII comes as '?'. This and take() are inline
 * because every byte of a file goes through them several times.
 */
static inline int peek(const struct reader *r)
{
	const unsigned char *at = r->text + r->at;
	int c;

	if (r->size - r->at < (r->encoding == ASCII ? 1 : 2))
		return EOF;
	if (r->encoding == ASCII)
		c = at[0];
	else
		c = r->encoding == UTF_16_LE ? at[1] << 8 | at[0] : at[0] << 8 | at[1];
	return c < 0x80 ? c : '?';
}

static inline int take(struct reader *r)
{
	int c = peek(r);

	if (c != EOF)
		r->at += r->encoding == ASCII ? 1 : 2;
	return c;
}

#endif
