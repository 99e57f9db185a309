/* Moves the ends of temperature ranges together with those of their neighbours. */
#include "core/project/check/ranges.h"

#include "core/project/check/coverage.h"
#include "core/project/otp.h"

#include <math.h>

static gboolean meets(const LsmProject *project, guint slot, guint other, gboolean high, int end)
{
    const LsmSlot *range = lsm_project_slot(project, other);

    return other != slot && range->low < range->high && (high ? range->low : range->high) == end &&
           lsm_otp_slot_mode(project, other) == lsm_otp_slot_mode(project, slot);
}

void lsm_range_move_end(LsmProject *project, guint slot, gboolean high, int to, gboolean joined)
{
    LsmSlot *own = lsm_project_slot(project, slot);
    int step = lsm_temperature_step(project->chip), from = high ? own->high : own->low;
    int least = high ? own->low + step : LSM_TEMPERATURE_MIN;
    int most = high ? lsm_temperature_max(project->chip) : own->high - step;
    int *ends[LSM_MAX_SLOTS] = {high ? &own->high : &own->low};
    guint count = 1;

    for (guint i = 0; joined && i < project->slots->len; i++) {
        LsmSlot *other = lsm_project_slot(project, i);

        if (!meets(project, slot, i, high, from))
            continue;
        ends[count++] = high ? &other->low : &other->high;
        if (high)
            most = MIN(most, other->high - step);
        else
            least = MAX(least, other->low + step);
    }
    for (guint i = 0; i < count && least <= most; i++)
        *ends[i] = CLAMP(to, least, most);
}

void lsm_range_shift(LsmProject *project, guint slot, int by, gboolean joined)
{
    const LsmSlot *own = lsm_project_slot(project, slot);

    /* The leading end goes first, and the other only as far as that one could. */
    for (guint turn = 0; turn < 2; turn++) {
        gboolean high = (by > 0) == (turn == 0);
        int from = high ? own->high : own->low;

        if (from == LSM_TEMPERATURE_MIN || from == lsm_temperature_max(project->chip))
            continue;
        lsm_range_move_end(project, slot, high, from + by, joined);
        by = (high ? own->high : own->low) - from;
        if (!by)
            return;
    }
}

static int whole_degree_below(int temperature)
{
    return LSM_DEGREE * (int)floor((double)temperature / LSM_DEGREE);
}

void lsm_range_suggest(const LsmProject *project, guint mode, int near, int *low, int *high)
{
    g_autoptr(GArray) spans = lsm_otp_coverage(project, mode);

    for (guint i = 0; i < spans->len; i++) {
        const LsmSpan *span = &g_array_index(spans, LsmSpan, i);
        LsmSpan part;

        if (span->slot < 0 && lsm_span_in_operation(project, span, &part)) {
            *low = MAX(span->low, whole_degree_below(part.low));
            *high = part.high;
            return;
        }
    }
    *low = MAX(whole_degree_below(near) - 5 * LSM_DEGREE, LSM_TEMPERATURE_MIN);
    *high = MIN(whole_degree_below(near) + 5 * LSM_DEGREE, lsm_temperature_max(project->chip));
}
