/* Declares what an e-paper project can export. formats/export.c lists these with the other kinds. */
#pragma once

#include "formats/base/export-type.h"

extern const LsmExportKind lsm_export_lut;
extern const LsmExportKind lsm_export_setting;
extern const LsmExportKind lsm_export_otp;
extern const LsmExportKind lsm_export_options;
