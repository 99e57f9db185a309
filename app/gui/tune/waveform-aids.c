/* The Balance and Scale Time dialogs, which change the current waveform. */
#include "app/gui/tune/aid.h"
#include "app/gui/tune/tune.h"
#include "core/waveform/tune/balance.h"
#include "core/waveform/tune/scale.h"

typedef struct {
    GtkWidget *field;
} Form;

static gboolean propose_balance(LsmAid *aid, GPtrArray *notes, GError **error)
{
    const Form *form = aid->data;
    gboolean all = form->field && gtk_check_button_get_active(GTK_CHECK_BUTTON(form->field));
    for (guint i = 0; i < aid->draft->waveforms->len; i++) {
        LsmWaveform *wf = aid->draft->waveforms->pdata[i];
        if ((all || wf == aid->wf) && !lsm_balance(wf, &aid->draft->panel, notes, error))
            return FALSE;
    }
    return TRUE;
}

void lsm_show_balance(LsmWindow *window)
{
    static const LsmAidKind kind = {
        .title = "Balance",
        .accept = "_Apply",
        .intro =
            "Brings the net drive of every cycle within one frame of zero. The compensation goes before the "
            "drive that sets the final shade: into idle phases first, and then into added frames.",
        .propose = propose_balance,
        .unchanged = "It is balanced already: every cycle is within one frame of zero."};
    LsmAid *aid = lsm_aid_new(window, &kind, sizeof(Form));
    Form *form = aid->data;
    if (lsm_document_project(aid->document)->waveforms->len > 1)
        form->field = lsm_aid_add_check(aid, "All waveforms", "Balance the project’s other waveforms too");
    lsm_aid_show(aid);
    gtk_widget_grab_focus(aid->accept);
}

static gboolean propose_scale(LsmAid *aid, GPtrArray *notes, GError **error)
{
    const char *text = lsm_aid_text(((Form *)aid->data)->field);
    double factor = 1;
    return !text || (lsm_scale_parse(aid->wf, &aid->draft->panel, text, &factor, error) &&
                     lsm_scale(aid->wf, &aid->draft->panel, factor, notes, error));
}

void lsm_show_scale(LsmWindow *window)
{
    static const LsmAidKind kind = {
        .title = "Scale Time",
        .accept = "_Apply",
        .intro = "Shortens or lengthens every phase. They are rounded together, so a balanced waveform stays "
                 "exactly "
                 "so. Give a factor (0.8, 80%) or the duration to reach (900 ms, 1.5 s).",
        .propose = propose_scale};
    LsmAid *aid = lsm_aid_new(window, &kind, sizeof(Form));
    ((Form *)aid->data)->field = lsm_aid_add_entry(aid, "Factor or duration", "Such as 80% or 1.5 s", "80%");
    lsm_aid_show(aid);
}
