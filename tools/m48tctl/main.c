// SPDX-License-Identifier: GPL-2.0-only
/*
 * m48tctl: look after a TIMEKEEPER chip through the rtc-m48t driver
 */
#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "m48tctl.h"

static const char help[] =
	"Usage: m48tctl [--device rtcN] COMMAND\n"
	"Look after a TIMEKEEPER chip through the rtc-m48t driver.\n"
	"\n"
	"  status [--json]             time, battery, calibration, NVRAM, alarm, watchdog\n"
	"  calibrate --frequency HZ    from the test frequency: \"512.01024 Hz\"\n"
	"  calibrate --drift DRIFT     from drift seen: \"gained 21 s in 30 days\", +20ppm\n"
	"  calibrate --measure PERIOD  by timing it against the system clock: 64min\n"
	"  backup FILE                 save the NVRAM\n"
	"  restore FILE                load it from a backup or a dump of the whole chip\n"
	"  verify FILE                 compare it with either\n"
	"  stop                        stop the clock for storage; the time is lost\n"
	"\n"
	"  -d, --device RTC  the chip to use, if there are several\n"
	"  -n, --dry-run     calibrate, restore or stop without changing the chip\n"
	"  -h, --help        show this\n"
	"  -V, --version     show the version\n"
	"\n"
	"Exit status: 0 done, 1 failed or different, 2 not understood. See m48tctl(8).\n";

struct options {
	const char *device;
	bool json, dry_run;
	int (*calibrate)(const struct device *dev, const char *text, bool dry_run);
	char *value;
};

static noreturn void misuse(const char *what)
{
	errx(EXIT_USAGE, "%s; try 'm48tctl --help'", what);
}

static void parse_options(struct options *opts, int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "drift", required_argument, NULL, 'D' },
		{ "dry-run", no_argument, NULL, 'n' },
		{ "frequency", required_argument, NULL, 'F' },
		{ "help", no_argument, NULL, 'h' },
		{ "json", no_argument, NULL, 'j' },
		{ "measure", required_argument, NULL, 'M' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	int opt;

	while ((opt = getopt_long(argc, argv, "d:hnV", options, NULL)) != -1) {
		switch (opt) {
		case 'd':
			opts->device = optarg;
			break;
		case 'j':
			opts->json = true;
			break;
		case 'n':
			opts->dry_run = true;
			break;
		case 'D':
		case 'F':
		case 'M':
			if (opts->calibrate)
				misuse("give only one of --frequency, --drift and --measure");
			opts->calibrate = opt == 'D' ? calibrate_by_drift :
					  opt == 'F' ? calibrate_by_frequency :
						       calibrate_by_measuring;
			opts->value = optarg;
			break;
		case 'h':
			fputs(help, stdout);
			exit(0);
		case 'V':
			puts("m48tctl " VERSION);
			exit(0);
		default:
			misuse("bad option");
		}
	}
}

/* The value may have been typed without quotes. */
static char *join(const char *first, char **rest)
{
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		err(1, NULL);
	fputs(first, out);
	while (*rest)
		fprintf(out, " %s", *rest++);
	fclose(out);
	return text;
}

static int stop_clock(const struct device *dev, bool dry_run)
{
	int error = dry_run ? 0 : attr_write(dev, "oscillator", 0);

	if (error == EBUSY)
		errx(1, "the watchdog is running and needs the oscillator; stop that first");
	if (error)
		fail("stopping the clock", error);
	puts(dry_run ? "Dry run: this would stop the clock, and the time would be lost." :
		       "The clock is stopped and the time is lost.");
	puts("The NVRAM is kept. 'hwclock --systohc' starts the clock again.");
	return 0;
}

enum command { STATUS, CALIBRATE, BACKUP, RESTORE, VERIFY, STOP };

static enum command parse_command(const struct options *opts, int count, char **words)
{
	static const char * const names[] = {
		"status", "calibrate", "backup", "restore", "verify", "stop",
	};
	enum command cmd = STATUS;
	bool takes_file;

	if (!count)
		misuse("no command given");
	while (strcmp(words[0], names[cmd]))
		if (++cmd == ARRAY_SIZE(names))
			errx(EXIT_USAGE, "no command named '%s'; try 'm48tctl --help'", words[0]);

	takes_file = cmd == BACKUP || cmd == RESTORE || cmd == VERIFY;
	if (cmd == CALIBRATE && !opts->calibrate)
		misuse("calibrate takes one of --frequency, --drift and --measure");
	if (cmd != CALIBRATE && opts->calibrate)
		misuse("--frequency, --drift and --measure are for calibrate");
	if (cmd != CALIBRATE && count != 1 + takes_file)
		misuse(takes_file ? "this command takes one file" : "too many arguments");
	if (opts->json && cmd != STATUS)
		misuse("--json is for status");
	if (opts->dry_run && cmd != CALIBRATE && cmd != RESTORE && cmd != STOP)
		misuse("--dry-run is for calibrate, restore and stop");
	return cmd;
}

static int run(const struct options *opts, enum command cmd, char **args)
{
	struct device dev;

	device_find(&dev, opts->device);
	switch (cmd) {
	case STATUS:
		return status(&dev, opts->json);
	case CALIBRATE:
		return opts->calibrate(&dev, join(opts->value, args), opts->dry_run);
	case BACKUP:
		return image_backup(&dev, args[0]);
	case RESTORE:
		return image_restore(&dev, args[0], opts->dry_run);
	case VERIFY:
		return image_verify(&dev, args[0]);
	default:
		return stop_clock(&dev, opts->dry_run);
	}
}

/* setlocale() is never called, so numbers mean the same everywhere. */
int main(int argc, char **argv)
{
	struct options opts = { };
	int ret;

	parse_options(&opts, argc, argv);
	ret = run(&opts, parse_command(&opts, argc - optind, argv + optind), argv + optind + 1);
	if (fflush(stdout) || ferror(stdout))
		err(1, "standard output");
	return ret;
}
