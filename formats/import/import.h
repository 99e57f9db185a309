/* From any input to a project. */
#pragma once

#include "formats/base/input.h"
#include "formats/import/table.h"

/* What the user says and the input may not. */
typedef struct {
    const char *chip, *symbol; /* or NULL */
    guint mode;                /* or 0 */
    /* The caller only looks at the waveform, so chips that share a layout need no question. */
    gboolean any_relative;
} LsmImportHints;

/* A project file as it is, or a project that holds the one table that the hints leave. Fails with
 * LSM_ERROR_AMBIGUOUS and the candidates where they leave more. The input's own findings are added
 * to `findings`, which may be NULL. */
LsmProject *lsm_import(const LsmInput *input, const LsmImportHints *hints, GPtrArray *findings, GError **error);
