#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: main, 5 s
# Seeded logs of a terminal, whole and damaged, judged by the bytes that went in.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

cc -std=gnu11 -O2 -Wall -Wextra -D_GNU_SOURCE -o "$build/logs-test" "$testing/host/logs-test.c" \
	"$top"/tools/m48tctl/{bytes,parts,records,text}.c
"$build/logs-test" "${SEED:-49}"
