/* A session is an open bridge, with the files that belong to it. */
#pragma once

#include "core/bus/link.h"
#include "core/device/controller.h"
#include "core/device/virtual/controller.h"

typedef struct {
    LsmLink link; /* The caller adds the listener, the cancellable and the trace. */
    char *spec;
    LsmVirtual *virtual_chip; /* This is NULL with hardware. */
    gboolean attended;        /* A person must answer its questions. */
    gboolean keeps_reset;     /* The caller has set the link's reset pulse, and no panel changes it. */

    char *state_path, *png_path;
    GBytes *saved_state;
} LsmSession;

/* Opens the bridge that `spec` names for `chip`. The caller frees the result, which is NULL after a failure.
 * `panel` may be NULL. Unless `vcd` is NULL it gets a value change dump, which is complete once the session
 * is freed. */
LsmSession *lsm_session_open(const char *spec, LsmController chip, const LsmPanel *panel, GString *vcd,
                             GError **error);
/* Gives the link the panel's reset pulse, and a virtual chip its glass. It does nothing for a TFT. */
void lsm_session_set_panel(LsmSession *session, const LsmPanel *panel);
/* Returns a warning, which the caller frees, where a virtual module is not wired as `panel` says; or NULL. */
char *lsm_session_wiring_note(const LsmSession *session, const LsmPanel *panel);
/* Writes a virtual chip's state, if that has changed, and its picture. Call it after every job, failed or
 * not. */
gboolean lsm_session_save(LsmSession *session, GError **error);
void lsm_session_free(LsmSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmSession, lsm_session_free)

/* Returns the name of the chip in the state file that `spec` names, which the caller frees, or NULL. */
char *lsm_session_saved_chip(const char *spec);
