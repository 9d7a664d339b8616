// SPDX-License-Identifier: GPL-2.0-only
/*
 * The self-test: running the checks, and a report to paste into a bug
 */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <linux/magic.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/statfs.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "selftest.h"

enum { TICKS, RATE, BATTERY, CALIBRATION, ALARM, RAM, NR_CHECKS };

static const char * const verdicts[] = { "skipped", "passed", "failed" };

struct fact {
	const char *key, *label;
	char value[256];
};

/* What follows @key, blanks and a colon on the first line of a file that starts with it. */
static bool look_up(const char *path, const char *key, char *value, size_t size)
{
	FILE *in = fopen(path, "r");
	char line[128], *at;
	bool found = false;

	while (in && !found && fgets(line, sizeof(line), in))
		found = !strncmp(line, key, strlen(key));
	if (in)
		fclose(in);
	if (!found)
		return false;

	at = line + strlen(key);
	at += strspn(at, " \t:");
	snprintf(value, size, "%.*s", (int)strcspn(at, "\n"), at);
	return true;
}

/* The device tree has the model; SPARC and m68k have it among the CPU's details. */
static void describe_machine(const struct utsname *uts, char *text, size_t size)
{
	char model[128] = "model unknown";

	if (!look_up("/sys/firmware/devicetree/base/model", "", model, sizeof(model)) &&
	    !look_up("/proc/hardware", "Model", model, sizeof(model)) &&
	    !look_up("/sys/class/dmi/id/product_name", "", model, sizeof(model)))
		look_up("/proc/cpuinfo", "type", model, sizeof(model));
	snprintf(text, size, "%s, %s", uts->machine, model);
}

static void print_quoted(const char *text)
{
	putchar('"');
	for (; *text; text++)
		if (*text == '"' || *text == '\\')
			printf("\\%c", *text);
		else
			putchar(isprint((unsigned char)*text) ? *text : '?');
	putchar('"');
}

static void print_json(const struct fact *facts, const struct result *results, bool passed)
{
	int i;

	puts("{");
	for (; facts->key; facts++) {
		printf("  \"%s\": ", facts->key);
		print_quoted(facts->value);
		puts(",");
	}
	puts("  \"checks\": {");
	for (i = 0; i < NR_CHECKS; i++) {
		printf("    \"%s\": {\"result\": \"%s\", \"detail\": ", results[i].name,
		       verdicts[results[i].verdict]);
		print_quoted(results[i].detail);
		puts(i + 1 < NR_CHECKS ? "}," : "}");
	}
	printf("  },\n  \"passed\": %s\n}\n", passed ? "true" : "false");
}

static void print_text(const struct fact *facts, const struct result *results, bool passed)
{
	int i;

	for (; facts->key; facts++)
		printf("%-14s%s\n", facts->label, facts->value);
	putchar('\n');
	for (i = 0; i < NR_CHECKS; i++)
		printf("%-14s%s: %s\n", results[i].name, verdicts[results[i].verdict],
		       results[i].detail);
	printf("\nThe self-test %s.\n", passed ? "passed" : "failed");
	puts("Retention was not tested: a chip with a dead battery works while it has power.\n"
	     "To test that, run 'm48tctl backup FILE', switch off for ten minutes, and then run\n"
	     "'m48tctl status' and 'm48tctl verify FILE'.");
}

static void report(const struct device *dev, const struct result *results, bool passed, bool json)
{
	struct fact facts[] = {
		{ "part", "Part:", "" },
		{ "machine", "Machine:", "" },
		{ "kernel", "Kernel:", "" },
		{ "driver", "Driver:", "that of the kernel" },
		{ "m48tctl", "m48tctl:", VERSION },
		{ }
	};
	size_t size = sizeof(facts->value);
	struct utsname uts;

	uname(&uts);
	snprintf(facts[0].value, size, "%s", dev->part->name);
	describe_machine(&uts, facts[1].value, size);
	snprintf(facts[2].value, size, "%s", uts.release);
	look_up("/sys/module/rtc_m48t/version", "", facts[3].value, size);

	(json ? print_json : print_text)(facts, results, passed);
}

static bool is_lost_with_the_power(const char *path)
{
	char dir[PATH_MAX];
	struct statfs fs;

	snprintf(dir, sizeof(dir), "%s", path);
	if (statfs(path, &fs) && statfs(dirname(dir), &fs))
		return false;
	return (uint32_t)fs.f_type == TMPFS_MAGIC || (uint32_t)fs.f_type == RAMFS_MAGIC;
}

/* False unless @path holds a backup of @size bytes. */
static bool load_earlier_copy(const char *path, struct image *image, size_t size)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK);
	bool loaded = fd >= 0 && read_image(fd, image, size + 1, NULL) && image->size == size;

	close(fd);
	return loaded;
}

/* Everything that can refuse the RAM test comes first, while nothing has been changed. */
static int prepare_ram(const struct device *dev, const struct options *opts, struct image *saved)
{
	const char *path = opts->ram;
	struct image earlier = { };
	bool changed, wiped;
	char aside[PATH_MAX];
	int fd;

	nvram_need_writable(dev);
	fd = nvram_open(dev, O_RDWR);
	if (is_lost_with_the_power(path))
		warn_of_harm("%s is on a tmpfs, so a power cut would lose it too", path);

	*saved = nvram_read_twice(dev);
	changed = load_earlier_copy(path, &earlier, saved->size) &&
		  memcmp(earlier.byte, saved->byte, saved->size);
	wiped = changed && looks_marched(saved, &earlier);
	if (wiped)
		warn_of_harm("it seems that a RAM test was cut short, and wiped the NVRAM");
	ask_to_go_on(opts);

	if (wiped) {
		snprintf(aside, sizeof(aside), "%s.wiped", path);
		file_save(aside, saved, stderr);
		fprintf(stderr, "%s is the good copy, and is left as it is.\n", path);
		fprintf(stderr, "After this test, run 'm48tctl restore --raw %s'.\n", path);
		return fd;
	}

	file_save(path, saved, stderr);
	if (changed)
		fputs("If the last RAM test was cut short, that earlier file is the good one.\n",
		      stderr);
	fprintf(stderr, "The RAM test overwrites the NVRAM and then restores it.\n");
	fprintf(stderr, "If the power fails meanwhile, 'm48tctl restore --raw %s' recovers it.\n",
		path);
	return fd;
}

int selftest(const struct device *dev, const struct options *opts)
{
	struct result results[NR_CHECKS] = {
		[TICKS].name = "ticks", [RATE].name = "rate", [BATTERY].name = "battery",
		[CALIBRATION].name = "calibration", [ALARM].name = "alarm", [RAM].name = "ram",
	};
	struct image saved;
	bool passed = true;
	sigset_t signals;
	int i, nvram = -1;

	if (geteuid())
		fail("selftest", EPERM);
	if (opts->ram)
		nvram = prepare_ram(dev, opts, &saved);
	conclude(&results[RAM], SKIPPED, "--ram FILE adds it");

	/* First, so that the contents are still those that were saved. */
	hold_signals(&signals);
	if (opts->ram)
		check_ram(nvram, &saved, opts->ram, &results[RAM]);
	if (!interrupted())
		check_ticks_and_rate(dev, &results[TICKS], &results[RATE]);
	if (!interrupted()) {
		fputs("Checking the battery, the calibration and the alarm\n", stderr);
		check_battery(dev, &results[BATTERY]);
		check_calibration(dev, &results[CALIBRATION]);
		check_alarm(dev, &results[ALARM]);
	}
	if (interrupted())
		warnx("interrupted");
	/* A signal that was held ends the program here. */
	sigprocmask(SIG_SETMASK, &signals, NULL);

	for (i = 0; i < NR_CHECKS; i++)
		passed &= results[i].verdict != FAILED;
	report(dev, results, passed, opts->json);
	return !passed;
}
