#include "app/gui/tune/feature.h"

#include "app/gui/tune/tune.h"

static const LsmPage pages[] = {
    {"preview", "Preview", "media-playback-start-symbolic", LSM_WITH_EPD, lsm_preview_page_new},
    {NULL},
};

static const LsmGuiCommand commands[] = {
    {"generate", "Generate Waveform…", "<Control>g", LSM_MENU_TOOLS, LSM_WITH_EPD, lsm_show_generate},
    {"balance", "Balance…", "<Control>b", LSM_MENU_TOOLS, LSM_WITH_WAVEFORM, lsm_show_balance},
    {"scale", "Scale Time…", "<Control>m", LSM_MENU_TOOLS, LSM_WITH_WAVEFORM, lsm_show_scale},
    {"series", "Temperature Series…", "<Control>j", LSM_MENU_TOOLS, LSM_WITH_WAVEFORM, lsm_show_series},
    {"retarget", "Move to Another Chip…", "<Control>r", LSM_MENU_TOOLS, LSM_WITH_PROJECT, lsm_show_retarget},
    {"calibrate", "Calibrate the Ink Model…", "<Control><Shift>m", LSM_MENU_TOOLS, LSM_WITH_EPD,
     lsm_show_calibrate},
    {"play", "Play or Pause the Preview", "<Control>p", LSM_MENU_NONE, LSM_WITH_WAVEFORM, lsm_preview_play},
    {"filmstrip", "Save Filmstrip…", "<Control><Shift>p", LSM_MENU_NONE, LSM_WITH_WAVEFORM,
     lsm_preview_save_filmstrip},
    {NULL},
};

const LsmFeature lsm_tune_feature = {.title = "Tuning", .pages = pages, .commands = commands};
