// SPDX-License-Identifier: GPL-2.0
/* The parts of vfd-text that do no I/O, for the unit tests and the fuzzer. */

#include <linux/module.h>

#include "../../drivers/text/escape.c"
#include "../../drivers/text/font.c"
#include "../../drivers/text/parser.c"
#include "../../drivers/text/render.c"
#include "../../drivers/text/rom.c"
#include "../../drivers/text/screen.c"
#include "../../drivers/text/unicode.c"

MODULE_DESCRIPTION("Unit tests for the parser, screen and glyph cache of vfd-text");
MODULE_LICENSE("GPL");
