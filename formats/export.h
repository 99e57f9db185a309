/* From a project to a file: what can be exported, in which formats, and when it is refused. */
#pragma once

#include "core/project/project.h"

typedef struct {
    const LsmProject *project;
    const char *what;     /* a kind's name */
    const char *format;   /* a format's name */
    const char *waveform; /* or NULL for the only one */
    const char *name;     /* of the array in source code, or NULL for one made of the chip and waveform */
    gboolean force;       /* export for the OTP in spite of errors */
} LsmExportRequest;

/* One thing to export. Each is a const object in its own folder, listed in formats/export.c. */
typedef struct {
    const char *name;           /* as --what spells it */
    const char *title;          /* for people: "LUT" */
    const char *summary;        /* one line */
    const char *const *formats; /* names in the format registry; the first is the usual one */
    gboolean per_waveform;      /* it is of one waveform, not of the project */
    gboolean permanent;         /* it is burnt, so errors stop it unless forced */

    gboolean (*applies)(const LsmProject *project);
    /* The request's format is one of `formats`. `wf` is NULL unless `per_waveform` is set. */
    GBytes *(*write)(const LsmExportRequest *request, const LsmWaveform *wf, GError **error);
} LsmExportKind;

/* NULL-terminated. */
const LsmExportKind *const *lsm_export_kinds(void);
/* The named kind, or with NULL the project's usual one. The error lists those that the project has. */
const LsmExportKind *lsm_export_kind(const LsmProject *project, const char *what, GError **error);
/* The format of this kind that a file's extension names. The error lists the formats. */
const char *lsm_export_format_for(const LsmExportKind *kind, const char *path, GError **error);

/* The contents of the file. `findings`, which may be NULL, holds the input's own findings and gains
 * those of the checks. Errors among them refuse a permanent kind with LSM_ERROR_REFUSED. */
GBytes *lsm_export(const LsmExportRequest *request, GPtrArray *findings, GError **error);
