/* Works out figures by name. The names are those of `lutsmith show --json`, and docs/library.md lists them.
 */
#include "core/gamma/response.h"
#include "core/waveform/timing.h"
#include "lib/private.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *name;
    double value;
    LsmBasis basis;
} Figure;

/* Copies the figure called `name` to `result`, and returns whether there is one. */
static gboolean find_figure(const Figure *figures, gsize count, const char *name, Figure *result)
{
    for (gsize i = 0; i < count; i++) {
        if (g_str_equal(figures[i].name, name)) {
            *result = figures[i];
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean find_lut_figure(const LsmTotals *totals, guint lut, const char *name, Figure *result)
{
    const LsmLutTotals *own = &totals->luts[lut];
    LsmBasis volts = totals->power_on_rails ? LSM_BASIS_ASSUMED : LSM_BASIS_DATASHEET;
    /* The VCOM LUT drives no pixel of its own, so it has no net drive. */
    gboolean is_vcom = lut == LSM_LUT_VCOM;
    const Figure figures[] = {
        {.name = "frames", .value = (double)own->frames, .basis = LSM_BASIS_DATASHEET},
        {.name = "net_volt_frames", .value = is_vcom ? NAN : own->net_volt_frames, .basis = volts},
        {.name = "net_volt_ms",
         .value = is_vcom ? NAN : own->net_volt_ms,
         .basis = MAX(volts, totals->basis)},
    };

    return find_figure(figures, G_N_ELEMENTS(figures), name, result);
}

static gboolean find_waveform_figure(const LsmWaveform *wf, const LsmPanel *panel, const char *name,
                                     Figure *result)
{
    LsmTotals totals = lsm_waveform_totals(wf, panel);
    const Figure figures[] = {
        {.name = "groups", .value = lsm_waveform_groups(wf), .basis = LSM_BASIS_DATASHEET},
        {.name = "frames", .value = (double)totals.frames, .basis = LSM_BASIS_DATASHEET},
        {.name = "duration_ms", .value = totals.ms, .basis = totals.basis},
    };

    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        const char *lut_name = lsm_waveform_lut_name(wf, lut);
        gsize length = lut_name ? strlen(lut_name) : 0;

        if (lut_name && g_ascii_strncasecmp(name, lut_name, length) == 0 && name[length] == '.')
            return find_lut_figure(&totals, lut, name + length + 1, result);
    }
    return find_figure(figures, G_N_ELEMENTS(figures), name, result);
}

/* `name` is what follows "grey", such as "31.luminance". */
static gboolean find_grey_figure(const LsmResponse *response, const char *name, Figure *result)
{
    char *part = NULL;
    guint64 grey = g_ascii_strtoull(name, &part, 10);

    if (!g_ascii_isdigit(*name) || grey >= LSM_GREYS || *part != '.')
        return FALSE;

    const Figure figures[] = {
        {.name = "drive", .value = response->drive[grey]},
        {.name = "dc", .value = response->dc[grey]},
        {.name = "luminance", .value = response->luminance[grey]},
        {.name = "target", .value = response->target[grey]},
        {.name = "error", .value = response->error[grey]},
    };
    return find_figure(figures, G_N_ELEMENTS(figures), part + 1, result);
}

static gboolean find_gamma_figure(const LsmGamma *gamma, const char *name, Figure *result)
{
    LsmResponse response;

    lsm_gamma_respond(gamma, &response);

    const Figure figures[] = {
        {.name = "greys", .value = LSM_GREYS},
        {.name = "effective_gamma", .value = response.effective_gamma},
        {.name = "contrast", .value = response.contrast},
        {.name = "white", .value = response.white},
        {.name = "error_rms", .value = response.error_rms},
        {.name = "error_max", .value = response.error_max},
        {.name = "dc_middle", .value = response.dc_middle},
        {.name = "dc_spread", .value = response.dc_spread},
    };
    if (!find_figure(figures, G_N_ELEMENTS(figures), name, result) &&
        !(g_str_has_prefix(name, "grey") && find_grey_figure(&response, name + strlen("grey"), result)))
        return FALSE;

    /* All but the number of greys come from the model, and are no surer than what goes into it. */
    LsmBasis inputs = MAX(lsm_curve_basis(response.curve), lsm_gamma_model(gamma)->basis(gamma));
    result->basis = g_str_equal(name, "greys") ? LSM_BASIS_DATASHEET : MAX(inputs, LSM_BASIS_DERIVED);
    return TRUE;
}

static gboolean work_out(const LsmProject *project, const char *waveform, const char *name, Figure *result,
                         GError **error)
{
    const LsmWaveform *wf = project->gamma ? NULL : lsm_project_pick(project, waveform, error);

    if (!project->gamma && !wf)
        return FALSE;
    if (wf ? find_waveform_figure(wf, &project->panel, name, result)
           : find_gamma_figure(project->gamma, name, result))
        return TRUE;
    return lsm_fail(error, LSM_ERROR_USAGE, "this %s project has no figure “%s”",
                    lsm_project_chip_title(project), name);
}

bool lutsmith_project_get_figure(const lutsmith_project *project, const char *waveform, const char *name,
                                 double *value, const char **basis, lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    Figure figure = {.value = NAN};

    if (lsm_lib_require_project(project, waveform, &failure) &&
        lsm_lib_require_text(name, "figure's name", &failure) &&
        lsm_lib_require(value, "place for the value", &failure))
        work_out(project->model, waveform, name, &figure, &failure);
    if (value)
        *value = figure.value;
    if (basis)
        *basis = lsm_basis_name(isnan(figure.value) ? LSM_BASIS_UNKNOWN : figure.basis);
    return lsm_lib_finish(failure, error);
}
