# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_RTC_DRV_M48T) += rtc-m48t.o

rtc-m48t-y := bus.o control.o counters.o oscillator.o ram.o
rtc-m48t-y += alarm.o battery.o calendar.o calibration.o clock-read.o clock-set.o
rtc-m48t-y += dip.o flags.o frequency.o health.o pin.o reset.o state.o
rtc-m48t-y += board.o legacy.o nvram.o parts.o power-fail.o probe.o rtc.o sysfs.o
rtc-m48t-y += $(if $(CONFIG_WATCHDOG_CORE),watchdog.o)
