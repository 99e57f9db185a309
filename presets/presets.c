/* Builds a preset's project: sets the keys that presets.ini gives it, and generates its waveforms. */
#include "presets/presets.h"

#include "core/base/error.h"
#include "core/chips/projects.h"
#include "core/project/keys.h"
#include "core/project/tune/series.h"
#include "core/waveform/tune/generate.h"
#include "presets-resources.h"

#define EPD_WARNING                                                                                          \
    "An untried starting point: these waveforms are generated and balanced, but have never driven a "        \
    "panel. Check VCOM against your panel's data sheet."
#define TFT_WARNING                                                                                          \
    "An untried starting point: these registers are fitted to a generic curve, and VCOM is not trimmed for " \
    "any panel. Measure yours, fit again, and trim VCOMH for flicker."

typedef struct {
    GKeyFile *file;
    GArray *list, *unlisted; /* Both hold LsmPreset. */
} Catalogue;

/* The data is compiled in and tested, so it cannot fail to load. */
static gpointer load_catalogue(gpointer unused)
{
    static Catalogue catalogue;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes =
        g_resource_lookup_data(lsm_presets_get_resource(), "/org/lutsmith/presets/presets.ini", 0, &error);
    catalogue.file = g_key_file_new();
    if (!bytes || !g_key_file_load_from_bytes(catalogue.file, bytes, 0, &error))
        g_error("the presets are damaged: %s", error->message);

    catalogue.list = g_array_new(FALSE, FALSE, sizeof(LsmPreset));
    catalogue.unlisted = g_array_new(FALSE, FALSE, sizeof(LsmPreset));
    g_autofree char **names = g_key_file_get_groups(catalogue.file, NULL);
    for (char **name = names; *name; name++) {
        LsmPreset preset = {.name = *name,
                            .chip = g_key_file_get_string(catalogue.file, *name, "chip", NULL),
                            .summary = g_key_file_get_string(catalogue.file, *name, "summary", NULL)};
        gboolean unlisted = g_key_file_get_boolean(catalogue.file, *name, "unlisted", NULL);

        g_array_append_val(unlisted ? catalogue.unlisted : catalogue.list, preset);
    }
    return &catalogue;
}

static const Catalogue *catalogue(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, load_catalogue, NULL);
}

const LsmPreset *lsm_presets(gsize *count)
{
    *count = catalogue()->list->len;
    return &g_array_index(catalogue()->list, LsmPreset, 0);
}

static const LsmPreset *find(const char *name, GError **error)
{
    gsize count = 0;
    const LsmPreset *presets = lsm_presets(&count);
    g_autoptr(GString) names = g_string_new(NULL);
    for (gsize i = 0; i < count; i++) {
        if (g_ascii_strcasecmp(name, presets[i].name) == 0)
            return &presets[i];
        g_string_append_printf(names, "%s%s", i ? ", " : "", presets[i].name);
    }
    for (guint i = 0; i < catalogue()->unlisted->len; i++) {
        const LsmPreset *preset = &g_array_index(catalogue()->unlisted, LsmPreset, i);

        if (g_ascii_strcasecmp(name, preset->name) == 0)
            return preset;
    }
    lsm_fail(error, LSM_ERROR_USAGE, "there is no preset “%s”; the presets are %s", name, names->str);
    return NULL;
}

static gboolean apply_keys(LsmProject *project, GKeyFile *file, const char *name, GError **error)
{
    static const char *const own[] = {"chip",   "summary", "notes",    "waveforms", "series",
                                      "ranges", "vgh",     "unlisted", NULL};
    g_auto(GStrv) keys = g_key_file_get_keys(file, name, NULL, NULL);
    for (char **key = keys; *key; key++) {
        g_autofree char *value = g_key_file_get_string(file, name, *key, NULL);
        if (!g_strv_contains(own, *key) && !lsm_project_set(project, NULL, *key, value, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_waveforms(LsmProject *project, GKeyFile *file, const char *name, GError **error)
{
    g_auto(GStrv) wanted = g_key_file_get_string_list(file, name, "waveforms", NULL, NULL);
    g_autofree char *vgh = g_key_file_get_string(file, name, "vgh", NULL);
    for (LsmRecipeKind kind = 0; kind < LSM_RECIPE_KINDS; kind++) {
        if (wanted && !g_strv_contains((const char *const *)wanted, lsm_recipe_names[kind]))
            continue;
        LsmRecipe recipe = lsm_recipe_default(kind);
        LsmWaveform *wf = lsm_generate(project->chip, &project->panel, &recipe, error);
        if (!wf)
            return FALSE;
        lsm_project_add(project, wf);
        if (vgh && !lsm_project_set(project, wf, "vgh", vgh, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_series(LsmProject *project, GKeyFile *file, const char *name, GError **error)
{
    g_auto(GStrv) anchors = g_key_file_get_string_list(file, name, "series", NULL, NULL);
    if (!anchors)
        return TRUE;
    g_autoptr(LsmSeries) series = lsm_series_new();
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    for (char **anchor = anchors; *anchor; anchor++)
        lsm_series_add_anchor(series, *anchor, LSM_ROOM_CELSIUS);
    series->ranges = g_key_file_get_integer(file, name, "ranges", NULL);
    return lsm_series_fill(project, series, notes, error);
}

LsmProject *lsm_preset_open(const char *name, GError **error)
{
    const LsmPreset *preset = find(name, error);
    if (!preset)
        return NULL;
    GKeyFile *file = catalogue()->file;
    g_autoptr(LsmProject) project = lsm_project_new_named(preset->chip, error);
    if (!project || !apply_keys(project, file, preset->name, error))
        return NULL;
    if (project->chip && !(add_waveforms(project, file, preset->name, error) &&
                           add_series(project, file, preset->name, error)))
        return NULL;

    g_autofree char *notes = g_key_file_get_string(file, preset->name, "notes", NULL);
    project->title = g_strdup(preset->summary);
    project->notes = g_strjoin(" ", project->chip ? EPD_WARNING : TFT_WARNING, notes, NULL);
    return g_steal_pointer(&project);
}
