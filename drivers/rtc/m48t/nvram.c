// SPDX-License-Identifier: GPL-2.0-only
/*
 * The battery-backed SRAM, as an nvmem provider
 */
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/preempt.h>

#include "m48t.h"

/*
 * A chip that loses power stays deselected for 1 ms or more after it returns.
 * A chunk takes 128 us on the slowest part, so with preemption off no dropout
 * fits between a check before it and a check after it.
 */
#define M48T_CHUNK	512

static int m48t_nvram_put(struct m48t *m48t, unsigned int addr, const u8 *buf, size_t len,
			  bool verify)
{
	size_t i;

	/* After a dropout on a low battery, the first write is blocked again. */
	if (m48t->chip.part->bok)
		m48t_bus_write(&m48t->chip.bus, addr, buf[0]);

	for (i = 0; i < len; i++)
		m48t_bus_write(&m48t->chip.bus, addr + i, buf[i]);

	for (i = 0; verify && i < len; i++)
		if (m48t_bus_read(&m48t->chip.bus, addr + i) != buf[i])
			return -EIO;

	return 0;
}

static int m48t_nvram_chunk(struct m48t *m48t, unsigned int addr, u8 *buf, size_t len,
			    bool write, bool verify)
{
	size_t i;

	if (m48t_clock_read_ctrl(m48t) < 0)
		return -EIO;

	if (write && m48t_nvram_put(m48t, addr, buf, len, verify))
		return -EIO;

	for (i = 0; !write && i < len; i++)
		buf[i] = m48t_bus_read(&m48t->chip.bus, addr + i);

	return m48t_clock_read_ctrl(m48t) < 0 ? -EIO : 0;
}

static int m48t_nvram_transfer(struct m48t *m48t, unsigned int addr, u8 *buf, size_t total,
			       bool write)
{
	size_t done, len;
	int ret = 0;

	/* The core checks the bounds for sysfs, but not for callers in the kernel. */
	if (addr > m48t->chip.part->ram_size || total > m48t->chip.part->ram_size - addr)
		return -EINVAL;

	m48t_undo_dip(m48t);

	for (done = 0; done < total && !ret; done += len) {
		len = min_t(size_t, total - done, M48T_CHUNK);

		rtc_lock(m48t->rtc);
		preempt_disable();
		/* Reading a short write back costs next to nothing. */
		ret = m48t_nvram_chunk(m48t, addr + done, buf + done, len, write,
				       total < M48T_CHUNK);
		preempt_enable();
		rtc_unlock(m48t->rtc);
	}

	return ret;
}

static int m48t_nvram_read(void *priv, unsigned int offset, void *val, size_t bytes)
{
	return m48t_nvram_transfer(priv, offset, val, bytes, false);
}

static int m48t_nvram_write(void *priv, unsigned int offset, void *val, size_t bytes)
{
	return m48t_nvram_transfer(priv, offset, val, bytes, true);
}

int m48t_nvram_register(struct m48t *m48t)
{
	struct nvmem_config config = {
		.name = "m48t_nvram",
		.id = NVMEM_DEVID_AUTO,
		.type = NVMEM_TYPE_BATTERY_BACKED,
		/* Firmware keeps passwords here. */
		.root_only = true,
		.size = m48t->chip.part->ram_size,
		.word_size = 1,
		.stride = 1,
		.reg_read = m48t_nvram_read,
		.reg_write = m48t_nvram_write,
		.priv = m48t,
	};

	/* It takes its owner from the RTC, which is registered after it. */
	m48t->rtc->owner = THIS_MODULE;

	return devm_rtc_nvmem_register(m48t->rtc, &config);
}
