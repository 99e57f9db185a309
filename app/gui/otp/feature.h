/* What this folder adds to the window: the page of temperatures and OTP slots. */
#pragma once

#include "app/gui/window/feature.h"

extern const LsmFeature lsm_otp_feature;
