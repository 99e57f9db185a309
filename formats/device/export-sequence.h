/* The steps of `send`, as C that plays them or as text. */
#pragma once

#include "formats/base/export-type.h"

extern const LsmExportKind lsm_export_sequence;
