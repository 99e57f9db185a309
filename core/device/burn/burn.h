/* Programming OTP, which cannot be undone. A request becomes a plan, the plan is rehearsed, and with the
 * user's consent it is burnt. docs/burning.md lists the safeguards. */
#pragma once

#include "core/bus/link.h"
#include "core/device/controller.h"

/* The parts of an OTP, in the order in which a whole burn fires them. */
typedef enum {
    LSM_BURN_VCOM,
    LSM_BURN_WAVEFORMS,
    LSM_BURN_OPTIONS,
    LSM_BURN_ALL, /* Every part that the project gives a panel. */
} LsmBurnKind;

#define LSM_BURN_PARTS LSM_BURN_ALL

/* The names by LsmBurnKind: "vcom", "waveforms", "options", "all", and then NULL. */
extern const char *const lsm_burn_kinds[];

typedef struct {
    const LsmProject *project;
    LsmBurnKind kind;
    const LsmWaveform *wf; /* The waveform for sensing VCOM, or NULL for the one that serves 25 °C. */
    /* The vendor's flows (LsmSequence) in place of the built-in ones, or NULL. In a whole burn each serves
     * the part that it fires. A burn of one part takes the last. */
    GPtrArray *vendor_flows;
    gboolean strict;            /* Warnings refuse the burn too. */
    gboolean sense_vcom;        /* Burn what each chip senses, whatever panel.vcom says. */
    gboolean serial_in_user_id; /* Each panel's serial number follows the project's user ID. */
} LsmBurnRequest;

typedef struct {
    LsmBurnKind kind;
    gboolean given;   /* A finished panel has this part. */
    gboolean planned; /* This burn covers it. */
    /* The bytes to burn, in a form that the family chooses. A VCOM that is to be sensed has none. It is NULL
     * for a part that is neither given nor planned, or that cannot be burnt. */
    GBytes *content;
    GString *summary; /* What the part holds, as lines for people. */
    gboolean by_vendor;
    /* The steps are NULL unless the part is planned. */
    LsmSequence *preparation; /* A firing that some chips need before the flow, or NULL. */
    LsmSequence *flow, *comparison;
    LsmSequence *rehearsal; /* A rehearsal plays this in place of the other three. */
} LsmBurnPart;

/* A plan never changes once it is made, so threads may share it. */
typedef struct {
    LsmBurnRequest request; /* It points to the plan's own copies, so the caller may free its own. */
    LsmController chip;
    LsmBurnPart parts[LSM_BURN_PARTS];
    char *serial;        /* The panel's serial number, or NULL. */
    char *hash;          /* The SHA-256 of the planned parts' content, one after another. */
    char *token;         /* What the user confirms: a digest of the chip, the kind and every step. */
    LsmBasis basis;      /* How sure the built-in flows are. */
    GPtrArray *warnings; /* Sentences about this project that the user should read first. */
    GPtrArray *notes;    /* Sentences about what the checks assume. */
    LsmSequence *survey; /* The steps that find out what the chip holds. */
    /* A whole burn ends with these two. They are NULL where no waveforms are burnt. */
    LsmSequence *loading, *refresh;
} LsmBurnPlan;

/* Checks the project and plans the burn. `findings` gains those of the check, and errors among them refuse
 * the plan. The caller owns a reference to the result, which is NULL on a refusal. An error about a
 * vendor's flow has the line, and lsm_burn_faulty_flow() tells which flow it is. */
LsmBurnPlan *lsm_burn_plan(const LsmBurnRequest *request, GPtrArray *findings, GError **error);
/* Returns a reference to the same plan for the panel with this serial number, under the same token. Fails
 * where the text is no serial number, or should go into the user ID and does not fit. */
LsmBurnPlan *lsm_burn_plan_with_serial(const LsmBurnPlan *plan, const char *serial, GError **error);
/* These take and drop a reference. The last one frees the plan. */
LsmBurnPlan *lsm_burn_plan_ref(LsmBurnPlan *plan);
void lsm_burn_plan_unref(LsmBurnPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmBurnPlan, lsm_burn_plan_unref)

/* Returns the index of the first vendor's flow that a plan refuses even on its own, or else of the last. */
guint lsm_burn_faulty_flow(const LsmBurnRequest *request);
/* Returns whether the project's chip has this part at all. */
gboolean lsm_burn_has_part(const LsmProject *project, LsmBurnKind kind);
/* Returns whether every planned part is burnt by a vendor's flow. */
gboolean lsm_burn_is_by_vendor(const LsmBurnPlan *plan);
/* Returns whether any part is burnt by a flow that neither the datasheet nor the vendor gives. */
gboolean lsm_burn_is_assumed(const LsmBurnPlan *plan);

/* Returns whether the chip may be wired so that it cannot answer, which the user would have to accept. */
gboolean lsm_burn_may_be_blind(const LsmBurnPlan *plan);

/* What the user has agreed to. */
typedef struct {
    const char *token;
    gboolean assumed_flow; /* The user accepts a flow that no datasheet gives. */
    gboolean blind;        /* The user accepts a chip that cannot answer, such as a TFT on SPI. */
} LsmBurnConsent;

/* Fails with LSM_ERROR_REFUSED unless the consent covers the plan. */
gboolean lsm_burn_check_consent(const LsmBurnPlan *plan, const LsmBurnConsent *consent, GError **error);

typedef enum {
    LSM_VERDICT_NOT_FIRED,
    LSM_VERDICT_VERIFIED,
    LSM_VERDICT_FAILED,
    LSM_VERDICT_NOT_VERIFIABLE,
    LSM_VERDICT_UNFINISHED, /* A whole burn stopped with parts still to fire. */
} LsmVerdict;

/* Returns "not fired", "verified", "failed", "not verifiable" or "unfinished". */
const char *lsm_verdict_name(LsmVerdict verdict);

/* What is known of one part of a panel. */
typedef enum {
    /* As the burn found it: */
    LSM_PART_UNKNOWN,
    LSM_PART_BLANK,
    LSM_PART_HELD, /* It holds exactly the planned content. */
    LSM_PART_OTHER,
    /* As the burn left it: */
    LSM_PART_FIRED,      /* It was fired, and its comparison has not ended. */
    LSM_PART_UNREADABLE, /* It was fired to the end, on a chip that cannot show it. */
    LSM_PART_VERIFIED,
    LSM_PART_FAILED,
} LsmPartState;

/* How one of the closing checks of a whole burn went. */
typedef enum {
    LSM_PROOF_NOT_RUN,
    LSM_PROOF_PASSED,
    LSM_PROOF_UNSEEN, /* The chip does not show what it has loaded. */
    LSM_PROOF_FAILED,
} LsmProof;

typedef struct {
    LsmVerdict verdict;
    gboolean surveyed;     /* The chip has been asked, so `states` are its own. */
    gboolean answered;     /* The chip answered, which it need not in a blind burn. */
    gboolean fired;        /* At least one firing was attempted. */
    gboolean burnt_before; /* The burn was refused because of what the OTP holds. */
    gboolean prepared;     /* The chip needs no part's preparation. */
    LsmPartState states[LSM_BURN_PARTS];
    LsmProof loading, refresh;
    int crc;            /* The chip's own CRC of its image after the burn, or LSM_UNSET. */
    int sensed_vcom;    /* The VCOM code that the chip sensed, or LSM_UNSET. */
    char *found_serial; /* The serial number in the user ID of a panel that is burnt already, or NULL. */
    char *warning;      /* Sentences on doubts that do not stop the burn, or NULL. */
    char *detail;       /* What the verdict rests on. */
} LsmBurnResult;

/* Frees what the result holds, and leaves it as for a panel that has not been asked. A new result must be
 * zeroed first. */
void lsm_burn_result_clear(LsmBurnResult *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmBurnResult, lsm_burn_result_clear)

/* Returns whether the project gives the panel this part, and the panel is not known to have it. */
gboolean lsm_burn_lacks(const LsmBurnPlan *plan, const LsmBurnResult *result, LsmBurnKind kind);

/* Returns the serial number that the panel is known by after this burn, or NULL. A panel that was not touched
 * does not get the one that was meant for it. The plan or the result owns the text. */
const char *lsm_burn_serial(const LsmBurnPlan *plan, const LsmBurnResult *result);

/* Plays everything up to each part's firing, with no programming supply. Fails where the burn would be
 * refused. The result is filled in either way. */
gboolean lsm_burn_rehearse(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                           GError **error);

/* Either function may be NULL. They are called in the thread that burns. */
typedef struct {
    /* Called once, before the first firing. If it returns FALSE, nothing is fired. */
    gboolean (*announce)(gpointer data, GError **error);
    /* Called when the survey, a part or a closing check is done, with the result so far. */
    void (*advanced)(const LsmBurnResult *result, gpointer data);
    gpointer data;
} LsmBurnObserver;

/* Burns the plan's parts in order, and stops at the first that fails. A whole burn does not fire a part
 * that the chip holds already. The result is always filled in. TRUE means that every step ran, and that the
 * verdict is "verified" or, for OTP that cannot be read, "not verifiable". `observer` may be NULL. */
gboolean lsm_burn(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnConsent *consent,
                  const LsmBurnObserver *observer, LsmBurnResult *result, GError **error);
