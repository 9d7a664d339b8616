// SPDX-License-Identifier: GPL-2.0-only
/*
 * Declares an M48T59 that either driver can bind to, with accessors that watch
 * how many bus cycles in a row are made with interrupts off
 */
#include <linux/irq_work.h>
#include <linux/module.h>
#include <linux/rtc/m48t59.h>

#include "../../../drivers/rtc/m48t/m48t.h"
#include "../../board/backdoor.h"

static unsigned int run, longest, probe_us;
static unsigned int private_size = sizeof(struct m48t), rtc_size = sizeof(struct rtc_device);
module_param(longest, uint, 0444);
module_param(probe_us, uint, 0444);
module_param(private_size, uint, 0444);
module_param(rtc_size, uint, 0444);

static struct platform_device *chip;
static void __iomem *window;

static void end_run(struct irq_work *work)
{
	run = 0;
}

/* Each cycle leaves an interrupt pending, which ends the run as soon as it can be taken. */
static void watch(void)
{
	static DEFINE_IRQ_WORK(interrupt, end_run);

	if (!irqs_disabled())
		return;

	longest = max(longest, ++run);
	irq_work_queue(&interrupt);
}

static unsigned char spy_read(struct device *dev, u32 addr)
{
	watch();
	return readb(window + addr);
}

static void spy_write(struct device *dev, u32 addr, u8 val)
{
	watch();
	writeb(val, window + addr);
}

static int __init spy_init(void)
{
	static const struct resource resources[] = {
		DEFINE_RES_MEM(BOARD_BASE, 0x2000),
		DEFINE_RES_IRQ(BOARD_IRQ),
	};
	struct m48t59_plat_data pdata = { .read_byte = spy_read, .write_byte = spy_write };
	ktime_t began;

	/* More than the chip, as rtc-m48t59 reads past its end. */
	window = ioremap(BOARD_BASE, BOARD_SOCKET_SIZE);
	if (!window)
		return -ENOMEM;

	pdata.ioaddr = window;
	began = ktime_get();
	chip = platform_device_register_resndata(NULL, "rtc-m48t59", 0, resources,
						 ARRAY_SIZE(resources), &pdata, sizeof(pdata));
	probe_us = ktime_us_delta(ktime_get(), began);

	return PTR_ERR_OR_ZERO(chip);
}
module_init(spy_init);

static void __exit spy_exit(void)
{
	platform_device_unregister(chip);
	iounmap(window);
}
module_exit(spy_exit);

MODULE_DESCRIPTION("Bus watcher for the rtc-m48t benchmark");
MODULE_LICENSE("GPL");
