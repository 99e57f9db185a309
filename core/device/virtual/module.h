/* The glass that a virtual e-paper chip is bonded to. It need not be what a project says that it is. */
#pragma once

#include "core/waveform/panel.h"

/* A real module, as the public drivers that work with it describe it. */
typedef struct {
    const char *name; /* The name of its preset. */
    const char *chip;
    guint width, height;
    LsmWiring wiring;
} LsmVirtualModule;

/* What the user has chosen. A member of `wiring` that is LSM_UNSET comes from the module. */
typedef struct {
    const LsmVirtualModule *module; /* With NULL it is the known module of the project's chip and size. */
    gboolean as_project;            /* No known module is looked for. */
    LsmWiring wiring;
} LsmGlassChoice;

#define LSM_GLASS_CHOICE_INIT                                                                                \
    {                                                                                                        \
        .wiring = {.gate_order = LSM_UNSET, .gate_direction = LSM_UNSET, .source_offset = LSM_UNSET }        \
    }

/* Returns the glass that `choice` puts on `chip`. Whatever the choice leaves open, and the ink, is as `panel`
 * says. Its source offset is never LSM_UNSET, and its size fits the chip. */
LsmPanel lsm_virtual_choose_glass(const LsmGlassChoice *choice, const LsmEpdChip *chip,
                                  const LsmPanel *panel);

/* Returns the gate pin that scans line `line` of `count` in this order. */
guint lsm_gate_pin(LsmGateOrder order, guint line, guint count);
