/* The glass that a virtual e-paper chip is bonded to. It need not be what a project says that it is. */
#pragma once

#include "core/waveform/panel.h"

/* A real module, as the public drivers that work with it describe it. */
typedef struct {
    const char *name; /* that of its preset */
    const char *chip;
    guint width, height;
    LsmWiring wiring;
} LsmVirtualModule;

/* What the user has chosen. A member of `wiring` that is LSM_UNSET comes from the module. */
typedef struct {
    const LsmVirtualModule *module; /* or NULL for the known module of the project's chip and size */
    gboolean as_project;            /* no known module is looked for */
    LsmWiring wiring;
} LsmGlassChoice;

#define LSM_GLASS_CHOICE_INIT                                                                                \
    {                                                                                                        \
        .wiring = {.gate_order = LSM_UNSET, .gate_direction = LSM_UNSET, .source_offset = LSM_UNSET }        \
    }

/* Returns NULL, with an error that lists the names, where there is no such module. */
const LsmVirtualModule *lsm_virtual_module_find(const char *name, GError **error);

/* Returns the glass that `choice` puts on `chip`. Whatever the choice leaves open, and the ink, is as `panel`
 * says. Its source offset is never LSM_UNSET, and its size fits the chip. */
LsmPanel lsm_virtual_choose_glass(const LsmGlassChoice *choice, const LsmEpdChip *chip,
                                  const LsmPanel *panel);

/* Returns the gate pin that scans line `line` of `count` in this order (section 8.1 of the datasheets). */
guint lsm_gate_pin(LsmGateOrder order, guint line, guint count);
