/* Works out where the bands of the OTP slots lie, and what lies under a point. bands-draw.c paints them. */
#include "app/plot/otp/bands.h"

#include "core/project/otp.h"

#include <math.h>

#define AXIS_PADDING (10 * LSM_DEGREE)
#define MODE_GAP 10.0
#define LEAST_WIDTH 10.0
#define GRIP 7.0

static void include(LsmBands *bands, int temperature)
{
    if (temperature > LSM_TEMPERATURE_MIN + LSM_DEGREE && temperature < 127 * LSM_DEGREE) {
        bands->low = MIN(bands->low, temperature);
        bands->high = MAX(bands->high, temperature);
    }
}

void lsm_bands_fit(LsmBands *bands)
{
    const LsmProject *project = bands->project;

    bands->low = project->panel.min_temperature;
    bands->high = project->panel.max_temperature;
    include(bands, bands->probe);
    for (guint i = 0; i < project->slots->len; i++) {
        include(bands, lsm_project_slot(project, i)->low);
        include(bands, lsm_project_slot(project, i)->high);
    }
    bands->low = MAX(bands->low - AXIS_PADDING, LSM_TEMPERATURE_MIN);
    bands->high = MIN(bands->high + AXIS_PADDING, lsm_temperature_max(project->chip));
}

static gboolean collide(const LsmSlot *a, const LsmSlot *b)
{
    gboolean empty = a->low >= a->high || b->low >= b->high;

    return MIN(a->low, a->high) - empty < MAX(b->low, b->high) &&
           MIN(b->low, b->high) - empty < MAX(a->low, a->high);
}

LsmBandsLayout lsm_bands_layout(const LsmProject *project)
{
    LsmBandsLayout layout = {.height = LSM_BANDS_RULER};

    for (guint mode = 1; mode <= 2; mode++) {
        double first = layout.height + LSM_BANDS_STRIP + 4;

        layout.mode_top[mode - 1] = layout.height;
        layout.height = first;
        for (guint i = 0; i < project->slots->len; i++) {
            if (lsm_otp_slot_mode(project, i) != mode)
                continue;
            layout.slot_top[i] = first;
            for (guint earlier = 0; earlier < i; earlier++) {
                if (lsm_otp_slot_mode(project, earlier) == mode &&
                    collide(lsm_project_slot(project, earlier), lsm_project_slot(project, i)))
                    layout.slot_top[i] = fmax(layout.slot_top[i], layout.slot_top[earlier] + LSM_BANDS_LANE);
            }
            layout.height = fmax(layout.height, layout.slot_top[i] + LSM_BANDS_LANE);
        }
        layout.height += MODE_GAP;
    }
    return layout;
}

static double axis_width(double width)
{
    return fmax(width - LSM_BANDS_GUTTER - LSM_BANDS_MARGIN, 1);
}

double lsm_bands_x(const LsmBands *bands, double width, int temperature)
{
    double share = (double)(temperature - bands->low) / MAX(bands->high - bands->low, 1);

    return LSM_BANDS_GUTTER + axis_width(width) * CLAMP(share, 0, 1);
}

double lsm_bands_celsius(const LsmBands *bands, double width, double x)
{
    return (bands->low + (x - LSM_BANDS_GUTTER) / axis_width(width) * (bands->high - bands->low)) /
           LSM_DEGREE;
}

void lsm_bands_extent(const LsmBands *bands, double width, guint slot, double *left, double *right)
{
    const LsmSlot *range = lsm_project_slot(bands->project, slot);
    double low = lsm_bands_x(bands, width, MIN(range->low, range->high));
    double high = lsm_bands_x(bands, width, MAX(range->low, range->high));
    double lacking = fmax(LEAST_WIDTH - (high - low), 0);

    *left = low - lacking / 2;
    *right = high + lacking / 2;
}

static LsmBandsPart part_of_band(const LsmBands *bands, double width, guint slot, double x, double reach)
{
    const LsmSlot *range = lsm_project_slot(bands->project, slot);
    double left, right;

    lsm_bands_extent(bands, width, slot, &left, &right);
    if (x < left - reach || x > right + reach)
        return LSM_BANDS_NOTHING;

    double grip = fmin(GRIP, (right - left) / 2);
    if (x > left + grip && x < right - grip)
        return LSM_BANDS_BODY;
    return (x <= left + grip) == (range->low <= range->high) ? LSM_BANDS_LOW : LSM_BANDS_HIGH;
}

LsmBandsHit lsm_bands_hit(const LsmBands *bands, double width, double x, double y)
{
    LsmBandsLayout layout = lsm_bands_layout(bands->project);
    guint mode = y < layout.mode_top[0] ? 0 : y < layout.mode_top[1] ? 1 : 2;

    /* The first pass looks inside the bands, and the second just beside them. */
    for (guint pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < bands->project->slots->len; i++) {
            LsmBandsPart part = part_of_band(bands, width, i, x, pass * GRIP / 2);

            if (part != LSM_BANDS_NOTHING && y >= layout.slot_top[i] &&
                y < layout.slot_top[i] + LSM_BANDS_LANE)
                return (LsmBandsHit){.part = part, .slot = i, .mode = mode};
        }
    }
    gboolean probes = x >= LSM_BANDS_GUTTER && (!mode || y < layout.mode_top[mode - 1] + LSM_BANDS_STRIP);
    return (LsmBandsHit){.part = probes ? LSM_BANDS_PROBE : LSM_BANDS_NOTHING, .slot = -1, .mode = mode};
}

LsmColour lsm_slot_colour(const LsmTheme *theme, const LsmProject *project, guint slot)
{
    guint index = 0;

    if (!g_ptr_array_find(project->waveforms, lsm_project_slot_waveform(project, slot), &index))
        return theme->dim;
    return theme->series[index % G_N_ELEMENTS(theme->series)];
}
