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
    {"waveform", "Waveform", "lsm-waveform-symbolic", LSM_WITH_EPD, lsm_waveform_page_new,
     lsm_waveform_page_reveal},
    {NULL},
};

static const LsmGuiCommand commands[] = {
    {"insert-group", "Insert Group", "Insert", LSM_MENU_GROUP, LSM_WITH_WAVEFORM, lsm_group_insert,
     .in_views = TRUE},
    {"duplicate-group", "Duplicate Group", "<Control><Shift>d", LSM_MENU_GROUP, LSM_WITH_WAVEFORM,
     lsm_group_duplicate},
    {"delete-group", "Delete Group", "Delete", LSM_MENU_GROUP, LSM_WITH_WAVEFORM, lsm_group_delete,
     .in_views = TRUE},
    {"move-group-up", "Move Group Earlier", "<Alt>Up", LSM_MENU_GROUP, LSM_WITH_WAVEFORM, lsm_group_move_up,
     .in_views = TRUE},
    {"move-group-down", "Move Group Later", "<Alt>Down", LSM_MENU_GROUP, LSM_WITH_WAVEFORM,
     lsm_group_move_down, .in_views = TRUE},
    {"copy-group", "Copy Group", "<Control>c", LSM_MENU_GROUP, LSM_WITH_WAVEFORM, lsm_group_copy,
     .in_views = TRUE},
    {"paste-group", "Paste Over Group", "<Control>v", LSM_MENU_GROUP, LSM_WITH_WAVEFORM, lsm_group_paste,
     .in_views = TRUE},
    {"copy-lut", "Copy One LUT to Another…", "<Control><Shift>l", LSM_MENU_GROUP, LSM_WITH_WAVEFORM,
     lsm_lut_copy},
    {"copy-bytes", "Copy All Bytes", "<Control><Shift>c", LSM_MENU_GROUP, LSM_WITH_WAVEFORM, run_copy_bytes},
    {"link", "Link or Unlink Timings", "<Control>l", LSM_MENU_NONE, LSM_WITH_WAVEFORM, run_link},
    {"zoom-in", "Zoom In", "<Control>plus", LSM_MENU_NONE, LSM_WITH_WAVEFORM, run_zoom_in},
    {"zoom-out", "Zoom Out", "<Control>minus", LSM_MENU_NONE, LSM_WITH_WAVEFORM, run_zoom_out},
    {"zoom-fit", "Show the Whole Waveform", "<Control>0", LSM_MENU_NONE, LSM_WITH_WAVEFORM, run_zoom_fit},
    {NULL},
};

static const LsmKeyHelp keys[] = {
    {"h l s", "Level: VSH1, VSL, VSS"},   {"0...3", "Level by its code; 3 is VSH2"},
    {"plus minus", "One more, one less"}, {"space", "Next level, or next cell"},
    {"BackSpace", "Clear the cell"},      {NULL},
};

const LsmFeature lsm_waveform_feature = {"Timeline and Grid", pages, commands, keys};
