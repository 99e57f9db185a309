/* The document object itself: its life, its signals, its current waveform and its findings. Edits and undo
 * are in history.c, and what the views share is in view-state.c. */
#include "app/gui/document/private.h"
#include "core/base/merge-findings.h"
#include "core/project/check/check.h"
#include "formats/base/file.h"
#include "formats/output.h"

G_DEFINE_FINAL_TYPE(LsmDocument, lsm_document, G_TYPE_OBJECT)

enum {
    CHANGED,
    VIEW_CHANGED,
    FLUSH,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static void finalize(GObject *object)
{
    LsmDocument *self = LSM_DOCUMENT(object);

    lsm_project_free(self->project);
    lsm_project_free(self->saved);
    lsm_waveform_free(self->overlay);
    g_ptr_array_unref(self->undo);
    g_ptr_array_unref(self->redo);
    g_ptr_array_unref(self->inputs);
    g_ptr_array_unref(self->input_findings);
    lsm_checker_free(self->checker);
    g_clear_pointer(&self->findings, g_ptr_array_unref);
    G_OBJECT_CLASS(lsm_document_parent_class)->finalize(object);
}

static void lsm_document_class_init(LsmDocumentClass *class)
{
    static const char *const names[N_SIGNALS] = {"changed", "view-changed", "flush"};

    G_OBJECT_CLASS(class)->finalize = finalize;
    for (guint i = 0; i < N_SIGNALS; i++)
        signals[i] =
            g_signal_new(names[i], LSM_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void lsm_document_init(LsmDocument *self)
{
    self->undo = lsm_document_steps_new();
    self->redo = lsm_document_steps_new();
    self->inputs = g_ptr_array_new_with_free_func(g_free);
    self->input_findings = lsm_findings_new();
    self->checker = lsm_checker_new();
    self->cursor = (LsmField){.kind = LSM_FIELD_FRAMES};
    self->playhead = -1;
}

void lsm_document_changed(LsmDocument *self, gboolean other_waveform)
{
    guint count = self->project->waveforms->len;

    self->current = MIN(self->current, MAX(count, 1) - 1);
    const LsmWaveform *wf = lsm_document_waveform(self);
    if (wf && !(lsm_waveform_has(wf, self->cursor) && lsm_waveform_lut_name(wf, self->cursor.lut)))
        self->cursor = (LsmField){.kind = LSM_FIELD_FRAMES};
    /* Timings count as linked only while they are equal, so that no edit makes them equal unasked. */
    if (wf && (other_waveform || self->linked))
        self->linked = lsm_waveform_linked(wf);
    g_clear_pointer(&self->findings, g_ptr_array_unref);
    g_signal_emit(self, signals[CHANGED], 0);
}

void lsm_document_view_changed(LsmDocument *self)
{
    g_signal_emit(self, signals[VIEW_CHANGED], 0);
}

LsmDocument *lsm_document_new(LsmProject *project)
{
    LsmDocument *self = g_object_new(LSM_TYPE_DOCUMENT, NULL);

    self->project = project;
    self->saved = lsm_project_copy(project);
    lsm_document_changed(self, TRUE);
    return self;
}

const LsmProject *lsm_document_project(LsmDocument *self)
{
    return self->project;
}

const LsmWaveform *lsm_document_waveform(LsmDocument *self)
{
    return self->current < self->project->waveforms->len ? self->project->waveforms->pdata[self->current]
                                                         : NULL;
}

void lsm_document_select(LsmDocument *self, const char *waveform)
{
    g_autofree char *name = g_strdup(waveform);
    guint index = 0;

    lsm_document_flush(self);
    if (g_ptr_array_find(self->project->waveforms, lsm_project_find(self->project, name), &index) &&
        index != self->current) {
        self->current = index;
        self->step_is_open = FALSE;
        lsm_document_changed(self, TRUE);
    }
}

void lsm_document_flush(LsmDocument *self)
{
    g_signal_emit(self, signals[FLUSH], 0);
}

gboolean lsm_document_is_modified(LsmDocument *self)
{
    return !self->saved || !lsm_project_equal(self->project, self->saved);
}

void lsm_document_set_saved(LsmDocument *self, const LsmProject *saved)
{
    LsmProject *copy = saved ? lsm_project_copy(saved) : NULL;

    lsm_project_free(self->saved);
    self->saved = copy;
    self->step_is_open = FALSE;
    lsm_document_changed(self, FALSE);
}

const LsmProject *lsm_document_saved(LsmDocument *self)
{
    return self->saved;
}

void lsm_document_add_input(LsmDocument *self, const char *path)
{
    g_ptr_array_add(self->inputs, g_canonicalize_filename(path, NULL));
}

gboolean lsm_document_is_input(LsmDocument *self, const char *path)
{
    return g_ptr_array_find_with_equal_func(self->inputs, path, (GEqualFunc)lsm_file_same, NULL);
}

gboolean lsm_document_write_output(LsmDocument *self, const char *path, GBytes *bytes, char **notice,
                                   GError **error)
{
    return lsm_output_export(self->project, self->inputs, path, bytes, notice, error);
}

void lsm_document_add_input_findings(LsmDocument *self, const GPtrArray *findings)
{
    lsm_findings_extend(self->input_findings, findings);
    g_clear_pointer(&self->findings, g_ptr_array_unref);
}

const GPtrArray *lsm_document_input_findings(LsmDocument *self)
{
    return self->input_findings;
}

const GPtrArray *lsm_document_findings(LsmDocument *self)
{
    if (!self->findings) {
        g_autoptr(GPtrArray) all = lsm_findings_new();

        lsm_findings_extend(all, self->input_findings);
        lsm_checker_check(self->checker, self->project, all);
        self->findings = lsm_findings_merge(all);
    }
    return self->findings;
}
