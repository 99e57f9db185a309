/* The dialog for a project's title, notes and panel. */
#include "app/gui/shell/shell.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/number.h"
#include "core/project/keys.h"
#include "core/project/wording.h"
#include "core/waveform/describe.h"

#include <math.h>

typedef struct {
    const char *key, *title, *hint;
    const char *const *choices; /* It is NULL for a value that is typed. */
} Row;

static const Row panel_rows[] = {
    {.key = "panel.width", .title = "Width", .hint = "Sources in use, in pixels"},
    {.key = "panel.height", .title = "Height", .hint = "Gates in use, in pixels"},
    {.key = "panel.diagonal", .title = "Diagonal", .hint = "In inches"},
    {.key = "panel.colours", .title = "Colours", .hint = "2, or 3 with red or yellow ink"},
    {.key = "panel.vcom",
     .title = "VCOM",
     .hint = "The common electrode, in volts. It is sent in place of a waveform’s own"},
    {NULL},
};

static const Row limit_rows[] = {
    {.key = "panel.min-temperature",
     .title = "Lowest temperature",
     .hint = "In °C; the OTP table must cover this range"},
    {.key = "panel.max-temperature", .title = "Highest temperature", .hint = "In °C"},
    {.key = "panel.max-source-volts",
     .title = "Highest source voltage",
     .hint = "In volts either way, from the panel’s datasheet"},
    {.key = "panel.max-duration-ms", .title = "Longest update", .hint = "In milliseconds"},
    {NULL},
};

static AdwPreferencesGroup *add_group(GtkWidget *box, const char *title, const char *description)
{
    AdwPreferencesGroup *group =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, "description", description, NULL);

    gtk_box_append(GTK_BOX(box), GTK_WIDGET(group));
    return group;
}

static void add_rows(AdwPreferencesGroup *group, LsmDocument *document, const Row *rows)
{
    for (const Row *row = rows; row->key; row++)
        adw_preferences_group_add(
            group, row->choices
                       ? lsm_property_choice_row_new(document, row->key, row->title, row->hint, row->choices)
                       : lsm_property_row_new(document, row->key, row->title, row->hint));
}

static void add_start_up(GtkWidget *box, LsmDocument *document)
{
    const LsmEpdWording *wording = lsm_document_project(document)->chip->family->wording;
    const Row rows[] = {
        {.key = "panel.gate-order",
         .title = "Gate order",
         .hint = "Try another if the rows are scrambled; with otp the module sets it",
         .choices = lsm_gate_order_names},
        {.key = "panel.gate-direction",
         .title = "Gate direction",
         .hint = "Try the other if the picture is mirrored top to bottom",
         .choices = lsm_gate_direction_names},
        {.key = "panel.source-offset",
         .title = "Source offset",
         .hint = "The first source in use, in steps of 8, or auto"},
        {.key = "panel.booster", .title = "Booster", .hint = wording->booster_hint},
        {.key = "panel.border", .title = "Border", .hint = wording->border_hint},
        {.key = "panel.partial-border",
         .title = "Partial border",
         .hint = "The same in a partial update, where that differs"},
        {.key = "panel.reset-ms",
         .title = "Reset pulse",
         .hint = "In milliseconds. Boards that switch the power from RESET need 2"},
        {NULL},
    };

    add_rows(add_group(box, "Start-up", "How the glass is bonded to the chip, and what its board needs."),
             document, rows);
}

static void add_rate(AdwPreferencesGroup *group, LsmDocument *document, GHashTable *listed, guint code)
{
    const LsmProject *project = lsm_document_project(document);
    LsmPanel unmeasured = project->panel;

    if (!g_hash_table_add(listed, GUINT_TO_POINTER(code)))
        return;
    unmeasured.n_rates = 0;

    LsmRate rate = lsm_chip_rate(project->chip, &unmeasured, code);
    g_autofree char *key = lsm_rate_key(code);
    g_autofree char *title = lsm_describe_rate_code(project->chip, code);
    g_autofree char *hint = isnan(rate.hz)
                                ? g_strdup("Otherwise unknown")
                                : g_strdup_printf("Otherwise %s Hz (%s)", lsm_pretty(rate.hz, 1).text,
                                                  lsm_basis_name(rate.basis));
    adw_preferences_group_add(group, lsm_property_row_new(document, key, title, hint));
}

static void add_rates(GtkWidget *box, LsmDocument *document)
{
    const LsmProject *project = lsm_document_project(document);
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    AdwPreferencesGroup *group =
        add_group(box, "Measured Frame Rates",
                  "In Hz, for each rate code in use. A measured rate replaces the chip’s.");

    for (guint i = 0; i < project->panel.n_rates; i++)
        add_rate(group, document, listed, project->panel.rates[i].code);
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = project->waveforms->pdata[i];

        for (guint g = 0; g < lsm_waveform_groups(wf); g++)
            add_rate(group, document, listed, lsm_waveform_rate_code(wf, g));
    }
}

void lsm_show_project_settings(LsmWindow *window)
{
    LsmDocument *document = lsm_window_document(window);
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_VERTICAL, 18, 18);
    GtkWidget *title = lsm_property_row_new(document, "project.title", "Title", NULL);

    adw_preferences_group_add(add_group(box, "Project", NULL), title);
    if (lsm_document_project(document)->chip) {
        add_rows(add_group(box, "Panel", NULL), document, panel_rows);
        add_start_up(box, document);
        add_rows(add_group(box, "Limits", "The findings hold the project to these."), document, limit_rows);
        add_rates(box, document);
    }
    adw_preferences_group_add(add_group(box, "Notes", NULL),
                              lsm_notes_view_new(document, TRUE, lsm_window_report));

    GtkWindow *dialog = lsm_dialog_new(window, "Project and Panel", lsm_scrolled_new(box), NULL, NULL);
    gtk_window_set_default_size(dialog, 600, lsm_document_project(document)->chip ? 640 : 360);
    gtk_window_present(dialog);
}
