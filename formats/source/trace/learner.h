/* What roles.c, which searches for the roles of a driver's functions, shares with score.c, which judges each
 * guess. */
#pragma once

#include "formats/source/trace/roles.h"

#define MAX_POSITION 4 /* An opcode or its parameters start within this many arguments. */
#define CUE_REACH 4    /* A cue comes within this many calls before the command. */

/* All the calls of one function. */
typedef struct {
    GArray *calls; /* indices of the events */
    guint arity, depth;
    gboolean has_buffers, has_numbers;
    gboolean may_send; /* It is given something that could be data. */
    guint defined;     /* a bit for each argument that is at some time more than an undefined name */
    LsmRole role;
} LsmChannel;

typedef struct {
    LsmTracer *tracer;
    const LsmEvent *events;
    guint count;
    LsmChannel **channel_of;  /* by event, or NULL for one that carries nothing */
    const LsmRun **stream_of; /* by event */
    guint8 *is_repeat; /* by event: a long call that has come before, which need not be weighed again */
    GPtrArray *channels;
    GArray *items;
    gint8 is_known[256];  /* 1 or -1 once it has been asked whether any family has this opcode */
    guint8 *is_explained; /* by event: it is within a call that has a role, or has such a command within it */
    guint strong;         /* as in the last LsmTally */
    gint64 work;
} LsmLearner;

/* Returns whether the function, which may be NULL, is taken to send commands or data. */
gboolean lsm_channel_has_role(const LsmChannel *channel);
/* Returns a number that is the same for calls of one function with the same first arguments. */
guint64 lsm_event_key(const LsmEvent *event);
/* Returns whether the call at `index` sends a command under `role`. In a function that sends both commands
 * and data, that depends on a cue: an argument, or a call just before, which sets the D/C pin. */
gboolean lsm_learner_is_cued(const LsmLearner *learner, guint index, const LsmRole *role);
/* Returns whether a call hands on something that its own function was given. */
gboolean lsm_event_passes_on(const LsmEvent *event);
/* Appends to `items` what the events from `from` up to `to` send under the present roles. */
void lsm_learner_read(LsmLearner *learner, guint from, guint to);
/* Reads the whole log into `items` afresh under the present roles, and returns how well its commands fit some
 * family. */
int lsm_learner_score(LsmLearner *learner);
