// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator's copy of the driver: its source, compiled again with time, the bus, the
 * log and the kernel's cores led to the rig. So the driver needs no hooks for tests.
 */
#include <linux/capability.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/of_platform.h>
#include <linux/pm_runtime.h>
#include <linux/reboot.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include "hooks.h"

#undef mdelay
#undef dev_crit
#undef dev_dbg
#undef dev_err
#undef dev_warn
#undef dev_warn_ratelimited
#undef dev_info
#undef put_user
#undef rtc_lock
#undef rtc_unlock
#undef raw_spin_unlock_irqrestore
#undef devm_rtc_register_device
#undef devm_add_action
#undef devm_add_action_or_reset
#undef devres_alloc
#undef module_platform_driver
#undef MODULE_DEVICE_TABLE
#undef CONFIG_RTC_HCTOSYS_DEVICE

#define ktime_get_boottime		rig_boottime
#define ktime_get			rig_monotonic
#define ktime_get_raw			rig_raw_clock
#define usleep_range			rig_usleep_range
#define msleep				rig_msleep
#define mdelay				rig_mdelay
#define hrtimer_start			rig_start_timer
#define hrtimer_cancel			rig_cancel_timer
#define queue_delayed_work		rig_queue_work
#define mod_delayed_work		rig_requeue_work
#define cancel_delayed_work_sync	rig_cancel_work
#define dev_crit			rig_log
#define dev_err				rig_log
#define dev_warn			rig_log
#define dev_warn_ratelimited		rig_log
#define dev_info			rig_log
#define dev_dbg				rig_log_dropout
#define dev_err_probe			rig_log_error
#define emergency_restart		rig_restart
#define rtc_lock			rig_rtc_lock
#define rtc_unlock			rig_rtc_unlock
#define raw_spin_unlock_irqrestore	rig_raw_unlock
#define spin_unlock_irq			rig_unlock_irq
#define put_user			rig_put_user
#define module_platform_driver(driver)	struct platform_driver *const rig_driver = &(driver)
/* Real chips must not load this module. */
#define MODULE_DEVICE_TABLE(...)

/* See requests.c. */
#define CONFIG_RTC_HCTOSYS_DEVICE	rig_hctosys_device()
#define devm_add_action			rig_add_action
#define devm_add_action_or_reset	rig_add_action_or_reset
#define devres_alloc			rig_devres_alloc
#define devm_rtc_allocate_device	rig_allocate_rtc
#define devm_rtc_register_device	rig_register_rtc
#define request_any_context_irq		rig_request_irq
#define sysfs_remove_groups		rig_remove_groups
#define devm_rtc_nvmem_register		rig_register_nvmem
#define devm_watchdog_register_device	rig_register_watchdog
#define register_pm_notifier		rig_register_pm_notifier
#define unregister_pm_notifier		rig_unregister_pm_notifier
#define register_restart_handler	rig_register_restart
#define unregister_restart_handler	rig_unregister_restart
#define devm_register_sys_off_handler	rig_register_sys_off

/* These are the kernel's own calls, unless the test has them refused. */
#define ASK(request, call, ...)		(rig_refusal(request) ?: (call)(__VA_ARGS__))
#define devm_kzalloc(...)		(rig_refusal(ASK_MEMORY) ? NULL : devm_kzalloc(__VA_ARGS__))
#define rtc_add_group(...)		ASK(ASK_MEMORY, rtc_add_group, __VA_ARGS__)
#define devm_pm_runtime_enable(...)	ASK(ASK_MEMORY, devm_pm_runtime_enable, __VA_ARGS__)
#define pm_runtime_resume_and_get(...)	ASK(ASK_BUS, pm_runtime_resume_and_get, __VA_ARGS__)
#define platform_get_irq_optional(...)	ASK(ASK_IRQ, platform_get_irq_optional, __VA_ARGS__)
#define devm_request_threaded_irq(...)	ASK(ASK_IRQ, devm_request_threaded_irq, __VA_ARGS__)
#define device_set_wakeup_enable(...)	ASK(ASK_WAKE, device_set_wakeup_enable, __VA_ARGS__)

/* See window.c. */
#undef readb
#undef writeb
#define devm_ioremap			rig_ioremap
#define devm_ioremap_resource		rig_ioremap_resource
#define readb				rig_readb
#define writeb				rig_writeb

#include "alarm.c"
#include "bad-time.c"
#include "battery.c"
#include "board.c"
#include "bus.c"
#include "calendar.c"
#include "clock.c"
#include "drift.c"
#include "events.c"
#include "frequency-test.c"
#include "nvram.c"
#include "oscillator.c"
#include "parts.c"
#include "pin.c"
#include "power-fail.c"
#include "probe.c"
#include "restart.c"
#include "rtc.c"
#include "sysfs.c"
#include "watch.c"
#include "watchdog.c"

/* Only from here on, as some of the spinlock macros use these as well. */
#undef local_irq_restore
#undef preempt_disable
#undef preempt_enable
#define local_irq_restore		rig_irq_restore
#define preempt_disable			rig_preempt_disable
#define preempt_enable			rig_preempt_enable

#include "chip.c"

bool *const rig_nowayout_param = &nowayout;
char **const rig_part_param = &m48t_part_param;
unsigned int *const rig_base_year_param = &m48t_base_year_param;
