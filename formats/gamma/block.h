/* From the register writes that were found in an input to a table that can be imported. */
#pragma once

#include "core/gamma/design.h"
#include "formats/base/table.h"

/* The word of a write that could not be worked out. */
#define LSM_WORD_UNKNOWN (-1)

typedef struct {
    guint8 address;
    gint32 word;
    guint line;
} LsmFoundWrite;

typedef struct {
    const LsmFoundWrite *writes; /* in the order in which they happen */
    guint count;
    const guint16 *words;   /* the ten gamma words, from a format that has no addresses; or NULL */
    const LsmTftChip *chip; /* as the input names it, or NULL */
} LsmGammaBlock;

/* Gives the table its project, its readings as each chip and its findings; or an error. */
void lsm_gamma_block_fill(const LsmGammaBlock *block, LsmTable *table);
/* The chip whose amplitude addresses the writes use, or NULL. */
const LsmTftChip *lsm_gamma_block_chip(const LsmGammaBlock *block);

/* The chip that the text names, itself or by a relative. NULL where it names none, or more than one. */
const LsmTftChip *lsm_tft_chip_named_in(const char *text, gssize length);
