/* Builds a table's row in the chooser, with a thumbnail of its waveform. */
#include "app/gui/import/chooser.h"

#include "app/gui/widgets/widgets.h"
#include "app/plot/epd/timeline.h"
#include "core/gamma/levels.h"
#include "core/waveform/timing.h"
#include "formats/import/fit.h"

#include <math.h>

#define PROJECT_KEY "lsm-project"

/* Draws the positive ladder from V0 on the left, between ground and its highest supply. */
static void draw_ladder(cairo_t *cr, const LsmGamma *gamma, int width, int height)
{
    const double margin = 4;
    double low = 0, high = 1;
    LsmLevels levels;

    lsm_gamma_levels(gamma, &levels);
    lsm_gamma_widen_range(gamma, &low, &high);
    const double *volts = levels.at[LSM_POSITIVE];
    for (guint level = 0; level < LSM_GREYS && !isnan(volts[level]); level++)
        cairo_line_to(cr, margin + (width - 2 * margin) * level / LSM_LAST_GREY,
                      margin + (height - 2 * margin) * (1 - volts[level] / high));
    lsm_set_colour(cr, lsm_current_theme()->accent);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
    const LsmProject *project = g_object_get_data(G_OBJECT(area), PROJECT_KEY);
    const LsmWaveform *wf =
        project && project->chip && project->waveforms->len ? project->waveforms->pdata[0] : NULL;

    if (wf)
        lsm_timeline_thumbnail(cr, lsm_current_theme(), width, height, wf);
    else if (project && project->gamma)
        draw_ladder(cr, project->gamma, width, height);
}

GtkWidget *lsm_import_picture_new(const char *name, int width, int height)
{
    GtkWidget *picture = lsm_canvas_new(NULL, name, draw, NULL);

    gtk_widget_set_size_request(picture, width, height);
    return picture;
}

void lsm_import_picture_set(GtkWidget *picture, const LsmProject *project)
{
    g_object_set_data_full(G_OBJECT(picture), PROJECT_KEY, project ? lsm_project_copy(project) : NULL,
                           project ? (GDestroyNotify)lsm_project_free : NULL);
    gtk_widget_queue_draw(picture);
}

static GtkWidget *line_new(const char *text, const char *css_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize",
                                    PANGO_ELLIPSIZE_END, "max-width-chars", 1, "hexpand", TRUE, NULL);

    gtk_widget_add_css_class(label, css_class);
    return label;
}

static char *describe_place(const LsmTable *table, const LsmProject *project)
{
    GString *text = g_string_new(NULL);

    if (table->line)
        g_string_printf(text, "Line %u", table->line);
    if (table->written_in) {
        g_autofree char *base = g_filename_display_basename(table->written_in);

        g_string_append_printf(text, "%swritten in %s", text->len ? ", " : "", base);
    }
    if (table->variant)
        g_string_append_printf(text, ", %s", table->variant);
    if (project && project->chip && project->waveforms->len == 1)
        g_string_append_printf(text, "%s%" G_GUINT64_FORMAT " frames", text->len ? " · " : "",
                               lsm_waveform_totals(project->waveforms->pdata[0], NULL).frames);
    return g_string_free(text, FALSE);
}

GtkWidget *lsm_table_row_new(const LsmImportJob *job, const LsmTable *table)
{
    g_autoptr(LsmProject) project = lsm_import_likeliest(job->input, table);
    g_autofree char *summary = lsm_table_summary(table);
    gboolean faulty = !project || lsm_findings_count(table->findings, LSM_SEVERITY_ERROR);
    g_autofree char *kind = g_strconcat(faulty ? "⚠ " : "", summary, NULL);
    g_autofree char *place = describe_place(table, project);
    const char *name = table->symbol ? table->symbol : "Table without a name";
    g_autofree char *tooltip = g_strjoin("\n", name, kind, place, NULL);
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 12, 6),
              *lines = lsm_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);
    GtkWidget *picture = lsm_import_picture_new("Thumbnail", 104, 56);

    lsm_import_picture_set(picture, project);
    gtk_widget_set_valign(lines, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(lines), line_new(name, "heading"));
    gtk_box_append(GTK_BOX(lines), line_new(kind, "caption"));
    gtk_box_append(GTK_BOX(lines), line_new(place, "caption"));
    gtk_box_append(GTK_BOX(box), picture);
    gtk_box_append(GTK_BOX(box), lines);
    return lsm_describe(g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL), name, tooltip);
}
