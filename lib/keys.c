/* Reads and sets a project's keys, which are those of `lutsmith set`. */
#include "core/project/keys.h"
#include "core/gamma/keys.h"
#include "core/gamma/model.h"
#include "core/project/otp.h"
#include "core/waveform/value.h"
#include "lib/private.h"

#include <math.h>
#include <string.h>

/* The functions that read a key return a new string, or NULL if there is no such key. */

static char *copy_text(const char *text)
{
    return g_strdup(text ? text : "");
}

static char *format_volts(double volts)
{
    return g_strdup(isnan(volts) ? "unknown" : lsm_number(volts, 3).text);
}

static char *get_gamma_key(const LsmGamma *gamma, const char *key)
{
    int field = lsm_tft_field_find(gamma->chip, key);

    if (field >= 0)
        return g_strdup_printf("%u", lsm_gamma_field(gamma, field));
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        if (g_str_equal(key, gamma->chip->registers[slot].key))
            return lsm_tft_value_format(&gamma->chip->registers[slot], &gamma->values[slot]);
    }
    for (const LsmTftRail *rail = lsm_gamma_model(gamma)->rails; rail && rail->key; rail++) {
        if (rail->choose && g_str_equal(key, rail->key))
            return format_volts(rail->volts(gamma));
    }

    g_auto(GStrv) settings = lsm_gamma_setting_keys(gamma->chip);
    char *value = lsm_gamma_get(gamma, key);
    return !value && g_strv_contains((const char *const *)settings, key) ? g_strdup("none") : value;
}

/* `key` is what follows "slot", such as "0" or "2.low". */
static char *get_slot_key(const LsmProject *project, const char *key)
{
    char *part = NULL;
    guint64 index = g_ascii_strtoull(key, &part, 10);

    if (index >= project->slots->len)
        return NULL;

    const LsmSlot *slot = lsm_project_slot(project, index);
    LsmText low = lsm_temperature_text(slot->low), high = lsm_temperature_text(slot->high);
    if (!*part)
        return g_strdup_printf("%s:%s:%s", low.text, high.text, slot->waveform ? slot->waveform : "");
    if (g_str_equal(part, ".range"))
        return g_strdup_printf("%s:%s", low.text, high.text);
    if (g_str_equal(part, ".low"))
        return g_strdup(low.text);
    if (g_str_equal(part, ".high"))
        return g_strdup(high.text);
    return g_str_equal(part, ".waveform") ? copy_text(slot->waveform) : NULL;
}

static char *get_waveform_key(const LsmWaveform *wf, const char *key)
{
    LsmField field = {0};

    if (g_str_equal(key, "name"))
        return g_strdup(wf->name);
    if (g_str_equal(key, "notes"))
        return copy_text(wf->notes);
    if (g_str_equal(key, "mode"))
        return g_strdup_printf("%u", wf->mode);
    if (g_str_equal(key, "update"))
        return g_strdup(lsm_update_names[wf->update]);
    return lsm_field_find(wf->chip, wf->mode, key, &field) ? lsm_value_format(wf, field) : NULL;
}

/* It sets `error` only where the key needs a waveform and none is chosen. */
static char *get_key(const LsmProject *project, const char *waveform, const char *key, GError **error)
{
    if (g_str_equal(key, "project.title"))
        return copy_text(project->title);
    if (g_str_equal(key, "project.notes"))
        return copy_text(project->notes);
    if (project->gamma)
        return get_gamma_key(project->gamma, key);
    if (g_str_has_prefix(key, "panel.") || g_str_has_prefix(key, "options."))
        return lsm_project_get(project, key);
    if (g_str_has_prefix(key, "slot") && g_ascii_isdigit(key[strlen("slot")]))
        return get_slot_key(project, key + strlen("slot"));

    const LsmWaveform *wf = lsm_project_pick(project, waveform, error);
    return wf ? get_waveform_key(wf, key) : NULL;
}

char *lutsmith_project_get(const lutsmith_project *project, const char *waveform, const char *key,
                           lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    char *value = NULL;

    if (lsm_lib_require_project(project, waveform, &failure) && lsm_lib_require_text(key, "key", &failure)) {
        g_autofree char *lower = g_ascii_strdown(key, -1);

        value = get_key(project->model, waveform, lower, &failure);
        if (!value && !failure)
            lsm_fail(&failure, LSM_ERROR_USAGE, "this %s project has no key “%s” that can be read",
                     lsm_project_chip_title(project->model), key);
    }
    lsm_lib_finish(failure, error);
    return value;
}

bool lutsmith_project_set(lutsmith_project *project, const char *waveform, const char *key, const char *value,
                          lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;

    if (lsm_lib_require_project(project, waveform, &failure) && lsm_lib_require_text(key, "key", &failure) &&
        lsm_lib_require_text(value, "value", &failure)) {
        /* The value may be a name that the project owns, and that this very edit frees. */
        g_autofree char *own_value = g_strdup(value);
        LsmWaveform *wf = waveform ? lsm_project_find(project->model, waveform) : NULL;

        lsm_project_set(project->model, wf, key, own_value, &failure);
    }
    return lsm_lib_finish(failure, error);
}
