/* One walk over a waveform's elements both writes and reads them, so the two cannot disagree. Unused
 * groups are written too: an edit of one field is then always a change of one line. */
#include "formats/project/waveform-xml.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/waveform/tune/scale.h"
#include "core/waveform/value.h"
#include "formats/project/origin-xml.h"

typedef struct {
    const LsmWaveform *wf;
    LsmWaveform *into; /* It is the same waveform when reading, and NULL when writing. */
    GError *error;     /* The first error. Once it is set, the walk does nothing. */
} Walk;

static xmlNode *element(Walk *walk, xmlNode *parent, const char *name, const char *attribute,
                        const char *value)
{
    if (walk->error)
        return NULL;
    if (walk->into)
        return lsm_xml_need(parent, name, attribute, value, &walk->error);

    xmlNode *node = lsm_xml_add(parent, name, NULL);
    lsm_xml_set(node, attribute, "%s", value);
    return node;
}

static void attribute(Walk *walk, xmlNode *node, const char *name, LsmField field)
{
    if (walk->error || !lsm_waveform_has(walk->wf, field))
        return;
    if (walk->into) {
        const char *text = lsm_xml_need_attribute(node, name, &walk->error);

        if (text && !lsm_value_parse(walk->into, field, text, &walk->error))
            lsm_xml_locate(node, &walk->error);
    } else {
        g_autofree char *text = lsm_value_format(walk->wf, field);

        lsm_xml_set(node, name, "%s", text);
    }
}

/* With shared timing, `lut` is 0 and each phase has the levels of all LUTs. */
static void walk_timing(Walk *walk, xmlNode *node, guint lut, guint group)
{
    static const char *const phases[] = {"A", "B", "C", "D"};

    attribute(walk, node, "repeat",
              (LsmField){.kind = LSM_FIELD_GROUP_REPEAT, .lut = lut, .group = group, .index = 0});
    attribute(walk, node, "ab-repeat",
              (LsmField){.kind = LSM_FIELD_STATE_REPEAT, .lut = lut, .group = group, .index = 0});
    attribute(walk, node, "cd-repeat",
              (LsmField){.kind = LSM_FIELD_STATE_REPEAT, .lut = lut, .group = group, .index = 1});
    for (guint p = 0; p < walk->wf->chip->phases; p++) {
        xmlNode *phase = element(walk, node, "phase", "name", phases[p]);

        attribute(walk, phase, "frames",
                  (LsmField){.kind = LSM_FIELD_FRAMES, .lut = lut, .group = group, .index = p});
        if (walk->wf->chip->timing_per_lut) {
            attribute(walk, phase, "level",
                      (LsmField){.kind = LSM_FIELD_LEVEL, .lut = lut, .group = group, .index = p});
            continue;
        }
        for (guint each = 0; each < LSM_LUTS; each++)
            attribute(walk, phase, lsm_waveform_lut_name(walk->wf, each),
                      (LsmField){.kind = LSM_FIELD_LEVEL, .lut = each, .group = group, .index = p});
    }
}

static void walk_group(Walk *walk, xmlNode *parent, guint group)
{
    const LsmWaveform *wf = walk->wf;
    xmlNode *node = element(walk, parent, "group", "n", lsm_number(group, 0).text);

    if (!wf->chip->timing_per_lut)
        walk_timing(walk, node, 0, group);
    for (guint lut = 0; lut < LSM_LUTS && wf->chip->timing_per_lut; lut++) {
        if (lsm_waveform_lut_name(wf, lut))
            walk_timing(walk, element(walk, node, "lut", "name", lsm_waveform_lut_name(wf, lut)), lut, group);
    }
    if (wf->chip->rate_kind == LSM_RATE_BY_GROUP)
        attribute(walk, node, "rate",
                  (LsmField){.kind = LSM_FIELD_RATE, .lut = 0, .group = group, .index = 0});
    attribute(walk, node, "ab-xon", (LsmField){.kind = LSM_FIELD_XON, .lut = 0, .group = group, .index = 0});
    attribute(walk, node, "cd-xon", (LsmField){.kind = LSM_FIELD_XON, .lut = 0, .group = group, .index = 1});
}

static void walk_waveform(Walk *walk, xmlNode *node)
{
    const LsmWaveform *wf = walk->wf;
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);

    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);

        if (field.kind == LSM_FIELD_REGISTER)
            attribute(walk, element(walk, node, "register", "name", lsm_register_key(wf->chip, field.index)),
                      "value", field);
    }
    if (wf->chip->rate_kind == LSM_RATE_BY_WAVEFORM)
        attribute(walk, element(walk, node, "register", "name", "rate"), "value",
                  (LsmField){.kind = LSM_FIELD_RATE});
    for (guint group = 0; group < lsm_waveform_groups(wf); group++)
        walk_group(walk, node, group);
    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);

        if (field.kind == LSM_FIELD_RESERVED)
            attribute(walk, element(walk, node, "reserved", "byte", lsm_number(field.index, 0).text), "value",
                      field);
    }
}

static void write_series_link(const LsmSeriesLink *link, xmlNode *parent)
{
    xmlNode *node = lsm_xml_add(parent, "series", NULL);
    char factor[G_ASCII_DTOSTR_BUF_SIZE];

    lsm_xml_set(node, "anchor", "%s", link->anchor);
    lsm_xml_set(node, "tuned-at", "%s", lsm_number(link->tuned_at, LSM_PANEL_DECIMALS).text);
    /* Every digit is kept, so that a rebuild gives the very bytes that a new series would. */
    lsm_xml_set(node, "factor", "%s", g_ascii_dtostr(factor, sizeof factor, link->factor));
    lsm_xml_set(node, "anchor-digest", "%016" G_GINT64_MODIFIER "x", link->anchor_digest);
    lsm_xml_set(node, "own-digest", "%016" G_GINT64_MODIFIER "x", link->own_digest);
}

static gboolean read_number(xmlNode *node, const char *name, double least, double most, double *value,
                            GError **error)
{
    const char *text = lsm_xml_need_attribute(node, name, error);

    if (!text || !lsm_parse_number(text, NULL, value, error))
        return FALSE;
    return (*value >= least && *value <= most) ||
           lsm_fail(error, LSM_ERROR_INPUT, "%s must be from %s to %s, not %s", name,
                    lsm_number(least, 2).text, lsm_number(most, 2).text, text);
}

static gboolean read_digest(xmlNode *node, const char *name, guint64 *digest, GError **error)
{
    const char *text = lsm_xml_need_attribute(node, name, error);

    return text && (g_ascii_string_to_unsigned(text, 16, 0, G_MAXUINT64, digest, NULL) ||
                    lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a digest of 16 hexadecimal digits", text));
}

static gboolean read_series_link(LsmSeriesLink *link, xmlNode *parent, GError **error)
{
    xmlNode *node = lsm_xml_take(parent, "series");

    if (!node)
        return TRUE;

    const char *anchor = lsm_xml_need_attribute(node, "anchor", error);
    if (!anchor || !lsm_check_name(anchor, error) ||
        !read_number(node, "tuned-at", -1000, 1000, &link->tuned_at, error) ||
        !read_number(node, "factor", LSM_MIN_SCALE, LSM_MAX_SCALE, &link->factor, error) ||
        !read_digest(node, "anchor-digest", &link->anchor_digest, error) ||
        !read_digest(node, "own-digest", &link->own_digest, error))
        return lsm_xml_locate(node, error);
    link->tuned_at = lsm_round(link->tuned_at, LSM_PANEL_DECIMALS);
    link->anchor = g_strdup(anchor);
    return TRUE;
}

void lsm_waveform_write_xml(const LsmWaveform *wf, xmlNode *parent, const char *folder)
{
    xmlNode *node = lsm_xml_add(parent, "waveform", NULL);

    lsm_xml_set(node, "name", "%s", wf->name);
    lsm_xml_set(node, "mode", "%u", wf->mode);
    if (wf->mode_guessed)
        lsm_xml_set(node, "mode-guessed", "yes");
    lsm_xml_set(node, "update", "%s", lsm_update_names[wf->update]);
    if (wf->notes)
        lsm_xml_add(node, "notes", wf->notes);
    lsm_origin_write_xml(&wf->origin, node, folder);
    if (wf->series.anchor)
        write_series_link(&wf->series, node);
    walk_waveform(&(Walk){.wf = wf}, node);
}

static gboolean read_heading(LsmWaveform *wf, xmlNode *node, GError **error)
{
    const char *name = lsm_xml_need_attribute(node, "name", error);
    const char *mode = name ? lsm_xml_need_attribute(node, "mode", error) : NULL;
    const char *update = mode ? lsm_xml_need_attribute(node, "update", error) : NULL;
    const char *guessed = lsm_xml_take_attribute(node, "mode-guessed");
    xmlNode *notes = lsm_xml_take(node, "notes");
    g_autofree char *text = notes ? lsm_xml_take_text(notes) : g_strdup("");
    gint64 number = 0;

    if (!update || !lsm_check_name(name, error) || !lsm_parse_integer(mode, 1, 2, &number, error) ||
        !lsm_parse_choice(update, lsm_update_names, &wf->update, error) ||
        (guessed && !lsm_parse_boolean(guessed, &wf->mode_guessed, error)) ||
        !lsm_check_text("the note", text, error))
        return lsm_xml_locate(node, error);
    wf->mode = number;
    lsm_replace_text(&wf->name, name);
    lsm_replace_text(&wf->notes, text);
    return TRUE;
}

LsmWaveform *lsm_waveform_read_xml(const LsmEpdChip *chip, xmlNode *node, const char *folder, GError **error)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(chip, 1, NULL);
    Walk walk = {.wf = wf, .into = wf};

    if (!read_heading(wf, node, error) || !lsm_origin_read_xml(&wf->origin, node, folder, error) ||
        !read_series_link(&wf->series, node, error))
        return NULL;
    walk_waveform(&walk, node);
    if (walk.error) {
        g_propagate_error(error, walk.error);
        return NULL;
    }
    return g_steal_pointer(&wf);
}
