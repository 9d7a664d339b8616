/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef M48TCTL_H
#define M48TCTL_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

#include "../../drivers/rtc/m48t/part.h"

#define EXIT_USAGE	2

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
/* The data sheets' month: 2.034 ppm makes 5.35 seconds of it. */
#define MONTH_SECS	2629800.0

#define SLOWER_PPB	2034
#define MAX_STEPS	31

struct device {
	char name[NAME_MAX + 1];	/* rtc0 */
	char nvram[PATH_MAX];		/* empty if the kernel offers none */
	size_t nvram_size;
	const struct m48t_part *part;
};

/* parts.c. The list is the driver's own, and ends with an empty entry. */
extern const struct m48t_part parts[];
const struct m48t_part *part_find(const char *name);

/* device.c. Attributes are named relative to the RTC's directory in sysfs. */
void device_find(struct device *dev, const char *wanted);
bool attr_find(const struct device *dev, const char *pattern, char *path);
int attr_read(const struct device *dev, const char *pattern, char *buf, size_t size);
int attr_read_long(const struct device *dev, const char *pattern, long long *val);
int attr_write(const struct device *dev, const char *name, long val);
int rtc_open(const struct device *dev);
const char *explain(int error);
noreturn void fail(const char *what, int error);

/* number.c. These exit, giving the reason, on text that they cannot be sure of. */
double parse_frequency(const char *text);
double parse_drift_ppm(const char *text);
double parse_period(const char *text);

/* status.c */
int status(const struct device *dev, bool json);

/* calibrate.c */
int offset_to_code(const struct device *dev, double ppb);
int calibrate_by_frequency(const struct device *dev, const char *text, bool dry_run);
int calibrate_by_drift(const struct device *dev, const char *text, bool dry_run);
int calibrate_by_measuring(const struct device *dev, const char *text, bool dry_run);

/* measure.c */
struct drift {
	double ppm, uncertainty;
};

struct drift measure_drift(const struct device *dev, double seconds, int code);

/* image.c */
int image_backup(const struct device *dev, const char *path);
int image_restore(const struct device *dev, const char *path, bool dry_run);
int image_verify(const struct device *dev, const char *path);

#endif
