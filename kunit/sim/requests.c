// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the probe asks the kernel for. A test can have any one request refused. Otherwise
 * it goes on to the kernel's own core, or to a stand-in that refuses what the core does.
 */
#include "rig.h"

int rig_refusal(enum rig_request request)
{
	struct rig_refusal *refusal = &the_rig->refusal;

	if (!refusal->error || refusal->request != request || refusal->granted_first--)
		return 0;

	return xchg(&refusal->error, 0);
}

int rig_add_action(struct device *dev, void (*action)(void *), void *data)
{
	return rig_refusal(ASK_MEMORY) ?: devm_add_action(dev, action, data);
}

int rig_add_action_or_reset(struct device *dev, void (*action)(void *), void *data)
{
	int ret = rig_add_action(dev, action, data);

	if (ret)
		action(data);

	return ret;
}

void *rig_devres_alloc(dr_release_t release, size_t size, gfp_t gfp)
{
	return rig_refusal(ASK_MEMORY) ? NULL : devres_alloc(release, size, gfp);
}

struct rtc_device *rig_allocate_rtc(struct device *dev)
{
	int ret = rig_refusal(ASK_RTC);

	the_rig->allocated_rtc = ret ? ERR_PTR(ret) : devm_rtc_allocate_device(dev);

	return the_rig->allocated_rtc;
}

/* The kernel calls a handler for an interrupt, and with CONFIG_DEBUG_SHIRQ as it is freed. */
static irqreturn_t rig_call_handler(int irq, void *data)
{
	irqreturn_t ret;

	the_rig->in_handler = true;
	ret = the_rig->handler(irq, data);
	the_rig->in_handler = false;

	return ret;
}

int rig_request_irq(unsigned int irq, irq_handler_t handler, unsigned long flags, const char *name,
		    void *data)
{
	the_rig->handler = handler;

	return rig_refusal(ASK_IRQ) ?:
	       request_any_context_irq(irq, rig_call_handler, flags, name, data);
}

const char *rig_hctosys_device(void)
{
	return the_rig->sets_system_clock ? dev_name(&the_rig->allocated_rtc->dev) : "another";
}

/* What the core's rtc_hctosys() does, but to the rig's system clock */
static void rig_hctosys(struct rig *rig)
{
	time64_t time = rig_read(rig);

	if (time >= 0)
		rig_set_system_time(rig, time * SECOND + SECOND / 2);
}

int rig_register_rtc(struct rtc_device *rtc)
{
	int ret = rtc->ops ? rig_refusal(ASK_RTC) : -EINVAL;

	if (ret)
		return ret;

	the_rig->rtc = rtc;
	the_rig->rtcs_registered++;
	if (the_rig->sets_system_clock)
		rig_hctosys(the_rig);

	return the_rig->quick ? 0 : devm_rtc_register_device(rtc);
}

void rig_remove_groups(struct kobject *kobj, const struct attribute_group **groups)
{
	struct rig *rig = the_rig;

	/* The power-fail interrupt's handler notifies one of them. */
	if (rig->wired && rig->part->int_pin && !rig->line_is_taken)
		KUNIT_EXPECT_TRUE(rig->test, !irq_has_action(rig->irq) ||
				  rig_line_is_masked(rig));

	rig->groups_removed++;
	if (!rig->quick)
		sysfs_remove_groups(kobj, groups);
}

int rig_register_nvmem(struct rtc_device *rtc, struct nvmem_config *config)
{
	int ret = config->reg_read || config->reg_write ? rig_refusal(ASK_NVRAM) : -EINVAL;

	if (ret)
		return ret;

	the_rig->nvmem = *config;

	return the_rig->quick ? 0 : devm_rtc_nvmem_register(rtc, config);
}

/* The core does not wait for an open, so one that comes now must not sleep in the driver. */
static void rig_unregister_watchdog(void *data)
{
	unsigned int locks = the_rig->rtc_locks;
	struct watchdog_device *wdd = data;

	if (the_rig->opened_in_unbind) {
		KUNIT_EXPECT_FALSE_MSG(the_rig->test, the_rig->at_next_sleep,
				       "the unbind has not waited for the open");
		KUNIT_EXPECT_EQ(the_rig->test, wdd->ops->start(wdd), -ENODEV);
		KUNIT_EXPECT_EQ(the_rig->test, the_rig->rtc_locks, locks);
	}
}

/* The watchdog core pings on real time, so tests play its part. */
int rig_register_watchdog(struct device *dev, struct watchdog_device *wdd)
{
	int ret = rig_refusal(ASK_WATCHDOG);

	if (ret)
		return ret;
	if (!wdd->info || !wdd->ops || !wdd->ops->start ||
	    (!wdd->ops->stop && !wdd->max_hw_heartbeat_ms))
		return -EINVAL;

	the_rig->wdd = wdd;

	return devm_add_action(dev, rig_unregister_watchdog, wdd);
}

/* The driver has a PM notifier only for the watchdog's sake. */
int rig_register_pm_notifier(struct notifier_block *notifier)
{
	int ret = rig_refusal(ASK_WATCHDOG) ?: register_pm_notifier(notifier);

	if (!ret)
		the_rig->pm_notifier = notifier;

	return ret;
}

int rig_unregister_pm_notifier(struct notifier_block *notifier)
{
	KUNIT_EXPECT_PTR_EQ(the_rig->test, notifier, the_rig->pm_notifier);
	the_rig->pm_notifier = NULL;

	return unregister_pm_notifier(notifier);
}

int rig_register_restart(struct notifier_block *notifier)
{
	int ret = rig_refusal(ASK_RESTART) ?: register_restart_handler(notifier);

	if (!ret)
		the_rig->restart = notifier;

	return ret;
}

int rig_unregister_restart(struct notifier_block *notifier)
{
	KUNIT_EXPECT_PTR_EQ(the_rig->test, notifier, the_rig->restart);
	the_rig->restart = NULL;

	return unregister_restart_handler(notifier);
}

int rig_register_sys_off(struct device *dev, enum sys_off_mode mode, int priority,
			 int (*callback)(struct sys_off_data *data), void *data)
{
	int ret = rig_refusal(ASK_SYS_OFF) ?:
		  devm_register_sys_off_handler(dev, mode, priority, callback, data);

	if (!ret && mode == SYS_OFF_MODE_RESTART_PREPARE)
		the_rig->restart_prepare = (struct rig_handler){ callback, { .cb_data = data } };

	return ret;
}
