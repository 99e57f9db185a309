/* A picture as a panel would show it. The colour filters are taken to be sRGB's. */
#pragma once

#include "core/gamma/design.h"
#include "core/image/image.h"

/* `luminance` is each grey's, as a share of white. Where it is NAN the picture is black. */
LsmImage *lsm_gamma_preview(const double luminance[LSM_GREYS], const LsmImage *picture, LsmColourDepth depth);
/* All 64 steps of grey, red, green, blue, cyan, magenta and yellow, one pixel to a step. */
LsmImage *lsm_gamma_ramps(void);
/* The picture at the panel's resolution, with the panel turned whichever way suits it. */
LsmImage *lsm_gamma_fit_picture(const LsmTftPanel *panel, const LsmImage *picture);
/* What gamma shows in: shaded balls in front of a dusk sky, over patches near black and near white. */
LsmImage *lsm_gamma_card(const LsmTftPanel *panel);
