/* Walks folders and searches their source files for tables, on several threads. */
#include "formats/import/scan.h"

#include "core/base/error.h"
#include "formats/base/file.h"
#include "formats/import/copies.h"
#include "formats/import/import.h"
#include "formats/import/sift.h"
#include "formats/import/source.h"
#include "formats/source/syntax/language.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_EXTENSION 12
#define MAX_KINDS 200
#define MAX_THREADS 8
#define FILES_PER_THREAD 32 /* fewer do not repay starting one */

typedef struct {
    GPtrArray *files; /* LsmScanned */
    int next;
    LsmCopies *barren; /* The files that have nothing to report. */
} Queue;

static void scanned_free(gpointer data)
{
    LsmScanned *scanned = data;

    g_free(scanned->path);
    g_clear_pointer(&scanned->tables, g_ptr_array_unref);
    g_clear_error(&scanned->error);
    g_free(scanned);
}

/* Takes the path. */
static LsmScanned *add_file(GPtrArray *files, char *path)
{
    LsmScanned *scanned = g_new0(LsmScanned, 1);

    scanned->path = path;
    g_ptr_array_add(files, scanned);
    return scanned;
}

static void fail_errno(LsmScanned *scanned)
{
    lsm_fail_at(&scanned->error, LSM_ERROR_INPUT, scanned->path, 0, "cannot read: %s", g_strerror(errno));
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static void passed_over_clear(gpointer kind)
{
    g_free(((LsmPassedOver *)kind)->extension);
}

GArray *lsm_passed_over_new(void)
{
    GArray *kinds = g_array_new(FALSE, FALSE, sizeof(LsmPassedOver));

    g_array_set_clear_func(kinds, passed_over_clear);
    return kinds;
}

static void pass_over(GArray *kinds, const char *name)
{
    const char *dot = strrchr(name, '.'), *extension = dot && strlen(dot) <= MAX_EXTENSION &&
                                                               g_str_is_ascii(dot) && kinds->len < MAX_KINDS
                                                           ? dot
                                                           : "";

    LSM_EACH (LsmPassedOver, kind, kinds) {
        if (g_ascii_strcasecmp(kind->extension, extension) == 0) {
            kind->files++;
            return;
        }
    }
    g_array_append_vals(kinds, &(LsmPassedOver){.extension = g_ascii_strdown(extension, -1), .files = 1}, 1);
}

static int by_count(gconstpointer a, gconstpointer b)
{
    return (int)((const LsmPassedOver *)b)->files - (int)((const LsmPassedOver *)a)->files;
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void walk(GPtrArray *files, GArray *passed_over, const char *folder)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, by_name);

    if (count < 0)
        fail_errno(add_file(files, g_strdup(folder)));
    for (int i = 0; i < count; i++) {
        g_autofree char *path =
            g_strconcat(folder, g_str_has_suffix(folder, "/") ? "" : "/", entries[i]->d_name, NULL);
        int type = entries[i]->d_type;
        LsmLanguage language;
        struct stat status;

        if (type == DT_UNKNOWN && lstat(path, &status) == 0)
            type = IFTODT(status.st_mode);
        if (type == DT_LNK && g_file_test(path, G_FILE_TEST_IS_REGULAR))
            type = DT_REG;
        if (type == DT_DIR)
            walk(files, passed_over, path);
        else if (type == DT_REG && lsm_language_of_path(path, &language))
            add_file(files, g_steal_pointer(&path));
        else if (type == DT_REG)
            pass_over(passed_over, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
}

/* Into a buffer that serves file after file, since most are only glanced at. */
static gboolean read_file(LsmScanned *scanned, GString *text)
{
    int fd = open(scanned->path, O_RDONLY | O_CLOEXEC);
    gssize got = fd < 0 ? -1 : 1;

    for (text->len = 0; got > 0 && text->len <= LSM_MAX_FILE_SIZE; text->len += MAX(got, 0)) {
        gsize used = text->len;

        if (text->allocated_len - used < 2)
            g_string_set_size(text, 2 * used)->len = used;
        got = read(fd, text->str + used, text->allocated_len - used - 1);
    }
    text->str[text->len] = '\0';
    if (got < 0)
        fail_errno(scanned);
    else if (got > 0)
        lsm_fail_at(&scanned->error, LSM_ERROR_INPUT, scanned->path, 0,
                    "the file is larger than the limit of %d MiB", LSM_MAX_FILE_SIZE >> 20);
    if (fd >= 0)
        close(fd);
    return got == 0;
}

static void drop_asides(GPtrArray *tables)
{
    for (guint i = tables->len; i-- > 0;) {
        if (((LsmTable *)tables->pdata[i])->aside)
            g_ptr_array_remove_index(tables, i);
    }
}

static void search_text(LsmScanned *scanned, LsmLanguage language, const GString *text)
{
    if (!scanned->named && !lsm_source_sift(text->str, text->len, language))
        return;

    g_autoptr(GBytes) bytes = g_bytes_new_static(text->str, text->len);
    g_autoptr(LsmInput) input = lsm_input_new(scanned->path, bytes);

    scanned->tables = lsm_tables_new();
    if (input->text && !lsm_source_skim(input, scanned->tables, &scanned->error))
        lsm_error_locate(&scanned->error, scanned->path, 0);
    drop_asides(scanned->tables);
}

static gboolean has_report(const LsmScanned *scanned)
{
    return scanned->error || (scanned->tables && scanned->tables->len);
}

/* A driver that sends a table from a header is always reported, if only as a gap. So a copy of a file that
 * has nothing to report can be passed over, whatever lies beside it. */
static void search_source(LsmScanned *scanned, LsmLanguage language, GString *text, LsmCopies *barren)
{
    if (!read_file(scanned, text) || (!scanned->named && lsm_copies_contain(barren, scanned->path, text)))
        return;
    search_text(scanned, language, text);
    if (!has_report(scanned))
        lsm_copies_add(barren, scanned->path, text);
}

/* A file that the user names is read whatever its format. */
static void search_other(LsmScanned *scanned)
{
    g_autoptr(LsmInput) input = lsm_input_open(scanned->path, &scanned->error);

    scanned->tables = input ? lsm_import_read(input, &scanned->error) : NULL;
    if (scanned->tables)
        drop_asides(scanned->tables);
}

static gpointer work(gpointer data)
{
    Queue *queue = data;
    g_autoptr(GString) text = g_string_sized_new(1 << 16);

    for (guint i; (i = g_atomic_int_add(&queue->next, 1)) < queue->files->len;) {
        LsmScanned *scanned = queue->files->pdata[i];
        LsmLanguage language;

        if (!scanned->error && lsm_language_of_path(scanned->path, &language))
            search_source(scanned, language, text, queue->barren);
    }
    return NULL;
}

static void search_sources(GPtrArray *files)
{
    g_autoptr(LsmCopies) barren = lsm_copies_new();
    Queue queue = {.files = files, .barren = barren};
    guint count = MIN(MIN(g_get_num_processors(), MAX_THREADS) - 1, files->len / FILES_PER_THREAD);
    GThread *threads[MAX_THREADS];

    for (guint i = 0; i < count; i++)
        threads[i] = g_thread_try_new("scan", work, &queue, NULL);
    work(&queue);
    for (guint i = 0; i < count; i++) {
        if (threads[i])
            g_thread_join(threads[i]);
    }
}

/* Returns the list in which a table stands where it is written, and stores its index there; or NULL. */
static GPtrArray *find_definition(GHashTable *by_path, const LsmTable *table, guint *index)
{
    GPtrArray *tables = g_hash_table_lookup(by_path, table->written_in);

    for (*index = 0; tables && *index < tables->len; (*index)++) {
        const LsmTable *other = tables->pdata[*index];

        if (other->found && other->found->line == table->found->line &&
            g_strcmp0(other->symbol, table->symbol) == 0)
            return tables;
    }
    return NULL;
}

/* A table that one file defines and another sends is listed once, where it is written. */
static void join_definitions(GPtrArray *files)
{
    g_autoptr(GHashTable) by_path = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint i = 0; i < files->len; i++) {
        const LsmScanned *scanned = files->pdata[i];

        if (scanned->tables && scanned->tables->len)
            g_hash_table_insert(by_path, g_canonicalize_filename(scanned->path, NULL), scanned->tables);
    }
    for (guint i = 0; i < files->len; i++) {
        GPtrArray *tables = ((LsmScanned *)files->pdata[i])->tables;

        for (guint k = tables ? tables->len : 0, index; k-- > 0;) {
            LsmTable *table = tables->pdata[k];
            GPtrArray *home = table->written_in ? find_definition(by_path, table, &index) : NULL;
            LsmTable *defined = home ? home->pdata[index] : NULL;

            if (defined && !defined->sent && table->sent && !table->found->is_foreign) {
                table->line = defined->line;
                table->written_in = NULL;
                lsm_replace_text(&table->variant, defined->variant);
                home->pdata[index] = table;
                tables->pdata[k] = defined;
            }
            if (defined)
                g_ptr_array_remove_index(tables, k);
        }
    }
}

GPtrArray *lsm_scan(const char *const *paths, guint *searched, GArray *passed_over)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    GPtrArray *results = g_ptr_array_new_with_free_func(scanned_free);
    LsmLanguage language;

    for (; *paths; paths++) {
        if (g_file_test(*paths, G_FILE_TEST_IS_DIR)) {
            walk(files, passed_over, *paths);
            continue;
        }

        LsmScanned *scanned = add_file(files, g_strdup(*paths));

        scanned->named = TRUE;
        if (!lsm_language_of_path(*paths, &language))
            search_other(scanned);
    }
    search_sources(files);
    join_definitions(files);
    g_array_sort(passed_over, by_count);
    *searched = files->len;
    for (guint i = 0; i < files->len; i++) {
        LsmScanned *scanned = files->pdata[i];

        if (has_report(scanned))
            g_ptr_array_add(results, scanned);
        else
            scanned_free(scanned);
    }
    return results;
}
