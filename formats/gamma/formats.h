/* What this folder adds to the registries. */
#pragma once

#include "formats/base/export-type.h"
#include "formats/base/format-type.h"

/* A file that is nothing but fbtft's gamma string. */
extern const LsmFormat lsm_format_fbtft;
/* The ten gamma words as twenty bytes, high byte first. */
extern const LsmFormat lsm_format_gamma_words;

extern const LsmExportKind lsm_export_gamma;
