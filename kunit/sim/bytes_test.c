// SPDX-License-Identifier: GPL-2.0-only
/*
 * Exact register bytes, worked out from the data sheets, in plain memory
 */
#include "rig.h"

/* Control, seconds, minutes, hours, day, date, month, year */
static const u8 friday[8] = { 0x2b, 0x56, 0x34, 0x12, 0x06, 0x18, 0x12, 0x26 };

/* With a good battery, on the parts that show it there. */
static void fill(struct rig *rig, const u8 *regs)
{
	memcpy(rig->regs + CHIP_CONTROL, regs, 8);
	rig->regs[CHIP_DAY] |= rig->part->bf ? CHIP_BF : 0;
}

static struct rig *buffer_rig(struct kunit *test, const char *part)
{
	struct rig *rig = rig_new(test, part);

	rig->buffer = kunit_kzalloc(test, 4 * rig->part->size, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, rig->buffer);
	rig->buffer_ticks = true;
	rig->regs = rig->buffer + rig->part->size - CHIP_REGS;
	fill(rig, friday);

	return rig;
}

static void bytes_read(struct kunit *test)
{
	struct rig *rig = buffer_rig(test, NULL);
	struct rtc_time tm;

	/* The weekday is not trusted. */
	rig->regs[CHIP_DAY] = 0x02;
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rtc_read_time(rig->rtc, &tm), 0);
	KUNIT_EXPECT_EQ(test, rtc_tm_to_time64(&tm), RIG_TIME);
	KUNIT_EXPECT_EQ(test, tm.tm_wday, 5);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], 0x2b);
}

static void bytes_set(struct kunit *test)
{
	u8 want[8] = { 0x2b, 0x07, 0x08, 0x19, 0x01, 0x29, 0x02, 0x32 };
	struct rig *rig = buffer_rig(test, NULL);
	const struct chip_part *part = rig->part;

	if (part->y2k)
		want[0] = 0x20;
	/* It waits for a tick, and the second that this takes is added. */
	if (part->kick)
		want[1] = 0x08;
	if (part->ceb)
		want[4] = 0x31;
	if (part->ble)
		want[5] = 0xa9;

	rig_bind(rig);
	/* A Sunday */
	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(2032, 2, 29, 19, 8, 7)), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_CONTROL, want, 8);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CENTURY], part->century ? 0x20 : 0);

	rig->regs[CHIP_CENTURY] = 0;
	KUNIT_EXPECT_NULL(test, memchr_inv(rig->buffer, 0, part->size - 8));
}

static void bytes_spare_or_zero(struct kunit *test)
{
	static const u8 ones[8] = { 0x3f, 0x56, 0xb4, 0xd2, 0xbe, 0xd8, 0xf2, 0x26 };
	static const u8 kept[8] = { 0x3f, 0x03, 0x82, 0xc1, 0xbf, 0xc2, 0xe1, 0x27 };
	struct rig *rig = buffer_rig(test, NULL);

	fill(rig, ones);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), rig->part->x_bits ? RIG_TIME : -EINVAL);

	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(2027, 1, 2, 1, 2, 3)), 0);
	if (rig->part->x_bits) {
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], rig->part->y2k ? 0x20 : kept[0]);
		KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_SEC, kept + 1, 7);
	} else {
		KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_MIN, "\x02\x01", 2);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DAY] & 0xcf, 0x07);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DATE] & 0x7f, 0x02);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_MONTH], 0x01);
	}
}

static void bytes_that_are_no_date(struct kunit *test)
{
	static const u8 bad[][2] = {
		{ CHIP_SEC, 0xd6 }, { CHIP_SEC, 0x60 }, { CHIP_SEC, 0x0a }, { CHIP_MIN, 0x1f },
		{ CHIP_MIN, 0x60 }, { CHIP_HOUR, 0x24 }, { CHIP_HOUR, 0x0b }, { CHIP_DATE, 0x00 },
		{ CHIP_DATE, 0x29 }, { CHIP_DATE, 0x1a }, { CHIP_MONTH, 0x00 },
		{ CHIP_MONTH, 0x13 }, { CHIP_MONTH, 0x0a }, { CHIP_YEAR, 0x2a },
		{ CHIP_YEAR, 0xa0 },
	};
	struct rig *rig = buffer_rig(test, NULL);
	unsigned int i;

	rig->quick = true;
	for (i = 0; i < ARRAY_SIZE(bad); i++) {
		fill(rig, friday);
		rig->regs[CHIP_MONTH] = 0x02;
		rig->regs[bad[i][0]] = bad[i][1];
		rig_bind(rig);
		KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), -EINVAL, "case %u", i);
		KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), RTC_VL_DATA_INVALID);
		RIG_EXPECT_LOGGED(i + 1, "hwclock --systohc");
	}
}

static void bytes_century(struct kunit *test)
{
	static const struct {
		u8 century, yy;
		int year;
	} cases[] = {
		{ 0x20, 0x26, 2026 }, { 0x19, 0x99, 1999 }, { 0x19, 0x70, 1970 },
		{ 0x00, 0x99, 2099 }, { 0xff, 0x26, 2026 }, { 0x1a, 0x26, 2026 },
		{ 0x19, 0x69 }, { 0x21, 0x00 }, { 0x18, 0x99 }, { 0x35, 0x26 },
	};
	struct rig *rig = buffer_rig(test, NULL);
	u8 *century = &rig->regs[rig->part->y2k ? CHIP_CONTROL : CHIP_CENTURY];
	u8 mask = rig->part->y2k ? 0x3f : 0xff;
	unsigned int i;
	time64_t want;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		*century = cases[i].century & mask;
		rig->regs[CHIP_YEAR] = cases[i].yy;
		rig_bind(rig);
		want = -EINVAL;
		if (cases[i].year)
			want = mktime64(cases[i].year, 12, 18, 12, 34, 56);
		KUNIT_EXPECT_EQ(test, rig_read(rig), want);
	}

	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(1985, 1, 1, 0, 0, 0)), 0);
	KUNIT_EXPECT_EQ(test, *century, 0x19);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_YEAR], 0x85);
}

static void bytes_base_year(struct kunit *test)
{
	struct rig *rig = buffer_rig(test, NULL);

	rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", 1968));
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->messages, 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), mktime64(1994, 12, 18, 12, 34, 56));
	KUNIT_EXPECT_EQ(test, rig_set(rig, mktime64(2068, 1, 1, 0, 0, 0)), -ERANGE);
	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(2067, 12, 31, 0, 0, 0)), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_YEAR], 0x99);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DAY], 0x07);
	/* A century is left as it was found. */
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], 0x2b);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CENTURY], 0);
	fill(rig, friday);

	rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", 1970));
	rig_bind(rig);
	RIG_EXPECT_LOGGED(1, "leap years");
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_YEAR], 0x56);
}

static void bytes_reg_shift(struct kunit *test)
{
	struct rig *rig = buffer_rig(test, NULL);
	unsigned int i, top = 4 * (rig->part->size - 8);
	u8 byte = 0x5a;

	memset(rig->buffer, 0, 4 * rig->part->size);
	for (i = 0; i < 8; i++)
		rig->buffer[top + 4 * i] = friday[i];
	rig->window = 4 * rig->part->size - 3;
	rig_add(rig, PROPERTY_ENTRY_U32("reg-shift", 2));
	rig_bind(rig);

	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 3, &byte, 1), 0);
	KUNIT_EXPECT_EQ(test, rig->buffer[12], 0x5a);
}

/* The dates that rtc-m48t59 reads, with no year offset. */
static void bytes_of_rtc_m48t59(struct kunit *test)
{
	struct m48t59_plat_data pdata = { .type = M48T59RTC_TYPE_M48T59 };
	struct rig *rig = buffer_rig(test, "m48t59");

	if (IS_ENABLED(CONFIG_SPARC) && LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0))
		kunit_skip(test, "before Linux 6.13, every SPARC board has a year offset");

	rig->name = "rtc-m48t59";
	rig->pdata = &pdata;
	*rig_part_param = "m48t59";
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);

	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_DAY, "\x36\x18\x12\x26", 4);
	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(1999, 12, 31, 0, 0, 0)), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_DAY, "\x06\x31\x12\x99", 4);
	KUNIT_EXPECT_EQ(test, rig_read(rig), mktime64(1999, 12, 31, 0, 0, 0));
}

static void bytes_of_a_ds1742(struct kunit *test)
{
	struct rig *rig = buffer_rig(test, "ds1742");

	memcpy(rig->regs + CHIP_CONTROL, "\x20\x31\x07\x18\x85\x24\x12\x26", 8);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), mktime64(2026, 12, 24, 18, 7, 31));
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), 0);

	rig->regs[CHIP_DAY] = 0x05;
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), RTC_VL_BACKUP_LOW);
}

static struct kunit_case bytes_cases[] = {
	RIG_CASE(bytes_read, all),
	RIG_CASE(bytes_set, any_size),
	RIG_CASE(bytes_spare_or_zero, all),
	RIG_CASE(bytes_that_are_no_date, all),
	RIG_CASE(bytes_century, century),
	RIG_CASE(bytes_base_year, all),
	RIG_CASE(bytes_reg_shift, all),
	KUNIT_CASE(bytes_of_rtc_m48t59),
	KUNIT_CASE(bytes_of_a_ds1742),
	{ }
};

RIG_SUITE(bytes);
