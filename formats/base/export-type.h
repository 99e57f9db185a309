/* Describes one kind of export, such as a LUT or an OTP image. The file that implements a kind defines one
 * constant LsmExportKind, and formats/export.c lists them all. */
#pragma once

#include "core/project/project.h"
#include "formats/base/format-type.h"

typedef struct {
    const LsmProject *project;
    const char *what;     /* The name of a kind, or NULL for the project's usual one. */
    const char *format;   /* The name of a format. */
    const char *waveform; /* The name of a waveform, or NULL for the only one. */
    const char *name;     /* The array's name in source code, or NULL to make one of the chip and waveform. */
    gboolean force;       /* Whether to export for the OTP in spite of errors. */

    /* The format that `format` names. Callers leave it NULL, and lsm_export() sets it for the kind. */
    const LsmFormat *writer;
} LsmExportRequest;

typedef struct {
    const char *name;           /* The name as --what spells it. */
    const char *title;          /* The name that people read, such as "LUT". */
    const char *summary;        /* One line that says what it holds. */
    const char *const *formats; /* The names of its formats, with the usual one first and NULL last. */
    gboolean per_waveform;      /* Whether it holds one waveform, rather than the whole project. */
    gboolean permanent;         /* Whether it is meant for the OTP, so that errors stop it unless forced. */

    /* Returns whether `project` has this kind of thing to export. */
    gboolean (*applies)(const LsmProject *project);
    /* Returns the contents of the file, which the caller owns, or NULL with `error` set. The request's format
     * is one of `formats`. `wf` is NULL unless `per_waveform` is set. */
    GBytes *(*write)(const LsmExportRequest *request, const LsmWaveform *wf, GError **error);
} LsmExportKind;
