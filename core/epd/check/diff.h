/* Differences by field, not by byte. */
#pragma once

#include "core/project/project.h"

typedef enum {
    LSM_DIFFERENCE_FIELD,
    LSM_DIFFERENCE_EFFECT, /* follows from the fields: frames, duration, net drive */
    LSM_DIFFERENCE_LABEL,  /* a name, a title or notes, which reach no panel and no check */
} LsmDifferenceKind;

typedef struct {
    LsmDifferenceKind kind;
    char *subject; /* a waveform or a slot, or NULL for the project */
    char *key;     /* as `set` spells it, or NULL */
    char *title;
    char *before, *after; /* NULL where that side has no such thing */
    const char *unit;     /* static, or NULL */
} LsmDifference;

/* A list of LsmDifference that owns them. */
GPtrArray *lsm_differences_new(void);
/* Adds a difference of a field, unless both sides are the same: then it returns NULL. */
LsmDifference *lsm_differences_add(GPtrArray *differences, const char *subject, const char *key,
                                   const char *title, const char *before, const char *after);
/* Gives that result, which may be NULL, another kind and a unit. */
void lsm_difference_mark(LsmDifference *difference, LsmDifferenceKind kind, const char *unit);
/* Those that are more than labels. */
guint lsm_differences_count(const GPtrArray *differences);
/* "group 1 repeat: 2 → 3 runs". */
char *lsm_difference_describe(const LsmDifference *difference);

/* The chips may differ. A guessed mode gives way to the other side's. Either panel may be NULL. */
void lsm_waveform_diff(const LsmWaveform *a, const LsmPanel *panel_a, const LsmWaveform *b,
                       const LsmPanel *panel_b, const char *subject, GPtrArray *differences);
/* What an OTP image holds, slot by slot, whatever the waveforms are called. */
void lsm_otp_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences);
/* Everything. Both are e-paper projects, or both are TFT projects. */
void lsm_project_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences);
