// SPDX-License-Identifier: GPL-2.0-only
/*
 * The battery-backed SRAM, as an nvmem provider
 */
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/nvmem-consumer.h>
#include <linux/nvmem-provider.h>
#include <linux/property.h>
#include <linux/rwsem.h>
#include <linux/string.h>

#include "m48t.h"

/* Reading back a write shorter than this costs next to nothing. */
#define M48T_SHORT_WRITE	512

/* Each transfer holds this for reading, so that an unbind can wait for it. */
static DECLARE_RWSEM(m48t_nvram_rwsem);

static int m48t_verify_chunk(struct m48t *m48t, unsigned int addr, const u8 *buf, size_t len)
{
	u8 got[M48T_RAM_CHUNK];

	if (m48t_move_ram(&m48t->chip, M48T_FROM_CHIP, addr, got, len))
		return -EIO;

	return memcmp(got, buf, len) ? -EIO : 0;
}

/* The lock is let go of after each chunk, so that a long transfer holds up no clock. */
static int m48t_nvram_move(struct device *dev, enum m48t_direction direction, unsigned int addr,
			   u8 *buf, size_t total)
{
	bool verify = direction == M48T_TO_CHIP && total < M48T_SHORT_WRITE;
	struct m48t *m48t = m48t_get_and_rearm(dev);
	unsigned int size = m48t->chip.part->size - m48t->chip.part->registers;
	size_t done, len;
	int ret = 0;

	/* The core checks the bounds for sysfs, but not for callers in the kernel. */
	if (addr > size || total > size - addr)
		return -EINVAL;

	for (done = 0; done < total && !ret; done += len) {
		len = min_t(size_t, total - done, M48T_RAM_CHUNK);

		rtc_lock(m48t->rtc);
		ret = m48t_move_ram(&m48t->chip, direction, addr + done, buf + done, len);
		if (!ret && verify)
			ret = m48t_verify_chunk(m48t, addr + done, buf + done, len);
		rtc_unlock(m48t->rtc);
	}

	return ret;
}

/*
 * At an unbind, devres takes its entries off the device's list before it calls any release
 * function. So a transfer that starts from now on does not find this entry, and fails. All
 * that is left to do is to wait for the transfers that found it earlier.
 */
static void m48t_nvram_unbind(struct device *dev, void *unused)
{
	down_write(&m48t_nvram_rwsem);
	up_write(&m48t_nvram_rwsem);
}

/*
 * A consumer in the kernel keeps the nvmem device, and so these calls, after an unbind.
 * The resource m48t_nvram_unbind() is there only while the driver's data can be used.
 */
static int m48t_nvram_access(struct device *dev, enum m48t_direction direction,
			     unsigned int addr, u8 *buf, size_t total)
{
	int ret = -ENODEV;

	down_read(&m48t_nvram_rwsem);
	if (devres_find(dev, m48t_nvram_unbind, NULL, NULL))
		ret = m48t_nvram_move(dev, direction, addr, buf, total);
	up_read(&m48t_nvram_rwsem);

	return ret;
}

static int m48t_nvram_read(void *dev, unsigned int offset, void *val, size_t bytes)
{
	return m48t_nvram_access(dev, M48T_FROM_CHIP, offset, val, bytes);
}

static int m48t_nvram_write(void *dev, unsigned int offset, void *val, size_t bytes)
{
	return m48t_nvram_access(dev, M48T_TO_CHIP, offset, val, bytes);
}

/* A label names a file on the nvmem bus, and one in @dev's directory, which "rtc" will join. */
static const char *m48t_label_problem(struct device *dev, const char *label)
{
	struct nvmem_device *nvmem;
	struct kernfs_node *file;

	if (!*label || *label == '.' || strchr(label, '/') || strlen(label) > NAME_MAX)
		return "is no file name";

	file = dev->kobj.sd ? sysfs_get_dirent(dev->kobj.sd, label) : NULL;
	sysfs_put(file);
	nvmem = nvmem_device_find((void *)label, device_match_name);
	if (IS_ERR_OR_NULL(nvmem))
		return file || !strcmp(label, "rtc") ? "is taken" : NULL;

	nvmem_device_put(nvmem);

	return file ? "is still held from before the unbind" : "is taken";
}

/* A bad label is no reason to leave the board without its clock. */
static void m48t_use_label(struct device *dev, struct nvmem_config *config)
{
	const char *label = "", *problem;

	device_property_read_string(dev, "label", &label);
	problem = m48t_label_problem(dev, label);
	if (problem) {
		dev_err(dev, "label '%s' %s: the NVRAM stays m48t_nvramN\n", label, problem);
		return;
	}

	config->name = label;
	config->id = NVMEM_DEVID_NONE;
}

int m48t_nvram_register(struct m48t *m48t)
{
	struct nvmem_config config = {
		.name = "m48t_nvram",
		.id = NVMEM_DEVID_AUTO,
		.type = NVMEM_TYPE_BATTERY_BACKED,
		/* Firmware keeps passwords here. */
		.root_only = true,
		.size = m48t->chip.part->size - m48t->chip.part->registers,
		.word_size = 1,
		.stride = 1,
		.reg_read = m48t_nvram_read,
		.reg_write = m48t_nvram_write,
		.priv = m48t->dev,
	};
	void *bound = devres_alloc(m48t_nvram_unbind, 0, GFP_KERNEL);
	int ret;

	if (!bound)
		return -ENOMEM;
	devres_add(m48t->dev, bound);

	if (device_property_present(m48t->dev, "label"))
		m48t_use_label(m48t->dev, &config);

	/* It takes its owner from the RTC, which is registered after it. */
	m48t->rtc->owner = THIS_MODULE;

	/* A bad cell is no reason to leave the board without its clock and watchdog. */
	ret = devm_rtc_nvmem_register(m48t->rtc, &config);
	if (ret && ret != -EPROBE_DEFER)
		dev_err(m48t->dev, "there is no NVRAM device (error %d): check its cells\n", ret);

	return ret == -EPROBE_DEFER ? ret : 0;
}
