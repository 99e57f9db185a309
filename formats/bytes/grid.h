/* The two tables of the CSV format. Both come after rows that each hold a key and its value. */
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

/* The row above the header that starts with this key and has a value; or NULL. */
const LsmCsvRow *lsm_grid_find_key(const LsmCsv *csv, const char *key);
