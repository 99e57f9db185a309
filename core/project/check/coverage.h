/* Works out which OTP slot serves which temperatures, and where there are gaps and overlaps. */
#pragma once

#include "core/project/project.h"

/* A span is the temperatures low < T <= high, over all of which the same slots match. */
typedef struct {
    int low, high;
    int slot;      /* The slot that the chip loads, or -1 in a gap. */
    guint matches; /* How many slots match. It is more than 1 where ranges overlap. */
} LsmSpan;

/* Returns the LsmSpan of a display mode, from the chip's lowest temperature to its highest. The caller unrefs
 * the array. */
GArray *lsm_otp_coverage(const LsmProject *project, guint mode);
/* Returns whether any slot holds a waveform of this mode. */
gboolean lsm_otp_uses_mode(const LsmProject *project, guint mode);
/* Returns whether the chip loads this slot at any temperature. */
gboolean lsm_otp_slot_wins(const LsmProject *project, guint slot);
/* Stores in `part` what the chip can sense of `span` within the panel's operating range. Returns FALSE if
 * that is nothing. */
gboolean lsm_span_in_operation(const LsmProject *project, const LsmSpan *span, LsmSpan *part);
/* Returns words such as "at 0 °C" or "above 5 up to 10 °C", which the caller frees. */
char *lsm_span_describe(const LsmEpdChip *chip, int low, int high);
