/* Chooses how two inputs are compared. The differences themselves are found in the core. */
#include "formats/compare.h"

#include "core/base/error.h"

LsmImportHints lsm_compare_hints(LsmImportHints hints, const LsmProject *other, const LsmWaveform *other_wf)
{
    if (!hints.chip)
        hints.chip = lsm_project_chip_name(other);
    if (!hints.mode && other_wf)
        hints.mode = other_wf->mode;
    return hints;
}

/* Returns the waveform of `side` to compare. Without a name, it is the namesake of the other side's only one.
 */
static const LsmWaveform *pick(const LsmCompared *side, const LsmCompared *other, GError **error)
{
    const GPtrArray *own = side->project->waveforms, *others = other->project->waveforms;
    const char *name = side->waveform;

    /* --waveform applies to both sides, so a side with one waveform ignores a name that is meant for the
     * other. */
    if (own->len == 1 && (!name || !side->is_project || lsm_project_find(other->project, name)))
        return own->pdata[0];
    if (!name && others->len == 1 && lsm_project_find(side->project, ((LsmWaveform *)others->pdata[0])->name))
        name = ((LsmWaveform *)others->pdata[0])->name;

    const LsmWaveform *wf = lsm_project_pick(side->project, name, error);
    lsm_error_locate(error, side->file, 0);
    return wf;
}

gboolean lsm_compare(LsmCompared a, LsmCompared b, GPtrArray *differences, GError **error)
{
    const LsmProject *first = a.project, *second = b.project;
    gboolean whole = !a.waveform && !b.waveform;

    if (!first->chip != !second->chip) {
        lsm_differences_add(differences, NULL, NULL, "chip", lsm_project_chip_title(first),
                            lsm_project_chip_title(second));
        return TRUE;
    }
    if (!first->chip || (whole && a.is_project && b.is_project)) {
        lsm_project_diff(first, second, differences);
        return TRUE;
    }
    if (!lsm_epd_chips_share_layout(first->chip, second->chip))
        lsm_differences_add(differences, NULL, NULL, "chip", first->chip->title, second->chip->title);
    if (whole && first->slots->len && second->slots->len) {
        lsm_otp_diff(first, second, differences);
        return TRUE;
    }

    const LsmWaveform *left = pick(&a, &b, error), *right = left ? pick(&b, &a, error) : NULL;
    if (!right)
        return FALSE;

    gboolean same_chip = first->chip == second->chip;
    lsm_waveform_diff(left, same_chip && !a.is_project ? &second->panel : &first->panel, right,
                      same_chip && !b.is_project ? &first->panel : &second->panel, NULL, differences);
    return TRUE;
}
