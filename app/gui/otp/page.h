/* The Temperature & OTP page. Several files make it up, and this header is private to them. */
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
    /* The axis, the temperature marker and the selected slot. Read it through lsm_otp_page_bands(). */
    LsmBands bands;
    gboolean refreshing;

    LsmProject *before_drag; /* The project as it was when a drag began, or NULL. */
    LsmBandsHit dragged;
    gboolean drag_moved;
};

/* These two are the `create` and the `reveal` of its LsmPage. */
GtkWidget *lsm_otp_page_new(LsmDocument *document);
gboolean lsm_otp_page_reveal(GtkWidget *page, const char *key);
/* Returns the page's bands, after pointing them at the document's present project. */
const LsmBands *lsm_otp_page_bands(LsmOtpPage *self);
/* Selects `slot`, or the nearest one that the table has. */
void lsm_otp_page_select(LsmOtpPage *self, int slot);
/* Moves the marker that asks which slot the chip would load at this temperature and in this mode. */
void lsm_otp_page_probe(LsmOtpPage *self, double celsius, guint mode);

/* bands-view.c */
GtkWidget *lsm_otp_bands_new(LsmOtpPage *self);

/* slot-list.c */
void lsm_otp_slots_connect(LsmOtpPage *self);
void lsm_otp_slots_refresh(LsmOtpPage *self);
/* Returns text such as "Slot 3: cold, mode 1, above 0 up to 5 °C", which the caller frees. */
char *lsm_otp_slot_describe(const LsmProject *project, guint slot);

/* slot-editor.c */
void lsm_otp_editor_connect(LsmOtpPage *self);
void lsm_otp_editor_refresh(LsmOtpPage *self);
void lsm_otp_add_slot(LsmOtpPage *self);
/* Makes Insert, Delete, Alt+Up and Alt+Down act on the selected slot while `widget` has the focus. */
void lsm_otp_add_slot_keys(LsmOtpPage *self, GtkWidget *widget);

/* side.c: the findings, the map and the options */
void lsm_otp_side_fill(LsmOtpPage *self);
void lsm_otp_side_refresh(LsmOtpPage *self);
