/* SPDX-License-Identifier: GPL-2.0-only */
/* What the programs for QEMU's two Suns share. The C library's headers come first. */
#ifndef SUN_H
#define SUN_H

#define DEVICE		"rtc-m48t59.0"
#define THEIRS		"rtc-m48t59"
#define OURS		"rtc-m48t"
#define RTC		"/sys/class/rtc/rtc0/"
#define IDPROM		0x1fd8

static void check(bool ok, const char *what)
{
	printf("%s - %s\n", ok ? "ok" : "not ok", what);
	fflush(stdout);
}

static void mount_all(void)
{
	mount("dev", "/dev", "devtmpfs", 0, NULL);
	mount("proc", "/proc", "proc", 0, NULL);
	mount("sys", "/sys", "sysfs", 0, NULL);
}

static bool put(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	bool ok = write(fd, text, strlen(text)) > 0;

	close(fd);
	return ok;
}

static bool file_has(const char *path, const char *text)
{
	int fd = open(path, O_RDONLY);
	char buf[512] = "";
	bool ok = read(fd, buf, sizeof(buf) - 1) > 0 && strstr(buf, text);

	close(fd);
	return ok;
}

static void tell(const char *driver, const char *what)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/bus/platform/drivers/%s/%s", driver, what);
	if (!put(path, DEVICE))
		check(false, path);
}

static void hand_over(const char *from, const char *to)
{
	tell(from, "unbind");
	tell(to, "bind");
}

static bool rtc_call(unsigned long request, void *arg)
{
	int fd = open("/dev/rtc0", O_RDONLY), ret = ioctl(fd, request, arg);

	close(fd);
	return !ret;
}

/* For the host, which has m48tctl to judge it with. */
static void print_idprom(void)
{
	int fd = open("/sys/bus/nvmem/devices/m48t_nvram0/nvmem", O_RDONLY), i;
	unsigned char id[16] = { };

	check(lseek(fd, IDPROM, SEEK_SET) == IDPROM && read(fd, id, sizeof(id)) == sizeof(id),
	      "the IDPROM reads through nvmem");
	printf("# idprom ");
	for (i = 0; i < 16; i++)
		printf("\\x%x%x", id[i] >> 4, id[i] & 15);
	printf("\n");
}

static int the_end(void)
{
	printf("# the end\n");
	fflush(stdout);
	/* For the console to drain */
	sleep(2);
	return reboot(RB_POWER_OFF);
}

#endif
