/* Finds headers and modules. A build's search path is not known, so they are looked for beside the file that
 * names them and in the few folders above it. */
#include "formats/source/syntax/files.h"

#define FOLDERS_UP 3
#define MODULE_DEPTH 2 /* The modules that a module imports are read too, for what it passes on. */
#define MAX_TRIES 2000 /* of paths, for one input */

static guint name_hash(gconstpointer key)
{
    const LsmToken *token = key;
    guint hash = 5381;

    for (guint i = 0; i < token->length; i++)
        hash = hash * 33 + (guint8)token->text[i];
    return hash;
}

static gboolean name_equal(gconstpointer a, gconstpointer b)
{
    const LsmToken *first = a, *second = b;

    return first->length == second->length && memcmp(first->text, second->text, first->length) == 0;
}

LsmName *lsm_files_name(LsmFiles *files, const char *text, gsize length)
{
    LsmToken key = {.text = text, .length = length};
    LsmName *name = g_hash_table_lookup(files->names, &key);

    if (!name) {
        key.text = memcpy(lsm_arena_alloc(files->arena, length + 1), text, length);
        name = LSM_ARENA_NEW(files->arena, LsmName, .text = key.text);
        g_hash_table_insert(files->names, lsm_arena_copy(files->arena, &key, sizeof key), name);
    }
    return name;
}

static void forget(gpointer key, gpointer name, gpointer unused)
{
    ((LsmName *)name)->now = (struct LsmMeaning){0};
}

void lsm_files_forget(LsmFiles *files)
{
    g_hash_table_foreach(files->names, forget, NULL);
}

static void file_free(gpointer data)
{
    LsmFile *file = data;

    g_clear_pointer(&file->input, lsm_input_free);
    g_array_unref(file->tokens);
    g_array_unref(file->comments);
    g_free(file);
}

static LsmName *module_name(LsmFiles *files, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *base = g_path_get_basename(path);
    gboolean is_folder = g_str_equal(base, "mod.rs") || g_str_equal(base, "__init__.py");
    g_autofree char *name = is_folder ? g_path_get_basename(folder) : g_strdup(base);

    return lsm_files_name(files, name, strcspn(name, "."));
}

static LsmFile *add_file(LsmFiles *files, const char *path, const char *text, GError **error)
{
    LsmFile *file = g_new0(LsmFile, 1);
    LsmLexOptions options = files->options;

    options.file = files->list->len;
    file->tokens = g_array_sized_new(FALSE, FALSE, sizeof(LsmToken), 1024);
    file->comments = g_array_new(FALSE, FALSE, sizeof(LsmToken));
    if (!lsm_lex(text, &options, file->tokens, file->comments, error)) {
        file_free(file);
        return NULL;
    }
    for (LsmToken *token = &g_array_index(file->tokens, LsmToken, 0); token->kind != LSM_TOKEN_END; token++) {
        if (token->kind != LSM_TOKEN_NAME)
            continue;
        token->name = lsm_files_name(files, token->text, token->length);
        token->name->mentions += options.file == 0;
    }
    file->text = text;
    file->first_offset = options.first_offset;
    file->path = g_intern_string(path);
    file->module = module_name(files, path);
    g_ptr_array_add(files->list, file);
    return file;
}

/* Returns NULL for a file that is not there, is no plain text, or is one too many. */
static const LsmFile *open_file(LsmFiles *files, const char *folder, const char *name)
{
    g_autofree char *path = g_canonicalize_filename(name, folder);
    int index = GPOINTER_TO_INT(g_hash_table_lookup(files->tried, path)) - 1;

    if (index < 0 && files->list->len <= LSM_MAX_HEADERS && g_hash_table_size(files->tried) < MAX_TRIES &&
        !g_hash_table_contains(files->tried, path)) {
        g_autoptr(LsmInput) input = g_file_test(path, G_FILE_TEST_IS_REGULAR)
                                        ? lsm_input_open_draft(path, files->options.drafts)
                                        : NULL;
        LsmFile *file = input && input->text ? add_file(files, path, input->text, NULL) : NULL;

        if (file) {
            file->input = g_steal_pointer(&input);
            index = (int)files->list->len - 1;
        }
        g_hash_table_insert(files->tried, g_steal_pointer(&path), GINT_TO_POINTER(index + 1));
    }
    return index < 0 ? NULL : lsm_files_at(files, index);
}

static char *folder_of(const LsmFiles *files, guint index)
{
    g_autofree char *path = g_canonicalize_filename(lsm_files_at(files, index)->path, NULL);

    return g_path_get_dirname(path);
}

/* Tries each pattern, in which * stands for the name, from the file's folder upwards. */
static const LsmFile *search(LsmFiles *files, guint from, const char *name, const char *const *patterns)
{
    g_autofree char *folder = folder_of(files, from);
    const LsmFile *found = NULL;

    for (guint up = 0; up <= FOLDERS_UP && !found && files->may_open && !g_path_is_absolute(name); up++) {
        for (const char *const *pattern = patterns; *pattern && !found; pattern++) {
            const char *star = strchr(*pattern, '*');
            g_autofree char *path = g_strdup_printf("%.*s%.*s%s%s", 3 * (int)up, "../../../",
                                                    (int)(star - *pattern), *pattern, name, star + 1);

            /* The folders of headers are tried only near the file. */
            found = star == *pattern || up <= 1 ? open_file(files, folder, path) : NULL;
        }
    }
    return found;
}

const LsmFile *lsm_files_include(LsmFiles *files, guint from, const char *name)
{
    static const char *const patterns[] = {"*", "include/*", "inc/*", "Inc/*", NULL};
    const char *dot = strrchr(name, '.');
    LsmToken extension = {.text = dot ? dot + 1 : "", .length = dot ? strlen(dot + 1) : 0};
    LsmLanguage language;

    if (!lsm_language_of_path(name, &language) && !lsm_token_among(&extension, "def dat txt tbl lut csv"))
        return NULL;
    return search(files, from, name, patterns);
}

/* Reads `a.b` or `a::{b, c::d}`, and opens each module along the way. Returns where the statement ends. */
static const LsmToken *import_paths(LsmFiles *files, guint from, const LsmToken *at, const char *prefix)
{
    static const char *const python[] = {"*.py", "*/__init__.py", NULL};
    static const char *const rust[] = {"*.rs", "*/mod.rs", NULL};
    g_autoptr(GString) path = g_string_new(prefix);
    gsize kept = path->len;

    for (; at->kind != LSM_TOKEN_END && at->kind != LSM_TOKEN_LINE_END && !lsm_token_among(at, "; }"); at++) {
        if (lsm_token_is(at, "import")) {
            kept = path->len;
        } else if (lsm_token_is(at, ",")) {
            g_string_truncate(path, kept);
        } else if (lsm_token_is(at, "{")) {
            at = import_paths(files, from, at + 1, path->str);
            at -= !lsm_token_is(at, "}");
        } else if (at->name && !lsm_token_among(at, "crate self super as") && path->len < 256) {
            g_string_append_printf(path, "%s%s", path->len ? "/" : "", at->name->text);
            /* What starts with a capital is a type or a constant, unless a path is still to follow. */
            if (!g_ascii_isupper(*at->text) || !kept)
                search(files, from, path->str, files->options.language == LSM_LANGUAGE_RUST ? rust : python);
        }
    }
    return at;
}

static void import_modules(LsmFiles *files, guint from)
{
    static const char *const named[] = {"*", "*.js", NULL};
    LsmLanguage language = files->options.language;
    LsmSpan code = lsm_tokens_span(lsm_files_at(files, from)->tokens);

    for (const LsmToken *at = code.begin; at < code.end; at++) {
        if (!at->name)
            continue;
        if (language == LSM_LANGUAGE_PYTHON
                ? at->starts_line && lsm_token_among(at, "from import")
                : language == LSM_LANGUAGE_RUST && lsm_token_among(at, "use mod")) {
            /* The body of `mod tests { … }` is no path. */
            if (!lsm_token_is(at, "mod") || (at + 2 < code.end && lsm_token_is(at + 2, ";")))
                at = import_paths(files, from, at + 1, "") - 1;
        } else if (language != LSM_LANGUAGE_GO && lsm_token_among(at, "import require from")) {
            const LsmToken *quoted = at + 1 + lsm_token_is(at + 1, "(");
            g_autofree char *name = quoted->kind == LSM_TOKEN_STRING && quoted->length > 2
                                        ? g_strndup(quoted->text + 1, quoted->length - 2)
                                        : NULL;

            if (name && (*name == '.' || g_str_has_suffix(name, ".zig")))
                search(files, from, name, named + (!g_str_has_suffix(name, ".js") && *name == '.'));
        }
    }
}

static int by_text(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* The Go files of one folder share their names. */
static void import_package(LsmFiles *files)
{
    g_autofree char *folder = folder_of(files, 0);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (g_str_has_suffix(name, ".go") && !g_str_has_suffix(name, "_test.go"))
            g_ptr_array_add(names, g_strdup(name));
    }
    g_ptr_array_sort(names, by_text);
    for (guint i = 0; i < names->len; i++)
        open_file(files, folder, names->pdata[i]);
}

LsmFiles *lsm_files_new(const char *path, const char *text, const LsmLexOptions *options, gboolean may_open,
                        GError **error)
{
    g_autoptr(LsmFiles) files = g_new(LsmFiles, 1);
    LsmLanguage language;

    *files = (LsmFiles){
        .options = *options,
        .list = g_ptr_array_new_with_free_func(file_free),
        .may_open = may_open && lsm_language_of_path(path, &language),
        .names = g_hash_table_new(name_hash, name_equal),
        .tried = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .arena = lsm_arena_new(),
    };
    if (!add_file(files, path, text, error))
        return NULL;
    files->options.first_line = 1;
    if (!files->may_open)
        return g_steal_pointer(&files);

    g_hash_table_insert(files->tried, g_canonicalize_filename(path, NULL), GINT_TO_POINTER(1));
    if (language == LSM_LANGUAGE_GO)
        import_package(files);
    for (guint depth = 0, next = 0; depth < MODULE_DEPTH && language != LSM_LANGUAGE_C; depth++) {
        for (guint known = files->list->len; next < known; next++)
            import_modules(files, next);
    }
    return g_steal_pointer(&files);
}

void lsm_files_free(LsmFiles *files)
{
    g_ptr_array_unref(files->list);
    g_hash_table_unref(files->names);
    g_hash_table_unref(files->tried);
    lsm_arena_free(files->arena);
    g_free(files);
}
