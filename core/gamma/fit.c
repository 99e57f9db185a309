/* Hands fits to the design's family, and carries a design's panel over to another chip. */
#include "core/gamma/fit.h"

#include "core/base/error.h"
#include "core/base/finding.h"
#include "core/gamma/curve.h"

gboolean lsm_gamma_fit_volts(LsmGamma *gamma, const LsmLevels *target, guint freedom, GError **error)
{
    return lsm_gamma_model(gamma)->fit_volts(gamma, target, freedom, error);
}

gboolean lsm_gamma_fit(LsmGamma *gamma, guint freedom, GError **error)
{
    return lsm_gamma_model(gamma)->fit_gamma(gamma, freedom, error);
}

/* A panel that used the whole of the old chip uses the whole of the new one. Any other keeps its size and
 * offset if they fit. */
static void carry_panel(const LsmGamma *from, LsmGamma *to, GPtrArray *findings)
{
    const LsmTftPanel *old = &from->panel;
    g_autofree char *text = lsm_tft_panel_describe(old);

    to->panel.colours = old->colours;
    if (old->width == from->chip->width && old->height == from->chip->height)
        return;
    if (lsm_tft_panel_fits(old, to->chip)) {
        to->panel = *old;
        lsm_findings_add(findings, "retarget-panel", LSM_SEVERITY_NOTE, NULL, "panel.width",
                         "the panel stays %s; check that against the new module", text);
    } else {
        lsm_findings_add(findings, "retarget-panel", LSM_SEVERITY_WARNING, NULL, "panel.width",
                         "a panel of %s does not fit the %s, so it is now %u × %u", text, to->chip->title,
                         to->panel.width, to->panel.height);
    }
}

LsmGamma *lsm_gamma_retarget(const LsmGamma *gamma, const LsmTftChip *chip, GPtrArray *findings,
                             GError **error)
{
    if (chip == gamma->chip)
        return lsm_gamma_copy(gamma);
    if (chip->family != gamma->chip->family) {
        lsm_fail(
            error, LSM_ERROR_REFUSED,
            "the %s and the %s make their voltages in different ways; start a project for the %s and fit it",
            gamma->chip->title, chip->title, chip->title);
        return NULL;
    }
    g_autoptr(LsmGamma) result = lsm_gamma_new(chip);
    result->vci = gamma->vci;
    result->feedthrough = gamma->feedthrough;
    result->generic = gamma->generic;
    result->target = gamma->target;
    lsm_gamma_take_curve(result, gamma->curve ? lsm_curve_ref(gamma->curve) : NULL);
    if (!lsm_gamma_model(gamma)->retarget(gamma, result, findings, error))
        return NULL;
    carry_panel(gamma, result, findings);
    return g_steal_pointer(&result);
}
