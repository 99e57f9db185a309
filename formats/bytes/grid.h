/* The two tables of the CSV format. What holds for the whole table, such as the chip, has a column of its
 * own with the value in one row, so that a spreadsheet can sort the rows and move the columns. */
#pragma once

#include "core/project/project.h"
#include "formats/base/csv.h"

/* A waveform: a row to each group, and a column to each of a group's fields. */
void lsm_grid_write(GString *out, const LsmWaveform *wf, gboolean with_registers);
/* Fills in an empty waveform from a table whose header has been taken. */
gboolean lsm_grid_read(const LsmCsv *csv, LsmWaveform *wf, GError **error);

/* An OTP table: a row to each slot. */
void lsm_slots_write(GString *out, const LsmProject *project);
gboolean lsm_slots_read(const LsmCsv *csv, LsmProject *project, GError **error);

typedef struct {
    const LsmCsvRow *row; /* NULL where no row has a value */
    int column;
    const char *text;
} LsmGridValue;

/* The one value of such a column. Refuses two that differ, and none where it is `required`. */
gboolean lsm_grid_value(const LsmCsv *csv, const char *name, gboolean required, LsmGridValue *value,
                        GError **error);
