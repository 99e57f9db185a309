/* Lists the fields in which two waveforms differ, and then the figures that change with them. */
#include "core/waveform/check/diff.h"

#include "core/base/number.h"
#include "core/waveform/rail.h"
#include "core/waveform/timing.h"
#include "core/waveform/value.h"

typedef struct {
    const LsmWaveform *a, *b;
    const char *subject;
    GPtrArray *differences;
} Pair;

/* Returns whether this chip has the field for each LUT or each group, where another chip may have just one.
 */
static gboolean is_split(const LsmEpdChip *chip, LsmField field)
{
    return lsm_field_is_timing(field) ? chip->timing_per_lut
                                      : field.kind == LSM_FIELD_RATE && chip->rate_kind == LSM_RATE_BY_GROUP;
}

static gboolean in_volts(const LsmWaveform *wf, LsmField field)
{
    if (field.kind != LSM_FIELD_REGISTER || !lsm_register_is_rail(field.index) ||
        !lsm_waveform_has(wf, field))
        return FALSE;

    g_autofree char *value = lsm_value_format(wf, field);
    return lsm_waveform_knows(wf, field.index) && !g_str_has_prefix(value, "0x");
}

static char *format_value(const LsmWaveform *wf, LsmField field, gboolean with_unit)
{
    if (!lsm_waveform_has(wf, field))
        return NULL;
    if (in_volts(wf, field))
        return g_strconcat(lsm_pretty(lsm_waveform_volts(wf, field.index), 3).text, with_unit ? " V" : "",
                           NULL);
    return lsm_value_format(wf, field);
}

/* Returns whether all LUTs have the same value in this field, so that one line can stand for them all. */
static gboolean is_linked(const LsmWaveform *wf, LsmField field)
{
    if (!lsm_field_is_timing(field) || !lsm_waveform_has(wf, field))
        return FALSE;
    for (LsmField other = {field.kind, 0, field.group, field.index}; other.lut < LSM_LUTS; other.lut++) {
        if (lsm_waveform_has(wf, other) && lsm_waveform_get(wf, other) != lsm_waveform_get(wf, field))
            return FALSE;
    }
    return TRUE;
}

static char *linked_title(LsmField field)
{
    if (field.kind == LSM_FIELD_FRAMES)
        return g_strdup_printf("group %u phase %c length of every LUT", field.group, 'A' + field.index);
    if (field.kind == LSM_FIELD_STATE_REPEAT)
        return g_strdup_printf("group %u %s repeat of every LUT", field.group, field.index ? "CD" : "AB");
    return g_strdup_printf("group %u repeat of every LUT", field.group);
}

/* `owner` is the one of the two waveforms whose chip names the field. */
static void diff_field(const Pair *pair, const LsmWaveform *owner, LsmField field)
{
    gboolean shared = lsm_waveform_has(pair->a, field) && lsm_waveform_has(pair->b, field);
    gboolean linked = owner->chip->timing_per_lut && is_linked(pair->a, field) && is_linked(pair->b, field);
    gboolean volts = in_volts(pair->a, field) && in_volts(pair->b, field);

    if ((!shared && !lsm_waveform_get(owner, field)) || (linked && field.lut != 0))
        return;

    g_autofree char *before = format_value(pair->a, field, !volts),
                    *after = format_value(pair->b, field, !volts);
    if (g_strcmp0(before, after) == 0)
        return;

    g_autofree char *key = lsm_field_key(owner->chip, owner->mode, field);
    g_autofree char *title = linked ? linked_title(field) : lsm_field_title(owner->chip, owner->mode, field);
    const char *unit = field.kind == LSM_FIELD_FRAMES ? "frames"
                       : lsm_field_is_timing(field)   ? "runs"
                       : volts                        ? "V"
                                                      : NULL;
    lsm_difference_mark(lsm_differences_add(pair->differences, pair->subject, key, title, before, after),
                        LSM_DIFFERENCE_FIELD, unit);
}

/* Compares every field of either waveform once. Where one chip has a field for each LUT and the other a
 * shared one, the first names it. */
static void diff_fields(const Pair *pair)
{
    const LsmWaveform *sides[] = {pair->a, pair->b};

    for (guint side = 0; side < 2; side++) {
        const LsmWaveform *wf = sides[side], *other = sides[!side];
        g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);

        for (guint i = 0; i < fields->len; i++) {
            LsmField field = g_array_index(fields, LsmField, i);
            int finer = is_split(wf->chip, field) - is_split(other->chip, field);

            if (!lsm_waveform_has(other, field) || finer > 0 || (finer == 0 && side == 0))
                diff_field(pair, wf, field);
        }
    }
}

static void add_effect(const Pair *pair, const char *key, const char *title, LsmText before, LsmText after,
                       const char *unit)
{
    lsm_difference_mark(
        lsm_differences_add(pair->differences, pair->subject, key, title, before.text, after.text),
        LSM_DIFFERENCE_EFFECT, unit);
}

static void diff_effects(const Pair *pair, const LsmTotals *a, const LsmTotals *b)
{
    add_effect(pair, NULL, "length", lsm_pretty((double)a->frames, 0), lsm_pretty((double)b->frames, 0),
               "frames");
    add_effect(pair, NULL, "duration", lsm_pretty_duration(a->ms), lsm_pretty_duration(b->ms), NULL);
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        const char *name = lsm_waveform_lut_name(pair->a, lut);

        if (!name || !lsm_waveform_lut_name(pair->b, lut))
            continue;

        g_autofree char *key = g_ascii_strdown(name, -1), *title = g_strconcat(name, " net", NULL);
        add_effect(pair, key, title, lsm_pretty_signed(a->luts[lut].net_volt_frames, 2),
                   lsm_pretty_signed(b->luts[lut].net_volt_frames, 2), "V·frames");
    }
}

void lsm_waveform_diff(const LsmWaveform *a, const LsmPanel *panel_a, const LsmWaveform *b,
                       const LsmPanel *panel_b, const char *subject, GPtrArray *differences)
{
    LsmWaveform first = *a, second = *b;
    const Pair pair = {&first, &second, subject, differences};
    guint before = differences->len;

    if (lsm_epd_chips_share_layout(a->chip, b->chip)) {
        if (b->mode_guessed)
            second.mode = a->mode;
        else if (a->mode_guessed)
            first.mode = b->mode;
    }
    lsm_differences_add(differences, subject, "mode", "display mode", lsm_number(first.mode, 0).text,
                        lsm_number(second.mode, 0).text);
    diff_fields(&pair);
    if (differences->len > before) {
        LsmTotals totals_a = lsm_waveform_totals(&first, panel_a),
                  totals_b = lsm_waveform_totals(&second, panel_b);

        diff_effects(&pair, &totals_a, &totals_b);
    }
}
