// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rig's memory window, which leads to the model or to plain memory
 */
#include <linux/io.h>
#include <linux/pm_runtime.h>

#include "rig.h"

/* The driver's own rules, which no single-threaded test would show by their effects. */
static void rig_check_context(struct rig *rig, unsigned int addr, bool write)
{
	/* The eight bytes above are the alarm's to a driver that takes this for another part. */
	bool ram = addr < rig->part->size - CHIP_REGS;
	/* The interrupt handler may read the clock, to see that the chip is there. */
	bool clock = addr >= rig->part->size - 8 && (write || !rig->in_handler);

	if (pm_runtime_status_suspended(&rig->pdev->dev))
		chip_violate(&rig->chip, "an access while the bus may have no clock");
	if (ram && rig_preemptible(rig))
		chip_violate(&rig->chip, "RAM accessed with preemption on");
	if (rig->rtc && (ram || clock) && !mutex_is_locked(&rig->rtc->ops_lock))
		chip_violate(&rig->chip, "RAM or clock accessed without rtc_lock()");
}

static void rig_cycle(struct rig *rig, unsigned int addr, bool write)
{
	unsigned int cycle = rig->chip.cycles + 1;

	if (irqs_disabled() && ++rig->irqs_off > rig->longest_irqs_off)
		rig->longest_irqs_off = rig->irqs_off;
	if (!rig_preemptible(rig))
		rig->longest_preempt_off = max(rig->longest_preempt_off, ++rig->preempt_off);

	if (cycle == rig->event_cycle || (write && rig->writes + 1 == rig->event_write))
		rig_call_once(&rig->event);
	if (cycle == rig->tick_at)
		rig_pass(rig, chip_next_tick(&rig->chip) - rig->chip.now);
	if (cycle == rig->cut_at)
		chip_power(&rig->chip, false);
	if (cycle == rig->back_at) {
		chip_power(&rig->chip, true);
		rig_pass(rig, MS);
	}
	rig_pass(rig, RIG_CYCLE_NS);

	if (rig_chip_is_silent(rig) || rig->chip.stuck_at)
		rig->excused = true;

	rig_check_context(rig, addr, write);
}

/* From an offset in the window to the chip's address. */
static unsigned int rig_decode(struct rig *rig, unsigned int offset)
{
	if (rig->latches[0]) {
		if (offset != 2 * RIG_LATCH_STEP || !irqs_disabled())
			chip_violate(&rig->chip, "a latch read, or used with interrupts on");
		return rig->latched[1] << 8 | rig->latched[0];
	}

	if (offset >= rig->window)
		chip_violate(&rig->chip, "access outside the window");

	return offset | rig->tied_high;
}

static u8 rig_read_byte(struct rig *rig, unsigned int addr)
{
	u8 val;

	addr = rig_decode(rig, addr);
	rig_cycle(rig, addr, false);
	val = chip_read(&rig->chip, addr);

	if (rig->bad_minutes && addr == rig->part->size - CHIP_REGS + CHIP_MIN)
		rig->bad_minutes--;
	else if (rig->chip.cycles != rig->bad_at)
		return val;

	rig->excused = true;

	return rig->bad_byte;
}

static void rig_write_byte(struct rig *rig, unsigned int addr, u8 val)
{
	if (rig->latches[0] && addr < 2 * RIG_LATCH_STEP) {
		rig->latched[addr / RIG_LATCH_STEP] = val;
		/* The latches are on the chip's data bus. */
		rig->chip.last_on_bus = val;
		return;
	}

	addr = rig_decode(rig, addr);
	rig_cycle(rig, addr, true);
	if (addr == rig->part->size - 8 && !irqs_disabled() &&
	    val & ~rig->regs[CHIP_CONTROL] & (CHIP_R | CHIP_W))
		chip_violate(&rig->chip, "R or W set with interrupts on");
	rig->writes++;
	rig->ignored_writes += rig_chip_is_silent(rig);
	rig->time_writes += addr > rig->part->size - 8;
	/* A failure in mid-write may corrupt the byte addressed. */
	if (rig->chip.cycles + 1 == rig->cut_at && addr < chip_ram_size(rig->part))
		rig->chip.mem[addr] = ~val;
	chip_write(&rig->chip, addr, val);
}

/* The window is never mapped: its address only tells these functions which byte is meant. */
void __iomem *rig_ioremap(struct device *dev, resource_size_t start, resource_size_t size)
{
	return rig_refusal(ASK_WINDOW) ? NULL : (void __force __iomem *)(unsigned long)start;
}

void __iomem *rig_ioremap_resource(struct device *dev, const struct resource *res)
{
	int ret = res && resource_type(res) == IORESOURCE_MEM ? rig_refusal(ASK_WINDOW) : -EINVAL;

	/* The kernel's function logs its own failure. */
	if (ret) {
		rig_log(dev, "the kernel has refused the region\n");
		return IOMEM_ERR_PTR(ret);
	}

	return (void __force __iomem *)(unsigned long)res->start;
}

u8 rig_readb(const void __iomem *addr)
{
	unsigned int offset = (unsigned long)addr - RIG_WINDOW;

	return the_rig->buffer ? the_rig->buffer[offset] : rig_read_byte(the_rig, offset);
}

void rig_writeb(u8 val, void __iomem *addr)
{
	unsigned int offset = (unsigned long)addr - RIG_WINDOW;

	if (the_rig->buffer)
		the_rig->buffer[offset] = val;
	else
		rig_write_byte(the_rig, offset, val);
}
