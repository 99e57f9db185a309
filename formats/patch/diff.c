/* Writes a unified diff. The edits say which lines change, so there is nothing to search for. */
#include "formats/patch/diff.h"

#include <string.h>

#define CONTEXT 3

typedef struct {
    const char *text;
    const GArray *edits;
    GArray *starts;     /* gsize: where each line starts, and then where the last one ends */
    guint count;        /* of lines */
    guint8 *is_changed; /* for each line */
} Lines;

static gsize start_of(const Lines *lines, guint line)
{
    return g_array_index(lines->starts, gsize, line);
}

static void mark_changes(Lines *lines)
{
    guint line = 0;

    for (guint i = 0; i < lines->edits->len; i++) {
        const LsmEdit *edit = &g_array_index(lines->edits, LsmEdit, i);

        while (line + 1 < lines->count && start_of(lines, line + 1) <= edit->offset)
            line++;
        lines->is_changed[line] = TRUE;
        while (line + 1 < lines->count && start_of(lines, line + 1) <= edit->offset + edit->length)
            lines->is_changed[++line] = TRUE;
    }
}

/* Appends the lines of a text, each after `mark`, and returns how many there are. */
static guint append_lines(GString *out, char mark, const char *text, gsize size)
{
    guint count = 0;

    for (const char *end = text + size; text < end; count++) {
        const char *newline = memchr(text, '\n', end - text), *next = newline ? newline + 1 : end;

        g_string_append_len(g_string_append_c(out, mark), text, next - text);
        if (!newline)
            g_string_append(out, "\n\\ No newline at end of file\n");
        text = next;
    }
    return count;
}

/* `growth` is how many lines the hunks before this one have added. */
static void append_hunk(GString *out, const Lines *lines, guint first, guint end, int *growth)
{
    g_autoptr(GString) body = g_string_new(NULL);
    guint count = 0;

    for (guint line = first, next = first; line < end; line = next) {
        while (next < end && lines->is_changed[next] == lines->is_changed[line])
            next++;

        gsize from = start_of(lines, line), to = start_of(lines, next);
        g_autoptr(GString) edited = lsm_edits_apply(lines->edits, lines->text, from, to);

        if (lines->is_changed[line])
            append_lines(body, '-', lines->text + from, to - from);
        count += append_lines(body, lines->is_changed[line] ? '+' : ' ', edited->str, edited->len);
    }
    g_string_append_printf(out, "@@ -%u,%u +%d,%u @@\n", first + 1, end - first, (int)first + 1 + *growth,
                           count);
    g_string_append_len(out, body->str, (gssize)body->len);
    *growth += (int)count - (int)(end - first);
}

/* A name with anything unusual in it is quoted as in C, and one with a space ends at a tab. */
static void append_name(GString *out, const char *mark, char side, const char *name)
{
    g_autofree char *escaped = g_strescape(name + (*name == '/'), NULL);
    const char *quote = strchr(escaped, '\\') ? "\"" : "";

    g_string_append_printf(out, "%s %s%c/%s%s%s\n", mark, quote, side, escaped, quote,
                           strchr(name, ' ') ? "\t" : "");
}

GString *lsm_unified_diff(const char *name, const char *text, gsize size, const GArray *edits)
{
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(gsize));
    GString *out = g_string_new(NULL);
    int growth = 0;

    for (gsize at = 0; at <= size; at++) {
        if (at == 0 || at == size || text[at - 1] == '\n')
            g_array_append_val(starts, at);
    }

    g_autofree guint8 *is_changed = g_malloc0(starts->len);
    Lines lines = {
        .text = text, .edits = edits, .starts = starts, .count = starts->len - 1, .is_changed = is_changed};

    mark_changes(&lines);
    append_name(out, "---", 'a', name);
    append_name(out, "+++", 'b', name);
    for (guint line = 0; line < lines.count; line++) {
        guint first = line;

        if (!is_changed[line])
            continue;
        for (guint next = line + 1; next < lines.count && next <= line + 2 * CONTEXT + 1; next++)
            line = is_changed[next] ? next : line;
        append_hunk(out, &lines, first - MIN(first, CONTEXT), MIN(line + 1 + CONTEXT, lines.count), &growth);
    }
    return out;
}
