/* no-frames, too-long, lut-lengths-differ and unused-level. */
#include "core/base/number.h"
#include "core/waveform/check/rules.h"

#include <math.h>

/* Where the panel sets no limit. Black and white takes seconds, and red or yellow about half a minute. */
#define USUAL_LIMIT_MS 60000.0
#define COLOUR_LIMIT_MS 120000.0
/* The top of the SSD1675A's table; the other datasheets stop lower. */
#define FASTEST_HZ 200.0

/* The first repeat of 0 that keeps a phase with a length from running. */
static gboolean find_skip(const LsmWaveform *wf, LsmField *field)
{
    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            LsmGroup share = lsm_waveform_group(wf, lut, group);

            for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
                if (!share.frames[phase] || lsm_group_phase_frames(&share, phase))
                    continue;
                *field = share.runs ? (LsmField){LSM_FIELD_STATE_REPEAT, lut, group, phase / 2}
                                    : (LsmField){LSM_FIELD_GROUP_REPEAT, lut, group};
                return TRUE;
            }
        }
    }
    return FALSE;
}

static void report_no_frames(const LsmCheck *check)
{
    LsmField field = {LSM_FIELD_FRAMES};

    if (find_skip(check->wf, &field))
        lsm_finding_advise(
            lsm_check_report(check, "no-frames", LSM_SEVERITY_ERROR, field,
                             "the waveform runs no frames, so the display will not change: its phases have "
                             "lengths, but their repeat codes are 0, and on the %s a repeat of 0 skips",
                             check->wf->chip->title),
            "set the group and state repeats to 1 or more; on chips where code 0 means one run, each code "
            "is one lower than here");
    else
        lsm_finding_advise(lsm_check_report(check, "no-frames", LSM_SEVERITY_ERROR, field,
                                            "the waveform runs no frames, so the display will not change: "
                                            "every phase has a length of 0"),
                           "give a phase a length, or check that the table is meant for the %s",
                           check->wf->chip->title);
}

/* The repeat of the longest group, as the likeliest slip. */
static LsmField longest_group(const LsmWaveform *wf)
{
    LsmFieldKind kind = wf->chip->max_runs > 1 ? LSM_FIELD_GROUP_REPEAT : LSM_FIELD_FRAMES;
    LsmField field = {kind};
    guint64 most = 0;

    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            LsmGroup share = lsm_waveform_group(wf, lut, group);

            if (lsm_group_frames(&share) > most) {
                most = lsm_group_frames(&share);
                field = (LsmField){kind, lut, group};
            }
        }
    }
    return field;
}

static void check_duration(const LsmCheck *check)
{
    gboolean stated = check->panel->max_duration_ms > 0, known = !isnan(check->totals.ms);
    double usual = check->panel->colours > 2 ? COLOUR_LIMIT_MS : USUAL_LIMIT_MS;
    double limit = stated ? check->panel->max_duration_ms : usual;
    double ms = known ? check->totals.ms : (double)check->totals.frames * 1000 / FASTEST_HZ;

    if (ms <= limit * (1 + 1e-9))
        return;

    LsmField field = longest_group(check->wf);
    LsmFinding *finding = lsm_check_report(
        check, "too-long", stated ? LSM_SEVERITY_ERROR : LSM_SEVERITY_WARNING, field,
        "the update takes %s%s (%" G_GUINT64_FORMAT " frames), past %s of %s; the panel is under drive all "
        "that time, and drivers give up waiting for BUSY",
        known ? "" : "at least ", lsm_pretty_duration(ms).text, check->totals.frames,
        stated ? "the panel's limit" : "the usual limit", lsm_pretty_duration(limit).text);
    lsm_finding_advise(finding, "look at the repeats of group %u, the longest, or set the panel's own limit",
                       field.group);
}

static void check_lengths(const LsmCheck *check)
{
    const LsmWaveform *wf = check->wf;
    guint longest = 0;

    for (guint lut = 1; lut < LSM_LUTS; lut++) {
        if (check->totals.luts[lut].frames > check->totals.luts[longest].frames)
            longest = lut;
    }
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        if (!lsm_waveform_lut_name(wf, lut) || check->totals.luts[lut].frames == check->totals.frames)
            continue;
        lsm_finding_advise(
            lsm_check_report_lut(
                check, "lut-lengths-differ", LSM_SEVERITY_WARNING, lut,
                "%s runs %" G_GUINT64_FORMAT " frames and %s runs %" G_GUINT64_FORMAT
                "; the shorter LUT rests while the other still drives, so they may be out of step",
                lsm_waveform_lut_name(wf, lut), check->totals.luts[lut].frames,
                lsm_waveform_lut_name(wf, longest), check->totals.frames),
            "link the LUTs' timing, or add %" G_GUINT64_FORMAT " frames at rest to %s",
            check->totals.frames - check->totals.luts[lut].frames, lsm_waveform_lut_name(wf, lut));
    }
}

static void check_unused_levels(const LsmCheck *check, guint lut)
{
    const LsmWaveform *wf = check->wf;
    LsmField first = {0};
    guint count = 0;

    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        LsmGroup share = lsm_waveform_group(wf, lut, group);

        for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
            if (share.level[phase] != LSM_LEVEL_VSS && !lsm_group_phase_frames(&share, phase) && !count++)
                first = (LsmField){LSM_FIELD_LEVEL, lut, group, phase};
        }
    }
    if (!count)
        return;

    g_autofree char *more = count > 1 ? g_strdup_printf(" (and in %u more)", count - 1) : g_strdup("");
    lsm_finding_advise(lsm_check_report(check, "unused-level", LSM_SEVERITY_NOTE, first,
                                        "%s has %s in group %u phase %c%s, which runs no frames; the drive "
                                        "that it was meant to give never happens",
                                        lsm_waveform_lut_name(wf, lut),
                                        lsm_level_name(wf->chip, lut, lsm_waveform_get(wf, first)),
                                        first.group, 'A' + first.index, more),
                       "give the phase a length%s, or set its level to %s",
                       wf->chip->min_runs == 0 ? " and repeats" : "",
                       lsm_level_name(wf->chip, lut, LSM_LEVEL_VSS));
}

void lsm_check_frames(const LsmCheck *check)
{
    if (!check->totals.frames) {
        report_no_frames(check);
        return;
    }
    check_duration(check);
    check_lengths(check);
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        if (lsm_waveform_lut_name(check->wf, lut))
            check_unused_levels(check, lut);
    }
}
