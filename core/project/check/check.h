/* Finds what is wrong with a whole project, and applies its waivers. docs/rules.md describes each rule. */
#pragma once

#include "core/project/project.h"
#include "core/waveform/check/check.h"

/* Adds the findings of every waveform and of the OTP table, or those of the gamma design, to `findings`. It
 * then marks the ones that the project waives, including any that were in the list already. */
void lsm_project_check(const LsmProject *project, GPtrArray *findings);

/* Does the same for what a burn would hold: the OTP table and the waveforms in its slots. */
void lsm_project_check_otp(const LsmProject *project, GPtrArray *findings);

/* A checker is for a project that is checked after every edit. It remembers each waveform's findings, and
 * checks again only those waveforms that differ from the last time, or all of them if the panel does. */
typedef struct LsmChecker LsmChecker;

/* Returns a checker that has seen nothing yet. The caller owns it. */
LsmChecker *lsm_checker_new(void);
void lsm_checker_free(LsmChecker *checker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmChecker, lsm_checker_free)

/* Adds the same findings as lsm_project_check(). Returns how many waveforms it had to check. */
guint lsm_checker_check(LsmChecker *checker, const LsmProject *project, GPtrArray *findings);

/* Returns whether the waiver matches the finding's rule, subject and key. */
gboolean lsm_waiver_covers(const LsmWaiver *waiver, const LsmFinding *finding);
/* Marks each finding that one of the project's waivers covers, with the reason of the first that does. */
void lsm_project_apply_waivers(const LsmProject *project, GPtrArray *findings);
/* Adds a waiver to the project, or gives the new reason to an existing one for the same findings. `subject`
 * and `key` may be NULL, to match any. It fails for a reason that is empty or that a file cannot hold. */
gboolean lsm_project_waive(LsmProject *project, const char *rule, const char *subject, const char *key,
                           const char *reason, GError **error);
