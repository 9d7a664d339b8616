// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's bus, time and log, as the rig provides them
 */
#include "bus.h"
#include "rig.h"

struct rig *the_rig;

void rig_pass(struct rig *rig, s64 ns)
{
	s64 until = rig->chip.now + ns;

	if (!irqs_disabled())
		rig->irqs_off = 0;
	if (preemptible())
		rig->preempt_off = 0;
	while (!chip_run(&rig->chip, until))
		;
}

/* The driver's own rules, which no single-threaded test would show by their effects. */
static void rig_check_context(struct rig *rig, unsigned int addr)
{
	/* The eight bytes above are the alarm's to a driver that takes this for another part. */
	bool ram = addr < rig->part->size - CHIP_REGS;

	if (ram && preemptible())
		chip_violate(&rig->chip, "RAM accessed with preemption on");
	if (rig->rtc && (ram || addr >= rig->part->size - 8) &&
	    !mutex_is_locked(&rig->rtc->ops_lock))
		chip_violate(&rig->chip, "RAM or clock accessed without rtc_lock()");
}

static void rig_cycle(struct rig *rig, unsigned int addr)
{
	unsigned int cycle = rig->chip.cycles + 1;

	if (irqs_disabled() && ++rig->irqs_off > rig->longest_irqs_off)
		rig->longest_irqs_off = rig->irqs_off;
	if (IS_ENABLED(CONFIG_PREEMPT_COUNT) && !preemptible())
		rig->longest_preempt_off = max(rig->longest_preempt_off, ++rig->preempt_off);

	if (cycle == rig->tick_at)
		rig_pass(rig, chip_next_tick(&rig->chip) - rig->chip.now);
	if (cycle == rig->cut_at)
		chip_power(&rig->chip, false);
	if (cycle == rig->back_at) {
		chip_power(&rig->chip, true);
		rig_pass(rig, MS);
	}
	rig_pass(rig, RIG_CYCLE_NS);

	if (addr >= rig->window)
		chip_violate(&rig->chip, "access outside the window");
	rig_check_context(rig, addr);
}

static u8 rig_read_byte(struct device *dev, u32 addr)
{
	struct rig *rig = the_rig;
	u8 val;

	rig_cycle(rig, addr);
	val = chip_read(&rig->chip, addr);

	return rig->chip.cycles == rig->bad_at ? rig->bad_byte : val;
}

static void rig_write_byte(struct device *dev, u32 addr, u8 val)
{
	struct rig *rig = the_rig;

	rig_cycle(rig, addr);
	if (addr == rig->part->size - 8 && !irqs_disabled() &&
	    val & ~rig->regs[CHIP_CONTROL] & (CHIP_R | CHIP_W))
		chip_violate(&rig->chip, "R or W set with interrupts on");
	/* A failure in mid-write may corrupt the byte addressed. */
	if (rig->chip.cycles + 1 == rig->cut_at && addr < chip_ram_size(rig->part))
		rig->chip.mem[addr] = ~val;
	chip_write(&rig->chip, addr, val);
}

int m48t_bus_map(struct m48t_bus *bus, const struct resource *res)
{
	if (the_rig->buffer) {
		bus->base = (void __force __iomem *)the_rig->buffer;
	} else {
		bus->read_byte = rig_read_byte;
		bus->write_byte = rig_write_byte;
	}

	return 0;
}

int m48t_bus_claim(struct m48t_bus *bus, const struct resource *res)
{
	return m48t_bus_map(bus, res);
}

ktime_t rig_boottime(void)
{
	return the_rig->chip.now - the_rig->unaccounted;
}

ktime_t rig_monotonic(void)
{
	return the_rig->chip.now - the_rig->asleep;
}

void rig_usleep_range(unsigned long min, unsigned long max)
{
	might_sleep();
	the_rig->slept += max * NSEC_PER_USEC;
	rig_pass(the_rig, max * NSEC_PER_USEC);
	/* Plain memory does not tick by itself, and a driver that sleeps is waiting for that. */
	if (the_rig->buffer)
		the_rig->regs[CHIP_SEC] ^= 0x01;
}

void rig_msleep(unsigned int ms)
{
	if (irqs_disabled())
		chip_violate(&the_rig->chip, "a wait with interrupts off");
	the_rig->slept += ms * MS;
	rig_pass(the_rig, ms * MS);
}

/* No part has more than one timer and one delayed work. rig_run() runs them. */
void rig_start_timer(struct hrtimer *timer, ktime_t delay, enum hrtimer_mode mode)
{
	the_rig->timer = timer;
	the_rig->timer_at = the_rig->chip.now + delay;
}

int rig_cancel_timer(struct hrtimer *timer)
{
	return !!xchg(&the_rig->timer, NULL);
}

bool rig_queue_work(struct workqueue_struct *queue, struct delayed_work *work, unsigned long delay)
{
	the_rig->work = work;
	the_rig->work_at = the_rig->chip.now + jiffies_to_msecs(delay) * MS;

	return true;
}

bool rig_cancel_work(struct delayed_work *work)
{
	return !!xchg(&the_rig->work, NULL);
}

static __printf(1, 0) void rig_vlog(const char *fmt, va_list args)
{
	the_rig->messages++;
	vsnprintf(the_rig->message, sizeof(the_rig->message), fmt, args);
}

void rig_log(struct device *dev, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	rig_vlog(fmt, args);
	va_end(args);
}

int rig_log_error(struct device *dev, int err, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	rig_vlog(fmt, args);
	va_end(args);

	return err;
}

void rig_restart(void)
{
	the_rig->restarts++;
}

int rig_register_restart(struct device *dev, enum sys_off_mode mode, int priority,
			 int (*callback)(struct sys_off_data *data), void *data)
{
	the_rig->restart_handler = callback;
	the_rig->restart_data.cb_data = data;

	return 0;
}

int rig_register_rtc(struct rtc_device *rtc)
{
	the_rig->rtc = rtc;
	the_rig->rtcs_registered++;

	return the_rig->quick ? 0 : devm_rtc_register_device(rtc);
}

void rig_remove_groups(struct kobject *kobj, const struct attribute_group **groups)
{
	if (!the_rig->quick)
		sysfs_remove_groups(kobj, groups);
}

int rig_register_nvmem(struct rtc_device *rtc, struct nvmem_config *config)
{
	the_rig->nvmem = *config;
	if (the_rig->nvmem_error)
		return the_rig->nvmem_error;

	return the_rig->quick ? 0 : devm_rtc_nvmem_register(rtc, config);
}

/* The watchdog core pings on real time, so tests play its part. */
int rig_register_watchdog(struct device *dev, struct watchdog_device *wdd)
{
	the_rig->wdd = wdd;

	return 0;
}

void rig_preempt_enable(void)
{
	preempt_enable();
	if (preemptible())
		the_rig->preempt_off = 0;
}

void rig_rtc_lock(struct rtc_device *rtc)
{
	the_rig->rtc_locks++;
	rtc_lock(rtc);
}

int rig_put_user(unsigned int val, unsigned int __user *ptr)
{
	*(unsigned int __force *)ptr = val;

	return 0;
}
