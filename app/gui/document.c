#include "app/gui/document.h"

#include "core/base/error.h"
#include "core/epd/check/check.h"
#include "core/project/keys.h"
#include "formats/base/file.h"
#include "formats/output.h"

#define MAX_STEPS 2000

typedef struct {
    LsmProject *project;
    guint current;
    char *label;
} Step;

struct _LsmDocument {
    GObject parent;

    LsmProject *project, *saved;
    guint current;
    GPtrArray *undo, *redo; /* Step */
    gboolean live;          /* the last step can still grow */

    GPtrArray *inputs, *input_findings, *findings;
    LsmField cursor;
    LsmWaveform *overlay;
    double playhead;
    gboolean linked;
};

G_DEFINE_FINAL_TYPE(LsmDocument, lsm_document, G_TYPE_OBJECT)

enum {
    CHANGED,
    VIEW_CHANGED,
    FLUSH,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static void step_free(gpointer data)
{
    Step *step = data;

    lsm_project_free(step->project);
    g_free(step->label);
    g_free(step);
}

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
    self->undo = g_ptr_array_new_with_free_func(step_free);
    self->redo = g_ptr_array_new_with_free_func(step_free);
    self->inputs = g_ptr_array_new_with_free_func(g_free);
    self->input_findings = lsm_findings_new();
    self->cursor = (LsmField){LSM_FIELD_FRAMES};
    self->playhead = -1;
}

/* Linking follows the waveform when another is shown, so that no edit flattens unequal timings unasked. */
static void changed(LsmDocument *self, gboolean relink)
{
    guint count = self->project->waveforms->len;

    self->current = MIN(self->current, MAX(count, 1) - 1);
    const LsmWaveform *wf = lsm_document_waveform(self);
    if (wf && !(lsm_waveform_has(wf, self->cursor) && lsm_waveform_lut_name(wf, self->cursor.lut)))
        self->cursor = (LsmField){LSM_FIELD_FRAMES};
    if (wf && (relink || self->linked))
        self->linked = lsm_waveform_linked(wf);
    g_clear_pointer(&self->findings, g_ptr_array_unref);
    g_signal_emit(self, signals[CHANGED], 0);
}

LsmDocument *lsm_document_new(LsmProject *project)
{
    LsmDocument *self = g_object_new(LSM_TYPE_DOCUMENT, NULL);

    self->project = project;
    self->saved = lsm_project_copy(project);
    changed(self, TRUE);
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
        self->live = FALSE;
        changed(self, TRUE);
    }
}

LsmProject *lsm_document_draft(LsmDocument *self, LsmWaveform **wf)
{
    LsmProject *draft = lsm_project_copy(self->project);

    if (wf)
        *wf = self->current < draft->waveforms->len ? draft->waveforms->pdata[self->current] : NULL;
    return draft;
}

/* Moves the present project onto a stack. */
static void push(LsmDocument *self, GPtrArray *stack, const char *label)
{
    Step *step = g_new(Step, 1);

    *step = (Step){g_steal_pointer(&self->project), self->current, g_strdup(label)};
    g_ptr_array_add(stack, step);
    if (stack->len > MAX_STEPS)
        g_ptr_array_remove_index(stack, 0);
}

static Step *top(GPtrArray *stack)
{
    return stack->len ? stack->pdata[stack->len - 1] : NULL;
}

static void commit(LsmDocument *self, LsmProject *draft, const char *label, gboolean live)
{
    if (lsm_project_equal(draft, self->project)) {
        lsm_project_free(draft);
        return;
    }

    const LsmWaveform *shown = lsm_document_waveform(self);
    LsmWaveform *same = lsm_project_find(draft, shown ? shown->name : NULL);
    Step *last = top(self->undo);
    if (live && self->live && last && g_str_equal(last->label, label)) {
        lsm_project_free(self->project);
        /* A drag that comes back to its start leaves no step. */
        if (lsm_project_equal(draft, last->project)) {
            g_ptr_array_set_size(self->undo, (int)self->undo->len - 1);
            live = FALSE;
        }
    } else {
        push(self, self->undo, label);
    }
    g_ptr_array_set_size(self->redo, 0);
    self->project = draft;
    self->live = live;
    if (same)
        g_ptr_array_find(draft->waveforms, same, &self->current);
    changed(self, !same);
}

void lsm_document_commit(LsmDocument *self, LsmProject *draft, const char *label)
{
    commit(self, draft, label, FALSE);
}

void lsm_document_commit_live(LsmDocument *self, LsmProject *draft, const char *label)
{
    commit(self, draft, label, TRUE);
}

void lsm_document_seal(LsmDocument *self)
{
    self->live = FALSE;
}

gboolean lsm_document_set(LsmDocument *self, const char *key, const char *value, const char *label,
                          GError **error)
{
    LsmWaveform *wf = NULL;
    g_autoptr(LsmProject) draft = lsm_document_draft(self, &wf);

    if (!lsm_project_set(draft, wf, key, value, error))
        return FALSE;
    lsm_document_commit(self, g_steal_pointer(&draft), label);
    return TRUE;
}

void lsm_document_flush(LsmDocument *self)
{
    g_signal_emit(self, signals[FLUSH], 0);
}

static const char *label_of(const Step *step)
{
    return step ? step->label : NULL;
}

const char *lsm_document_undo_label(LsmDocument *self)
{
    return label_of(top(self->undo));
}

const char *lsm_document_redo_label(LsmDocument *self)
{
    return label_of(top(self->redo));
}

static void travel(LsmDocument *self, GPtrArray *from, GPtrArray *to)
{
    Step *step = top(from);

    if (!step)
        return;
    /* Both directions show the waveform that the step was made on. */
    gboolean other = self->current != step->current;
    self->current = step->current;
    push(self, to, step->label);
    self->project = g_steal_pointer(&step->project);
    g_ptr_array_set_size(from, (int)from->len - 1);
    self->live = FALSE;
    changed(self, other);
}

void lsm_document_undo(LsmDocument *self)
{
    travel(self, self->undo, self->redo);
}

void lsm_document_redo(LsmDocument *self)
{
    travel(self, self->redo, self->undo);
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
    self->live = FALSE;
    changed(self, FALSE);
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
    g_autoptr(GPtrArray) origins = g_ptr_array_new_with_free_func(g_free);

    if (lsm_document_is_input(self, path))
        return lsm_fail_at(
            error, LSM_ERROR_REFUSED, path, 0,
            "the project came from this file, so it is never overwritten; choose another name");
    lsm_project_list_origins(self->project, origins);
    return lsm_output_write(path, bytes, origins, notice, error);
}

GPtrArray *lsm_document_input_findings(LsmDocument *self)
{
    g_clear_pointer(&self->findings, g_ptr_array_unref);
    return self->input_findings;
}

const GPtrArray *lsm_document_findings(LsmDocument *self)
{
    if (!self->findings) {
        self->findings = lsm_findings_new();
        lsm_findings_extend(self->findings, self->input_findings);
        lsm_project_check(self->project, self->findings);
    }
    return self->findings;
}

LsmField lsm_document_cursor(LsmDocument *self)
{
    return self->cursor;
}

void lsm_document_set_cursor(LsmDocument *self, LsmField field)
{
    const LsmWaveform *wf = lsm_document_waveform(self);

    if (!wf || !lsm_waveform_has(wf, field))
        return;
    self->cursor = field;
    g_signal_emit(self, signals[VIEW_CHANGED], 0);
}

const LsmWaveform *lsm_document_overlay(LsmDocument *self)
{
    return self->overlay;
}

void lsm_document_set_overlay(LsmDocument *self, const LsmWaveform *wf)
{
    LsmWaveform *copy = wf ? lsm_waveform_copy(wf) : NULL;

    lsm_waveform_free(self->overlay);
    self->overlay = copy;
    g_signal_emit(self, signals[VIEW_CHANGED], 0);
}

double lsm_document_playhead(LsmDocument *self)
{
    return self->playhead;
}

void lsm_document_set_playhead(LsmDocument *self, double frame)
{
    if (frame == self->playhead)
        return;
    self->playhead = frame;
    g_signal_emit(self, signals[VIEW_CHANGED], 0);
}

gboolean lsm_document_linked(LsmDocument *self)
{
    return self->linked;
}

void lsm_document_set_linked(LsmDocument *self, gboolean linked)
{
    self->linked = linked;
    g_signal_emit(self, signals[VIEW_CHANGED], 0);
}
