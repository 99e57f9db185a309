/* A station is what a document needs to work on a panel: the bridge, what to show, and the one job that may
 * be running. It outlives the Device page, so that F5 works from any page. Its signal "changed" says that any
 * of this has. */
#pragma once

#include "app/gui/window/window.h"
#include "core/device/send.h"
#include "formats/device/session.h"

#define LSM_TYPE_STATION (lsm_station_get_type())
G_DECLARE_FINAL_TYPE(LsmStation, lsm_station, LSM, STATION, GObject)

typedef struct LsmWorker LsmWorker;

/* What the last job found that the project could keep. */
typedef enum {
    LSM_OFFER_NOTHING,
    LSM_OFFER_RATE,
    LSM_OFFER_VCOM,
} LsmOffer;

struct _LsmStation {
    GObject parent;
    LsmDocument *document; /* It owns the station, and is NULL once it has gone. */
    LsmWindow *window;     /* This is a weak pointer. */
    GtkWindow *front;      /* A weak pointer to the dialog, if any, that questions appear over. */

    char *spec;
    char *picture, *old; /* Each names a pattern or a file, or is NULL for the usual one. */
    int palette;
    gboolean prepare, live;

    LsmSession *session; /* It stays open for a running TFT, or a virtual chip without a state file. */
    LsmGamma *showing;   /* The design that this TFT has been sent. */
    gboolean forced;     /* It was sent in spite of errors. */
    LsmWorker *worker;   /* This is NULL while no job runs. */
    gboolean send_again;

    const char *stage;
    double fraction;
    char *result;
    gboolean failed;
    LsmOffer offer;
    const LsmEpdChip *offer_chip;
    LsmSendReport report;
    guint8 sensed_vcom;
    GdkTexture *glass; /* What a virtual chip shows, or NULL. */
    GtkTextBuffer *log;
    GString *trace; /* The steps of the last job. */
};

/* These return the station of a document, or of a window's document, which owns it. */
LsmStation *lsm_station_get(LsmDocument *document);
LsmStation *lsm_station_of_window(LsmWindow *window);
/* Emits "changed". */
void lsm_station_changed(LsmStation *self);
/* These choose the bridge, and remember it for the next start once a job has opened it. */
void lsm_station_set_spec(LsmStation *self, const char *spec);
void lsm_station_remember_spec(const LsmStation *self);
/* Closes the bridge, and with it forgets a virtual chip. */
void lsm_station_disconnect(LsmStation *self);
/* Shows a job's result on the page, and its first line in a toast where another page is in front. */
void lsm_station_set_result(LsmStation *self, gboolean failed, const char *text);

typedef struct {
    const char *title;
    gboolean burns; /* A signal that would end the program cancels the job instead. */
    gboolean quiet; /* It leaves the result, the trace and a running TFT as they are. */
    /* Does the job, in another thread. */
    gboolean (*work)(LsmSession *session, gpointer data, GError **error);
    /* Is called afterwards in the main thread, unless the window has gone. `error` is NULL on success. */
    void (*done)(LsmStation *station, gpointer data, const GError *error);
    GDestroyNotify free;
} LsmJob;

/* Starts a job, and takes ownership of `data`. While another job runs it shows a toast and returns FALSE. */
gboolean lsm_station_start(LsmStation *self, const LsmJob *job, gpointer data);
/* Returns the job that is running, or NULL. */
const LsmJob *lsm_station_job(const LsmStation *self);
void lsm_station_cancel(LsmStation *self);
/* Returns whether the job can be cancelled, which it cannot once the OTP is being fired. */
gboolean lsm_station_can_cancel(const LsmStation *self);
