// SPDX-License-Identifier: GPL-2.0-only
/*
 * Boards that declare rtc-m48t59, and the substitutes in their sockets
 */
#include "rig.h"

#define SUN_YEARS	1968

static void swap_for(struct rig *rig, const char *part)
{
	rig_unbind(rig);
	rig->part = chip_find(part);
	rig->window = rig->part->size;
	rig_renew(rig);
}

static unsigned char legacy_read(struct device *dev, u32 addr)
{
	return chip_read(&the_rig->chip, addr);
}

static void legacy_write(struct device *dev, u32 addr, u8 val)
{
	chip_write(&the_rig->chip, addr, val);
}

/* sparc64 declares an M48T08 like this. */
static void legacy_spares_the_idprom(struct kunit *test)
{
	struct m48t59_plat_data pdata = { .read_byte = legacy_read, .write_byte = legacy_write };
	struct rig *rig = rig_new(test, "m48t08");

	rig->name = "rtc-m48t59";
	rig->pdata = &pdata;
	/* Any access but through the accessors is a violation. */
	rig->window = 1;
	rig_bind(rig);

	KUNIT_EXPECT_EQ(test, rig_set(rig, mktime64(1999, 1, 1, 0, 0, 0)), 0);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), 0);
	if (IS_ENABLED(CONFIG_PM_SLEEP)) {
		KUNIT_EXPECT_EQ(test, rig_suspend(rig), 0);
		KUNIT_EXPECT_EQ(test, rig_resume(rig), 0);
	}
	KUNIT_EXPECT_EQ(test, rig->nvmem.size, 8176);
	KUNIT_EXPECT_NULL(test, rig->wdd);
	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, 0, 0), -1);
}

static void legacy_types(struct kunit *test)
{
	struct m48t59_plat_data pdata = { .type = M48T59RTC_TYPE_M48T02 };
	struct rig *rig = rig_new(test, "m48t02");

	rig->name = "rtc-m48t59";
	rig->pdata = &pdata;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->nvmem.size, 2040);
	KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "part"), "m48t02");

	pdata.type = M48T59RTC_TYPE_M48T08;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(1, "needs 8192");
	pdata.type = 7;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(2, "unknown type 7");

	rig->part = chip_find("m48t59");
	rig_renew(rig);
	rig->pdata = NULL;
	rig->window = 8192;
	rig->wired = true;
	rig_bind(rig);
	KUNIT_EXPECT_NOT_NULL(test, rig->wdd);
	KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "part"), "m48t59");
}

static unsigned char leftover_read(struct device *dev, u32 addr)
{
	chip_violate(&the_rig->chip, "an accessor of rtc-m48t59's was called");

	return 0;
}

static void leftover_write(struct device *dev, u32 addr, u8 val)
{
	leftover_read(dev, addr);
}

static void legacy_after_the_old_driver(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "m48t08", M48T59RTC_TYPE_M48T08);

	/* What its probe writes to the board's data */
	rig->pdata->read_byte = leftover_read;
	rig->pdata->write_byte = leftover_write;
	rig->pdata->offset = 0x1ff0;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
}

/* What arch/m68k declares for the MVME147 and the MVME16x. */
static void legacy_mvme(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "mk48t02", M48T59RTC_TYPE_M48T02);
	unsigned int board;

	for (board = 0; board < 2; board++) {
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
		rig->pdata->yy_offset = 70;
		*rig_base_year_param = 0;
#else
		*rig_base_year_param = 1970;
#endif
		KUNIT_ASSERT_EQ(test, rig->window, board ? 0x2000 : 0x800);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_read(rig), mktime64(1996, 12, 18, 12, 34, 56));

		/* Stopped for storage, it must start again with no parameter for the part. */
		KUNIT_ASSERT_EQ(test, rig_store(rig, "oscillator", "0"), 0);
		KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME - 56), 0);
		KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_MIN, "\x34\x12\x06\x18\x12\x56", 6);
		rig_pass(rig, 60 * SECOND);
		KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_MIN, "\x35\x12", 2);

		swap_for(rig, "m48t08");
		rig->pdata->type = M48T59RTC_TYPE_M48T08;
	}
}

/* The model objects to any bit or write that the real part would not stand. */
static void expect_unharmed(struct rig *rig)
{
	struct kunit *test = rig->test;
	const char *part = rig->part->name;
	u8 control = rig->regs[CHIP_CONTROL];
	s64 began;

	rig_bind(rig);
	KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), RIG_TIME, "%s", part);
	/* An M48T58's RAM can look like a running watchdog. */
	if (rig->wdd)
		rig->wdd->ops->stop(rig->wdd);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "oscillator", "0"), 0);
	began = rig->chip.now;
	KUNIT_EXPECT_EQ_MSG(test, rig_set(rig, RIG_TIME), 0, "%s", part);
	if (rig->pdata) {
		KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "1"), 0);
		KUNIT_EXPECT_EQ(test, rig_store(rig, "frequency_test", "0"), 0);
	}

	rig->chip.battery_low = true;
	rig_power_cycle(rig, began + 1000500 * MS - rig->chip.now);
	rig_bind(rig);
	KUNIT_EXPECT_EQ_MSG(test, rig_read(rig), RIG_TIME + 1000 + RIG_PROBE_SECS, "%s", part);
	KUNIT_EXPECT_EQ_MSG(test, rig->regs[CHIP_CONTROL], control, "%s", part);
	KUNIT_EXPECT_EQ_MSG(test, rig->regs[CHIP_DATE], 0x18, "%s", part);
	KUNIT_EXPECT_EQ_MSG(test, rig->chip.violations, 0, "%s: %s", part, rig->chip.violation);
}

static void legacy_substitutes(struct kunit *test)
{
	static const struct {
		const char *original, *fitted;
		int type;
	} swaps[] = {
		{ "m48t59", "ds1553", M48T59RTC_TYPE_M48T59 },
		{ "m48t59", "m48t58", M48T59RTC_TYPE_M48T59 },
		{ "m48t02", "ds1742", M48T59RTC_TYPE_M48T02 },
		{ "m48t02", "ds1642", M48T59RTC_TYPE_M48T02 },
		{ "m48t02", "m48t02", M48T59RTC_TYPE_M48T02 },
		{ "m48t08", "ds1643", M48T59RTC_TYPE_M48T08 },
		{ "m48t08", "ds1743", M48T59RTC_TYPE_M48T08 },
	};
	struct rig *rig = rig_legacy(test, "m48t02", 0);
	struct m48t59_plat_data *pdata = rig->pdata;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(swaps); i++) {
		swap_for(rig, swaps[i].fitted);
		pdata->type = swaps[i].type;
		rig->name = "rtc-m48t59";
		rig->pdata = pdata;
		expect_unharmed(rig);
		KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, 0, 0), -1);

		/* The same from a device tree, which hands an M48T59's registers to the driver */
		rig_renew(rig);
		rig->name = swaps[i].original;
		/* An M48T58 has RAM in place of the flags. */
		rig->excused = !strcmp(swaps[i].fitted, "m48t58");
		rig->pdata = NULL;
		expect_unharmed(rig);
		KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, 0x1ff0, 0x1ff8), -1);
	}
}

/* With no interrupt, a board that says M48T59 may have any part of 8 KiB. */
static void legacy_guess_suits_all_that_fit(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "m48t08", M48T59RTC_TYPE_M48T59);
	const struct chip_part *part;

	for (part = chip_parts; part->name; part++) {
		if (part->size != 8192)
			continue;

		swap_for(rig, part->name);
		expect_unharmed(rig);
		KUNIT_EXPECT_EQ_MSG(test, rig->regs[CHIP_DAY] & ~CHIP_BF, 0x06, "%s", part->name);
	}
}

/* The board has mapped an M48T58 itself, and the battery flags are set in its date. */
static void legacy_guess_at_a_mapped_chip(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "m48t58", M48T59RTC_TYPE_M48T59);

	rig->pdata->ioaddr = rig_ioremap(NULL, RIG_WINDOW, 8192);
	rig->window = 1;
	rig_poke(rig, CHIP_DATE, 0xc0 | 0x18);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "part"), "rtc-m48t59");
	rig_unbind(rig);
	/* The rig objects to accesses outside the resource. */
	rig->chip.violations = 0;
}

static void legacy_guessed_step_is_owned_up_to(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "mk48t02", M48T59RTC_TYPE_M48T02);

	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_set_offset(rig, 8136), 0);
	KUNIT_EXPECT_EQ(test, rig->messages, 0);
	KUNIT_EXPECT_EQ(test, rig_set_offset(rig, -8136), 0);
	RIG_EXPECT_LOGGED(1, "part=mk48t02");

	*rig_part_param = "mk48t02";
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_set_offset(rig, -8136), 0);
	KUNIT_EXPECT_EQ(test, rig->messages, 1);
}

static void legacy_part_parameter(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "m48t58", M48T59RTC_TYPE_M48T59);

	*rig_part_param = "m48t99";
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(1, "ds1747 m48t08 m48t128 m48t18 m48t35 m48t37 m48t58 m48t59 vs1643");
	*rig_part_param = "ds1742";
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(2, "part=ds1742");
	*rig_part_param = "M48T58";
	*rig_base_year_param = 68;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(3, "base_year is 68");
	KUNIT_EXPECT_EQ(test, rig->chip.cycles, 0);

	/* Firmware would take BLE for part of the date. */
	*rig_base_year_param = SUN_YEARS;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->nvmem.size, 8184);
	KUNIT_ASSERT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_DAY, "\x06\x18\x12\x58", 4);

	/* Neither parameter applies to a device that names its part. */
	swap_for(rig, "m48t02");
	rig->name = "m48t02";
	rig->pdata = NULL;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
}

static void legacy_larger_chip_in_the_socket(struct kunit *test)
{
	static const struct {
		char *part;
		int type;
		unsigned int socket, nvram;
	} fits[] = {
		{ "m48t37", M48T59RTC_TYPE_M48T59, 8192, 8176 },
		{ "ds1554", M48T59RTC_TYPE_M48T59, 8192, 8176 },
		{ "ds1744", M48T59RTC_TYPE_M48T02, 2048, 2040 },
	};
	struct rig *rig = rig_legacy(test, "m48t37", 0);
	unsigned int i, last;
	u8 byte = 0x5a;

	*rig_base_year_param = SUN_YEARS;
	for (i = 0; i < ARRAY_SIZE(fits); i++) {
		swap_for(rig, fits[i].part);
		rig->pdata->type = fits[i].type;
		rig->window = fits[i].socket;
		rig->tied_high = rig->part->size - fits[i].socket;
		*rig_part_param = fits[i].part;
		rig_bind(rig);

		KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "part"), fits[i].part);
		KUNIT_EXPECT_STREQ(test, rig_show_text(rig, "battery"), "ok");
		KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
		KUNIT_EXPECT_MEMEQ(test, rig->regs + CHIP_DATE, "\x18\x12\x58", 3);

		KUNIT_EXPECT_EQ(test, rig->nvmem.size, fits[i].nvram);
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, fits[i].nvram - 1, &byte, 1), 0);
		last = chip_ram_size(rig->part) - 1;
		KUNIT_EXPECT_EQ(test, rig->chip.mem[last], byte);
		KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, last, last + 1), -1);
	}
}

static void legacy_battery_with_no_interrupt(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "ds1553", M48T59RTC_TYPE_M48T59);
	static const u8 below[8] = { 0xd0, 0x11, 0x22, 0x33, 0x04, 0x05, 0x00, 0x01 };

	/* Unless the part is known, that address may be an M48T08's RAM. */
	memcpy(rig->regs, below, 8);
	rig->chip.battery_low = true;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), 0);

	*rig_part_param = "dallas,ds1553";
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), RTC_VL_BACKUP_LOW);
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME), 0);
	KUNIT_EXPECT_NULL(test, rig->wdd);
	KUNIT_EXPECT_FALSE(test, test_bit(RTC_FEATURE_ALARM, rig->rtc->features));
	rig_unbind(rig);
	KUNIT_EXPECT_MEMEQ(test, rig->regs + 1, below + 1, 7);
}

static u32 latched_address;

/* A board's callbacks latch an address and then move the data. An interrupt can come between. */
static void latch_address(u32 addr)
{
	latched_address = addr;
	if (!irqs_disabled())
		rig_raise_irq(the_rig);
}

static unsigned char latched_read(struct device *dev, u32 addr)
{
	latch_address(addr);

	return legacy_read(dev, latched_address);
}

static void latched_write(struct device *dev, u32 addr, u8 val)
{
	latch_address(addr);
	legacy_write(dev, latched_address, val);
}

static void legacy_callbacks_are_not_interrupted(struct kunit *test)
{
	struct rig *rig = rig_legacy(test, "m48t59", M48T59RTC_TYPE_M48T59);
	u8 buf[600];

	rig->pdata->read_byte = latched_read;
	rig->pdata->write_byte = latched_write;
	rig->wired = true;
	rig_bind(rig);

	memset(buf, 0x10, sizeof(buf));
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 0, buf, sizeof(buf)), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->chip.mem, buf, sizeof(buf));
}

static struct kunit_case legacy_cases[] = {
	KUNIT_CASE(legacy_spares_the_idprom),
	KUNIT_CASE(legacy_types),
	KUNIT_CASE(legacy_after_the_old_driver),
	KUNIT_CASE(legacy_mvme),
	KUNIT_CASE(legacy_substitutes),
	KUNIT_CASE(legacy_guess_suits_all_that_fit),
	KUNIT_CASE(legacy_guess_at_a_mapped_chip),
	KUNIT_CASE(legacy_guessed_step_is_owned_up_to),
	KUNIT_CASE(legacy_part_parameter),
	KUNIT_CASE(legacy_larger_chip_in_the_socket),
	KUNIT_CASE(legacy_battery_with_no_interrupt),
	KUNIT_CASE(legacy_callbacks_are_not_interrupted),
	{ }
};

RIG_SUITE(legacy);
