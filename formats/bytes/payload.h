/* A payload holds the bytes of an export, cut into rows with comments that say what they mean. A kind of
 * export builds one, and a format writes it. */
#pragma once

#include "formats/base/format-type.h"

typedef struct {
    guint offset, size; /* A row of size 0 is a heading. */
    char *comment;      /* It is safe in a comment of any language. */
} LsmRow;

struct LsmPayload {
    const LsmProject *project;
    const LsmWaveform *waveform; /* The waveform whose LUT or setting the bytes are, or NULL. */
    char *name;                  /* The name of the array, which is an identifier. */
    gboolean name_given;         /* Whether the user chose the name, so that its case is kept. */
    GPtrArray *heading;          /* The lines of the comment at the top of the file. */
    GByteArray *bytes;
    GArray *rows; /* The LsmRow that cover the bytes, in order. */
};

/* Returns an empty payload that the caller owns. It copies `name`, and must not outlive `project`. */
LsmPayload *lsm_payload_new(const LsmProject *project, const char *name);
void lsm_payload_free(LsmPayload *payload);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmPayload, lsm_payload_free)

/* Adds a paragraph to the heading. It is wrapped and made safe, so it may hold a user's text. */
void lsm_payload_say(LsmPayload *payload, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Adds a row of `size` bytes, with a comment made from `format`. */
void lsm_payload_add(LsmPayload *payload, const guint8 *bytes, guint size, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Adds the first `size` bytes of a waveform's setting, with a row for each LUT, group or register. */
void lsm_payload_add_waveform(LsmPayload *payload, const LsmWaveform *wf, guint size);
/* Adds the heading and the rows of the project's OTP image, as lsm_otp_encode() gave it, to an empty payload.
 */
void lsm_payload_add_image(LsmPayload *payload, GBytes *encoded);
/* Adds a heading, and a row for each command that sends the project's options. */
void lsm_payload_add_options(LsmPayload *payload);

/* The marks that open and close a comment in some language. */
typedef struct {
    const char *open, *close;
} LsmCommentStyle;

/* Appends the heading to `out` as comments. */
void lsm_payload_write_heading(const LsmPayload *payload, GString *out, LsmCommentStyle style);
/* Appends each row to `out` as a line with its comment. `prefix` and `suffix` stand around the two digits of
 * each byte. */
void lsm_payload_write_rows(const LsmPayload *payload, GString *out, const char *indent, const char *prefix,
                            const char *suffix, LsmCommentStyle style);
/* Returns the array's name as Python and Rust spell a constant. The caller frees it. */
char *lsm_payload_constant(const LsmPayload *payload);
