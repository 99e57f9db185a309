/* A list of the ways in which two things differ, field by field, as `diff` and the window report them. */
#pragma once

#include <glib.h>

typedef enum {
    LSM_DIFFERENCE_FIELD,  /* Something that is sent to the panel. */
    LSM_DIFFERENCE_EFFECT, /* It follows from the fields, as a duration or a voltage does. */
    LSM_DIFFERENCE_LABEL,  /* A name, a title or notes, which reach no panel and no check. */
} LsmDifferenceKind;

typedef struct {
    LsmDifferenceKind kind;
    char *subject; /* A waveform or a slot, or NULL for the project. */
    char *key;     /* The field as `set` spells it, or NULL. */
    char *title;
    char *before, *after; /* Each is NULL where that side has no such thing. */
    const char *unit;     /* A static string, or NULL. */
} LsmDifference;

/* Returns an empty list of LsmDifference, which owns its items. The caller unrefs it. */
GPtrArray *lsm_differences_new(void);
/* Adds a difference of the kind LSM_DIFFERENCE_FIELD, with copies of the strings, and returns it. The list
 * owns it. Where `before` and `after` are the same it adds nothing and returns NULL. */
LsmDifference *lsm_differences_add(GPtrArray *differences, const char *subject, const char *key,
                                   const char *title, const char *before, const char *after);
/* Gives the result of lsm_differences_add(), which may be NULL, another kind and a unit. */
void lsm_difference_mark(LsmDifference *difference, LsmDifferenceKind kind, const char *unit);
/* Returns how many of the differences are more than labels. */
guint lsm_differences_count(const GPtrArray *differences);
/* Returns one line such as "group 1 repeat: 2 → 3 runs", which the caller frees. */
char *lsm_difference_describe(const LsmDifference *difference);
