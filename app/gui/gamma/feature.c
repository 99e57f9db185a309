/* Adds the pages and the commands of TFT projects to the window. */
#include "app/gui/gamma/feature.h"
#include "app/gui/gamma/fitting.h"
#include "app/gui/gamma/pages.h"
#include "app/gui/gamma/session.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/window/files.h"
#include "formats/gamma/tables.h"

static void fit(LsmWindow *window)
{
    lsm_gamma_start_fit(window, NULL);
}

/* Another project may have been opened while the chooser was up. */
static LsmDocument *tft_document(LsmWindow *window)
{
    LsmDocument *document = lsm_window_document(window);
    return lsm_when_holds(LSM_WITH_TFT, document) ? document : NULL;
}

static void on_volts_chosen(gpointer window, const char *path)
{
    LsmDocument *document = tft_document(window);
    if (!document)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(LsmInput) input = lsm_input_open(path, &error);
    LsmLevels levels;
    if (!input || !lsm_levels_read(input, lsm_document_gamma(document)->chip, &levels, &error)) {
        lsm_show_error(window, "Cannot Read the Voltages", error);
    } else {
        lsm_document_add_input(document, path);
        lsm_gamma_start_fit(window, &levels);
    }
}

static void fit_volts(LsmWindow *window)
{
    lsm_choose_open(window, "Fit to Voltages", on_volts_chosen);
}

static void on_curve_chosen(gpointer window, const char *path)
{
    LsmDocument *document = tft_document(window);
    if (!document)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(LsmInput) input = lsm_input_open(path, &error);
    g_autoptr(LsmProject) draft = lsm_document_draft(document, NULL);
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    if (!input || !lsm_gamma_read_curve(draft->gamma, input, NULL, notes, &error)) {
        lsm_show_error(window, "Cannot Read the Curve", error);
        return;
    }
    g_autofree char *curve = lsm_curve_describe(draft->gamma->curve);
    gboolean is_readings = draft->gamma->curve->source == LSM_CURVE_READINGS;
    lsm_document_add_input(document, path);
    lsm_document_commit(document, g_steal_pointer(&draft), "Load Curve");
    if (notes->len > 0)
        lsm_window_toast(window, "Note: %s", ((LsmFinding *)notes->pdata[notes->len - 1])->message);
    else
        lsm_window_toast(window, "The curve is now %s%s", curve,
                         is_readings ? ", as read with these registers" : "");
}

static void load_curve(LsmWindow *window)
{
    lsm_choose_open(window, "Load the Panel's Curve", on_curve_chosen);
}

static void keep_earlier(LsmWindow *window)
{
    lsm_gamma_session_keep_earlier(lsm_gamma_session_of(lsm_window_document(window)));
    lsm_window_toast(window, "Later edits are now compared with this setting");
}

const LsmFeature lsm_gamma_feature = {
    .title = "Gamma",
    .pages =
        (const LsmPage[]){
            {.name = "gamma",
             .title = "Gamma",
             .icon = "preferences-color-symbolic",
             .when = LSM_WITH_TFT,
             .create = lsm_gamma_page_new,
             .reveal = lsm_gamma_page_reveal},
            {.name = "gamma-preview",
             .title = "Preview",
             .icon = "image-x-generic-symbolic",
             .when = LSM_WITH_TFT,
             .create = lsm_gamma_preview_page_new},
            {NULL},
        },
    .commands =
        (const LsmGuiCommand[]){
            {.name = "load-curve",
             .label = "Load Panel Curve…",
             .accel = "<Control>u",
             .menu = LSM_MENU_TOOLS,
             .when = LSM_WITH_TFT,
             .run = load_curve},
            {.name = "fit",
             .label = "Fit Gamma",
             .accel = "<Control>f",
             .menu = LSM_MENU_TOOLS,
             .when = LSM_WITH_TFT,
             .run = fit},
            {.name = "fit-volts",
             .label = "Fit to Voltages…",
             .accel = "<Control><Shift>f",
             .menu = LSM_MENU_TOOLS,
             .when = LSM_WITH_TFT,
             .run = fit_volts},
            {.name = "keep-earlier",
             .label = "Keep as Earlier Setting",
             .accel = "<Control>h",
             .menu = LSM_MENU_TOOLS,
             .when = LSM_WITH_TFT,
             .run = keep_earlier},
            {NULL},
        },
    .keys =
        (const LsmKeyHelp[]){
            {.accel = "Left Right", .label = "Choose a tap in the voltage chart"},
            {.accel = "Up Down", .label = "Move the tap by one code"},
            {.accel = "space", .label = "Go to the other polarity"},
            {.accel = "l", .label = "Lock or unlock the tap"},
            {NULL},
        },
};
