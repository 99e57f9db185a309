/* Matches a length against the chips, and words what a table is or why it fits none. */
#include "formats/import/fit.h"

#include "core/chips/registry.h"
#include "core/project/otp.h"

static gsize fit_size(const LsmEpdChip *chip, LsmFit fit)
{
    return fit == LSM_FIT_LUT       ? chip->lut_size
           : fit == LSM_FIT_SETTING ? chip->setting_size
                                    : lsm_otp_size(chip);
}

LsmFit lsm_fit(const LsmEpdChip *chip, gsize size)
{
    for (LsmFit fit = LSM_FIT_LUT; fit <= LSM_FIT_OTP; fit++) {
        if (size == fit_size(chip, fit))
            return fit;
    }
    return LSM_FIT_NONE;
}

const char *lsm_fit_name(LsmFit fit)
{
    static const char *const names[] = {"table", "LUT", "setting", "OTP image"};

    return names[fit];
}

static gsize distance(gsize a, gsize b)
{
    return a > b ? a - b : b - a;
}

/* The nearest length that `only`, or any chip, takes. */
static gsize nearest_size(const LsmEpdChip *only, gsize size, LsmFit *kind)
{
    gsize count = 1, best = G_MAXSIZE;
    const LsmEpdChip *const *chips = only ? &only : lsm_epd_chips(&count);

    for (gsize i = 0; i < count; i++) {
        for (LsmFit fit = LSM_FIT_LUT; fit <= LSM_FIT_OTP; fit++) {
            if (distance(fit_size(chips[i], fit), size) < distance(best, size)) {
                best = fit_size(chips[i], fit);
                *kind = fit;
            }
        }
    }
    return best;
}

gboolean lsm_fits_any(gsize size)
{
    LsmFit kind;

    return nearest_size(NULL, size, &kind) == size;
}

gboolean lsm_fits_as(gsize size, LsmFit kind)
{
    LsmFit found = LSM_FIT_NONE;

    return nearest_size(NULL, size, &found) == size && found == kind;
}

/* With LSM_FIT_NONE, the chips that take this length as anything. */
static GPtrArray *chips_taking(gsize size, LsmFit kind)
{
    gsize count;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);
    GPtrArray *found = g_ptr_array_new();

    for (gsize i = 0; i < count; i++) {
        LsmFit fit = lsm_fit(chips[i], size);

        if (fit && (!kind || fit == kind))
            g_ptr_array_add(found, (gpointer)chips[i]);
    }
    return found;
}

char *lsm_chips_join(const GPtrArray *chips, gboolean as_options)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < chips->len; i++) {
        const LsmEpdChip *chip = chips->pdata[i];

        g_string_append(text, i == 0 ? "" : i + 1 < chips->len ? ", " : " or ");
        g_string_append_printf(text, "%s%s", as_options ? "--chip " : "",
                               as_options ? chip->name : chip->title);
    }
    return g_string_free(text, FALSE);
}

char *lsm_misfit_nearest(const LsmEpdChip *chip, gsize size)
{
    LsmFit kind = LSM_FIT_NONE;
    gsize nearest = nearest_size(chip, size, &kind);
    g_autoptr(GPtrArray) chips = chips_taking(nearest, kind);
    g_autofree char *names = chip ? g_strdup(chip->title) : lsm_chips_join(chips, FALSE);

    return g_strdup_printf("%zu %s the %zu of an %s %s", distance(nearest, size),
                           size < nearest ? "short of" : "more than", nearest, names, lsm_fit_name(kind));
}

static void append_lengths(GString *text, const LsmEpdChip *chip)
{
    g_string_append_printf(text, "%u (LUT), %u (setting) or %zu (OTP image)", chip->lut_size,
                           chip->setting_size, lsm_otp_size(chip));
}

char *lsm_fit_lengths(void)
{
    gsize count;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);
    GString *text = g_string_new("These lengths would fit:");

    for (gsize i = 0; i < count; i++) {
        g_string_append_printf(text, "\n  %-9s ", chips[i]->title);
        append_lengths(text, chips[i]);
    }
    return g_string_free(text, FALSE);
}

char *lsm_misfit_describe(const LsmEpdChip *chip, gsize size)
{
    GString *text = g_string_new(NULL);
    g_autoptr(GPtrArray) others = chips_taking(size, LSM_FIT_NONE);
    g_autofree char *nearest = lsm_misfit_nearest(chip, size);

    g_string_printf(text, "%zu byte%s, ", size, size == 1 ? "" : "s");
    if (chip && others->len) {
        LsmFit kind = lsm_fit(others->pdata[0], size);
        g_autoptr(GPtrArray) alike = chips_taking(size, kind);
        g_autofree char *names = lsm_chips_join(alike, FALSE);

        g_string_append_printf(text, "the length of an %s %s", names, lsm_fit_name(kind));
    } else {
        g_string_append(text, nearest);
    }
    if (chip) {
        g_string_append_printf(text, "; the %s takes ", chip->title);
        append_lengths(text, chip);
        return g_string_free(text, FALSE);
    }

    g_autofree char *lengths = lsm_fit_lengths();

    g_string_append_printf(text, ". %s", lengths);
    return g_string_free(text, FALSE);
}

GPtrArray *lsm_table_chips(const LsmTable *table)
{
    if (!table->bytes)
        return g_ptr_array_new();

    GPtrArray *chips = chips_taking(lsm_table_size(table), LSM_FIT_NONE);

    for (guint i = chips->len; table->chip && i-- > 0;) {
        if (chips->pdata[i] != table->chip)
            g_ptr_array_remove_index(chips, i);
    }
    return chips;
}

char *lsm_table_summary(const LsmTable *table)
{
    if (table->project)
        return g_strdup_printf("%s %s", lsm_project_chip_title(table->project),
                               table->project->gamma ? "gamma registers" : "project");
    if (!table->bytes)
        return g_strdup(table->readings                            ? "gamma registers"
                        : table->found && table->found->is_foreign ? "for another controller"
                                                                   : "cannot be read");

    g_autoptr(GPtrArray) chips = lsm_table_chips(table);
    g_autofree char *names = lsm_chips_join(chips, FALSE);
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%zu bytes", g_bytes_get_size(table->bytes));
    if (chips->len)
        g_string_append_printf(text, ", %s %s", names,
                               lsm_fit_name(lsm_fit(chips->pdata[0], lsm_table_size(table))));
    if (chips->len && table->mode)
        g_string_append_printf(text, ", mode %u", table->mode);
    if (table->found && table->found->sent_bytes)
        g_string_append_printf(text, ", %u sent as the LUT", table->found->sent_bytes);
    else if (table->found && table->found->sending == LSM_SENT_NEVER)
        g_string_append(text, ", never sent");
    return g_string_free(text, FALSE);
}

/* How the bytes read in one mode. A table is written so that the LUTs in use run side by side, and in the
 * wrong mode its rows fall into the wrong LUTs. */
typedef struct {
    gboolean stray;   /* bytes outside every LUT */
    gboolean even;    /* several LUTs are in use, all with the same total of phase lengths */
    gboolean aligned; /* each of those in use starts in its first group */
    gboolean empty;   /* it runs no frames */
} Reading;

static gboolean has_stray_bytes(const LsmWaveform *wf)
{
    for (guint offset = 0; offset < wf->chip->lut_size; offset++) {
        LsmBits bits;

        if (wf->bytes[offset] &&
            lsm_field_locate(wf->chip, wf->mode, (LsmField){LSM_FIELD_RESERVED, .index = offset}, &bits) &&
            bits.mask == 0xFF)
            return TRUE;
    }
    return FALSE;
}

static Reading read_in_mode(const LsmEpdChip *chip, guint mode, const guint8 *bytes)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_decode(chip, mode, "probe", bytes, chip->lut_size, NULL);
    Reading reading = {has_stray_bytes(wf), .even = TRUE, .aligned = TRUE, .empty = TRUE};
    guint common = 0, in_use = 0;

    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        guint total = 0, first = 0;

        for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
            LsmGroup group = lsm_waveform_group(wf, lut, g);

            total += group.frames[0] + group.frames[1] + group.frames[2] + group.frames[3];
            first = g == 0 ? total : first;
            reading.empty &= lsm_group_frames(&group) == 0;
        }
        if (total == 0)
            continue;
        common = in_use++ ? common : total;
        reading.even &= total == common;
        reading.aligned &= first > 0;
    }
    reading.even &= in_use > 1;
    return reading;
}

/* The one mode in which the bytes make sense, or 0. */
static guint mode_by_structure(const Reading in[2])
{
    if (in[0].stray != in[1].stray)
        return in[0].stray ? 2 : 1;
    if (in[0].even != in[1].even)
        return in[0].even ? 1 : 2;
    if (in[0].aligned != in[1].aligned)
        return in[0].aligned ? 1 : 2;
    return 0;
}

guint lsm_table_mode(const LsmTable *table, const LsmEpdChip *chip, LsmModeEvidence *evidence)
{
    const guint8 *bytes = g_bytes_get_data(table->bytes, NULL);

    *evidence = table->mode ? LSM_MODE_SETTLED : LSM_MODE_GUESSED;
    if (table->mode)
        return table->mode;

    if (lsm_chip_groups(chip, 1) != lsm_chip_groups(chip, 2)) {
        const Reading in[] = {read_in_mode(chip, 1, bytes), read_in_mode(chip, 2, bytes)};
        guint mode = mode_by_structure(in);

        if (mode) {
            *evidence = LSM_MODE_SETTLED;
            return mode;
        }
        if (!in[0].empty || !in[1].empty)
            *evidence = LSM_MODE_OPEN;
    }
    return table->likely_mode ? table->likely_mode : lsm_guess_mode(chip, bytes);
}
