# SPDX-License-Identifier: GPL-2.0-only
project: str = "rtc-m48t"
copyright: str = "the rtc-m48t project, GPL-2.0-only"
highlight_language: str = "none"
