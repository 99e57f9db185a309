/* From any input to a project. */
#pragma once

#include "formats/base/input.h"
#include "formats/base/table.h"

/* What the user says and the input may not. */
typedef struct {
    const char *chip, *symbol; /* or NULL; a symbol is NAME, NAME@LINE, @LINE or NAME#2 */
    guint mode;                /* or 0 */
    /* The caller only looks at the waveform, so chips that share a layout need no question. */
    gboolean any_relative;
    GBytes *options; /* the payload of 0x37 that goes with an OTP image, or NULL */
} LsmImportHints;

/* A project file as it is, or a project that holds the one table that the hints leave. Fails with
 * LSM_ERROR_AMBIGUOUS and the candidates where they leave more. The input's own findings are added
 * to `findings`, which may be NULL. */
LsmProject *lsm_import(const LsmInput *input, const LsmImportHints *hints, GPtrArray *findings,
                       GError **error);

/* Every table that the hints leave, at least one, each with either its `project` or its `error`. */
GPtrArray *lsm_import_all(const LsmInput *input, const LsmImportHints *hints, GError **error);

/* The two steps of those, for a caller that lets the user choose in between. The first gives the tables
 * that `symbol` names, or with NULL all that are worth offering: at least one. */
GPtrArray *lsm_import_tables(const LsmInput *input, const char *symbol, GError **error);
LsmProject *lsm_import_table(const LsmInput *input, const LsmTable *table, const LsmImportHints *hints,
                             GError **error);

/* For a preview: the table as its likeliest chip and mode read it, or NULL where it cannot be read. */
LsmProject *lsm_import_likeliest(const LsmInput *input, const LsmTable *table);
/* NULL unless the project, which may be NULL, has just one. */
const LsmWaveform *lsm_import_only_waveform(const LsmProject *project);
/* Appends a table's own findings, as those of the waveform that it became. `wf` may be NULL. */
void lsm_import_findings(const LsmTable *table, const LsmWaveform *wf, GPtrArray *findings);

/* Everything that the input holds, offered or not. It may be nothing. */
GPtrArray *lsm_import_read(const LsmInput *input, GError **error);

/* The payload of 0x37 from an input in any format, for LsmImportHints.options. */
GBytes *lsm_import_options(const LsmInput *input, GError **error);
