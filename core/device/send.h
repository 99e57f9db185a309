/* Shows a picture with the waveform or the gamma registers under edit. It never programs OTP. */
#pragma once

#include "core/device/identify.h"
#include "core/image/image.h"

typedef struct {
    const LsmProject *project;
    const LsmWaveform *wf;    /* NULL in a TFT project */
    int palette;              /* an LsmPalette, or LSM_UNSET for the one that suits the waveform */
    const LsmImage *picture;  /* of the panel's size, or NULL for the usual test pattern */
    const LsmImage *old;      /* likewise: what a partial update starts from */
    const LsmSequence *extra; /* played after the start-up, without what is for burning; or NULL */
    gboolean prepare;         /* before a partial update, put the old picture on the glass */
    gboolean measure;         /* time the power switching on its own, for an exact frame rate */
    gboolean trust_chip;      /* do not ask whether the panel's chip is the project's */
} LsmSendRequest;

/* The VCOM of an update. It belongs to the glass, so the panel's comes before the waveform's. */
typedef struct {
    int code; /* or LSM_UNSET where neither has one, and the chip keeps that of its OTP */
    gboolean from_panel;
    int replaced; /* the waveform's own code where that is another; otherwise LSM_UNSET */
} LsmSentVcom;

typedef struct {
    gboolean timed;      /* FALSE for a TFT */
    double busy_ms;      /* of the update */
    double switching_ms; /* the part of that which is not frames */
    gboolean measured;   /* the switching was timed, and is not just a typical figure */
    gboolean simulated;
    guint64 frames;
    double predicted_ms; /* of the frames; NAN where the rate is unknown */
    LsmBasis basis;
    double hz;              /* NAN unless all groups share one rate code, */
    guint rate_code;        /* which is this */
    guint left_out;         /* of the extra steps, as they are for burning */
    gboolean silent;        /* a TFT on the 8080 bus did not give its device code */
    const LsmEpdChip *chip; /* NULL for a TFT */
    LsmSentVcom vcom;
    LsmIdentity identity;
    gboolean high_vgh; /* VGH stayed at a power-on code above the datasheet's range */
} LsmSendReport;

/* "mono", "grey4", "red", NULL: by LsmPalette. */
extern const char *const lsm_palette_names[];
/* Whether it goes from an old picture to a new one. */
gboolean lsm_send_is_partial(const LsmWaveform *wf);
LsmPalette lsm_send_palette(const LsmSendRequest *request);
LsmSentVcom lsm_send_vcom(const LsmPanel *panel, const LsmWaveform *wf);
/* Returns a sentence on which VCOM is sent, which the caller frees. */
char *lsm_sent_vcom_describe(const LsmEpdChip *chip, const LsmSentVcom *vcom);

/* `findings` gains those of the checks. Refuses where this waveform or gamma design has errors, or where
 * lsm_epd_check_rails() does. */
gboolean lsm_send_check(const LsmProject *project, const LsmWaveform *wf, GPtrArray *findings,
                        GError **error);

LsmSequence *lsm_send_sequence(const LsmSendRequest *request, GError **error);
/* First refuses a panel whose chip is clearly not the project's. */
gboolean lsm_send(LsmLink *link, const LsmSendRequest *request, LsmSendReport *report, GError **error);
/* To a TFT that is running with `before`: only the registers that differ. */
gboolean lsm_send_changes(LsmLink *link, const LsmGamma *gamma, const LsmGamma *before, GError **error);

/* Lines for people. */
char *lsm_send_describe(const LsmSendReport *report);
/* Returns what the user should be warned of, as sentences. The caller frees the list, which may be empty. */
GStrv lsm_send_warnings(const LsmSendReport *report);
/* Keeps the report's frame rate in the project as a measured one. */
gboolean lsm_send_keep_rate(LsmProject *project, const LsmSendReport *report, GError **error);
