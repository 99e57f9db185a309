/* The part of an e-paper family's table that words the help for a project's keys, wherever that names one of
 * the family's commands or registers. */
#pragma once

#include "core/base/family.h"

struct LsmEpdWording {
    /* The lines of `set --help` that list the family's registers, levels, LUTs and options. */
    const char *keys_help;
    /* The hints of the keys panel.booster and panel.border in the window. */
    const char *booster_hint, *border_hint;
    /* What sets the border, to follow the word "check": "command 0x3C". */
    const char *border_command;
};
