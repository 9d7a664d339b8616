// SPDX-License-Identifier: GPL-2.0-only
/*
 * The person at the terminal: showing progress, asking before harm, and coping with Ctrl-C
 */
#include <ctype.h>
#include <err.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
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

/* Warn of a step that can do harm. A person is asked whether to go on; a script goes on. */
void warn_and_ask(const struct options *opts, const char *format, ...)
{
	char answer[80];
	va_list args;

	fflush(stdout);
	va_start(args, format);
	vwarnx(format, args);
	va_end(args);

	if (opts->force || opts->dry_run || !isatty(STDIN_FILENO) || !isatty(STDERR_FILENO))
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
