/* The dialog that moves the project to another chip. */
#include "core/waveform/tune/retarget.h"
#include "app/gui/tune/aid.h"
#include "app/gui/tune/tune.h"
#include "app/plot/gamma/comparison.h"
#include "core/chips/projects.h"
#include "core/chips/registry.h"

typedef struct {
    GtkWidget *chip, *mode, *only;
} Form;

static gboolean propose(LsmAid *aid, GPtrArray *notes, GError **error)
{
    const Form *form = aid->data;
    const LsmWaveform *current = lsm_document_waveform(aid->document);
    GtkStringObject *chip = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(form->chip));
    gboolean only = form->only && gtk_check_button_get_active(GTK_CHECK_BUTTON(form->only));
    guint mode = form->mode ? gtk_drop_down_get_selected(GTK_DROP_DOWN(form->mode)) : 0;
    LsmProject *moved = lsm_retarget(aid->draft, only ? current->name : NULL,
                                     gtk_string_object_get_string(chip), mode, notes, error);
    if (!moved)
        return FALSE;
    lsm_project_free(aid->draft);
    aid->draft = moved;
    aid->wf = current ? lsm_project_find(moved, current->name) : NULL;
    return TRUE;
}

static void draw_gamma(LsmAid *aid, cairo_t *cr, double width, double height)
{
    const LsmGamma *gamma = aid->draft->gamma;
    g_autoptr(LsmImage) card = lsm_gamma_card(&gamma->panel);
    LsmGammaComparison comparison = {.gamma = gamma,
                                     .earlier = lsm_document_project(aid->document)->gamma,
                                     .picture = card,
                                     .depth = gamma->panel.colours};
    lsm_draw_gamma_comparison(cr, lsm_current_theme(), width, height, &comparison);
}

static GStrv other_chips(const LsmProject *project)
{
    g_autoptr(GStrvBuilder) titles = g_strv_builder_new();
    gsize n_epd = 0, n_tft = 0;
    const LsmEpdChip *const *epd = lsm_epd_chips(&n_epd);
    const LsmTftChip *const *tft = lsm_tft_chips(&n_tft);
    for (gsize i = 0; i < (project->chip ? n_epd : n_tft); i++) {
        const char *title = project->chip ? epd[i]->title : tft[i]->title;
        if (!g_str_equal(title, lsm_project_chip_title(project)))
            g_strv_builder_add(titles, title);
    }
    return g_strv_builder_end(titles);
}

void lsm_show_retarget(LsmWindow *window)
{
    static const LsmAidKind epd = {
        .title = "Move to Another Chip",
        .accept = "_Move",
        .intro = "Every LUT, matched by its RAM bits, keeps its level in every frame. The rails and the "
                 "frame rate "
                 "are the nearest that the chip has. Use Save As afterwards to keep the old project too.",
        .propose = propose};
    static const LsmAidKind tft = {
        .title = "Move to Another Chip",
        .accept = "_Move",
        .intro = "The registers are those that come nearest to the same voltages. Use Save "
                 "As afterwards to keep the old project too.",
        .propose = propose,
        .draw = draw_gamma};
    static const char *const modes[] = {"As it is", "1", "2", NULL};
    const LsmProject *project = lsm_document_project(lsm_window_document(window));
    LsmAid *aid = lsm_aid_new(window, project->chip ? &epd : &tft, sizeof(Form));
    Form *form = aid->data;
    g_auto(GStrv) chips = other_chips(project);
    form->chip = lsm_aid_add_choice(aid, "New chip", NULL, (const char *const *)chips);
    if (project->chip)
        form->mode = lsm_aid_add_choice(aid, "Display mode", "Bit 3 of command 0x22", modes);
    if (project->chip && project->waveforms->len > 1)
        form->only = lsm_aid_add_check(aid, "Only this waveform", "Leave out the others and the OTP slots");
    lsm_aid_show(aid);
}
