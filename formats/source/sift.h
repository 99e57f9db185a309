/* A first glance at a file, many times quicker than reading it. */
#pragma once

#include "formats/source/lexer.h"

/* Whether the text has the name of an SSD12xx, as the TFT controllers are called. */
gboolean lsm_names_tft(const char *text);
/* Whether it seems to have send_command(0x32), and then a call for each byte. */
gboolean lsm_spells_out_lut(const char *text);
/* FALSE where the bytes, which end with a NUL and are in any encoding, can hold no table. */
gboolean lsm_source_sift(const char *text, gsize size, LsmLanguage language);
