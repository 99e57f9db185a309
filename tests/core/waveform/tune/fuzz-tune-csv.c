#include "formats/tune/tune-csv.h"
#include "presets/presets.h"
#include "tests/fuzz/fuzz.h"

/* Beyond this a fit is slow under the sanitizers, and finds nothing new. */
#define MOST_FITTED 9

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static LsmProject *project;
    if (!project)
        project = lsm_preset_open(LSM_STARTER_PRESET, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(LsmInput) input = lsm_input_new("fuzz.csv", bytes);
    g_autoptr(GPtrArray) notes = lsm_findings_new();

    g_autoptr(GArray) samples = lsm_ink_samples_read(input, project, project->waveforms->pdata[0], NULL);
    LsmPanel panel = project->panel;
    if (samples && samples->len <= MOST_FITTED && lsm_ink_calibrate(&panel, samples, notes, NULL))
        g_assert(panel.ink.residual >= 0 && panel.ink.white > panel.ink.black);

    g_autoptr(LsmSeries) series = lsm_series_new();
    gboolean read = lsm_scale_table_read(input, series, NULL);
    if (!read && input->text) {
        g_array_set_size(series->points, 0);
        read = lsm_series_parse_points(series, input->text, NULL) ||
               lsm_series_parse_edges(series, project->chip, input->text, NULL);
    }
    if (read) {
        g_autoptr(LsmProject) copy = lsm_project_copy(project);
        lsm_series_add_anchor(series, "full", LSM_ROOM_CELSIUS);
        series->ranges = 2;
        lsm_series_fill(copy, series, notes, NULL);
    }
    return 0;
}
