/* Sequences as text, in the form of a trace. docs/burning.md describes it. */
#pragma once

#include "core/bus/sequence.h"
#include "formats/base/input.h"

#define LSM_MAX_SEQUENCE_STEPS 100000
#define LSM_MAX_STEP_BYTES (1024 * 1024)
#define LSM_MAX_DELAY_MS 600000

/* These return the steps in an input, or in the file at `path`, which the caller frees. For bad text they
 * return NULL, with an error that names the line. */
LsmSequence *lsm_sequence_parse(const LsmInput *input, GError **error);
LsmSequence *lsm_sequence_load(const char *path, GError **error);
