/* A member of a series is its anchor, scaled in time. This file makes members and keeps them up to date. */
#include "core/project/tune/series-members.h"

#include "core/base/number.h"
#include "core/project/series-state.h"
#include "core/waveform/tune/scale.h"

/* The note gives the factor to three places, so the true one is within this of it. */
#define NOTE_ROUNDING 0.0005

LsmWaveform *lsm_series_member_new(const LsmWaveform *anchor, const LsmPanel *panel, const char *name,
                                   double tuned_at, double factor, GPtrArray *notes, GError **error)
{
    g_autoptr(LsmWaveform) member = lsm_waveform_copy(anchor);

    lsm_replace_text(&member->name, name);
    g_clear_pointer(&member->notes, g_free);
    lsm_origin_clear(&member->origin);
    lsm_waveform_leave_series(member);
    if (!lsm_scale(member, panel, factor, notes, error))
        return NULL;
    member->series = (LsmSeriesLink){
        .anchor = g_strdup(anchor->name),
        .tuned_at = lsm_round(tuned_at, LSM_PANEL_DECIMALS),
        .factor = factor,
        .anchor_digest = lsm_waveform_digest(anchor),
        .own_digest = lsm_waveform_digest(member),
    };
    return g_steal_pointer(&member);
}

char *lsm_series_member_note(const LsmWaveform *member, double celsius, gboolean has_scale_table)
{
    const LsmSeriesLink *link = &member->series;

    return g_strdup_printf("An untried member of a series: “%s”, tuned at %s °C, times %s for %s °C, by %s.",
                           link->anchor, lsm_number(link->tuned_at, 2).text, lsm_number(link->factor, 3).text,
                           lsm_number(celsius, 2).text,
                           has_scale_table ? "the given scale table" : "a guessed scale table");
}

static void keep_edited_copy(LsmProject *project, const LsmWaveform *member, GPtrArray *notes)
{
    LsmWaveform *copy = lsm_waveform_copy(member);

    g_free(copy->name);
    copy->name = g_strconcat(member->name, "-edited", NULL);
    lsm_waveform_leave_series(copy);
    lsm_project_add(project, copy);
    lsm_findings_add(notes, "kept", LSM_SEVERITY_NOTE, member->name, NULL,
                     "it had been edited since the series was made; that version is kept as “%s”",
                     copy->name);
}

gboolean lsm_series_rebuild(LsmProject *project, LsmWaveform *anchor, GPtrArray *notes, GError **error)
{
    for (guint i = 0, count = project->waveforms->len; i < count; i++) {
        LsmWaveform *old = project->waveforms->pdata[i];

        if (old == anchor || lsm_series_changed_anchor(project, old) != anchor)
            continue;

        LsmWaveform *rebuilt = lsm_series_member_new(anchor, &project->panel, old->name, old->series.tuned_at,
                                                     old->series.factor, notes, error);
        if (!rebuilt)
            return FALSE;
        if (!lsm_series_member_is_untouched(old))
            keep_edited_copy(project, old, notes);
        rebuilt->notes = g_strdup(old->notes);
        project->waveforms->pdata[i] = rebuilt;
        lsm_waveform_free(old);
    }
    return TRUE;
}

static void link_by_note(LsmWaveform *wf, const GRegex *sentence)
{
    g_autoptr(GMatchInfo) match = NULL;

    if (!wf->notes || !g_regex_match(sentence, wf->notes, 0, &match))
        return;

    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    double factor = g_ascii_strtod(parts[3], NULL);
    if (factor >= LSM_MIN_SCALE && factor <= LSM_MAX_SCALE && lsm_check_name(parts[1], NULL) &&
        !g_str_equal(parts[1], wf->name))
        wf->series = (LsmSeriesLink){
            .anchor = g_strdup(parts[1]), .tuned_at = g_ascii_strtod(parts[2], NULL), .factor = factor};
}

/* Returns whether scaling today's anchor gives this member, byte for byte. */
static gboolean follows_from(const LsmWaveform *member, const LsmWaveform *anchor, const LsmPanel *panel)
{
    static const double corrections[] = {0, -NOTE_ROUNDING, NOTE_ROUNDING};
    g_autoptr(GPtrArray) ignored = lsm_findings_new();

    for (gsize i = 0; i < G_N_ELEMENTS(corrections); i++) {
        g_autoptr(LsmWaveform) again = lsm_series_member_new(
            anchor, panel, member->name, 0, member->series.factor + corrections[i], ignored, NULL);

        if (again && again->series.own_digest == lsm_waveform_digest(member))
            return TRUE;
    }
    return FALSE;
}

/* One member that still follows from the anchor shows that the anchor is as it was, and so that any other
 * member was edited. Where none does, the anchor has changed. A single member cannot tell the two cases
 * apart, so it counts as both outdated and edited, and a rebuild keeps a copy of it. */
static void infer_digests(const LsmProject *project, const LsmWaveform *anchor)
{
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    gboolean anchor_is_unchanged = FALSE;

    for (guint i = 0; i < project->waveforms->len; i++) {
        LsmWaveform *wf = project->waveforms->pdata[i];

        if (g_strcmp0(wf->series.anchor, anchor->name) != 0)
            continue;
        g_ptr_array_add(members, wf);
        if (follows_from(wf, anchor, &project->panel)) {
            wf->series.own_digest = lsm_waveform_digest(wf);
            anchor_is_unchanged = TRUE;
        }
    }
    for (guint i = 0; i < members->len; i++) {
        LsmWaveform *member = members->pdata[i];

        if (anchor_is_unchanged)
            member->series.anchor_digest = lsm_waveform_digest(anchor);
        else if (members->len > 1)
            member->series.own_digest = lsm_waveform_digest(member);
    }
}

void lsm_series_link_by_notes(LsmProject *project)
{
    g_autoptr(GRegex) sentence = g_regex_new("^An untried member of a series: “(.+)”, tuned at "
                                             "(-?\\d{1,3}(?:\\.\\d\\d?)?) °C, times ([\\d.]{1,8}) for ",
                                             0, 0, NULL);
    GPtrArray *waveforms = project->waveforms;

    /* A duplicate of a member has the same note, but no slot. */
    for (guint i = 0; i < waveforms->len; i++) {
        if (lsm_project_has_slot_for(project, waveforms->pdata[i]))
            link_by_note(waveforms->pdata[i], sentence);
    }
    for (guint i = 0; i < waveforms->len; i++) {
        LsmWaveform *wf = waveforms->pdata[i];
        LsmWaveform *anchor = lsm_project_find(project, wf->series.anchor);

        /* A member that a later series started from keeps its old note. */
        if (anchor)
            lsm_waveform_leave_series(anchor);
        else if (wf->series.anchor)
            wf->series.own_digest = lsm_waveform_digest(wf);
    }
    for (guint i = 0; i < waveforms->len; i++)
        infer_digests(project, waveforms->pdata[i]);
}
