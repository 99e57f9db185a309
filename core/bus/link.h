/* A link is a bridge with a chip at its far end. It plays sequences there, and is the one place where a step
 * that programs OTP is let through or refused. */
#pragma once

#include "core/bus/protocol.h"

#include <gio/gio.h>

/* How long a question waits for its answer. */
#define LSM_ASK_DEADLINE_S 600

/* How a user interface follows a job. Any function may be NULL. They are called in the thread that plays. */
typedef struct {
    /* Reports a step that is being sent, or a read that is done. `reply` is NULL except for a read. */
    void (*step)(const LsmStep *step, const guint8 *reply, gpointer data);
    /* Reports how much of the present sequence is done, from 0 to 1. */
    void (*progress)(const char *stage, double fraction, gpointer data);
    /* Puts a step's question, and returns whether the user has done as asked. `cancellable` is NULL once a
     * burn must run to its end. */
    gboolean (*ask)(const LsmStep *step, GCancellable *cancellable, gpointer data);
    gpointer data;
} LsmListener;

/* What the tagged steps of a sequence gave, indexed by their tags. It must start as zeros. */
typedef struct {
    GByteArray *replies[LSM_STEP_TAGS]; /* The replies one after another, or NULL where there were none. */
    double busy_ms[LSM_STEP_TAGS];      /* The times of the waits, added up. */
    gboolean was_busy[LSM_STEP_TAGS];   /* The chip was seen to be busy in one of them. */
} LsmFeedback;

/* Frees the replies, and sets everything to zero again. */
void lsm_feedback_clear(LsmFeedback *feedback);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmFeedback, lsm_feedback_clear)

/* Returns whether two readings of the same thing are equal. If not, the error blames the wiring. */
gboolean lsm_replies_agree(const GByteArray *first, const GByteArray *second, GError **error);

/* A burn's last check before `step` programs OTP. `feedback` is that of the sequence so far. If it returns
 * FALSE, with an error, the step is not sent. */
typedef gboolean (*LsmFiringPermit)(const LsmStep *step, const LsmFeedback *feedback, gpointer data,
                                    GError **error);

/* This is plain data that owns nothing. The caller sets the first six members and zeroes the rest. */
typedef struct {
    LsmController chip;
    LsmBridge *bridge;
    LsmListener listener;
    GCancellable *cancellable; /* This may be NULL. */
    GString *trace;            /* Unless this is NULL, every step is appended to it as a line. */
    guint reset_ms;            /* The pulse of a reset step that gives none, or 0 for the chip's usual one. */

    /* Only a burn sets the permit. Without it no step that is for burning is ever sent. */
    LsmFiringPermit permit;
    gpointer permit_data;
    guint firings;      /* How many have been attempted. From the first on, nothing can be cancelled. */
    gboolean firing;    /* The chip may be programming now. */
    gboolean supply_on; /* The programming supply may be on. */
} LsmLink;

/* Returns whether the bridge leads to a virtual chip. */
gboolean lsm_link_is_simulated(const LsmLink *link);

/* Plays `sequence`, and adds what its tagged steps give to `feedback`, which may be NULL. Where the chip has
 * a BUSY pin, every reset is followed by a wait for it, whether the sequence has one or not.
 *
 * It returns FALSE after a failure or a cancellation (G_IO_ERROR_CANCELLED). By then the user has been told
 * to switch any programming supply off, and the panel is powered down where that is possible and safe. */
gboolean lsm_link_play(LsmLink *link, const LsmSequence *sequence, LsmFeedback *feedback, GError **error);
/* Ends in that same way, for a job that gives up between two sequences. */
void lsm_link_abandon(LsmLink *link);
