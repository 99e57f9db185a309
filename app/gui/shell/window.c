#include "app/gui/import/open.h"
#include "app/gui/shell/shell.h"
#include "app/gui/widgets/widgets.h"

G_DEFINE_FINAL_TYPE(LsmWindow, lsm_window, ADW_TYPE_APPLICATION_WINDOW)

LsmWindow *lsm_window_new(GtkApplication *application)
{
    LsmWindow *self = g_object_new(LSM_TYPE_WINDOW, "application", application, NULL);

    lsm_window_update(self);
    return self;
}

LsmWindow *lsm_window_of(gpointer widget)
{
    GtkWindow *window = (GtkWindow *)gtk_widget_get_root(widget);

    while (window && !LSM_IS_WINDOW(window))
        window = gtk_window_get_transient_for(window);
    return (LsmWindow *)window;
}

LsmDocument *lsm_window_document(LsmWindow *self)
{
    return self->document;
}

const char *lsm_window_path(LsmWindow *self)
{
    return self->path;
}

char *lsm_window_name(LsmWindow *self)
{
    return g_filename_display_basename(self->path ? self->path : self->name);
}

static void on_toast_dismissed(AdwToast *toast, LsmWindow *self)
{
    if (self->toast == toast)
        self->toast = NULL;
}

void lsm_window_toast(LsmWindow *self, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *markup = g_markup_escape_text(valid, -1);

    /* News does not queue behind older news. */
    if (self->toast)
        adw_toast_dismiss(self->toast);
    self->toast = adw_toast_new(markup);
    g_signal_connect_object(self->toast, "dismissed", G_CALLBACK(on_toast_dismissed), self, 0);
    adw_toast_overlay_add_toast(self->toasts, self->toast);
}

void lsm_window_hold(LsmWindow *self, const char *reason)
{
    lsm_replace_text(&self->hold, reason);
}

static void describe_step(GtkWidget *button, const char *verb, const char *label, gboolean visible)
{
    g_autofree char *tooltip = g_strjoin(" ", verb, label, NULL);

    gtk_widget_set_tooltip_text(button, tooltip);
    gtk_widget_set_visible(button, visible);
}

void lsm_window_update(LsmWindow *self)
{
    LsmDocument *document = self->document;
    g_autofree char *name = document ? lsm_window_name(self) : g_strdup("Lutsmith");
    gboolean modified = document && lsm_document_is_modified(document);
    g_autofree char *title = g_strconcat(modified ? "• " : "", name, NULL);

    if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(self)), title) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title,
                                  document ? lsm_project_chip_title(lsm_document_project(document)) : "");
    describe_step(self->undo_button, "Undo", document ? lsm_document_undo_label(document) : NULL,
                  document != NULL);
    describe_step(self->redo_button, "Redo", document ? lsm_document_redo_label(document) : NULL,
                  document != NULL);
    gtk_widget_set_visible(self->project_buttons, document != NULL);
    lsm_window_enable_actions(self);
    if (document)
        lsm_recovery_note(self->recovery, document, self->name, self->path, self->checksum);
}

/* Each page waits in an empty bin until it is wanted, which keeps the start quick. */
static GtkWidget *page_in(LsmWindow *self, GtkWidget *bin)
{
    const LsmPage *page = g_object_get_data(G_OBJECT(bin), "page");

    if (!adw_bin_get_child(ADW_BIN(bin)))
        adw_bin_set_child(ADW_BIN(bin), page->create(self->document));
    return adw_bin_get_child(ADW_BIN(bin));
}

static void on_page_shown(LsmWindow *self)
{
    GtkWidget *bin = self->pages ? adw_view_stack_get_visible_child(self->pages) : NULL;

    if (bin)
        page_in(self, bin);
}

void lsm_window_enter_page(LsmWindow *self, GtkWidget *bin)
{
    adw_view_stack_set_visible_child(self->pages, bin);
    if (!gtk_widget_grab_focus(page_in(self, bin)))
        gtk_widget_child_focus(bin, GTK_DIR_TAB_FORWARD);
}

GtkWidget *lsm_window_show_page(LsmWindow *self, const char *name)
{
    GtkWidget *bin = self->pages ? adw_view_stack_get_child_by_name(self->pages, name) : NULL;

    if (!bin)
        return NULL;
    if (bin != adw_view_stack_get_visible_child(self->pages))
        lsm_window_enter_page(self, bin);
    return page_in(self, bin);
}

void lsm_window_reveal(LsmWindow *self, const char *waveform, const char *key)
{
    /* These may belong to a finding, which a change of waveform frees. */
    g_autofree char *own_key = g_strdup(key);

    if (waveform) {
        lsm_document_select(self->document, waveform);
        lsm_window_show_page(self, "waveform");
    }
    for (GtkWidget *bin = gtk_widget_get_first_child(GTK_WIDGET(self->pages)); bin && own_key;
         bin = gtk_widget_get_next_sibling(bin)) {
        const LsmPage *page = g_object_get_data(G_OBJECT(bin), "page");

        if (page->reveal && page->reveal(page_in(self, bin), own_key)) {
            adw_view_stack_set_visible_child(self->pages, bin);
            return;
        }
    }
    if (own_key && g_str_has_prefix(own_key, "panel."))
        lsm_show_project_settings(self);
}

static GtkWidget *workspace_new(LsmWindow *self)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
              *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->pages = g_object_new(ADW_TYPE_VIEW_STACK, "hexpand", TRUE, "vexpand", TRUE, "hhomogeneous", FALSE,
                               "vhomogeneous", FALSE, NULL);
    for (const LsmFeature *const *feature = lsm_features; *feature; feature++) {
        for (const LsmPage *page = (*feature)->pages; page && page->name; page++) {
            if (!lsm_when_holds(page->when, self->document))
                continue;
            GtkWidget *bin = adw_bin_new();
            g_object_set_data(G_OBJECT(bin), "page", (gpointer)page);
            adw_view_stack_add_titled_with_icon(self->pages, bin, page->name, page->title, page->icon);
        }
    }
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(on_page_shown), self,
                            G_CONNECT_SWAPPED);

    if (lsm_when_holds(LSM_WITH_EPD, self->document)) {
        gtk_box_append(GTK_BOX(row), lsm_sidebar_new(self->document));
        gtk_box_append(GTK_BOX(row), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    }
    gtk_box_append(GTK_BOX(column), g_object_new(ADW_TYPE_VIEW_SWITCHER, "stack", self->pages, "policy",
                                                 ADW_VIEW_SWITCHER_POLICY_WIDE, "halign", GTK_ALIGN_CENTER,
                                                 "margin-top", 2, "margin-bottom", 2, NULL));
    gtk_box_append(GTK_BOX(column), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(self->pages));
    gtk_box_append(GTK_BOX(row), column);
    return row;
}

static void drop_pages(LsmWindow *self)
{
    self->pages = NULL;
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    adw_bin_set_child(self->content, NULL);
}

/* `page` is the one to show, or NULL for the first. */
static void make_pages(LsmWindow *self, const char *page)
{
    self->pages_chip = lsm_project_chip_name(lsm_document_project(self->document));
    adw_bin_set_child(self->content, workspace_new(self));
    gtk_widget_grab_focus(
        lsm_window_show_page(self, page ? page : adw_view_stack_get_visible_child_name(self->pages)));
}

/* Pages are made for one chip, and a retarget or its undo changes that. This handler runs before theirs. */
static void on_document_changed(LsmWindow *self)
{
    if (self->pages &&
        !g_str_equal(self->pages_chip, lsm_project_chip_name(lsm_document_project(self->document)))) {
        g_autofree char *page = g_strdup(adw_view_stack_get_visible_child_name(self->pages));

        drop_pages(self);
        make_pages(self, page);
    }
    lsm_window_update(self);
}

/* The pages go before their document does. */
static void drop_document(LsmWindow *self)
{
    if (self->document)
        g_signal_handlers_disconnect_by_data(self->document, self);
    drop_pages(self);
    g_clear_object(&self->document);
    g_clear_pointer(&self->recovery, lsm_recovery_discard);
}

void lsm_window_set_document(LsmWindow *self, LsmDocument *document, const char *name, const char *path,
                             const char *checksum)
{
    drop_document(self);
    g_set_object(&self->document, document);
    lsm_replace_text(&self->name, name && *name ? name : "untitled");
    lsm_replace_text(&self->path, path);
    lsm_replace_text(&self->checksum, checksum);
    if (document) {
        self->recovery = lsm_recovery_new();
        g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                                G_CONNECT_SWAPPED);
    }
    lsm_window_update(self);
    if (document)
        make_pages(self, NULL);
    else
        adw_bin_set_child(self->content, lsm_welcome_new());
}

static void destroy_window(gpointer window)
{
    gtk_window_destroy(window);
    g_object_unref(window);
}

/* The dialog that gave the answer is still closing, and needs its parent until it has. */
static void close_soon(LsmWindow *self, gpointer data)
{
    drop_document(self);
    gtk_widget_hide(GTK_WIDGET(self));
    g_idle_add_once(destroy_window, g_object_ref(self));
}

static gboolean close_request(GtkWindow *window)
{
    lsm_window_when_safe(LSM_WINDOW(window), close_soon, NULL, NULL);
    return TRUE;
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y, LsmWindow *self)
{
    if (G_VALUE_HOLDS_STRING(value)) {
        lsm_window_import_text(self, g_value_get_string(value));
        return TRUE;
    }

    const char *path = g_file_peek_path(g_value_get_object(value));

    if (path)
        lsm_window_drop_file(self, path);
    return path != NULL;
}

static void fill_recent_menu(LsmWindow *self)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_auto(GStrv) paths = lsm_recent_paths();

    for (guint i = 0; paths[i]; i++) {
        g_autofree char *name = g_filename_display_basename(paths[i]);
        g_autoptr(GString) label = g_string_new(name);

        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-path", "^ay", paths[i]);
        g_menu_append_item(menu, item);
    }
    if (!paths[0])
        g_menu_append(menu, "No Recent Projects", "win.none");
    adw_split_button_set_menu_model(self->open_button, G_MENU_MODEL(menu));
}

static void fill_main_menu(GtkMenuButton *button, gpointer data)
{
    g_autoptr(GMenu) menu = g_menu_new(), styles = g_menu_new();

    if (gtk_menu_button_get_menu_model(button))
        return;
    g_menu_append(styles, "As the System", "app.style::system");
    g_menu_append(styles, "Light", "app.style::light");
    g_menu_append(styles, "Dark", "app.style::dark");
    for (LsmMenu which = LSM_MENU_FILE; which <= LSM_MENU_HELP; which++) {
        g_autoptr(GMenuModel) section = lsm_menu_new(which);

        if (which == LSM_MENU_HELP)
            g_menu_prepend_submenu(G_MENU(section), "Appearance", G_MENU_MODEL(styles));
        g_menu_append_section(menu, NULL, section);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void lsm_window_init(LsmWindow *self)
{
    GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
    g_autoptr(GMenuModel) tools = lsm_menu_new(LSM_MENU_TOOLS);

    gtk_widget_init_template(GTK_WIDGET(self));
    lsm_window_add_actions(self);
    gtk_menu_button_set_create_popup_func(self->menu_button, fill_main_menu, NULL, NULL);
    gtk_menu_button_set_menu_model(self->tools_button, tools);
    fill_recent_menu(self);
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill_recent_menu), self,
                            G_CONNECT_SWAPPED);
    gtk_drop_target_set_gtypes(drop, (GType[]){G_TYPE_FILE, G_TYPE_STRING}, 2);
    g_signal_connect(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}

static void finalize(GObject *object)
{
    LsmWindow *self = LSM_WINDOW(object);

    lsm_window_drop_pending(self);
    g_free(self->name);
    g_free(self->path);
    g_free(self->checksum);
    g_free(self->hold);
    G_OBJECT_CLASS(lsm_window_parent_class)->finalize(object);
}

static void lsm_window_class_init(LsmWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    gtk_widget_class_set_template_from_resource(widget, "/org/lutsmith/Lutsmith/window.ui");
    gtk_widget_class_bind_template_child(widget, LsmWindow, title);
    gtk_widget_class_bind_template_child(widget, LsmWindow, toasts);
    gtk_widget_class_bind_template_child(widget, LsmWindow, content);
    gtk_widget_class_bind_template_child(widget, LsmWindow, open_button);
    gtk_widget_class_bind_template_child(widget, LsmWindow, menu_button);
    gtk_widget_class_bind_template_child(widget, LsmWindow, tools_button);
    gtk_widget_class_bind_template_child(widget, LsmWindow, project_buttons);
    gtk_widget_class_bind_template_child(widget, LsmWindow, undo_button);
    gtk_widget_class_bind_template_child(widget, LsmWindow, redo_button);
}
