/* A project is what a file holds: one chip, and either its e-paper waveforms, panel and OTP table or its TFT
 * gamma design. A project owns everything that it points to, apart from the chip. */
#pragma once

#include "core/base/finding.h"
#include "core/base/text.h"
#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

typedef struct LsmGamma LsmGamma; /* It is defined in core/gamma/design.h. */

/* An OTP slot tells the chip to load a waveform at the temperatures low < T <= high, in that waveform's
 * display mode. The temperatures are in units of 1/LSM_DEGREE °C. */
typedef struct {
    int low, high;
    char *waveform; /* The waveform's name, or NULL for a blank slot. */
} LsmSlot;

/* There is room for a whole image, because a family may have to keep bytes whose meaning is not known. */
#define LSM_MAX_OPTION_BYTES 8192

/* What the OTP holds besides its slots. options.h gives the bytes their meaning. */
typedef struct {
    guint8 bytes[LSM_MAX_OPTION_BYTES];
} LsmOptions;

typedef struct {
    const LsmEpdChip *chip; /* It is NULL in a TFT project. */
    LsmGamma *gamma;        /* It is NULL in an e-paper project. */
    char *title, *notes;    /* Either may be NULL. */
    LsmOrigin gamma_origin; /* The file that the gamma registers were last imported from. */
    LsmPanel panel;
    GPtrArray *waveforms; /* Of LsmWaveform. No two have the same name. */
    GArray *slots;        /* Of LsmSlot. Removing one frees its name. */
    LsmOptions options;
    GPtrArray *waivers; /* Of LsmWaiver. */
} LsmProject;

/* Returns an empty e-paper project with the chip's default panel. The caller owns it. */
LsmProject *lsm_project_new(const LsmEpdChip *chip);
/* Returns a TFT project, which takes ownership of `gamma`. The caller owns the project. */
LsmProject *lsm_project_new_gamma(LsmGamma *gamma);
/* Returns a deep copy, which the caller owns. */
LsmProject *lsm_project_copy(const LsmProject *project);
/* Frees a project and all that it holds. It accepts NULL. */
void lsm_project_free(LsmProject *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmProject, lsm_project_free)

/* Returns whether the two would be saved as the same file. */
gboolean lsm_project_equal(const LsmProject *a, const LsmProject *b);

/* Return the static name of the project's chip as the command line spells it, and as the datasheet does. */
const char *lsm_project_chip_name(const LsmProject *project);
const char *lsm_project_chip_title(const LsmProject *project);

/* Returns the project's waveform of this name, or NULL where there is none or `name` is NULL. */
LsmWaveform *lsm_project_find(const LsmProject *project, const char *name);
/* Returns the project's waveform of this name, or its only one if `name` is NULL. Otherwise it returns NULL
 * with an error that lists the candidates. */
LsmWaveform *lsm_project_pick(const LsmProject *project, const char *name, GError **error);
/* Takes ownership of `wf` and returns it. A name that is in use gets a number, as in "full-2". */
LsmWaveform *lsm_project_add(LsmProject *project, LsmWaveform *wf);
/* Renames a waveform, also in the slots, waivers and series that refer to it. It fails for a name that is in
 * use or not allowed. */
gboolean lsm_project_rename(LsmProject *project, LsmWaveform *wf, const char *name, GError **error);
/* Removes and frees a waveform, together with its slots and waivers. */
void lsm_project_remove(LsmProject *project, LsmWaveform *wf);

/* Appends a slot for the named waveform, or a blank one if `waveform` is NULL. It fails for a full table, an
 * unknown waveform, or a temperature that the chip cannot hold. */
gboolean lsm_project_add_slot(LsmProject *project, int low, int high, const char *waveform, GError **error);
/* Returns a slot, which must exist. The pointer is valid until a slot is added or removed. */
LsmSlot *lsm_project_slot(const LsmProject *project, guint index);
/* Returns the waveform of a slot, or NULL for a slot that is blank or past the end of the table. */
LsmWaveform *lsm_project_slot_waveform(const LsmProject *project, guint index);
/* Returns whether any OTP slot holds this waveform. */
gboolean lsm_project_has_slot_for(const LsmProject *project, const LsmWaveform *wf);

/* Adds a copy of the path of every file that the project's contents were imported from to `paths`. */
void lsm_project_list_origins(const LsmProject *project, GPtrArray *paths);
