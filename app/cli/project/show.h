/* Prints a project on standard output for `lutsmith show`, as text or as JSON. */
#pragma once

#include "core/project/project.h"

typedef struct {
    const LsmProject *project;
    const LsmWaveform *only; /* The one waveform to show, or NULL for all. */
    gboolean probing;        /* Whether --at asks for the slot that the next two members select. */
    int temperature;
    guint mode;
} LsmShow;

void lsm_show_text(const LsmShow *show);
void lsm_show_json(const LsmShow *show);
