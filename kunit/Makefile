# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_RTC_DRV_M48T_KUNIT_TEST) += rtc-m48t-test.o

rtc-m48t-test-y := driver.o hooks.o rig.o suites.o window.o model/chip.o
rtc-m48t-test-y += alarm_test.o bytes_test.o calibration_test.o clock_test.o cost_test.o
rtc-m48t-test-y += latch_test.o legacy_test.o model_test.o nvram_test.o power_test.o
rtc-m48t-test-y += probe_test.o verdict_test.o watchdog_test.o writes_test.o

ccflags-y += -I$(if $(KBUILD_EXTMOD),$(src)/..,$(srctree))/drivers/rtc/m48t

# The model counts through years of virtual time, and is not what is under test.
KASAN_SANITIZE_model/chip.o := n
CFLAGS_model/chip.o := -O2
