// SPDX-License-Identifier: GPL-2.0-only
/*
 * logs-test SEED: a dump in a terminal's log, judged by the bytes that went in. A whole log must
 * give the chip's bytes. One with a damaged record must give them too, or be refused.
 */
#include <stdlib.h>
#include <string.h>

#include "../../m48tctl/m48tctl.h"
#include "pick.h"

#define LOGS	4000
#define SIZE	2048
#define MAX_LINE 128

enum prompted { NO_LINE, FIRST_RECORD, EACH_RECORD, EACH_LINE, NR_PROMPTED };

static unsigned char chip[SIZE];

/* One way of writing a log */
static struct {
	bool intel, wide, has_lost_a_start;
	enum prompted prompted;
	const char *prompt, *line_end;
	unsigned int records;	/* so far */
	FILE *out;
} way;

static void emit(const char *text)
{
	for (; *text; text++) {
		putc(*text, way.out);
		if (way.wide)
			putc(0, way.out);
	}
}

static void emit_line(const char *line, bool has_prompt)
{
	emit(has_prompt ? way.prompt : "");
	emit(line);
	emit(way.line_end);
}

/* What a programmer, a monitor or a kernel may print: phrases, and numbers with labels */
static void emit_chatter(unsigned int lines)
{
	char line[80];
	size_t len, digits;

	while (lines--) {
		len = sprintf(line, "%s", PICK_ONE("Serial:", "S/N:", "MD5:", "Time: ", "id ", ""));
		for (digits = pick(2) ? 2 * pick(8) : 32; digits; digits--)
			len += sprintf(line + len, "%X", pick(16));
		emit_line(pick(2) ? line : PICK_ONE("", "ok", "cat dump.s19", "S3 is off", ":wq",
						    "Sun Dec 20 12:00:00", "Reading..."),
			  way.prompted == EACH_LINE);
	}
}

/*
 * Change, garble or lose one character, let a message break the line in two, or lose up to half
 * of the line.
 */
static void damage(char *line)
{
	/* No checksum covers an S-record's type. */
	size_t len = strlen(line), at = pick(8) ? 2 + pick(len - 2) : 0;
	char rest[MAX_LINE];

	way.has_lost_a_start = at < 10;
	switch (pick(5)) {
	case 0:
		line[at] = line[at] == '0' ? '1' : '0';
		break;
	case 1:
		line[at] = *PICK_ONE("~", " ", "x", "\xe9");
		break;
	case 2:
		memmove(line + at, line + at + 1, len - at);
		break;
	case 3:
		sprintf(rest, "%s", line + at);
		sprintf(line + at, "%s%s%s", PICK_ONE("", "[12.0] link up"), way.line_end, rest);
		break;
	default:
		line[at > len / 2 ? at : len / 2] = 0;
	}
}

static void emit_record(int type, unsigned int address, const unsigned char *data,
			unsigned int count, bool damaged)
{
	unsigned int length = way.intel ? count : count + 3, i;
	unsigned int sum = length + (address >> 8) + address + (way.intel ? type : 0);
	char line[MAX_LINE];
	size_t len = way.intel ? sprintf(line, ":%02X%04X%02X", length, address, type) :
				 sprintf(line, "S%d%02X%04X", type, length, address);

	for (i = 0; i < count; sum += data[i++])
		len += sprintf(line + len, "%02X", data[i]);
	sprintf(line + len, "%02X", (way.intel ? -sum : ~sum) & 0xff);
	if (damaged)
		damage(line);
	emit_line(line, way.prompted >= (way.records ? EACH_RECORD : FIRST_RECORD));
	way.records++;
}

static struct image make_log(bool damaged)
{
	static const unsigned char zeros[2];
	unsigned int row = 8 << pick(3), at, interrupted_at = pick(4 * SIZE / row) * row;
	/* The addresses say least about the first row and the last. */
	unsigned int bad_at = pick(3) ? pick(2) * (SIZE - row) : pick(SIZE / row) * row;
	struct image log;

	way.intel = pick(2);
	way.wide = !pick(4);
	way.prompted = pick(NR_PROMPTED);
	way.prompt = PICK_ONE("> ", ">", "ok ", "PROG> ", "[12:34:56] ", "12:34:56.789 -> ");
	way.line_end = PICK_ONE("\n", "\r\n", "\r");
	way.records = 0;
	way.has_lost_a_start = false;
	way.out = open_memstream((char **)&log.byte, &log.size);

	fputs(way.wide ? "\xff\xfe" : PICK_ONE("", "", "\xff\xfe\r\n", "\xf8\x80\r\n"), way.out);
	emit_chatter(pick(4));
	if (pick(2))
		emit_record(way.intel ? 4 : 0, 0, zeros, way.intel ? 2 : 2 * pick(2), false);
	for (at = 0; at < SIZE; at += row) {
		/* A first record that has lost its start is only known by the good one after it. */
		if (at == interrupted_at && !(at == row && way.has_lost_a_start))
			emit_chatter(1);
		emit_record(way.intel ? 0 : 1, at, chip + at, row, damaged && at == bad_at);
	}
	emit_record(way.intel ? 1 : 9, 0, NULL, 0, false);
	emit_chatter(pick(4));
	fclose(way.out);
	return log;
}

int main(int argc, char **argv)
{
	unsigned int lost = 0, misread = 0, refused = 0, number, at;
	static struct dump got;
	char error[MAX_ERROR];

	srandom(argc > 1 ? atoi(argv[1]) : 0);
	for (number = 0; number < LOGS; number++) {
		bool damaged = number % 2, is_records, is_read, is_right;
		enum records_found found;
		struct image log;

		for (at = 0; at < SIZE; at++)
			chip[at] = pick(256);
		log = make_log(damaged);
		found = records_recognise(&log);
		/* A file that is not taken for records is read as raw bytes. */
		is_records = found == MOSTLY_RECORDS || found == RECORDS_IN_A_LOG;
		is_read = !is_records || records_read(&log, pick(2) * SIZE, &got, error);
		is_right = is_records && is_read && got.file.size == SIZE &&
			   !memcmp(got.file.byte, chip, SIZE);

		lost += !damaged && !is_right;
		misread += is_read && !is_right;
		refused += damaged && !is_read;
		if ((is_read || !damaged) && !is_right)
			printf("# log %u: %s\n", number, is_read ? "wrong bytes" : error);
		free(log.byte);
	}

	puts("1..3");
	printf("%s - a whole log gives the chip's bytes\n", lost ? "not ok" : "ok");
	printf("%s - a damaged one gives them or is refused\n", misread ? "not ok" : "ok");
	printf("%s - the damage is real\n", refused < LOGS / 4 ? "not ok" : "ok");
	return 0;
}
