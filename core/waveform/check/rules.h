/* The rules, by file. check.h is the way in. */
#pragma once

#include "core/waveform/check/check.h"
#include "core/waveform/timing.h"

typedef struct {
    const LsmWaveform *wf;
    const LsmPanel *panel;
    LsmTotals totals;
    GPtrArray *findings;
} LsmCheck;

void lsm_check_frames(const LsmCheck *check);
void lsm_check_codes(const LsmCheck *check);
void lsm_check_balance(const LsmCheck *check);

/* A finding about one field of the waveform. */
LsmFinding *lsm_check_report(const LsmCheck *check, const char *rule, LsmSeverity severity, LsmField field,
                             const char *format, ...) G_GNUC_PRINTF(5, 6);
/* A finding about a whole LUT. */
LsmFinding *lsm_check_report_lut(const LsmCheck *check, const char *rule, LsmSeverity severity, guint lut,
                                 const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Whether any LUT runs a frame in this group. */
gboolean lsm_group_runs(const LsmWaveform *wf, guint group);
