// SPDX-License-Identifier: GPL-2.0-only
/*
 * One boot of QEMU. Its x-pci-proxy-dev sends us each access to one PCI BAR;
 * over qtest we place that BAR and drive an interrupt line through pc-testdev.
 * QEMU is stuck while an access is unanswered, so we never wait for qtest.
 */
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "board.h"

/* The descriptors that the command line names. */
#define PROXY_FD	20
#define QTEST_FD	21

#define CONFIG_SPACE	0xe0008000U	/* of device 1 */
#define CONFIG_COMMAND	0x04
#define CONFIG_BAR0	0x10
#define PORT_ELCR	0x4d0
#define PORT_IRQ_LINES	0x2000

enum {
	MSG_REPLY = 1, MSG_CONFIG_WRITE, MSG_CONFIG_READ, MSG_BAR_WRITE, MSG_BAR_READ,
	MSG_RESET = 7,
};

struct message {
	__u32 command;
	__u64 size;
	union {
		struct {
			__u32 addr, val;
		} config;
		struct {
			__u64 addr, val;
			__u32 width;
		} bar;
		__u64 reply;
		char raw[1024];
	};
};

#define HEADER_SIZE	16

/* Passed descriptors are dropped by the kernel, as nothing here asks for them. */
static bool serve(struct board *board, int fd, __u32 *bar)
{
	struct message msg;
	__u64 val = 0;

	if (recv(fd, &msg, HEADER_SIZE, MSG_WAITALL) != HEADER_SIZE || msg.size > sizeof(msg.raw) ||
	    (msg.size && recv(fd, msg.raw, msg.size, MSG_WAITALL) != (ssize_t)msg.size))
		return false;

	switch (msg.command) {
	case MSG_CONFIG_WRITE:
		if (msg.config.addr == CONFIG_BAR0)
			*bar = msg.config.val & ~(BOARD_SIZE - 1);
		break;
	case MSG_CONFIG_READ:
		/* With no vendor, the guest sees an empty slot and leaves the BAR alone. */
		val = msg.config.addr == CONFIG_BAR0 ? *bar : msg.config.addr ? 0 : 0xffffffff;
		break;
	case MSG_BAR_WRITE:
	case MSG_BAR_READ:
		val = board_access(board, msg.bar.addr - BOARD_BASE, msg.bar.width,
				   msg.command == MSG_BAR_WRITE, msg.bar.val);
		break;
	case MSG_RESET:
		break;
	default:
		return true;
	}

	msg.command = MSG_REPLY;
	msg.size = sizeof(msg.reply);
	msg.reply = val;
	return write(fd, &msg, HEADER_SIZE + sizeof(msg.reply)) > 0;
}

static pid_t start(char **argv, int *proxy, int *qtest)
{
	int p[2], q[2];
	pid_t pid;

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, p) ||
	    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, q))
		err(1, "socketpair");

	pid = fork();
	if (pid < 0)
		err(1, "fork");
	if (!pid) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(p[1], PROXY_FD);
		dup2(q[1], QTEST_FD);
		execvp(argv[0], argv);
		err(127, "%s", argv[0]);
	}

	close(p[1]);
	close(q[1]);
	*proxy = p[0];
	*qtest = q[0];
	return pid;
}

bool qemu_boot(struct board *board, char **argv)
{
	struct pollfd fds[2] = { { .events = POLLIN }, { .events = POLLIN } };
	int in_flags = fcntl(0, F_GETFL), out_flags = fcntl(1, F_GETFL), status;
	bool alive = true, irq = false, interrupted = false;
	struct termios termios;
	bool tty = !tcgetattr(0, &termios);
	pid_t pid = start(argv, &fds[0].fd, &fds[1].fd);
	char replies[256];
	__u32 bar = 0;

	dprintf(fds[1].fd, "writel %#x %#lx\nwritew %#x 2\noutb %#x %#x\n",
		CONFIG_SPACE + CONFIG_BAR0, BOARD_BASE, CONFIG_SPACE + CONFIG_COMMAND,
		PORT_ELCR, 1 << BOARD_IRQ);

	while (alive && !interrupted && !board->reset && !board->exit && !board->off_seconds) {
		interrupted = poll(fds, 2, 2) < 0 || board_interrupted;
		if (fds[0].revents)
			alive = serve(board, fds[0].fd, &bar);
		if (fds[1].revents && read(fds[1].fd, replies, sizeof(replies)) <= 0)
			alive = false;

		board_catch_up(board);
		if ((chip_irq(&board->chip[0]) && !board->irq_unwired) != irq) {
			irq = !irq;
			dprintf(fds[1].fd, "outb %#x %d\n", PORT_IRQ_LINES + BOARD_IRQ, irq);
		}
	}

	if (alive)
		kill(pid, SIGKILL);
	waitpid(pid, &status, 0);
	close(fds[0].fd);
	close(fds[1].fd);

	/* A killed QEMU leaves the terminal raw and non-blocking. */
	if (tty)
		tcsetattr(0, TCSANOW, &termios);
	fcntl(0, F_SETFL, in_flags);
	fcntl(1, F_SETFL, out_flags);

	return !interrupted && (alive || !status);
}
