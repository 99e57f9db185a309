/* What send-steps.c, which builds the steps that show a picture, tells the code that plays them. */
#pragma once

#include "core/device/send.h"

/* The tags under which the outcomes of those steps are found. */
enum {
    LSM_SEND_TAG_UPDATE = 1, /* The wait for the update. */
    LSM_SEND_TAG_SWITCHING,  /* The waits for the power alone, where the request has that measured. */
    LSM_SEND_TAG_CODE,       /* A TFT's device code. */
};

/* Returns whether `step`, one of the request's extra steps, is left out because it is for burning. */
gboolean lsm_send_leaves_out(const LsmSendRequest *request, const LsmStep *step);
