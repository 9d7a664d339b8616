// SPDX-License-Identifier: GPL-2.0-only
/*
 * The self-test's check of the RAM: its address lines, then March X
 */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "selftest.h"
#include "sun.h"

#define MAX_NAMED	8
/* Bytes between two reports of progress */
#define STRIDE		4096

struct march {
	int fd;
	size_t size;
	size_t spared, spared_end;		/* a valid IDPROM, which is never written */
	int error;				/* of the first read that failed */
	unsigned int bad_lines;			/* a bit for each address line */
	unsigned char *stuck[2];		/* bits that read as 0, or as 1, wrongly */
	struct image all;			/* for a pass over the whole NVRAM */
};

/* For bits of one byte that touch; the march itself uses 00 and ff. */
static const unsigned char patterns[] = { 0x55, 0x33, 0x0f };

static bool is_spared(const struct march *m, size_t addr)
{
	return addr >= m->spared && addr < m->spared_end;
}

static bool given_up(const struct march *m)
{
	return m->error || interrupted();
}

/*
 * The driver fails a short write that does not read back, as that of a stuck bit does
 * not. The read that follows tells a bad cell from a chip that has gone.
 */
static void put(struct march *m, size_t addr, const unsigned char *bytes, size_t len)
{
	ssize_t done;

	for (; len; addr += done, bytes += done, len -= done) {
		done = pwrite(m->fd, bytes, len, addr);
		if (done <= 0)
			return;
	}
}

static void put_all(struct march *m, const struct image *image)
{
	size_t addr, end;

	for (addr = 0; addr < m->size; addr = is_spared(m, end) ? m->spared_end : end) {
		show_pass("Writing the NVRAM", addr, m->size);
		for (end = addr; end < m->size && end < addr + STRIDE && !is_spared(m, end);)
			end++;
		put(m, addr, image->byte + addr, end - addr);
	}
	show_pass("Writing the NVRAM", m->size, m->size);
}

static void put_byte(struct march *m, size_t addr, unsigned char value)
{
	put(m, addr, &value, 1);
}

static unsigned char get_byte(struct march *m, size_t addr)
{
	unsigned char value = 0;

	if (pread(m->fd, &value, 1, addr) != 1 && !m->error)
		m->error = errno;
	return value;
}

static void get_all(struct march *m)
{
	lseek(m->fd, 0, SEEK_SET);
	m->all.size = 0;
	if (!read_image(m->fd, &m->all, m->size, "Reading the NVRAM") && !m->error)
		m->error = errno;
}

static void note(struct march *m, size_t addr, unsigned char got, unsigned char want)
{
	m->stuck[0][addr] |= want & ~got;
	m->stuck[1][addr] |= got & ~want;
}

/* Whether writing @addr changes @other, whatever bits of either are stuck. */
static bool is_same_cell(struct march *m, size_t addr, size_t other)
{
	unsigned char before;

	put_byte(m, addr, 0x00);
	before = get_byte(m, other);
	put_byte(m, addr, 0xff);
	return get_byte(m, other) != before;
}

/*
 * A dead line makes the address with its bit alone the same as address 0, and two lines
 * that touch make theirs the same as each other. This writes far from the clock, which
 * a march over such a chip could reach.
 */
static void test_address_lines(struct march *m, const struct image *saved)
{
	size_t addr, other;

	for (addr = 1; addr < m->size; addr *= 2)
		if (is_same_cell(m, addr, 0))
			m->bad_lines |= addr;
	for (addr = 1; addr < m->size; addr *= 2)
		for (other = 1; other < addr; other *= 2)
			if (is_same_cell(m, addr, other))
				m->bad_lines |= addr | other;

	for (addr = 1; addr < m->size; addr *= 2)
		put_byte(m, addr, saved->byte[addr]);
}

static void fill(struct march *m, unsigned char value)
{
	m->all.byte = memset(reallocate(m->all.byte, m->size), value, m->size);
	put_all(m, &m->all);
}

static void expect_all(struct march *m, unsigned char value)
{
	size_t addr;

	get_all(m);
	for (addr = 0; addr < m->all.size && !m->error; addr++)
		if (!is_spared(m, addr))
			note(m, addr, m->all.byte[addr], value);
}

/* Each byte in turn is read, and written with the opposite: upwards from 00, down from ff. */
static void march_element(struct march *m, unsigned char value)
{
	size_t i, addr;

	for (i = 0; i < m->size && !given_up(m); i++) {
		if (i % STRIDE == 0)
			show_pass("Marching", i, m->size);
		addr = value ? m->size - 1 - i : i;
		if (is_spared(m, addr))
			continue;
		note(m, addr, get_byte(m, addr), value);
		put_byte(m, addr, ~value);
	}
	show_pass("Marching", m->size, m->size);
}

static void test_cells(struct march *m)
{
	size_t i;

	fill(m, 0x00);
	fputs("Marching upwards\n", stderr);
	march_element(m, 0x00);
	fputs("Marching downwards\n", stderr);
	march_element(m, 0xff);
	if (given_up(m))
		return;
	expect_all(m, 0x00);

	for (i = 0; i < ARRAY_SIZE(patterns); i++) {
		fill(m, patterns[i]);
		expect_all(m, patterns[i]);
	}
}

/* A bit that is bad at every address is a data line. Returns those bits. */
static unsigned char name_data_lines(const struct march *m, int level, FILE *out)
{
	unsigned char everywhere = 0xff;
	size_t addr;
	int bit;

	for (addr = 0; addr < m->size; addr++)
		if (!is_spared(m, addr))
			everywhere &= m->stuck[level][addr];
	for (bit = 0; bit < 8; bit++)
		if (everywhere >> bit & 1)
			fprintf(out, "data line DQ%d is stuck at %d; ", bit, level);
	return everywhere;
}

static void name_faults(const struct march *m, FILE *out)
{
	unsigned int bit, count = 0;
	unsigned char named;
	int level;
	size_t i;

	for (bit = 0; m->bad_lines >> bit; bit++)
		if (m->bad_lines >> bit & 1)
			fprintf(out, "address line A%u is faulty; ", bit);

	for (level = 0; level < 2; level++) {
		named = name_data_lines(m, level, out);
		for (i = 0; i < m->size * 8; i++) {
			bit = i % 8;
			if ((m->stuck[level][i / 8] & ~named) >> bit & 1 && count++ < MAX_NAMED)
				fprintf(out, "bit %u at 0x%04zx is stuck at %d; ", bit, i / 8,
					level);
		}
	}
	if (count > MAX_NAMED)
		fprintf(out, "so are %u more; ", count - MAX_NAMED);
}

static bool holds(struct march *m, const struct image *saved)
{
	m->error = 0;
	get_all(m);
	return m->all.size == m->size && !memcmp(m->all.byte, saved->byte, m->size);
}

/* Whether most of what has changed since @before is what a test that was cut short leaves. */
bool looks_marched(const struct image *now, const struct image *before)
{
	size_t addr, changed = 0, marched = 0;
	unsigned char byte;

	for (addr = 0; addr < now->size; addr++) {
		byte = now->byte[addr];
		if (byte == before->byte[addr])
			continue;
		changed++;
		marched += byte == 0x00 || byte == 0xff || memchr(patterns, byte, sizeof(patterns));
	}
	/* Firmware changes a few bytes to such values too. */
	return marched > 16 && marched > changed / 2;
}

/* @fd is the NVRAM, whose contents are @saved, and are safe in the file @path. */
void check_ram(int fd, const struct image *saved, const char *path, struct result *result)
{
	unsigned char *stuck = image_filled(2 * saved->size, 0).byte;
	struct march m = { .fd = fd, .size = saved->size, .stuck = { stuck, stuck + saved->size } };
	char faults[sizeof(result->detail)] = "";
	FILE *out = fmemopen(faults, sizeof(faults) - 1, "w");

	if (!out) {
		conclude(result, FAILED, "%s", strerror(errno));
		return;
	}

	/* Without its IDPROM, a Sun might not boot to have the rest restored. */
	if (idprom_is_valid(idprom_of(saved))) {
		m.spared = idprom_address(saved);
		m.spared_end = m.spared + sizeof(struct idprom);
	}

	test_address_lines(&m, saved);
	if (!m.bad_lines && !given_up(&m)) {
		test_cells(&m);
		put_all(&m, saved);
	}

	if (m.error)
		fprintf(out, "%s; ", explain(m.error));
	else
		name_faults(&m, out);
	fclose(out);

	if (holds(&m, saved)) {
		conclude(result, *faults ? FAILED : PASSED, "%s%zu bytes, all restored%s", faults,
			 m.size, m.spared ? "; the IDPROM was left out" : "");
	} else {
		conclude(result, FAILED, "%sthe contents are not restored", faults);
		fprintf(stderr, "The NVRAM is not as it was. Run 'm48tctl restore --raw %s'.\n",
			path);
	}
}
