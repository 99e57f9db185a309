#include "app/gui/feature.h"

const LsmFeature lsm_otp_feature = {.title = "Temperature and OTP"};
