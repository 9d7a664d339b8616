// SPDX-License-Identifier: GPL-2.0-only
/*
 * Another driver on the board: it has the chip's interrupt line to itself, or shares it,
 * and restart handlers as a SoC's drivers have them
 */
#include <linux/interrupt.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "../backdoor.h"

static struct platform_device *neighbour;

static bool shares;
module_param(shares, bool, 0);

static unsigned int interrupts;
module_param(interrupts, uint, 0444);

static irqreturn_t not_for_us(int irq, void *data)
{
	interrupts++;

	return IRQ_NONE;
}

static int do_nothing(struct sys_off_data *data)
{
	return NOTIFY_DONE;
}

/* The chip's handler must come before this one, whichever of them has loaded first. */
static int restart_by_cpu(struct sys_off_data *data)
{
	emergency_restart();

	return NOTIFY_DONE;
}

static int __init neighbour_init(void)
{
	struct device *dev;
	int ret;

	neighbour = platform_device_register_simple("neighbour", PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(neighbour))
		return PTR_ERR(neighbour);

	dev = &neighbour->dev;
	ret = devm_request_irq(dev, BOARD_IRQ, not_for_us, shares ? IRQF_SHARED : 0, "neighbour",
			       dev) ?:
	      devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE, 192, do_nothing,
					    NULL) ?:
	      devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART, 192, restart_by_cpu, NULL);
	if (ret)
		platform_device_unregister(neighbour);

	return ret;
}
module_init(neighbour_init);

static void __exit neighbour_exit(void)
{
	platform_device_unregister(neighbour);
}
module_exit(neighbour_exit);

MODULE_DESCRIPTION("A neighbour of the chip on the rtc-m48t QEMU board");
MODULE_LICENSE("GPL");
