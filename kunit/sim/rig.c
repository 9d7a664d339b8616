// SPDX-License-Identifier: GPL-2.0-only
/*
 * Setting up the rig, and what tests do with it
 */
#include <linux/bcd.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/seq_file.h>

#include "rig.h"

#define RIG_STORM	20

/* The board */

u8 rig_pattern(unsigned int addr)
{
	return addr * 7 + (addr >> 8) + (addr >> 16) + 1;
}

/* Worked out once, as it is copied and compared many thousand times. */
static const u8 *rig_patterned_ram(void)
{
	static u8 ram[CHIP_MAX_SIZE] __aligned(8);
	unsigned int addr;

	if (!ram[0])
		for (addr = 0; addr < CHIP_MAX_SIZE; addr++)
			ram[addr] = rig_pattern(addr);

	return ram;
}

/* By words: the kernel's memcmp() goes by bytes, each checked by KASAN. */
static __no_sanitize_address bool rig_same(const u64 *a, const u64 *b, unsigned int words)
{
	while (words && *a++ == *b++)
		words--;

	return !words;
}

int rig_ram_damage(struct rig *rig, unsigned int start, unsigned int end)
{
	unsigned int addr, size = chip_ram_size(rig->part);

	if (rig_same((const u64 *)rig->chip.mem, (const u64 *)rig_patterned_ram(), size / 8))
		return -1;

	for (addr = 0; addr < size; addr++)
		if (rig->chip.mem[addr] != rig_pattern(addr) && (addr < start || addr >= end))
			return addr;

	return -1;
}

void rig_poke(struct rig *rig, enum chip_reg reg, u8 val)
{
	rig->regs[reg] = val;
	chip_adopt(&rig->chip);
}

void rig_write(struct rig *rig, enum chip_reg reg, u8 val)
{
	chip_write(&rig->chip, rig->part->size - CHIP_REGS + reg, val);
}

u8 rig_calibration(struct rig *rig, u8 code)
{
	return rig->part->split ? code : rig->part->y2k ? 0x20 : 0;
}

u8 rig_encode(u8 *regs, time64_t time)
{
	struct tm tm;

	time64_to_tm(time, 0, &tm);
	regs[CHIP_SEC] = bin2bcd(tm.tm_sec);
	regs[CHIP_MIN] = bin2bcd(tm.tm_min);
	regs[CHIP_HOUR] = bin2bcd(tm.tm_hour);
	regs[CHIP_DAY] = tm.tm_wday + 1;
	regs[CHIP_DATE] = bin2bcd(tm.tm_mday);
	regs[CHIP_MONTH] = bin2bcd(tm.tm_mon + 1);
	regs[CHIP_YEAR] = bin2bcd((int)tm.tm_year % 100);

	return bin2bcd(19 + (int)tm.tm_year / 100);
}

void rig_write_time(struct rig *rig, time64_t time)
{
	u8 regs[CHIP_REGS], century = rig_encode(regs, time);
	enum chip_reg reg;

	for (reg = CHIP_SEC; reg <= CHIP_YEAR; reg++)
		rig_write(rig, reg, regs[reg]);
	if (rig->part->century)
		rig_write(rig, CHIP_CENTURY, century);
}

void rig_poke_time(struct rig *rig, time64_t time)
{
	u8 century = rig_encode(rig->regs, time);

	if (rig->part->century)
		rig->regs[CHIP_CENTURY] = century;
	if (rig->part->y2k)
		rig->regs[CHIP_CONTROL] = (rig->regs[CHIP_CONTROL] & (CHIP_R | CHIP_W)) | century;
	chip_adopt(&rig->chip);
}

/* Noise is nearly never a date, so the states take turns: noise, text, and a damaged date. */
void rig_scramble(struct rig *rig, struct rnd_state *rnd, unsigned int state, enum chip_reg first)
{
	u32 dice = prandom_u32_state(rnd);
	unsigned int i;

	/* Among the first are 00, 55, aa and ff in every register. */
	if (state < 256 && state % 17 == 0) {
		memset(rig->regs + first, state * 5, CHIP_REGS - first);
		return;
	}

	prandom_bytes_state(rnd, rig->regs + first, CHIP_REGS - first);
	if (state % 3 == 1) {
		for (i = first; i < CHIP_REGS; i++)
			rig->regs[i] = ' ' + rig->regs[i] % 95;
	} else if (state % 3 == 2) {
		rig_poke_time(rig, RIG_TIME + prandom_u32_state(rnd) / 4);
		rig->regs[CHIP_DAY] |= dice & CHIP_FT;
		rig->regs[CHIP_HOUR] |= rig->part->kick ? dice & CHIP_KS : 0;
		for (i = dice & 1 ? 1 + (dice >> 8) % 3 : 0; i; i--)
			rig->regs[CHIP_SEC + prandom_u32_state(rnd) % 7] ^=
				BIT(prandom_u32_state(rnd) % 8);
	}

	/* Most chips should tick, and most flags look like a chip's. */
	if (dice & 0x06) {
		rig->regs[CHIP_CONTROL] &= ~CHIP_W;
		rig->regs[CHIP_SEC] &= ~CHIP_ST;
	}
	if (dice & 0x08 && first == CHIP_FLAGS)
		rig->regs[CHIP_FLAGS] &= CHIP_WDF | CHIP_AF | CHIP_BL;
}

static void rig_expect_lawful(struct rig *rig)
{
	KUNIT_EXPECT_EQ_MSG(rig->test, rig->chip.violations, 0, "%s", rig->chip.violation);
	KUNIT_EXPECT_LE(rig->test, rig->longest_irqs_off, 32);
	KUNIT_EXPECT_LE(rig->test, rig->longest_preempt_off, 150);
}

void rig_renew(struct rig *rig)
{
	static u8 mem[CHIP_MAX_SIZE] __aligned(8);

	rig_unbind(rig);
	rig_expect_lawful(rig);

	chip_init(&rig->chip, rig->part, mem);
	rig->chip.now = RIG_BOUND_AT - RIG_PROBE_SECS * SECOND;
	rig->regs = chip_regs(&rig->chip);
	memcpy(rig->chip.mem, rig_patterned_ram(), chip_ram_size(rig->part));
	rig_poke_time(rig, rig_true_time(rig));
	rig->cut_at = 0;
	rig->back_at = 0;
	rig->tick_at = 0;
	rig->bad_at = 0;
	rig->excused = false;
	rig->time_writes = 0;
	rig->messages = 0;
	rig->slept = 0;
	rig->irqs_off = 0;
}

void rig_change_part(struct rig *rig, const struct chip_part *part)
{
	rig_unbind(rig);
	platform_device_unregister(rig->pdev);
	rig->pdev = NULL;
	rig->part = part;
	rig->name = part->name;
	rig->window = part->size;
	rig_renew(rig);
}

static int rig_set_wake(struct irq_data *data, unsigned int on)
{
	the_rig->wake_requests++;

	return the_rig->cannot_wake ? -ENXIO : 0;
}

bool rig_line_wakes(const struct rig *rig)
{
	return irqd_is_wakeup_set(irq_get_irq_data(rig->irq));
}

bool rig_line_is_masked(const struct rig *rig)
{
	return irqd_irq_disabled(irq_get_irq_data(rig->irq));
}

/* Machines such as m68k and sparc32 have a fixed set of lines, so the rig borrows an idle one. */
static void rig_get_irq(struct rig *rig)
{
	static struct irq_chip controller;

	controller = dummy_irq_chip;
	controller.flags &= ~IRQCHIP_SKIP_SET_WAKE;
	controller.irq_set_wake = rig_set_wake;

	if (IS_ENABLED(CONFIG_SPARSE_IRQ)) {
		rig->irq = irq_alloc_desc_from(1, NUMA_NO_NODE);
		KUNIT_ASSERT_GT(rig->test, rig->irq, 0);
	} else {
		for (rig->irq = NR_IRQS - 1; rig->irq && irq_has_action(rig->irq); rig->irq--)
			;
		KUNIT_ASSERT_GT(rig->test, rig->irq, 0);
		rig->lender = irq_get_chip(rig->irq);
		rig->lender_handler = irq_data_to_desc(irq_get_irq_data(rig->irq))->handle_irq;
	}

	irq_set_chip_and_handler(rig->irq, &controller, handle_simple_irq);
	irq_clear_status_flags(rig->irq, IRQ_NOREQUEST | IRQ_NOAUTOEN);
}

static void rig_put_irq(struct rig *rig)
{
	if (rig->line_is_taken)
		free_irq(rig->irq, rig);

	if (!rig->lender) {
		irq_free_desc(rig->irq);
		return;
	}

	irq_set_handler(rig->irq, rig->lender_handler);
	irq_set_chip(rig->irq, rig->lender);
}

struct rig *rig_new(struct kunit *test, const char *part)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig_get_irq(rig);

	the_rig = rig;
	rig_change_part(rig, part ? chip_find(part) : test->param_value);
	if (part)
		rig->name = part;

	return rig;
}

void rig_exit(struct kunit *test)
{
	struct rig *rig = the_rig;

	if (!rig)
		return;

	rig_unbind(rig);
	rig_expect_lawful(rig);
	KUNIT_EXPECT_TRUE_MSG(test, rig->visited || !rig->offered, "the sample was empty");
	platform_device_unregister(rig->pdev);
	rig_put_irq(rig);
	*rig_nowayout_param = WATCHDOG_NOWAYOUT;
	*rig_part_param = NULL;
	*rig_base_year_param = 0;
	the_rig = NULL;
}

void rig_add(struct rig *rig, struct property_entry property)
{
	unsigned int i = 0;

	while (rig->properties[i].name && strcmp(rig->properties[i].name, property.name))
		i++;
	KUNIT_ASSERT_LT(rig->test, i + 1, ARRAY_SIZE(rig->properties));
	rig->properties[i] = property;
}

static irqreturn_t rig_other_device(int irq, void *data)
{
	((struct rig *)data)->other_interrupts++;

	return IRQ_NONE;
}

void rig_share_irq(struct rig *rig)
{
	int ret = request_irq(rig->irq, rig_other_device, IRQF_SHARED, "other", rig);

	KUNIT_ASSERT_EQ(rig->test, ret, 0);
}

static void rig_declare(struct rig *rig)
{
	static struct resource bus = DEFINE_RES_MEM(RIG_WINDOW, CHIP_MAX_SIZE);
	struct resource resources[4] = { DEFINE_RES_MEM(RIG_WINDOW, rig->window) };
	const struct platform_device_id *id;
	struct platform_device_info info = {
		/* Under its real name, the rtc-m48t59 that SPARC has built in would take it. */
		.name = "rtc-m48t-rig",
		.id = PLATFORM_DEVID_AUTO,
		.res = resources,
		.num_res = 1,
		.data = rig->pdata,
		.size_data = rig->pdata ? sizeof(*rig->pdata) : 0,
		.properties = rig->properties,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rig->latches) && rig->latches[i]; i++) {
		resources[i] = (struct resource)DEFINE_RES_MEM(RIG_WINDOW + i * RIG_LATCH_STEP, 1);
		resources[i].name = rig->latches[i];
		info.num_res = i + 1;
	}
	/* A resource that has a parent is kept out of the machine's own memory map. */
	for (i = 0; i < info.num_res; i++)
		resources[i].parent = &bus;
	if (rig->wired)
		resources[info.num_res++] = (struct resource)DEFINE_RES_IRQ(rig->irq);

	platform_device_unregister(rig->pdev);
	rig->pdev = NULL;
	rig->pdev = platform_device_register_full(&info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, rig->pdev);

	/* What the driver core does on a match. rig_probe() then makes the call. */
	for (id = rig_driver->id_table; strcmp(id->name, rig->name); id++)
		KUNIT_ASSERT_NE(rig->test, id->name[0], 0);
	rig->pdev->id_entry = id;

#ifdef CONFIG_SPARC
	/* platform_get_irq() looks here instead. */
	rig->pdev->archdata.irqs[0] = rig->irq;
	rig->pdev->archdata.num_irqs = rig->wired;
#endif
}

int rig_probe(struct rig *rig)
{
	int ret;

	rig_unbind(rig);
	if (!rig->pdev || !rig->quick)
		rig_declare(rig);

	KUNIT_ASSERT_NOT_NULL(rig->test, devres_open_group(&rig->pdev->dev, rig, GFP_KERNEL));
	rig->bound = true;
	rig->slept = 0;
	ret = rig_driver->probe(rig->pdev);
	rig->probe_slept = rig->slept;
	rig->slept = 0;
	if (ret)
		rig_unbind(rig);

	return ret;
}

void rig_bind(struct rig *rig)
{
	KUNIT_ASSERT_EQ_MSG(rig->test, rig_probe(rig), 0, "%s", rig->message);
}

static void rig_expect_nothing_left(struct rig *rig)
{
	struct device *dev = &rig->pdev->dev;
	unsigned int i;

	for (i = 0; i < RIG_WORKS; i++)
		KUNIT_EXPECT_NULL(rig->test, rig->works[i].work);
	KUNIT_EXPECT_NULL(rig->test, rig->timer);
	KUNIT_EXPECT_FALSE(rig->test, rig->restart || rig->pm_notifier);
	KUNIT_EXPECT_FALSE(rig->test, device_can_wakeup(dev) || pm_runtime_enabled(dev));
	KUNIT_EXPECT_FALSE(rig->test, rig_line_wakes(rig));
#ifdef CONFIG_PM
	KUNIT_EXPECT_TRUE(rig->test, pm_runtime_status_suspended(dev));
	KUNIT_EXPECT_EQ(rig->test, atomic_read(&dev->power.usage_count), 0);
#endif
}

struct rig *rig_wired(struct kunit *test)
{
	struct rig *rig = rig_new(test, NULL);

	rig->wired = true;
	rig_add(rig, PROPERTY_ENTRY_BOOL("wakeup-source"));
	rig_bind(rig);

	return rig;
}

struct rig *rig_legacy(struct kunit *test, const char *part, int type)
{
	struct m48t59_plat_data *pdata = kunit_kzalloc(test, sizeof(*pdata), GFP_KERNEL);
	struct rig *rig = rig_new(test, part);

	KUNIT_ASSERT_NOT_NULL(test, pdata);
	pdata->type = type;
	rig->name = "rtc-m48t59";
	rig->pdata = pdata;
	*rig_base_year_param = 2000;

	return rig;
}

void rig_unbind(struct rig *rig)
{
	if (rig->bound) {
		devres_release_group(&rig->pdev->dev, rig);
		rig_expect_nothing_left(rig);
	}
	rig->bound = false;
	rig->rtc = NULL;
	rig->wdd = NULL;
	rig->restart_prepare.call = NULL;
}

/*
 * The kernel's own chain gives the order, and a block that comes before all others leads to
 * it. The handlers of the machine that runs the tests are left out. A reset ends the chain.
 */
void rig_restart_handlers(struct rig *rig)
{
	struct notifier_block first = { .priority = INT_MAX }, *handler;
	unsigned int resets = rig->chip.resets + rig->restarts;

	if (rig->restart_prepare.call)
		rig->restart_prepare.call(&rig->restart_prepare.data);

	KUNIT_ASSERT_EQ(rig->test, register_restart_handler(&first), 0);
	handler = rcu_access_pointer(first.next);
	unregister_restart_handler(&first);

	local_irq_disable();
	while (handler && rig->chip.resets + rig->restarts == resets) {
		if (handler == rig->restart || handler == rig->rival_restart)
			handler->notifier_call(handler, REBOOT_COLD, NULL);
		handler = rcu_access_pointer(handler->next);
	}
	local_irq_enable();
}

void rig_pm_notify(struct rig *rig, unsigned long event)
{
	if (!IS_ENABLED(CONFIG_PM_SLEEP))
		kunit_skip(rig->test, "this kernel cannot suspend");

	if (rig->pm_notifier)
		rig->pm_notifier->notifier_call(rig->pm_notifier, event, NULL);
}

/* The PM core resumes a device that has refused the second stage. */
int rig_suspend(struct rig *rig)
{
	const struct dev_pm_ops *pm = rig_driver->driver.pm;
	int ret;

	rig_pm_notify(rig, PM_SUSPEND_PREPARE);
	ret = pm->suspend(&rig->pdev->dev);
	if (ret)
		return ret;

	rig_interrupt(rig);
	ret = pm->suspend_late(&rig->pdev->dev);
	if (ret)
		rig_resume(rig);

	return ret;
}

int rig_resume(struct rig *rig)
{
	int ret = rig_driver->driver.pm->resume(&rig->pdev->dev);

	rig_pm_notify(rig, PM_POST_SUSPEND);
	flush_work(&rig->rtc->irqwork);

	return ret;
}

void rig_deliver_irq(struct rig *rig)
{
	generic_handle_irq_safe(rig->irq);
	synchronize_irq(rig->irq);
}

void rig_raise_irq(struct rig *rig)
{
	bool was_masked = rig_line_is_masked(rig), was_silent = rig_chip_is_silent(rig);

	rig->irqs_off = 0;
	rig->preempt_off = 0;
	rig_deliver_irq(rig);

	if (!was_masked && rig_line_is_masked(rig) && !was_silent && !rig_chip_is_silent(rig))
		chip_violate(&rig->chip, "the line is masked while the chip answers");
}

void rig_interrupt(struct rig *rig)
{
	unsigned int tries = 0;

	if (!rig->rtc)
		return;

	flush_work(&rig->rtc->irqwork);
	while (rig->wired && rig->part->sixteen && chip_irq(&rig->chip) &&
	       !rig_line_is_masked(rig)) {
		KUNIT_ASSERT_LT_MSG(rig->test, tries++, RIG_STORM, "interrupt storm");
		rig->interrupts++;
		rig_raise_irq(rig);
		flush_work(&rig->rtc->irqwork);
	}
}

/* Run the timer and the work that are due, and return when the next is, or @until. */
static s64 rig_run_due(struct rig *rig, s64 until)
{
	struct hrtimer *timer = rig->timer;
	struct delayed_work *work;
	unsigned int i;

	if (timer && rig->timer_at <= rig->chip.now) {
		rig->timer = NULL;
		RIG_TIMER_FUNCTION(timer)(timer);
	}
	for (i = 0; i < RIG_WORKS; i++) {
		work = rig->works[i].work;
		if (work && rig->works[i].at <= rig->chip.now) {
			rig->works[i].work = NULL;
			work->work.func(&work->work);
		}
	}
	rig_interrupt(rig);

	for (i = 0; i < RIG_WORKS; i++)
		if (rig->works[i].work)
			until = min(until, rig->works[i].at);

	return rig->timer ? min(until, rig->timer_at) : until;
}

void rig_run(struct rig *rig, s64 ns)
{
	s64 until = rig->chip.now + ns, next = rig_run_due(rig, until);
	bool done;

	do {
		done = rig_advance(rig, next) && next == until;
		next = rig_run_due(rig, until);
	} while (!done);
}

void rig_dip(struct rig *rig, s64 ns)
{
	/* The driver has the core look for an alarm that the dip may have swallowed. */
	rig->excused |= rig->bound && rig->part->sixteen && rig->regs[CHIP_INTERRUPTS];
	chip_power(&rig->chip, false);
	rig_pass(rig, ns);
	chip_power(&rig->chip, true);
	rig_pass(rig, 2 * MS);
}

static void rig_planned_dip_begins(void);

static void rig_planned_dip_ends(void)
{
	struct rig *rig = the_rig;

	chip_power(&rig->chip, true);
	rig_plan_dips(rig, rig->dips_left - 1, rig->dip_gap, rig->dip_length);
}

static void rig_planned_dip_begins(void)
{
	struct rig *rig = the_rig;

	chip_power(&rig->chip, false);
	rig->event_cycle = 0;
	rig->event_write = 0;
	rig->event = rig_planned_dip_ends;
	rig->event_at = rig->chip.now + rig->dip_length;
}

void rig_plan_dips(struct rig *rig, unsigned int count, s64 after, s64 ns)
{
	rig->dips_left = count;
	rig->dip_gap = after;
	rig->dip_length = ns;
	rig->event = count ? rig_planned_dip_begins : NULL;
	rig->event_at = rig->chip.now + after;
}

void rig_power_cycle(struct rig *rig, s64 ns)
{
	chip_power(&rig->chip, false);
	rig_unbind(rig);
	rig->cut_at = 0;
	rig_dip(rig, ns);
}

/* Through the driver */

time64_t rig_read(struct rig *rig)
{
	struct rtc_time tm;

	return rtc_read_time(rig->rtc, &tm) ?: rtc_tm_to_time64(&tm);
}

int rig_set(struct rig *rig, time64_t time)
{
	struct rtc_time tm;
	int ret;

	rtc_time64_to_tm(time, &tm);
	if (!rig->quick) {
		ret = rtc_set_time(rig->rtc, &tm);
		flush_work(&rig->rtc->irqwork);
		return ret;
	}

	rtc_lock(rig->rtc);
	ret = rig->rtc->ops->set_time(&rig->pdev->dev, &tm);
	rtc_unlock(rig->rtc);

	return ret;
}

struct rig_sync {
	struct work_struct work;
	time64_t time;
	int result;
};

static void rig_sync_sets(struct work_struct *work)
{
	struct rig_sync *sync = container_of(work, struct rig_sync, work);

	sync->result = rig_set(the_rig, sync->time);
}

int rig_set_as_ntp(struct rig *rig, time64_t time)
{
	struct rig_sync sync = { .time = time };

	INIT_WORK_ONSTACK(&sync.work, rig_sync_sets);
	schedule_work(&sync.work);
	flush_work(&sync.work);
	destroy_work_on_stack(&sync.work);

	return sync.result;
}

int rig_set_alarm(struct rig *rig, time64_t time)
{
	struct rtc_wkalrm alarm = { .enabled = true };
	int ret;

	rtc_time64_to_tm(time, &alarm.time);
	ret = rtc_set_alarm(rig->rtc, &alarm);
	flush_work(&rig->rtc->irqwork);

	return ret;
}

struct rtc_wkalrm rig_driver_alarm(struct rig *rig)
{
	struct rtc_wkalrm alarm = { };

	rtc_lock(rig->rtc);
	KUNIT_EXPECT_EQ(rig->test, rig->rtc->ops->read_alarm(&rig->pdev->dev, &alarm), 0);
	rtc_unlock(rig->rtc);

	return alarm;
}

unsigned long rig_alarms(struct rig *rig)
{
	flush_work(&rig->rtc->irqwork);

	return xchg(&rig->rtc->irq_data, 0) >> 8;
}

int rig_ioctl(struct rig *rig, unsigned int cmd)
{
	int ret;

	rig->user_word = 0;
	rtc_lock(rig->rtc);
	ret = rig->rtc->ops->ioctl(&rig->pdev->dev, cmd, (unsigned long)&rig->user_word);
	rtc_unlock(rig->rtc);

	return ret ?: rig->user_word;
}

static bool rig_is_visible(struct rig *rig, const struct attribute_group *group,
			   struct attribute **attr)
{
	return !group->is_visible ||
	       group->is_visible(&rig->rtc->dev.kobj, *attr, attr - group->attrs);
}

static struct device_attribute *rig_attribute(struct rig *rig, const char *name)
{
	const struct attribute_group **group;
	struct attribute **attr;

	for (group = rig->rtc->dev.groups; *group; group++)
		for (attr = (*group)->attrs; *attr; attr++)
			if (!strcmp((*attr)->name, name) && rig_is_visible(rig, *group, attr))
				return container_of(*attr, struct device_attribute, attr);

	return NULL;
}

int rig_show_page(struct rig *rig, const char *attribute, char *page)
{
	struct device_attribute *attr = rig_attribute(rig, attribute);

	return attr ? attr->show(&rig->rtc->dev, attr, page) : -ENOENT;
}

const char *rig_show_text(struct rig *rig, const char *attribute)
{
	char *page = kunit_kzalloc(rig->test, PAGE_SIZE, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(rig->test, page);
	KUNIT_EXPECT_GT(rig->test, rig_show_page(rig, attribute, page), 0);

	return strim(page);
}

const char *rig_proc(struct rig *rig)
{
	struct seq_file seq = { .buf = kunit_kzalloc(rig->test, 64, GFP_KERNEL), .size = 63 };

	KUNIT_ASSERT_NOT_NULL(rig->test, seq.buf);
	KUNIT_EXPECT_EQ(rig->test, rig->rtc->ops->proc(&rig->pdev->dev, &seq), 0);

	return seq.buf;
}

static int rig_show_long(struct rig *rig, const char *attribute, long *val)
{
	char *page = (char *)get_zeroed_page(GFP_KERNEL);
	int ret;

	KUNIT_ASSERT_NOT_NULL(rig->test, page);
	ret = rig_show_page(rig, attribute, page);
	if (ret >= 0)
		ret = kstrtol(page, 10, val);
	free_page((unsigned long)page);

	return ret;
}

int rig_show(struct rig *rig, const char *attribute)
{
	long val;

	return rig_show_long(rig, attribute, &val) ?: val;
}

int rig_read_offset(struct rig *rig, long *offset)
{
	return rig_show_long(rig, "offset", offset);
}

int rig_store(struct rig *rig, const char *attribute, const char *text)
{
	struct device_attribute *attr = rig_attribute(rig, attribute);

	if (!attr)
		return -ENOENT;

	return min_t(int, attr->store(&rig->rtc->dev, attr, text, strlen(text)), 0);
}

int rig_set_offset(struct rig *rig, long offset)
{
	char text[24];

	snprintf(text, sizeof(text), "%ld", offset);

	return rig_store(rig, "offset", text);
}

int rig_nvram(struct rig *rig, bool write, unsigned int addr, void *buf, size_t len)
{
	struct nvmem_config *nvmem = &rig->nvmem;

	return (write ? nvmem->reg_write : nvmem->reg_read)(nvmem->priv, addr, buf, len);
}
