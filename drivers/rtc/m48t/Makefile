# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_RTC_DRV_M48T) += rtc-m48t.o

rtc-m48t-y := alarm.o board.o bus.o calendar.o calibration.o clock.o control.o
rtc-m48t-y += flags.o frequency.o nvram.o parts.o power-fail.o probe.o rtc.o sysfs.o
rtc-m48t-y += $(if $(CONFIG_WATCHDOG_CORE),watchdog.o)
