// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the suites share: whether a test runs, on which parts, and how much of a sweep
 */
#include <linux/jhash.h>
#include <linux/module.h>

#include "../disposable.h"
#include "rig.h"

bool rig_exhaustive;
module_param_named(exhaustive, rig_exhaustive, bool, 0);
MODULE_PARM_DESC(exhaustive, "Run the sweeps whole rather than a sample of each");

unsigned int rig_seed = 48;
module_param_named(seed, rig_seed, uint, 0);
MODULE_PARM_DESC(seed, "Picks the sample, and the random states");

int rig_init(struct kunit *test)
{
	return skip_unless_disposable(test);
}

static bool is_any(const struct chip_part *part)
{
	return true;
}

static const void *rig_next(const void *prev, char *desc, bool (*want)(const struct chip_part *))
{
	const struct chip_part *part = prev ? (const struct chip_part *)prev + 1 : chip_parts;

	for (; part->name; part++) {
		strscpy(desc, part->name, KUNIT_PARAM_DESC_SIZE);
		if (chip_is_large(part) && !rig_exhaustive && want != is_any)
			continue;
		if (!want || want(part))
			return part;
	}

	return NULL;
}

static bool has_alarm(const struct chip_part *part)
{
	return part->sixteen;
}

static bool has_calibration(const struct chip_part *part)
{
	return part->split;
}

static bool has_century(const struct chip_part *part)
{
	return part->century || part->y2k;
}

static bool has_changing_battery_flag(const struct chip_part *part)
{
	return part->sixteen || part->bf;
}

static bool has_bok(const struct chip_part *part)
{
	return part->bok;
}

RIG_PARTS(any_size)
{
	return rig_next(prev, desc, is_any);
}

RIG_PARTS(all)
{
	return rig_next(prev, desc, NULL);
}

RIG_PARTS(alarm)
{
	return rig_next(prev, desc, has_alarm);
}

RIG_PARTS(calibrated)
{
	return rig_next(prev, desc, has_calibration);
}

RIG_PARTS(century)
{
	return rig_next(prev, desc, has_century);
}

RIG_PARTS(watched)
{
	return rig_next(prev, desc, has_changing_battery_flag);
}

RIG_PARTS(bok)
{
	return rig_next(prev, desc, has_bok);
}

bool rig_skips(struct rig *rig, unsigned int point, unsigned int one_in)
{
	bool skips = !rig_exhaustive &&
		     jhash_2words(point, rig->part - chip_parts, rig_seed) % one_in;

	rig->offered++;
	rig->visited += !skips;

	return skips;
}
