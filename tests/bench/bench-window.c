/* In the real window: the time from an edit to the redrawn timeline, and to the end of that whole frame. */
#include "app/gui/shell/shell.h"
#include "app/gui/waveform/editor.h"
#include "app/gui/widgets/widgets.h"
#include "app/gui/window/private.h"
#include "core/chips/projects.h"
#include "presets/presets.h"

#include <stdio.h>

#define RUNS 101

static gint64 frame_started, frame_took;

static void on_before_paint(GdkFrameClock *clock)
{
    frame_started = g_get_monotonic_time();
}

static void on_after_paint(GdkFrameClock *clock)
{
    frame_took = g_get_monotonic_time() - frame_started;
}

static void wait_for_frame(void)
{
    for (frame_took = 0; !frame_took;)
        g_main_context_iteration(NULL, TRUE);
}

static int by_value(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values)
{
    qsort(values, RUNS, sizeof *values, by_value);
    return values[RUNS / 2];
}

/* Runs the timeline's own draw function, and turns the result into pixels. */
static void redraw(GtkWidget *area, cairo_t *cr)
{
    GtkSnapshot *snapshot = gtk_snapshot_new();

    GTK_WIDGET_GET_CLASS(area)->snapshot(area, snapshot);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    gsk_render_node_draw(node, cr);
}

static void measure(LsmWindow *window, const char *label, LsmProject *project)
{
    g_autoptr(LsmDocument) document = lsm_document_new(project);
    LsmField field = {LSM_FIELD_FRAMES};
    guint frames = lsm_waveform_get(lsm_document_waveform(document), field);
    double to_timeline[RUNS], to_frame[RUNS];

    lsm_window_set_document(window, document, label, NULL, NULL);
    wait_for_frame();

    GtkWidget *area =
        gtk_widget_get_first_child(lsm_waveform_page_timeline(lsm_window_show_page(window, "waveform")));
    cairo_surface_t *pixels = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, gtk_widget_get_width(area),
                                                         gtk_widget_get_height(area));
    cairo_t *cr = cairo_create(pixels);
    for (guint run = 0; run < RUNS; run++) {
        gint64 start = g_get_monotonic_time();

        lsm_editor_set(document, field, frames - 1 - run % 10, TRUE);
        gint64 edited = g_get_monotonic_time();
        redraw(area, cr);
        to_timeline[run] = (double)(g_get_monotonic_time() - start) / 1000;
        wait_for_frame();
        to_frame[run] = (double)(edited - start + frame_took) / 1000;
    }
    printf("Edit to redrawn timeline, %s: %.1f ms (under 8 ms)\n", label, median(to_timeline));
    printf("Edit to whole window repainted, %s: %.1f ms (no target)\n", label, median(to_frame));
    cairo_destroy(cr);
    cairo_surface_destroy(pixels);
}

/* Every length and repeat at its highest, and every level in use. Where each LUT has its own timing,
 * no two are in step, which is the most work for the net drive. */
static LsmProject *largest(const char *chip, gboolean vcom_swings)
{
    LsmProject *project = lsm_project_new_named(chip, NULL);
    LsmWaveform *wf = lsm_project_add(project, lsm_waveform_new(project->chip, 1, "largest"));
    guint most = wf->chip->max_frames, runs = wf->chip->max_runs;

    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmGroup group = {{1, 2, 3, 0},
                          {most, most - (wf->chip->timing_per_lut ? lut : 0), most, most},
                          {runs, runs},
                          runs};

        if (lut == LSM_LUT_VCOM && !vcom_swings)
            memset(group.level, 0, sizeof group.level);
        for (guint g = 0; g < lsm_waveform_groups(wf); g++)
            lsm_waveform_set_group(wf, lut, g, &group);
    }
    return project;
}

int main(void)
{
    g_setenv("GSK_RENDERER", "cairo", FALSE);
    g_autoptr(GtkApplication) application = lsm_application_new();
    g_application_register(G_APPLICATION(application), NULL, NULL);

    LsmWindow *window = lsm_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect(clock, "before-paint", G_CALLBACK(on_before_paint), NULL);
    g_signal_connect_after(clock, "after-paint", G_CALLBACK(on_after_paint), NULL);

    measure(window, "starter project", lsm_preset_open(LSM_STARTER_PRESET, NULL));
    measure(window, "36-slot project", lsm_preset_open("ssd1680-otp", NULL));
    measure(window, "largest SSD1680 waveform", largest("ssd1680", TRUE));
    measure(window, "largest SSD1683 waveform", largest("ssd1683", FALSE));
    measure(window, "the same with VCOM swinging out of step", largest("ssd1683", TRUE));
    lsm_window_set_document(window, NULL, NULL, NULL, NULL);
    return 0;
}
