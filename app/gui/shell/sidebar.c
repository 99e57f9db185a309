/* The list of a project's waveforms, and the commands on them. */
#include "app/gui/shell/shell.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/number.h"
#include "core/waveform/timing.h"

/* A name of this many characters is shown whole. */
#define SHORT_NAME 12

typedef struct {
    LsmDocument *document;
    GtkListBox *list;
    gboolean refreshing;
} Sidebar;

static GtkWidget *row_new(void)
{
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "margin-top", 4, "margin-bottom", 4, NULL);
    GtkWidget *name = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                   "hexpand", TRUE, NULL);
    GtkWidget *detail = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    gtk_widget_set_css_classes(detail, (const char *[]){"caption", "dim-label", NULL});
    gtk_grid_attach(GTK_GRID(grid), name, 0, 0, 1, 1);
    gtk_grid_attach(GTK_GRID(grid), detail, 0, 1, 1, 1);
    gtk_grid_attach(GTK_GRID(grid), gtk_image_new(), 1, 0, 1, 2);
    return grid;
}

static LsmSeverity worst_finding(LsmDocument *document, const char *waveform)
{
    const GPtrArray *findings = lsm_document_findings(document);
    LsmSeverity worst = LSM_SEVERITY_NOTE;

    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];

        if (!finding->waived && g_strcmp0(finding->subject, waveform) == 0)
            worst = MAX(worst, finding->severity);
    }
    return worst;
}

static void fill_row(GtkListBoxRow *row, LsmDocument *document, const LsmWaveform *wf)
{
    static const char *const icons[] = {NULL, "dialog-warning-symbolic", "dialog-error-symbolic"};
    GtkGrid *grid = GTK_GRID(gtk_list_box_row_get_child(row));
    LsmTotals totals = lsm_waveform_totals(wf, &lsm_document_project(document)->panel);
    LsmSeverity worst = worst_finding(document, wf->name);
    g_autofree char *detail =
        totals.basis == LSM_BASIS_UNKNOWN
            ? g_strdup_printf("mode %u · %" G_GUINT64_FORMAT " frames", wf->mode, totals.frames)
            : g_strdup_printf("mode %u · %s", wf->mode, lsm_pretty_duration(totals.ms).text);
    g_autofree char *state = g_strdup_printf("%s\n%s\n%u", wf->name, detail, worst);

    if (g_strcmp0(g_object_get_data(G_OBJECT(row), "state"), state) == 0)
        return;
    g_object_set_data_full(G_OBJECT(row), "state", g_steal_pointer(&state), g_free);

    GtkWidget *icon = gtk_grid_get_child_at(grid, 1, 0);
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(grid, 0, 0)), wf->name);
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(grid, 0, 1)), detail);
    gtk_image_set_from_icon_name(GTK_IMAGE(icon), icons[worst]);
    gtk_widget_set_css_classes(icon, (const char *[]){lsm_severity_name(worst), NULL});
    gtk_widget_set_visible(icon, worst != LSM_SEVERITY_NOTE);
    lsm_describe(icon, lsm_severity_name(worst), NULL);
    lsm_describe(row, wf->name, NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(row), g_utf8_strlen(wf->name, -1) > SHORT_NAME ? wf->name : NULL);
}

static void refresh(GtkWidget *widget)
{
    Sidebar *self = g_object_get_data(G_OBJECT(widget), "sidebar");
    const GPtrArray *waveforms = lsm_document_project(self->document)->waveforms;

    self->refreshing = TRUE;
    for (GtkListBoxRow *extra; (extra = gtk_list_box_get_row_at_index(self->list, (int)waveforms->len));)
        gtk_list_box_remove(self->list, GTK_WIDGET(extra));
    for (int i = 0; i < (int)waveforms->len; i++) {
        if (!gtk_list_box_get_row_at_index(self->list, i))
            gtk_list_box_append(self->list, row_new());

        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, i);
        fill_row(row, self->document, waveforms->pdata[i]);
        if (waveforms->pdata[i] == lsm_document_waveform(self->document))
            gtk_list_box_select_row(self->list, row);
    }
    /* GTK selects the row that it gives the focus back to. */
    if (gtk_widget_get_focus_child(GTK_WIDGET(self->list)) && gtk_list_box_get_selected_row(self->list))
        gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_selected_row(self->list)));
    self->refreshing = FALSE;
}

static void on_selected(GtkListBox *list, GtkListBoxRow *row, Sidebar *self)
{
    if (row && !self->refreshing) {
        const GPtrArray *waveforms = lsm_document_project(self->document)->waveforms;
        const LsmWaveform *wf = waveforms->pdata[gtk_list_box_row_get_index(row)];

        lsm_document_select(self->document, wf->name);
    }
}

static void on_right_click(GtkGesture *click, int count, double x, double y, Sidebar *self)
{
    GtkWidget *list = GTK_WIDGET(self->list);
    GtkWidget *scrolled = gtk_widget_get_ancestor(list, GTK_TYPE_SCROLLED_WINDOW);
    GtkWidget *box = gtk_widget_get_parent(scrolled);
    GtkListBoxRow *row = gtk_list_box_get_row_at_y(self->list, (int)y);
    g_autoptr(GMenuModel) menu = lsm_menu_new(LSM_MENU_WAVEFORM);

    gtk_widget_translate_coordinates(list, box, x, y, &x, &y);
    if (row) {
        gtk_widget_grab_focus(GTK_WIDGET(row));
        gtk_list_box_select_row(self->list, row);
    }
    lsm_popup_menu(box, menu, x, y);
}

static GtkWidget *list_new(Sidebar *self)
{
    GtkWidget *scrolled = lsm_scrolled_new(lsm_describe(self->list, "Waveforms", NULL));
    GtkGesture *click = g_object_new(GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);

    gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
    gtk_list_box_set_selection_mode(self->list, GTK_SELECTION_BROWSE);
    g_signal_connect(self->list, "row-selected", G_CALLBACK(on_selected), self);
    g_signal_connect(click, "pressed", G_CALLBACK(on_right_click), self);
    gtk_widget_add_controller(GTK_WIDGET(self->list), GTK_EVENT_CONTROLLER(click));
    lsm_follow_selection(self->list);
    return scrolled;
}

GtkWidget *lsm_sidebar_new(LsmDocument *document)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "width-request", 168,
                                  "hexpand", FALSE, NULL);
    GtkWidget *header = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 2);
    GtkWidget *heading = lsm_label_new("Waveforms", "heading");
    g_autoptr(GMenuModel) menu = lsm_menu_new(LSM_MENU_WAVEFORM);
    GtkWidget *more = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "menu-model",
                                   menu, "has-frame", FALSE, NULL);
    Sidebar *self = g_new(Sidebar, 1);

    *self = (Sidebar){.document = document, .list = GTK_LIST_BOX(gtk_list_box_new())};
    g_object_set_data_full(G_OBJECT(box), "sidebar", self, g_free);
    g_object_set(heading, "hexpand", TRUE, "margin-start", 10, "wrap", FALSE, NULL);
    gtk_box_append(GTK_BOX(header), heading);
    gtk_box_append(GTK_BOX(header), lsm_describe(more, "Waveform menu", "Add, duplicate, rename or delete"));
    gtk_box_append(GTK_BOX(box), header);
    gtk_box_append(GTK_BOX(box), list_new(self));
    gtk_box_append(GTK_BOX(box), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));

    static const struct {
        const char *label, *action, *tooltip;
    } buttons[] = {
        {.label = "Import…",
         .action = "win.import",
         .tooltip = "Add a waveform from a driver, a dump or another project"},
        {.label = "Panel…",
         .action = "win.settings",
         .tooltip = "The panel’s size, limits and measured frame rates"},
    };
    GtkWidget *footer = lsm_box_new(GTK_ORIENTATION_VERTICAL, 4, 6);
    for (gsize i = 0; i < G_N_ELEMENTS(buttons); i++)
        gtk_box_append(GTK_BOX(footer),
                       g_object_new(GTK_TYPE_BUTTON, "label", buttons[i].label, "action-name",
                                    buttons[i].action, "tooltip-text", buttons[i].tooltip, NULL));
    gtk_box_append(GTK_BOX(box), footer);
    lsm_follow_document(box, document, G_CALLBACK(refresh));
    return box;
}

static void add(LsmWindow *window, LsmWaveform *wf, const char *label)
{
    LsmProject *draft = lsm_document_draft(lsm_window_document(window), NULL);

    lsm_project_add(draft, wf);
    lsm_document_commit(lsm_window_document(window), draft, label);
    lsm_document_select(lsm_window_document(window), wf->name);
}

static void run_add(LsmWindow *window)
{
    add(window, lsm_waveform_new(lsm_document_project(lsm_window_document(window))->chip, 1, "waveform"),
        "Add Waveform");
}

static void run_duplicate(LsmWindow *window)
{
    LsmWaveform *copy = lsm_waveform_copy(lsm_document_waveform(lsm_window_document(window)));

    lsm_waveform_leave_series(copy);
    add(window, copy, "Duplicate Waveform");
}

static void run_delete(LsmWindow *window)
{
    LsmWaveform *wf = NULL;
    LsmProject *draft = lsm_document_draft(lsm_window_document(window), &wf);
    g_autofree char *name = g_strdup(wf->name);
    guint slots = draft->slots->len;

    lsm_project_remove(draft, wf);
    lsm_window_toast(window, "Deleted “%s”%s. Ctrl+Z brings it back.", name,
                     slots > draft->slots->len ? " and its OTP slots" : "");
    lsm_document_commit(lsm_window_document(window), draft, "Delete Waveform");
}

static void on_rename(GtkEditable *entry)
{
    GtkWidget *problem = gtk_widget_get_next_sibling(GTK_WIDGET(entry));
    g_autoptr(GError) error = NULL;

    if (lsm_document_set(lsm_window_document(lsm_window_of(entry)), "name", gtk_editable_get_text(entry),
                         "Rename Waveform", &error))
        gtk_window_close(GTK_WINDOW(gtk_widget_get_root(problem)));
    else
        gtk_label_set_text(GTK_LABEL(problem), error->message);
}

static void run_rename(LsmWindow *window)
{
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_VERTICAL, 6, 18), *button = NULL;
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", lsm_document_waveform(lsm_window_document(window))->name,
                     "activates-default", TRUE, "width-chars", 36, NULL);

    gtk_box_append(GTK_BOX(box), lsm_describe(entry, "Name", NULL));
    gtk_box_append(GTK_BOX(box), lsm_label_new("", "error"));
    GtkWindow *dialog = lsm_dialog_new(window, "Rename Waveform", box, "_Rename", &button);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_rename), entry);
    gtk_widget_grab_focus(entry);
    gtk_window_present(dialog);
}

static void step(LsmWindow *window, int by)
{
    GPtrArray *waveforms = lsm_document_project(lsm_window_document(window))->waveforms;
    guint index = 0;

    g_ptr_array_find(waveforms, lsm_document_waveform(lsm_window_document(window)), &index);
    const LsmWaveform *wf = waveforms->pdata[(index + waveforms->len + by) % waveforms->len];
    lsm_document_select(lsm_window_document(window), wf->name);
}

static void run_next(LsmWindow *window)
{
    step(window, 1);
}

static void run_previous(LsmWindow *window)
{
    step(window, -1);
}

static const LsmGuiCommand commands[] = {
    {.name = "add-waveform",
     .label = "Add Empty Waveform",
     .accel = "<Control>t",
     .menu = LSM_MENU_WAVEFORM,
     .when = LSM_WITH_EPD,
     .run = run_add},
    {.name = "duplicate-waveform",
     .label = "Duplicate Waveform",
     .accel = "<Control>d",
     .menu = LSM_MENU_WAVEFORM,
     .when = LSM_WITH_WAVEFORM,
     .run = run_duplicate},
    {.name = "rename-waveform",
     .label = "Rename Waveform…",
     .accel = "F2",
     .menu = LSM_MENU_WAVEFORM,
     .when = LSM_WITH_WAVEFORM,
     .run = run_rename},
    {.name = "delete-waveform",
     .label = "Delete Waveform",
     .accel = "<Control><Shift>Delete",
     .menu = LSM_MENU_WAVEFORM,
     .when = LSM_WITH_WAVEFORM,
     .run = run_delete,
     .after_widgets = TRUE},
    {.name = "next-waveform",
     .label = "Next Waveform",
     .accel = "<Control>Page_Down",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_WAVEFORM,
     .run = run_next},
    {.name = "previous-waveform",
     .label = "Previous Waveform",
     .accel = "<Control>Page_Up",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_WAVEFORM,
     .run = run_previous},
    {NULL},
};

const LsmFeature lsm_sidebar_feature = {.title = "Waveforms", .commands = commands};
