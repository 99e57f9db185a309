/* Rebuilds a waveform for another chip. Its schedule is packed at the nearest frame rates, then its
 * registers are carried over, and everything that changed is reported. */
#include "core/waveform/tune/retarget.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/check/check.h"
#include "core/waveform/codec.h"
#include "core/waveform/schedule/clock.h"
#include "core/waveform/schedule/pack.h"
#include "core/waveform/track.h"
#include "core/waveform/tune/balance.h"

#include <math.h>

#define BITS_11 3
#define NOTABLE_RATE 0.02

typedef struct {
    const LsmWaveform *from;
    const LsmPanel *from_panel;
    LsmWaveform *to;
    const LsmPanel *to_panel;
    LsmSchedule schedule;
    GPtrArray *notes;
} Retargeting;

#define NOTE(job, rule, ...)                                                                                 \
    lsm_findings_add((job)->notes, rule, LSM_SEVERITY_NOTE, (job)->from->name, NULL, __VA_ARGS__)
#define WARN(job, rule, ...)                                                                                 \
    lsm_findings_add((job)->notes, rule, LSM_SEVERITY_WARNING, (job)->from->name, NULL, __VA_ARGS__)

static gboolean uses_level(const LsmWaveform *wf, guint lut, LsmLevel level)
{
    LsmTrack track;
    lsm_track_init(&track, wf, lut);
    return (lsm_track_levels(&track, 0, lsm_track_frames(&track)) >> level) & 1;
}

/* Whether RAM bits 1 1 do something that no other bits do. */
static gboolean last_lut_matters(const Retargeting *job)
{
    guint64 frames = lsm_schedule_frames(&job->schedule);
    LsmCursor last = {.schedule = &job->schedule, .lut = BITS_11, .frame = 0};

    for (guint lut = 0; lut < BITS_11; lut++)
        if (lsm_schedule_match(last, (LsmCursor){.schedule = &job->schedule, .lut = lut, .frame = 0},
                               frames) == frames)
            return job->from->update == LSM_UPDATE_PARTIAL;
    return job->from->update == LSM_UPDATE_PARTIAL ||
           lsm_schedule_match(last, (LsmCursor){0}, frames) < frames;
}

static void note_luts(const Retargeting *job, gboolean mode_chosen)
{
    const LsmWaveform *from = job->from, *to = job->to;
    const char *had = lsm_waveform_lut_name(from, BITS_11), *has = lsm_waveform_lut_name(to, BITS_11);

    if (from->mode != to->mode && !mode_chosen)
        WARN(job, "mode",
             "it goes from mode %u to mode %u, as mode %u of the %s has no LUT for RAM bits 11 (%s)",
             from->mode, to->mode, from->mode, to->chip->title, had);
    if (had && !has)
        WARN(job, "lut",
             "%s (RAM bits 11) %s, as mode %u of the %s has no LUT for those bits; mode 2 would keep it", had,
             last_lut_matters(job) ? "is lost" : "adds nothing to the others and is left out", to->mode,
             to->chip->title);
    if (!had && has)
        NOTE(job, "lut", "%s (RAM bits 11) had no counterpart, and is a copy of %s", has,
             lsm_waveform_lut_name(from, BITS_11 - 1));
}

static void move_rail(const Retargeting *job, LsmRegister rail)
{
    const LsmEpdChip *chip = job->to->chip;
    guint8 code = lsm_waveform_register(job->from, rail);
    double volts = lsm_waveform_volts(job->from, rail), same_code = lsm_rail_volts(chip, rail, code);

    if (isnan(volts)) {
        if (!isnan(same_code))
            WARN(job, "rail", "%s code 0x%02X was undefined, but is %s V on the %s",
                 lsm_register_title(chip, rail), code, lsm_pretty(same_code, 3).text, chip->title);
    } else if (same_code != volts) {
        code = lsm_rail_nearest(chip, rail, volts);
        if (fabs(lsm_rail_volts(chip, rail, code) - volts) > 1e-6)
            WARN(job, "rail", "%s goes from %s to %s V, the nearest that the %s has",
                 lsm_register_title(chip, rail), lsm_pretty(volts, 3).text,
                 lsm_pretty(lsm_rail_volts(chip, rail, code), 3).text, chip->title);
    }
    lsm_waveform_set(job->to, LSM_REGISTER_FIELD(rail), code);
}

/* A register that only the new chip's setting holds. */
static void fill_register(const Retargeting *job, LsmRegister reg)
{
    LsmWaveform *to = job->to;

    if (reg == LSM_REG_VCOM && job->from_panel->vcom != LSM_UNSET) {
        lsm_waveform_set(to, LSM_REGISTER_FIELD(reg), job->from_panel->vcom);
        NOTE(job, "rail", "VCOM is the panel's, %s V", lsm_pretty(lsm_waveform_volts(to, reg), 3).text);
    } else if (!job->from->known) {
        lsm_waveform_forget(to, reg);
    } else if (reg == LSM_REG_VCOM) {
        lsm_waveform_set(to, LSM_REGISTER_FIELD(reg), to->chip->power_on[reg]);
        WARN(job, "rail", "the %s's setting has no VCOM, so it is left at its power-on code 0x%02X; set vcom",
             job->from->chip->title, to->chip->power_on[reg]);
    } else {
        NOTE(job, "register", "%s had no counterpart, and is 0x%02X", lsm_register_title(to->chip, reg),
             lsm_waveform_register(to, reg));
    }
}

/* Returns whether `other` has a register with the same job. Between families, only the rails match. */
static gboolean has_counterpart(const LsmEpdChip *chip, LsmRegister reg, const LsmEpdChip *other)
{
    return (lsm_register_is_rail(reg) || chip->family == other->family) && lsm_chip_has_register(other, reg);
}

/* The registers that select the frame rate are left to move_groups(). */
static void move_registers(const Retargeting *job)
{
    const LsmWaveform *from = job->from;
    const LsmEpdChip *chip = job->to->chip;
    LsmRegisterList old = lsm_chip_registers(from->chip), new = lsm_chip_registers(chip);

    for (guint i = 0; i < old.count; i++) {
        LsmRegister reg = old.items[i];

        if (!has_counterpart(from->chip, reg, chip) && lsm_waveform_knows(from, reg) &&
            !lsm_chip_register_sets_rate(from->chip, reg))
            NOTE(job, "register", "the %s's setting has no place for %s (0x%02X)", chip->title,
                 lsm_register_title(from->chip, reg), lsm_waveform_register(from, reg));
    }
    for (guint i = 0; i < new.count; i++) {
        LsmRegister reg = new.items[i];

        if (lsm_chip_register_sets_rate(chip, reg))
            continue;
        if (!has_counterpart(chip, reg, from->chip))
            fill_register(job, reg);
        else if (!lsm_waveform_knows(from, reg))
            lsm_waveform_forget(job->to, reg);
        else if (lsm_register_is_rail(reg))
            move_rail(job, reg);
        else
            lsm_waveform_set(job->to, LSM_REGISTER_FIELD(reg), lsm_waveform_register(from, reg));
    }

    g_autoptr(GArray) fields = lsm_fields(from->chip, from->mode);
    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);
        if (field.kind == LSM_FIELD_RESERVED && lsm_waveform_get(from, field))
            NOTE(job, "register", "the reserved bits 0x%02X of byte %u are left behind",
                 lsm_waveform_get(from, field), field.index);
    }
}

/* Returns whether a rate code means the same on both chips, so that one without a known rate can be kept. */
static gboolean same_rate_codes(const LsmEpdChip *a, const LsmEpdChip *b)
{
    const LsmWaveformCodec *codec = a->family->codec;
    guint code = 0;

    if (a->family != b->family || a->rate_kind != b->rate_kind)
        return FALSE;
    do {
        double first = codec->rate(a, a->gates, code).hz, second = codec->rate(b, a->gates, code).hz;

        if (first != second && !(isnan(first) && isnan(second)))
            return FALSE;
    } while ((code = lsm_chip_next_rate_code(a, code)));
    return TRUE;
}

/* With `single`, all groups get the one rate that best keeps the duration. */
static void choose_rates(const Retargeting *job, gboolean single, LsmSchedule *schedule)
{
    const LsmEpdChip *from = job->from->chip, *to = job->to->chip;
    LsmTotals totals = lsm_waveform_totals(job->from, job->from_panel);
    gboolean same_codes = same_rate_codes(from, to);

    for (guint g = 0; g < schedule->n_groups; g++) {
        double hz = single && totals.frames ? 1000 * (double)totals.frames / totals.ms
                                            : lsm_waveform_rate(job->from, job->from_panel, g).hz;
        guint *code = &schedule->groups[g].rate;
        if (!same_codes || (single && to->rate_kind == LSM_RATE_BY_GROUP))
            *code = lsm_waveform_rate_code(job->to, 0);
        if (!isnan(hz))
            lsm_choose_rate(to, job->to_panel, hz, code);
    }
}

static void note_rates(const Retargeting *job, const LsmSchedule *schedule)
{
    g_autoptr(GHashTable) said = g_hash_table_new(NULL, NULL);

    for (guint g = 0; g < schedule->n_groups; g++) {
        if (!lsm_schedule_group_frames(&schedule->groups[g]) ||
            !g_hash_table_add(said, GUINT_TO_POINTER(job->schedule.groups[g].rate)))
            continue;
        LsmRate was = lsm_waveform_rate(job->from, job->from_panel, g);
        LsmRate now = lsm_chip_rate(job->to->chip, job->to_panel, schedule->groups[g].rate);
        double change = now.hz / was.hz - 1;
        if (isnan(change))
            WARN(job, "frame-rate",
                 "the frame rate from group %u is unknown on the %s, so the frames are kept but their length "
                 "may differ; measure it",
                 g, (isnan(was.hz) ? job->from : job->to)->chip->title);
        else if (fabs(change) > 1e-9)
            lsm_findings_add(job->notes, "frame-rate",
                             fabs(change) > NOTABLE_RATE ? LSM_SEVERITY_WARNING : LSM_SEVERITY_NOTE,
                             job->from->name, NULL,
                             "the frame rate from group %u goes from %s Hz (%s) to %s Hz (%s)", g,
                             lsm_pretty(was.hz, 2).text, lsm_basis_name(was.basis),
                             lsm_pretty(now.hz, 2).text, lsm_basis_name(now.basis));
    }
}

static gboolean clear_xon(LsmSchedule *schedule)
{
    gboolean any = FALSE;

    for (guint g = 0; g < schedule->n_groups; g++) {
        any = any || ((schedule->groups[g].xon[0] || schedule->groups[g].xon[1]) &&
                      lsm_schedule_group_frames(&schedule->groups[g]));
        schedule->groups[g].xon[0] = schedule->groups[g].xon[1] = FALSE;
    }
    return any;
}

/* Where the levels do not fit otherwise, the groups' own rates give way, and then the XON bits. */
static gboolean move_groups(const Retargeting *job, GError **error)
{
    const LsmEpdChip *chip = job->to->chip;

    for (guint attempt = 0; attempt < 3; attempt++) {
        LsmSchedule schedule = job->schedule;
        LsmPacking packing = LSM_PACKED_AS_IS;
        choose_rates(job, attempt > 0 || chip->rate_kind != LSM_RATE_BY_GROUP, &schedule);
        gboolean xon_lost = (attempt > 1 || !chip->has_xon) && clear_xon(&schedule);
        if (!lsm_schedule_pack(&schedule, job->to, &packing, attempt == 2 ? error : NULL))
            continue;
        note_rates(job, &schedule);
        if (xon_lost)
            WARN(job, "xon", "its XON bits (all gates on) are lost, as the %s %s", chip->title,
                 chip->has_xon ? "needs other groups" : "has none");
        if (packing != LSM_PACKED_AS_IS)
            NOTE(job, "repacked", "the groups were repacked; every frame keeps its levels");
        return TRUE;
    }
    return FALSE;
}

static void note_balance(const Retargeting *job)
{
    LsmCycle was[LSM_PIXEL_LUTS], now[LSM_PIXEL_LUTS];
    guint n_was = lsm_waveform_cycles(job->from, job->from_panel, was);
    guint n_now = lsm_waveform_cycles(job->to, job->to_panel, now);

    for (guint i = 0; i < MIN(n_was, n_now); i++) {
        g_autofree char *label = lsm_cycle_label(job->to, &now[i]);
        if (lsm_cycle_is_balanced(&was[i]) && !lsm_cycle_is_balanced(&now[i]))
            WARN(job, "unbalanced", "with the new rails and rates %s is no longer balanced; balance it",
                 label);
    }
}

static gboolean check_vcom(const Retargeting *job, GError **error)
{
    const LsmEpdChip *from = job->from->chip, *to = job->to->chip;
    guint64 frames = lsm_schedule_frames(&job->schedule);

    if (!lsm_waveform_lut_name(job->to, LSM_LUT_VCOM) &&
        lsm_schedule_match((LsmCursor){.schedule = &job->schedule, .lut = LSM_LUT_VCOM, .frame = 0},
                           (LsmCursor){0}, frames) < frames)
        return lsm_fail(error, LSM_ERROR_REFUSED, "it drives VCOM, and the %s has no LUT for that",
                        to->title);
    if (from->vcom_floats == to->vcom_floats || !uses_level(job->from, LSM_LUT_VCOM, LSM_LEVEL_VSH2))
        return TRUE;
    if (from->vcom_floats)
        return lsm_fail(error, LSM_ERROR_REFUSED, "it lets VCOM float, which the %s cannot", to->title);
    WARN(job, "vcom-level", "level 3 of the VCOM LUT was undefined, but floats VCOM on the %s", to->title);
    return TRUE;
}

LsmWaveform *lsm_retarget_waveform(const LsmWaveform *wf, const LsmPanel *panel, const LsmEpdChip *chip,
                                   const LsmPanel *new_panel, guint mode, GPtrArray *notes, GError **error)
{
    Retargeting job = {.from = wf, .from_panel = panel, .to_panel = new_panel, .notes = notes};
    lsm_schedule_read(&job.schedule, wf);
    gboolean needs_mode_2 = !mode && !lsm_chip_lut_name(chip, wf->mode, BITS_11) && last_lut_matters(&job);
    g_autoptr(LsmWaveform) to = lsm_waveform_new(chip, mode ? mode : needs_mode_2 ? 2 : wf->mode, wf->name);
    to->notes = g_strdup(wf->notes);
    to->origin = lsm_origin_copy(&wf->origin);
    to->series = wf->series;
    to->series.anchor = g_strdup(wf->series.anchor);
    to->mode_guessed = wf->mode_guessed && to->mode == wf->mode && chip->groups[0] == chip->groups[1];
    to->update = lsm_waveform_lut_name(to, BITS_11) ? wf->update : LSM_UPDATE_FULL;
    job.to = to;

    if (!check_vcom(&job, error) || !move_groups(&job, error)) {
        g_prefix_error(error, "“%s” does not fit the %s%s: ", wf->name, chip->title,
                       needs_mode_2 ? ", whose mode 2 alone has a LUT for RAM bits 11" : "");
        return NULL;
    }
    note_luts(&job, mode != 0);
    move_registers(&job);
    note_balance(&job);
    return g_steal_pointer(&to);
}
