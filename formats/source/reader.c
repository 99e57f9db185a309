#include "formats/source/reader.h"

#include "core/base/text.h"
#include "formats/gamma/source.h"
#include "formats/import/fit.h"
#include "formats/source/bulk.h"
#include "formats/source/finder.h"
#include "formats/source/sift.h"

static void finder_clear(LsmFinder *finder)
{
    g_clear_pointer(&finder->found, g_array_unref);
    g_clear_pointer(&finder->preludes, g_ptr_array_unref);
    g_clear_pointer(&finder->tables, g_ptr_array_unref);
    g_clear_pointer(&finder->source, lsm_source_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmFinder, finder_clear)

static gboolean find(LsmFinder *finder, const char *text, const LsmLexOptions *options, const char *path,
                     GError **error)
{
    finder_clear(finder);
    finder->source = lsm_source_parse(text, options, path, error);
    if (!finder->source)
        return FALSE;
    finder->tables = lsm_tables_new();
    finder->preludes = lsm_tables_new();
    finder->found = g_array_new(FALSE, FALSE, sizeof(LsmFound));
    if (options->language == LSM_LANGUAGE_DEVICETREE)
        lsm_find_devicetree(finder);
    else
        lsm_find_arrays(finder);
    return TRUE;
}

/* The text of the comments from `*index` on that follow one another line by line, without their marks. */
static GString *uncomment(const GArray *comments, guint *index, gboolean python)
{
    GString *text = g_string_new(NULL);
    const LsmToken *comment = &g_array_index(comments, LsmToken, *index);

    if (!python && comment->text[1] == '*') {
        (*index)++;
        return g_string_append_len(text, comment->text + 2, MAX(comment->length, 4) - 4);
    }
    for (guint line = comment->line; *index < comments->len; (*index)++, comment++) {
        guint mark = python ? 1 : 2;

        if (comment->line > line + 2 || comment->text[mark - 1] == '*')
            break;
        for (; line < comment->line; line++)
            g_string_append_c(text, '\n');
        g_string_append_len(text, comment->text + mark, comment->length - mark);
    }
    return text;
}

/* Whole tables in comments, which only --symbol or the chooser picks while there is a live one. */
static void find_commented(const LsmFinder *outer, GPtrArray *tables)
{
    const GArray *comments = outer->source->comments;
    LsmLexOptions options = outer->source->options;

    options.skim = TRUE;
    for (guint i = 0; i < comments->len;) {
        options.first_line = g_array_index(comments, LsmToken, i).line;

        g_autoptr(GString) text = uncomment(comments, &i, options.language == LSM_LANGUAGE_PYTHON);
        g_auto(LsmFinder) finder = {.input = outer->input};

        if (text->len < 2 * LSM_MIN_TABLE || !strpbrk(text->str, "={") ||
            lsm_count_byte(text->str, text->len, '0') < LSM_MIN_LUT ||
            !find(&finder, text->str, &options, NULL, NULL))
            continue;
        for (guint k = finder.found->len; k-- > 0 && !finder.source->refusal;) {
            LsmTable *table = lsm_finder_at(&finder, k)->table;

            if (lsm_finder_at(&finder, k)->likelihood != LSM_LIKELY || table->error || !table->symbol ||
                !lsm_fits_any(lsm_table_size(table)))
                continue;
            table->inactive = table->commented = TRUE;
            lsm_replace_text(&table->variant, "commented out");
            g_ptr_array_add(tables, g_ptr_array_steal_index(finder.tables, k));
        }
        /* Comments share the file's allowance of work. */
        outer->source->steps_left -= LSM_MAX_FILE_STEPS - MIN(finder.source->steps_left, LSM_MAX_FILE_STEPS);
        if (outer->source->steps_left < 0)
            return;
    }
}

/* Where nothing is likely, what is possible is offered. A lone array is then told what is wrong with it. */
static void set_aside(LsmFinder *finder, gboolean has_gamma)
{
    LsmLikelihood best = finder->source->options.skim || has_gamma ? LSM_LIKELY : LSM_LIKELY_ALONE;

    for (guint i = 0; i < finder->found->len; i++)
        best = MAX(best, lsm_finder_at(finder, i)->likelihood);
    for (guint i = 0; i < finder->found->len; i++) {
        LsmTable *table = lsm_finder_at(finder, i)->table;
        gboolean lone =
            finder->found->len == 1 && best != LSM_LIKELY &&
            lsm_judge_name(table->symbol, table->symbol ? strlen(table->symbol) : 0) != LSM_NAME_OTHER;

        table->aside = lsm_finder_at(finder, i)->likelihood < best && !lone;
    }
}

static gboolean has_candidate(const LsmFinder *finder)
{
    for (guint i = 0; i < finder->found->len; i++) {
        if (lsm_fits_any(lsm_table_size(lsm_finder_at(finder, i)->table)) ||
            lsm_finder_at(finder, i)->likelihood == LSM_LIKELY)
            return TRUE;
    }
    return FALSE;
}

static int by_line(gconstpointer a, gconstpointer b)
{
    const LsmTable *first = *(LsmTable *const *)a, *second = *(LsmTable *const *)b;

    return (first->line > second->line) - (first->line < second->line);
}

static gboolean read_source(const LsmInput *input, gboolean skim, GPtrArray *tables, GError **error)
{
    const LsmLexOptions options = {lsm_language_detect(input->name, input->text), 1, skim};
    g_auto(LsmFinder) finder = {.input = input};
    LsmLanguage language;

    if (!find(&finder, input->text, &options, NULL, error))
        return FALSE;

    gboolean tft = lsm_names_tft(input->text) || lsm_names_tft(input->name);

    /* Headers are read only on need, and only beside what is a source file by its name. */
    if ((finder.wants_headers || tft) && finder.source->has_includes &&
        lsm_language_of_path(input->name, &language) &&
        !find(&finder, input->text, &options, input->name, error))
        return FALSE;
    lsm_find_relations(&finder);
    if (options.language != LSM_LANGUAGE_DEVICETREE &&
        (!skim || has_candidate(&finder) || lsm_spells_out_lut(input->text)))
        lsm_find_uses(&finder);
    lsm_find_chips(&finder);

    guint before = tables->len;

    if ((tft || !skim) && !finder.source->refusal)
        lsm_gamma_find_tables(finder.source, input, tables);
    if (finder.source->refusal) {
        g_propagate_error(error, g_steal_pointer(&finder.source->refusal));
        return FALSE;
    }
    set_aside(&finder, tables->len > before);
    g_ptr_array_extend_and_steal(tables, g_steal_pointer(&finder.tables));
    find_commented(&finder, tables);
    g_ptr_array_sort(tables, by_line);
    return TRUE;
}

gboolean lsm_source_skim(const LsmInput *input, GPtrArray *tables, GError **error)
{
    return read_source(input, TRUE, tables, error);
}

static gboolean source_match(const LsmInput *input)
{
    return input->text != NULL;
}

static gboolean source_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    return read_source(input, FALSE, tables, error);
}

const LsmFormat lsm_format_source = {
    .name = "source",
    .title = "Driver source",
    .match = source_match,
    .read = source_read,
};
