/* Decides what is compared with what when two inputs are set side by side. `lutsmith diff` and the window's
 * Compare dialog both call this. */
#pragma once

#include "core/project/check/diff.h"
#include "formats/import/import.h"

/* One side of a comparison. It owns nothing. */
typedef struct {
    const LsmProject *project;
    const char *waveform; /* The name of the waveform to compare, or NULL to let the comparison choose. */
    /* Whether it is a project in its own right. If not, it is a bare table, and is taken to be for the other
     * side's panel if both have the same chip. */
    gboolean is_project;
    const char *file; /* The name that an error gives as its place, or NULL. */
} LsmCompared;

/* Returns `hints` with the chip and the mode, where it lacks them, taken from the other side of the
 * comparison. `other_wf` is that side's waveform, or NULL. */
LsmImportHints lsm_compare_hints(LsmImportHints hints, const LsmProject *other, const LsmWaveform *other_wf);

/* Adds an LsmDifference to `differences` for each way in which `b` differs from `a`. Unless a waveform is
 * named, two projects are compared whole and two OTP tables slot by slot. Anything else is compared as one
 * waveform against another. It returns FALSE and sets `error` if it cannot tell which waveform is meant. */
gboolean lsm_compare(LsmCompared a, LsmCompared b, GPtrArray *differences, GError **error);
