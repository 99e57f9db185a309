/* The steps that start an SSD12xx and draw on it. Each function that takes `sequence` appends to it. */
#pragma once

#include "core/bus/sequence.h"
#include "core/chips/ssd12xx/device/ports.h"
#include "core/image/image.h"

/* Writes a word to a register. It returns the step, which the sequence owns. */
LsmStep *lsm_ssd12xx_put(LsmSequence *sequence, guint8 address, guint16 word);
/* Writes the words of a script, with its pauses. */
void lsm_ssd12xx_play(LsmSequence *sequence, const LsmSsd12xxScript *script);
/* Resets the chip and runs its usual start-up, with the design's registers in place of the usual ones. */
void lsm_ssd12xx_start(LsmSequence *sequence, const LsmGamma *gamma);
/* Writes the design's gamma words and the power registers that it sets. Unless `before` is NULL, it writes
 * only the registers that differ from that design. */
void lsm_ssd12xx_registers(LsmSequence *sequence, const LsmGamma *gamma, const LsmGamma *before);
/* Draws an image, which has the size of the design's panel, at the panel's offset and in its colour depth. */
void lsm_ssd12xx_draw(LsmSequence *sequence, const LsmGamma *gamma, const LsmImage *image);

/* Reads the device code under `tag`. Only the 8080 bus can, and elsewhere the step is skipped. */
void lsm_ssd12xx_read_code(LsmSequence *sequence, guint tag);
/* Stores the code in that reply, which may be NULL, in `code`, or 0 where there was no answer. It fails with
 * LSM_ERROR_DEVICE unless the code is this chip's. */
gboolean lsm_ssd12xx_check_code(const LsmTftChip *chip, const GByteArray *reply, guint *code, GError **error);
