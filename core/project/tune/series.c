/* Fills a project's OTP table with a series: it chooses the ranges, and gives each an anchor or a member. */
#include "core/project/tune/series.h"

#include "core/base/error.h"
#include "core/project/otp.h"
#include "core/project/series-state.h"
#include "core/project/tune/series-members.h"
#include "core/waveform/tune/balance.h"

#include <math.h>

#define USUAL_WIDTH (5 * LSM_DEGREE)

typedef struct {
    LsmProject *project; /* A copy, which replaces the caller's only if all goes well. */
    const LsmSeries *series;
    GPtrArray *notes;
    guint modes; /* Bit n is set if an anchor is in mode n. */
    guint n_ranges;
    int edges[LSM_MAX_SLOTS + 1];
} Job;

static const LsmAnchor *anchor_at(const Job *job, guint index)
{
    return &g_array_index(job->series->anchors, LsmAnchor, index);
}

static LsmWaveform *waveform_of(const Job *job, const LsmAnchor *anchor)
{
    return lsm_project_find(job->project, anchor->waveform);
}

static void warn_about(const Job *job, const LsmWaveform *wf)
{
    guint8 setting[LSM_MAX_SETTING];
    g_autoptr(GError) incomplete = NULL;
    if (!lsm_waveform_encode(wf, setting, &incomplete))
        lsm_findings_add(job->notes, "incomplete", LSM_SEVERITY_WARNING, wf->name, NULL,
                         "no OTP image can be made yet: %s", incomplete->message);
    LsmCycle cycles[LSM_PIXEL_LUTS];
    for (guint i = 0, n = lsm_waveform_cycles(wf, &job->project->panel, cycles); i < n; i++) {
        if (!lsm_cycle_is_balanced(&cycles[i])) {
            lsm_findings_add(job->notes, "unbalanced", LSM_SEVERITY_WARNING, wf->name, NULL,
                             "it is not balanced, and neither is what is made from it");
            break;
        }
    }
}

static gboolean check_anchors(Job *job, GError **error)
{
    if (job->series->anchors->len == 0)
        return lsm_fail(error, LSM_ERROR_USAGE, "a series needs a waveform to start from");
    for (guint i = 0; i < job->series->anchors->len; i++) {
        const LsmAnchor *anchor = anchor_at(job, i);
        LsmWaveform *wf = lsm_project_pick(job->project, anchor->waveform, error);
        if (!wf)
            return FALSE;
        for (guint k = 0; k < i; k++)
            if (anchor_at(job, k)->celsius == anchor->celsius &&
                waveform_of(job, anchor_at(job, k))->mode == wf->mode)
                return lsm_fail(error, LSM_ERROR_USAGE,
                                "“%s” and “%s” are both for mode %u at %s °C; a slot holds only one",
                                anchor_at(job, k)->waveform, wf->name, wf->mode,
                                lsm_number(anchor->celsius, 2).text);
        job->modes |= 1u << wf->mode;
        lsm_waveform_leave_series(wf);
        warn_about(job, wf);
    }
    return TRUE;
}

/* Without mode bits the chip cannot tell the modes' slots apart, so a series takes the whole table. */
static void clear_slots(Job *job)
{
    LsmProject *project = job->project;
    g_autoptr(GPtrArray) stale = g_ptr_array_new();
    guint before = project->slots->len;
    for (guint i = before; i-- > 0;) {
        LsmWaveform *wf = lsm_project_slot_waveform(project, i);
        if (wf && project->chip->has_mode_bits && !((job->modes >> wf->mode) & 1))
            continue;
        g_array_remove_index(project->slots, i);
        if (wf && lsm_series_member_is_untouched(wf) && !g_ptr_array_find(stale, wf, NULL))
            g_ptr_array_add(stale, wf);
    }
    for (guint i = 0; i < stale->len; i++)
        lsm_project_remove(project, stale->pdata[i]);
    if (project->slots->len < before)
        lsm_findings_add(job->notes, "replaced", LSM_SEVERITY_NOTE, NULL, NULL,
                         "slots replaced: %u; waveforms of an earlier series removed: %u",
                         before - project->slots->len, stale->len);
}

static void divide_operating_range(Job *job)
{
    const LsmPanel *panel = &job->project->panel;
    int span = panel->max_temperature - panel->min_temperature;
    int grid =
        span >= (int)job->n_ranges * LSM_DEGREE ? LSM_DEGREE : lsm_temperature_step(job->project->chip);
    for (guint i = 1; i < job->n_ranges; i++)
        job->edges[i] =
            grid * (int)lround((panel->min_temperature + (double)span * i / job->n_ranges) / grid);
    job->edges[0] = LSM_TEMPERATURE_MIN;
    job->edges[job->n_ranges] = lsm_temperature_max(job->project->chip);
}

static gboolean choose_edges(Job *job, GError **error)
{
    const LsmEpdChip *chip = job->project->chip;
    const LsmPanel *panel = &job->project->panel;
    const GArray *edges = job->series->edges;
    guint n_modes = job->modes == (1u << 1 | 1u << 2) ? 2 : 1, taken = job->project->slots->len;
    guint room = (chip->otp_slots - taken) / n_modes;
    int span = panel->max_temperature - panel->min_temperature;
    if (n_modes > 1 && !chip->has_mode_bits)
        return lsm_fail(error, LSM_ERROR_REFUSED, "the %s's OTP has no mode bits, so a series has one mode",
                        chip->title);

    guint usual = MIN(room, (guint)MAX(span, 0) / USUAL_WIDTH);
    job->n_ranges = edges->len ? edges->len - 1 : job->series->ranges ? job->series->ranges : MAX(usual, 1);
    if (job->n_ranges > room)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "%u ranges%s do not fit: the %s has %u slots, and the other mode keeps %u",
                        job->n_ranges, n_modes > 1 ? " for each mode" : "", chip->title, chip->otp_slots,
                        taken);
    if (edges->len == 0) {
        if (job->n_ranges > 1 && span < (int)job->n_ranges * lsm_temperature_step(chip))
            return lsm_fail(error, LSM_ERROR_REFUSED, "the panel's %s to %s °C is too narrow for %u ranges",
                            lsm_temperature_text(panel->min_temperature).text,
                            lsm_temperature_text(panel->max_temperature).text, job->n_ranges);
        divide_operating_range(job);
        return TRUE;
    }
    for (guint i = 0; i < edges->len; i++)
        job->edges[i] = g_array_index(edges, int, i);
    if (job->edges[0] >= panel->min_temperature || job->edges[job->n_ranges] < panel->max_temperature)
        lsm_findings_add(job->notes, "uncovered", LSM_SEVERITY_WARNING, NULL, NULL,
                         "the ranges serve above %s and up to %s °C, but the panel works from %s to %s °C",
                         lsm_temperature_text(job->edges[0]).text,
                         lsm_temperature_text(job->edges[job->n_ranges]).text,
                         lsm_temperature_text(panel->min_temperature).text,
                         lsm_temperature_text(panel->max_temperature).text);
    return TRUE;
}

/* Returns the middle of a range. An end at the chip's limit counts as being at the panel's limit, or else
 * USUAL_WIDTH from the other end. */
static double middle_celsius(const Job *job, guint range)
{
    const LsmPanel *panel = &job->project->panel;
    int low = job->edges[range], high = job->edges[range + 1];
    if (low == LSM_TEMPERATURE_MIN)
        low = panel->min_temperature < high ? panel->min_temperature : high - USUAL_WIDTH;
    if (high >= 127 * LSM_DEGREE)
        high = panel->max_temperature > low ? panel->max_temperature : low + USUAL_WIDTH;
    return (low + high) / (2.0 * LSM_DEGREE);
}

static const LsmAnchor *nearest_anchor(const Job *job, guint mode, double celsius)
{
    const LsmAnchor *best = NULL;
    for (guint i = 0; i < job->series->anchors->len; i++) {
        const LsmAnchor *anchor = anchor_at(job, i);
        if (waveform_of(job, anchor)->mode == mode &&
            (!best || fabs(anchor->celsius - celsius) < fabs(best->celsius - celsius)))
            best = anchor;
    }
    return best;
}

static LsmWaveform *derive(const Job *job, const LsmAnchor *anchor, double celsius, GError **error)
{
    double factor =
        lsm_series_scale_at(job->series, celsius) / lsm_series_scale_at(job->series, anchor->celsius);
    g_autofree char *name = g_strdup_printf("%s-%s%sC", anchor->waveform, celsius < 0 ? "m" : "",
                                            lsm_number(fabs(celsius), 1).text);
    LsmWaveform *member = lsm_series_member_new(waveform_of(job, anchor), &job->project->panel, name,
                                                anchor->celsius, factor, job->notes, error);
    if (!member)
        return NULL;
    member->notes = lsm_series_member_note(member, celsius, job->series->points->len > 0);
    return lsm_project_add(job->project, member);
}

static gboolean fill_mode(const Job *job, guint mode, GError **error)
{
    for (guint i = 0; i < job->n_ranges; i++) {
        int low = job->edges[i], high = job->edges[i + 1];
        double celsius = middle_celsius(job, i);
        const LsmAnchor *anchor = nearest_anchor(job, mode, celsius);
        /* A range that holds the temperature of a tuned waveform gets that very waveform. */
        gboolean tuned = low < anchor->celsius * LSM_DEGREE && anchor->celsius * LSM_DEGREE <= high;
        const LsmWaveform *wf = tuned ? waveform_of(job, anchor) : derive(job, anchor, celsius, error);
        if (!wf || !lsm_project_add_slot(job->project, low, high, wf->name, error))
            return FALSE;
    }
    return TRUE;
}

static void note_table(const Job *job)
{
    const GArray *points = job->series->points;
    if (points->len == 0) {
        lsm_findings_add(job->notes, "guessed-scale", LSM_SEVERITY_WARNING, NULL, NULL,
                         "the scale table is a guess, not a property of your ink; measure one before a burn");
        return;
    }
    double low = g_array_index(points, LsmScalePoint, 0).celsius;
    double high = g_array_index(points, LsmScalePoint, points->len - 1).celsius;
    gboolean beyond = middle_celsius(job, 0) < low || middle_celsius(job, job->n_ranges - 1) > high;
    for (guint i = 0; i < job->series->anchors->len; i++)
        beyond = beyond || anchor_at(job, i)->celsius < low || anchor_at(job, i)->celsius > high;
    if (beyond)
        lsm_findings_add(job->notes, "beyond-table", LSM_SEVERITY_WARNING, NULL, NULL,
                         "the scale table covers only %s to %s °C; beyond that its end values are used",
                         lsm_pretty(low, 2).text, lsm_pretty(high, 2).text);
}

gboolean lsm_series_fill(LsmProject *project, const LsmSeries *series, GPtrArray *notes, GError **error)
{
    g_autoptr(LsmProject) copy = lsm_project_copy(project);
    Job job = {.project = copy, .series = series, .notes = notes};
    if (!check_anchors(&job, error))
        return FALSE;
    clear_slots(&job);
    if (!choose_edges(&job, error))
        return FALSE;
    note_table(&job);
    for (guint mode = 1; mode <= 2; mode++)
        if (((job.modes >> mode) & 1) && !fill_mode(&job, mode, error))
            return FALSE;

    LsmProject old = *project;
    *project = *copy;
    *copy = old;
    return TRUE;
}
