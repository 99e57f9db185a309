/* The rules about what runs and for how long: no-frames, no-drive, too-long, lut-lengths-differ and
 * unused-level. */
#include "core/base/number.h"
#include "core/waveform/check/rules.h"
#include "core/waveform/track.h"

#include <math.h>

/* These apply where the panel sets no limit. A black and white update takes seconds, and one with red or
 * yellow ink about half a minute. */
#define USUAL_LIMIT_MS 60000.0
#define COLOUR_LIMIT_MS 120000.0
/* No datasheet lists a higher frame rate. */
#define FASTEST_HZ 200.0

/* Finds the first repeat of 0 that keeps a phase with a length from running. */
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

/* Returns the repeat of the longest group, which is the likeliest cause of an update that takes too long. */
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

static void check_drive(const LsmCheck *check)
{
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        if (check->totals.luts[lut].total_volt_frames != 0)
            return;
    }

    LsmField field = {.kind = LSM_FIELD_LEVEL, .group = longest_group(check->wf).group};
    lsm_finding_advise(
        lsm_check_report(check, "no-drive", LSM_SEVERITY_ERROR, field,
                         "the waveform runs %" G_GUINT64_FORMAT " frames but drives no pixel in "
                         "any of them, so the display will not change",
                         check->totals.frames),
        "give the phases that have lengths a level; if the levels are in other groups than the "
        "lengths, the table may be laid out for another chip than the %s",
        check->wf->chip->title);
}

static gboolean lacks_its_rate(const LsmWaveform *wf)
{
    LsmField field = lsm_chip_rate_field(wf->chip, 0);

    return field.kind == LSM_FIELD_REGISTER && !lsm_waveform_knows(wf, field.index);
}

static void check_duration(const LsmCheck *check)
{
    gboolean stated = check->panel->max_duration_ms > 0;
    /* A table that came without its rate may run at any in its driver. Only the user's own limit is judged at
     * the power-on rate, which is the one that it would be sent with. */
    gboolean known = !isnan(check->totals.ms) && (stated || !lacks_its_rate(check->wf));
    double usual = check->panel->colours > 2 ? COLOUR_LIMIT_MS : USUAL_LIMIT_MS;
    double limit = stated ? check->panel->max_duration_ms : usual;
    double ms = known ? check->totals.ms : (double)check->totals.frames * 1000 / FASTEST_HZ;

    if (ms <= limit * (1 + 1e-9))
        return;

    LsmField field = longest_group(check->wf);
    g_autofree char *rate = known ? g_strconcat(lsm_basis_name(check->totals.basis), " frame rate", NULL)
                                  : g_strdup("even at the fastest frame rate");
    LsmFinding *finding =
        lsm_check_report(check, "too-long", stated ? LSM_SEVERITY_ERROR : LSM_SEVERITY_WARNING, field,
                         "the update takes %s%s (%" G_GUINT64_FORMAT
                         " frames, %s), past %s of %s; the panel is under drive all "
                         "that time, and drivers give up waiting for BUSY",
                         known ? "" : "at least ", lsm_pretty_duration(ms).text, check->totals.frames, rate,
                         stated ? "the panel's limit" : "the usual limit", lsm_pretty_duration(limit).text);
    lsm_finding_advise(finding, "look at the repeats of group %u, the longest, or set the panel's own limit",
                       field.group);
}

static gboolean drives_after(const LsmWaveform *wf, guint lut, guint64 frame)
{
    LsmTrack track;

    lsm_track_init(&track, wf, lut);
    return (lsm_track_levels(&track, frame, lsm_track_frames(&track)) & ~(1u << LSM_LEVEL_VSS)) != 0;
}

/* A LUT that only rests cannot be out of step, and neither can one that ends when the others only rest. */
static void check_length(const LsmCheck *check, guint lut)
{
    const LsmWaveform *wf = check->wf;
    guint64 frames = check->totals.luts[lut].frames;
    guint longest = lut;

    if (frames == check->totals.frames || !drives_after(wf, lut, 0))
        return;
    for (guint other = 0; other < LSM_LUTS; other++) {
        if (check->totals.luts[other].frames > check->totals.luts[longest].frames &&
            drives_after(wf, other, frames))
            longest = other;
    }
    if (longest == lut)
        return;
    lsm_finding_advise(lsm_check_report_lut(
                           check, "lut-lengths-differ", LSM_SEVERITY_WARNING, lut,
                           "%s runs %" G_GUINT64_FORMAT " frames and %s runs %" G_GUINT64_FORMAT
                           "; the shorter LUT rests while the other still drives, so they may be out of step",
                           lsm_waveform_lut_name(wf, lut), frames, lsm_waveform_lut_name(wf, longest),
                           check->totals.luts[longest].frames),
                       "link the LUTs' timing, or add %" G_GUINT64_FORMAT " frames at rest to %s",
                       check->totals.luts[longest].frames - frames, lsm_waveform_lut_name(wf, lut));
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
    check_drive(check);
    check_duration(check);
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        check_length(check, lut);
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        if (lsm_waveform_lut_name(check->wf, lut))
            check_unused_levels(check, lut);
    }
}
