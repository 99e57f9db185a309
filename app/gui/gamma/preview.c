/* The Preview page of a TFT project, which shows a picture with the earlier, present and target greys. */
#include "app/gui/gamma/pages.h"
#include "app/gui/gamma/session.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "app/gui/window/files.h"
#include "app/plot/gamma/comparison.h"
#include "formats/base/file.h"
#include "formats/device/picture.h"

struct _LsmGammaPreview {
    GtkBox parent;
    LsmDocument *document;
    LsmImage *chosen;  /* the user's picture at its own size, or NULL for the test card */
    LsmImage *picture; /* what is shown, at the size of `panel` */
    LsmTftPanel panel;
    GtkWidget *canvas, *card;
    GtkToggleButton *few_colours, *many_colours;
};

G_DEFINE_FINAL_TYPE(LsmGammaPreview, lsm_gamma_preview_page, GTK_TYPE_BOX)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const LsmGammaPreview *self = data;
    LsmGammaComparison comparison = {
        .gamma = lsm_document_gamma(self->document),
        .earlier = lsm_gamma_session_earlier(lsm_gamma_session_of(self->document)),
        .picture = self->picture,
        .depth = gtk_toggle_button_get_active(self->few_colours) ? LSM_COLOURS_65K : LSM_COLOURS_262K,
    };
    lsm_draw_gamma_comparison(cr, lsm_current_theme(), width, height, &comparison);
}

static void redraw(LsmGammaPreview *self)
{
    if (self->canvas)
        gtk_widget_queue_draw(self->canvas);
}

static void fit_picture(LsmGammaPreview *self)
{
    g_clear_pointer(&self->picture, lsm_image_free);
    self->picture =
        self->chosen ? lsm_gamma_fit_picture(&self->panel, self->chosen) : lsm_gamma_card(&self->panel);
    redraw(self);
}

/* The colour buttons only change the view. They go back to the project's depth when the panel changes. */
static void follow_panel(LsmGammaPreview *self)
{
    const LsmTftPanel *panel = &lsm_document_gamma(self->document)->panel;
    if (lsm_tft_panel_equal(panel, &self->panel))
        return;
    self->panel = *panel;
    gtk_toggle_button_set_active(panel->colours == LSM_COLOURS_65K ? self->few_colours : self->many_colours,
                                 TRUE);
    fit_picture(self);
}

/* Shows a picture, of which it takes ownership, or the test card for NULL. */
static void show(LsmGammaPreview *self, LsmImage *chosen, const char *title)
{
    g_autofree char *name = g_strconcat("Preview of ", title, NULL);
    g_clear_pointer(&self->chosen, lsm_image_free);
    self->chosen = chosen;
    lsm_describe(self->canvas, name, NULL);
    gtk_widget_set_sensitive(self->card, chosen != NULL);
    fit_picture(self);
}

static void show_card(LsmGammaPreview *self)
{
    show(self, NULL, "the test card");
}

static void on_chosen(gpointer parent, const char *path)
{
    LsmGammaPreview *self = parent;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = lsm_file_read(path, &error);
    g_autoptr(LsmImage) picture = bytes ? lsm_picture_read(bytes, path, &error) : NULL;
    g_autofree char *title = g_filename_display_basename(path);
    if (picture)
        show(self, g_steal_pointer(&picture), title);
    else
        lsm_show_error(self, "Cannot Show the Picture", error);
}

static void on_choose(LsmGammaPreview *self)
{
    lsm_choose_open(self, "Choose a Picture", on_chosen);
}

GtkWidget *lsm_gamma_preview_page_new(LsmDocument *document)
{
    LsmGammaPreview *self = g_object_new(LSM_TYPE_GAMMA_PREVIEW, NULL);
    self->document = g_object_ref(document);
    self->canvas = lsm_canvas_new(document, "Preview", draw, self);
    gtk_widget_set_vexpand(self->canvas, TRUE);
    gtk_box_append(GTK_BOX(self), self->canvas);
    g_signal_connect_object(lsm_gamma_session_of(document), "view-changed", G_CALLBACK(redraw), self,
                            G_CONNECT_SWAPPED);
    follow_panel(self);
    lsm_follow_document(self, document, G_CALLBACK(follow_panel));
    show_card(self);
    return GTK_WIDGET(self);
}

static void finalize(GObject *object)
{
    LsmGammaPreview *self = LSM_GAMMA_PREVIEW(object);
    g_clear_pointer(&self->picture, lsm_image_free);
    g_clear_pointer(&self->chosen, lsm_image_free);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(lsm_gamma_preview_page_parent_class)->finalize(object);
}

static void lsm_gamma_preview_page_class_init(LsmGammaPreviewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/lutsmith/Lutsmith/gamma/preview.ui");
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPreview, card);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPreview, few_colours);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPreview, many_colours);
    gtk_widget_class_bind_template_callback(widget_class, on_choose);
    gtk_widget_class_bind_template_callback(widget_class, show_card);
    gtk_widget_class_bind_template_callback(widget_class, redraw);
}

static void lsm_gamma_preview_page_init(LsmGammaPreview *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
