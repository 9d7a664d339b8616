/* SPDX-License-Identifier: GPL-2.0-only */
/* What driver.c calls in place of the kernel's functions of like names. */
#ifndef HOOKS_H
#define HOOKS_H

#include <linux/interrupt.h>
#include <linux/nvmem-provider.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/rtc.h>
#include <linux/suspend.h>
#include <linux/watchdog.h>

/* The kinds of thing that the probe asks the kernel for */
enum rig_request {
	ASK_MEMORY,
	ASK_BUS,
	ASK_WINDOW,
	ASK_RTC,
	ASK_IRQ,
	ASK_WAKE,
	ASK_RESTART,
	ASK_SYS_OFF,
	ASK_WATCHDOG,
	ASK_NVRAM,
};

extern struct platform_driver *const rig_driver;
extern bool *const rig_nowayout_param;
extern char **const rig_part_param;
extern unsigned int *const rig_base_year_param;

void __iomem *rig_ioremap(struct device *dev, resource_size_t start, resource_size_t size);
void __iomem *rig_ioremap_resource(struct device *dev, const struct resource *res);
u8 rig_readb(const void __iomem *addr);
void rig_writeb(u8 val, void __iomem *addr);
ktime_t rig_boottime(void);
ktime_t rig_monotonic(void);
ktime_t rig_raw_clock(void);
void rig_usleep_range(unsigned long min, unsigned long max);
void rig_msleep(unsigned int ms);
void rig_mdelay(unsigned int ms);
void rig_start_timer(struct hrtimer *timer, ktime_t delay, enum hrtimer_mode mode);
int rig_cancel_timer(struct hrtimer *timer);
bool rig_queue_work(struct workqueue_struct *queue, struct delayed_work *work, unsigned long delay);
bool rig_requeue_work(struct workqueue_struct *queue, struct delayed_work *work,
		      unsigned long delay);
bool rig_cancel_work(struct delayed_work *work);
__printf(2, 3) void rig_log(struct device *dev, const char *fmt, ...);
__printf(3, 4) int rig_log_error(struct device *dev, int err, const char *fmt, ...);
void rig_log_dropout(struct device *dev, const char *text);
void rig_restart(void);
/* The error that the test wants this request to get, or 0. */
int rig_refusal(enum rig_request request);
int rig_add_action(struct device *dev, void (*action)(void *), void *data);
int rig_add_action_or_reset(struct device *dev, void (*action)(void *), void *data);
void *rig_devres_alloc(dr_release_t release, size_t size, gfp_t gfp);
struct rtc_device *rig_allocate_rtc(struct device *dev);
int rig_request_irq(unsigned int irq, irq_handler_t handler, unsigned long flags, const char *name,
		    void *data);
int rig_register_restart(struct notifier_block *notifier);
int rig_unregister_restart(struct notifier_block *notifier);
int rig_register_sys_off(struct device *dev, enum sys_off_mode mode, int priority,
			 int (*callback)(struct sys_off_data *data), void *data);
int rig_register_pm_notifier(struct notifier_block *notifier);
int rig_unregister_pm_notifier(struct notifier_block *notifier);
const char *rig_hctosys_device(void);
int rig_register_rtc(struct rtc_device *rtc);
int rig_register_nvmem(struct rtc_device *rtc, struct nvmem_config *config);
int rig_register_watchdog(struct device *dev, struct watchdog_device *wdd);
void rig_remove_groups(struct kobject *kobj, const struct attribute_group **groups);
void rig_rtc_lock(struct rtc_device *rtc);
void rig_rtc_unlock(struct rtc_device *rtc);
void rig_raw_unlock(raw_spinlock_t *lock, unsigned long flags) __releases(lock);
void rig_unlock_irq(spinlock_t *lock) __releases(lock);
void rig_irq_restore(unsigned long flags);
void rig_preempt_disable(void);
void rig_preempt_enable(void);
int rig_put_user(unsigned int val, unsigned int __user *ptr);

#endif
