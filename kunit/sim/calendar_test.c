// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the registers mean: spare bits, bytes that are no date, centuries and base years
 */
#include "rig.h"

/* Control, seconds, minutes, hours, day, date, month, year: RIG_TIME, once a probe is over */
static const u8 friday[8] = { 0x2b, 0x55, 0x34, 0x12, 0x06, 0x18, 0x12, 0x26 };

static void fill(struct rig *rig, const u8 *regs)
{
	memcpy(rig->regs + CHIP_CONTROL, regs, 8);
	chip_adopt(&rig->chip);
}

static struct rig *friday_rig(struct kunit *test, const char *part)
{
	struct rig *rig = rig_new(test, part);

	rig->regs[CHIP_CENTURY] = 0;
	fill(rig, friday);

	return rig;
}

static void calendar_spare_or_zero(struct kunit *test)
{
	static const u8 ones[8] = { 0x3f, 0x55, 0xb4, 0xd2, 0xbe, 0xd8, 0xf2, 0x26 };
	static const u8 kept[8] = { 0x3f, 0x03, 0x82, 0xc1, 0xbf, 0xc2, 0xe1, 0x27 };
	struct rig *rig = friday_rig(test, NULL);

	fill(rig, ones);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), rig->part->x_bits ? RIG_TIME : -EINVAL);

	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(2027, 1, 2, 1, 2, 3)), 0);
	if (rig->part->x_bits) {
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_CONTROL], rig->part->y2k ? 0x20 : kept[0]);
		KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_SEC, kept + 1, 7);
	} else {
		KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_MIN, "\x02\x01", 2);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DAY] & (rig->part->bf ? 0x4f : 0xcf), 0x07);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DATE] & (rig->part->ble ? 0x3f : 0xff), 0x02);
		KUNIT_EXPECT_EQ(test, rig->regs[CHIP_MONTH], 0x01);
	}
}

static void calendar_that_are_no_date(struct kunit *test)
{
	static const u8 bad[][2] = {
		{ CHIP_SEC, 0xd6 }, { CHIP_SEC, 0x60 }, { CHIP_SEC, 0x0a }, { CHIP_MIN, 0x1f },
		{ CHIP_MIN, 0x60 }, { CHIP_HOUR, 0x24 }, { CHIP_HOUR, 0x0b }, { CHIP_DATE, 0x00 },
		{ CHIP_DATE, 0x29 }, { CHIP_DATE, 0x1a }, { CHIP_MONTH, 0x00 },
		{ CHIP_MONTH, 0x13 }, { CHIP_MONTH, 0x0a }, { CHIP_YEAR, 0x2a },
		{ CHIP_YEAR, 0xa0 },
	};
	struct rig *rig = friday_rig(test, NULL);
	unsigned int i;

	rig->quick = true;
	for (i = 0; i < ARRAY_SIZE(bad); i++) {
		fill(rig, friday);
		rig->regs[CHIP_MONTH] = 0x02;
		rig_poke(rig, bad[i][0], bad[i][1]);
		/* So that it has not counted on by the time of the look */
		rig->chip.crystal_dead = true;
		rig_bind(rig);
		KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), -EINVAL, "case %u", i);
		KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), RTC_VL_DATA_INVALID);
		RIG_EXPECT_LOGGED(i + 1, "hwclock --systohc");
	}
}

static void calendar_century(struct kunit *test)
{
	static const struct {
		u8 century, yy;
		int year;
	} cases[] = {
		{ 0x20, 0x26, 2026 }, { 0x19, 0x99, 1999 }, { 0x19, 0x70, 1970 },
		{ 0x00, 0x99, 2099 }, { 0xff, 0x26, 2026 }, { 0x1a, 0x26, 2026 },
		{ 0x19, 0x69 }, { 0x21, 0x00 }, { 0x18, 0x99 }, { 0x35, 0x26 },
		{ 0x01, 0x26 }, { 0x99, 0x26 }, { 0xa0, 0x26, 2026 },
	};
	struct rig *rig = friday_rig(test, NULL);
	u8 *century = &rig->regs[rig->part->y2k ? CHIP_CONTROL : CHIP_CENTURY];
	u8 mask = rig->part->y2k ? 0x3f : 0xff;
	unsigned int i;
	time64_t want;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		*century = cases[i].century & mask;
		rig->regs[CHIP_SEC] = 0x55;
		rig_poke(rig, CHIP_YEAR, cases[i].yy);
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

static void calendar_base_year(struct kunit *test)
{
	struct rig *rig = friday_rig(test, NULL);

	rig_add(rig, PROPERTY_ENTRY_U32("st,base-year", 1968));
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->messages, 0);
	KUNIT_EXPECT_EQ(test, rig_read(rig), mktime64(1994, 12, 18, 12, 34, 56));
	KUNIT_EXPECT_EQ(test, rig_set(rig, mktime64(2068, 1, 1, 0, 0, 0)), -ERANGE);
	KUNIT_ASSERT_EQ(test, rig_set(rig, mktime64(2067, 12, 31, 0, 0, 0)), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_YEAR], 0x99);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_DAY], rig->part->bf ? 0x87 : 0x07);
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

/* The dates that rtc-m48t59 reads, with no year offset. */
static void calendar_of_rtc_m48t59(struct kunit *test)
{
	struct m48t59_plat_data pdata = { .type = M48T59RTC_TYPE_M48T59 };
	struct rig *rig = friday_rig(test, "m48t59");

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

	/* A part that keeps a century takes one that was never written for 20, even there. */
	*rig_part_param = "ds1743";
	rig_poke(rig, CHIP_CONTROL, 0);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), mktime64(2099, 12, 31, 0, 0, RIG_PROBE_SECS));
}

static struct kunit_case calendar_cases[] = {
	RIG_CASE(calendar_spare_or_zero, all),
	RIG_CASE(calendar_that_are_no_date, all),
	RIG_CASE(calendar_century, century),
	RIG_CASE(calendar_base_year, all),
	KUNIT_CASE(calendar_of_rtc_m48t59),
	{ }
};

RIG_SUITE(calendar);
