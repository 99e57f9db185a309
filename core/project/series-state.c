/* Compares the digests that the members of a series hold with those of today's waveforms. */
#include "core/project/series-state.h"

const LsmWaveform *lsm_series_changed_anchor(const LsmProject *project, const LsmWaveform *member)
{
    const LsmWaveform *anchor = lsm_project_find(project, member->series.anchor);

    if (!anchor || lsm_waveform_digest(anchor) == member->series.anchor_digest)
        return NULL;
    return lsm_project_has_slot_for(project, member) ? anchor : NULL;
}

gboolean lsm_series_member_is_untouched(const LsmWaveform *wf)
{
    return wf->series.anchor && wf->series.own_digest == lsm_waveform_digest(wf);
}

void lsm_series_carry_over(const LsmProject *before, LsmProject *after)
{
    for (guint i = 0; i < after->waveforms->len; i++) {
        LsmWaveform *member = after->waveforms->pdata[i];
        const LsmWaveform *old_member = lsm_project_find(before, member->name);
        const LsmWaveform *old_anchor = lsm_project_find(before, member->series.anchor);
        const LsmWaveform *anchor = lsm_project_find(after, member->series.anchor);

        if (old_member && lsm_series_member_is_untouched(old_member))
            member->series.own_digest = lsm_waveform_digest(member);
        if (anchor && old_anchor && lsm_waveform_digest(old_anchor) == member->series.anchor_digest)
            member->series.anchor_digest = lsm_waveform_digest(anchor);
    }
}
