// SPDX-License-Identifier: GPL-2.0-only
/*
 * An in-kernel consumer: logs the "mac-address" cell of the node named "consumer"
 */
#include <linux/module.h>
#include <linux/nvmem-consumer.h>
#include <linux/of.h>
#include <linux/slab.h>

static int __init cell_reader_init(void)
{
	struct device_node *node = of_find_node_by_name(NULL, "consumer");
	struct nvmem_cell *cell = of_nvmem_cell_get(node, "mac-address");
	size_t len;
	void *buf;

	of_node_put(node);
	if (IS_ERR(cell))
		return PTR_ERR(cell);

	buf = nvmem_cell_read(cell, &len);
	nvmem_cell_put(cell);
	if (IS_ERR(buf))
		return PTR_ERR(buf);

	pr_info("cell: %*phC\n", (int)len, buf);
	kfree(buf);

	return 0;
}
module_init(cell_reader_init);

MODULE_DESCRIPTION("Reads an nvmem cell on the rtc-m48t QEMU board");
MODULE_LICENSE("GPL");
