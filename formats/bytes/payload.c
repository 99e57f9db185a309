/* Builds a payload, and writes its heading and its rows as source code. */
#include "formats/bytes/payload.h"

#include "formats/base/text.h"

#include <string.h>

#define HEADING_WIDTH 90

static void row_clear(gpointer data)
{
    g_free(((LsmRow *)data)->comment);
}

LsmPayload *lsm_payload_new(const LsmProject *project, const char *name)
{
    LsmPayload *payload = g_new(LsmPayload, 1);

    *payload = (LsmPayload){.project = project,
                            .name = g_strdup(name),
                            .heading = g_ptr_array_new_with_free_func(g_free),
                            .bytes = g_byte_array_new(),
                            .rows = g_array_new(FALSE, FALSE, sizeof(LsmRow))};
    g_array_set_clear_func(payload->rows, row_clear);
    return payload;
}

void lsm_payload_free(LsmPayload *payload)
{
    g_free(payload->name);
    g_ptr_array_unref(payload->heading);
    g_byte_array_unref(payload->bytes);
    g_array_unref(payload->rows);
    g_free(payload);
}

/* Returns the length of the next line of a heading, which ends at a line end or at the last space that
 * fits. */
static gsize line_length(const char *text)
{
    gsize length = strcspn(text, " \n");

    while (text[length] == ' ') {
        gsize longer = length + 1 + strcspn(text + length + 1, " \n");

        if (longer > HEADING_WIDTH)
            break;
        length = longer;
    }
    return length;
}

void lsm_payload_say(LsmPayload *payload, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);

    for (const char *at = text; *at;) {
        gsize length = line_length(at);
        g_autofree char *line = g_strndup(at, length);

        g_ptr_array_add(payload->heading, lsm_comment_text(line));
        at += length + (at[length] != '\0');
    }
}

void lsm_payload_add(LsmPayload *payload, const guint8 *bytes, guint size, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);

    LsmRow row = {.offset = payload->bytes->len, .size = size, .comment = lsm_comment_text(text)};
    g_array_append_val(payload->rows, row);
    if (size)
        g_byte_array_append(payload->bytes, bytes, size);
}

static void write_comment(GString *out, LsmCommentStyle style, const char *text)
{
    g_string_append_printf(out, "%s%s%s%s\n", style.open, *text ? " " : "", text, style.close);
}

void lsm_payload_write_heading(const LsmPayload *payload, GString *out, LsmCommentStyle style)
{
    for (guint i = 0; i < payload->heading->len; i++)
        write_comment(out, style, payload->heading->pdata[i]);
}

void lsm_payload_write_rows(const LsmPayload *payload, GString *out, const char *indent, const char *prefix,
                            const char *suffix, LsmCommentStyle style)
{
    for (guint i = 0; i < payload->rows->len; i++) {
        const LsmRow *row = &g_array_index(payload->rows, LsmRow, i);

        if (!row->size && i)
            g_string_append_c(out, '\n');
        g_string_append(out, indent);
        for (guint at = row->offset; at < row->offset + row->size; at++)
            g_string_append_printf(out, "%s%02X%s ", prefix, payload->bytes->data[at], suffix);
        if (row->size)
            g_string_append_c(out, ' ');
        write_comment(out, style, row->comment);
    }
}

char *lsm_payload_constant(const LsmPayload *payload)
{
    return payload->name_given ? g_strdup(payload->name) : g_ascii_strup(payload->name, -1);
}
