// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for the chip and the kernel, linked into m48tctl with the linker's --wrap.
 * The chip is an M48T02. Standard input has its ticks: the chip's time, when it came, and
 * the doubt. OFFSET is its calibration, and NTP has the kernel's status and error bound.
 */
#include <errno.h>
#include <stdlib.h>
#include <sys/timex.h>

#include "../../m48tctl/m48tctl.h"

static long long offset;

void __wrap_device_find(struct device *dev, const char *wanted)
{
	*dev = (struct device){ .name = "rtc0", .part = part_find("m48t02") };
	offset = atol(getenv("OFFSET") ?: "0");
}

int __wrap_attr_read_long(const struct device *dev, const char *name, long long *val)
{
	*val = offset;
	return 0;
}

int __wrap_attr_write(const struct device *dev, const char *name, long val)
{
	printf("The chip's %s is now %ld.\n", name, val);
	offset = val;
	return 0;
}

int __wrap_ticker_open_device(struct ticker *ticker, const struct device *dev)
{
	ticker->fd = -1;
	return 0;
}

int __wrap_next_tick(const struct ticker *ticker, double expected, struct tick *tick)
{
	return scanf("%lld %lf %lf", &tick->time, &tick->at, &tick->doubt) == 3 ? 0 : ETIMEDOUT;
}

int __wrap_adjtimex(struct timex *tx)
{
	char *rest;

	tx->status = strtol(getenv("NTP") ?: "64 1000", &rest, 10);
	tx->maxerror = atol(rest);
	return tx->status & STA_UNSYNC ? TIME_ERROR : TIME_OK;
}
