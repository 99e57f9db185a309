/* Pictures as a TFT would show them. Its colour filters are taken to be those of sRGB. Each function returns
 * a new image, which the caller frees. */
#pragma once

#include "core/gamma/design.h"
#include "core/image/image.h"

/* Returns `picture` as it looks when it is sent in `depth` to a panel whose greys give `luminance`, as shares
 * of white. Where those are NAN the result is black. */
LsmImage *lsm_gamma_preview(const double luminance[LSM_GREYS], const LsmImage *picture, LsmColourDepth depth);
/* Returns all 64 steps of grey, red, green, blue, cyan, magenta and yellow, with one pixel to a step. */
LsmImage *lsm_gamma_ramps(void);
/* Returns `picture` at the panel's resolution, with the panel turned whichever way suits it. */
LsmImage *lsm_gamma_fit_picture(const LsmTftPanel *panel, const LsmImage *picture);
/* Returns a test card of the panel's size in which a wrong gamma is easy to see: shaded balls in front of a
 * dusk sky, above patches near black and near white. */
LsmImage *lsm_gamma_card(const LsmTftPanel *panel);
