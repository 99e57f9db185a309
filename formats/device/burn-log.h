/* A burn, with its lines in the log. */
#pragma once

#include "core/device/burn/burn.h"
#include "formats/device/session.h"

/* burns.csv in the user's state folder. */
char *lsm_burn_log_path(void);

/* lsm_burn(), which starts only if the log can be written. One line is on disk before the first firing, so
 * that a crash leaves a record, and another gives the result. `path` may be NULL for the usual one. */
gboolean lsm_burn_logged(LsmSession *session, const LsmBurnPlan *plan, const LsmBurnConsent *consent,
                         const char *path, LsmBurnResult *result, GError **error);
