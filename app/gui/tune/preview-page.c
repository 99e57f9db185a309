/* The Preview page: the panel by the ink model, beside the timeline and each LUT's lightness. */
#include "app/gui/tune/picture-choice.h"
#include "app/gui/tune/transport.h"
#include "app/gui/tune/tune.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "app/gui/window/files.h"
#include "app/plot/epd/timeline.h"
#include "app/plot/tune/filmstrip.h"
#include "app/plot/tune/lightness.h"
#include "core/base/error.h"

#define TIMELINE_SHARE 0.5

G_DECLARE_FINAL_TYPE(LsmPreviewPage, lsm_preview_page, LSM, PREVIEW_PAGE, GtkBox)

struct _LsmPreviewPage {
    GtkBox parent;
    LsmDocument *document;
    LsmScene *scene; /* It is NULL if there is nothing to show. */
    GtkWidget *panel, *plots, *headline, *old, *picture, *updates, *build_up, *transport;
    double drag_x;
};

G_DEFINE_FINAL_TYPE(LsmPreviewPage, lsm_preview_page, GTK_TYPE_BOX)

static guint updates_of(LsmPreviewPage *self)
{
    return gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(self->updates));
}

static void show_build_up(LsmPreviewPage *self)
{
    g_autoptr(GString) text = g_string_new(NULL);
    LsmBuildUp kinds[LSM_PIXEL_LUTS];
    guint count = self->scene ? lsm_preview_build_up(&self->scene->preview, updates_of(self), kinds) : 0;
    for (guint i = 0; i < count; i++) {
        g_autofree char *line = lsm_build_up_text(&self->scene->preview, &kinds[i]);
        g_string_append_printf(text, "%s%s", i ? "\n" : "", line);
    }
    gtk_label_set_text(GTK_LABEL(self->build_up), text->str);
}

/* Puts what the plots show into words, for a screen reader. */
static void describe_plots(LsmPreviewPage *self)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint lut = 0; self->scene && lut < LSM_PIXEL_LUTS && self->scene->preview.luts[lut].name; lut++) {
        g_autofree char *outcome = lsm_outcome_text(&self->scene->preview, lut);
        g_string_append_printf(text, "%s %s. ", self->scene->preview.luts[lut].name, outcome);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->plots), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text->str, -1);
}

static void refresh(LsmPreviewPage *self)
{
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    g_autoptr(GError) error = NULL;
    g_clear_pointer(&self->scene, lsm_scene_free);
    if (wf)
        self->scene = lsm_scene_new(wf, &lsm_document_project(self->document)->panel,
                                    lsm_picture_choice_source(self->old),
                                    lsm_picture_choice_source(self->picture), &error);
    g_autofree char *text = self->scene ? lsm_preview_headline(&self->scene->preview)
                            : error     ? lsm_error_describe(error)
                                        : g_strdup("There is no waveform yet. Import or generate one.");
    gtk_label_set_text(GTK_LABEL(self->headline), text);
    gtk_widget_set_css_classes(self->headline, (const char *[]){error ? "error" : "heading", NULL});
    gtk_widget_set_sensitive(self->transport, self->scene != NULL);
    show_build_up(self);
    describe_plots(self);
    gtk_widget_queue_draw(self->panel);
    gtk_widget_queue_draw(self->plots);
}

static guint64 frame_of(LsmPreviewPage *self)
{
    return lsm_playhead_frame(self->document, self->scene->preview.totals.frames);
}

static void draw_panel(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    LsmPreviewPage *self = data;
    if (self->scene)
        lsm_plot_scene(cr, lsm_current_theme(), self->scene, frame_of(self),
                       (cairo_rectangle_t){.x = 2, .y = 2, .width = width - 4, .height = height - 4});
}

/* The lightness is drawn below the timeline on the same axis, which ends short of the final shades. */
static cairo_rectangle_t lay_out(LsmPreviewPage *self, LsmTimeline *timeline)
{
    double height = gtk_widget_get_height(self->plots), top = (int)(height * TIMELINE_SHARE);
    LsmTimelineScene scene = {.wf = lsm_document_waveform(self->document),
                              .panel = &lsm_document_project(self->document)->panel,
                              .playhead = (double)frame_of(self)};
    lsm_timeline_layout(timeline, &scene, gtk_widget_get_width(self->plots) - LSM_LIGHTNESS_MARGIN + 24, top);
    double end = lsm_timeline_x(timeline, &timeline->axis, (double)timeline->totals.frames);
    return (cairo_rectangle_t){
        .x = timeline->left, .y = top + 6, .width = MAX(end - timeline->left, 1), .height = height - top - 6};
}

static void draw_plots(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    LsmPreviewPage *self = data;
    const LsmTheme *theme = lsm_current_theme();
    lsm_fill_rectangle(cr, theme->background, 0, 0, width, height);
    if (!self->scene)
        return;
    LsmTimeline timeline;
    cairo_rectangle_t box = lay_out(self, &timeline);
    const LsmPreview *preview = &self->scene->preview;
    cairo_save(cr);
    lsm_timeline_draw(cr, theme, &timeline);
    cairo_restore(cr);
    lsm_draw_line(cr, theme->grid, 0, box.y - 4, width, box.y - 4);
    lsm_plot_lightness(cr, theme, box, preview, lsm_clock_ms(&preview->model.clock, frame_of(self)));
}

static void drag_to(LsmPreviewPage *self, double offset)
{
    if (!self->scene)
        return;
    LsmTimeline timeline;
    cairo_rectangle_t box = lay_out(self, &timeline);
    const LsmClock *clock = &self->scene->preview.model.clock;
    double ms = (self->drag_x + offset - box.x) / box.width * lsm_clock_duration(clock);
    lsm_document_set_playhead(self->document, (double)lsm_clock_frame(clock, ms));
}

static void begin_drag(LsmPreviewPage *self, double x)
{
    self->drag_x = x;
    drag_to(self, 0);
}

static GtkWidget *create_side(LsmPreviewPage *self)
{
    GtkWidget *side = lsm_box_new(GTK_ORIENTATION_VERTICAL, 6, 12);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6),
              *label = lsm_label_new("Updates in a row", NULL);
    self->panel = lsm_canvas_new(self->document, "The panel, by the ink model", draw_panel, self);
    self->old = lsm_picture_choice_new("Old picture", G_CALLBACK(refresh), self);
    self->picture = lsm_picture_choice_new("New picture", G_CALLBACK(refresh), self);
    self->updates = gtk_spin_button_new_with_range(1, LSM_MAX_UPDATES, 1);
    self->build_up = lsm_label_new("", "caption");
    gtk_widget_set_tooltip_text(
        self->build_up,
        "A V·frame is one volt for one frame. L* is lightness, from 0 for black to 100 for white.");
    g_object_set(side, "width-request", 300, "hexpand", FALSE, NULL);
    gtk_widget_set_vexpand(self->panel, TRUE);
    gtk_widget_remove_css_class(self->panel, "canvas");
    gtk_widget_set_hexpand(label, TRUE);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->updates), LSM_USUAL_UPDATES);
    g_signal_connect_swapped(self->updates, "value-changed", G_CALLBACK(show_build_up), self);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(GTK_BOX(row), lsm_describe(self->updates, "Updates",
                                              "The drive that builds up in a pixel over this many updates"));
    GtkWidget *children[] = {self->panel, self->old, self->picture, row, self->build_up};
    for (guint i = 0; i < G_N_ELEMENTS(children); i++)
        gtk_box_append(GTK_BOX(side), children[i]);
    return side;
}

static GtkWidget *action_button(const char *label, const char *action, const char *tooltip)
{
    return g_object_new(GTK_TYPE_BUTTON, "label", label, "action-name", action, "tooltip-text", tooltip,
                        "valign", GTK_ALIGN_CENTER, NULL);
}

static GtkWidget *create_main(LsmPreviewPage *self)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0),
              *top = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 6, 8);
    self->headline = lsm_label_new("", NULL);
    self->plots = lsm_canvas_new(self->document, "Timeline and lightness", draw_plots, self);
    self->transport = lsm_transport_new(self->document);
    g_object_set(
        self->headline, "hexpand", TRUE, "tooltip-text",
        "The ink moves in proportion to volts × time, and stops at black and white. This is a model, "
        "not a measurement. Dashed lines start from the other shade.",
        NULL);
    g_object_set(self->transport, "margin-start", 8, "margin-end", 12, "margin-top", 6, "margin-bottom", 6,
                 NULL);
    gtk_widget_set_vexpand(self->plots, TRUE);

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(begin_drag), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(drag_to), self);
    gtk_widget_add_controller(self->plots, GTK_EVENT_CONTROLLER(drag));

    gtk_box_append(GTK_BOX(top), self->headline);
    gtk_box_append(GTK_BOX(top),
                   action_button("Calibrate…", "win.calibrate", "Fit the model to measured lightness"));
    gtk_box_append(GTK_BOX(top),
                   action_button("Filmstrip…", "win.filmstrip", "Save stills as PNG, SVG or PDF"));
    gtk_box_append(GTK_BOX(box), top);
    gtk_box_append(GTK_BOX(box), self->plots);
    gtk_box_append(GTK_BOX(box), self->transport);
    return box;
}

static void finalize(GObject *object)
{
    g_clear_pointer(&LSM_PREVIEW_PAGE(object)->scene, lsm_scene_free);
    G_OBJECT_CLASS(lsm_preview_page_parent_class)->finalize(object);
}

/* The focus goes to the play button, so that Space plays. */
static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(gtk_widget_get_first_child(LSM_PREVIEW_PAGE(widget)->transport));
}

static void lsm_preview_page_class_init(LsmPreviewPageClass *klass)
{
    GTK_WIDGET_CLASS(klass)->grab_focus = grab_focus;
    G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void lsm_preview_page_init(LsmPreviewPage *self)
{
}

GtkWidget *lsm_preview_page_new(LsmDocument *document)
{
    LsmPreviewPage *self = g_object_new(lsm_preview_page_get_type(), NULL);
    self->document = document;
    gtk_box_append(GTK_BOX(self), create_side(self));
    gtk_box_append(GTK_BOX(self), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    gtk_box_append(GTK_BOX(self), create_main(self));
    lsm_follow_document(self, document, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}

void lsm_preview_play(LsmWindow *window)
{
    lsm_transport_toggle(LSM_TRANSPORT(LSM_PREVIEW_PAGE(lsm_window_show_page(window, "preview"))->transport));
}

static void save_filmstrip(gpointer page, const char *path)
{
    LsmPreviewPage *self = page;
    LsmFilmstrip strip = {.scene = self->scene,
                          .wf = lsm_document_waveform(self->document),
                          .stills = LSM_USUAL_STILLS,
                          .updates = updates_of(self)};
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = lsm_filmstrip_render(&strip, path, &error);

    if (!bytes || !lsm_save_output(page, path, bytes, "Saved", &error))
        lsm_show_error(page, "Could Not Save the Filmstrip", error);
}

void lsm_preview_save_filmstrip(LsmWindow *window)
{
    LsmPreviewPage *self = LSM_PREVIEW_PAGE(lsm_window_show_page(window, "preview"));
    g_autofree char *name = g_strconcat(lsm_document_waveform(self->document)->name, "-preview.png", NULL);
    refresh(self);
    if (self->scene)
        lsm_choose_save(self, "Save Filmstrip", name, save_filmstrip);
}
