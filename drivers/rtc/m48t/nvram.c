// SPDX-License-Identifier: GPL-2.0-only
/*
 * The battery-backed SRAM, as an nvmem provider
 */
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/string.h>

#include "m48t.h"

/* Reading back a write shorter than this costs next to nothing. */
#define M48T_SHORT_WRITE	512

static int m48t_read_chunk(struct m48t *m48t, unsigned int addr, u8 *buf, size_t len)
{
	return m48t_ram_read(&m48t->chip, addr, buf, len);
}

static int m48t_write_chunk(struct m48t *m48t, unsigned int addr, u8 *buf, size_t len)
{
	return m48t_ram_write(&m48t->chip, addr, buf, len);
}

static int m48t_write_and_verify_chunk(struct m48t *m48t, unsigned int addr, u8 *buf, size_t len)
{
	u8 got[M48T_RAM_CHUNK];

	if (m48t_write_chunk(m48t, addr, buf, len) || m48t_read_chunk(m48t, addr, got, len))
		return -EIO;

	return memcmp(got, buf, len) ? -EIO : 0;
}

/* The lock is let go of after each chunk, so that a long transfer holds up no clock. */
static int m48t_for_each_chunk(struct m48t *m48t, unsigned int addr, u8 *buf, size_t total,
			       int (*move)(struct m48t *, unsigned int, u8 *, size_t))
{
	unsigned int size = m48t->chip.part->ram_size;
	size_t done, len;
	int ret = 0;

	/* The core checks the bounds for sysfs, but not for callers in the kernel. */
	if (addr > size || total > size - addr)
		return -EINVAL;

	m48t_undo_dip(m48t);

	for (done = 0; done < total && !ret; done += len) {
		len = min_t(size_t, total - done, M48T_RAM_CHUNK);

		rtc_lock(m48t->rtc);
		ret = move(m48t, addr + done, buf + done, len);
		if (ret)
			m48t_state_distrust(m48t);
		rtc_unlock(m48t->rtc);
	}

	return ret;
}

static int m48t_nvram_read(void *priv, unsigned int offset, void *val, size_t bytes)
{
	return m48t_for_each_chunk(priv, offset, val, bytes, m48t_read_chunk);
}

static int m48t_nvram_write(void *priv, unsigned int offset, void *val, size_t bytes)
{
	return m48t_for_each_chunk(priv, offset, val, bytes, bytes < M48T_SHORT_WRITE ?
				   m48t_write_and_verify_chunk : m48t_write_chunk);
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
