/* Writes and reads the two tables of the CSV format: a waveform, and the OTP slots. A value that holds for
 * the whole table, such as the chip, has a column of its own and stands in one row, so that a spreadsheet can
 * sort the rows and move the columns. A reader that fails returns FALSE and sets `error`. */
#pragma once

#include "core/project/project.h"
#include "formats/base/csv.h"

/* Appends a waveform to `out`, with a row for each group and a column for each field of a group. The voltages
 * and other registers are written only if `with_registers` is set. */
void lsm_grid_write(GString *out, const LsmWaveform *wf, gboolean with_registers);
/* Fills in the empty waveform `wf` from a table whose header has been taken. */
gboolean lsm_grid_read(const LsmCsv *csv, LsmWaveform *wf, GError **error);

/* Append the OTP table of `project` to `out` with a row for each slot, and read such a table into it. */
void lsm_slots_write(GString *out, const LsmProject *project);
gboolean lsm_slots_read(const LsmCsv *csv, LsmProject *project, GError **error);

typedef struct {
    const LsmCsvRow *row; /* The row that has the value, or NULL if none has. */
    int column;
    const char *text;
} LsmGridValue;

/* Finds the single value of the column called `name`. The result points into `csv`. It fails if two rows give
 * different values, or if none gives one and it is `required`. */
gboolean lsm_grid_value(const LsmCsv *csv, const char *name, gboolean required, LsmGridValue *value,
                        GError **error);
