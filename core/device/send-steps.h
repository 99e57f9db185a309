/* Between the two halves of sending: the one that builds the steps and the one that plays them. */
#pragma once

#include "core/device/send.h"

enum {
    LSM_SEND_TAG_UPDATE = 1,
    LSM_SEND_TAG_SWITCHING,
    LSM_SEND_TAG_CODE,
};

/* Whether one of the request's extra steps is never sent. */
gboolean lsm_send_leaves_out(const LsmSendRequest *request, const LsmStep *step);
