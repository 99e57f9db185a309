/* Telling a waveform from a bitmap, a font or any other array of the same length. */
#pragma once

#include <glib.h>

/* Shorter arrays are not even a near miss: the shortest LUT has 70 bytes. */
#define LSM_MIN_TABLE 62
/* Nor are longer ones, OTP images aside. */
#define LSM_MAX_TABLE 260

typedef enum {
    LSM_NAME_OTHER = -1, /* a picture, a font, a table of mathematics */
    LSM_NAME_NEUTRAL,
    LSM_NAME_WAVEFORM,
} LsmNameHint;

/* `name` may be NULL. */
LsmNameHint lsm_judge_name(const char *name, gsize length);
/* 2 for a name such as lut_partial, 1 for lut_full, otherwise 0. */
guint lsm_judge_mode(const char *name);

typedef enum {
    LSM_LIKELY_NOT,
    LSM_LIKELY_ALONE, /* offered only where the file has nothing better */
    LSM_LIKELY,
} LsmLikelihood;

LsmLikelihood lsm_judge(LsmNameHint name, const guint8 *bytes, gsize size);
