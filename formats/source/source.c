#include "formats/source/source.h"

#include "formats/source/scope.h"

static void definition_free(gpointer data)
{
    LsmDefinition *definition = data;

    g_clear_pointer(&definition->members, g_array_unref);
    g_free(definition);
}

LsmSource *lsm_source_parse(const char *text, const LsmLexOptions *options, const char *path, GError **error)
{
    g_autoptr(LsmSource) source = g_new0(LsmSource, 1);

    source->options = *options;
    source->tokens = g_array_sized_new(FALSE, FALSE, sizeof(LsmToken), 4096);
    source->directives = g_array_new(FALSE, FALSE, sizeof(LsmToken));
    source->comments = g_array_new(FALSE, FALSE, sizeof(LsmToken));
    source->branches = g_array_new(FALSE, FALSE, sizeof(LsmBranch));
    source->definitions = g_ptr_array_new_with_free_func(definition_free);
    source->headers = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_input_free);
    source->names = lsm_token_table_new();
    lsm_source_add_branch(source, (LsmBranch){0});

    if (!lsm_lex(text, options, source->tokens, source->comments, error) ||
        !lsm_source_read_directives(source, path, error))
        return NULL;
    source->code.begin = &g_array_index(source->tokens, LsmToken, 0);
    source->code.end = source->code.begin + source->tokens->len - 1;
    source->steps_left = LSM_MAX_FILE_STEPS + 8 * (gint64)source->tokens->len;

    if (options->language == LSM_LANGUAGE_C)
        lsm_source_outline_c(source);
    else if (options->language == LSM_LANGUAGE_PYTHON)
        lsm_source_outline_python(source);
    else if (options->language == LSM_LANGUAGE_RUST)
        lsm_source_outline_rust(source);
    return g_steal_pointer(&source);
}

LsmSource *lsm_source_new(const LsmInput *input, GError **error)
{
    const LsmLexOptions options = {lsm_language_detect(input->name, input->text), .first_line = 1};

    return lsm_source_parse(input->text, &options, NULL, error);
}

void lsm_source_free(LsmSource *source)
{
    g_hash_table_unref(source->names);
    g_ptr_array_unref(source->definitions);
    g_ptr_array_unref(source->headers);
    g_array_unref(source->branches);
    g_array_unref(source->comments);
    g_array_unref(source->directives);
    g_array_unref(source->tokens);
    g_clear_error(&source->refusal);
    g_free(source);
}

LsmDefinition *lsm_source_define(LsmSource *source, LsmDefinitionKind kind, const LsmToken *name,
                                 LsmSpan body)
{
    LsmDefinition *definition = g_new(LsmDefinition, 1);
    const LsmToken *first = name ? name : body.begin;

    *definition = (LsmDefinition){
        .kind = kind, .name = name, .body = body, .line = first->line, .branch = first->branch};
    if (name) {
        definition->title = (LsmSpan){name, name + 1};
        definition->earlier = g_hash_table_lookup(source->names, name);
        g_hash_table_insert(source->names, (gpointer)name, definition);
    }
    definition->block_end = G_MAXUINT;
    g_ptr_array_add(source->definitions, definition);
    return definition;
}

guint lsm_source_add_branch(LsmSource *source, LsmBranch branch)
{
    guint number = source->branches->len;

    branch.group = branch.previous ? lsm_source_branch(source, branch.previous)->group : number;
    g_array_append_val(source->branches, branch);
    return number;
}

LsmBranch *lsm_source_branch(const LsmSource *source, guint number)
{
    return &g_array_index(source->branches, LsmBranch, number);
}

gboolean lsm_source_exclusive(const LsmSource *source, guint a, guint b)
{
    /* A parent has a lower number than its children, so the two climb to where their paths part. */
    while (a != b && a && b) {
        if (lsm_source_branch(source, a)->group == lsm_source_branch(source, b)->group)
            return TRUE;
        if (a > b)
            a = lsm_source_branch(source, a)->parent;
        else
            b = lsm_source_branch(source, b)->parent;
    }
    return FALSE;
}
