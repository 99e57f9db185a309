/* Tints the lines of a diff, and compares each old line with its new one to mark the numbers that differ. */
#include "app/gui/patch/diff-view.h"

#include <string.h>

GtkWidget *lsm_diff_view_new(void)
{
    GtkWidget *view =
        g_object_new(GTK_TYPE_TEXT_VIEW, "editable", FALSE, "monospace", TRUE, "accepts-tab", FALSE,
                     "cursor-visible", FALSE, "left-margin", 8, "top-margin", 6, "bottom-margin", 6, NULL);
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));

    /* The tints are translucent, so that they suit the light and the dark theme. */
    gtk_text_buffer_create_tag(buffer, "-", "paragraph-background", "rgba(224,27,36,0.14)", NULL);
    gtk_text_buffer_create_tag(buffer, "+", "paragraph-background", "rgba(46,194,126,0.18)", NULL);
    gtk_text_buffer_create_tag(buffer, "@", "paragraph-background", "rgba(128,128,128,0.15)", NULL);
    gtk_text_buffer_create_tag(buffer, "changed", "weight", PANGO_WEIGHT_BOLD, "underline",
                               PANGO_UNDERLINE_SINGLE, NULL);
    return view;
}

/* Returns the length of the number or name that `text` starts with, or else of its first character. */
static gsize word_length(const char *text)
{
    gsize length = *text == '\\';

    while (g_ascii_isalnum(text[length]) || text[length] == '_')
        length++;
    return length || !*text ? length : (gsize)(g_utf8_next_char(text) - text);
}

/* `other` is the same line on the other side of the diff, or NULL. */
static void append_line(GtkTextBuffer *buffer, const char *line, const char *other, const char *tag)
{
    GtkTextIter end;

    gtk_text_buffer_get_end_iter(buffer, &end);
    for (const char *at = line; *at;) {
        gsize length = other ? word_length(at) : strlen(at);
        gboolean is_changed = FALSE;

        if (other && *at != ' ') {
            other += strspn(other, " ");
            is_changed = at > line && (word_length(other) != length || memcmp(at, other, length) != 0);
            other += word_length(other);
        }
        gtk_text_buffer_insert_with_tags_by_name(buffer, &end, at, (int)length, tag,
                                                 is_changed ? "changed" : NULL, NULL);
        at += length;
    }
    gtk_text_buffer_insert(buffer, &end, "\n", 1);
}

static guint count_marked(char *const *lines, char mark)
{
    guint count = 0;

    while (lines[count] && *lines[count] == mark)
        count++;
    return count;
}

void lsm_diff_view_set(GtkWidget *view, const char *diff)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    g_auto(GStrv) lines = g_strsplit(diff, "\n", -1);

    gtk_text_buffer_set_text(buffer, "", 0);
    for (char **line = lines; *line && **line;) {
        if (g_str_has_prefix(*line, "--- ") && line[1] && g_str_has_prefix(line[1], "+++ ")) {
            append_line(buffer, *line++, NULL, "@");
            append_line(buffer, *line++, NULL, "@");
            continue;
        }

        guint old = count_marked(line, '-'), new = count_marked(line + old, '+');

        for (guint i = 0; i < old + new; i++)
            append_line(buffer, line[i], old == new ? line[(i + old) % (old + new)] : NULL,
                        i < old ? "-" : "+");
        if (old + new == 0)
            append_line(buffer, *line, NULL, **line == '@' ? "@" : NULL);
        line += MAX(old + new, 1);
    }
}
