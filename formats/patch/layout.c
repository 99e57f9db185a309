/* Keeps a table's columns, and the comments beside it, in place when a number gets longer or shorter. */
#include "formats/patch/private.h"

#include <string.h>

#define WIDEST_COLUMN 32

typedef enum {
    ALIGNED_NOT,
    ALIGNED_RIGHT,
    ALIGNED_LEFT,
    ALIGNMENTS,
} Alignment;

/* Finds what is most constant between the neighbours on a line: the gap, the distance of their ends, or the
 * distance of their starts. */
static Alignment find_alignment(const LsmTarget *target)
{
    guint counts[ALIGNMENTS][WIDEST_COLUMN] = {0}, most = 0;
    Alignment best = ALIGNED_NOT;

    for (guint i = 1; i < target->wanted.count; i++) {
        const LsmCell *left = &target->cells[i - 1], *right = left + 1;
        guint32 end = left->place.offset + left->place.length;

        if (!left->text || left->text != right->text || left->place.line != right->place.line ||
            right->place.offset < end)
            continue;

        guint gap = right->place.offset - end;
        const guint distances[ALIGNMENTS] = {[ALIGNED_NOT] = gap,
                                             [ALIGNED_RIGHT] = gap + right->place.length,
                                             [ALIGNED_LEFT] = gap + left->place.length};

        for (Alignment kind = 0; kind < ALIGNMENTS; kind++) {
            if (distances[kind] < WIDEST_COLUMN)
                counts[kind][distances[kind]]++;
        }
    }
    for (Alignment kind = 0; kind < ALIGNMENTS; kind++) {
        for (guint distance = 0; distance < WIDEST_COLUMN; distance++) {
            best = counts[kind][distance] > most ? kind : best;
            most = MAX(most, counts[kind][distance]);
        }
    }
    return best;
}

/* Adds the edit that makes a run of `spaces` at `offset` shorter by `growth`, or longer. One space stays. */
static void absorb(GArray *edits, gsize offset, gsize spaces, gssize growth)
{
    g_autofree char *more = g_strnfill(MAX(-growth, 0), ' ');
    gsize fewer = growth > 0 && spaces ? MIN((gsize)growth, spaces - 1) : 0;

    if (fewer || *more)
        lsm_edits_add(edits, offset, fewer, more);
}

void lsm_site_replace_aligned(const LsmSite *site, const char *number)
{
    const char *text = site->text->input->text;
    gsize start = site->place.offset, end = start + site->place.length, before = 0;
    gssize growth = (gssize)strlen(number) - (gssize)site->place.length;
    Alignment alignment = growth && !site->target->cells[lsm_site_cell(site, 0)].title
                              ? find_alignment(site->target)
                              : ALIGNED_NOT;
    gsize after = text[end] == ',' ? strspn(text + end + 1, " ") : 0;

    while (before < start && text[start - before - 1] == ' ')
        before++;
    if (alignment == ALIGNED_RIGHT) {
        /* After a comma, a bracket or a line end, a table may do without the last space. */
        gboolean may_touch =
            before < start && before <= (gsize)MAX(growth, 0) && strchr("{[(,\n", text[start - before - 1]);

        absorb(site->text->edits, start - before, before + may_touch, growth);
    }
    lsm_edits_add(site->text->edits, start, end - start, number);
    if (alignment == ALIGNED_LEFT && after && text[end + 1 + after] != '\n')
        absorb(site->text->edits, end + 1, after, growth);
}

void lsm_patch_align_comments(LsmPatchText *text)
{
    g_autoptr(GRegex) regex = g_regex_new("[^\"'\\n/#]*?[^ \"'\\n/#]?( {2,})(//|/\\*|#|\\\\\\n)",
                                          G_REGEX_RAW | G_REGEX_ANCHORED, 0, NULL);
    const char *source = text->input->text;
    gssize growth = 0;

    /* It works from the end, so that a new edit does not move those that are still to be looked at. */
    for (guint i = text->edits->len, last = i - 1; i-- > 0;) {
        const LsmEdit *edit = &g_array_index(text->edits, LsmEdit, i);
        const LsmEdit *final = &g_array_index(text->edits, LsmEdit, last);
        gsize end = final->offset + final->length;
        g_autoptr(GMatchInfo) match = NULL;
        int from = 0, to = 0;

        growth += (gssize)edit->text->len - (gssize)edit->length;
        if (i && !memchr(source + edit[-1].offset, '\n', edit->offset - edit[-1].offset))
            continue;
        /* An escape is within a string, where spaces are data. */
        if (growth && !strpbrk(final->text->str, "\n\\") &&
            !memchr(source + final->offset, '\n', final->length) &&
            g_regex_match(regex, source + end, 0, &match) && g_match_info_fetch_pos(match, 1, &from, &to))
            absorb(text->edits, end + from, to - from, growth);
        growth = 0;
        last = i - 1;
    }
}
