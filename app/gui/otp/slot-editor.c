/* Edits the selected slot, through the same keys as `lutsmith set`. */
#include "app/gui/inspect/name-menu.h"
#include "app/gui/otp/page.h"
#include "app/gui/widgets/widgets.h"
#include "core/project/check/ranges.h"
#include "core/project/otp.h"

static void show_problem(LsmOtpPage *self, const char *problem)
{
    gtk_label_set_text(GTK_LABEL(self->problem), problem ? problem : "");
    gtk_widget_set_visible(self->problem, problem != NULL);
}

static gboolean set_slot(LsmOtpPage *self, const char *part, const char *value, const char *label)
{
    int slot = lsm_otp_page_bands(self)->selected;
    g_autofree char *key = g_strdup_printf("slot%d%s", slot, part);
    g_autoptr(GError) error = NULL;

    if (slot < 0)
        return FALSE;
    lsm_document_set(self->document, key, value, label, &error);
    show_problem(self, error ? error->message : NULL);
    return !error;
}

/* The text that the entry was given tells whether the user has changed it. */
static void show_end(GtkWidget *entry, const char *text)
{
    g_object_set_data_full(G_OBJECT(entry), "shown", g_strdup(text), g_free);
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(entry)), text))
        gtk_editable_set_text(GTK_EDITABLE(entry), text);
}

static gboolean commit_end(LsmOtpPage *self, GtkWidget *entry, const char *part)
{
    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry)));

    if (self->refreshing || g_strcmp0(text, g_object_get_data(G_OBJECT(entry), "shown")) == 0)
        return TRUE;
    show_end(entry, text);
    return set_slot(self, part, text, "Set Range");
}

static void commit_ends(LsmOtpPage *self)
{
    if (commit_end(self, self->low, ".low"))
        commit_end(self, self->high, ".high");
}

/* What the user does next may reset the fields, and clear the problem below them. */
static void on_left(LsmOtpPage *self)
{
    if ((!commit_end(self, self->low, ".low") || !commit_end(self, self->high, ".high")) &&
        lsm_window_of(self))
        lsm_window_toast(lsm_window_of(self), "%s", gtk_label_get_text(GTK_LABEL(self->problem)));
}

static void on_waveform_chosen(LsmOtpPage *self)
{
    const GPtrArray *waveforms = lsm_document_project(self->document)->waveforms;
    guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->waveform));

    if (self->refreshing || index == GTK_INVALID_LIST_POSITION)
        return;

    g_autofree char *name =
        g_strdup(index < waveforms->len ? ((LsmWaveform *)waveforms->pdata[index])->name : "");
    set_slot(self, ".waveform", name, "Set Slot’s Waveform");
}

static void list_waveforms(LsmOtpPage *self, const GPtrArray *waveforms)
{
    GtkStringList *shown = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(self->waveform)));
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    gboolean same = shown && g_list_model_get_n_items(G_LIST_MODEL(shown)) == waveforms->len + 1;

    for (guint i = 0; i < waveforms->len; i++) {
        const LsmWaveform *wf = waveforms->pdata[i];
        g_autofree char *name = g_strdup_printf("%s (mode %u)", wf->name, wf->mode);

        gtk_string_list_append(names, name);
        same = same && g_str_equal(gtk_string_list_get_string(shown, i), name);
    }
    gtk_string_list_append(names, "nothing (blank)");
    if (!same)
        gtk_drop_down_set_model(GTK_DROP_DOWN(self->waveform), G_LIST_MODEL(names));
}

void lsm_otp_editor_refresh(LsmOtpPage *self)
{
    const LsmProject *project = self->bands.project;
    int selected = self->bands.selected;
    const LsmSlot *slot = selected < 0 ? NULL : lsm_project_slot(project, selected);
    guint index = project->waveforms->len;

    show_end(self->low, slot ? lsm_number((double)slot->low / LSM_DEGREE, 4).text : "");
    show_end(self->high, slot ? lsm_number((double)slot->high / LSM_DEGREE, 4).text : "");
    list_waveforms(self, project->waveforms);
    if (slot)
        g_ptr_array_find(project->waveforms, lsm_project_slot_waveform(project, selected), &index);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->waveform), index);
    gtk_widget_set_sensitive(self->editor, slot != NULL);
    gtk_widget_set_sensitive(self->remove, slot != NULL);
    gtk_widget_set_sensitive(self->earlier, selected > 0);
    gtk_widget_set_sensitive(self->later, slot && selected + 1 < (int)project->slots->len);
    show_problem(self, NULL);
}

void lsm_otp_add_slot(LsmOtpPage *self)
{
    LsmWaveform *wf = NULL;
    g_autoptr(LsmProject) draft = lsm_document_draft(self->document, &wf);
    g_autoptr(GError) error = NULL;
    int low = 0, high = 0, index = (int)draft->slots->len;

    if (!wf)
        return;
    lsm_range_suggest(draft, wf->mode, self->bands.probe, &low, &high);
    if (!lsm_project_add_slot(draft, low, high, wf->name, &error)) {
        show_problem(self, error->message);
        return;
    }
    lsm_document_commit(self->document, g_steal_pointer(&draft), "Add Slot");
    lsm_otp_page_select(self, index);
}

static void remove_slot(LsmOtpPage *self)
{
    set_slot(self, "", "none", "Remove Slot");
}

static void move_slot(LsmOtpPage *self, int by)
{
    const LsmBands *bands = lsm_otp_page_bands(self);
    int to = bands->selected + by;

    if (to >= 0 && to < (int)bands->project->slots->len &&
        set_slot(self, ".move", lsm_number(to, 0).text, "Move Slot"))
        lsm_otp_page_select(self, to);
}

static void move_earlier(LsmOtpPage *self)
{
    move_slot(self, -1);
}

static void move_later(LsmOtpPage *self)
{
    move_slot(self, 1);
}

static gboolean on_key(LsmOtpPage *self, guint key, guint code, GdkModifierType state)
{
    if (key == GDK_KEY_Insert)
        lsm_otp_add_slot(self);
    else if (key == GDK_KEY_Delete)
        remove_slot(self);
    else if (state & GDK_ALT_MASK && (key == GDK_KEY_Up || key == GDK_KEY_Down))
        move_slot(self, key == GDK_KEY_Up ? -1 : 1);
    else
        return FALSE;
    return TRUE;
}

void lsm_otp_add_slot_keys(LsmOtpPage *self, GtkWidget *widget)
{
    GtkEventController *keys = gtk_event_controller_key_new();

    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(widget, keys);
}

void lsm_otp_editor_connect(LsmOtpPage *self)
{
    GtkWidget *entries[] = {self->low, self->high};

    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
        GtkEventController *focus = gtk_event_controller_focus_new();

        g_signal_connect_object(entries[i], "activate", G_CALLBACK(commit_ends), self, G_CONNECT_SWAPPED);
        g_signal_connect_object(focus, "leave", G_CALLBACK(on_left), self, G_CONNECT_SWAPPED);
        gtk_widget_add_controller(entries[i], focus);
    }
    lsm_drop_down_shorten(GTK_DROP_DOWN(self->waveform));
    g_signal_connect_object(self->document, "flush", G_CALLBACK(on_left), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->waveform, "notify::selected", G_CALLBACK(on_waveform_chosen), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->earlier, "clicked", G_CALLBACK(move_earlier), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->later, "clicked", G_CALLBACK(move_later), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->remove, "clicked", G_CALLBACK(remove_slot), self, G_CONNECT_SWAPPED);
}
