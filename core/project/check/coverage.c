/* Cuts the temperature scale into spans over which the same slots match. */
#include "core/project/check/coverage.h"

#include "core/project/otp.h"

static gboolean can_match(const LsmProject *project, guint index, guint mode)
{
    const LsmSlot *slot = lsm_project_slot(project, index);

    return slot->low < slot->high && lsm_otp_slot_mode(project, index) == mode;
}

/* Returns the span that starts above `low` and reaches to the next end of any range. */
static LsmSpan span_above(const LsmProject *project, const gboolean *in_mode, int low)
{
    LsmSpan span = {.low = low, .high = lsm_temperature_max(project->chip), .slot = -1};

    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);

        if (!in_mode[i] || slot->high <= low)
            continue;
        span.high = MIN(span.high, slot->low > low ? slot->low : slot->high);
        if (slot->low <= low) {
            if (span.slot < 0 || !lsm_otp_first_match_wins(project->chip))
                span.slot = i;
            span.matches++;
        }
    }
    return span;
}

GArray *lsm_otp_coverage(const LsmProject *project, guint mode)
{
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(LsmSpan));
    gboolean in_mode[LSM_MAX_SLOTS] = {FALSE};

    for (guint i = 0; i < project->slots->len; i++)
        in_mode[i] = can_match(project, i, mode);
    for (int low = LSM_TEMPERATURE_MIN; low < lsm_temperature_max(project->chip);) {
        LsmSpan span = span_above(project, in_mode, low);

        g_array_append_val(spans, span);
        low = span.high;
    }
    return spans;
}

gboolean lsm_otp_uses_mode(const LsmProject *project, guint mode)
{
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmWaveform *wf = lsm_project_slot_waveform(project, i);

        if (wf && wf->mode == mode)
            return TRUE;
    }
    return FALSE;
}

gboolean lsm_otp_slot_wins(const LsmProject *project, guint slot)
{
    g_autoptr(GArray) spans = lsm_otp_coverage(project, lsm_otp_slot_mode(project, slot));

    for (guint i = 0; i < spans->len; i++) {
        if (g_array_index(spans, LsmSpan, i).slot == (int)slot)
            return TRUE;
    }
    return FALSE;
}

gboolean lsm_span_in_operation(const LsmProject *project, const LsmSpan *span, LsmSpan *part)
{
    const LsmEpdChip *chip = project->chip;
    int coldest = lsm_temperature_sense(chip, (double)project->panel.min_temperature / LSM_DEGREE);
    int hottest = lsm_temperature_sense(chip, (double)project->panel.max_temperature / LSM_DEGREE);

    *part = *span;
    part->low = MAX(span->low, coldest - lsm_temperature_step(chip));
    part->high = MIN(span->high, hottest);
    return part->low < part->high;
}

char *lsm_span_describe(const LsmEpdChip *chip, int low, int high)
{
    LsmText top = lsm_pretty((double)high / LSM_DEGREE, 4);

    if (high - low == lsm_temperature_step(chip))
        return g_strdup_printf("at %s °C", top.text);
    /* An operating range includes its low end, which reads better than the step below it. */
    if (low % LSM_DEGREE && (low + 1) % LSM_DEGREE == 0)
        return g_strdup_printf("from %s to %s °C", lsm_pretty((low + 1.0) / LSM_DEGREE, 0).text, top.text);
    return g_strdup_printf("above %s up to %s °C", lsm_pretty((double)low / LSM_DEGREE, 4).text, top.text);
}
