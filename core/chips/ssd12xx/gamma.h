/* The SSD12xx's gamma model, through which shared code reaches its ladder, supplies, checks and fits. */
#pragma once

#include "core/gamma/model.h"

extern const LsmGammaModel lsm_ssd12xx_gamma;
