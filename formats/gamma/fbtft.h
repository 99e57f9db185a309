/* Linux fbtft's gamma string: VR0 VR1 PR0 PR1 PK0 … PK5 in hex, a line for each polarity. */
#pragma once

#include "core/gamma/design.h"

/* Whether the text is two curves of hex numbers, about as long as this chip family's. */
gboolean lsm_fbtft_resembles(const char *text);
/* The ten gamma words, in the order of their addresses. A value too wide for its field lands in reserved
 * bits. */
gboolean lsm_fbtft_parse(const char *text, guint16 words[LSM_TFT_GAMMA_REGISTERS], GError **error);
/* Refuses reserved bits, which the string cannot carry. */
GBytes *lsm_fbtft_write(const LsmGamma *gamma, GError **error);
