/* Puts the Waveform page together. Its timeline, grid and bytes are three views with one selection. */
#include "app/gui/waveform/editor.h"
#include "app/gui/widgets/widgets.h"

G_DECLARE_FINAL_TYPE(LsmWaveformPage, lsm_waveform_page, LSM, WAVEFORM_PAGE, AdwBin)

struct _LsmWaveformPage {
    AdwBin parent;

    LsmDocument *document;
    GtkStack *stack;
    GtkPaned *paned;
    GtkBox *editor, *lower, *toolbar;
    GtkCheckButton *link;
    GtkLabel *status;
    GtkWidget *timeline, *grid, *empty;
};

G_DEFINE_FINAL_TYPE(LsmWaveformPage, lsm_waveform_page, ADW_TYPE_BIN)

static GtkWidget *empty_new(void)
{
    GtkWidget *buttons = g_object_new(GTK_TYPE_BOX, "spacing", 12, "halign", GTK_ALIGN_CENTER, NULL);
    static const char *const ways[][2] = {
        {"Import…", "win.import"}, {"Generate…", "win.generate"}, {"Add an Empty One", "win.add-waveform"}};

    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++)
        gtk_box_append(GTK_BOX(buttons),
                       g_object_new(GTK_TYPE_BUTTON, "label", ways[i][0], "action-name", ways[i][1], NULL));
    return g_object_new(ADW_TYPE_STATUS_PAGE, "title", "No Waveforms", "child", buttons, NULL);
}

static void refresh(LsmWaveformPage *self)
{
    gboolean has_waveform = lsm_document_waveform(self->document) != NULL;
    g_autofree char *status = lsm_editor_describe(self->document, lsm_document_cursor(self->document));

    if (!has_waveform && !self->empty) {
        self->empty = empty_new();
        gtk_stack_add_child(self->stack, self->empty);
    }
    gtk_stack_set_visible_child(self->stack, has_waveform ? GTK_WIDGET(self->editor) : self->empty);
    gtk_check_button_set_active(self->link, lsm_document_linked(self->document));
    lsm_label_update(self->status, status);
}

static void on_link_toggled(LsmWaveformPage *self)
{
    if (gtk_check_button_get_active(self->link) != lsm_document_linked(self->document))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.link", NULL);
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(g_object_get_data(G_OBJECT(LSM_WAVEFORM_PAGE(widget)->grid), "focus"));
}

static void lsm_waveform_page_class_init(LsmWaveformPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    widget->grab_focus = grab_focus;
    gtk_widget_class_set_template_from_resource(widget, "/org/lutsmith/Lutsmith/waveform/page.ui");
    gtk_widget_class_bind_template_child(widget, LsmWaveformPage, stack);
    gtk_widget_class_bind_template_child(widget, LsmWaveformPage, paned);
    gtk_widget_class_bind_template_child(widget, LsmWaveformPage, editor);
    gtk_widget_class_bind_template_child(widget, LsmWaveformPage, lower);
    gtk_widget_class_bind_template_child(widget, LsmWaveformPage, toolbar);
    gtk_widget_class_bind_template_child(widget, LsmWaveformPage, link);
    gtk_widget_class_bind_template_child(widget, LsmWaveformPage, status);
    gtk_widget_class_bind_template_callback(widget, on_link_toggled);
}

static void lsm_waveform_page_init(LsmWaveformPage *self)
{
    static const char *const buttons[][3] = {
        {"list-add-symbolic", "Insert a group (Insert)", "win.insert-group"},
        {"list-remove-symbolic", "Delete the group (Delete)", "win.delete-group"},
        {"go-up-symbolic", "Move the group earlier (Alt+Up)", "win.move-group-up"},
        {"go-down-symbolic", "Move the group later (Alt+Down)", "win.move-group-down"},
        {"zoom-out-symbolic", "Zoom out (Ctrl+−)", "win.zoom-out"},
        {"zoom-in-symbolic", "Zoom in (Ctrl++, or Ctrl and the wheel)", "win.zoom-in"},
        {"zoom-fit-best-symbolic", "Show the whole waveform (Ctrl+0)", "win.zoom-fit"},
    };
    g_autoptr(GMenuModel) menu = lsm_menu_new(LSM_MENU_GROUP);

    gtk_widget_init_template(GTK_WIDGET(self));
    for (gsize i = 0; i < G_N_ELEMENTS(buttons); i++) {
        GtkWidget *button = lsm_icon_button_new(buttons[i][0], buttons[i][1], buttons[i][2]);

        /* Each button has a shortcut, so Tab skips them and goes from the timeline to the grid. */
        gtk_widget_set_focusable(button, FALSE);
        gtk_box_append(self->toolbar, button);
    }
    gtk_box_append(self->toolbar,
                   lsm_describe(g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic",
                                             "menu-model", menu, "has-frame", FALSE, NULL),
                                "Group menu", "Copy, paste and more"));
}

GtkWidget *lsm_waveform_page_new(LsmDocument *document)
{
    LsmWaveformPage *self = g_object_new(lsm_waveform_page_get_type(), NULL);

    self->document = document;
    self->timeline = lsm_timeline_view_new(document);
    self->grid = lsm_grid_view_new(document);
    gtk_paned_set_start_child(self->paned, self->timeline);
    gtk_box_append(self->lower, self->grid);
    gtk_box_append(self->lower, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(self->lower, lsm_bytes_view_new(document));
    gtk_box_append(self->editor, lsm_inspector_new(document));
    gtk_widget_set_visible(GTK_WIDGET(self->link), lsm_document_project(document)->chip->timing_per_lut);
    g_signal_connect_object(document, "view-changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    lsm_follow_document(self, document, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}

GtkWidget *lsm_waveform_page_timeline(GtkWidget *page)
{
    return LSM_WAVEFORM_PAGE(page)->timeline;
}

/* A whole LUT is shown at its last driven phase, where its balance is settled. */
static LsmField last_drive(const LsmWaveform *wf, guint lut)
{
    LsmField field = {.kind = LSM_FIELD_LEVEL, .lut = lut, .group = 0, .index = 0};

    for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
        LsmGroup group = lsm_waveform_group(wf, lut, g);

        for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
            if (group.level[phase] != LSM_LEVEL_VSS && lsm_group_phase_frames(&group, phase))
                field = (LsmField){.kind = LSM_FIELD_LEVEL, .lut = lut, .group = g, .index = phase};
        }
    }
    return field;
}

gboolean lsm_waveform_page_reveal(GtkWidget *page, const char *key)
{
    LsmDocument *document = LSM_WAVEFORM_PAGE(page)->document;
    const LsmWaveform *wf = lsm_document_waveform(document);
    LsmField field;

    if (!wf)
        return FALSE;
    if (!lsm_field_find(wf->chip, wf->mode, key, &field)) {
        int lut = lsm_chip_find_lut(wf->chip, wf->mode, key);

        if (lut < 0)
            return g_str_equal(key, "mode");
        field = last_drive(wf, lut);
    }
    lsm_document_set_cursor(document, field);
    grab_focus(page);
    return TRUE;
}
