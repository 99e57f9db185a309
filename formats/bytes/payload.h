/* Bytes on their way out, in rows that say what they mean. */
#pragma once

#include "formats/base/format-type.h"

typedef struct {
    guint offset, size; /* a row without bytes is a heading */
    char *comment;      /* safe in a comment of any language */
} LsmRow;

struct LsmPayload {
    const LsmProject *project;
    const LsmWaveform *waveform; /* where the bytes are its LUT or its setting; otherwise NULL */
    char *name;                  /* an identifier */
    gboolean name_given;         /* by the user, so its letters keep their case */
    GPtrArray *heading;          /* lines that are safe in a comment */
    GByteArray *bytes;
    GArray *rows; /* LsmRow, which cover the bytes in order */
};

LsmPayload *lsm_payload_new(const LsmProject *project, const char *name);
void lsm_payload_free(LsmPayload *payload);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmPayload, lsm_payload_free)

/* Adds to the heading. The text may be a user's, and long. */
void lsm_payload_say(LsmPayload *payload, const char *format, ...) G_GNUC_PRINTF(2, 3);
void lsm_payload_add(LsmPayload *payload, const guint8 *bytes, guint size, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* The first `size` bytes of a waveform, a row to each LUT, group or register. */
void lsm_payload_add_waveform(LsmPayload *payload, const LsmWaveform *wf, guint size);

/* How a language writes a comment. */
typedef struct {
    const char *open, *close;
} LsmCommentStyle;

void lsm_payload_write_heading(const LsmPayload *payload, GString *out, LsmCommentStyle style);
/* Each row on a line with its comment. `prefix` and `suffix` stand around each byte's two digits. */
void lsm_payload_write_rows(const LsmPayload *payload, GString *out, const char *indent, const char *prefix,
                            const char *suffix, LsmCommentStyle style);
/* The name as Python and Rust spell a constant. */
char *lsm_payload_constant(const LsmPayload *payload);
