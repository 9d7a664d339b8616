/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parts: name, compatible, and the other members of struct m48t_part. A second source
 * goes by another part's compatible. Whoever includes this defines both macros.
 */
M48T_PART(ds1553, "dallas,ds1553", M48T_8K_16_REGS, M48T_LIKE_DS1553)
M48T_PART(ds1554, "dallas,ds1554", M48T_32K_16_REGS, M48T_LIKE_DS1553)
M48T_PART(ds1642, "dallas,ds1642", M48T_2K_8_REGS, M48T_LIKE_DS1643)
M48T_PART(ds1643, "dallas,ds1643", M48T_8K_8_REGS, M48T_LIKE_DS1643)
M48T_PART(ds1644, "dallas,ds1644", M48T_32K_8_REGS, M48T_LIKE_DS1643)
M48T_PART(ds1742, "dallas,ds1742", M48T_2K_8_REGS, M48T_LIKE_DS1742)
M48T_PART(ds1743, "dallas,ds1743", M48T_8K_8_REGS, M48T_LIKE_DS1742)
M48T_PART(ds1744, "dallas,ds1744", M48T_32K_8_REGS, M48T_LIKE_DS1742)
M48T_PART(m48t02, "st,m48t02", M48T_2K_8_REGS, M48T_LIKE_M48T02)
M48T_PART(m48t08, "st,m48t08", M48T_8K_8_REGS, M48T_LIKE_M48T08)
M48T_PART(m48t12, "st,m48t12", M48T_2K_8_REGS, M48T_LIKE_M48T02)
M48T_PART(m48t18, "st,m48t18", M48T_8K_8_REGS, M48T_LIKE_M48T08)
M48T_PART(m48t35, "st,m48t35", M48T_32K_8_REGS, M48T_ST_CALIBRATION,
	  .century = M48T_CENTURY_BITS, .ft_needs_w = true)
M48T_PART(m48t37, "st,m48t37", M48T_32K_16_REGS, M48T_ST_CALIBRATION,
	  .century = M48T_CENTURY_BYTE, .battery = M48T_BATTERY_IN_FLAGS, .ft_pin = true,
	  .alarm = true)
M48T_PART(m48t58, "st,m48t58", M48T_8K_8_REGS, M48T_ST_CALIBRATION,
	  .century = M48T_CENTURY_BITS, .battery = M48T_BATTERY_IN_DATE, .date_bl = true,
	  .ft_needs_w = true, .ft_pin = true)
M48T_PART(m48t59, "st,m48t59", M48T_8K_16_REGS, M48T_ST_CALIBRATION,
	  .century = M48T_CENTURY_BITS, .battery = M48T_BATTERY_IN_FLAGS, .ft_pin = true,
	  .alarm = true)
M48T_PART(mk48t02, "st,mk48t02", M48T_2K_8_REGS, M48T_LIKE_MK48T02)
M48T_PART(mk48t12, "st,mk48t12", M48T_2K_8_REGS, M48T_LIKE_MK48T02)
M48T_SECOND_SOURCE(vs1643, "dallas,ds1643", M48T_8K_8_REGS, M48T_LIKE_DS1643)
