/* A document's bench: the bridge, what to show, and the one job that may be running. It outlives the Device
 * page, so that F5 works from any page. Its signal "changed" says that any of this has. */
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
    LsmDocument *document; /* owns the station; NULL once it has gone */
    LsmWindow *window;     /* weak */
    GtkWindow *front;      /* weak: a dialog that stays open during its job, for questions to appear over */

    char *spec;
    char *picture, *old; /* a pattern or a file; NULL for the usual one */
    int palette;
    gboolean prepare, live;

    LsmSession *session; /* between jobs: a virtual chip without a state file, or a running TFT */
    LsmGamma *showing;   /* what that TFT has been sent */
    gboolean forced;     /* and whether in spite of errors */
    LsmWorker *worker;   /* NULL when idle */
    gboolean send_again;

    const char *stage;
    double fraction;
    char *result;
    gboolean failed;
    LsmOffer offer;
    const LsmEpdChip *offer_chip;
    LsmSendReport report;
    guint8 sensed_vcom;
    GdkTexture *glass; /* of a virtual chip, or NULL */
    GtkTextBuffer *log;
    GString *trace; /* of the last job */
};

LsmStation *lsm_station_get(LsmDocument *document);
LsmStation *lsm_station_of_window(LsmWindow *window);
void lsm_station_changed(LsmStation *self);
/* Remembered for the next start once a job has opened it. */
void lsm_station_set_spec(LsmStation *self, const char *spec);
void lsm_station_remember_spec(const LsmStation *self);
/* Closes the bridge, and with it forgets a virtual chip. */
void lsm_station_disconnect(LsmStation *self);
/* Shows it on the page, and its first line in a toast where another page is in front. */
void lsm_station_set_result(LsmStation *self, gboolean failed, const char *text);

typedef struct {
    const char *title;
    gboolean burns; /* a signal that would end the program cancels it instead */
    gboolean quiet; /* it leaves the result, the trace and a running TFT as they are */
    /* In another thread. */
    gboolean (*work)(LsmSession *session, gpointer data, GError **error);
    /* Back in the main one, unless the window has gone. `error` is NULL on success. */
    void (*done)(LsmStation *station, gpointer data, const GError *error);
    GDestroyNotify free;
} LsmJob;

/* Takes `data`. FALSE, with a toast, while another job runs. */
gboolean lsm_station_start(LsmStation *self, const LsmJob *job, gpointer data);
/* The one that is running, or NULL. */
const LsmJob *lsm_station_job(const LsmStation *self);
void lsm_station_cancel(LsmStation *self);
/* FALSE once the OTP is being fired. */
gboolean lsm_station_can_cancel(const LsmStation *self);
