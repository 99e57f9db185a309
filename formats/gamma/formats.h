/* The formats and the kind of export that TFT projects add to the lists in format.c and export.c. */
#pragma once

#include "formats/base/export-type.h"
#include "formats/base/format-type.h"

/* A file that is nothing but fbtft's gamma string. */
extern const LsmFormat lsm_format_fbtft;
/* The bytes of the gamma registers alone, in the order of the chip's registers. */
extern const LsmFormat lsm_format_gamma_words;

extern const LsmExportKind lsm_export_gamma;
