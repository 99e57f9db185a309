/* Which slot serves which temperatures. */
#pragma once

#include "core/project/project.h"

/* The temperatures low < T <= high, over which the same slots match. */
typedef struct {
    int low, high;
    int slot;      /* the one that wins, or -1 in a gap */
    guint matches; /* more than 1 where ranges overlap */
} LsmSpan;

/* A GArray of LsmSpan, from the chip's lowest temperature to its highest. */
GArray *lsm_otp_coverage(const LsmProject *project, guint mode);
/* Whether a slot holds a waveform of this mode. */
gboolean lsm_otp_uses_mode(const LsmProject *project, guint mode);
/* Whether some temperature selects this slot. */
gboolean lsm_otp_slot_wins(const LsmProject *project, guint slot);
/* The part of a span that the chip can sense within the panel's operating range. FALSE for none. */
gboolean lsm_span_in_operation(const LsmProject *project, const LsmSpan *span, LsmSpan *part);
/* "at 0 °C", or "above 5 up to 10 °C". */
char *lsm_span_describe(const LsmEpdChip *chip, int low, int high);
