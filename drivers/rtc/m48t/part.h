/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The differences between the parts
 */
#ifndef M48T_PART_H
#define M48T_PART_H

/**
 * struct m48t_part - what sets one kind of chip apart
 * @size: bytes that the chip decodes
 * @ram_size: bytes of user RAM, from address 0
 * @faster_ppb: calibration step with S set, or 0 if there is no calibration
 * @slower_ppb: calibration step with S clear
 * @bok: a low battery blocks the first write after power-up
 * @date_bl: the date register holds a battery flag and its enable bit
 * @kick_start: the oscillator starts only with KS
 * @power_fail: the interrupt pin warns of power failure
 * @spare_bits: the unused bits of the clock are user RAM
 * @century_byte: has the century register
 * @century_bits: has CEB and CB in the day register
 * @ft_needs_w: FT is changed under W, like the time
 * @ft_pin: FT drives a pin, not the lowest bit of the seconds
 * @alarm: has flags, alarm and watchdog, whose interrupt pin is the one that FT drives
 */
struct m48t_part {
	unsigned int size;
	unsigned int ram_size;
	unsigned int faster_ppb;
	unsigned int slower_ppb;
	bool bok;
	bool date_bl;
	bool kick_start;
	bool power_fail;
	bool spare_bits;
	bool century_byte;
	bool century_bits;
	bool ft_needs_w;
	bool ft_pin;
	bool alarm;
};

#endif
