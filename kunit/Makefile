# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_RTC_DRV_M48T_KUNIT_TEST) += rtc-m48t-test.o

sim := driver hooks rig suites window
sim += alarm_test bytes_test calibration_test clock_test cost_test latch_test legacy_test
sim += model_test nvram_test power_test probe_test verdict_test watchdog_test writes_test
rtc-m48t-test-y := $(sim:%=sim/%.o) model/chip.o

ccflags-y += -I$(if $(KBUILD_EXTMOD),$(src)/..,$(srctree))/drivers/rtc/m48t

# The model counts through years of virtual time, and is not what is under test.
KASAN_SANITIZE_model/chip.o := n
CFLAGS_model/chip.o := -O2
