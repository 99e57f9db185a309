/* Follows the preprocessor's directives and Rust's #[cfg], and keeps the tokens of the arms that are taken.
 */
#include "formats/source/syntax/build.h"

#include "core/base/error.h"

/* An arm that is never compiled is read only where it is long enough for a table. */
#define MIN_DEAD_NUMBERS 8

/* An #if with its #elif and #else. */
typedef struct {
    gboolean is_live;   /* The code around it is compiled. */
    gboolean is_taking; /* The present arm is. */
    gboolean has_taken;
    guint first_arm, first_test; /* indices of the trace's arms and the build's tests */
} Group;

typedef struct {
    LsmBuild *build;
    GArray *out;
    Group groups[LSM_MAX_NESTING + 1];
    guint depth;
    int braces; /* that are open in the tokens up to `counted` */
    guint counted;
    guint64 included; /* a bit for each file */
} Reader;

gboolean lsm_build_spend(LsmBuild *build, gsize steps, guint line)
{
    build->steps_left -= (gint64)steps;
    build->steps_spent += (gint64)steps;
    if (build->steps_left < 0 && !build->refusal)
        lsm_fail_at(&build->refusal, LSM_ERROR_INPUT, NULL, line,
                    "macros and constants expand past the limit of %d steps for one file",
                    LSM_MAX_FILE_STEPS);
    return !build->refusal;
}

gboolean lsm_test_matters(const LsmTest *test)
{
    gboolean in_test = FALSE;
    guint numbers = 0;

    for (const LsmToken *at = test->arms.begin; at < test->arms.end; at++) {
        gboolean defines = at > test->arms.begin && lsm_token_among(at - 1, "define const static");

        in_test = at->kind == LSM_TOKEN_DIRECTIVE ? !lsm_token_is(at + 1, "define")
                                                  : in_test && at->kind != LSM_TOKEN_LINE_END;
        if (at->file == 0 && !in_test)
            numbers += at->kind == LSM_TOKEN_NUMBER                                 ? 1
                       : at->kind == LSM_TOKEN_STRING && strchr("\\0", at->text[2]) ? at->length / 4
                                                                                    : 0;
        if (test->is_dead || !at->name)
            continue;
        if (at->name->is_table || (defines && (at->name->mentions > (at->file == 0) || at->name->is_asked)) ||
            (at->file == 0 && lsm_token_is(at, "include") && at[1].kind == LSM_TOKEN_STRING))
            return TRUE;
    }
    return numbers >= (test->is_dead ? MIN_DEAD_NUMBERS : 1);
}

/* Returns how a test comes out in this build, and notes it as one that could be flipped. */
static gboolean decide(LsmBuild *build, const LsmToken *start, char *text, gboolean usual, gboolean is_dead)
{
    g_autofree char *test = text;
    LsmTest entry = {.is_dead = is_dead, .arms = LSM_SPAN(start, start)};

    entry.key =
        lsm_arena_take(build->trace->arena, is_dead ? g_strdup_printf("#%u", start->line) : g_strdup(test));
    g_array_append_val(build->tests, entry);

    gboolean is_flipped = g_strv_contains(build->flips, entry.key);
    LsmArm arm = {.test = entry.key, .holds = usual != is_flipped, .is_dead = is_dead, .line = start->line};

    if (start->file == 0 && (!is_dead || is_flipped))
        g_array_append_val(build->trace->arms, arm);
    return arm.holds;
}

/* Ends the tests and the arms that were noted since a group began. */
static void close_group(LsmBuild *build, const Group *group, const LsmToken *end)
{
    for (guint i = group->first_test; i < build->tests->len; i++) {
        LsmSpan *arms = &g_array_index(build->tests, LsmTest, i).arms;

        arms->end = arms->end == arms->begin && arms->begin->file == end->file ? end : arms->end;
    }
    for (guint i = group->first_arm; i < build->trace->arms->len; i++) {
        LsmArm *arm = &g_array_index(build->trace->arms, LsmArm, i);

        arm->last_line = arm->last_line ? arm->last_line : end->line;
    }
}

/* With `zeros`, a name that the source leaves open counts as 0, as it does for a compiler. */
static LsmCertainty evaluate(LsmBuild *build, LsmSpan test, gboolean zeros)
{
    g_autoptr(GArray) asked = g_array_new(FALSE, FALSE, sizeof(LsmToken));
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(LsmToken));

    for (const LsmToken *at = test.begin; at < test.end; at++) {
        LsmToken token = *at;

        if (lsm_token_is(at, "defined")) {
            const LsmToken *name = at + 1 + lsm_token_is(at + 1, "(");

            at = name + (name > at + 1);
            if (name->name && name->name->now.was_macro)
                token = (LsmToken){
                    .text = name->name->now.macro ? "1" : "0", .length = 1, .kind = LSM_TOKEN_NUMBER};
            else if (name->name)
                name->name->is_asked |= name->file == 0;
        }
        g_array_append_val(asked, token);
    }
    lsm_tokens_add_mark(asked, "", test.end);
    lsm_macro_expand(build, lsm_tokens_span(asked), tokens);
    LSM_EACH (LsmToken, token, tokens) {
        if (token->name && !lsm_token_among(token, "true false") && (zeros || token->name->now.was_macro))
            *token = (LsmToken){.text = "0", .length = 1, .kind = LSM_TOKEN_NUMBER};
    }
    lsm_tokens_add_mark(tokens, "", test.end);
    lsm_tokens_pair(tokens);
    return build->evaluate(build, tokens);
}

/* Returns the name in `X`, `!X`, `defined X` or `!defined(X)`, or NULL for any other test. */
static const LsmToken *lone_name(LsmSpan test, gboolean *negated)
{
    const LsmToken *name = NULL;

    for (const LsmToken *at = test.begin; at < test.end; at++) {
        if (!name && lsm_token_is(at, "!"))
            *negated = !*negated;
        else if (lsm_token_among(at, "defined ( )"))
            continue;
        else if (name || !at->name)
            return NULL;
        else
            name = at;
    }
    return name;
}

/* An include guard, or a default that a build may override, defines its own name at once. */
static gboolean defines_default(const LsmToken *name, const LsmToken *end)
{
    return end[1].kind == LSM_TOKEN_DIRECTIVE && lsm_token_is(end + 2, "define") && end[3].name == name->name;
}

static gboolean test_holds(LsmBuild *build, const LsmToken *word, const LsmToken *end)
{
    LsmSpan test = LSM_SPAN(word + 1, end);
    gboolean by_name = lsm_token_among(word, "ifdef ifndef elifdef elifndef");
    gboolean negated = lsm_token_among(word, "ifndef elifndef");
    const LsmToken *name = by_name ? (word[1].name ? word + 1 : NULL) : lone_name(test, &negated);
    LsmCertainty certainty = LSM_MAYBE;

    if (by_name && name && name->name->now.was_macro)
        certainty = (name->name->now.macro != NULL) != negated ? LSM_ALWAYS : LSM_NEVER;
    else if (!by_name)
        certainty = evaluate(build, test, FALSE);
    if (certainty != LSM_MAYBE)
        return decide(build, word - 1, NULL, certainty == LSM_ALWAYS, TRUE);
    if (name && negated && defines_default(name, end))
        return TRUE;
    if (name)
        return decide(build, word - 1, g_strdup(name->name->text), FALSE, FALSE) != negated;
    return decide(build, word - 1, lsm_tokens_text(test), evaluate(build, test, TRUE) == LSM_ALWAYS, FALSE);
}

static void read_file(Reader *reader, const LsmFile *file);

static void include(Reader *reader, LsmSpan line)
{
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(LsmToken));

    if (line.begin->name)
        lsm_macro_expand(reader->build, line, tokens);

    const LsmToken *first = tokens->len ? &g_array_index(tokens, LsmToken, 0) : line.begin;
    g_autofree char *name = lsm_tokens_text(LSM_SPAN(first, tokens->len ? first + tokens->len : line.end));
    const LsmFile *file = NULL;

    for (; reader->counted < reader->out->len; reader->counted++)
        reader->braces += lsm_token_nesting(&g_array_index(reader->out, LsmToken, reader->counted));
    if (strlen(name) > 2) {
        name[strlen(name) - 1] = '\0';
        file = lsm_files_include(reader->build->files, line.begin->file, g_strdelimit(name + 1, "\\", '/'));
    }
    if (file) {
        guint64 bit = G_GUINT64_CONSTANT(1) << g_array_index(file->tokens, LsmToken, 0).file;
        gboolean is_rows =
            reader->out->len &&
            lsm_token_among(&g_array_index(reader->out, LsmToken, reader->out->len - 1), "{ ,") &&
            reader->braces > 0 && g_array_index(file->tokens, LsmToken, 0).kind != LSM_TOKEN_DIRECTIVE;

        /* A header is read once, but the rows of a table may be included again. */
        if (!(reader->included & bit)) {
            reader->included |= bit;
            read_file(reader, file);
            reader->included &= is_rows ? ~bit : G_MAXUINT64;
        }
    } else if (reader->braces > 0) {
        LsmToken missing = *line.begin;

        missing.kind = LSM_TOKEN_MISSING;
        missing.name = lsm_files_name(reader->build->files, name + !!*name, strlen(name + !!*name));
        g_array_append_val(reader->out, missing);
    }
}

static void follow_directive(Reader *reader, const LsmToken *word, const LsmToken *end, guint outermost)
{
    LsmBuild *build = reader->build;
    Group *group = &reader->groups[reader->depth];

    if (lsm_token_among(word, "if ifdef ifndef")) {
        if (reader->depth == LSM_MAX_NESTING) {
            lsm_fail_at(&build->refusal, LSM_ERROR_INPUT, NULL, word->line,
                        "#if is nested past the limit of %d levels", LSM_MAX_NESTING);
            return;
        }
        group[1] = (Group){.is_live = group->is_taking,
                           .first_arm = build->trace->arms->len,
                           .first_test = build->tests->len};
        group[1].has_taken = group[1].is_taking = group->is_taking && test_holds(build, word, end);
        reader->depth++;
    } else if (reader->depth > outermost && lsm_token_among(word, "else elif elifdef elifndef")) {
        group->is_taking = group->is_live && !group->has_taken &&
                           (lsm_token_is(word, "else") || test_holds(build, word, end));
        group->has_taken |= group->is_taking;
    } else if (reader->depth > outermost && lsm_token_is(word, "endif")) {
        close_group(build, &reader->groups[reader->depth--], word);
    } else if (!group->is_taking || word + 1 >= end) {
        return;
    } else if (lsm_token_is(word, "include")) {
        include(reader, LSM_SPAN(word + 1, end));
    } else if (lsm_token_is(word, "define") && word[1].name) {
        lsm_macro_define(build, LSM_SPAN(word + 1, end));
    } else if (lsm_token_is(word, "undef") && word[1].name) {
        word[1].name->now.macro = NULL;
        word[1].name->now.was_macro = TRUE;
    }
}

static void read_file(Reader *reader, const LsmFile *file)
{
    LsmSpan code = lsm_tokens_span(file->tokens);
    guint outermost = reader->depth;

    reader->build->steps_left += file->tokens->len * (reader->out->len < LSM_MAX_TOKENS ? 8 : -1L);
    for (const LsmToken *at = code.begin, *end; at < code.end && lsm_build_spend(reader->build, 1, at->line);
         at = end) {
        gboolean is_directive = at->kind == LSM_TOKEN_DIRECTIVE;

        for (end = at;
             end < code.end && end->kind != (is_directive ? LSM_TOKEN_LINE_END : LSM_TOKEN_DIRECTIVE);)
            end++;
        if (is_directive)
            follow_directive(reader, at + 1, end++, outermost);
        else if (reader->groups[reader->depth].is_taking)
            lsm_macro_expand(reader->build, LSM_SPAN(at, end), reader->out);
    }
    while (reader->depth > outermost)
        close_group(reader->build, &reader->groups[reader->depth--], code.end);
}

/* Returns the end of the Rust item, statement or element that starts here. */
static const LsmToken *item_end(const LsmToken *at, const LsmToken *end)
{
    const char *stops = lsm_token_among(at, "pub fn impl const static let type struct") ? ";" : "; ,";

    for (; at < end && lsm_token_nesting(at) >= 0; at++) {
        gboolean is_block = lsm_token_is(at, "{");

        at = lsm_token_close(at, end);
        if (at < end && (lsm_token_among(at, stops) || (is_block && !lsm_token_among(at + 1, "; , . else"))))
            return at + 1;
    }
    return MIN(at, end);
}

static void read_rust(LsmBuild *build, LsmSpan code, GArray *out)
{
    for (const LsmToken *at = code.begin; at < code.end; at++) {
        if (!lsm_token_is(at, "#") || code.end - at < 4 ||
            !lsm_token_is(at + 1 + lsm_token_is(at + 1, "!"), "[")) {
            g_array_append_vals(out, at, 1);
            continue;
        }

        const LsmToken *start = at, *close = lsm_token_close(at + 1 + lsm_token_is(at + 1, "!"), code.end);
        Group group = {.first_arm = build->trace->arms->len, .first_test = build->tests->len};

        at = close;
        if (!lsm_token_is(start + 2, "cfg") || close - start < 6 || close == code.end)
            continue;

        gboolean negated = lsm_token_is(start + 4, "not") && close - start > 8;
        LsmSpan test = LSM_SPAN(start + 4 + 2 * negated, close - 1 - negated);
        const LsmToken *item = close + 1;

        while (lsm_token_is(item, "#"))
            item = MIN(lsm_token_close(item + 1, code.end) + 1, code.end);

        const LsmToken *end = item_end(item, code.end);

        if (!lsm_build_spend(build, end - start, start->line))
            return;
        if (lsm_token_is(start + 4, "test") ||
            decide(build, start, lsm_tokens_text(test), FALSE, FALSE) == negated)
            at = end - 1;
        close_group(build, &group, end - 1);
    }
}

GArray *lsm_build_tokens(LsmBuild *build, guint index)
{
    const LsmFile *file = lsm_files_at(build->files, index);
    LsmLanguage language = build->files->options.language;
    LsmSpan code = lsm_tokens_span(file->tokens);
    GArray *out = g_array_sized_new(FALSE, FALSE, sizeof(LsmToken), file->tokens->len);

    if (language == LSM_LANGUAGE_C || language == LSM_LANGUAGE_DEVICETREE) {
        Reader reader = {.build = build, .out = out, .groups = {{.is_taking = TRUE}}, .included = 1};

        read_file(&reader, file);
        if (language == LSM_LANGUAGE_C)
            lsm_macros_declare(build, out);
    } else {
        build->steps_left += 8L * file->tokens->len;
        if (language == LSM_LANGUAGE_RUST)
            read_rust(build, code, out);
        else
            g_array_append_vals(out, code.begin, code.end - code.begin);
    }
    build->steps_spent += 4L * out->len;
    g_array_append_vals(out, code.end, 1);
    out = lsm_layout_apply(out, language);
    lsm_tokens_pair(out);
    return out;
}
