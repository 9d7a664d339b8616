// SPDX-License-Identifier: GPL-2.0-only
/*
 * The whole of user space on QEMU's sun4u, whose M48T59 is not our model:
 * take the chip over from rtc-m48t59 and compare notes with it
 */
#include <fcntl.h>
#include <glob.h>
#include <linux/rtc.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#define DEVICE		"rtc-m48t59.0"
#define THEIRS		"rtc-m48t59"
#define OURS		"rtc-m48t"
#define IDPROM		0x1fd8

static void check(bool ok, const char *what)
{
	printf("%s - %s\n", ok ? "ok" : "not ok", what);
	fflush(stdout);
}

static void tell(const char *driver, const char *what)
{
	char path[64];
	int fd;

	snprintf(path, sizeof(path), "/sys/bus/platform/drivers/%s/%s", driver, what);
	fd = open(path, O_WRONLY);
	if (write(fd, DEVICE, strlen(DEVICE)) < 0)
		check(false, path);
	close(fd);
}

static void hand_over(const char *from, const char *to)
{
	tell(from, "unbind");
	tell(to, "bind");
}

static bool call(unsigned long request, void *arg)
{
	int fd = open("/dev/rtc0", O_RDONLY), ret = ioctl(fd, request, arg);

	close(fd);
	return !ret;
}

static time_t get(void)
{
	struct tm tm = { };

	return call(RTC_RD_TIME, &tm) ? timegm(&tm) : -1;
}

static bool set(time_t time)
{
	return call(RTC_SET_TIME, gmtime(&time));
}

static bool reads(time_t time)
{
	time_t got = get();

	if (got >= time && got <= time + 10)
		return true;
	printf("# read %lld, not %lld\n", (long long)got, (long long)time);
	return false;
}

static time_t noon(int year, int month, int day)
{
	return timegm(&(struct tm){ .tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day,
				    .tm_hour = 12 });
}

static void dates_are_shared(void)
{
	time_t before = get();
	int fd = open("/rtc-m48t.ko", O_RDONLY);

	tell(THEIRS, "unbind");
	check(!syscall(SYS_finit_module, fd, "", 0), "the module loads");
	check(!access("/sys/bus/platform/drivers/" OURS "/" DEVICE, F_OK), "and takes the device");
	check(before > 0 && reads(before), "the date reads as under rtc-m48t59");

	check(set(noon(2031, 7, 14)), "we set a date");
	hand_over(OURS, THEIRS);
	check(reads(noon(2031, 7, 14)), "and rtc-m48t59 reads it");
	check(set(noon(1999, 10, 9)), "rtc-m48t59 sets a date");
	hand_over(THEIRS, OURS);
	check(reads(noon(1999, 10, 9)), "and we read it");
}

/* Each set waits for a tick, so the starts are those that differ in kind. */
static void awkward_dates(void)
{
	const time_t dates[] = {
		noon(2026, 12, 18), noon(2026, 12, 31), noon(2027, 1, 29), noon(2027, 1, 31),
		noon(2027, 2, 1), noon(2027, 2, 28), noon(2027, 4, 30), noon(2028, 1, 31),
		noon(2028, 2, 1), noon(2028, 3, 31), noon(2032, 2, 29), noon(1999, 11, 30),
	};
	bool to = true, from = true;
	size_t i;

	for (i = 0; i < sizeof(dates) / sizeof(*dates); i++) {
		from &= set(dates[i]) && reads(dates[i]);
		to &= set(noon(2028, 2, 29)) && reads(noon(2028, 2, 29));
	}
	check(to, "2028-02-29 sets from each kind of date");
	check(from, "and each of those sets from 2028-02-29");
}

static void idprom(void)
{
	unsigned char id[16] = { }, sum = 0;
	glob_t found;
	int fd = -1, i;

	if (!glob("/sys/bus/nvmem/devices/m48t_nvram*/nvmem", 0, NULL, &found))
		fd = open(found.gl_pathv[0], O_RDONLY);
	check(pread(fd, id, sizeof(id), IDPROM) == sizeof(id), "the IDPROM reads through nvmem");
	for (i = 0; i < 16; i++)
		sum ^= id[i];
	check(id[0] == 1 && id[1] == 0x80 && !sum, "as format 1, a sun4u, with a valid checksum");
	check(access("/dev/watchdog", F_OK), "there is no watchdog without an interrupt");
}

/* Its alarm tests die of SIGBUS here under any driver, and it cannot leave them out. */
static void run_selftest(void)
{
	static const char * const wanted[] = {
		"\nok 1 rtc.date_read\n", "\nok 2 rtc.date_read_loop\n",
		"\nok 3 rtc.uie_read\n", "\nok 4 rtc.uie_select\n",
	};
	int fd = open("/out", O_RDWR | O_CREAT | O_APPEND, 0600);
	static char out[16384];
	bool ok;
	size_t i;

	if (!fork()) {
		dup2(fd, STDOUT_FILENO);
		dup2(fd, STDERR_FILENO);
		execl("/rtctest", "rtctest", NULL);
		_exit(127);
	}
	wait(NULL);

	ok = pread(fd, out, sizeof(out) - 1, 0) > 0;
	for (i = 0; i < sizeof(wanted) / sizeof(*wanted); i++)
		ok &= !!strstr(out, wanted[i]);
	if (!ok)
		puts(out);
	check(ok, "rtctest's date and update tests");
}

int main(void)
{
	mount("dev", "/dev", "devtmpfs", 0, NULL);
	mount("sys", "/sys", "sysfs", 0, NULL);

	dates_are_shared();
	awkward_dates();
	idprom();
	run_selftest();

	puts("# the end");
	fflush(stdout);
	tcdrain(STDOUT_FILENO);
	return reboot(RB_POWER_OFF);
}
