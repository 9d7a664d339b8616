// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plain memory that passes for I/O memory
 */
#include <kunit/resource.h>
#include <linux/io.h>
#include <linux/ioport.h>
#include <linux/logic_iomem.h>

#include "fake_iomem.h"

#ifdef CONFIG_INDIRECT_IOMEM

/* UML leads each access to a function. One that is wider than a byte does nothing. */

static u8 *bytes;

static unsigned long fake_read(void *priv, unsigned int offset, int size)
{
	return size == 1 ? bytes[offset] : ULONG_MAX;
}

static void fake_write(void *priv, unsigned int offset, int size, unsigned long val)
{
	if (size == 1)
		bytes[offset] = val;
}

static long fake_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		     void **priv)
{
	static const struct logic_iomem_ops fake_ops = { .read = fake_read, .write = fake_write };

	*ops = &fake_ops;

	return offset;
}

static phys_addr_t make_mappable(struct kunit *test, u8 *memory)
{
	static const struct logic_iomem_region_ops ops = { .map = fake_map };
	static struct resource region = DEFINE_RES_MEM(0xd0000000, FAKE_IOMEM_SIZE);

	/* A region cannot be removed again. */
	if (!region.parent) {
		KUNIT_ASSERT_EQ(test, logic_iomem_add_region(&region, &ops), 0);
		__module_get(THIS_MODULE);
	}
	bytes = memory;

	return region.start;
}

#else

static unsigned long ram_flags;

static void make_ram_again(void *res)
{
	((struct resource *)res)->flags = ram_flags;
}

/* Elsewhere RAM will do, while the machine's map of its memory does not have it as such. */
static phys_addr_t make_mappable(struct kunit *test, u8 *memory)
{
	phys_addr_t address = __pa(memory);
	struct resource *res;

	if (!IS_ENABLED(CONFIG_X86) && !IS_ENABLED(CONFIG_M68K) && !IS_ENABLED(CONFIG_SPARC))
		kunit_skip(test, "this machine will not map RAM as I/O memory");

	for (res = iomem_resource.child; res; res = res->sibling) {
		if (res->start <= address && address <= res->end) {
			ram_flags = res->flags;
			res->flags = IORESOURCE_MEM;
			KUNIT_ASSERT_EQ(test, kunit_add_action(test, make_ram_again, res), 0);
		}
	}

	return address;
}

#endif

u8 *fake_iomem(struct kunit *test, phys_addr_t *address)
{
	u8 *memory = kunit_kzalloc(test, FAKE_IOMEM_SIZE, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	*address = make_mappable(test, memory);

	return memory;
}
