/* Finds the SSD12xx's gamma and power registers in a trace. Only lsm_ssd12xx_reader is for other folders. The
 * rest is shared by the files that make it. */
#pragma once

#include "core/chips/ssd12xx/chips.h"
#include "core/chips/ssd12xx/commands.h"
#include "core/trace/force.h"
#include "core/trace/reader.h"

extern const LsmTraceReader lsm_ssd12xx_reader;

#define LSM_SSD12XX_ADDRESSES (LSM_SSD12XX_Y_WINDOW_END + 1)
#define LSM_MAX_GAMMA_BLOCKS 256
#define LSM_MAX_REGISTER_WRITES 20000

/* The registers as one start-up leaves them, or one change of gamma. */
typedef struct {
    const LsmRun *run;
    const LsmGuard *guard;
    const LsmWireCommand *first; /* the write that it is named after */
    const LsmWireCommand *otp_fire;
    LsmInForce registers[LSM_SSD12XX_ADDRESSES];
    guint addresses; /* bit n: it writes the gamma address 0x30 + n */
    guint supplies;  /* how many of some chip's supply registers it writes */
    guint written;   /* how many registers it writes in all */
} LsmRegisterBlock;

/* read-words.c */
/* Returns the word that a command writes, or -1 where that is unknown. With -2 it only selects the register.
 */
gint64 lsm_ssd12xx_word_of(const LsmWireCommand *command, guint unused);
LsmWeight lsm_ssd12xx_weigh(const LsmProposal *command);
void lsm_ssd12xx_guess_opcodes(const LsmTrace *trace, int *opcodes);
gboolean lsm_ssd12xx_is_gamma(int address);
/* Returns whether a register sets a supply of this chip, or with NULL of any. */
gboolean lsm_ssd12xx_is_supply(const LsmTftChip *only, int address);
/* Returns the chip that a text names, itself or by a relative; or NULL. The text may be NULL. */
const LsmTftChip *lsm_ssd12xx_named_in(const char *text);
/* Returns the chip that the input's name, or else the rest of it, names; or NULL. */
const LsmTftChip *lsm_ssd12xx_named_by(const LsmTrace *trace);
/* Reads an array that is fbtft's gamma string into the high and the low byte of each word. */
gboolean lsm_ssd12xx_read_string(const LsmArray *array, LsmDatum bytes[LSM_SSD12XX_GAMMA_REGISTERS][2]);

/* read-blocks.c. Returns the LsmRegisterBlock of a trace, or NULL past a limit. The caller frees the array.
 */
GArray *lsm_ssd12xx_find_blocks(const LsmTrace *trace);
