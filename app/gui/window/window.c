/* The window object itself: its document, its title, its messages, and what happens when it is closed or a
 * file is dropped on it. */
#include "app/gui/window/private.h"

G_DEFINE_FINAL_TYPE(LsmWindow, lsm_window, ADW_TYPE_APPLICATION_WINDOW)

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

    /* A new message replaces the one on show, and does not wait behind it. */
    if (self->toast)
        adw_toast_dismiss(self->toast);
    self->toast = adw_toast_new(markup);
    g_signal_connect_object(self->toast, "dismissed", G_CALLBACK(on_toast_dismissed), self, 0);
    adw_toast_overlay_add_toast(self->toasts, self->toast);
}

void lsm_window_report(gpointer widget, const char *message)
{
    lsm_window_toast(lsm_window_of(widget), "%s", message);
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

/* Brings the title, the buttons, the actions and the recovery copy up to date with the document. */
static void update(LsmWindow *self)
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

LsmWindow *lsm_window_new(GtkApplication *application)
{
    LsmWindow *self = g_object_new(LSM_TYPE_WINDOW, "application", application, NULL);

    update(self);
    return self;
}

/* Pages are built for one chip, so they are rebuilt when a retarget or its undo changes the chip. This
 * handler is connected first, so it runs before those of the pages. */
static void on_document_changed(LsmWindow *self)
{
    if (self->pages &&
        !g_str_equal(self->pages_chip, lsm_project_chip_name(lsm_document_project(self->document)))) {
        g_autofree char *page = g_strdup(adw_view_stack_get_visible_child_name(self->pages));

        lsm_window_drop_pages(self);
        lsm_window_make_pages(self, page);
    }
    update(self);
}

/* The pages refer to the document, so they are destroyed first. */
static void drop_document(LsmWindow *self)
{
    if (self->document)
        g_signal_handlers_disconnect_by_data(self->document, self);
    lsm_window_drop_pages(self);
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
    update(self);
    if (document)
        lsm_window_make_pages(self, NULL);
    else
        adw_bin_set_child(self->content, lsm_window_parts()->create_welcome());
}

static void show_welcome(LsmWindow *self, gpointer data)
{
    if (self->toast)
        adw_toast_dismiss(self->toast);
    lsm_window_set_document(self, NULL, NULL, NULL, NULL);
}

void lsm_window_show_welcome(LsmWindow *self)
{
    lsm_window_when_safe(self, show_welcome, NULL, NULL);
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
        lsm_window_parts()->import_text(self, g_value_get_string(value));
        return TRUE;
    }

    const char *path = g_file_peek_path(g_value_get_object(value));

    if (path)
        lsm_window_drop_file(self, path);
    return path != NULL;
}

static void lsm_window_init(LsmWindow *self)
{
    GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);

    gtk_widget_init_template(GTK_WIDGET(self));
    lsm_window_add_actions(self);
    lsm_window_add_menus(self);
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
