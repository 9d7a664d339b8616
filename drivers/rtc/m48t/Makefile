# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_RTC_DRV_M48T) += rtc-m48t.o

rtc-m48t-y := alarm.o bad-time.o battery.o board.o bus.o calendar.o chip.o clock.o
rtc-m48t-y += drift.o events.o frequency-test.o nvram.o oscillator.o parts.o pin.o
rtc-m48t-y += power-fail.o probe.o restart.o rtc.o sysfs.o watch.o
rtc-m48t-y += $(if $(CONFIG_WATCHDOG_CORE),watchdog.o)
