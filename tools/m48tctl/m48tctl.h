/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef M48TCTL_H
#define M48TCTL_H

#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdnoreturn.h>
#include <sys/types.h>
#include <time.h>

#include "../../drivers/rtc/m48t/part.h"

static_assert(sizeof(time_t) == 8, "the chips count past 2038: build with -D_TIME_BITS=64");

#define EXIT_USAGE	2

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
/* The data sheets' month: 2.034 ppm makes 5.35 seconds of it. */
#define MONTH_SECS	2629800.0

/* The RTC core gives up waiting for its lock with EINTR, as when a suspend freezes the caller. */
#define UNINTERRUPTED(call) ({				\
	long result;					\
	do {						\
		result = (call);			\
	} while (result < 0 && errno == EINTR);		\
	result;						\
})

#define SLOWER_PPB	2034
#define MAX_STEPS	31

struct device {
	char name[NAME_MAX + 1];	/* rtc0 */
	char nvram[PATH_MAX];		/* empty if the kernel offers none */
	size_t nvram_size;
	const struct m48t_part *part;
	size_t window;			/* what the socket shows of the part */
	bool guessed;			/* board code declares it, and no part= names it */
};

#define MIN_CHIP_SIZE	2048
#define MAX_CHIP_SIZE	(512 * 1024)
/* The chips have 2, 8, 32, 128 and 512 KiB. */
#define NEXT_SIZE	4
#define MAX_REGISTERS	16
#define BLANK		0xff
#define MAX_ERROR	160

/* A chip's last 16 bytes. On a part with 8 registers, those below CONTROL are RAM. */
enum { FLAGS, CENTURY, CONTROL = 8, SEC, MIN, HOUR, DAY, DATE, MONTH, YEAR };

struct image {
	unsigned char *byte;
	size_t size;
};

enum file_format { RAW, INTEL_HEX, S_RECORDS, IDPROM_TEXT };
enum encoding { ASCII, UTF_16_LE, UTF_16_BE };

/* How a text file was written, so that it can be written again like that */
struct text_style {
	enum file_format format;
	enum encoding encoding;
	struct image before, after;	/* the records: a byte-order mark, the lines of a log */
	bool lower_case;
	bool has_header;		/* the S-record S0 */
	const char *line_end;
	uint64_t base;			/* the load address of the chip's byte 0 */
	size_t row, address_bytes;	/* in a record */
};

/* A file that a user gives: a dump, a backup or an IDPROM */
struct dump {
	const char *path;
	struct image file;		/* all the bytes that it stands for */
	struct image chip;		/* those of them that are the chip, once */
	size_t window;			/* the size of its socket; 0 if it has no chip's size */
	size_t copies_every;		/* from one copy of the chip to the next */
	size_t blank_from;		/* a smaller chip's size, if all after that is blank */
	struct image smaller_sun;	/* its first bytes, if only those have an IDPROM on top */
	bool ends_at_registers;		/* the chip was cut off where the named part's RAM ends */
	bool is_of_the_part;		/* that was named, or of as much of it as a socket shows */
	const char *failed_read;	/* why the chip may be all ff; NULL if it is not */
	const char *blank_read;		/* the same for all 00, which may be meant */
	struct text_style text;
	bool *listed;			/* for each byte, whether a text file has a record of it */
};

/* What the user says of a file by naming a part */
enum claim {
	OF_THE_PART,		/* it is a dump or a backup of that part */
	FROM_THE_PART,		/* it starts at that part's address 0 */
	FOR_THE_PART,		/* it is to go into that part */
};

/* The 16 bytes of a Sun's IDPROM, with or without the 16 unused ones that follow */
static inline bool is_bare_idprom(size_t size)
{
	return size == 16 || size == 32;
}

/* The command line. What was not given is NULL or false. */
struct options {
	const char *file, *new_file, *device;
	const char *frequency, *drift, *measure;
	const char *part, *from, *base_year;
	const char *image, *mac, *hostid;
	const char *ram;
	bool check, json, dry_run, force, mkp, raw;
};

/* bytes.c */
void *reallocate(void *old, size_t size);
struct image image_filled(size_t size, unsigned char value);
bool all_are(const struct image *image, size_t from, unsigned char value);
bool is_blank(const struct image *image, size_t from);

/* parts.c. The list is the driver's own, and ends with an empty entry. */
extern const struct m48t_part parts[];
const struct m48t_part *part_find(const char *name);
const struct m48t_part *part_as_typed(const char *text);
size_t window_of_image(size_t size);
const char *battery_caveat(const struct m48t_part *part, const char *state);
int from_bcd(unsigned char val);

/* device.c. Attributes are named relative to the RTC's directory in sysfs. */
#define NO_CHIP_FOUND "no chip found: is rtc-m48t loaded, and does the board declare one?"

struct device *device_find_all(size_t *count);
void device_find(struct device *dev, const char *wanted);
bool attr_find(const struct device *dev, const char *pattern, char *path);
int attr_read(const struct device *dev, const char *pattern, char *buf, size_t size);
int attr_read_long(const struct device *dev, const char *pattern, long long *val);
int attr_open(const struct device *dev, const char *name, int flags);
int attr_write(const struct device *dev, const char *name, long val);
int rtc_open(const struct device *dev);
int rtc_call(int fd, unsigned long request, void *arg);
const char *explain(int error);
const char *how_to_set(const struct device *dev);
noreturn void fail(const char *what, int error);

/* terminal.c */
void show_seconds(const char *what, long done, long total);
void show_pass(const char *what, size_t done, size_t total);
void warn_of_harm(const char *format, ...);
void ask_to_go_on(const struct options *opts);
void hold_signals(sigset_t *old);
bool interrupted(void);

/* number.c. These exit, giving the reason, on text that they cannot be sure of. */
double parse_frequency(const char *text);
double parse_drift_ppm(const char *text);
double parse_period(const char *text);

/* health.c */
#define BATTERY_ADVICE \
	"verify the NVRAM against a backup from before the first warning, and replace the battery"

struct health {
	int error;		/* that has kept any of the rest from being read */
	bool time_invalid, battery_low;
	long long times_lost;
};

bool frequency_test_hides_time(const struct device *dev);
struct health health_of(const struct device *dev);
int check_health(const struct options *opts);
int clear_warnings(const struct device *dev, const struct options *opts);

/* status.c */
int status(const struct device *dev, const struct options *opts);

/* calibrate.c */
int offset_to_code(const struct m48t_part *part, double ppb);
long code_to_offset(const struct m48t_part *part, int code);
int calibrate(const struct device *dev, const struct options *opts);

/* tick.c */
struct ticker {
	int fd;
	bool is_device;
	clockid_t clock;	/* that ticks are timed by; at first CLOCK_MONOTONIC */
};

struct tick {
	long long time;		/* that began with it */
	long long before;	/* what the last read before it gave */
	double at, doubt;	/* by the ticker's clock, give or take */
};

enum ntp_state { NO_NTP, NTP_LEAVES_THE_CHIP, NTP_SETS_THE_CHIP };

enum ntp_state ntp_state(void);
double read_clock(clockid_t clock);
bool read_rtc(int fd, time_t *time);
int ticker_open_device(struct ticker *ticker, const struct device *dev);
int ticker_open_sysfs(struct ticker *ticker, const struct device *dev);
int next_tick(const struct ticker *ticker, double expected, struct tick *tick);

/* measure.c */
struct drift {
	double ppm, uncertainty;
};

struct drift measure_drift(const struct device *dev, double seconds, int code);

/* dump.c */
struct dump dump_load(const char *path, bool raw, enum claim claim, const struct m48t_part *part,
		      size_t socket);
void dump_warn_of_bad_read(const struct dump *dump);
noreturn void dump_wrong_size(const struct dump *dump, const char *format, ...);

/* text.c */
char *text_as_seen(const struct image *text, bool *is_plain);
bool may_be_memory(const struct image *file, size_t proof);

/* records.c */
enum records_found {
	NO_RECORDS,
	RECORDS_IN_MEMORY,	/* the file is raw bytes, among which are some records */
	RECORDS_IN_A_LOG,	/* it is text, and may be about something else too */
	MOSTLY_RECORDS,
};

enum records_found records_recognise(const struct image *text);
bool records_read(const struct image *text, size_t expected, struct dump *dump, char *error);
void records_write(const struct dump *dump, FILE *out);

/* file.c. A file that is written is for the user alone, or has the owner and mode it had. */
enum file_owner { OWNER_ALONE, OWNER_AS_BEFORE };

bool read_image(int fd, struct image *image, size_t most, const char *what);
bool write_all(int fd, const unsigned char *bytes, size_t size, const char *what);
void file_save(const char *path, const struct image *image, FILE *messages);
void file_replace(const char *path, const struct image *image, enum file_owner owner,
		  bool keep_old, FILE *messages);

/* nvram.c. These exit on an error. */
size_t nvram_size(const struct device *dev);
void nvram_need_writable(const struct device *dev);
int nvram_open(const struct device *dev, int flags);
struct image nvram_read(const struct device *dev);
void nvram_compare(const struct device *dev, const struct image *want, const char *what);
struct image nvram_read_twice(const struct device *dev);

/* image.c */
bool image_cut_to_ram(struct dump *dump, const struct m48t_part *part);
int image_backup(const struct device *dev, const struct options *opts);
int image_restore(const struct device *dev, const struct options *opts);
int image_verify(const struct device *dev, const struct options *opts);

/* convert.c */
int convert(const struct options *opts);

/* selftest.c */
int selftest(const struct device *dev, const struct options *opts);

/* inspect.c */
int inspect(const struct options *opts);

/* idprom.c */
int idprom_in_chip(const struct device *dev, const struct options *opts);
int idprom_without_chip(const struct options *opts);

#endif
