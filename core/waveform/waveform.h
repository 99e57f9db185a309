/* A waveform is the bytes of its setting: the LUT and the registers that go with it. Fields, groups and
 * volts are views of those bytes, so nothing can be lost.
 *
 * chip.h says what a chip can hold, and its family's codec (codec.h) says where each field (field.h) lies.
 * value.h, keys.h and edit.h change a waveform. rail.h and rate.h turn its codes into volts and Hz, and
 * timing.h adds up its time and drive. The folders build on these: check/ finds faults, schedule/ frees a
 * waveform from its chip's limits, ink/ models the result on a panel (panel.h), and tune/ has the tuning
 * aids. */
#pragma once

#include "core/base/origin.h"
#include "core/waveform/field.h"

typedef enum {
    LSM_LEVEL_VSS,  /* in the VCOM LUT: DCVCOM */
    LSM_LEVEL_VSH1, /* towards black */
    LSM_LEVEL_VSL,  /* towards white */
    LSM_LEVEL_VSH2, /* in the VCOM LUT: floating, or undefined */
} LsmLevel;

#define LSM_LEVELS 4

typedef enum {
    LSM_UPDATE_FULL,    /* the RAM bits are the new shade */
    LSM_UPDATE_PARTIAL, /* the RAM bits are the old and the new pixel */
} LsmUpdate;

/* "full", "partial", NULL. */
extern const char *const lsm_update_names[];

/* How a member of a temperature series was made: by scaling its anchor, which is a waveform that the user
 * tuned at one temperature. The digests are those of lsm_waveform_digest() at that moment, so they show
 * which of the two has been edited since. */
typedef struct {
    char *anchor;    /* The anchor's name, or NULL for a waveform that is no member of a series. */
    double tuned_at; /* The anchor's temperature, in °C. */
    double factor;   /* The factor by which its time was scaled. */
    guint64 anchor_digest, own_digest;
} LsmSeriesLink;

typedef struct {
    const LsmEpdChip *chip;
    char *name;
    char *notes; /* or NULL */
    guint mode;  /* 1 or 2: see the codec's explain_modes. A change of mode keeps the bytes. */
    gboolean mode_guessed;
    LsmUpdate update;
    guint known; /* bit n: register n came with the table, or was set since. Others hold 0. */
    guint8 bytes[LSM_MAX_SETTING];
    LsmOrigin origin;
    LsmSeriesLink series;
} LsmWaveform;

/* One LUT's share of a group, which runs as ((A, B) × pair_runs[0], (C, D) × pair_runs[1]) × runs. */
typedef struct {
    LsmLevel level[LSM_MAX_PHASES];
    guint frames[LSM_MAX_PHASES];
    guint pair_runs[2]; /* 1 on a chip without state repeats */
    guint runs;
} LsmGroup;

/* Creates a waveform with no frames, in `mode` 1 or 2, and with a copy of `name`. Every repeat is one run,
 * the registers are the chip's usual ones, and the frame rate is 50 Hz where that is known. The caller
 * frees it. */
LsmWaveform *lsm_waveform_new(const LsmEpdChip *chip, guint mode, const char *name);
/* Creates a waveform from a copy of `bytes`, which are a whole setting, or a LUT whose registers are then
 * unknown. The kind of update is inferred. The caller frees it. Any other `size` gives NULL and an error. */
LsmWaveform *lsm_waveform_decode(const LsmEpdChip *chip, guint mode, const char *name, const guint8 *bytes,
                                 gsize size, GError **error);
/* Copies the chip's setting_size bytes to `setting`. Fails, and names them, where registers are unknown.
 * The LUT needs no encoding: it is the first lut_size of the waveform's bytes. */
gboolean lsm_waveform_encode(const LsmWaveform *wf, guint8 *setting, GError **error);
/* Returns a list such as "VGH, VSH1", which the caller frees, or NULL where all registers are known. */
char *lsm_waveform_unknown_registers(const LsmWaveform *wf);
/* Gives every register that is unknown the chip's power-on value. */
void lsm_waveform_use_power_on_values(LsmWaveform *wf);
/* Returns a deep copy, which the caller frees. */
LsmWaveform *lsm_waveform_copy(const LsmWaveform *wf);
void lsm_waveform_free(LsmWaveform *wf);
gboolean lsm_waveform_equal(const LsmWaveform *a, const LsmWaveform *b);
/* Returns a number that changes whenever the bytes, the mode or the kind of update do. Project files hold
 * it, so its definition must never change. */
guint64 lsm_waveform_digest(const LsmWaveform *wf);
/* Makes the waveform the user's own: no series will rebuild or remove it. */
void lsm_waveform_leave_series(LsmWaveform *wf);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmWaveform, lsm_waveform_free)

/* Returns how many groups the chip has in this mode, whether they are in use or not. */
guint lsm_waveform_groups(const LsmWaveform *wf);
/* Returns the static name of a LUT, or NULL for one that this mode lacks. */
const char *lsm_waveform_lut_name(const LsmWaveform *wf, guint lut);
/* Returns static words for the pixels that get this LUT, such as "RAM bits 01" or "stays white". They are
 * empty for VCOM. */
const char *lsm_waveform_lut_role(const LsmWaveform *wf, guint lut);
/* Returns the codec's static name for a level in `lut`. In the VCOM LUT the last level is "FLOAT" or
 * "UNDEF". */
const char *lsm_level_name(const LsmEpdChip *chip, guint lut, LsmLevel level);

gboolean lsm_waveform_has(const LsmWaveform *wf, LsmField field);
/* These read and write the raw code of a field. The field must exist and the code must fit, or the program
 * aborts. Setting a register makes it known. */
guint lsm_waveform_get(const LsmWaveform *wf, LsmField field);
void lsm_waveform_set(LsmWaveform *wf, LsmField field, guint code);
void lsm_waveform_set_byte(LsmWaveform *wf, guint offset, guint8 byte);
guint lsm_waveform_max_code(const LsmWaveform *wf, LsmField field);

gboolean lsm_waveform_knows(const LsmWaveform *wf, LsmRegister reg);
void lsm_waveform_forget(LsmWaveform *wf, LsmRegister reg);
/* Returns the register's code, or the chip's power-on value where it is unknown. */
guint8 lsm_waveform_register(const LsmWaveform *wf, LsmRegister reg);
/* Returns the voltage of a rail, or NAN where it is unknown or its code is undefined. */
double lsm_waveform_volts(const LsmWaveform *wf, LsmRegister rail);

/* These read and write one LUT's share of a group. A LUT that this mode lacks reads as no frames, and is
 * not written. Where the LUTs share their timing, writing it changes them all. */
LsmGroup lsm_waveform_group(const LsmWaveform *wf, guint lut, guint group);
void lsm_waveform_set_group(LsmWaveform *wf, guint lut, guint group, const LsmGroup *value);
/* These return the frames of one phase and of the whole group, with all repeats. */
guint64 lsm_group_phase_frames(const LsmGroup *group, guint phase);
guint64 lsm_group_frames(const LsmGroup *group);
gboolean lsm_group_same_timing(const LsmGroup *a, const LsmGroup *b);
/* These return whether all LUTs have the same lengths and repeats, in one group and in every group. */
gboolean lsm_waveform_group_linked(const LsmWaveform *wf, guint group);
gboolean lsm_waveform_linked(const LsmWaveform *wf);

/* Guesses the kind of update. It is partial where the LUTs of unchanged pixels are nearly idle beside
 * those of the two transitions. */
LsmUpdate lsm_waveform_infer_update(const LsmWaveform *wf);
