/* Preprocessor lines: moved out of the code, which keeps the tokens of every arm, each marked with its arm.
 */
#include "core/base/error.h"
#include "formats/source/source.h"

#define MAX_HEADERS 32

static gboolean was_read(const LsmSource *source, const char *path)
{
    for (guint i = 0; i < source->headers->len; i++) {
        if (g_str_equal(((LsmInput *)source->headers->pdata[i])->name, path))
            return TRUE;
    }
    return FALSE;
}

/* NULL for a header that is not there, is no plain text file, or has been read. */
static const LsmInput *open_header(LsmSource *source, const char *from, const LsmToken *quoted)
{
    g_autofree char *name = g_strndup(quoted->text + 1, quoted->length - 2);
    g_autofree char *folder = g_path_get_dirname(from);
    g_autofree char *joined = g_build_filename(folder, name, NULL);
    g_autofree char *path = g_canonicalize_filename(joined, NULL);
    LsmLanguage language;

    if (source->headers->len == MAX_HEADERS || g_path_is_absolute(name) || was_read(source, path) ||
        !lsm_language_of_path(path, &language) || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;

    LsmInput *header = lsm_input_open(path, NULL);

    if (header)
        g_ptr_array_add(source->headers, header);
    return header && header->text ? header : NULL;
}

static gboolean is_quoted_include(const LsmToken *token)
{
    return token->kind == LSM_TOKEN_DIRECTIVE && lsm_token_is(token + 1, "include") &&
           token[2].kind == LSM_TOKEN_STRING && token[2].length > 2;
}

/* Copies the tokens but for their END, with those of each header in front of its #include. */
static void splice(LsmSource *source, const char *path, const LsmToken *token, guint line, GArray *out)
{
    for (; token->kind != LSM_TOKEN_END; token++) {
        const LsmInput *header = is_quoted_include(token) ? open_header(source, path, token + 2) : NULL;
        LsmToken copy = *token;

        if (header) {
            g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(LsmToken));
            g_autoptr(GArray) comments = g_array_new(FALSE, FALSE, sizeof(LsmToken));

            if (lsm_lex(header->text, &source->options, tokens, comments, NULL) &&
                out->len + tokens->len <= LSM_MAX_TOKENS)
                splice(source, header->name, (LsmToken *)(gpointer)tokens->data, line ? line : token->line,
                       out);
        }
        copy.line = line ? line : copy.line;
        copy.included = line != 0;
        g_array_append_val(out, copy);
    }
}

static void include_headers(LsmSource *source, const char *path)
{
    g_autoptr(GArray) own = g_steal_pointer(&source->tokens);

    source->tokens = g_array_new(FALSE, FALSE, sizeof(LsmToken));
    splice(source, path, &g_array_index(own, LsmToken, 0), 0, source->tokens);
    g_array_append_val(source->tokens, g_array_index(own, LsmToken, own->len - 1));
}

static void define(LsmSource *source, const LsmToken *name, const LsmToken *end)
{
    const LsmToken *open = name + 1;
    gboolean takes = open < end && lsm_token_is(open, "(") && open->text == name->text + name->length;
    const LsmToken *close = takes ? lsm_token_close(open, end) : name;
    LsmDefinition *macro =
        lsm_source_define(source, LSM_DEFINE_MACRO, name, (LsmSpan){MIN(close + 1, end), end});

    if (takes)
        macro->parameters = (LsmSpan){open + 1, close};
}

/* `#ifdef X`, `#if defined(X)` and `#if !defined X` all become one test with a sign. */
static LsmBranch read_test(const LsmToken *word, const LsmToken *end)
{
    LsmBranch branch = {.line = word->line, .test = {word + 1, end}};
    const LsmToken *at = word + 1 + lsm_token_is(word + 1, "!");

    if (lsm_token_is(word, "else")) {
        branch.test.begin = end;
    } else if (lsm_token_among(word, "ifdef ifndef elifdef elifndef")) {
        branch.defined = word + 1 < end;
        branch.negated = lsm_token_among(word, "ifndef elifndef");
        branch.test.end = MIN(word + 2, end);
    } else if (end - at == 1 || (end - at == 2 && lsm_token_is(at, "defined")) ||
               (end - at == 4 && lsm_token_is(at, "defined") && lsm_token_is(at + 1, "("))) {
        branch.defined = end - at > 1;
        branch.negated = at > word + 1;
        branch.test.begin = at + (end - at) / 2;
        branch.test.end = branch.test.begin + 1;
    }
    return branch;
}

typedef struct {
    guint branch, depth;
} Arms;

static void apply(LsmSource *source, Arms *arms, const LsmToken *word, const LsmToken *end)
{
    LsmBranch *current = lsm_source_branch(source, arms->branch);
    gboolean named = end - word >= 2 && word[1].kind == LSM_TOKEN_NAME;

    if (lsm_token_is(word, "define") && named) {
        /* An include guard, or a default that the build may override. */
        if (current->defined && current->negated && lsm_tokens_equal(current->test.begin, word + 1) &&
            !g_hash_table_contains(source->names, word + 1))
            current->settled = -1;
        define(source, word + 1, end);
    } else if (lsm_token_is(word, "undef") && named) {
        lsm_source_define(source, LSM_DEFINE_UNDEF, word + 1, (LsmSpan){end, end});
    } else if (lsm_token_among(word, "if ifdef ifndef")) {
        LsmBranch branch = read_test(word, end);

        branch.parent = arms->branch;
        arms->branch = lsm_source_add_branch(source, branch);
        arms->depth++;
    } else if (arms->depth && lsm_token_among(word, "else elif elifdef elifndef")) {
        LsmBranch branch = read_test(word, end);

        branch.parent = current->parent;
        branch.previous = arms->branch;
        arms->branch = lsm_source_add_branch(source, branch);
    } else if (arms->depth && lsm_token_is(word, "endif")) {
        arms->branch = current->parent;
        arms->depth--;
    }
}

static guint count_directive_tokens(const GArray *tokens)
{
    gboolean inside = FALSE;
    guint count = 0;

    for (guint i = 0; i < tokens->len; i++) {
        LsmTokenKind kind = g_array_index(tokens, LsmToken, i).kind;

        inside |= kind == LSM_TOKEN_DIRECTIVE;
        count += inside;
        inside &= kind != LSM_TOKEN_LINE_END;
    }
    return count;
}

gboolean lsm_source_read_directives(LsmSource *source, const char *path, GError **error)
{
    if (path)
        include_headers(source, path);
    /* Definitions point into the array, so it must not move. */
    g_array_set_size(source->directives, count_directive_tokens(source->tokens));
    if (!source->directives->len)
        return TRUE;

    LsmToken *first = &g_array_index(source->tokens, LsmToken, 0), *code = first;
    LsmToken *moved = &g_array_index(source->directives, LsmToken, 0);
    Arms arms = {0};

    for (LsmToken *token = first; token < first + source->tokens->len; token++) {
        if (token->kind != LSM_TOKEN_DIRECTIVE) {
            *code = *token;
            code++->branch = arms.branch;
            continue;
        }

        const LsmToken *word = moved + 1;

        source->has_includes |= is_quoted_include(token);
        for (; token->kind != LSM_TOKEN_LINE_END; token++) {
            *moved = *token;
            moved++->branch = arms.branch;
        }
        *moved = *token;
        if (word < moved)
            apply(source, &arms, word, moved);
        moved++;
        if (arms.depth > LSM_MAX_NESTING)
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, word->line,
                               "#if is nested past the limit of %d levels", LSM_MAX_NESTING);
    }
    g_array_set_size(source->tokens, code - first);
    return TRUE;
}
