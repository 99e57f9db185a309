/* What the views of a document share besides the project. None of it is saved or undone. */
#include "app/gui/document/private.h"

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
    lsm_document_view_changed(self);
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
    lsm_document_view_changed(self);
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
    lsm_document_view_changed(self);
}

gboolean lsm_document_linked(LsmDocument *self)
{
    return self->linked;
}

void lsm_document_set_linked(LsmDocument *self, gboolean linked)
{
    self->linked = linked;
    lsm_document_view_changed(self);
}
