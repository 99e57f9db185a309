/* The Temperature & OTP page, shared by the files that make it up. */
#pragma once

#include "app/gui/window/window.h"
#include "app/plot/otp/bands.h"

#define LSM_TYPE_OTP_PAGE (lsm_otp_page_get_type())
G_DECLARE_FINAL_TYPE(LsmOtpPage, lsm_otp_page, LSM, OTP_PAGE, GtkBox)

struct _LsmOtpPage {
    GtkBox parent;

    GtkWidget *probe, *probe_mode, *verdict, *bands_frame, *slots_title, *slots, *editor, *low, *high,
        *waveform, *problem, *earlier, *later, *remove, *side;
    GtkWidget *bands_area, *map_area, *map_caption, *mode_bits;

    LsmDocument *document;
    LsmBands bands; /* the axis, the probe and the selected slot; see lsm_otp_page_bands() */
    gboolean refreshing;

    LsmProject *before_drag; /* or NULL */
    LsmBandsHit dragged;
    gboolean drag_moved;
};

GtkWidget *lsm_otp_page_new(LsmDocument *document);
gboolean lsm_otp_page_reveal(GtkWidget *page, const char *key);
/* With the document's present project. */
const LsmBands *lsm_otp_page_bands(LsmOtpPage *self);
/* Kept within the table. */
void lsm_otp_page_select(LsmOtpPage *self, int slot);
void lsm_otp_page_probe(LsmOtpPage *self, double celsius, guint mode);

/* bands-view.c */
GtkWidget *lsm_otp_bands_new(LsmOtpPage *self);

/* slot-list.c */
void lsm_otp_slots_connect(LsmOtpPage *self);
void lsm_otp_slots_refresh(LsmOtpPage *self);
/* "Slot 3: cold, mode 1, above 0 up to 5 °C". */
char *lsm_otp_slot_describe(const LsmProject *project, guint slot);

/* slot-editor.c */
void lsm_otp_editor_connect(LsmOtpPage *self);
void lsm_otp_editor_refresh(LsmOtpPage *self);
void lsm_otp_add_slot(LsmOtpPage *self);
/* Insert, Delete, and Alt with Up or Down, for the selected slot. */
void lsm_otp_add_slot_keys(LsmOtpPage *self, GtkWidget *widget);

/* side.c: the findings, the map and the options */
void lsm_otp_side_fill(LsmOtpPage *self);
void lsm_otp_side_refresh(LsmOtpPage *self);
