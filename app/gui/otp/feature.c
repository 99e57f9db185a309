#include "app/gui/otp/feature.h"
#include "app/gui/inspect/dialogs.h"
#include "app/gui/otp/page.h"

static void add_slot(LsmWindow *window)
{
    lsm_otp_add_slot(LSM_OTP_PAGE(lsm_window_show_page(window, "otp")));
}

static void export_image(LsmWindow *window)
{
    lsm_show_export_of(window, "otp");
}

static const LsmPage pages[] = {
    {"otp", "Temperature & OTP", "media-flash-symbolic", LSM_WITH_EPD, lsm_otp_page_new, lsm_otp_page_reveal},
    {NULL},
};

static const LsmGuiCommand commands[] = {
    {"add-slot", "Add OTP Slot", "<Control><Shift>a", LSM_MENU_WAVEFORM, LSM_WITH_WAVEFORM, add_slot},
    {"export-otp", "Export OTP Image…", "<Control><Shift>e", LSM_MENU_NONE, LSM_WITH_EPD, export_image},
    {NULL},
};

static const LsmKeyHelp keys[] = {
    {"Up Down", "Select a slot"},
    {"Left Right", "Move the high end of its band"},
    {"<Control>Left <Control>Right", "Move the low end"},
    {"<Shift>Left <Shift>Right", "Move an end without the neighbour’s"},
    {"<Alt>Up <Alt>Down", "Move the slot earlier or later"},
    {"Insert Delete", "Add or remove a slot"},
    {NULL},
};

const LsmFeature lsm_otp_feature = {"Temperature and OTP", pages, commands, keys};
