/* Programming OTP, which cannot be undone. docs/burning.md lists the safeguards. */
#pragma once

#include "core/device/link.h"

typedef enum {
    LSM_BURN_WAVEFORMS,
    LSM_BURN_OPTIONS,
    LSM_BURN_VCOM,
} LsmBurnKind;

/* "waveforms", "options", "vcom", NULL. */
extern const char *const lsm_burn_kinds[];

typedef struct {
    const LsmProject *project;
    LsmBurnKind kind;
    const LsmWaveform *wf;     /* for VCOM sensing; NULL for the one that the chip would load at 25 °C */
    const LsmSequence *vendor; /* in place of the built-in flow, or NULL */
    gboolean strict;           /* warnings refuse it too */
} LsmBurnRequest;

/* It keeps nothing of the project, which may change or go. */
typedef struct {
    LsmController chip;
    LsmBurnKind kind;
    /* The image; the options and then the user ID; or a VCOM code, which is left out where it is sensed. */
    GBytes *content;
    gboolean spare_vcom;
    char *hash;     /* SHA-256 of the content */
    char *token;    /* of the chip, the kind and every step */
    LsmBasis basis; /* of the built-in flow */
    gboolean by_vendor;
    GString *summary; /* lines for people */
    GPtrArray *notes; /* sentences that the user should read first */
    LsmSequence *before, *flow, *after;
    LsmSequence *rehearsal; /* follows `before` in place of the other two */
} LsmBurnPlan;

/* `findings` gains those of the checks, and errors among them refuse the plan. */
LsmBurnPlan *lsm_burn_plan(const LsmBurnRequest *request, GPtrArray *findings, GError **error);
void lsm_burn_plan_free(LsmBurnPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmBurnPlan, lsm_burn_plan_free)

gboolean lsm_burn_is_assumed(const LsmBurnPlan *plan);
/* The summary, the notes, and then the steps with long payloads cut short. */
char *lsm_burn_plan_describe(const LsmBurnPlan *plan);

/* What the user has agreed to. */
typedef struct {
    const char *token;
    gboolean assumed_flow; /* a flow that no datasheet gives */
    gboolean blind;        /* a TFT that cannot answer, as on a serial wire */
} LsmBurnConsent;

/* Refuses unless the consent covers the plan. */
gboolean lsm_burn_check_consent(const LsmBurnPlan *plan, const LsmBurnConsent *consent, GError **error);

typedef enum {
    LSM_VERDICT_NOT_FIRED,
    LSM_VERDICT_VERIFIED,
    LSM_VERDICT_FAILED,
    LSM_VERDICT_NOT_VERIFIABLE,
} LsmVerdict;

/* "not fired", "verified", "failed", "not verifiable". */
const char *lsm_verdict_name(LsmVerdict verdict);

typedef struct {
    LsmVerdict verdict;
    gboolean answered, seen_blank;
    int crc;         /* as the chip gave it afterwards, or LSM_UNSET */
    int sensed_vcom; /* a code, or LSM_UNSET */
    char *detail;    /* what the verdict rests on */
} LsmBurnResult;

void lsm_burn_result_clear(LsmBurnResult *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmBurnResult, lsm_burn_result_clear)

/* Lines for people. `reason` stands in for the result's own detail; with "" the verdict stands alone. */
char *lsm_burn_result_describe(const LsmBurnPlan *plan, const LsmBurnResult *result, const char *reason);

/* Everything up to the firing, with no programming supply. */
gboolean lsm_burn_rehearse(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                           GError **error);

/* Called once, before the first firing. On FALSE nothing is fired. */
typedef gboolean (*LsmBurnAnnounce)(gpointer data, GError **error);

/* The result is always filled in. TRUE means that every step ran, and that the verdict is "verified" or, for
 * OTP that cannot be read, "not verifiable". `announce` may be NULL. */
gboolean lsm_burn(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnConsent *consent,
                  LsmBurnAnnounce announce, gpointer data, LsmBurnResult *result, GError **error);
