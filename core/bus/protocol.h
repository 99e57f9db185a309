/* The part of a family's table that the runner of sequences needs: how its chips are wired, which steps
 * cannot be undone, and how to power down. It is all that this folder knows of a chip. */
#pragma once

#include "core/base/family.h"
#include "core/bus/bridge.h"
#include "core/bus/sequence.h"

/* A chip of either kind. Exactly one of `epd` and `tft` is set, and this folder never looks inside them.
 * core/device/controller.h makes these. */
typedef struct {
    const LsmFamily *family;
    const LsmEpdChip *epd;
    const LsmTftChip *tft;
} LsmController;

struct LsmBusProtocol {
    /* The usual length of the reset pulse. */
    guint reset_ms;
    /* Whether a command is two bytes on the 8080 bus, of which the first is 0. */
    gboolean wide_8080_commands;

    /* Returns the chip's BUSY pin, wiring and clocks. */
    LsmTarget (*target)(LsmController chip);
    /* Returns whether a step programs OTP, or might. Remember that a read sends its command too. */
    gboolean (*fires)(const LsmStep *step);
    /* Returns whether a step that programs nothing is still only for a burn, such as one that turns on the
     * chip's own programming voltage. It may be NULL. */
    gboolean (*enables_programming)(const LsmStep *step);
    /* Appends steps that leave the chip with its high voltages off, from any state. */
    void (*power_down)(LsmSequence *sequence, LsmController chip);
};

/* Returns what a bridge needs to know of the chip. */
LsmTarget lsm_controller_target(LsmController chip);
/* Returns the usual length of the chip's reset pulse. */
guint lsm_controller_reset_ms(LsmController chip);

/* Returns whether the step programs this chip's OTP, or might. */
gboolean lsm_step_fires(LsmController chip, const LsmStep *step);
/* Returns whether only a burn may send the step: it fires, or turns a programming voltage on. */
gboolean lsm_step_is_for_burning(LsmController chip, const LsmStep *step);

/* Appends the stage "Power down", which leaves the chip with its high voltages off from any state. */
void lsm_sequence_power_down(LsmSequence *sequence, LsmController chip);
