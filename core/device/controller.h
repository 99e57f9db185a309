/* A chip of either kind, and which of its commands cannot be undone. */
#pragma once

#include "core/bus/bridge.h"
#include "core/bus/sequence.h"
#include "core/gamma/chip.h"
#include "core/project/project.h"

/* Exactly one is set. */
typedef struct {
    const LsmEpdChip *epd;
    const LsmTftChip *tft;
} LsmController;

/* The error lists the names. */
gboolean lsm_controller_find(const char *name, LsmController *chip, GError **error);
LsmController lsm_controller_of(const LsmProject *project);
gboolean lsm_controller_equal(LsmController a, LsmController b);
const char *lsm_controller_name(LsmController chip);
const char *lsm_controller_title(LsmController chip);
LsmTarget lsm_controller_target(LsmController chip);
/* The usual length of its reset pulse. */
guint lsm_controller_reset_ms(LsmController chip);

/* Whether the step programs OTP, or might. */
gboolean lsm_step_fires(LsmController chip, const LsmStep *step);
/* The same, or whether it turns on the chip's own programming voltage. */
gboolean lsm_step_is_for_burning(LsmController chip, const LsmStep *step);
/* Leaves the chip with its high voltages off, from any state. */
void lsm_sequence_power_down(LsmSequence *sequence, LsmController chip);
