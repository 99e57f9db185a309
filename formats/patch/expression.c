/* Writes numbers in place of a name, an expression, a repeat or a compiler's padding. Only the use is
 * replaced: the definition of a macro or a constant stays, since other code may need it. */
#include "formats/patch/private.h"

#include <string.h>

#define NUMBERS_PER_LINE 12
#define BLANKS "(?:\\s|/\\*(?s:.*?)\\*/|//.*)*+"

static gboolean matches_at(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_RAW | G_REGEX_ANCHORED, 0);
}

/* Spells a number as the nearest literal of the table is spelt. */
static char *spell_like_neighbour(const LsmSite *site, guint64 value)
{
    const LsmTarget *target = site->target;
    guint own = lsm_site_cell(site, 0);
    g_autofree char *model = NULL;
    guint64 unused = 0;

    for (guint i = 0, best = G_MAXUINT; i < target->wanted.count; i++) {
        const LsmCell *cell = &target->cells[i];
        guint distance = MAX(i, own) - MIN(i, own);
        g_autofree char *text = cell->text ? lsm_patch_text_at(cell->text, &cell->place) : NULL;

        /* A lone 0 does not show the base. */
        if (text && distance < best && cell->place.written == LSM_WRITTEN_LITERAL &&
            !g_str_equal(text, "0") && g_ascii_isdigit(*text) &&
            lsm_spell_read(text, &target->habits, &unused) &&
            cell->is_of_word == target->cells[own].is_of_word) {
            best = distance;
            lsm_replace_text(&model, text);
        }
    }
    return lsm_spell_literal(model                           ? model
                             : target->cells[own].is_of_word ? "0x0000"
                                                             : "0x00",
                             value, &target->habits);
}

/* Appends the first `count` bytes of the site, on as many lines as they need. */
static void append_list(GString *out, const LsmSite *site, guint count, gsize offset)
{
    const char *text = site->text->input->text, *line = text + offset;

    while (line > text && line[-1] != '\n')
        line--;
    for (guint i = 0; i < count; i++) {
        g_autofree char *number =
            spell_like_neighbour(site, lsm_target_result(site->target, lsm_site_cell(site, i)));

        if (i)
            g_string_append_c(out, ',');
        if (i && i % NUMBERS_PER_LINE == 0)
            g_string_append_len(g_string_append_c(out, '\n'), line, (gssize)strspn(line, " \t"));
        else if (i)
            g_string_append_c(out, ' ');
        g_string_append(out, number);
    }
}

static gboolean is_one_run(const LsmSite *site)
{
    guint count = site->cells->len;

    return !site->target->cells[lsm_site_cell(site, 0)].is_of_word &&
           lsm_site_cell(site, count - 1) - lsm_site_cell(site, 0) == count - 1;
}

/* Writes the zeros out as far as the last that changes, after the list's last element. */
static gboolean write_padding(const LsmSite *site)
{
    const char *text = site->text->input->text;
    guint first = lsm_site_cell(site, 0), count = site->cells->len;
    const LsmCell *last = first ? &site->target->cells[first - 1] : NULL;
    gsize at = site->place.offset;
    g_autoptr(GString) list = g_string_new(NULL);

    if (!is_one_run(site))
        return FALSE;
    if (!at || text[at - 1] != '{') {
        if (!last || last->text != site->text || last->place.offset + last->place.length > at)
            return FALSE;
        at = last->place.offset + last->place.length;

        g_autofree char *gap = g_strndup(text + at, site->place.offset - at);

        if (!matches_at(BLANKS ",?" BLANKS "$", gap))
            return FALSE;
        g_string_append(list, ", ");
    }
    while (!lsm_target_changes(site->target, lsm_site_cell(site, count - 1)))
        count--;
    append_list(list, site, count, at);
    lsm_edits_add(site->text->edits, at, 0, list->str);
    return TRUE;
}

/* The list keeps the type of the repeat: `[0] * 12`, `(0,) * 12`, `b"\0" * 12`, `bytes(12)`, `[0; 12]`. */
static gboolean write_repeat(const LsmSite *site, const LsmSourcePlace *range)
{
    g_autofree char *old = lsm_patch_text_at(site->text, range);
    g_autoptr(GString) list = g_string_new(NULL);
    const char *open = strpbrk(old, "[(\"'"), *brace = strchr(old, '{'), *close = "]";

    if (!open || !is_one_run(site))
        return FALSE;
    if (*open == '"' || *open == '\'') {
        if (open == old || g_ascii_tolower(open[-1]) != 'b')
            return FALSE;
        g_string_append_len(list, open - 1, 2);
        LSM_EACH (const guint, index, site->cells) {
            g_autofree char *escape =
                lsm_spell_escape("", 0, lsm_target_result(site->target, *index), &site->target->habits);

            g_string_append(list, escape);
        }
        lsm_edits_add(site->text->edits, range->offset, range->length, g_string_append_c(list, *open)->str);
        return TRUE;
    }
    if (brace) {
        g_string_append_len(list, old, brace + 1 - old);
        close = "}";
    } else if (matches_at("(bytes|bytearray)\\(", old)) {
        g_string_append_c(g_string_append_len(list, old, open + 1 - old), '[');
        close = "])";
    } else if (matches_at("(&|vec!|[\\w ]+\\* *)?\\[", old)) {
        g_string_append_len(list, old, matches_at("&|vec!", old) ? open - old : 0);
        g_string_append_c(list, '[');
    } else if (*old == '(') {
        g_string_append_c(list, '(');
        close = site->cells->len == 1 ? ",)" : ")";
    } else {
        return FALSE;
    }
    append_list(list, site, site->cells->len, range->offset);
    lsm_edits_add(site->text->edits, range->offset, range->length, g_string_append(list, close)->str);
    return TRUE;
}

/* Widens a range to the whole of a name such as `self.VSH` or `Epd::VSH`, and to the brackets that it leaves
 * open. Returns FALSE where it is still no whole expression. */
static gboolean widen(const char *text, LsmSourcePlace *range)
{
    gsize start = range->offset, end = start + range->length;
    int depth = 0, lowest = 0;

    for (gsize at = start; at < end; at++) {
        depth += (text[at] == '(') - (text[at] == ')');
        lowest = MIN(lowest, depth);
    }
    for (; lowest < 0 && start && text[start - 1] == '('; lowest++, depth++)
        start--;
    for (; depth > 0 && text[end] == ')'; depth--)
        end++;
    while (start > 2 && (text[start - 1] == '.' || g_str_has_prefix(text + start - 2, "::") ||
                         g_str_has_prefix(text + start - 2, "->"))) {
        start -= text[start - 1] == '.' ? 1 : 2;
        while (start && (g_ascii_isalnum(text[start - 1]) || text[start - 1] == '_'))
            start--;
    }
    range->offset = start;
    range->length = end - start;
    return !depth && !lowest && !memchr(text + start, '#', end - start);
}

gboolean lsm_site_write_out(const LsmSite *site)
{
    LsmSite wide = *site;
    gboolean is_word = site->target->cells[lsm_site_cell(site, 0)].is_of_word;
    guint64 value = 0;

    if (site->place.written == LSM_WRITTEN_PADDING)
        return write_padding(site);
    if (!widen(site->text->input->text, &wide.place))
        return FALSE;
    if (site->place.written == LSM_WRITTEN_REPEAT && write_repeat(site, &wide.place))
        return TRUE;
    /* A word can be written only if both of its bytes are known. */
    if ((is_word && site->cells->len < 2) || !lsm_site_value(site, &value))
        return FALSE;

    g_autofree char *number = spell_like_neighbour(site, value);

    lsm_site_replace_aligned(&wide, number);
    return TRUE;
}
