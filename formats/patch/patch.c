/* Runs the steps of a plan, and keeps its files and its notes. */
#include "core/base/error.h"
#include "formats/base/file.h"
#include "formats/own-export.h"
#include "formats/patch/diff.h"
#include "formats/patch/private.h"

#include <glib/gstdio.h>
#include <string.h>

static void note_free(gpointer data)
{
    LsmPatchNote *note = data;

    g_free(note->file);
    g_free(note->message);
    g_free(note->lines);
    g_free(note);
}

static void file_free(gpointer data)
{
    LsmPatchFile *file = data;

    g_free(file->path);
    g_free(file->title);
    g_bytes_unref(file->before);
    g_bytes_unref(file->after);
    g_string_free(file->diff, TRUE);
    g_string_free(file->readable_diff, TRUE);
    g_free(file);
}

static void text_free(gpointer data)
{
    LsmPatchText *text = data;

    g_clear_pointer(&text->tables, g_ptr_array_unref);
    g_clear_pointer(&text->patched_tables, g_ptr_array_unref);
    g_clear_pointer(&text->patched, lsm_input_free);
    lsm_input_free(text->input);
    g_array_unref(text->edits);
    g_free(text);
}

static void record_clear(gpointer data)
{
    LsmPatchRecord *record = data;

    g_free(record->name);
    lsm_origin_clear(&record->before);
    lsm_origin_clear(&record->after);
}

void lsm_patch_free(LsmPatch *patch)
{
    g_ptr_array_unref(patch->files);
    g_ptr_array_unref(patch->notes);
    g_array_unref(patch->records);
    g_free(patch);
}

gboolean lsm_patch_has_source(const LsmProject *project)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);

    lsm_project_list_origins(project, paths);
    return paths->len > 0;
}

gboolean lsm_patch_has(const LsmPatch *patch, LsmPatchNoteKind kind)
{
    for (guint i = 0; i < patch->notes->len; i++) {
        if (((const LsmPatchNote *)patch->notes->pdata[i])->kind == kind)
            return TRUE;
    }
    return FALSE;
}

/* Returns the end of an absolute path: the part below the current folder, or else all of it. */
static const char *short_path(const char *path)
{
    g_autofree char *here = lsm_file_folder(NULL);
    gsize length = strlen(here);

    return g_str_has_prefix(path, here) && path[length] == '/' ? path + length + 1 : path;
}

LsmPatchText *lsm_plan_open(LsmPlan *plan, const char *path, GError **error)
{
    g_autofree char *resolved = lsm_file_resolve(path);

    for (guint i = 0; i < plan->texts->len; i++) {
        LsmPatchText *text = plan->texts->pdata[i];

        if (g_str_equal(text->input->name, resolved))
            return text;
    }
    /* A project could name a pipe or a device, and reading that might never end. */
    if (!g_file_test(resolved, G_FILE_TEST_IS_REGULAR)) {
        lsm_fail_at(
            error, LSM_ERROR_INPUT, short_path(resolved), 0, "%s",
            g_file_test(resolved, G_FILE_TEST_EXISTS)
                ? "this is not a regular file, so it cannot be patched"
                : "there is no such file; if the driver has moved, `lutsmith patch --source FILE` finds it");
        return NULL;
    }

    LsmInput *input = lsm_input_open(resolved, error);

    if (!input)
        return NULL;

    LsmPatchText *text = g_new(LsmPatchText, 1);

    *text = (LsmPatchText){.input = input, .edits = lsm_edits_new()};
    g_ptr_array_add(plan->texts, text);
    return text;
}

LsmPatchNote *lsm_plan_note(LsmPlan *plan, LsmPatchNoteKind kind, const char *rule, const LsmPatchText *text,
                            guint line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *message = lsm_clean_text(raw);
    g_autofree char *file = g_filename_display_name(short_path(text->input->name));

    for (guint i = 0; i < plan->patch->notes->len; i++) {
        LsmPatchNote *note = plan->patch->notes->pdata[i];

        if (note->line == line && g_str_equal(note->file, file) && g_str_equal(note->message, message))
            return note;
    }

    LsmPatchNote *note = g_new(LsmPatchNote, 1);

    *note = (LsmPatchNote){.kind = kind,
                           .rule = rule,
                           .file = g_steal_pointer(&file),
                           .line = line,
                           .message = g_steal_pointer(&message)};
    g_ptr_array_add(plan->patch->notes, note);
    return note;
}

static void remark_on_file(LsmPlan *plan, const LsmPatchText *text)
{
    GStatBuf status;

    if (g_stat(text->input->name, &status) == 0 && status.st_nlink > 1)
        lsm_plan_note(
            plan, LSM_PATCH_WARNING, "hard-link", text, 0,
            "This file has other names, as hard links. It is replaced in one step, so they keep the "
            "old table.");
    if (lsm_is_own_export(text->input->text))
        lsm_plan_note(
            plan, LSM_PATCH_REMARK, "own-export", text, 0,
            "Lutsmith exported this file, and its comments still describe the old values. Exporting "
            "it again rewrites them too.");
}

static void add_file(LsmPlan *plan, LsmPatchText *text)
{
    const LsmInput *input = text->input;
    const char *name = short_path(input->name);
    GBytes *after = NULL;

    lsm_patch_align_comments(text);

    g_autoptr(GArray) raw_edits = lsm_splice(input, text->edits, &after);

    if (!raw_edits) {
        lsm_plan_note(plan, LSM_PATCH_REFUSAL, "read-back", text, 0,
                      "The changes cannot be made without disturbing other text of this file.");
        return;
    }

    gsize size = 0;
    const char *bytes = g_bytes_get_data(input->bytes, &size);
    gboolean has_plain_lines = !memchr(bytes, 0, size) && memchr(bytes, '\n', size);
    LsmPatchFile *file = g_new(LsmPatchFile, 1);

    *file = (LsmPatchFile){
        .path = g_strdup(input->name),
        .title = g_filename_display_name(name),
        .before = g_bytes_ref(input->bytes),
        .after = after,
        .changes = text->changes,
        .diff = has_plain_lines ? lsm_unified_diff(name, bytes, size, raw_edits)
                                : lsm_unified_diff(name, input->text, input->length, text->edits),
        .readable_diff = lsm_unified_diff(name, input->text, input->length, text->edits),
    };
    g_ptr_array_add(plan->patch->files, file);
    g_hash_table_insert(plan->drafts, file->path, file->after);
    remark_on_file(plan, text);
}

static void work_out(LsmPlan *plan)
{
    lsm_plan_edits(plan);
    for (guint i = 0; i < plan->texts->len && !lsm_patch_has(plan->patch, LSM_PATCH_REFUSAL); i++) {
        LsmPatchText *text = plan->texts->pdata[i];

        if (text->edits->len)
            add_file(plan, text);
    }
    if (!lsm_patch_has(plan->patch, LSM_PATCH_REFUSAL))
        lsm_plan_verify(plan);
    for (guint i = 0; i < plan->targets->len; i++) {
        if (((const LsmTarget *)plan->targets->pdata[i])->is_selected)
            lsm_target_list_additions(plan, plan->targets->pdata[i]);
    }
}

static int gravest_first(gconstpointer a, gconstpointer b)
{
    return (int)(*(LsmPatchNote *const *)a)->kind - (int)(*(LsmPatchNote *const *)b)->kind;
}

LsmPatch *lsm_patch_plan(const LsmProject *project, const LsmPatchRequest *request, GError **error)
{
    g_autoptr(LsmPatch) patch = g_new0(LsmPatch, 1);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(text_free);
    g_autoptr(GPtrArray) targets = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_target_free);
    g_autoptr(GHashTable) drafts = g_hash_table_new(g_str_hash, g_str_equal);
    LsmPlan plan = {.project = project,
                    .request = request,
                    .patch = patch,
                    .texts = texts,
                    .targets = targets,
                    .drafts = drafts};

    patch->files = g_ptr_array_new_with_free_func(file_free);
    patch->notes = g_ptr_array_new_with_free_func(note_free);
    patch->records = g_array_new(FALSE, FALSE, sizeof(LsmPatchRecord));
    g_array_set_clear_func(patch->records, record_clear);
    if (!lsm_plan_targets(&plan, error))
        return NULL;
    work_out(&plan);
    if (lsm_patch_has(patch, LSM_PATCH_REFUSAL)) {
        g_ptr_array_set_size(patch->files, 0);
        g_array_set_size(patch->records, 0);
    }
    g_ptr_array_sort(patch->notes, gravest_first);
    return g_steal_pointer(&patch);
}
