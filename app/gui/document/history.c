/* Edits, undo and redo. An edit replaces the whole project, and the project that it replaced becomes the undo
 * step, so no edit needs code of its own to be undone. */
#include "app/gui/document/private.h"
#include "core/project/keys.h"

#define MAX_STEPS 2000

typedef struct {
    LsmProject *project; /* The project to go back to. */
    guint current;       /* The index of the waveform that was shown. */
    char *label;
} Step;

static void step_free(gpointer data)
{
    Step *step = data;

    lsm_project_free(step->project);
    g_free(step->label);
    g_free(step);
}

GPtrArray *lsm_document_steps_new(void)
{
    return g_ptr_array_new_with_free_func(step_free);
}

LsmProject *lsm_document_draft(LsmDocument *self, LsmWaveform **wf)
{
    LsmProject *draft = lsm_project_copy(self->project);

    if (wf)
        *wf = self->current < draft->waveforms->len ? draft->waveforms->pdata[self->current] : NULL;
    return draft;
}

/* Moves the present project onto the undo or the redo stack, and leaves the document without one. */
static void push(LsmDocument *self, GPtrArray *stack, const char *label)
{
    Step *step = g_new(Step, 1);

    *step = (Step){
        .project = g_steal_pointer(&self->project), .current = self->current, .label = g_strdup(label)};
    g_ptr_array_add(stack, step);
    if (stack->len > MAX_STEPS)
        g_ptr_array_remove_index(stack, 0);
}

static Step *top(GPtrArray *stack)
{
    return stack->len ? stack->pdata[stack->len - 1] : NULL;
}

/* A `live` commit joins the open step if that has the same label, and leaves the step open. */
static void commit(LsmDocument *self, LsmProject *draft, const char *label, gboolean live)
{
    if (lsm_project_equal(draft, self->project)) {
        lsm_project_free(draft);
        return;
    }

    const LsmWaveform *shown = lsm_document_waveform(self);
    LsmWaveform *same = lsm_project_find(draft, shown ? shown->name : NULL);
    Step *last = top(self->undo);
    if (live && self->step_is_open && last && g_str_equal(last->label, label)) {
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
    self->step_is_open = live;
    if (same)
        g_ptr_array_find(draft->waveforms, same, &self->current);
    lsm_document_changed(self, !same);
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
    self->step_is_open = FALSE;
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

void lsm_document_amend(LsmDocument *self, LsmAmendFunc amend, gconstpointer data)
{
    for (guint i = 0; i < self->undo->len; i++)
        amend(data, ((Step *)self->undo->pdata[i])->project);
    for (guint i = 0; i < self->redo->len; i++)
        amend(data, ((Step *)self->redo->pdata[i])->project);
    amend(data, self->project);
    self->step_is_open = FALSE;
    lsm_document_changed(self, FALSE);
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

/* Restores the top step of `from`, and keeps the present project as a step of `to`. */
static void move_step(LsmDocument *self, GPtrArray *from, GPtrArray *to)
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
    self->step_is_open = FALSE;
    lsm_document_changed(self, other);
}

void lsm_document_undo(LsmDocument *self)
{
    move_step(self, self->undo, self->redo);
}

void lsm_document_redo(LsmDocument *self)
{
    move_step(self, self->redo, self->undo);
}
