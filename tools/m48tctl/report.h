/* SPDX-License-Identifier: GPL-2.0-only */
/* What "status" says of a chip, and "inspect" of a dump. */
#ifndef REPORT_H
#define REPORT_H

#include "m48tctl.h"

struct report {
	char time[32], alarm[32], battery[16], watchdog[NAME_MAX + 1];
	const char *invalid, *alarm_state;
	bool compared, kernel_sets, calibrated, watchdog_known, watchdog_active, watchdog_reset;
	double ahead;	/* of the system clock, in seconds */
	double ppm, per_month;
	int code;
	long long watchdog_timeout;
	long long power_fails, times_lost;	/* -1 where there is no such count */
	int error;	/* the first that left a gap */
};

void format_time(char text[32], long long time);
void report_calibration(struct report *r, const struct m48t_part *part, int code);
void report_print(const struct device *dev, const struct report *r, bool json);

#endif
