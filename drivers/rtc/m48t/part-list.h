/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parts: vendor prefix, name, and the members of struct m48t_part. A second
 * source has no compatible of its own. Whoever includes this defines both macros.
 */
M48T_PART(dallas, ds1553, M48T_WINDOW(8, 16), M48T_LIKE_DS1553)
M48T_PART(dallas, ds1554, M48T_WINDOW(32, 16), M48T_LIKE_DS1553)
M48T_PART(dallas, ds1642, M48T_WINDOW(2, 8), M48T_LIKE_DS1643)
M48T_PART(dallas, ds1643, M48T_WINDOW(8, 8), M48T_LIKE_DS1643)
M48T_PART(dallas, ds1644, M48T_WINDOW(32, 8), M48T_LIKE_DS1643)
M48T_PART(dallas, ds1742, M48T_WINDOW(2, 8), M48T_LIKE_DS1742)
M48T_PART(dallas, ds1743, M48T_WINDOW(8, 8), M48T_LIKE_DS1742)
M48T_PART(dallas, ds1744, M48T_WINDOW(32, 8), M48T_LIKE_DS1742)
M48T_PART(st, m48t02, M48T_WINDOW(2, 8), M48T_LIKE_M48T02)
M48T_PART(st, m48t08, M48T_WINDOW(8, 8), M48T_LIKE_M48T08)
M48T_PART(st, m48t12, M48T_WINDOW(2, 8), M48T_LIKE_M48T02)
M48T_PART(st, m48t18, M48T_WINDOW(8, 8), M48T_LIKE_M48T08)
M48T_PART(st, m48t35, M48T_WINDOW(32, 8), M48T_ST_CALIBRATION, .century = M48T_CENTURY_BITS,
	  .ft_needs_w = true)
M48T_PART(st, m48t37, M48T_WINDOW(32, 16), M48T_ST_CALIBRATION, .century = M48T_CENTURY_BYTE,
	  .battery = M48T_BATTERY_IN_FLAGS, .ft_pin = true, .alarm = true)
M48T_PART(st, m48t58, M48T_WINDOW(8, 8), M48T_ST_CALIBRATION, .century = M48T_CENTURY_BITS,
	  .battery = M48T_BATTERY_IN_DATE, .date_bl = true, .ft_needs_w = true, .ft_pin = true)
M48T_PART(st, m48t59, M48T_WINDOW(8, 16), M48T_ST_CALIBRATION, .century = M48T_CENTURY_BITS,
	  .battery = M48T_BATTERY_IN_FLAGS, .ft_pin = true, .alarm = true)
M48T_PART(st, mk48t02, M48T_WINDOW(2, 8), M48T_LIKE_MK48T02)
M48T_PART(st, mk48t12, M48T_WINDOW(2, 8), M48T_LIKE_MK48T02)
M48T_SECOND_SOURCE(vs1643, M48T_WINDOW(8, 8), M48T_LIKE_DS1643)
