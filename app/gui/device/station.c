/* Keeps a document's bridge, its choices for sending, and the result of its last job. */
#include "app/gui/device/station.h"

#include "app/gui/device/jobs.h"
#include "core/base/text.h"
#include "core/gamma/design.h"

G_DEFINE_FINAL_TYPE(LsmStation, lsm_station, G_TYPE_OBJECT)

static guint changed_signal;

static char *spec_file(void)
{
    return g_build_filename(g_get_user_config_dir(), "lutsmith", "bridge", NULL);
}

static char *usual_spec(void)
{
    const char *given = g_getenv("LUTSMITH_BRIDGE");
    g_autofree char *path = spec_file();
    g_autofree char *saved = NULL;

    if (given && *given)
        return g_utf8_make_valid(given, -1);
    if (g_file_get_contents(path, &saved, NULL, NULL) && *g_strstrip(saved))
        return g_utf8_make_valid(saved, -1);
    return g_strdup("virtual");
}

void lsm_station_remember_spec(const LsmStation *self)
{
    g_autofree char *usual = usual_spec();
    g_autofree char *path = spec_file();
    g_autofree char *folder = g_path_get_dirname(path);

    /* This is only a convenience, so a failure is not worth a message. */
    if (!g_str_equal(usual, self->spec) && g_mkdir_with_parents(folder, 0700) == 0)
        g_file_set_contents_full(path, self->spec, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}

void lsm_station_disconnect(LsmStation *self)
{
    g_clear_pointer(&self->session, lsm_session_free);
    g_clear_pointer(&self->showing, lsm_gamma_free);
    g_clear_object(&self->glass);
}

static void lsm_station_finalize(GObject *object)
{
    LsmStation *self = LSM_STATION(object);

    lsm_station_disconnect(self);
    g_clear_weak_pointer(&self->window);
    g_clear_weak_pointer(&self->front);
    g_free(self->spec);
    g_free(self->picture);
    g_free(self->old);
    g_free(self->result);
    g_object_unref(self->log);
    g_string_free(self->trace, TRUE);
    G_OBJECT_CLASS(lsm_station_parent_class)->finalize(object);
}

static void lsm_station_class_init(LsmStationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lsm_station_finalize;
    changed_signal =
        g_signal_new("changed", LSM_TYPE_STATION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void lsm_station_init(LsmStation *self)
{
    self->spec = usual_spec();
    self->palette = LSM_UNSET;
    self->prepare = self->live = TRUE;
    self->log = gtk_text_buffer_new(NULL);
    gtk_text_buffer_set_enable_undo(self->log, FALSE);
    self->trace = g_string_new(NULL);
}

static void leave_document(gpointer data)
{
    LsmStation *self = data;

    self->document = NULL;
    lsm_station_cancel(self);
    g_object_unref(self);
}

LsmStation *lsm_station_get(LsmDocument *document)
{
    LsmStation *self = g_object_get_data(G_OBJECT(document), "lsm-station");

    if (!self) {
        self = g_object_new(LSM_TYPE_STATION, NULL);
        self->document = document;
        g_object_set_data_full(G_OBJECT(document), "lsm-station", self, leave_document);
        g_signal_connect_object(document, "changed", G_CALLBACK(lsm_station_catch_up), self,
                                G_CONNECT_SWAPPED);
    }
    return self;
}

LsmStation *lsm_station_of_window(LsmWindow *window)
{
    LsmStation *self = lsm_station_get(lsm_window_document(window));

    g_set_weak_pointer(&self->window, window);
    return self;
}

void lsm_station_changed(LsmStation *self)
{
    g_signal_emit(self, changed_signal, 0);
}

void lsm_station_set_spec(LsmStation *self, const char *spec)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(spec));

    if (g_str_equal(trimmed, self->spec))
        return;
    g_free(self->spec);
    self->spec = g_steal_pointer(&trimmed);
    /* Otherwise the next change of a register would go to a panel that was never started. */
    g_clear_pointer(&self->showing, lsm_gamma_free);
    lsm_station_changed(self);
}

void lsm_station_set_result(LsmStation *self, gboolean failed, const char *text)
{
    GtkWidget *page = g_object_get_data(G_OBJECT(self), "page");

    lsm_replace_text(&self->result, text);
    self->failed = failed;
    if (self->window && !(page && gtk_widget_get_mapped(page)))
        lsm_window_toast(self->window, "%.*s", (int)strcspn(text, "\n"), text);
    lsm_station_changed(self);
}
