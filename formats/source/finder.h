/* What the passes that find a source's tables share. */
#pragma once

#include "formats/source/judge.h"
#include "formats/source/stream.h"

typedef struct {
    LsmTable *table;
    const LsmDefinition *definition; /* or NULL */
    LsmSpan span;                    /* where it is written */
    LsmLikelihood likelihood;
    gboolean derived;   /* made of other names, with few bytes of its own */
    LsmTable *original; /* the table that it is only another name for, or NULL */
} LsmFound;

typedef struct {
    LsmSource *source;
    const LsmInput *input;
    GPtrArray *tables;
    GArray *found;          /* LsmFound, one for each table */
    GPtrArray *preludes;    /* LsmTable without bytes: what the streams that hold no LUT set */
    gboolean wants_headers; /* a likely table uses a name that the file lacks */
} LsmFinder;

static inline LsmFound *lsm_finder_at(const LsmFinder *finder, guint index)
{
    return &g_array_index(finder->found, LsmFound, index);
}

/* Adds a table of these elements, or with the error of the first that is no byte. `place` gives the
 * definition and the span. Returns NULL for an array that is of no interest at all. */
LsmFound *lsm_finder_add(LsmFinder *finder, LsmFound place, const char *symbol, guint line,
                         const LsmConst *items, guint count);
/* Evaluates once for each way in which the open #if tests can come out, and keeps the tables that differ. */
typedef void (*LsmVisit)(LsmFinder *finder, LsmScope *scope, gpointer data);
void lsm_finder_vary(LsmFinder *finder, guint branch, guint line, LsmVisit visit, gpointer data);

/* The passes, in their order. */
void lsm_find_arrays(LsmFinder *finder);
void lsm_find_devicetree(LsmFinder *finder);
void lsm_find_relations(LsmFinder *finder);
void lsm_find_uses(LsmFinder *finder);
void lsm_find_chips(LsmFinder *finder);
