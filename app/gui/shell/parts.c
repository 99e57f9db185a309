/* Lists everything that a window is made of. A new feature is one more line here. */
#include "app/gui/device/feature.h"
#include "app/gui/gamma/feature.h"
#include "app/gui/import/feature.h"
#include "app/gui/import/open.h"
#include "app/gui/inspect/feature.h"
#include "app/gui/otp/feature.h"
#include "app/gui/patch/feature.h"
#include "app/gui/shell/shell.h"
#include "app/gui/tune/feature.h"
#include "app/gui/waveform/feature.h"

static const LsmFeature *const features[] = {
    &lsm_shell_feature,
    &lsm_import_feature,
    &lsm_inspect_feature,
    &lsm_patch_feature,
    &lsm_sidebar_feature,
    &lsm_waveform_feature,
    &lsm_otp_feature,
    &lsm_tune_feature,
    &lsm_gamma_feature,
    &lsm_device_feature,
    NULL,
};

const LsmWindowParts lsm_shell_parts = {
    .features = features,
    .create_welcome = lsm_welcome_new,
    .create_sidebar = lsm_sidebar_new,
    .show_settings = lsm_show_project_settings,
    .import_input = lsm_window_import,
    .import_text = lsm_window_import_text,
};
