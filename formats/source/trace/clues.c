/* Collects the names, strings and comments of the input that have a part number in them, and the comments
 * that Lutsmith's own exports leave. */
#include "formats/source/trace/tracer.h"

#include "core/trace/names.h"
#include "formats/source/syntax/bulk.h"

#define MAX_CLUES 2000
#define MIN_DOCSTRING 40

static gboolean has_four_digits(const LsmToken *token)
{
    guint row = 0;

    for (guint i = 0; i < token->length && row < 4; i++)
        row = g_ascii_isdigit(token->text[i]) ? row + 1 : 0;
    return row == 4;
}

static void add_clue(LsmTrace *trace, LsmClueKind kind, const LsmToken *token)
{
    gboolean is_tag =
        kind == LSM_CLUE_COMMENT && memmem(token->text, token->length, LSM_TAG, strlen(LSM_TAG));
    g_autofree char *text = trace->clues->len < MAX_CLUES && (is_tag || has_four_digits(token))
                                ? g_strndup(token->text, token->length)
                                : NULL;

    if (!is_tag && !*lsm_part_in(text).text)
        return;

    LsmClue clue = {.kind = kind,
                    .text = lsm_arena_take(trace->arena, g_steal_pointer(&text)),
                    .line = token->line,
                    .last_line = token->line + lsm_count_byte(token->text, token->length, '\n')};

    if (clue.text)
        g_array_append_val(trace->clues, clue);
}

void lsm_trace_clues(LsmTrace *trace, const LsmFiles *files)
{
    const LsmFile *input = lsm_files_at(files, 0);
    g_autofree char *name = g_path_get_basename(input->path);
    LsmSpan code = lsm_tokens_span(input->tokens);
    const LsmToken *class = NULL;
    const LsmName *previous = NULL;

    add_clue(trace, LSM_CLUE_FILE_NAME, &(LsmToken){.text = name, .length = strlen(name)});
    LSM_EACH (const LsmToken, comment, input->comments)
        add_clue(trace, LSM_CLUE_COMMENT, comment);
    for (const LsmToken *at = code.begin; at < code.end; at++) {
        gboolean is_base = class && at > class + 2 && at->line == class->line;

        class = at->name && lsm_token_is(at, "class") ? at : class;
        if (at->length < 6 || (at->kind != LSM_TOKEN_NAME && at->kind != LSM_TOKEN_STRING) ||
            (at->name && at->name == previous && !is_base))
            continue;
        previous = at->name;
        add_clue(trace,
                 !at->name && at->length > MIN_DOCSTRING ? LSM_CLUE_COMMENT
                 : is_base && at->name                   ? LSM_CLUE_BASE_CLASS
                                                         : LSM_CLUE_CODE,
                 at);
    }
}
