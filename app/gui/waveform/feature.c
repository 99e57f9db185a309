/* Lists the Waveform page, with its commands and keys. */
#include "app/gui/waveform/feature.h"
#include "app/gui/waveform/editor.h"
#include "core/base/number.h"
#include "core/waveform/edit.h"

static void zoom(LsmWindow *window, double factor)
{
    lsm_timeline_view_zoom(lsm_waveform_page_timeline(lsm_window_show_page(window, "waveform")), factor);
}

static void run_zoom_in(LsmWindow *window)
{
    zoom(window, 2);
}

static void run_zoom_out(LsmWindow *window)
{
    zoom(window, 0.5);
}

static void run_zoom_fit(LsmWindow *window)
{
    zoom(window, 0);
}

static void run_link(LsmWindow *window)
{
    LsmDocument *document = lsm_window_document(window);
    LsmWaveform *wf = NULL;
    g_autoptr(LsmProject) draft = lsm_document_draft(document, &wf);
    gboolean link = !lsm_document_linked(document);
    guint leader = lsm_document_cursor(document).lut;

    if (!wf->chip->timing_per_lut) {
        lsm_window_toast(window, "All LUTs of the %s share one timing", wf->chip->title);
        return;
    }
    if (link && !lsm_waveform_linked(wf)) {
        lsm_waveform_link(wf, leader);
        lsm_window_toast(window, "Every LUT now has the timing of %s. Ctrl+Z takes that back.",
                         lsm_waveform_lut_name(wf, leader));
        lsm_document_commit(document, g_steal_pointer(&draft), "Link Timings");
    }
    lsm_document_set_linked(document, link);
}

static void run_copy_bytes(LsmWindow *window)
{
    const LsmWaveform *wf = lsm_document_waveform(lsm_window_document(window));
    guint8 setting[LSM_MAX_SETTING];
    guint size = lsm_waveform_encode(wf, setting, NULL) ? wf->chip->setting_size : wf->chip->lut_size;
    g_autofree char *text = lsm_hex_string(wf->bytes, size);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), text);
    lsm_window_toast(window, "Copied %u bytes", size);
}

static const LsmPage pages[] = {
    {.name = "waveform",
     .title = "Waveform",
     .icon = "lsm-waveform-symbolic",
     .when = LSM_WITH_EPD,
     .create = lsm_waveform_page_new,
     .reveal = lsm_waveform_page_reveal},
    {NULL},
};

static const LsmGuiCommand commands[] = {
    {.name = "insert-group",
     .label = "Insert Group",
     .accel = "Insert",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = lsm_group_insert,
     .in_views = TRUE},
    {.name = "duplicate-group",
     .label = "Duplicate Group",
     .accel = "<Control><Shift>d",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = lsm_group_duplicate},
    {.name = "delete-group",
     .label = "Delete Group",
     .accel = "Delete",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = lsm_group_delete,
     .in_views = TRUE},
    {.name = "move-group-up",
     .label = "Move Group Earlier",
     .accel = "<Alt>Up",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = lsm_group_move_up,
     .in_views = TRUE},
    {.name = "move-group-down",
     .label = "Move Group Later",
     .accel = "<Alt>Down",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = lsm_group_move_down,
     .in_views = TRUE},
    {.name = "copy-group",
     .label = "Copy Group",
     .accel = "<Control>c",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = lsm_group_copy,
     .in_views = TRUE},
    {.name = "paste-group",
     .label = "Paste Over Group",
     .accel = "<Control>v",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = lsm_group_paste,
     .in_views = TRUE},
    {.name = "copy-lut",
     .label = "Copy One LUT to Another…",
     .accel = "<Control><Shift>l",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = lsm_lut_copy},
    {.name = "copy-bytes",
     .label = "Copy All Bytes",
     .accel = "<Control><Shift>c",
     .menu = LSM_MENU_GROUP,
     .when = LSM_WITH_WAVEFORM,
     .run = run_copy_bytes},
    {.name = "link",
     .label = "Link or Unlink Timings",
     .accel = "<Control>l",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_WAVEFORM,
     .run = run_link},
    {.name = "zoom-in",
     .label = "Zoom In",
     .accel = "<Control>plus",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_WAVEFORM,
     .run = run_zoom_in},
    {.name = "zoom-out",
     .label = "Zoom Out",
     .accel = "<Control>minus",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_WAVEFORM,
     .run = run_zoom_out},
    {.name = "zoom-fit",
     .label = "Show the Whole Waveform",
     .accel = "<Control>0",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_WAVEFORM,
     .run = run_zoom_fit},
    {NULL},
};

static const LsmKeyHelp keys[] = {
    {.accel = "h l s", .label = "Level: VSH1, VSL, VSS"},
    {.accel = "0...3", .label = "Level by its code; 3 is VSH2"},
    {.accel = "plus minus", .label = "One more, one less"},
    {.accel = "space", .label = "Next level, or next cell"},
    {.accel = "BackSpace", .label = "Clear the cell"},
    {NULL},
};

const LsmFeature lsm_waveform_feature = {
    .title = "Timeline and Grid", .pages = pages, .commands = commands, .keys = keys};
