/* Groups the cells of the targets by their places, and makes one edit for each place whose value changes. */
#include "formats/patch/private.h"

#include <string.h>

#define LONGEST_QUOTE 40

static void site_clear(gpointer site)
{
    g_array_unref(((LsmSite *)site)->cells);
}

static gboolean is_at(const LsmSite *site, const LsmPatchText *text, const LsmSourcePlace *place)
{
    return site->text == text && site->place.offset == place->offset;
}

static void add_sites(GArray *sites, const LsmTarget *target)
{
    guint first = sites->len;

    for (guint index = 0; index < target->wanted.count; index++) {
        const LsmCell *cell = &target->cells[index];
        guint at = first;

        if (!cell->text)
            continue;
        while (at < sites->len && !is_at(&g_array_index(sites, LsmSite, at), cell->text, &cell->place))
            at++;
        if (at == sites->len) {
            LsmSite site = {.target = target,
                            .text = cell->text,
                            .place = cell->place,
                            .cells = g_array_new(FALSE, FALSE, sizeof(guint))};

            g_array_append_val(sites, site);
        }
        g_array_append_val(g_array_index(sites, LsmSite, at).cells, index);
    }
}

/* Returns the index of the site's first cell that changes, or -1. */
static int first_change(const LsmSite *site)
{
    LSM_EACH (const guint, index, site->cells) {
        if (lsm_target_changes(site->target, *index))
            return (int)*index;
    }
    return -1;
}

gboolean lsm_site_value(const LsmSite *site, guint64 *value)
{
    guint64 settled = 0;

    LSM_EACH (const guint, index, site->cells) {
        const LsmCell *cell = &site->target->cells[*index];
        guint64 mask = cell->is_of_word ? (guint64)G_MAXUINT8 << cell->shift : G_MAXUINT64;
        guint64 bits = (guint64)lsm_target_result(site->target, *index) << cell->shift;

        if ((*value ^ bits) & mask & settled)
            return FALSE;
        *value = (*value & ~mask) | bits;
        settled |= mask;
    }
    return TRUE;
}

/* Returns whether another target, which has the same place, is content with what this one writes there. */
static gboolean agrees(const LsmSite *site, const LsmSite *other)
{
    for (guint i = 0; i < other->cells->len; i++) {
        int wanted = other->target->wanted.bytes[lsm_site_cell(other, i)];

        if (wanted != LSM_UNSET &&
            wanted != lsm_target_result(site->target, lsm_site_cell(site, MIN(i, site->cells->len - 1))))
            return FALSE;
    }
    return TRUE;
}

static void refuse_conflict(LsmPlan *plan, const LsmSite *site, const LsmSite *other)
{
    const LsmTarget *first = MIN(site, other)->target, *second = MAX(site, other)->target;
    g_autofree char *table = lsm_table_title(first->table);
    g_autofree char *byte = lsm_cell_title(site->target, first_change(site));

    if (first->table == second->table)
        lsm_plan_note(plan, LSM_PATCH_REFUSAL, "conflict", first->driver, first->table->line,
                      "Both %s and %s came from %s, and they differ. Choose the one waveform to write.",
                      first->title, second->title, table);
    else
        lsm_plan_note(
            plan, LSM_PATCH_REFUSAL, "conflict", site->text, site->place.line,
            "The driver has one value here for %s of both %s and %s, and they differ in the project. "
            "Give them the same, or choose one waveform to write, which changes the other's table too.",
            byte, first->title, second->title);
}

/* Returns whether it falls to this site to write its place. Of several that agree, the first does. */
static gboolean is_to_write(LsmPlan *plan, const GArray *sites, const LsmSite *site)
{
    gboolean is_first = TRUE;

    LSM_EACH (const LsmSite, other, sites) {
        if (other == site || !is_at(other, site->text, &site->place))
            continue;
        if (!agrees(site, other)) {
            refuse_conflict(plan, site, other);
            return FALSE;
        }
        is_first &= other > site || first_change(other) < 0;
    }
    return is_first;
}

/* Returns where the #define that holds a place starts, or NULL. */
static const char *macro_around(const LsmPatchText *text, const LsmSourcePlace *place)
{
    const char *start = text->input->text, *line = start + place->offset;

    while (line > start && (line[-1] != '\n' || (line - 1 > start && line[-2] == '\\')))
        line--;
    line += strspn(line, " \t");
    return *line == '#' && g_str_has_prefix(line + 1 + strspn(line + 1, " \t"), "define") ? line : NULL;
}

/* A macro that holds most of a table is that table. One that holds a part of it may have other uses. */
static gboolean is_in_partial_macro(const LsmSite *site)
{
    const LsmTarget *target = site->target;
    const char *macro = macro_around(site->text, &site->place);
    guint placed = 0, inside = 0;

    for (const LsmCell *cell = target->cells; macro && cell < target->cells + target->wanted.count; cell++) {
        placed += cell->text != NULL;
        inside += cell->text && macro_around(cell->text, &cell->place) == macro;
    }
    return macro && 2 * inside <= placed;
}

static char *describe_writing(const LsmSite *site, const char *old)
{
    g_autofree char *line = g_strndup(old, strcspn(old, "\n"));
    g_autofree char *start = g_utf8_substring(line, 0, MIN(g_utf8_strlen(line, -1), LONGEST_QUOTE));

    if (site->place.written == LSM_WRITTEN_PADDING)
        return g_strdup("a zero that the compiler adds");
    return g_strdup_printf("written as “%s%s”%s%s", start, strlen(start) < strlen(old) ? "…" : "",
                           is_in_partial_macro(site) ? " in the definition of a macro" : "",
                           site->cells->len > 1 && !site->target->cells[lsm_site_cell(site, 0)].is_of_word
                               ? ", which stands for several bytes"
                               : "");
}

static gboolean edit_literal(const LsmSite *site, const char *old)
{
    const LsmHabits *habits = &site->target->habits;
    guint64 value = 0;
    gboolean is_number = site->place.written != LSM_WRITTEN_IN_STRING &&
                         site->place.written != LSM_WRITTEN_HEX_DIGITS && lsm_spell_read(old, habits, &value);

    if (!lsm_site_value(site, &value))
        return FALSE;

    char next = site->text->input->text[site->place.offset + site->place.length];
    g_autofree char *text = is_number ? lsm_spell_literal(old, value, habits)
                            : site->place.written == LSM_WRITTEN_HEX_DIGITS
                                ? lsm_spell_hex_digits(old, value, habits)
                                : lsm_spell_escape(old, next, value, habits);

    if (is_number)
        lsm_site_replace_aligned(site, text);
    else
        lsm_edits_add(site->text->edits, site->place.offset, site->place.length, text);
    return TRUE;
}

static void edit_site(LsmPlan *plan, const LsmSite *site)
{
    const LsmTarget *target = site->target;
    g_autofree char *old = lsm_patch_text_at(site->text, &site->place);
    g_autofree char *byte = lsm_cell_title(target, first_change(site)),
                    *writing = describe_writing(site, old);
    LsmWritten written = site->place.written;
    guint64 value = 0;
    gboolean is_literal = written == LSM_WRITTEN_IN_STRING || written == LSM_WRITTEN_HEX_DIGITS ||
                          lsm_spell_read(old, &target->habits, &value);
    gboolean is_plain = is_literal && written != LSM_WRITTEN_REPEAT && !is_in_partial_macro(site);

    if (!(is_literal ? edit_literal(site, old) : lsm_site_write_out(site))) {
        lsm_plan_note(
            plan, LSM_PATCH_REFUSAL, "not-separable", site->text, site->place.line,
            "In %s, %s is %s. It cannot be changed by itself there; write it out as a number in the "
            "driver first.",
            target->title, byte, writing);
        return;
    }
    site->text->changes++;
    if (is_plain)
        return;
    plan->patch->has_expressions = TRUE;
    if (plan->request->replace_expressions)
        lsm_plan_note(plan, LSM_PATCH_WARNING, "expression", site->text, site->place.line,
                      "In %s, %s was %s. That is replaced.", target->title, byte, writing);
    else
        lsm_plan_note(
            plan, LSM_PATCH_REFUSAL, "expression", site->text, site->place.line,
            "In %s, %s is %s, and must become 0x%02X. Change it by hand, or allow expressions to be "
            "replaced.",
            target->title, byte, writing, lsm_target_result(target, first_change(site)));
}

void lsm_plan_edits(LsmPlan *plan)
{
    g_autoptr(GArray) sites = g_array_new(FALSE, FALSE, sizeof(LsmSite));

    g_array_set_clear_func(sites, site_clear);
    for (guint i = 0; i < plan->targets->len; i++) {
        const LsmTarget *target = plan->targets->pdata[i];

        if (target->is_selected)
            add_sites(sites, target);
    }
    LSM_EACH (const LsmSite, site, sites) {
        if (first_change(site) >= 0 && is_to_write(plan, sites, site))
            edit_site(plan, site);
    }
}
