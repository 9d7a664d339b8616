// SPDX-License-Identifier: GPL-2.0-only
/*
 * The person at the terminal: showing progress, asking before harm, and coping with Ctrl-C
 */
#include <ctype.h>
#include <err.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "m48tctl.h"

/* For a wait of a known length. A log gets a line for each tenth of it. */
void show_seconds(const char *what, long done, long total)
{
	if (isatty(STDERR_FILENO))
		fprintf(stderr, "%s: %ld of %ld s%c", what, done, total,
			done == total ? '\n' : '\r');
	else if (done * 10 / total != (done - 1) * 10 / total)
		fprintf(stderr, "%s: %ld of %ld s\n", what, done, total);
}

/* For a pass over the NVRAM, which shows only on a terminal, and only if it lasts. */
void show_pass(const char *what, size_t done, size_t total)
{
	static double began;
	static bool shown;
	double now = read_clock(CLOCK_MONOTONIC);

	if (!done) {
		began = now;
		shown = false;
	}
	if (!what || !isatty(STDERR_FILENO) || (!shown && (now - began < 1 || done == total)))
		return;

	shown = true;
	fprintf(stderr, "%s: %zu%%%c", what, done * 100 / total, done == total ? '\n' : '\r');
}

static bool warned;

/* Warn that the next step can do harm. ask_to_go_on() must come before that step. */
void warn_of_harm(const char *format, ...)
{
	va_list args;

	fflush(stdout);
	va_start(args, format);
	vwarnx(format, args);
	va_end(args);
	warned = true;
}

/* Whether the process @pid is sudo, and if so, what its @parent is. */
static bool is_sudo(pid_t pid, pid_t *parent)
{
	char path[32];
	FILE *stat;
	bool found;

	snprintf(path, sizeof(path), "/proc/%d/stat", pid);
	stat = fopen(path, "r");
	if (!stat)
		return false;
	found = fscanf(stat, "%*d (sudo) %*c %d", parent) == 1;
	fclose(stat);
	return found;
}

/*
 * A shell makes a typed command the leader of a process group, and a script does not. sudo
 * may do either, so then it is sudo that must be a leader.
 */
static bool was_typed(pid_t pid, pid_t parent)
{
	pid_t above;

	if (is_sudo(parent, &above))
		return was_typed(parent, above);
	return getpgid(pid) == pid;
}

/*
 * If there were such warnings, a person is asked whether to go on; a script goes on. A boot
 * script may have the console for its input, but is not in the foreground there.
 */
void ask_to_go_on(const struct options *opts)
{
	char answer[80];

	if (!warned || opts->force || opts->dry_run || tcgetpgrp(STDIN_FILENO) != getpgrp() ||
	    !isatty(STDERR_FILENO) || !was_typed(getpid(), getppid()))
		return;

	fputs("Go on? [y/N] ", stderr);
	if (!fgets(answer, sizeof(answer), stdin) || tolower((unsigned char)*answer) != 'y')
		errx(1, "nothing was changed");
}

/* So that neither Ctrl-C nor a file size limit leaves a job half done. */
void hold_signals(sigset_t *old)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, old);
}

/* Whether a signal that ends the program is being held. The caller can clean up first. */
bool interrupted(void)
{
	static const int fatal[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT };
	struct sigaction action;
	sigset_t pending;
	size_t i;

	sigpending(&pending);
	for (i = 0; i < ARRAY_SIZE(fatal); i++)
		if (sigismember(&pending, fatal[i]) && !sigaction(fatal[i], NULL, &action) &&
		    action.sa_handler != SIG_IGN)
			return true;
	return false;
}
