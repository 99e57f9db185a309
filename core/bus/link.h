/* Plays sequences on a bridge. */
#pragma once

#include "core/device/controller.h"

#include <gio/gio.h>

/* How long a question waits for its answer. */
#define LSM_ASK_DEADLINE_S 600

/* Any function may be NULL. They are called in the thread that plays. */
typedef struct {
    /* A step is being sent; or, with its reply, has been read. */
    void (*step)(const LsmStep *step, const guint8 *reply, gpointer data);
    void (*progress)(const char *stage, double fraction, gpointer data);
    /* Whether the user has done as asked. `cancellable` is NULL once a burn must run to its end. */
    gboolean (*ask)(const LsmStep *step, GCancellable *cancellable, gpointer data);
    gpointer data;
} LsmListener;

/* What the tagged steps gave, by tag. */
typedef struct {
    GByteArray *replies[LSM_STEP_TAGS]; /* one after another; NULL without any */
    double busy_ms[LSM_STEP_TAGS];      /* added up */
    gboolean was_busy[LSM_STEP_TAGS];   /* BUSY was seen high */
} LsmFeedback;

void lsm_feedback_clear(LsmFeedback *feedback);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmFeedback, lsm_feedback_clear)

/* The last word before a step that programs OTP. */
typedef gboolean (*LsmFiringPermit)(const LsmStep *step, const LsmFeedback *feedback, gpointer data,
                                    GError **error);

/* Plain data that owns nothing. The caller sets the first six members and zeroes the rest. */
typedef struct {
    LsmController chip;
    LsmBridge *bridge;
    LsmListener listener;
    GCancellable *cancellable; /* or NULL */
    GString *trace;            /* or NULL */
    guint reset_ms;            /* the pulse of a reset step that gives none, or 0 for the chip's usual one */

    /* Set only by a burn. Without it no step that is for burning is ever sent. */
    LsmFiringPermit permit;
    gpointer permit_data;
    guint firings;      /* attempts; from the first on, nothing can be cancelled */
    gboolean firing;    /* the chip may be programming now */
    gboolean supply_on; /* or it may be */
} LsmLink;

gboolean lsm_link_is_simulated(const LsmLink *link);

/* On e-paper a reset is always followed by a wait for BUSY, whether the sequence has one or not.
 *
 * On a failure or a cancellation (G_IO_ERROR_CANCELLED) the user is told to switch any programming supply
 * off, and the panel is powered down where that is possible and safe. `feedback` may be NULL. */
gboolean lsm_link_play(LsmLink *link, const LsmSequence *sequence, LsmFeedback *feedback, GError **error);
/* That same ending, for a job that gives up between two sequences. */
void lsm_link_abandon(LsmLink *link);
