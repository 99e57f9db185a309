/* The Device page, which shows a station: its bridge, its picture, its running job and its log. */
#include "app/gui/device/jobs.h"

#include "app/gui/tune/picture-choice.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "app/gui/window/files.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/connect/bridges.h"

#define LSM_TYPE_DEVICE_PAGE (lsm_device_page_get_type())
G_DECLARE_FINAL_TYPE(LsmDevicePage, lsm_device_page, LSM, DEVICE_PAGE, AdwBin)

struct _LsmDevicePage {
    AdwBin parent;
    LsmStation *station;
    GtkEditable *spec;
    GtkWidget *adapters, *fresh, *pictures, *picture, *old, *prepare, *palette, *palette_row, *live, *reading;
    GtkWidget *progress, *cancel, *result, *keep, *glass, *glass_caption, *log, *save_trace;
};

G_DEFINE_FINAL_TYPE(LsmDevicePage, lsm_device_page, ADW_TYPE_BIN)

static void refresh_status(LsmDevicePage *self)
{
    const LsmStation *station = self->station;
    gboolean running = station->worker != NULL;
    g_autofree char *keep = station->offer == LSM_OFFER_VCOM
                                ? g_strdup("Keep This VCOM")
                                : g_strdup_printf("Keep %s Hz", lsm_pretty(station->report.hz, 2).text);

    if (!g_str_equal(gtk_editable_get_text(self->spec), station->spec) &&
        !(gtk_widget_get_state_flags(GTK_WIDGET(self->spec)) & GTK_STATE_FLAG_FOCUS_WITHIN))
        gtk_editable_set_text(self->spec, station->spec);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), running ? station->fraction : 0);
    gtk_progress_bar_set_text(GTK_PROGRESS_BAR(self->progress), running ? station->stage
                                                                : station->showing && station->live
                                                                    ? "The panel follows the registers"
                                                                    : "Idle");
    gtk_widget_set_sensitive(self->cancel, lsm_station_can_cancel(station));
    gtk_widget_set_visible(self->fresh, g_str_has_prefix(station->spec, "virtual"));
    gtk_widget_set_sensitive(self->fresh, !running && station->session);
    gtk_widget_set_sensitive(self->save_trace, station->trace->len > 0);
    gtk_label_set_text(GTK_LABEL(self->result), station->result ? station->result
                                                : running       ? ""
                                                                : "Send (F5) works from any page.");
    (station->failed && station->result ? gtk_widget_add_css_class
                                        : gtk_widget_remove_css_class)(self->result, "error");
    gtk_widget_set_visible(self->keep, station->offer != LSM_OFFER_NOTHING);
    gtk_button_set_label(GTK_BUTTON(self->keep), keep);
    gtk_picture_set_paintable(GTK_PICTURE(self->glass), GDK_PAINTABLE(station->glass));
    gtk_label_set_text(GTK_LABEL(self->glass_caption), station->glass
                                                           ? "The virtual panel (a model)"
                                                           : "A virtual chip shows its panel here");
}

static void refresh_choices(LsmDevicePage *self)
{
    LsmDocument *document = self->station->document;
    gboolean epd = lsm_document_project(document)->chip != NULL;
    const LsmWaveform *wf = lsm_document_waveform(document);
    gboolean partial = wf && lsm_send_is_partial(wf);

    gtk_widget_set_visible(self->old, partial);
    gtk_widget_set_visible(self->prepare, partial);
    gtk_widget_set_visible(self->palette_row, epd && !partial);
    gtk_widget_set_visible(self->live, !epd);
    gtk_widget_set_visible(self->reading, epd);
}

static void on_spec(LsmDevicePage *self)
{
    lsm_station_set_spec(self->station, gtk_editable_get_text(self->spec));
}

static void on_adapter(LsmDevicePage *self, GtkWidget *button)
{
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->adapters));
    gtk_editable_set_text(self->spec, g_object_get_data(G_OBJECT(button), "spec"));
}

static void list_in_thread(GTask *task, gpointer box, gpointer data, GCancellable *cancellable)
{
    g_task_return_pointer(task, lsm_bridge_list(), (GDestroyNotify)g_ptr_array_unref);
}

static void on_listed(GObject *popover, GAsyncResult *result, gpointer data)
{
    g_autoptr(GPtrArray) adapters = g_task_propagate_pointer(G_TASK(result), NULL);
    GtkWidget *self = gtk_widget_get_ancestor(GTK_WIDGET(popover), LSM_TYPE_DEVICE_PAGE);
    if (!self)
        return;

    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_VERTICAL, 2, 0);
    for (guint i = 0; i < adapters->len; i++) {
        const LsmAdapter *adapter = g_ptr_array_index(adapters, i);
        g_autofree char *text = g_strjoin("\n", adapter->title, adapter->problem, NULL);
        GtkWidget *label = lsm_label_new(text, NULL);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "child", label, NULL);

        gtk_label_set_max_width_chars(GTK_LABEL(label), 44);
        g_object_set_data_full(G_OBJECT(button), "spec", g_strdup(adapter->spec), g_free);
        g_signal_connect_object(button, "clicked", G_CALLBACK(on_adapter), self, G_CONNECT_SWAPPED);
        gtk_box_append(GTK_BOX(box), lsm_describe(button, adapter->title, adapter->spec));
    }
    gtk_popover_set_child(GTK_POPOVER(popover), box);
    gtk_widget_child_focus(box, GTK_DIR_TAB_FORWARD);
}

/* Asking USB devices for their names can take a while. */
static void on_adapters_shown(GtkPopover *popover)
{
    g_autoptr(GTask) task = g_task_new(popover, NULL, on_listed, NULL);

    gtk_popover_set_child(popover, gtk_label_new("Looking for adapters…"));
    g_task_run_in_thread(task, list_in_thread);
}

static void on_cancel(LsmDevicePage *self)
{
    lsm_station_cancel(self->station);
}

static void on_fresh(LsmDevicePage *self)
{
    lsm_station_disconnect(self->station);
    lsm_station_set_result(self->station, FALSE, "The next job gets a new virtual chip.");
}

static void on_setting(LsmDevicePage *self)
{
    lsm_replace_text(&self->station->picture, lsm_picture_choice_source(self->picture));
    lsm_replace_text(&self->station->old, lsm_picture_choice_source(self->old));
    self->station->palette = (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(self->palette)) - 1;
    self->station->prepare = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->prepare));
    self->station->live = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->live));
    lsm_station_catch_up(self->station);
    lsm_station_changed(self->station);
}

static void on_trace_chosen(gpointer page, const char *path)
{
    const LsmStation *station = LSM_DEVICE_PAGE(page)->station;
    g_autoptr(GBytes) trace = g_bytes_new(station->trace->str, station->trace->len);
    g_autoptr(GError) error = NULL;

    if (!lsm_save_output(page, path, trace, "Saved", &error))
        lsm_show_error(page, "Cannot Save the Trace", error);
}

static void on_save_trace(LsmDevicePage *self)
{
    lsm_choose_save(self, "Save the Trace", "trace.txt", on_trace_chosen);
}

/* The log follows its end for as long as it grows. */
static void on_log_grown(GtkAdjustment *adjustment)
{
    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_upper(adjustment));
}

static void lsm_device_page_dispose(GObject *object)
{
    LsmDevicePage *self = LSM_DEVICE_PAGE(object);

    if (self->station) {
        g_signal_handlers_disconnect_by_data(self->station, self);
        g_object_replace_data(G_OBJECT(self->station), "page", self, NULL, NULL, NULL);
    }
    G_OBJECT_CLASS(lsm_device_page_parent_class)->dispose(object);
    g_clear_object(&self->station);
}

static void lsm_device_page_class_init(LsmDevicePageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lsm_device_page_dispose;
    gtk_widget_class_set_template_from_resource(widget, "/org/lutsmith/Lutsmith/device/page.ui");
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, spec);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, adapters);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, fresh);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, pictures);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, prepare);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, palette);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, palette_row);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, live);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, reading);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, progress);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, cancel);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, result);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, keep);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, glass);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, glass_caption);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, log);
    gtk_widget_class_bind_template_child(widget, LsmDevicePage, save_trace);
    gtk_widget_class_bind_template_callback(widget, on_spec);
    gtk_widget_class_bind_template_callback(widget, on_adapters_shown);
    gtk_widget_class_bind_template_callback(widget, on_fresh);
    gtk_widget_class_bind_template_callback(widget, on_setting);
    gtk_widget_class_bind_template_callback(widget, on_cancel);
    gtk_widget_class_bind_template_callback(widget, on_save_trace);
}

static void lsm_device_page_init(LsmDevicePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *lsm_device_page_new(LsmDocument *document)
{
    LsmDevicePage *self = g_object_new(LSM_TYPE_DEVICE_PAGE, NULL);

    self->station = g_object_ref(lsm_station_get(document));
    g_object_set_data(G_OBJECT(self->station), "page", self);
    self->old = lsm_picture_choice_new("Old picture", G_CALLBACK(on_setting), self);
    self->picture = lsm_picture_choice_new("Picture", G_CALLBACK(on_setting), self);
    gtk_box_append(GTK_BOX(self->pictures), self->old);
    gtk_box_append(GTK_BOX(self->pictures), self->picture);
    gtk_text_view_set_buffer(GTK_TEXT_VIEW(self->log), self->station->log);
    g_signal_connect(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->log)), "notify::upper",
                     G_CALLBACK(on_log_grown), NULL);
    g_signal_connect_object(self->station, "changed", G_CALLBACK(refresh_status), self, G_CONNECT_SWAPPED);
    on_setting(self);
    lsm_follow_document(self, document, G_CALLBACK(refresh_choices));
    return GTK_WIDGET(self);
}
