# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree: always a module, left in the top directory.
override CONFIG_RTC_DRV_M48T := m
include $(src)/drivers/rtc/m48t/Makefile
rtc-m48t-y := $(addprefix drivers/rtc/m48t/,$(rtc-m48t-y))
# m48tctl's self-test reports it. In a tree, the kernel's version says it all.
ccflags-y += -DM48T_VERSION='$(shell sed -n s/^PACKAGE_VERSION=//p $(src)/dkms.conf)'
