/* What the unit tests share. */
#pragma once

#include "core/waveform/waveform.h"

/* A path below the source tree. */
char *lsm_test_path(const char *relative);

/* The rows of a table in ../shared/corpus, each a GHashTable from column name to text. Marks the test
 * as skipped and returns NULL where the corpus is absent. */
GPtrArray *lsm_test_corpus(const char *name);

/* "80 48 40" as bytes. */
GByteArray *lsm_test_hex(const char *text);

/* A setting of random bytes. With `small`, lengths and repeats stay short enough to expand. */
LsmWaveform *lsm_test_random_waveform(GRand *random, const LsmEpdChip *chip, guint mode, gboolean small);
