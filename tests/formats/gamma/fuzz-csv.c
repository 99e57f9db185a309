/* Curves and voltage targets. A curve that is taken must be monotone, and must survive a project file. */
#include "core/chips/projects.h"
#include "core/gamma/response.h"
#include "formats/gamma/tables.h"
#include "formats/project/project-file.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(LsmInput) input = lsm_input_new("a.csv", bytes);
    g_autoptr(LsmProject) project = lsm_project_new_named("ssd1298", NULL);
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    LsmLevels levels;
    lsm_levels_read(input, project->gamma->chip, &levels, NULL);
    if (!lsm_gamma_read_curve(project->gamma, input, NULL, findings, NULL))
        return 0;

    const LsmCurve *curve = project->gamma->curve;
    for (guint i = 0; i < LSM_CURVE_STEPS; i++)
        g_assert_cmpfloat((curve->normally_white ? 1 : -1) * (curve->share[i + 1] - curve->share[i]), <,
                          1e-9);
    LsmResponse response;
    lsm_gamma_respond(project->gamma, &response);
    g_assert_true(isfinite(response.error_rms));

    g_autoptr(GBytes) saved = lsm_project_write(project, NULL);
    g_autoptr(LsmProject) again = lsm_project_read(saved, "a.lutsmith", NULL);
    g_assert_true(again && lsm_project_equal(project, again));
    return 0;
}
