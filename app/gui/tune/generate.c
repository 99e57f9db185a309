/* The dialog that adds a waveform made from a recipe. */
#include "core/waveform/tune/generate.h"
#include "app/gui/tune/aid.h"
#include "app/gui/tune/tune.h"
#include "core/base/number.h"
#include "core/project/tune/generate.h"

typedef struct {
    GtkWidget *kind, *name, *replace, *numbers[LSM_RECIPE_PARAMETERS];
} Form;

static LsmRecipe usual_recipe(const Form *form)
{
    return lsm_recipe_default(gtk_drop_down_get_selected(GTK_DROP_DOWN(form->kind)));
}

static void show_kind(Form *form)
{
    LsmRecipe recipe = usual_recipe(form);
    gtk_entry_set_placeholder_text(GTK_ENTRY(form->name), lsm_recipe_names[recipe.kind]);
    for (guint i = 0; i < LSM_RECIPE_PARAMETERS; i++) {
        const LsmRecipeParameter *parameter = &lsm_recipe_parameters[i];
        gtk_editable_set_text(GTK_EDITABLE(form->numbers[i]),
                              lsm_number(*lsm_recipe_value(&recipe, parameter), 1).text);
        gtk_widget_set_visible(gtk_widget_get_parent(form->numbers[i]), lsm_recipe_uses(&recipe, parameter));
    }
}

static gboolean propose(LsmAid *aid, GPtrArray *notes, GError **error)
{
    const Form *form = aid->data;
    LsmRecipe recipe = usual_recipe(form);
    for (guint i = 0; i < LSM_RECIPE_PARAMETERS; i++) {
        const LsmRecipeParameter *parameter = &lsm_recipe_parameters[i];
        const char *text = lsm_aid_text(form->numbers[i]);
        if (text && lsm_recipe_uses(&recipe, parameter) &&
            !lsm_recipe_set(&recipe, parameter->key, text, error))
            return FALSE;
    }
    aid->wf = lsm_generate_into(aid->draft, &recipe, lsm_aid_text(form->name),
                                gtk_check_button_get_active(GTK_CHECK_BUTTON(form->replace)), error);
    return aid->wf != NULL;
}

void lsm_show_generate(LsmWindow *window)
{
    static const LsmAidKind kind = {
        .title = "Generate Waveform",
        .accept = "_Add",
        .intro =
            "Every pulse gets its opposite, so the waveform is balanced. It is an untried starting point.",
        .propose = propose};
    static const char *const kinds[] = {"Full", "Fast", "Partial", "Four greys", NULL};
    LsmAid *aid = lsm_aid_new(window, &kind, sizeof(Form));
    Form *form = aid->data;
    form->kind =
        lsm_aid_add_choice(aid, "Kind", "A partial update drives only the pixels that change", kinds);
    for (guint i = 0; i < LSM_RECIPE_PARAMETERS; i++) {
        const LsmRecipeParameter *parameter = &lsm_recipe_parameters[i];
        g_autofree char *title = g_strjoin(", ", parameter->title, parameter->unit, NULL);
        form->numbers[i] = lsm_aid_add_entry(aid, title, parameter->help, "");
    }
    form->name = lsm_aid_add_entry(aid, "Name", "A name that is in use gets a number", "");
    form->replace = lsm_aid_add_check(aid, "Replace that waveform", "Also in the OTP slots that use it");
    g_signal_connect_swapped(form->kind, "notify::selected", G_CALLBACK(show_kind), form);
    show_kind(form);
    lsm_aid_show(aid);
}
