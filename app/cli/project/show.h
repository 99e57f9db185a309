/* The two forms of `show`. */
#pragma once

#include "core/project/project.h"

typedef struct {
    const LsmProject *project;
    const LsmWaveform *only; /* or NULL for all */
    gboolean probing;        /* --at was given */
    int temperature;
    guint mode;
} LsmShow;

void lsm_show_text(const LsmShow *show);
void lsm_show_json(const LsmShow *show);
