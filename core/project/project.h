/* A project: one chip, and either its e-paper waveforms and OTP table or its TFT gamma design. */
#pragma once

#include "core/base/finding.h"
#include "core/base/text.h"
#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

typedef struct LsmGamma LsmGamma; /* core/gamma/design.h */

/* An OTP slot. It serves low < T <= high in its waveform's mode. */
typedef struct {
    int low, high;
    char *waveform; /* a name, or NULL for a setting of zeros */
} LsmSlot;

/* What 0x37 and 0x38 hold besides the mode bits, which come from the slots' waveforms. */
typedef struct {
    gboolean spare_vcom;
    gboolean ping_pong[2]; /* in mode 1 and mode 2 */
    guint8 version[4];     /* the chip's version_size of them */
    guint8 user_id[LSM_USER_ID_SIZE];
    guint8 other_bits[LSM_MAX_OPTIONS]; /* of 0x37: reserved ones, and the modes of slots not in use */
} LsmOptions;

typedef struct {
    const LsmEpdChip *chip; /* NULL in a TFT project */
    LsmGamma *gamma;        /* NULL in an e-paper project */
    char *title, *notes;    /* or NULL */
    LsmOrigin gamma_origin; /* The file that the gamma registers were last imported from. */
    LsmPanel panel;
    GPtrArray *waveforms; /* LsmWaveform, with unique names */
    GArray *slots;        /* LsmSlot; removing one frees its name */
    LsmOptions options;
    GPtrArray *waivers; /* LsmWaiver */
} LsmProject;

LsmProject *lsm_project_new(const LsmEpdChip *chip);
/* Takes the design. */
LsmProject *lsm_project_new_gamma(LsmGamma *gamma);
LsmProject *lsm_project_copy(const LsmProject *project);
void lsm_project_free(LsmProject *project);
gboolean lsm_project_equal(const LsmProject *a, const LsmProject *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmProject, lsm_project_free)

const char *lsm_project_chip_name(const LsmProject *project);
const char *lsm_project_chip_title(const LsmProject *project);

/* NULL where there is none of that name. */
LsmWaveform *lsm_project_find(const LsmProject *project, const char *name);
/* The named waveform, or with NULL the only one. The error lists the candidates. */
LsmWaveform *lsm_project_pick(const LsmProject *project, const char *name, GError **error);
/* Takes the waveform, and numbers its name ("full-2") where that is in use. */
LsmWaveform *lsm_project_add(LsmProject *project, LsmWaveform *wf);
/* Slots, waivers and the members of its series follow. */
gboolean lsm_project_rename(LsmProject *project, LsmWaveform *wf, const char *name, GError **error);
/* Its slots and waivers go too. */
void lsm_project_remove(LsmProject *project, LsmWaveform *wf);

/* Refuses a full table, an unknown waveform, or a temperature that the chip cannot hold. */
gboolean lsm_project_add_slot(LsmProject *project, int low, int high, const char *waveform, GError **error);
LsmSlot *lsm_project_slot(const LsmProject *project, guint index);
/* NULL for a blank slot. */
LsmWaveform *lsm_project_slot_waveform(const LsmProject *project, guint index);
/* Returns whether any OTP slot holds this waveform. */
gboolean lsm_project_has_slot_for(const LsmProject *project, const LsmWaveform *wf);

/* Adds a copy of the path of every file that the project's contents were imported from to `paths`. */
void lsm_project_list_origins(const LsmProject *project, GPtrArray *paths);
