// SPDX-License-Identifier: GPL-2.0-only
/*
 * Print the rate of this host's time-stamp counter in kHz
 */
#include <stdio.h>
#include <time.h>
#include <unistd.h>
#include <x86intrin.h>

/* The counter and the clock at one moment: tried until nothing came between them. */
static void sample(double *ticks, double *ms)
{
	unsigned long long before;
	struct timespec ts;
	int tries = 1000;

	do {
		before = __rdtsc();
		clock_gettime(CLOCK_MONOTONIC, &ts);
	} while (__rdtsc() - before > 500 && --tries);

	*ticks = before;
	*ms = ts.tv_sec * 1e3 + ts.tv_nsec / 1e6;
}

int main(void)
{
	double ticks[2], ms[2];

	sample(&ticks[0], &ms[0]);
	usleep(200000);
	sample(&ticks[1], &ms[1]);
	printf("%.0f\n", (ticks[1] - ticks[0]) / (ms[1] - ms[0]));
	return 0;
}
