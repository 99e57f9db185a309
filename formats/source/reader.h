/* Tables from source code: C, C++, Arduino, Python, Rust and devicetree. The input is never run. */
#pragma once

#include "formats/base/format-type.h"

/* It takes any text, so it is asked last. */
extern const LsmFormat lsm_format_source;

/* The same reader for a search through many files: only the likely waveforms, and quickly. */
gboolean lsm_source_skim(const LsmInput *input, GPtrArray *tables, GError **error);
