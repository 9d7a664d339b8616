// SPDX-License-Identifier: GPL-2.0-only
/*
 * Board support for a kernel with no device tree: declares the chip as a
 * platform device, with its properties in a software node
 */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/rtc/m48t59.h>
#include <linux/sizes.h>

#include "wake.h"

static char *part = "m48t37";
module_param(part, charp, 0);
MODULE_PARM_DESC(part, "Platform device id of the chip");

static unsigned int size = 0x8000;
module_param(size, uint, 0);
MODULE_PARM_DESC(size, "Size of its window");

static struct platform_device *chip;

static int __init board_init(void)
{
	const struct resource resources[] = {
		DEFINE_RES_MEM(BOARD_BASE, size),
		DEFINE_RES_IRQ(BOARD_IRQ),
	};
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_BOOL("wakeup-source"),
		PROPERTY_ENTRY_U32("timeout-sec", 30),
		{ }
	};
	/* The driver looks at this only on a device that is named rtc-m48t59. */
	const struct m48t59_plat_data pdata = {
		.type = size == SZ_2K ? M48T59RTC_TYPE_M48T02 : M48T59RTC_TYPE_M48T59,
	};
	const struct platform_device_info info = {
		.name = part,
		.id = PLATFORM_DEVID_NONE,
		.res = resources,
		.num_res = ARRAY_SIZE(resources),
		/* A Sun has none, and with wakeup-source the kernel would pin the driver. */
		.properties = strcmp(part, "rtc-m48t59") ? properties : NULL,
		.data = &pdata,
		.size_data = sizeof(pdata),
	};

	board_irq_set_can_wake(true);
	chip = platform_device_register_full(&info);

	return PTR_ERR_OR_ZERO(chip);
}
module_init(board_init);

static void __exit board_exit(void)
{
	platform_device_unregister(chip);
}
module_exit(board_exit);

MODULE_DESCRIPTION("Platform device for the rtc-m48t QEMU board");
MODULE_LICENSE("GPL");
