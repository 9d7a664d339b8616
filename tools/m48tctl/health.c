// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether a chip is in trouble, for a board that nobody watches
 */
#include <errno.h>
#include <linux/rtc.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "m48tctl.h"

#define LOST_EARLIER \
	"/dev/%s: the time was lost or behind %lld time%s since the driver was bound, and dmesg " \
	"says why; check the time, and verify the NVRAM against a backup from before the loss"
#define DOUBTFUL_CALIBRATION \
	"/dev/%s: the calibration of code %+d, or %+.0f s a month, may be rubbish after the loss " \
	"of the time; unless you have set it so, run 'echo 0 > /sys/class/rtc/%s/offset'\n"

/* On a part with no pin for it, the test signal takes the place of the seconds. */
bool frequency_test_hides_time(const struct device *dev)
{
	long long on;

	return !dev->part->ft_pin && !attr_read_long(dev, "frequency_test", &on) && on;
}

/* One reading could come from a crystal that has only just died. Returns 0 or an error number. */
static int await_tick(const struct device *dev)
{
	struct ticker ticker;
	struct tick tick;
	int error = ticker_open_sysfs(&ticker, dev);

	if (error)
		return error;
	error = next_tick(&ticker, 0, &tick);
	close(ticker.fd);
	return error;
}

struct health health_of(const struct device *dev)
{
	int time_error = await_tick(dev);
	struct health health = { };
	char battery[16] = "";

	health.error = attr_read(dev, "battery", battery, sizeof(battery));
	health.battery_low = !strcmp(battery, "low");
	if (time_error == EINVAL)
		health.time_invalid = !frequency_test_hides_time(dev);
	else if (time_error)
		health.error = time_error;

	/* This comes last, as the wait may have found a loss. Drivers before 1.6.0 lack it. */
	attr_read_long(dev, "time_lost_count", &health.times_lost);
	return health;
}

/* The battery keeps the calibration too, and nothing tells rubbish there from a real setting. */
static void print_doubt_of_calibration(const struct device *dev)
{
	long long offset;

	if (attr_read_long(dev, "offset", &offset) || !offset)
		return;

	printf(DOUBTFUL_CALIBRATION, dev->name, offset_to_code(dev->part, offset),
	       -offset * MONTH_SECS / 1e9, dev->name);
}

/* For a time that has been set again since it was lost */
static void print_loss(const struct device *dev, const struct health *health)
{
	printf(LOST_EARLIER, dev->name, health->times_lost, health->times_lost == 1 ? "" : "s");
	/* On some parts that command drops the battery's warning too. */
	if (!health->battery_low)
		printf("; then run 'm48tctl clear --device %s'", dev->name);
	putchar('\n');
}

/* Print a line for each trouble, and return whether there was any. */
static bool print_troubles(const struct device *dev)
{
	struct health health = health_of(dev);

	if (health.error)
		printf("/dev/%s: %s\n", dev->name, explain(health.error));
	if (health.time_invalid)
		printf("/dev/%s: the time is invalid, and dmesg says why; %s\n", dev->name,
		       how_to_set(dev));
	/* This comes before the advice to clear the count, which ends it too. */
	if (health.time_invalid || health.times_lost)
		print_doubt_of_calibration(dev);
	if (!health.time_invalid && health.times_lost)
		print_loss(dev, &health);
	if (health.battery_low)
		printf("/dev/%s: the battery is low; " BATTERY_ADVICE "\n", dev->name);

	return health.error || health.time_invalid || health.times_lost || health.battery_low;
}

/* The chip that the user names, or else every chip */
int check_health(const struct options *opts)
{
	struct device named, *devices = &named;
	bool in_trouble = false;
	size_t count = 1, i;

	if (opts->device)
		device_find(&named, opts->device);
	else
		devices = device_find_all(&count);

	if (!count)
		puts(NO_CHIP_FOUND);
	for (i = 0; i < count; i++)
		in_trouble |= print_troubles(&devices[i]);
	return in_trouble || !count;
}

int clear_warnings(const struct device *dev, const struct options *opts)
{
	int fd = rtc_open(dev);

	(void)opts;
	if (fd < 0 || rtc_call(fd, RTC_VL_CLR, NULL))
		fail(dev->name, errno);
	close(fd);
	printf("The count of lost times is cleared%s.\n",
	       dev->part->battery == M48T_BATTERY_BLOCKS_WRITE ?
	       ", and so is any warning of the battery" : "");
	return 0;
}
