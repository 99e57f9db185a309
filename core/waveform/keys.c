/* Applies one KEY=VALUE edit to a waveform. */
#include "core/waveform/keys.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/waveform/edit.h"
#include "core/waveform/timing.h"
#include "core/waveform/value.h"

typedef struct {
    LsmWaveform *wf;
    const LsmPanel *panel;
    const char *value;
} Request;

static gboolean set_notes(Request request, GError **error)
{
    if (!lsm_check_text("the text", request.value, error))
        return FALSE;
    lsm_replace_text(&request.wf->notes, request.value);
    return TRUE;
}

static gboolean set_mode(Request request, GError **error)
{
    gint64 mode = 0;

    if (!lsm_parse_integer(request.value, 1, 2, &mode, error))
        return FALSE;
    request.wf->mode = mode;
    request.wf->mode_guessed = FALSE;
    return TRUE;
}

static gboolean set_update(Request request, GError **error)
{
    return lsm_parse_choice(request.value, lsm_update_names, &request.wf->update, error);
}

static gboolean set_rate(Request request, GError **error)
{
    guint code = 0;

    if (!lsm_rate_parse(request.wf->chip, request.panel, request.value, &code, error))
        return FALSE;
    for (guint group = 0; group < lsm_waveform_groups(request.wf); group++)
        lsm_waveform_set_rate_code(request.wf, group, code);
    return TRUE;
}

static gboolean set_registers(Request request, GError **error)
{
    LsmWaveform *wf = request.wf;
    guint choice = 0;

    if (!lsm_parse_choice(request.value, (const char *[]){"power-on", NULL}, &choice, error))
        return FALSE;
    lsm_waveform_use_power_on_values(wf);
    return TRUE;
}

static gboolean parse_group(const LsmWaveform *wf, const char *text, guint *group, GError **error)
{
    gint64 number = 0;

    if (!lsm_parse_integer(text, 0, lsm_waveform_groups(wf) - 1, &number, error))
        return FALSE;
    *group = number;
    return TRUE;
}

static gboolean parse_lut(const LsmWaveform *wf, const char *text, guint *lut, GError **error)
{
    int found = lsm_chip_find_lut(wf->chip, wf->mode, text);

    if (found < 0 || found == LSM_LUT_VCOM)
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a pixel LUT of the %s in mode %u", text,
                        wf->chip->title, wf->mode);
    *lut = found;
    return TRUE;
}

typedef gboolean (*ParseFunc)(const LsmWaveform *wf, const char *text, guint *index, GError **error);

static gboolean parse_from_to(Request request, ParseFunc parse, guint *from, guint *to, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(request.value, ":", 3);

    if (g_strv_length(parts) != 2)
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not FROM:TO", request.value);
    return parse(request.wf, parts[0], from, error) && parse(request.wf, parts[1], to, error);
}

static gboolean insert_group(Request request, GError **error)
{
    guint group = 0;

    return parse_group(request.wf, request.value, &group, error) &&
           lsm_waveform_insert_group(request.wf, group, error);
}

static gboolean delete_group(Request request, GError **error)
{
    guint group = 0;

    if (!parse_group(request.wf, request.value, &group, error))
        return FALSE;
    lsm_waveform_delete_group(request.wf, group);
    return TRUE;
}

static gboolean move_group(Request request, GError **error)
{
    guint from = 0, to = 0;

    if (!parse_from_to(request, parse_group, &from, &to, error))
        return FALSE;
    lsm_waveform_move_group(request.wf, from, to);
    return TRUE;
}

static gboolean copy_group(Request request, GError **error)
{
    guint from = 0, to = 0;

    if (!parse_from_to(request, parse_group, &from, &to, error))
        return FALSE;
    lsm_waveform_copy_group(request.wf, to, request.wf, from);
    return TRUE;
}

static gboolean copy_lut(Request request, GError **error)
{
    guint from = 0, to = 0;

    if (!parse_from_to(request, parse_lut, &from, &to, error))
        return FALSE;
    lsm_waveform_copy_lut(request.wf, from, to);
    return TRUE;
}

static gboolean link_timing(Request request, GError **error)
{
    guint leader = 0;

    if (!parse_lut(request.wf, request.value, &leader, error))
        return FALSE;
    lsm_waveform_link(request.wf, leader);
    return TRUE;
}

static gboolean set_source(Request request, GError **error)
{
    return lsm_origin_set_key(&request.wf->origin, request.value, error);
}

static gboolean set_byte(Request request, const char *offset_text, GError **error)
{
    LsmWaveform *wf = request.wf;
    gint64 offset = 0;
    guint code = 0;

    if (!lsm_parse_integer(offset_text, 0, wf->chip->setting_size - 1, &offset, error) ||
        !lsm_parse_byte(request.value, &code, error))
        return FALSE;
    lsm_waveform_set_byte(wf, offset, code);
    return TRUE;
}

/* A timing key without a LUT in front sets that field in every LUT. */
static gboolean set_field(Request request, const char *key, GError **error)
{
    LsmWaveform *wf = request.wf;
    g_autofree char *of_first_lut = g_strconcat(lsm_waveform_lut_name(wf, 0), ".", key, NULL);
    LsmField field = {0};
    gboolean exact = lsm_field_find(wf->chip, wf->mode, key, &field);
    guint code = 0;

    if (!exact && !(lsm_field_find(wf->chip, wf->mode, of_first_lut, &field) && lsm_field_is_timing(field))) {
        g_autofree char *example = lsm_field_key(wf->chip, wf->mode, (LsmField){LSM_FIELD_LEVEL});

        return lsm_fail(
            error, LSM_ERROR_USAGE,
            "the %s in mode %u has no key “%s”; keys look like %s, g0.a.frames and %s, groups go up "
            "to g%u, and `lutsmith set --help` lists the rest",
            wf->chip->title, wf->mode, key, lsm_register_key(wf->chip, LSM_REG_VSH1), example,
            lsm_waveform_groups(wf) - 1);
    }
    if (field.kind == LSM_FIELD_RATE) {
        if (!lsm_rate_parse(wf->chip, request.panel, request.value, &code, error))
            return FALSE;
        lsm_waveform_set(wf, field, code);
        return TRUE;
    }
    if (!lsm_value_parse(wf, field, request.value, error))
        return FALSE;
    if (!exact)
        lsm_waveform_set_linked(wf, field, lsm_waveform_get(wf, field));
    return TRUE;
}

gboolean lsm_waveform_set_key(LsmWaveform *wf, const LsmPanel *panel, const char *key, const char *value,
                              GError **error)
{
    static const struct {
        const char *key;
        gboolean (*set)(Request request, GError **error);
    } keys[] = {
        {"notes", set_notes},           {"mode", set_mode},
        {"update", set_update},         {"rate", set_rate},
        {"registers", set_registers},   {"insert-group", insert_group},
        {"delete-group", delete_group}, {"move-group", move_group},
        {"copy-group", copy_group},     {"copy-lut", copy_lut},
        {"link", link_timing},          {"source", set_source},
    };
    Request request = {.wf = wf, .panel = panel, .value = value};
    gsize i = 0;

    while (i < G_N_ELEMENTS(keys) && !g_str_equal(keys[i].key, key))
        i++;
    if (i == G_N_ELEMENTS(keys) && !g_str_has_prefix(key, "byte"))
        return set_field(request, key, error);
    if (i < G_N_ELEMENTS(keys) ? keys[i].set(request, error) : set_byte(request, key + strlen("byte"), error))
        return TRUE;
    g_prefix_error(error, "%s: ", key);
    return FALSE;
}
