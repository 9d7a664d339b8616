// SPDX-License-Identifier: GPL-2.0-only
/*
 * The shipped driver, bound by the driver core, with plain memory in place of the chip.
 * The bytes are worked out from the data sheets. Memory ticks only for a probe, and then the
 * tests move the seconds themselves; sim/ has what needs a clock that runs or fails.
 */
#include <kunit/of.h>
#include <linux/bcd.h>
#include <linux/mod_devicetable.h>
#include <linux/nvmem-consumer.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/rtc.h>
#include <linux/unaligned.h>
#include <linux/watchdog.h>
#include <linux/workqueue.h>

#include "disposable.h"
#include "fake_iomem.h"

/* The last 16 bytes of a chip */
enum { FLAGS, CENTURY, ALARM, WATCHDOG = 7, CONTROL, SEC, MIN, HOUR, DAY, DATE, MONTH, YEAR };

/* From the control register up, with a calibration of +11 */
static const u8 friday[8] = { 0x2b, 0x56, 0x34, 0x12, 0x06, 0x18, 0x12, 0x26 };
#define FRIDAY		mktime64(2026, 12, 18, 12, 34, 56)
#define FRIDAY_SECONDS	0x56

static const struct part {
	const char *name;
	unsigned int size, registers;
	u8 century, control, day, date;	/* once Sunday, 29 February 2032 has been set */
} parts[] = {
	{ "ds1553",  SZ_8K,  16, 0x00, 0x20, 0x01, 0x29 },
	{ "ds1554",  SZ_32K, 16, 0x00, 0x20, 0x01, 0x29 },
	{ "ds1556",  SZ_128K, 16, 0x00, 0x20, 0x01, 0x29 },
	{ "ds1557",  SZ_512K, 16, 0x00, 0x20, 0x01, 0x29 },
	{ "ds1642",  SZ_2K,   8, 0x00, 0x2b, 0x01, 0x29 },
	{ "ds1643",  SZ_8K,   8, 0x00, 0x2b, 0x01, 0x29 },
	{ "ds1644",  SZ_32K,  8, 0x00, 0x2b, 0x01, 0x29 },
	{ "ds1646",  SZ_128K, 8, 0x00, 0x2b, 0x01, 0x29 },
	{ "ds1647",  SZ_512K, 8, 0x00, 0x2b, 0x01, 0x29 },
	{ "ds1742",  SZ_2K,   8, 0x00, 0x20, 0x01, 0x29 },
	{ "ds1743",  SZ_8K,   8, 0x00, 0x20, 0x01, 0x29 },
	{ "ds1744",  SZ_32K,  8, 0x00, 0x20, 0x01, 0x29 },
	{ "ds1746",  SZ_128K, 8, 0x00, 0x20, 0x01, 0x29 },
	{ "ds1747",  SZ_512K, 8, 0x00, 0x20, 0x01, 0x29 },
	{ "m48t02",  SZ_2K,   8, 0x00, 0x2b, 0x01, 0x29 },
	{ "m48t08",  SZ_8K,   8, 0x00, 0x2b, 0x01, 0x29 },
	{ "m48t12",  SZ_2K,   8, 0x00, 0x2b, 0x01, 0x29 },
	{ "m48t128", SZ_128K, 8, 0x00, 0x2b, 0x01, 0x29 },
	{ "m48t18",  SZ_8K,   8, 0x00, 0x2b, 0x01, 0x29 },
	{ "m48t35",  SZ_32K,  8, 0x00, 0x2b, 0x31, 0x29 },
	{ "m48t37",  SZ_32K, 16, 0x20, 0x2b, 0x01, 0x29 },
	{ "m48t58",  SZ_8K,   8, 0x00, 0x2b, 0x31, 0xa9 },
	{ "m48t59",  SZ_8K,  16, 0x00, 0x2b, 0x31, 0x29 },
	{ "mk48t02", SZ_2K,   8, 0x00, 0x2b, 0x01, 0x29 },
	{ "mk48t12", SZ_2K,   8, 0x00, 0x2b, 0x01, 0x29 },
	{ "vs1643",  SZ_8K,   8, 0x00, 0x2b, 0x01, 0x29 },
};

KUNIT_ARRAY_PARAM_DESC(part, parts, name);

struct board {
	u8 *memory, *regs, *seconds;
	phys_addr_t address;
	struct platform_device *pdev;
	struct rtc_device *rtc;
	struct nvmem_device *nvmem;
};

KUNIT_DEFINE_ACTION_WRAPPER(close_rtc, rtc_class_close, struct rtc_device *);
KUNIT_DEFINE_ACTION_WRAPPER(put_nvmem, nvmem_device_put, struct nvmem_device *);
KUNIT_DEFINE_ACTION_WRAPPER(put_child, put_device, struct device *);
KUNIT_DEFINE_ACTION_WRAPPER(unregister, platform_device_unregister, struct platform_device *);

/* A probe waits for a tick. These come every jiffy, and go round the last three seconds. */
static u8 *ticking_seconds;

static void tick(struct work_struct *work)
{
	u8 seconds = *ticking_seconds;

	WRITE_ONCE(*ticking_seconds, seconds == FRIDAY_SECONDS ? seconds - 2 : seconds + 1);
	schedule_delayed_work(to_delayed_work(work), 1);
}

static DECLARE_DELAYED_WORK(ticker, tick);

static void start_ticking(u8 *seconds)
{
	ticking_seconds = seconds;
	schedule_delayed_work(&ticker, 1);
}

static void stop_ticking(void)
{
	cancel_delayed_work_sync(&ticker);
	*ticking_seconds = FRIDAY_SECONDS;
}

/* A longer name only: /dev/watchdog is not the watchdog's own device. */
static int has_prefix(struct device *dev, const void *prefix)
{
	return str_has_prefix(dev_name(dev), prefix) && strcmp(dev_name(dev), prefix);
}

/* What the driver has registered with one of the cores */
static struct device *child(struct kunit *test, struct board *board, const char *prefix)
{
	/* Before Linux 6.14, the match function took its data without const. */
	struct device *dev = device_find_child(&board->pdev->dev, (void *)prefix,
					       (void *)has_prefix);

	KUNIT_ASSERT_NOT_NULL_MSG(test, dev, "no %s device", prefix);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, put_child, dev), 0);

	return dev;
}

static void open_devices(struct kunit *test, struct board *board, const char *nvmem_name)
{
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, board->pdev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unregister, board->pdev), 0);
	KUNIT_ASSERT_STREQ(test, dev_driver_string(&board->pdev->dev), "rtc-m48t");

	board->rtc = rtc_class_open(dev_name(child(test, board, "rtc")));
	KUNIT_ASSERT_NOT_NULL(test, board->rtc);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, close_rtc, board->rtc), 0);

	board->nvmem = nvmem_device_find((void *)dev_name(child(test, board, nvmem_name)),
					 device_match_name);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, board->nvmem);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, put_nvmem, board->nvmem), 0);
}

/* A platform device that is named after the part, with @size bytes of the board's memory */
static void declare(struct kunit *test, struct board *board, const char *name, unsigned int size,
		    const struct property_entry *properties)
{
	struct resource window = DEFINE_RES_MEM(board->address, size);
	struct platform_device_info info = {
		.name = name, .id = PLATFORM_DEVID_AUTO, .res = &window, .num_res = 1,
		.properties = properties,
	};

	start_ticking(board->seconds);
	board->pdev = platform_device_register_full(&info);
	stop_ticking();
	open_devices(test, board, "m48t_nvram");
}

/* Such a device, whose clock shows FRIDAY */
static struct board plug(struct kunit *test, const char *name, unsigned int size,
			 const struct property_entry *properties)
{
	struct board board;

	board.memory = fake_iomem(test, &board.address);
	board.regs = board.memory + size - 16;
	board.seconds = board.regs + SEC;
	memcpy(board.regs + CONTROL, friday, sizeof(friday));
	/* A DS174x shows a good battery there. The driver needs no weekday. */
	board.regs[DAY] = str_has_prefix(name, "ds174") ? 0x82 : 0x02;
	declare(test, &board, name, size, properties);

	return board;
}

static struct board plug_part(struct kunit *test)
{
	const struct part *part = test->param_value;

	return plug(test, part->name, part->size, NULL);
}

static time64_t read_time(struct board *board)
{
	struct rtc_time tm;

	return rtc_read_time(board->rtc, &tm) ?: rtc_tm_to_time64(&tm);
}

static void m48t_read(struct kunit *test)
{
	struct board board = plug_part(test);
	struct rtc_time tm;
	u8 before[16];

	board.regs[SEC] = 0x57;
	memcpy(before, board.regs, sizeof(before));
	KUNIT_ASSERT_EQ(test, rtc_read_time(board.rtc, &tm), 0);
	KUNIT_EXPECT_EQ(test, rtc_tm_to_time64(&tm), FRIDAY + 1);
	KUNIT_EXPECT_EQ(test, tm.tm_wday, 5);
	KUNIT_EXPECT_MEMEQ(test, board.regs, before, sizeof(before));
	KUNIT_EXPECT_EQ(test, board.regs[CONTROL], friday[0]);

	/* The stop bit */
	board.regs[SEC] |= 0x80;
	KUNIT_EXPECT_EQ(test, read_time(&board), -EINVAL);
}

static void m48t_set(struct kunit *test)
{
	const struct part *part = test->param_value;
	u8 want[16] = {
		[CENTURY] = part->century, [CONTROL] = part->control, [MIN] = 0x08, [HOUR] = 0x19,
		[DAY] = part->day, [DATE] = part->date, [MONTH] = 0x02, [YEAR] = 0x32,
	};
	struct board board = plug_part(test);
	ktime_t began = ktime_get();
	struct rtc_time tm;
	int added;

	board.regs[SEC] = 0x57;
	rtc_time64_to_tm(mktime64(2032, 2, 29, 19, 8, 7), &tm);
	KUNIT_ASSERT_EQ(test, rtc_set_time(board.rtc, &tm), 0);
	flush_work(&board.rtc->irqwork);

	/* If the set is held up, it waits on to a whole number of seconds and adds those. */
	added = bcd2bin(board.regs[SEC]) - 7;
	KUNIT_EXPECT_GE(test, added, 0);
	KUNIT_EXPECT_LE(test, added * MSEC_PER_SEC, ktime_ms_delta(ktime_get(), began));
	want[SEC] = bin2bcd(7 + added);

	KUNIT_EXPECT_MEMEQ(test, board.regs, want, sizeof(want));
	KUNIT_EXPECT_NULL(test, memchr_inv(board.memory, 0, part->size - 16));
}

static void m48t_nvram(struct kunit *test)
{
	const struct part *part = test->param_value;
	unsigned int size = part->size - part->registers;
	struct board board = plug_part(test);
	u8 registers[16], got[4];

	memcpy(registers, board.memory + size, part->registers);
	KUNIT_EXPECT_EQ(test, nvmem_dev_size(board.nvmem), size);

	KUNIT_EXPECT_EQ(test, nvmem_device_write(board.nvmem, 0, 3, "one"), 3);
	KUNIT_EXPECT_EQ(test, nvmem_device_write(board.nvmem, size - 4, 4, "last"), 4);
	KUNIT_EXPECT_EQ(test, nvmem_device_write(board.nvmem, size - 4, 5, "clock"), -EINVAL);
	KUNIT_EXPECT_MEMEQ(test, board.memory, "one", 3);
	KUNIT_EXPECT_NULL(test, memchr_inv(board.memory + 3, 0, size - 7));
	KUNIT_EXPECT_MEMEQ(test, board.memory + size - 4, "last", 4);
	KUNIT_EXPECT_MEMEQ(test, board.memory + size, registers, part->registers);

	memcpy(board.memory + 1001, "odd!", 4);
	KUNIT_EXPECT_EQ(test, nvmem_device_read(board.nvmem, 1001, 4, got), 4);
	KUNIT_EXPECT_MEMEQ(test, got, "odd!", 4);
}

/* On one lane of the widest bus that the memory has room for */
static void m48t_reg_shift(struct kunit *test)
{
	const struct part *part = test->param_value;
	unsigned int shift = min(3, ilog2(FAKE_IOMEM_SIZE / part->size)), i;
	const struct property_entry properties[] = { PROPERTY_ENTRY_U32("reg-shift", shift), { } };
	unsigned int last = part->size - part->registers - 1;
	struct board board;
	u8 *clock;

	board.memory = fake_iomem(test, &board.address);
	clock = board.memory + ((part->size - 8) << shift);
	for (i = 0; i < sizeof(friday); i++)
		clock[i << shift] = friday[i];
	clock[0] = part->control;
	board.seconds = clock + (1 << shift);
	declare(test, &board, part->name, ((part->size - 1) << shift) + 1, properties);

	*board.seconds = 0x57;
	KUNIT_EXPECT_EQ(test, read_time(&board), FRIDAY + 1);
	KUNIT_EXPECT_EQ(test, nvmem_device_write(board.nvmem, last - 1, 2, "ab"), 2);
	KUNIT_EXPECT_EQ(test, board.memory[(last - 1) << shift], 'a');
	KUNIT_EXPECT_EQ(test, board.memory[last << shift], 'b');

	/* Those two and the clock's eight are all that is not zero. */
	board.memory[(last - 1) << shift] = 0;
	board.memory[last << shift] = 0;
	for (i = 0; i < sizeof(friday); i++)
		clock[i << shift] = 0;
	KUNIT_EXPECT_NULL(test, memchr_inv(board.memory, 0, FAKE_IOMEM_SIZE));
}

/* The nvmem core keeps a device for as long as a consumer holds it, as this test does. */
static void m48t_nvram_held_over_an_unbind(struct kunit *test)
{
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING("label", "m48t_nvram-held"),
		{ }
	};
	struct board board = plug(test, "m48t02", SZ_2K, properties);
	u8 got[3];

	device_release_driver(&board.pdev->dev);
	KUNIT_EXPECT_EQ(test, nvmem_device_read(board.nvmem, 0, 3, got), -ENODEV);
	KUNIT_EXPECT_EQ(test, nvmem_device_write(board.nvmem, 0, 3, "old"), -ENODEV);
	KUNIT_EXPECT_NULL(test, memchr_inv(board.memory, 0, 3));

	start_ticking(board.seconds);
	KUNIT_EXPECT_EQ(test, device_attach(&board.pdev->dev), 1);
	stop_ticking();
	KUNIT_EXPECT_EQ(test, nvmem_device_write(board.nvmem, 0, 3, "new"), 3);
	KUNIT_EXPECT_MEMEQ(test, board.memory, "new", 3);
}

static void m48t_every_part_is_tested(struct kunit *test)
{
	struct board board = plug(test, "m48t02", SZ_2K, NULL);
	const struct platform_device_id *id = to_platform_driver(board.pdev->dev.driver)->id_table;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		KUNIT_ASSERT_STREQ(test, id[i].name, parts[i].name);
	KUNIT_EXPECT_STREQ(test, id[i].name, "rtc-m48t59");
}

static void m48t_alarm(struct kunit *test)
{
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_BOOL("wakeup-source"),
		{ }
	};
	struct board board = plug(test, "m48t37", SZ_32K, properties);
	struct rtc_wkalrm alarm = { .enabled = true };

	board.regs[SEC] = 0x57;
	rtc_time64_to_tm(mktime64(2026, 12, 31, 23, 58, 17), &alarm.time);
	KUNIT_ASSERT_EQ(test, rtc_set_alarm(board.rtc, &alarm), 0);
	/* The seconds, minutes, hours and date; enabled, and on the battery too */
	KUNIT_EXPECT_MEMEQ(test, board.regs + ALARM, "\x17\x58\x23\x31\xa0", 5);

	/* The time comes, and the chip sets its alarm flag. */
	memcpy(board.regs + SEC, "\x17\x58\x23\x05\x31", 5);
	board.regs[FLAGS] = 0x40;
	rtc_lock(board.rtc);
	KUNIT_EXPECT_EQ(test, board.rtc->ops->read_alarm(&board.pdev->dev, &alarm), 0);
	rtc_unlock(board.rtc);
	flush_work(&board.rtc->irqwork);

	KUNIT_EXPECT_TRUE(test, alarm.pending);
	KUNIT_EXPECT_EQ(test, board.rtc->irq_data, 1 << 8 | RTC_IRQF | RTC_AF);
	KUNIT_EXPECT_NULL(test, memchr_inv(board.regs + ALARM, 0, 5));
}

static void m48t_watchdog(struct kunit *test)
{
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("timeout-sec", 10),
		{ }
	};
	struct board board = plug(test, "m48t37", SZ_32K, properties);
	struct watchdog_device *wdd = dev_get_drvdata(child(test, &board, "watchdog"));

	KUNIT_EXPECT_EQ(test, board.regs[WATCHDOG], 0);
	board.regs[SEC] = 0x57;
	KUNIT_ASSERT_EQ(test, wdd->ops->start(wdd), 0);
	/* Through the reset pin, after 11 steps of 1 s */
	KUNIT_EXPECT_EQ(test, board.regs[WATCHDOG], 0xae);

	board.regs[WATCHDOG] = 0;
	KUNIT_EXPECT_EQ(test, wdd->ops->ping(wdd), 0);
	KUNIT_EXPECT_EQ(test, board.regs[WATCHDOG], 0xae);

	/* 17 steps of 1/16 s, and 31 of 4 s */
	wdd->timeout = 1;
	KUNIT_EXPECT_EQ(test, wdd->ops->ping(wdd), 0);
	KUNIT_EXPECT_EQ(test, board.regs[WATCHDOG], 0xc4);
	wdd->timeout = 600;
	KUNIT_EXPECT_EQ(test, wdd->ops->ping(wdd), 0);
	KUNIT_EXPECT_EQ(test, board.regs[WATCHDOG], 0xff);

	KUNIT_EXPECT_EQ(test, wdd->ops->stop(wdd), 0);
	KUNIT_EXPECT_EQ(test, board.regs[WATCHDOG], WATCHDOG_NOWAYOUT ? 0xff : 0);
}

/* An M48T08 on every fourth byte of its window, whose years count from 1968 */
static void m48t_device_tree(struct kunit *test)
{
	struct device_node *node;
	struct board board;
	unsigned int i;

	if (!IS_ENABLED(CONFIG_OF_EARLY_FLATTREE))
		kunit_skip(test, "this machine has no flattened device tree");

	board.memory = fake_iomem(test, &board.address);
	for (i = 0; i < sizeof(friday); i++)
		board.memory[4 * (SZ_8K - 8 + i)] = friday[i];

	KUNIT_ASSERT_EQ(test, of_overlay_apply_kunit(test, m48t_kunit_overlay), 0);
	node = of_find_node_by_path("/m48t-kunit/rtc@0");
	KUNIT_ASSERT_NOT_NULL(test, node);
	of_node_put_kunit(test, node);
	put_unaligned_be64(board.address, of_find_property(node, "reg", NULL)->value);

	board.seconds = board.memory + 4 * (SZ_8K - 7);
	start_ticking(board.seconds);
	board.pdev = of_platform_device_create(node, NULL, NULL);
	stop_ticking();
	open_devices(test, &board, "kunit-");
	KUNIT_EXPECT_STREQ(test, nvmem_dev_name(board.nvmem), "kunit-nvram");

	*board.seconds = 0x57;
	KUNIT_EXPECT_EQ(test, read_time(&board), mktime64(1994, 12, 18, 12, 34, 57));
	KUNIT_EXPECT_EQ(test, nvmem_device_write(board.nvmem, 3, 2, "ab"), 2);
	KUNIT_EXPECT_MEMEQ(test, board.memory + 12, "a\0\0\0b", 5);
}

static struct kunit_case m48t_cases[] = {
	KUNIT_CASE_PARAM(m48t_read, part_gen_params),
	KUNIT_CASE_PARAM(m48t_set, part_gen_params),
	KUNIT_CASE_PARAM(m48t_nvram, part_gen_params),
	KUNIT_CASE_PARAM(m48t_reg_shift, part_gen_params),
	KUNIT_CASE(m48t_nvram_held_over_an_unbind),
	KUNIT_CASE(m48t_every_part_is_tested),
	KUNIT_CASE(m48t_alarm),
	KUNIT_CASE(m48t_watchdog),
	KUNIT_CASE(m48t_device_tree),
	{ }
};

static struct kunit_suite m48t_suite = {
	.name = "rtc-m48t",
	.init = skip_unless_disposable,
	.test_cases = m48t_cases,
};

kunit_test_suite(m48t_suite);

MODULE_DESCRIPTION("KUnit tests for the TIMEKEEPER driver");
MODULE_SOFTDEP("pre: rtc-m48t");
MODULE_LICENSE("GPL");
