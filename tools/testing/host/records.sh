#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 20 s
# A seeded property test and a short fuzz run of m48tctl's text formats, under ASan and UBSan.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

cc -std=gnu11 -O1 -g -Wall -Wextra -D_GNU_SOURCE -fsanitize=address,undefined -fno-sanitize-recover=all \
	-o "$build/records-test" "$testing/host/records-test.c" "$top"/tools/m48tctl/{bytes,parts,records,text}.c
# This compiler's ASan can hang at start under the address randomisation of later kernels.
setarch -R "$build/records-test" "${SEED:-48}"
