// SPDX-License-Identifier: GPL-2.0-only
/*
 * The first chip between runs: a plain dump of all its bytes, dated to the
 * clock's last tick, so that the clock can make up the time since
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "board.h"

static __s64 wall_clock(void)
{
	struct timespec ts;

	clock_gettime(CLOCK_REALTIME, &ts);
	return ts.tv_sec * CHIP_SECOND + ts.tv_nsec;
}

void image_load(struct board *board, const char *path)
{
	struct chip *chip = &board->chip[0];
	ssize_t size = chip->part->size;
	int fd = open(path, O_RDONLY);
	struct stat st;
	__s64 age;

	if (fd < 0 && errno == ENOENT)
		return;
	if (fd < 0 || fstat(fd, &st))
		err(1, "%s", path);
	if (st.st_size != size)
		errx(1, "%s is %lld bytes but the %s has %zd", path, (long long)st.st_size,
		     chip->part->name, size);
	if (read(fd, chip->mem, size) != size)
		err(1, "%s", path);
	close(fd);

	chip_adopt(chip);
	age = wall_clock() - st.st_mtim.tv_sec * CHIP_SECOND - st.st_mtim.tv_nsec;
	board_power_cycle(board, age > 0 ? age : 0);
}

void image_save(struct board *board, const char *path)
{
	struct chip *chip = &board->chip[0];
	ssize_t size = chip->part->size;
	struct timespec times[2] = { { .tv_nsec = UTIME_NOW } };
	__s64 tick = wall_clock();
	char *temp;
	int fd;

	if (chip->second_began < chip->now && chip_next_tick(chip) != CHIP_NEVER)
		tick -= chip->now - chip->second_began;
	times[1].tv_sec = tick / CHIP_SECOND;
	times[1].tv_nsec = tick % CHIP_SECOND;

	if (asprintf(&temp, "%s.new", path) < 0)
		err(1, "%s", path);
	fd = open(temp, O_WRONLY | O_CREAT | O_TRUNC, 0666);
	if (fd < 0 || write(fd, chip->mem, size) != size || futimens(fd, times) || close(fd) ||
	    rename(temp, path))
		err(1, "%s", temp);
	free(temp);
}
