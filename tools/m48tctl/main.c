// SPDX-License-Identifier: GPL-2.0-only
/*
 * m48tctl: look after a TIMEKEEPER chip through the rtc-m48t driver
 */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "m48tctl.h"

static const char help[] =
	"Usage: m48tctl [--device rtcN] COMMAND\n"
	"Look after a TIMEKEEPER chip through the rtc-m48t driver.\n"
	"\n"
	"  status [--json]             time, battery, calibration, NVRAM, alarm, watchdog\n"
	"  status --check              a line for each trouble, and then exit status 1\n"
	"  clear                       forget that the time was lost since the boot\n"
	"  selftest [--json]           check the chip and the driver, in about a minute\n"
	"    [--ram FILE]              and the NVRAM, which is saved to FILE meanwhile\n"
	"  calibrate --frequency HZ    from the test frequency: \"512.01024 Hz\"\n"
	"  calibrate --drift DRIFT     from drift seen: \"gained 21 s in 30 days\", +20ppm\n"
	"  calibrate --measure PERIOD  by timing it against the system clock: 64min\n"
	"  backup FILE                 save the NVRAM; - is standard output\n"
	"  restore FILE                load it from a backup or a dump of the whole chip\n"
	"  verify FILE                 compare it with either\n"
	"  stop                        stop the clock for storage; the time is lost\n"
	"  idprom [FILE]               show a Sun's IDPROM, in the chip or in a file\n"
	"    --mac MAC --hostid ID     and write one: 8:0:20:1:2:3 and 80010203\n"
	"    --mkp                     or print it as lines to type at the ok prompt\n"
	"  inspect FILE --part NAME    the status of a programmer's dump, with no chip\n"
	"    [--base-year N] [--json]  years count from N: 1968 on a Sun\n"
	"  convert OLD NEW --part NAME from a dump or a backup, the image for a new chip\n"
	"    [--from NAME]             the part that OLD is of, from its address 0\n"
	"\n"
	"  -d, --device RTC  the chip to use, if there are several\n"
	"  -n, --dry-run     say what would be done, and change nothing\n"
	"  -f, --force       do not ask; take what fits of a longer backup; replace a\n"
	"                    valid IDPROM\n"
	"      --raw         take a file's bytes as they are, and never for text\n"
	"  -h, --help        show this\n"
	"  -V, --version     show the version\n"
	"\n"
	"A dump may be raw bytes, Intel HEX or S-records.\n"
	"Exit status: 0 done, 1 failed or different, 2 not understood. See m48tctl(8),\n"
	"which also says where the manual is.\n";

static noreturn void misuse(const char *what)
{
	errx(EXIT_USAGE, "%s; try 'm48tctl --help'", what);
}

static int stop_clock(const struct device *dev, const struct options *opts)
{
	long long time;
	int error;

	warnx("some machines do not come up at all with a stopped clock, and the chip then has\n"
	      "to be started outside them; see the manual's hardware.rst");
	if (ntp_state() == NTP_SETS_THE_CHIP)
		warnx("under NTP the kernel may start the clock again within 11 minutes;\n"
		      "switch the board off before then");
	if (!opts->dry_run && !attr_read_long(dev, "since_epoch", &time))
		warn_of_harm("stopping the clock loses its time");
	ask_to_go_on(opts);

	error = opts->dry_run ? 0 : attr_write(dev, "oscillator", 0);
	if (error == EBUSY)
		errx(1, "the watchdog is running and needs the oscillator; stop that first");
	if (error)
		fail("stopping the clock", error);
	puts(opts->dry_run ? "Dry run: this would stop the clock, and the time would be lost." :
			     "The clock is stopped and the time is lost.");
	printf("The NVRAM is kept. To start the clock again, %s.\n", how_to_set(dev));
	return 0;
}

/* A command that has both functions uses the second for a file, for --mkp and for --check. */
static const struct command {
	const char *name;
	const char *options;
	int files;
	int (*on_chip)(const struct device *dev, const struct options *opts);
	int (*without_chip)(const struct options *opts);
} commands[] = {
	{ "status", "check device json", 0, status, check_health },
	{ "clear", "device", 0, clear_warnings, NULL },
	{ "selftest", "device force json ram", 0, selftest, NULL },
	{ "calibrate", "device dry-run drift frequency measure", 0, calibrate, NULL },
	{ "backup", "device", 1, image_backup, NULL },
	{ "restore", "device force dry-run raw", 1, image_restore, NULL },
	{ "verify", "device raw", 1, image_verify, NULL },
	{ "stop", "device force dry-run", 0, stop_clock, NULL },
	{ "inspect", "json base-year part raw", 1, NULL, inspect },
	{ "convert", "force dry-run from part raw", 2, NULL, convert },
	{ "idprom", "device force dry-run mac hostid image mkp part raw", 0, idprom_in_chip,
	  idprom_without_chip },
};

static const struct option long_options[] = {
	{ "base-year", required_argument, NULL, 'B' },
	{ "check", no_argument, NULL, 'C' },
	{ "device", required_argument, NULL, 'd' },
	{ "drift", required_argument, NULL, 'D' },
	{ "dry-run", no_argument, NULL, 'n' },
	{ "force", no_argument, NULL, 'f' },
	{ "frequency", required_argument, NULL, 'F' },
	{ "from", required_argument, NULL, 'O' },
	{ "help", no_argument, NULL, 'h' },
	{ "hostid", required_argument, NULL, 'H' },
	{ "image", required_argument, NULL, 'I' },
	{ "json", no_argument, NULL, 'j' },
	{ "mac", required_argument, NULL, 'A' },
	{ "measure", required_argument, NULL, 'M' },
	{ "mkp", no_argument, NULL, 'K' },
	{ "part", required_argument, NULL, 'P' },
	{ "ram", required_argument, NULL, 'R' },
	{ "raw", no_argument, NULL, 'W' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

/* The argument of each option by its letter; "" if it takes none. */
static const char *given[UCHAR_MAX + 1];

/* The value may have been typed without quotes. */
static char *join(const char *first, char **rest, int count)
{
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		err(1, NULL);
	fputs(first, out);
	while (count--)
		fprintf(out, " %s", *rest++);
	fclose(out);
	return text;
}

/* How many of @args are single bytes in hex, as in --mac 08 00 20 0a 0b 0c. */
static int count_bytes(char **args, int most)
{
	int count = 0;

	while (count < most && args[count] && strlen(args[count]) <= 2 &&
	       isxdigit((unsigned char)*args[count]))
		count++;
	return count;
}

static void parse_options(int argc, char **argv)
{
	int opt, more;

	while ((opt = getopt_long(argc, argv, "d:fhnV", long_options, NULL)) != -1) {
		if (opt == '?')
			misuse("bad option");
		if (opt == 'h' || opt == 'V') {
			fputs(opt == 'h' ? help : "m48tctl " VERSION "\n", stdout);
			exit(0);
		}
		if (strchr("DFM", opt) && (given['D'] || given['F'] || given['M']))
			misuse("give only one of --frequency, --drift and --measure");
		given[opt] = optarg ?: "";

		if ((opt == 'A' || opt == 'H') && count_bytes(&optarg, 1)) {
			more = count_bytes(argv + optind, opt == 'A' ? 5 : 3);
			given[opt] = join(optarg, argv + optind, more);
			optind += more;
		}
	}
}

static const struct command *find_command(const char *name)
{
	const struct command *cmd = commands;
	const struct option *option;

	if (!name)
		misuse("no command given");
	while (strcmp(name, cmd->name))
		if (++cmd == commands + ARRAY_SIZE(commands))
			errx(EXIT_USAGE, "no command named '%s'; try 'm48tctl --help'", name);

	for (option = long_options; option->name; option++)
		if (given[option->val] && !strstr(cmd->options, option->name))
			errx(EXIT_USAGE, "--%s is not for %s; try 'm48tctl --help'", option->name,
			     name);
	return cmd;
}

static struct options gather_options(const struct command *cmd, int count, char **args)
{
	int way = given['D'] ? 'D' : given['F'] ? 'F' : 'M';

	if (cmd->on_chip == calibrate) {
		if (!given[way])
			misuse("calibrate takes one of --frequency, --drift and --measure");
		given[way] = join(given[way], args, count);
	} else if (cmd->on_chip == idprom_in_chip && count == 1 && !given['I']) {
		given['I'] = args[0];
	} else if (count != cmd->files) {
		misuse(cmd->files == 2 ? "this command takes two files" :
		       cmd->files ? "this command takes one file" : "too many arguments");
	}

	return (struct options){
		.file = args[0], .new_file = count ? args[1] : NULL, .device = given['d'],
		.frequency = given['F'], .drift = given['D'], .measure = given['M'],
		.part = given['P'], .from = given['O'], .base_year = given['B'],
		.image = given['I'], .mac = given['A'], .hostid = given['H'],
		.json = given['j'], .dry_run = given['n'], .force = given['f'],
		.mkp = given['K'], .ram = given['R'], .raw = given['W'], .check = given['C'],
	};
}

/* setlocale() is never called, so numbers mean the same everywhere. */
int main(int argc, char **argv)
{
	const struct command *cmd;
	struct options opts;
	struct device dev;
	int ret;

	/* If an output were closed, a file or the NVRAM would take its number and its messages. */
	do
		ret = open("/", O_RDONLY);
	while (ret >= 0 && ret <= STDERR_FILENO);

	parse_options(argc, argv);
	cmd = find_command(argv[optind]);
	opts = gather_options(cmd, argc - optind - 1, argv + optind + 1);
	if (opts.image && opts.device)
		misuse("give either a file or --device");
	if (opts.raw && !opts.file && !opts.image)
		misuse("--raw is for a file");
	if (opts.check && opts.json)
		misuse("give either --check or --json");

	if (cmd->on_chip && !opts.check && !opts.image && (!opts.mkp || opts.device)) {
		device_find(&dev, opts.device);
		ret = cmd->on_chip(&dev, &opts);
	} else {
		ret = cmd->without_chip(&opts);
	}
	if (fflush(stdout) || ferror(stdout))
		err(1, "standard output");
	return ret;
}
