/* The gamma string of Linux fbtft's drivers for the SSD12xx. It has a line for each polarity, with VR0, VR1,
 * PR0, PR1 and PK0 to PK5 in hexadecimal. */
#pragma once

#include "core/chips/ssd12xx/chips.h"
#include "core/gamma/model.h"

extern const LsmTftFbtft lsm_ssd12xx_fbtft;

/* Returns whether `text` is one or two lines of hexadecimal numbers, of which one has ten. */
gboolean lsm_ssd12xx_fbtft_resembles(const char *text);
/* Stores the ten gamma words of such a string in `words`, in the order of their addresses. A value that is
 * too wide for its field lands in reserved bits. For a faulty string it returns FALSE and sets `error`. */
gboolean lsm_ssd12xx_fbtft_parse(const char *text, guint16 words[LSM_SSD12XX_GAMMA_REGISTERS],
                                 GError **error);
