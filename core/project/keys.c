/* Hands a key to the part of the project that it belongs to, and handles the keys of slots and of whole
 * waveforms. */
#include "core/project/keys.h"

#include "core/base/error.h"
#include "core/gamma/keys.h"
#include "core/project/otp.h"
#include "core/waveform/keys.h"

static gboolean set_text(char **place, const char *key, const char *value, GError **error)
{
    if (!lsm_check_text(key, value, error))
        return FALSE;
    lsm_replace_text(place, value);
    return TRUE;
}

/* Reads "LOW:HIGH:WAVEFORM". The name comes last, so it may hold colons. */
static gboolean parse_slot(const LsmProject *project, const char *value, LsmSlot *slot, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(value, ":", 3);

    if (g_strv_length(parts) != 3)
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not LOW:HIGH:WAVEFORM, such as -128:5:cold", value);
    lsm_replace_text(&slot->waveform, parts[2]);
    return lsm_temperature_parse(project->chip, parts[0], &slot->low, error) &&
           lsm_temperature_parse(project->chip, parts[1], &slot->high, error);
}

static gboolean change_slot(const LsmProject *project, const char *part, const char *value, LsmSlot *slot,
                            GError **error)
{
    if (!*part)
        return parse_slot(project, value, slot, error);
    if (g_str_equal(part, ".low") || g_str_equal(part, ".high"))
        return lsm_temperature_parse(project->chip, value, part[1] == 'l' ? &slot->low : &slot->high, error);
    if (g_str_equal(part, ".range"))
        return lsm_range_parse(project->chip, value, &slot->low, &slot->high, error);
    if (!g_str_equal(part, ".waveform"))
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "a slot's keys end in .low, .high, .range, .waveform or .move");
    lsm_replace_text(&slot->waveform, value);
    return TRUE;
}

static gboolean move_slot(LsmProject *project, guint index, const char *value, GError **error)
{
    gint64 to = 0;

    if (!lsm_parse_integer(value, 0, project->slots->len - 1, &to, error))
        return FALSE;

    LsmSlot slot = *lsm_project_slot(project, index);
    slot.waveform = g_strdup(slot.waveform);
    g_array_remove_index(project->slots, index);
    g_array_insert_val(project->slots, to, slot);
    return TRUE;
}

static gboolean set_slot(LsmProject *project, const char *key, const char *value, GError **error)
{
    char *part = NULL;
    guint64 index = g_ascii_strtoull(key + strlen("slot"), &part, 10);
    gboolean is_new = index >= project->slots->len, is_removal = !*part && g_str_equal(value, "none");

    if (is_new && (index > project->slots->len || *part || is_removal))
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "there is no such slot; add the next with slot%u=LOW:HIGH:WAVEFORM",
                        project->slots->len);
    if (g_str_equal(part, ".move"))
        return move_slot(project, index, value, error);
    if (is_removal) {
        g_array_remove_index(project->slots, index);
        return TRUE;
    }

    LsmSlot slot = is_new ? (LsmSlot){0} : *lsm_project_slot(project, index);
    slot.waveform = g_strdup(slot.waveform);
    gboolean parsed = change_slot(project, part, value, &slot, error);
    g_autofree char *name = slot.waveform;
    if (!parsed || (name && !lsm_project_pick(project, name, error)))
        return FALSE;
    if (is_new)
        return lsm_project_add_slot(project, slot.low, slot.high, name, error);

    LsmSlot *place = lsm_project_slot(project, index);
    place->low = slot.low;
    place->high = slot.high;
    lsm_replace_text(&place->waveform, name);
    return TRUE;
}

/* Adds a copy of `wf`, or an empty waveform if `wf` is NULL. */
static gboolean add_waveform(LsmProject *project, const LsmWaveform *wf, const char *name, GError **error)
{
    if (!lsm_check_name(name, error))
        return FALSE;
    if (lsm_project_find(project, name))
        return lsm_fail(error, LSM_ERROR_USAGE, "there is already a waveform “%s”", name);

    LsmWaveform *added = wf ? lsm_waveform_copy(wf) : lsm_waveform_new(project->chip, 1, name);
    lsm_replace_text(&added->name, name);
    lsm_waveform_leave_series(added);
    g_ptr_array_add(project->waveforms, added);
    return TRUE;
}

static gboolean set_waveform(LsmProject *project, LsmWaveform *wf, const char *key, const char *value,
                             GError **error)
{
    if (g_str_equal(key, "add"))
        return add_waveform(project, NULL, value, error);
    if (g_str_equal(key, "remove")) {
        wf = lsm_project_pick(project, value, error);
        if (wf)
            lsm_project_remove(project, wf);
        return wf != NULL;
    }

    if (!wf)
        wf = lsm_project_pick(project, NULL, error);
    if (!wf) {
        g_prefix_error(error, "%s: ", key);
        return FALSE;
    }
    if (g_str_equal(key, "name"))
        return lsm_project_rename(project, wf, value, error);
    if (g_str_equal(key, "duplicate"))
        return add_waveform(project, wf, value, error);
    return lsm_waveform_set_key(wf, &project->panel, key, value, error);
}

gboolean lsm_project_set(LsmProject *project, LsmWaveform *wf, const char *key, const char *value,
                         GError **error)
{
    g_autofree char *lower = g_ascii_strdown(key, -1);

    if (g_str_equal(lower, "project.title"))
        return set_text(&project->title, lower, value, error);
    if (g_str_equal(lower, "project.notes"))
        return set_text(&project->notes, lower, value, error);
    if (project->gamma && g_str_equal(lower, "source"))
        return lsm_origin_set_key(&project->gamma_origin, value, error);
    if (project->gamma)
        return lsm_gamma_set(project->gamma, lower, value, error);
    if (g_str_has_prefix(lower, "panel.") || g_str_has_prefix(lower, "options."))
        return lsm_project_set_property(project, lower, value, error);
    if (!g_str_has_prefix(lower, "slot") || !g_ascii_isdigit(lower[strlen("slot")]))
        return set_waveform(project, wf, lower, value, error);
    if (set_slot(project, lower, value, error))
        return TRUE;
    g_prefix_error(error, "%s: ", lower);
    return FALSE;
}
