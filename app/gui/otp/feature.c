/* Lists the Temperature & OTP page, with its commands and keys. */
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
    {.name = "otp",
     .title = "Temperature & OTP",
     .icon = "media-flash-symbolic",
     .when = LSM_WITH_EPD,
     .create = lsm_otp_page_new,
     .reveal = lsm_otp_page_reveal},
    {NULL},
};

static const LsmGuiCommand commands[] = {
    {.name = "add-slot",
     .label = "Add OTP Slot",
     .accel = "<Control><Shift>a",
     .menu = LSM_MENU_WAVEFORM,
     .when = LSM_WITH_WAVEFORM,
     .run = add_slot},
    {.name = "export-otp",
     .label = "Export OTP Image…",
     .accel = "<Control><Shift>e",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_EPD,
     .run = export_image},
    {NULL},
};

static const LsmKeyHelp keys[] = {
    {.accel = "Up Down", .label = "Select a slot"},
    {.accel = "Left Right", .label = "Move the high end of its band"},
    {.accel = "<Control>Left <Control>Right", .label = "Move the low end"},
    {.accel = "<Shift>Left <Shift>Right", .label = "Move an end without the neighbour’s"},
    {.accel = "<Alt>Up <Alt>Down", .label = "Move the slot earlier or later"},
    {.accel = "Insert Delete", .label = "Add or remove a slot"},
    {NULL},
};

const LsmFeature lsm_otp_feature = {
    .title = "Temperature and OTP", .pages = pages, .commands = commands, .keys = keys};
