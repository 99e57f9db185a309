/* Has a family identify its chip, refuses the wrong one, and says in words what was found. */
#include "core/device/identify.h"

#include "core/base/error.h"
#include "core/device/family.h"

const char *const lsm_identity_names[] = {"unasked", "unclear", "match", "mismatch", NULL};

gboolean lsm_identify(LsmLink *link, LsmIdentity *identity, GError **error)
{
    const LsmDeviceJobs *jobs = link->chip.family->jobs;

    *identity = (LsmIdentity){.verdict = LSM_IDENTITY_UNASKED, .expected = link->chip.epd};
    return !jobs->identify || jobs->identify(link, identity, error);
}

gboolean lsm_confirm_chip(LsmLink *link, LsmIdentity *identity, GError **error)
{
    if (!lsm_identify(link, identity, error))
        return FALSE;
    if (identity->verdict != LSM_IDENTITY_MISMATCH)
        return TRUE;

    g_autofree char *evidence = identity->expected->family->jobs->identity_evidence(identity);
    lsm_link_abandon(link);
    return lsm_fail(error, LSM_ERROR_REFUSED,
                    "this panel's chip is not an %s: its %s; "
                    "connect the right panel, or name its chip (`lutsmith retarget` moves a project)",
                    identity->expected->title, evidence);
}

char *lsm_identity_describe(const LsmIdentity *identity)
{
    if (identity->verdict == LSM_IDENTITY_UNASKED)
        return NULL;
    if (identity->silent)
        return g_strdup_printf(
            "Nothing could be read from the chip, so it is taken to be an %s. If the wiring "
            "cannot read, give the bridge read=no.",
            identity->expected->title);
    if (identity->verdict == LSM_IDENTITY_UNCLEAR)
        return g_strdup_printf("The chip gave no clear answer to %s, so it is taken to be an %s.",
                               identity->expected->family->jobs->identity_question,
                               identity->expected->title);

    g_autofree char *evidence = identity->expected->family->jobs->identity_evidence(identity);
    return g_strdup_printf("The chip's %s.", evidence);
}
