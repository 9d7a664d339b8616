/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The tests register RTCs with false dates. The kernel may set the system clock from one, and
 * keeps the first that can wake it for its alarm timers. The tests also borrow an interrupt
 * line, and pass RAM off as I/O memory. Distributions build them all the same, and people load
 * them on real machines, so they run only when told to. Each module includes this file once.
 */
#ifndef DISPOSABLE_H
#define DISPOSABLE_H

#include <kunit/test.h>
#include <linux/moduleparam.h>

static bool disposable = IS_ENABLED(CONFIG_RTC_DRV_M48T_KUNIT_DISPOSABLE);
module_param(disposable, bool, 0);
MODULE_PARM_DESC(disposable, "Run the tests, which can spoil this machine's clock until a reboot");

static int skip_unless_disposable(struct kunit *test)
{
	if (!disposable)
		kunit_skip(test, "it can spoil this machine's clock; disposable=1 allows that");

	return 0;
}

#endif
