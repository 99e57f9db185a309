/* One lexer for every language. They differ in little more than their comments and quotes. */
#include "formats/source/syntax/lexer.h"

#include "core/base/error.h"
#include "formats/source/syntax/bulk.h"

typedef struct {
    const LsmLexOptions *options;
    const char *text, *at, *line_start;
    guint line, depth, indent;
    gboolean fresh_line; /* no token on it yet */
    gboolean open_line;  /* a directive or a Python statement awaits its LINE_END */
    GArray *tokens, *comments;
    /* GArray appends cost more than reading a token does, so they are made in batches. */
    LsmToken batch[256];
    guint batched;
} Lexer;

static inline gboolean is_word(char c)
{
    return g_ascii_isalnum(c) || c == '_' || c == '$' || (guchar)c >= 0x80;
}

/* The length of a space from a web page or an input method: no-break, zero-width, ideographic. Or 0. */
static inline gsize odd_space(const char *at)
{
    if ((guchar)*at < 0xC2)
        return 0;
    if (g_str_has_prefix(at, "\u00A0"))
        return 2;
    return g_str_has_prefix(at, "\u200B") || g_str_has_prefix(at, "\u3000") || g_str_has_prefix(at, "\uFEFF")
               ? 3
               : 0;
}

static inline gboolean is_python(const Lexer *lexer)
{
    return lexer->options->language == LSM_LANGUAGE_PYTHON;
}

static inline gboolean has_hash_comments(const Lexer *lexer)
{
    return lsm_language_has_hash_comments(lexer->options->language);
}

static void flush(Lexer *lexer)
{
    g_array_append_vals(lexer->tokens, lexer->batch, lexer->batched);
    lexer->batched = 0;
}

static inline LsmToken take(Lexer *lexer, LsmTokenKind kind, const char *end)
{
    LsmToken token = {
        .text = lexer->at,
        .length = end - lexer->at,
        .line = lexer->line,
        .offset = lexer->at - lexer->text + lexer->options->first_offset,
        .extent = end - lexer->at,
        .indent = lexer->indent,
        .file = lexer->options->file,
        .kind = kind,
        .starts_line = lexer->fresh_line,
    };

    lexer->at = end;
    return token;
}

static inline void emit(Lexer *lexer, LsmTokenKind kind, const char *end)
{
    if (lexer->batched == G_N_ELEMENTS(lexer->batch))
        flush(lexer);
    lexer->batch[lexer->batched++] = take(lexer, kind, end);
    lexer->fresh_line = FALSE;
}

static void comment(Lexer *lexer, const char *end)
{
    LsmToken token = take(lexer, LSM_TOKEN_COMMENT, end);

    lexer->line += lsm_count_byte(token.text, token.length, '\n');
    g_array_append_val(lexer->comments, token);
}

/* In C a backslash continues the comment. After a non-ASCII byte it is half of a GBK character. */
static const char *line_comment_end(const Lexer *lexer)
{
    const char *end = lexer->at + strcspn(lexer->at, "\n");

    while (lexer->options->language == LSM_LANGUAGE_C && *end && end[-1] == '\\' && (guchar)end[-2] < 0x80)
        end += 1 + strcspn(end + 1, "\n");
    return end;
}

static const char *block_comment_end(const Lexer *lexer)
{
    gboolean nests = lexer->options->language == LSM_LANGUAGE_RUST;
    const char *at = lexer->at + 2;

    for (guint depth = 1; depth && *(at += strcspn(at, "*/"));) {
        gboolean closes = at[0] == '*' && at[1] == '/', opens = nests && at[0] == '/' && at[1] == '*';

        depth += opens - closes;
        at += opens || closes ? 2 : 1;
    }
    return at;
}

/* A quote that is not closed ends with its line, except where the language lets strings run on. */
static void string(Lexer *lexer, const char *quote)
{
    gboolean triple = has_hash_comments(lexer) && quote[1] == *quote && quote[2] == *quote;
    gboolean runs_on =
        triple || *quote == '`' || (lexer->options->language == LSM_LANGUAGE_RUST && *quote == '"');
    const char *at = quote + (triple ? 3 : 1);
    guint lines = 0;

    for (; *at && (runs_on || *at != '\n'); at++) {
        if (*at == *quote && (!triple || (at[1] == *quote && at[2] == *quote))) {
            at += triple ? 3 : 1;
            break;
        }
        at += at[0] == '\\' && at[1] && *quote != '`';
        lines += *at == '\n';
    }

    gboolean has_chars = !has_hash_comments(lexer) && lexer->options->language != LSM_LANGUAGE_JAVASCRIPT;

    emit(lexer, *quote == '\'' && has_chars ? LSM_TOKEN_CHAR : LSM_TOKEN_STRING, at);
    lexer->line += lines;
}

/* Reads the R"mark(…)mark" of C++, in which sketches keep whole web pages. */
static void raw_string(Lexer *lexer, const char *quote)
{
    g_autofree char *closing = g_strdup_printf(")%.*s\"", (int)MIN(strcspn(quote + 1, "(\n"), 16), quote + 1);
    const char *found = strstr(quote, closing), *end = found ? found + strlen(closing) : strchr(quote, '\0');
    gsize lines = lsm_count_byte(quote, end - quote, '\n');

    emit(lexer, LSM_TOKEN_STRING, end);
    lexer->line += lines;
}

static void word(Lexer *lexer)
{
    const char *end = lexer->at + 1;

    while (is_word(*end) && !odd_space(end))
        end++;
    if (*end == '"' && end == lexer->at + 1 && *lexer->at == 'R' &&
        lexer->options->language == LSM_LANGUAGE_C)
        raw_string(lexer, end);
    else if ((*end == '"' || *end == '\'') && end - lexer->at <= 2 &&
             strspn(lexer->at, "bBrRuUfFL8") == (gsize)(end - lexer->at))
        string(lexer, end);
    else
        emit(lexer, LSM_TOKEN_NAME, end);
}

static void number(Lexer *lexer)
{
    gboolean quote_separates = lexer->options->language == LSM_LANGUAGE_C;
    const char *end = lexer->at + 1;

    while ((is_word(*end) && !odd_space(end)) || (*end == '.' && g_ascii_isdigit(end[1])) ||
           (*end == '\'' && quote_separates && g_ascii_isxdigit(end[1])))
        end++;
    emit(lexer, LSM_TOKEN_NUMBER, end);
}

static void open_bracket(Lexer *lexer)
{
    emit(lexer, LSM_TOKEN_PUNCT, lexer->at + 1);
    lexer->depth++;

    const char *first = lexer->at;

    while (g_ascii_isspace(*first))
        first++;
    /* Where a comment or a line break comes first, this may still be a function, which ends the run. */
    if (first == lexer->at && !(first[0] == '0' && g_ascii_tolower(first[1]) == 'x' && first[-1] != '('))
        return;

    LsmStretch run = lsm_stretch_measure(lexer->at, has_hash_comments(lexer));
    const LsmLexOptions *options = lexer->options;

    if (*run.end && strchr("}])", *run.end) &&
        (options->is_bulk ? options->is_bulk(run.commas, options->data) : run.commas > LSM_MAX_ELEMENTS)) {
        gsize lines = lsm_count_byte(lexer->at, run.end - lexer->at, '\n');

        emit(lexer, LSM_TOKEN_BULK, run.end);
        lexer->line += lines;
    }
}

static void punctuation(Lexer *lexer)
{
    const char *at = lexer->at;
    LsmToken three = {.text = at, .length = 3};
    gboolean doubled = at[1] == at[0] && strchr("<>=&|:*/#+-.", at[0]);
    gboolean pair = (at[1] == '=' && strchr("<>!+-*/|&^:%", at[0])) ||
                    (at[1] == '>' && strchr("-=", at[0])) ||
                    (at[1] == '>' && strchr("<|", at[0]) && lexer->options->language == LSM_LANGUAGE_ELIXIR);

    if (!doubled && !pair)
        emit(lexer, LSM_TOKEN_PUNCT, at + 1);
    else
        emit(lexer, LSM_TOKEN_PUNCT,
             at + (at[2] && lsm_token_among(&three, "... ..= <<= >>= === !== //=") ? 3 : 2));
}

/* Devicetree has properties such as #address-cells, so the word decides. */
static gboolean starts_directive(const Lexer *lexer)
{
    LsmToken name = {.text = lexer->at + 1 + strspn(lexer->at + 1, " \t")};

    name.length = strspn(name.text, "abcdefghijklmnopqrstuvwxyz");
    return lexer->options->language == LSM_LANGUAGE_C ||
           (lexer->options->language == LSM_LANGUAGE_DEVICETREE &&
            lsm_token_among(&name, "define undef include if ifdef ifndef elif else endif"));
}

static gboolean starts_lifetime(const Lexer *lexer)
{
    const char *at = lexer->at;

    return *at == '\'' && lexer->options->language == LSM_LANGUAGE_RUST && is_word(at[1]) && at[2] != '\'';
}

static void end_line(Lexer *lexer)
{
    if (lexer->open_line && (!is_python(lexer) || lexer->depth == 0 || !*lexer->at)) {
        emit(lexer, LSM_TOKEN_LINE_END, lexer->at);
        lexer->open_line = FALSE;
    }
}

/* Steps over white space or a comment, if that is what comes next. */
static inline gboolean skip_blank(Lexer *lexer)
{
    const char *at = lexer->at;

    if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\r') {
        do
            lexer->at++;
        while (*lexer->at == ' ');
    } else if (*at == '\n') {
        end_line(lexer);
        lexer->line++;
        lexer->line_start = ++lexer->at;
        lexer->fresh_line = TRUE;
    } else if (at[0] == '\\' && at[1 + strspn(at + 1, " \t")] == '\n') {
        lexer->at = strchr(at, '\n') + 1;
        lexer->line++;
    } else if (odd_space(at)) {
        lexer->at += odd_space(at);
    } else if (has_hash_comments(lexer) ? *at == '#' : at[0] == '/' && at[1] == '/') {
        comment(lexer, line_comment_end(lexer));
    } else if (at[0] == '/' && at[1] == '*' && !has_hash_comments(lexer)) {
        comment(lexer, block_comment_end(lexer));
    } else {
        return FALSE;
    }
    return TRUE;
}

static inline void token(Lexer *lexer)
{
    const char *at = lexer->at;
    gboolean first = lexer->fresh_line;

    if (first)
        lexer->indent = MIN(at - lexer->line_start, G_MAXUINT16);
    lexer->open_line |= is_python(lexer);

    if (*at == ',' || *at == ';') {
        emit(lexer, LSM_TOKEN_PUNCT, at + 1);
    } else if (g_ascii_isdigit(*at)) {
        number(lexer);
    } else if (is_word(*at) || starts_lifetime(lexer)) {
        word(lexer);
    } else if (*at == '(' || *at == '[' || *at == '{') {
        open_bracket(lexer);
    } else if (*at == ')' || *at == ']' || *at == '}') {
        lexer->depth -= lexer->depth > 0;
        emit(lexer, LSM_TOKEN_PUNCT, at + 1);
    } else if (*at == '"' || *at == '\'' || (*at == '`' && lexer->options->language != LSM_LANGUAGE_C)) {
        string(lexer, at);
    } else if (*at == '#' && first && starts_directive(lexer)) {
        emit(lexer, LSM_TOKEN_DIRECTIVE, at + 1);
        lexer->open_line = TRUE;
    } else {
        punctuation(lexer);
    }
}

gboolean lsm_lex(const char *text, const LsmLexOptions *options, GArray *tokens, GArray *comments,
                 GError **error)
{
    Lexer lexer = {.options = options,
                   .text = text,
                   .at = text,
                   .line_start = text,
                   .line = options->first_line,
                   .fresh_line = TRUE,
                   .tokens = tokens,
                   .comments = comments};

    while (*lexer.at) {
        if (!skip_blank(&lexer))
            token(&lexer);
        if (lexer.depth > LSM_MAX_NESTING)
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, lexer.line,
                               "brackets are nested past the limit of %d levels", LSM_MAX_NESTING);
        if (tokens->len + comments->len > LSM_MAX_TOKENS)
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, lexer.line,
                               "the source is longer than the limit of %d tokens", LSM_MAX_TOKENS);
    }
    end_line(&lexer);
    emit(&lexer, LSM_TOKEN_END, lexer.at);
    flush(&lexer);
    return TRUE;
}
