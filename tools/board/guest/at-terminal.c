// SPDX-License-Identifier: GPL-2.0-only
/*
 * at-terminal COMMAND...: run a command on a terminal of its own, and type standard
 * input at it. The exit status is the command's.
 */
#include <err.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

static void copy(int from, int to)
{
	char buf[256];
	ssize_t len;

	while ((len = read(from, buf, sizeof(buf))) > 0)
		if (write(to, buf, len) != len)
			err(2, "write");
}

int main(int argc, char **argv)
{
	int terminal, status;
	pid_t pid;

	if (argc < 2)
		errx(2, "usage: at-terminal COMMAND...");
	pid = forkpty(&terminal, NULL, NULL, NULL);
	if (pid < 0)
		err(2, "forkpty");
	if (!pid) {
		execvp(argv[1], argv + 1);
		err(127, "%s", argv[1]);
	}

	copy(STDIN_FILENO, terminal);
	copy(terminal, STDOUT_FILENO);
	wait(&status);
	/*
	 * Linux looks for output first and for a closed terminal second. If the command writes
	 * its last words and exits between the two, a read fails although they are still to come.
	 */
	copy(terminal, STDOUT_FILENO);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 2;
}
