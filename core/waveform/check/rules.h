/* What the rules of this folder share. Other folders use check.h. */
#pragma once

#include "core/waveform/check/check.h"
#include "core/waveform/timing.h"

/* One check of one waveform. It owns none of its members. */
typedef struct {
    const LsmWaveform *wf;
    const LsmPanel *panel;
    LsmTotals totals;
    GPtrArray *findings;
} LsmCheck;

/* Each of these runs the rules of the file that it is named after. */
void lsm_check_frames(const LsmCheck *check);
void lsm_check_codes(const LsmCheck *check);
void lsm_check_balance(const LsmCheck *check);

/* These add a finding about one field, or about a whole LUT, and return it so that advice can be added. The
 * check's list owns it. */
LsmFinding *lsm_check_report(const LsmCheck *check, const char *rule, LsmSeverity severity, LsmField field,
                             const char *format, ...) G_GNUC_PRINTF(5, 6);
LsmFinding *lsm_check_report_lut(const LsmCheck *check, const char *rule, LsmSeverity severity, guint lut,
                                 const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Returns whether any LUT runs a frame in this group. */
gboolean lsm_group_runs(const LsmWaveform *wf, guint group);
