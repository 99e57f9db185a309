/* The tables in source code. formats/source makes the traces, the chip families find their tables in each,
 * and this puts together what all the builds of one input gave. */
#pragma once

#include "formats/base/format-type.h"

/* It takes any text, so it is asked last. */
extern const LsmFormat lsm_format_source;

/* Reads an input for a search through many files: only its likely tables are added, and more quickly. */
gboolean lsm_source_skim(const LsmInput *input, GPtrArray *tables, GError **error);
/* Where the bytes of a table from some other format are a command stream with one LUT, replaces the table by
 * that LUT. `tables` has just the one. */
void lsm_source_unwrap(const LsmInput *input, GPtrArray *tables);
