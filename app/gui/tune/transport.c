/* Plays the preview by moving the document's playhead, and lets the user drag it. */
#include "app/gui/tune/transport.h"

#include "app/gui/widgets/widgets.h"
#include "core/base/number.h"
#include "core/waveform/schedule/clock.h"

struct _LsmTransport {
    GtkBox parent;
    LsmDocument *document;
    LsmClock clock;
    GtkWidget *button, *scrubber, *speed, *time;
    guint tick;
    gint64 last_tick;
    double ms; /* The position while playing, which is finer than a frame. */
};

G_DEFINE_FINAL_TYPE(LsmTransport, lsm_transport, GTK_TYPE_BOX)

guint64 lsm_playhead_frame(LsmDocument *document, guint64 frames)
{
    double playhead = lsm_document_playhead(document);
    return playhead < 0 || playhead > (double)frames ? frames : (guint64)playhead;
}

static void show_playhead(LsmTransport *self)
{
    guint64 frames = lsm_clock_frames(&self->clock), frame = lsm_playhead_frame(self->document, frames);
    g_autofree char *text =
        g_strdup_printf("%s · frame %" G_GUINT64_FORMAT " of %" G_GUINT64_FORMAT,
                        lsm_pretty_duration(lsm_clock_ms(&self->clock, frame)).text, frame, frames);
    gtk_label_set_text(GTK_LABEL(self->time), text);
    gtk_range_set_range(GTK_RANGE(self->scrubber), 0, (double)MAX(frames, 1));
    gtk_range_set_value(GTK_RANGE(self->scrubber), (double)frame);
}

static void show_button(LsmTransport *self)
{
    gtk_button_set_icon_name(GTK_BUTTON(self->button),
                             self->tick ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
    lsm_describe(self->button, self->tick ? "Pause" : "Play", "Play or pause the refresh (Ctrl+P)");
}

static void stop(LsmTransport *self)
{
    if (!self->tick)
        return;
    gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick);
    self->tick = 0;
    show_button(self);
}

static gboolean advance(GtkWidget *widget, GdkFrameClock *frame_clock, gpointer unused)
{
    static const double speeds[] = {1, 0.25, 0.1};
    LsmTransport *self = LSM_TRANSPORT(widget);
    gint64 now = gdk_frame_clock_get_frame_time(frame_clock);
    if (self->last_tick)
        self->ms += (double)(now - self->last_tick) / 1000 *
                    speeds[gtk_drop_down_get_selected(GTK_DROP_DOWN(self->speed))];
    self->last_tick = now;
    guint64 frame = lsm_clock_frame(&self->clock, self->ms);
    lsm_document_set_playhead(self->document, (double)frame);
    if (frame == lsm_clock_frames(&self->clock))
        stop(self);
    return G_SOURCE_CONTINUE;
}

static void follow(LsmTransport *self)
{
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    self->clock = wf ? lsm_clock(wf, &lsm_document_project(self->document)->panel) : (LsmClock){0};
    show_playhead(self);
}

void lsm_transport_toggle(LsmTransport *self)
{
    if (self->tick) {
        stop(self);
        return;
    }
    follow(self);
    guint64 frames = lsm_clock_frames(&self->clock), frame = lsm_playhead_frame(self->document, frames);
    self->ms = frame < frames ? lsm_clock_ms(&self->clock, frame) : 0;
    self->last_tick = 0;
    self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), advance, NULL, NULL);
    show_button(self);
}

/* Only the user's own moves come here, so showing the playhead never sets it. */
static gboolean scrub(LsmTransport *self, GtkScrollType scroll, double value)
{
    stop(self);
    lsm_document_set_playhead(self->document,
                              CLAMP((gint64)(value + 0.5), 0, (gint64)lsm_clock_frames(&self->clock)));
    return TRUE;
}

static void lsm_transport_class_init(LsmTransportClass *klass)
{
}

static void lsm_transport_init(LsmTransport *self)
{
    static const char *const speeds[] = {"Real time", "¼ speed", "1/10 speed", NULL};
    self->button = gtk_button_new();
    self->scrubber = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 1);
    self->speed = gtk_drop_down_new_from_strings(speeds);
    self->time = g_object_new(GTK_TYPE_LABEL, "width-chars", 24, "xalign", 1.0, NULL);
    gtk_widget_add_css_class(self->button, "circular");
    gtk_widget_add_css_class(self->time, "numeric");
    gtk_widget_set_hexpand(self->scrubber, TRUE);
    gtk_range_set_increments(GTK_RANGE(self->scrubber), 1, 10);
    gtk_box_set_spacing(GTK_BOX(self), 8);
    gtk_box_append(GTK_BOX(self), self->button);
    gtk_box_append(GTK_BOX(self), lsm_describe(self->speed, "Speed", NULL));
    gtk_box_append(GTK_BOX(self),
                   lsm_describe(self->scrubber, "Scrubber", "The timeline’s playhead, in frames"));
    gtk_box_append(GTK_BOX(self), self->time);
    g_signal_connect_swapped(self->button, "clicked", G_CALLBACK(lsm_transport_toggle), self);
    g_signal_connect_swapped(self->scrubber, "change-value", G_CALLBACK(scrub), self);
    g_signal_connect(self, "unmap", G_CALLBACK(stop), NULL);
    show_button(self);
}

GtkWidget *lsm_transport_new(LsmDocument *document)
{
    LsmTransport *self = g_object_new(LSM_TYPE_TRANSPORT, NULL);
    self->document = document;
    lsm_follow_document(self, document, G_CALLBACK(follow));
    g_signal_connect_object(document, "view-changed", G_CALLBACK(show_playhead), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
