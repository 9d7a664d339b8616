// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SRAM
 */
#include <linux/nvmem-consumer.h>

#include "rig.h"

static void nvram_every_byte(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int i, cycles, size = chip_ram_size(rig->part);
	u8 *buf = kunit_kzalloc(test, size, GFP_KERNEL);
	u8 top[CHIP_REGS];

	KUNIT_ASSERT_NOT_NULL(test, buf);
	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig->nvmem.size, size);
	KUNIT_EXPECT_EQ(test, rig->nvmem.type, NVMEM_TYPE_BATTERY_BACKED);
	KUNIT_EXPECT_TRUE(test, rig->nvmem.root_only);
	memcpy(top, rig->chip.mem + size, rig->part->size - size);

	cycles = rig->chip.cycles;
	rig->longest_irqs_off = 0;
	KUNIT_ASSERT_EQ(test, rig_nvram(rig, false, 0, buf, size), 0);
	for (i = 0; i < size; i++) {
		KUNIT_ASSERT_EQ(test, buf[i], rig_pattern(i));
		buf[i] = ~buf[i];
	}
	KUNIT_ASSERT_EQ(test, rig_nvram(rig, true, 0, buf, size), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->chip.mem, buf, size);
	KUNIT_EXPECT_MEMEQ(test, rig->chip.mem + size, top, rig->part->size - size);
	KUNIT_EXPECT_LE(test, (rig->chip.cycles - cycles) * 100, 2 * size * 105);
	KUNIT_EXPECT_EQ(test, rig->longest_irqs_off, 0);
}

static void nvram_bounds(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	unsigned int cycles, size = chip_ram_size(rig->part), write;
	u8 buf[2] = { 0x80, 0x80 };

	rig_bind(rig);
	cycles = rig->chip.cycles;
	for (write = 0; write < 2; write++) {
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, write, size, buf, 1), -EINVAL);
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, write, size - 1, buf, 2), -EINVAL);
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, write, UINT_MAX, buf, 2), -EINVAL);
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, write, 2, buf, SIZE_MAX), -EINVAL);
		KUNIT_EXPECT_EQ(test, rig_nvram(rig, write, size, buf, 0), 0);
	}
	KUNIT_EXPECT_EQ(test, rig->chip.cycles, cycles);

	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, size - 2, buf, 2), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->chip.mem + size - 2, buf, 2);
	KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, size - 2, size), -1);
}

static void nvram_first_write_on_a_low_battery(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	u8 buf[600];

	memset(buf, 0x5a, sizeof(buf));
	rig->chip.battery_low = true;
	rig_power_cycle(rig, SECOND);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 0, buf, 1), 0);
	KUNIT_EXPECT_EQ(test, rig->chip.mem[0], 0x5a);
	KUNIT_EXPECT_EQ(test, rig_ioctl(rig, RTC_VL_READ), RTC_VL_BACKUP_LOW);

	/* The chip alone loses power, so no probe follows. */
	chip_power(&rig->chip, false);
	chip_power(&rig->chip, true);
	rig_pass(rig, 2 * MS);
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 100, buf, sizeof(buf)), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->chip.mem + 100, buf, sizeof(buf));
}

static void nvram_with_all_registers_alike(struct kunit *test)
{
	struct rig *rig = rig_new(test, "mk48t02");
	u8 byte = 0;

	memset(rig->regs + CHIP_CONTROL, 0, 8);
	chip_adopt(&rig->chip);
	rig->chip.oscillates_at = CHIP_NEVER;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 9, &byte, 1), 0);
	KUNIT_EXPECT_EQ(test, rig->chip.mem[9], 0);
}

/* However short the dropout, a short write is right or fails. */
static void nvram_short_write_is_read_back(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	u8 buf[4] = { 0xde, 0xad, 0xbe, 0xef };
	unsigned int cycle, failed = 0;

	rig->quick = true;
	for (cycle = 1; cycle < 16; cycle++) {
		rig_renew(rig);
		rig_bind(rig);
		rig->cut_at = rig->chip.cycles + cycle;
		rig->back_at = rig->cut_at + 1;
		if (rig_nvram(rig, true, 8, buf, 4))
			failed++;
		else
			KUNIT_EXPECT_MEMEQ_MSG(test, rig->chip.mem + 8, buf, 4, "cycle %u", cycle);
	}
	KUNIT_EXPECT_GE(test, failed, 3);
}

/* The shortest real dropout, 1 ms, outlasts a chunk; so one that ends began before. */
static void nvram_dropout_ending_in_a_long_write(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);
	u8 buf[512] = { };

	rig_bind(rig);
	rig->cut_at = rig->chip.cycles + 1;
	rig->back_at = rig->cut_at + 100;
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 0, buf, sizeof(buf)), -EIO);
}

static void nvram_label(struct kunit *test)
{
	static const char * const refused[][2] = {
		{ "", "no file name" }, { "..", "no file name" }, { "a/b", "no file name" },
		{ "rtc", "is taken" }, { "uevent", "is taken" },
	};
	struct rig *rig = rig_new(test, "m48t08");
	char name[NAME_MAX + 2] = "";
	unsigned int i;

	rig_add(rig, PROPERTY_ENTRY_STRING("label", "board-nvram"));
	rig_bind(rig);
	KUNIT_EXPECT_STREQ(test, rig->nvmem.name, "board-nvram");
	KUNIT_EXPECT_EQ(test, rig->nvmem.id, NVMEM_DEVID_NONE);

	for (i = 0; i < ARRAY_SIZE(refused); i++) {
		rig_add(rig, PROPERTY_ENTRY_STRING("label", refused[i][0]));
		rig_bind(rig);
		RIG_EXPECT_LOGGED(i + 1, refused[i][1]);
		KUNIT_EXPECT_STREQ(test, rig->nvmem.name, "m48t_nvram");
		KUNIT_EXPECT_EQ(test, rig->nvmem.id, NVMEM_DEVID_AUTO);
	}

	memset(name, 'x', NAME_MAX + 1);
	rig_add(rig, PROPERTY_ENTRY_STRING("label", name));
	rig_bind(rig);
	RIG_EXPECT_LOGGED(i + 1, "no file name");
}

static void nvram_label_held_over_an_unbind(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m48t08");
	struct nvmem_device *held;

	if (!IS_ENABLED(CONFIG_RTC_NVMEM))
		kunit_skip(test, "this kernel gives an RTC no nvmem device");

	rig_add(rig, PROPERTY_ENTRY_STRING("label", "board-nvram"));
	rig_bind(rig);
	held = nvmem_device_find("board-nvram", device_match_name);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, held);

	/* So that the same device is bound again */
	rig->quick = true;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), 0);
	RIG_EXPECT_LOGGED(1, "is still held from before the unbind");

	nvmem_device_put(held);
	rig_bind(rig);
	KUNIT_EXPECT_STREQ(test, rig->nvmem.name, "board-nvram");
}

static struct kunit_case nvram_cases[] = {
	KUNIT_CASE(nvram_label),
	KUNIT_CASE(nvram_label_held_over_an_unbind),
	RIG_CASE(nvram_every_byte, all),
	RIG_CASE(nvram_bounds, any_size),
	RIG_CASE(nvram_first_write_on_a_low_battery, bok),
	KUNIT_CASE(nvram_with_all_registers_alike),
	RIG_CASE(nvram_short_write_is_read_back, all),
	RIG_CASE(nvram_dropout_ending_in_a_long_write, all),
	{ }
};

RIG_SUITE(nvram);
