/* The part of `set --help` that lists the keys of TFT projects. */
#pragma once

#include <glib.h>

/* Appends the keys that every TFT has to `out`, and then those of each family. */
void lsm_cli_add_tft_keys(GString *out);
