// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rig's memory window, which leads to the model or to plain memory
 */
#include <linux/io.h>
#include <linux/logic_iomem.h>
#include <linux/module.h>

#include "rig.h"

/* The driver's own rules, which no single-threaded test would show by their effects. */
static void rig_check_context(struct rig *rig, unsigned int addr)
{
	/* The eight bytes above are the alarm's to a driver that takes this for another part. */
	bool ram = addr < rig->part->size - CHIP_REGS;

	if (ram && rig_preemptible(rig))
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
	if (!rig_preemptible(rig))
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

	if (!rig->chip.powered || rig->chip.now < rig->chip.selectable_at || rig->chip.stuck_at)
		rig->excused = true;

	rig_check_context(rig, addr);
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
	rig_cycle(rig, addr);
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
	rig_cycle(rig, addr);
	if (addr == rig->part->size - 8 && !irqs_disabled() &&
	    val & ~rig->regs[CHIP_CONTROL] & (CHIP_R | CHIP_W))
		chip_violate(&rig->chip, "R or W set with interrupts on");
	rig->time_writes += addr > rig->part->size - 8;
	/* A failure in mid-write may corrupt the byte addressed. */
	if (rig->chip.cycles + 1 == rig->cut_at && addr < chip_ram_size(rig->part))
		rig->chip.mem[addr] = ~val;
	chip_write(&rig->chip, addr, val);
}

#ifdef CONFIG_INDIRECT_IOMEM

/* UML emulates I/O memory, so every test runs the kernel's own ioremap() and readb(). */

static unsigned long rig_emulate_read(void *priv, unsigned int offset, int size)
{
	if (size != 1)
		chip_violate(&the_rig->chip, "a read wider than a byte");

	return the_rig->buffer ? the_rig->buffer[offset] : rig_read_byte(the_rig, offset);
}

static void rig_emulate_write(void *priv, unsigned int offset, int size, unsigned long val)
{
	if (size != 1)
		chip_violate(&the_rig->chip, "a write wider than a byte");

	if (the_rig->buffer)
		the_rig->buffer[offset] = val;
	else
		rig_write_byte(the_rig, offset, val);
}

static long rig_emulate_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
			    void **priv)
{
	static const struct logic_iomem_ops window_ops = {
		.read = rig_emulate_read,
		.write = rig_emulate_write,
	};

	*ops = &window_ops;

	return offset;
}

int rig_window_init(struct kunit_suite *suite)
{
	static const struct logic_iomem_region_ops ops = { .map = rig_emulate_map };
	static struct resource region = DEFINE_RES_MEM(RIG_WINDOW, RIG_BUFFER_SIZE);

	if (region.parent)
		return 0;

	/* A region cannot be removed again. */
	__module_get(THIS_MODULE);

	return logic_iomem_add_region(&region, &ops);
}

#else

/*
 * Elsewhere an access cannot be trapped, so driver.c calls the functions below. The
 * model's window is never mapped: its address only tells them which byte is meant.
 */

int rig_window_init(struct kunit_suite *suite)
{
	return 0;
}

void __iomem *rig_ioremap(struct device *dev, resource_size_t start, resource_size_t size)
{
	if (!the_rig->buffer)
		return (void __force __iomem *)(unsigned long)start;

	/* These two will map RAM. Others refuse to, but their readb() takes a plain pointer. */
	if (IS_ENABLED(CONFIG_M68K) || IS_ENABLED(CONFIG_SPARC))
		return devm_ioremap(dev, __pa(the_rig->buffer), size);

	return (void __force __iomem *)the_rig->buffer;
}

void __iomem *rig_ioremap_resource(struct device *dev, const struct resource *res)
{
	return rig_ioremap(dev, res->start, resource_size(res)) ?: IOMEM_ERR_PTR(-ENOMEM);
}

u8 rig_readb(const void __iomem *addr)
{
	if (the_rig->buffer)
		return readb(addr);

	return rig_read_byte(the_rig, (unsigned long)addr - RIG_WINDOW);
}

void rig_writeb(u8 val, void __iomem *addr)
{
	if (the_rig->buffer)
		writeb(val, addr);
	else
		rig_write_byte(the_rig, (unsigned long)addr - RIG_WINDOW, val);
}

#endif
