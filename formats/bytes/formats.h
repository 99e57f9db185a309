/* Declares the formats that hold plain bytes. Each is defined in the file of its name, or in arrays.c. */
#pragma once

#include "formats/base/format-type.h"

extern const LsmFormat lsm_format_binary;
extern const LsmFormat lsm_format_hex;
extern const LsmFormat lsm_format_dump;
extern const LsmFormat lsm_format_ihex;
extern const LsmFormat lsm_format_srec;
extern const LsmFormat lsm_format_c;
extern const LsmFormat lsm_format_python;
extern const LsmFormat lsm_format_rust;
extern const LsmFormat lsm_format_devicetree;
extern const LsmFormat lsm_format_csv;

/* The most bytes that a text may spell out. The largest OTP image has under 6000. */
#define LSM_MAX_DATA_SIZE 65536
