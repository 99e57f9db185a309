/* Chooses the builds of a source, and takes each through the three steps. */
#include "formats/source/source.h"

#include "core/trace/names.h"
#include "formats/source/syntax/bulk.h"
#include "formats/source/trace/tracer.h"

#define MAX_BUILDS 400
#define MAX_SOURCE_STEPS 30000000 /* for all the builds and comments of one input */
#define MAX_STREAM                                                                                           \
    640 /* A search reads flat arrays up to this length: a stream with two of the longest LUTs. */
#define MIN_COMMENT 100
#define MIN_ZEROS 25

struct LsmSource {
    const LsmInput *input;
    const LsmTraceReader *const *readers;
    LsmFiles *files;
    GPtrArray *builds;   /* GStrv: the flips of each build so far, and of those to come */
    GHashTable *planned; /* the same, each joined into one string */
    GHashTable *tests;   /* the key of every test that has been met */
    GPtrArray *pending;  /* the keys of the last build's tests that earlier builds had too */
    guint next_build, next_comment;
    LsmFiles *comment_files;
    char *comment_text;
    gint64 steps;
    gboolean skips_code;
};

static gboolean is_bulk(gsize commas, gconstpointer readers)
{
    const LsmTracer tracer = {.readers = readers};

    return commas > MAX_STREAM && !lsm_takes_length(&tracer, commas) &&
           !lsm_takes_length(&tracer, commas + 1);
}

LsmSource *lsm_source_new(const LsmInput *input, const LsmTraceReader *const *readers, gboolean skim,
                          GError **error)
{
    const LsmLexOptions options = {.language = lsm_language_detect(input->name, input->text),
                                   .first_line = 1,
                                   .is_bulk = skim ? is_bulk : NULL,
                                   .data = readers,
                                   .drafts = input->drafts};
    LsmFiles *files = lsm_files_new(input->name, input->text, &options, TRUE, error);

    if (!files)
        return NULL;

    LsmSource *source = g_new(LsmSource, 1);

    *source = (LsmSource){
        .input = input,
        .readers = readers,
        .files = files,
        .builds = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev),
        .planned = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .tests = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .pending = g_ptr_array_new_with_free_func(g_free),
    };
    g_ptr_array_add(source->builds, g_new0(char *, 1));
    return source;
}

void lsm_source_free(LsmSource *source)
{
    lsm_files_free(source->files);
    g_clear_pointer(&source->comment_files, lsm_files_free);
    g_free(source->comment_text);
    g_ptr_array_unref(source->builds);
    g_ptr_array_unref(source->pending);
    g_hash_table_unref(source->planned);
    g_hash_table_unref(source->tests);
    g_free(source);
}

void lsm_source_skip_code(LsmSource *source)
{
    source->skips_code = TRUE;
}

static int by_text(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Asks the families which of the names that the input lacks are those of commands. */
static GHashTable *guess_opcodes(const LsmTracer *tracer, const LsmFiles *files)
{
    GHashTable *guesses = g_hash_table_new(NULL, NULL);
    GPtrArray *names = tracer->trace->undefined;
    GHashTableIter all;

    g_hash_table_iter_init(&all, files->names);
    for (LsmName *name; g_hash_table_iter_next(&all, NULL, (gpointer *)&name);) {
        if (name->now.is_lacking)
            g_ptr_array_add(names, (gpointer)name->text);
    }

    guint count = names->len;
    g_autofree int *opcodes = memset(g_new(int, count + 1), -1, (count + 1) * sizeof(int));

    g_ptr_array_sort(names, by_text);
    for (const LsmTraceReader *const *reader = tracer->readers; *reader && count; reader++) {
        if ((*reader)->guess_opcodes)
            (*reader)->guess_opcodes(tracer->trace, opcodes);
    }
    for (guint i = 0; i < count; i++) {
        if (opcodes[i] >= 0)
            g_hash_table_insert(guesses, names->pdata[i], GINT_TO_POINTER(opcodes[i] + 1));
    }
    return guesses;
}

static void trace_program(LsmTracer *tracer, LsmBuild *build, gboolean skips_code)
{
    g_auto(LsmProgram) program = {0};

    lsm_program_parse(&program, build);
    if (skips_code)
        g_ptr_array_set_size(program.functions, 0);
    tracer->functions = program.functions;
    tracer->trace->is_cut_short = !lsm_machine_follow(tracer->machine, &program);

    g_autoptr(GHashTable) guesses = guess_opcodes(tracer, build->files);
    g_autoptr(GHashTable) streams = g_hash_table_new(NULL, NULL);

    tracer->guesses = guesses;
    tracer->streams = streams;
    tracer->has_delay_flags = lsm_files_name(build->files, "displayio", 9)->mentions ||
                              lsm_files_name(build->files, "epaperdisplay", 13)->mentions;
    lsm_trace_arrays(tracer);
    if (!build->refusal)
        lsm_trace_code(tracer);
}

static void plan_build(LsmSource *source, char *const *flips, const char *key)
{
    guint count = g_strv_length((char **)flips), at = 0;
    g_auto(GStrv) more = g_new0(char *, count + 2);

    /* The keys are kept in order, so that the same flips are planned once. */
    for (guint i = 0; i < count; i++)
        at += strcmp(flips[i], key) < 0;
    for (guint i = 0; i <= count; i++)
        more[i] = g_strdup(i == at ? key : flips[i - (i > at)]);
    if (source->builds->len <= MAX_BUILDS && g_hash_table_add(source->planned, g_strjoinv("\n", more)))
        g_ptr_array_add(source->builds, g_steal_pointer(&more));
}

/* Nobody builds a driver for two controllers at once by defining both of their names. */
static gboolean names_second_part(const char *const *flips, const char *key)
{
    while (*flips && !*lsm_part_in(*flips).text)
        flips++;
    return *flips && *lsm_part_in(key).text;
}

/* A test that is met for the first time is flipped in any case. */
static void note_tests(LsmSource *source, const LsmBuild *build)
{
    gboolean is_dead = build->flips[0] && *build->flips[0] == '#';

    g_ptr_array_set_size(source->pending, 0);
    LSM_EACH (const LsmTest, test, build->tests) {
        source->steps += test->arms.end - test->arms.begin;
        if (is_dead || source->steps > MAX_SOURCE_STEPS || g_strv_contains(build->flips, test->key) ||
            !lsm_test_matters(test))
            continue;
        if (g_hash_table_add(source->tests, g_strdup(test->key)))
            plan_build(source, (char *const *)build->flips, test->key);
        else if (!test->is_dead && !names_second_part(build->flips, test->key))
            g_ptr_array_add(source->pending, g_strdup(test->key));
    }
}

static LsmTrace *trace_build(LsmSource *source, LsmFiles *files, const char *const *flips, GError **error)
{
    g_autoptr(LsmTrace) trace = lsm_trace_new(source->input->name);
    g_autoptr(GArray) tests = g_array_new(FALSE, FALSE, sizeof(LsmTest));
    g_autoptr(GPtrArray) macros = g_ptr_array_new();
    LsmBuild build = {.files = files,
                      .trace = trace,
                      .flips = flips,
                      .evaluate = lsm_evaluate_test,
                      .tests = tests,
                      .macros = macros,
                      .steps_left = LSM_MAX_FILE_STEPS};
    g_autoptr(LsmMachine) machine = lsm_machine_new(&build);
    LsmTracer tracer = {.trace = trace, .readers = source->readers, .machine = machine};

    lsm_files_forget(files);
    lsm_trace_clues(trace, files);
    if (files->options.language == LSM_LANGUAGE_DEVICETREE)
        lsm_trace_devicetree(&tracer);
    else
        trace_program(&tracer, &build, source->skips_code);
    source->steps += build.steps_spent + 1000;
    if (build.refusal) {
        g_propagate_error(error, build.refusal);
        return NULL;
    }
    if (files == source->files)
        note_tests(source, &build);
    for (const char *const *flip = flips; *flip; flip++)
        g_ptr_array_add(trace->flips, (gpointer)lsm_arena_take(trace->arena, g_strdup(*flip)));
    return g_steal_pointer(&trace);
}

gboolean lsm_source_is_cut_short(const LsmSource *source)
{
    return source->next_build < source->builds->len;
}

LsmTrace *lsm_source_next_build(LsmSource *source, gboolean was_new, GError **error)
{
    for (guint i = 0; was_new && i < source->pending->len; i++)
        plan_build(source, source->builds->pdata[source->next_build - 1], source->pending->pdata[i]);
    if (source->next_build == MIN(source->builds->len, MAX_BUILDS) || source->steps > MAX_SOURCE_STEPS)
        return NULL;
    return trace_build(source, source->files, source->builds->pdata[source->next_build++], error);
}

/* Returns the text of the comments from `*index` on that follow one another line by line. Their marks, and
 * anything between them, are blanked, so that everything keeps its place. `start` is set to where it begins.
 */
static char *uncomment(const LsmSource *source, guint *index, gsize *start)
{
    const GArray *comments = lsm_files_at(source->files, 0)->comments;
    const LsmToken *first = &g_array_index(comments, LsmToken, *index), *last = first;
    guint mark = lsm_language_has_hash_comments(source->files->options.language) ? 1 : 2;
    gboolean is_block = mark == 2 && first->text[1] == '*';

    for ((*index)++; !is_block && *index < comments->len && last[1].line <= last->line + 2 &&
                     last[1].text[mark - 1] != '*';
         (*index)++)
        last++;

    gsize length = last->offset + last->length - first->offset;

    *start = first->offset;
    if (length < MIN_COMMENT || lsm_count_byte(first->text, length, '0') < MIN_ZEROS)
        return NULL;

    char *text = g_strndup(first->text, length);

    for (gsize i = 0; i < length; i++)
        text[i] = text[i] == '\n' ? '\n' : ' ';
    for (const LsmToken *comment = first; comment <= last; comment++)
        memcpy(text + comment->offset - first->offset + mark, comment->text + mark,
               comment->length - mark - (is_block ? MIN(comment->length - mark, 2) : 0));
    return text;
}

LsmTrace *lsm_source_next_comment(LsmSource *source)
{
    const GArray *comments = lsm_files_at(source->files, 0)->comments;
    LsmTrace *trace = NULL;

    while (!trace && source->next_comment < comments->len && source->steps <= MAX_SOURCE_STEPS) {
        LsmLexOptions options = source->files->options;

        options.first_line = g_array_index(comments, LsmToken, source->next_comment).line;
        options.is_bulk = is_bulk;
        g_clear_pointer(&source->comment_files, lsm_files_free);
        g_free(source->comment_text);
        source->comment_text = uncomment(source, &source->next_comment, &options.first_offset);
        if (source->comment_text && strpbrk(source->comment_text, "={@"))
            source->comment_files =
                lsm_files_new(source->input->name, source->comment_text, &options, FALSE, NULL);
        if (source->comment_files)
            trace = trace_build(source, source->comment_files, (const char *const[]){NULL}, NULL);
    }
    return trace;
}

LsmTrace *lsm_trace_of_bytes(const char *name, GBytes *bytes, guint line,
                             const LsmTraceReader *const *readers)
{
    LsmTracer tracer = {.trace = lsm_trace_new(name), .readers = readers};
    gsize size;
    const guint8 *values = g_bytes_get_data(bytes, &size);
    LsmArray array = {
        .file = tracer.trace->file, .line = line, .count = MIN(size, LSM_MAX_ELEMENTS), .is_mentioned = TRUE};
    LsmDatum *items = lsm_arena_alloc(tracer.trace->arena, array.count * sizeof *items);

    for (guint i = 0; i < array.count; i++)
        items[i] = (LsmDatum){.value = values[i], .place = {.file = array.file, .offset = i, .line = line}};
    array.items = items;
    lsm_trace_flat_array(&tracer, array);
    return tracer.trace;
}
