# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_RTC_DRV_M48T_KUNIT_TEST) += rtc-m48t-kunit.o
rtc-m48t-kunit-y := m48t_kunit.o fake_iomem.o
rtc-m48t-kunit-$(CONFIG_OF_OVERLAY) += m48t_kunit_overlay.dtbo.o
# The overlay cannot know how many cells the machine's root node gives an address.
DTC_FLAGS_m48t_kunit_overlay := -Wno-avoid_default_addr_size

obj-$(CONFIG_RTC_DRV_M48T_SIM_KUNIT_TEST) += rtc-m48t-test.o
sim := driver-private hooks life requests rig suites truth window
sim += alarm_test calendar_test calibration_test clock_test cost_test cpu_clock_test hold_test
sim += latch_test legacy_test life_test limits_test line_test model_test neighbour_test
sim += nvram_test power_test probe_test refusal_test start_test tick_test truth_test
sim += verdict_test watch_test watchdog_test writes_test
rtc-m48t-test-y := $(sim:%=sim/%.o) model/chip.o

# The simulator's copy of the driver must not clash with the real one, so objcopy makes its
# symbols local. Kbuild has to be told where the object that goes into that step ends up.
targets += sim/driver.o
$(obj)/sim/driver.o: private modname := rtc-m48t-test
$(obj)/sim/driver.o: private part-of-module := $(filter m,$(CONFIG_RTC_DRV_M48T_SIM_KUNIT_TEST))
$(obj)/sim/driver.o: private part-of-builtin := $(filter y,$(CONFIG_RTC_DRV_M48T_SIM_KUNIT_TEST))
OBJCOPYFLAGS_driver-private.o := --wildcard --localize-symbol='*m48t_*'
$(obj)/sim/driver-private.o: private OBJCOPYFLAGS :=
$(obj)/sim/driver-private.o: $(obj)/sim/driver.o FORCE
	$(call if_changed,objcopy)

ccflags-y += -I$(if $(KBUILD_EXTMOD),$(src)/..,$(srctree))/drivers/rtc/m48t

# The model counts through years of virtual time, and is not what is under test.
KASAN_SANITIZE_model/chip.o := n
CFLAGS_model/chip.o := -O2
