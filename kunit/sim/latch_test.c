// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip behind address latches
 */
#include "rig.h"

static struct rig *latched_rig(struct kunit *test, const char *part)
{
	struct rig *rig = rig_new(test, part);

	rig->latches[0] = "addr-low";
	rig->latches[1] = "addr-high";
	rig->latches[2] = "data";

	return rig;
}

static void latch_every_job(struct kunit *test)
{
	struct rig *rig = latched_rig(test, "m48t37");
	u8 buf[600];

	rig->wired = true;
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_read(rig), RIG_TIME);
	KUNIT_EXPECT_EQ(test, rig_set(rig, RIG_TIME + 3600), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[CHIP_HOUR], 0x13);

	memset(buf, 0x5a, sizeof(buf));
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 0x40f0, buf, sizeof(buf)), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->chip.mem + 0x40f0, buf, sizeof(buf));
	KUNIT_EXPECT_EQ(test, rig_ram_damage(rig, 0x40f0, 0x40f0 + sizeof(buf)), -1);

	KUNIT_ASSERT_EQ(test, rig_set_alarm(rig, RIG_TIME + 3605), 0);
	KUNIT_ASSERT_EQ(test, rig->wdd->ops->start(rig->wdd), 0);
	rig_run(rig, 70 * SECOND);
	KUNIT_EXPECT_EQ(test, rig_alarms(rig), 1);
	KUNIT_EXPECT_EQ(test, rig->chip.resets, 1);
}

/* The floating bus repeats the last latch that was written, not the last byte of data. */
static void latch_dropout(struct kunit *test)
{
	struct rig *rig = latched_rig(test, "m48t37");
	u8 buf[600] = { };

	rig_bind(rig);
	chip_power(&rig->chip, false);
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, false, 0, buf, sizeof(buf)), -EIO);
	KUNIT_EXPECT_EQ(test, rig_nvram(rig, true, 0, buf, sizeof(buf)), -EIO);
	KUNIT_EXPECT_EQ(test, rig_read(rig), -EIO);
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EIO);
}

static void latch_misnamed_or_missing(struct kunit *test)
{
	struct rig *rig = latched_rig(test, "m48t37");
	const char *name;
	unsigned int i;

	for (i = 0; i < 3; i++) {
		name = rig->latches[i];
		rig->latches[i] = "other";
		KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
		RIG_EXPECT_LOGGED(i + 1, name);
		rig->latches[i] = name;
	}

	rig->latches[2] = NULL;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(4, "no register is named 'data'");

	rig->latches[0] = "low";
	rig->latches[1] = "high";
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(5, "reg-names");
	KUNIT_EXPECT_EQ(test, rig->chip.cycles + rig->latched[0] + rig->latched[1], 0);
}

static void latch_too_narrow_for_the_part(struct kunit *test)
{
	struct rig *rig = latched_rig(test, "m48t128");

	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	RIG_EXPECT_LOGGED(1, "cannot reach");
}

static struct kunit_case latch_cases[] = {
	KUNIT_CASE(latch_every_job),
	KUNIT_CASE(latch_dropout),
	KUNIT_CASE(latch_misnamed_or_missing),
	KUNIT_CASE(latch_too_narrow_for_the_part),
	{ }
};

RIG_SUITE(latch);
