/* The dialog that fits the ink model to a file of lightness readings. */
#include "app/gui/tune/aid.h"
#include "app/gui/tune/tune.h"
#include "app/gui/window/files.h"
#include "app/plot/tune/series.h"
#include "core/base/error.h"
#include "formats/tune/tune-csv.h"

typedef struct {
    GtkWidget *file, *forget;
} Form;

/* The dialog owns the path and the fitted samples. */
static gpointer kept(LsmAid *aid, const char *key)
{
    return g_object_get_data(G_OBJECT(aid->dialog), key);
}

static gboolean propose(LsmAid *aid, GPtrArray *notes, GError **error)
{
    const Form *form = aid->data;
    const char *path = kept(aid, "path");
    LsmPanel *panel = &aid->draft->panel;
    g_object_set_data(G_OBJECT(aid->dialog), "samples", NULL);
    if (form->forget && gtk_check_button_get_active(GTK_CHECK_BUTTON(form->forget))) {
        panel->ink = lsm_panel_default(aid->draft->chip).ink;
        lsm_findings_add(notes, "ink", LSM_SEVERITY_NOTE, NULL, NULL,
                         "the model goes back to its usual figures");
        return TRUE;
    }
    if (!path)
        return TRUE;
    g_autoptr(LsmInput) input = lsm_input_open(path, error);
    g_autoptr(GArray) samples = input ? lsm_ink_samples_read(input, aid->draft, aid->wf, error) : NULL;
    if (!samples || !lsm_ink_calibrate(panel, samples, notes, error))
        return lsm_error_locate(error, path, 0);
    g_object_set_data_full(G_OBJECT(aid->dialog), "samples", g_steal_pointer(&samples),
                           (GDestroyNotify)g_array_unref);
    return TRUE;
}

static void draw(LsmAid *aid, cairo_t *cr, double width, double height)
{
    const LsmTheme *theme = lsm_current_theme();
    if (kept(aid, "samples"))
        lsm_plot_calibration(cr, theme, width, height, kept(aid, "samples"));
    else
        lsm_draw_text(cr, theme->dim, width / 2, height / 2, LSM_TEXT_CENTRE,
                      "Open measurements to see how well the model fits them");
}

static void load(gpointer dialog, const char *path)
{
    LsmAid *aid = lsm_aid_of(dialog);
    g_autofree char *name = g_filename_display_basename(path);
    g_object_set_data_full(dialog, "path", g_strdup(path), g_free);
    gtk_label_set_text(GTK_LABEL(((Form *)aid->data)->file), name);
    lsm_document_add_input(aid->document, path);
    lsm_aid_changed(aid);
}

static void choose(LsmAid *aid)
{
    lsm_choose_open(aid->dialog, "Open Measured Lightness", load);
}

void lsm_show_calibrate(LsmWindow *window)
{
    static const LsmAidKind kind = {
        .title = "Calibrate the Ink Model",
        .accept = "_Apply",
        .intro = "Fits the preview to a CSV file of four or more rows. Each has a column “lightness” (CIE "
                 "L*), and "
                 "says what was measured:\n\n"
                 "“volts” and “ms” or “frames”: after one pulse, from the opposite shade.\n\n"
                 "“lut”, and perhaps “waveform”: after that LUT; with “ms” or “frames”, part of the way "
                 "through.\n\n"
                 "A column “start” may say black or white.",
        .propose = propose,
        .draw = draw,
        .unchanged = "The model stays as it is."};
    LsmAid *aid = lsm_aid_new(window, &kind, sizeof(Form));
    Form *form = aid->data;
    lsm_aid_add_button(aid, "_Open Measurements…", choose);
    form->file = lsm_label_new("", NULL);
    gtk_box_append(GTK_BOX(aid->form), form->file);
    if (lsm_document_project(aid->document)->panel.ink.residual >= 0)
        form->forget = lsm_aid_add_check(aid, "Forget the calibration", NULL);
    lsm_aid_show(aid);
}
