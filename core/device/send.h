/* Shows a picture on a panel with the waveform or the gamma registers under edit. It never programs OTP. */
#pragma once

#include "core/device/identify.h"
#include "core/image/image.h"

/* What to show. It owns nothing. */
typedef struct {
    const LsmProject *project;
    const LsmWaveform *wf;   /* This is NULL in a TFT project. */
    int palette;             /* An LsmPalette, or LSM_UNSET for the one that suits the waveform. */
    const LsmImage *picture; /* An image of the panel's size, or NULL for the usual test pattern. */
    const LsmImage *old;     /* The same for the picture that a partial update starts from. */
    const LsmSequence
        *extra;          /* The user's steps after the start-up, or NULL. Those for burning are left out. */
    gboolean prepare;    /* Put the old picture on the glass before a partial update. */
    gboolean measure;    /* Time the power switching on its own, which gives an exact frame rate. */
    gboolean trust_chip; /* Do not ask whether the panel's chip is the project's. */
} LsmSendRequest;

/* The VCOM of an update. VCOM belongs to the glass, so the panel's is preferred to the waveform's. */
typedef struct {
    int code; /* This is LSM_UNSET where neither has one, and the chip keeps that of its OTP. */
    gboolean from_panel;
    int replaced; /* The waveform's own code where that is another, and otherwise LSM_UNSET. */
} LsmSentVcom;

/* How a send went. It is plain data that owns nothing. */
typedef struct {
    gboolean timed;      /* The update was timed by BUSY. This is FALSE for a TFT. */
    double busy_ms;      /* How long the update took. */
    double switching_ms; /* How much of that went on switching the power, and not on frames. */
    gboolean measured;   /* The switching was timed, and is not just a typical figure. */
    gboolean simulated;
    guint64 frames;
    double predicted_ms; /* How long the frames should take, or NAN where the rate is unknown. */
    LsmBasis basis;      /* What that prediction rests on. */
    double hz;           /* The frame rate that was found. It is NAN unless all groups share `rate_code`. */
    guint rate_code;
    guint left_out;         /* How many of the extra steps were left out because they are for burning. */
    gboolean silent;        /* A TFT on the 8080 bus did not give its device code. */
    const LsmEpdChip *chip; /* This is NULL for a TFT. */
    LsmSentVcom vcom;
    LsmIdentity identity;
    gboolean high_vgh; /* VGH stayed at a power-on code above the datasheet's range. */
} LsmSendReport;

/* The names "mono", "grey4" and "red", indexed by LsmPalette, and then NULL. */
extern const char *const lsm_palette_names[];

/* Returns whether the waveform goes from an old picture to a new one. */
gboolean lsm_send_is_partial(const LsmWaveform *wf);
/* Returns the inks that the request's pictures are dithered to. */
LsmPalette lsm_send_palette(const LsmSendRequest *request);
/* Returns the VCOM that is sent with this waveform to this panel. */
LsmSentVcom lsm_send_vcom(const LsmPanel *panel, const LsmWaveform *wf);

/* Fails with LSM_ERROR_REFUSED, and names the key to set, where the chip could not drive the glass with the
 * rails that `wf` and `panel` would give it. */
gboolean lsm_epd_check_rails(const LsmWaveform *wf, const LsmPanel *panel, GError **error);
/* Adds the findings on `wf`, or with NULL on the project's gamma design, to `findings`. It fails with
 * LSM_ERROR_REFUSED where there is an error among them, or where lsm_epd_check_rails() fails. */
gboolean lsm_send_check(const LsmProject *project, const LsmWaveform *wf, GPtrArray *findings,
                        GError **error);

/* Returns the steps for a request, which the caller frees. It returns NULL, with LSM_ERROR_USAGE, where the
 * pictures or the palette do not suit the waveform. */
LsmSequence *lsm_send_sequence(const LsmSendRequest *request, GError **error);
/* Plays those steps on `link`, and fills in `report` whether it fails or not. It refuses a panel whose chip
 * is clearly not the project's, and fails where BUSY shows that the update has not run. */
gboolean lsm_send(LsmLink *link, const LsmSendRequest *request, LsmSendReport *report, GError **error);
/* Sends the registers in which `gamma` differs from `before` to a TFT that is running with `before`. */
gboolean lsm_send_changes(LsmLink *link, const LsmGamma *gamma, const LsmGamma *before, GError **error);
/* Keeps the report's frame rate in the project as a measured one. It fails where none was measured. */
gboolean lsm_send_keep_rate(LsmProject *project, const LsmSendReport *report, GError **error);

/* Returns the report as lines for people, which the caller frees. */
char *lsm_send_describe(const LsmSendReport *report);
/* Returns what the user should be warned of, as sentences. The caller frees the list, which may be empty. */
GStrv lsm_send_warnings(const LsmSendReport *report);
/* Returns a sentence on which VCOM is sent, which the caller frees. */
char *lsm_sent_vcom_describe(const LsmEpdChip *chip, const LsmSentVcom *vcom);
