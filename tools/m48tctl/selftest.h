/* SPDX-License-Identifier: GPL-2.0-only */
/* The self-test's checks. None exits, and each puts back what it has changed. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include "m48tctl.h"

enum verdict { SKIPPED, PASSED, FAILED };

struct result {
	const char *name;
	enum verdict verdict;
	char detail[512];
};

/* checks.c */
void conclude(struct result *result, enum verdict verdict, const char *format, ...);
void check_ticks_and_rate(const struct device *dev, struct result *ticks, struct result *rate);
void check_battery(const struct device *dev, struct result *result);
void check_calibration(const struct device *dev, struct result *result);
void check_alarm(const struct device *dev, struct result *result);

/* march.c */
bool looks_marched(const struct image *now, const struct image *before);
void check_ram(int fd, const struct image *saved, const char *path, struct result *result);

#endif
