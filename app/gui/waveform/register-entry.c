/* Edits a register or the frame rate. Its value can be typed, stepped with the arrow keys, or picked from a
 * list. */
#include "app/gui/waveform/editor.h"
#include "app/gui/widgets/widgets.h"
#include "core/waveform/codec.h"
#include "core/waveform/describe.h"
#include "core/waveform/edit.h"

#include <math.h>

#define RATE LSM_MAX_REGISTERS

typedef struct {
    LsmDocument *document;
    LsmRegister reg;
    GtkEditable *entry;
    GtkMenuButton *button;
    gboolean typed;
} Entry;

typedef struct {
    LsmText text; /* The value as it is shown, which can also be typed. */
    double order;
    guint code; /* The code of a frame rate, whose text is rounded. */
} Choice;

static Choice choice_of(double value, int decimals, const char *unit)
{
    Choice choice = {.order = fabs(value)};

    g_snprintf(choice.text.text, sizeof choice.text.text, "%s %s", lsm_pretty(value, decimals).text, unit);
    return choice;
}

static Choice code_choice(guint code)
{
    Choice choice = {.order = code};

    g_snprintf(choice.text.text, sizeof choice.text.text, "0x%02X", code);
    return choice;
}

static int by_order(gconstpointer a, gconstpointer b)
{
    double x = ((const Choice *)a)->order, y = ((const Choice *)b)->order;

    return (x > y) - (x < y);
}

static void add_register_choices(GArray *choices, const LsmEpdChip *chip, LsmRegister reg)
{
    const LsmRegisterInfo *info = &chip->family->codec->registers[reg];
    guint8 codes[256] = {0};
    guint count = lsm_register_is_rail(reg) ? lsm_rail_codes(chip, reg, codes) : 0;

    for (guint i = 0; i < count; i++)
        g_array_append_vals(choices, (Choice[]){choice_of(lsm_rail_volts(chip, reg, codes[i]), 2, "V")}, 1);
    for (guint i = 0; i < info->n_choices; i++)
        g_array_append_vals(choices, (Choice[]){code_choice(info->choices[i])}, 1);
    for (guint code = 0; info->last_code && code <= info->last_code; code++)
        g_array_append_vals(choices, (Choice[]){code_choice(code)}, 1);
}

static void add_rate_choice(GArray *choices, const LsmProject *project, guint code)
{
    Choice choice = choice_of(lsm_chip_rate(project->chip, &project->panel, code).hz, 1, "Hz");

    choice.code = code;
    if (!isnan(choice.order))
        g_array_append_val(choices, choice);
}

/* Two rate registers have thousands of codes, so those are offered in steps of 5 Hz. */
static void add_rate_choices(GArray *choices, const LsmProject *project)
{
    guint code = 0;

    if (lsm_chip_has_two_rate_registers(project->chip)) {
        for (guint hz = 25; hz <= 200; hz += 5) {
            if (lsm_chip_nearest_rate(project->chip, &project->panel, hz, &code))
                add_rate_choice(choices, project, code);
        }
        return;
    }
    do
        add_rate_choice(choices, project, code);
    while ((code = lsm_chip_next_rate_code(project->chip, code)));
}

static GArray *choices_of(const Entry *self)
{
    const LsmProject *project = lsm_document_project(self->document);
    GArray *choices = g_array_new(FALSE, FALSE, sizeof(Choice));

    if (self->reg == RATE)
        add_rate_choices(choices, project);
    else
        add_register_choices(choices, project->chip, self->reg);
    g_array_sort(choices, by_order);
    return choices;
}

static Choice current_rate(const LsmWaveform *wf, const LsmPanel *panel)
{
    guint first = 0;

    while (first + 1 < lsm_waveform_groups(wf) && lsm_waveform_group_is_empty(wf, first))
        first++;

    guint code = lsm_waveform_rate_code(wf, first);
    Choice choice = choice_of(lsm_waveform_rate(wf, panel, first).hz, 1, "Hz");
    if (isnan(choice.order))
        g_snprintf(choice.text.text, sizeof choice.text.text,
                   wf->chip->rate_kind == LSM_RATE_BY_REGISTERS ? "unknown" : "FR %u", code);
    for (guint g = first; g < lsm_waveform_groups(wf); g++) {
        if (!lsm_waveform_group_is_empty(wf, g) && lsm_waveform_rate_code(wf, g) != code)
            choice.text = (LsmText){.text = "by group"};
    }
    return choice;
}

static Choice current(const Entry *self, const LsmWaveform *wf)
{
    if (self->reg == RATE)
        return current_rate(wf, &lsm_document_project(self->document)->panel);

    guint8 code = lsm_waveform_register(wf, self->reg);
    double volts = lsm_rail_volts(wf->chip, self->reg, code);
    Choice choice = isnan(volts) ? code_choice(code) : choice_of(volts, 3, "V");
    if (!lsm_waveform_knows(wf, self->reg))
        choice.text = (LsmText){.text = "unknown"};
    return choice;
}

static Entry *entry_of(GtkWidget *box)
{
    return g_object_get_data(G_OBJECT(box), "entry");
}

static void refresh(GtkWidget *box)
{
    Entry *self = entry_of(box);
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    Choice choice = wf ? current(self, wf) : (Choice){0};

    if (!g_str_equal(gtk_editable_get_text(self->entry), choice.text.text))
        gtk_editable_set_text(self->entry, choice.text.text);
    self->typed = FALSE;
}

static void apply(GtkWidget *box, const char *text)
{
    Entry *self = entry_of(box);
    const LsmEpdChip *chip = lsm_document_project(self->document)->chip;
    g_autofree char *value = g_strdup(text + (g_str_has_prefix(text, "FR ") ? 3 : 0));
    g_autofree char *label =
        g_strconcat("Set ", self->reg == RATE ? "frame rate" : lsm_register_title(chip, self->reg), NULL);
    g_autoptr(GError) error = NULL;

    self->typed = FALSE;
    if (!lsm_document_set(self->document, self->reg == RATE ? "rate" : lsm_register_key(chip, self->reg),
                          value, label, &error) &&
        lsm_window_of(box))
        lsm_window_toast(lsm_window_of(box), "%s", error->message);
    refresh(box);
}

static void choose(GtkWidget *box, const Choice *choice)
{
    Entry *self = entry_of(box);

    if (self->reg != RATE) {
        apply(box, choice->text.text);
        return;
    }

    LsmWaveform *wf = NULL;
    LsmProject *draft = lsm_document_draft(self->document, &wf);
    for (guint g = 0; g < lsm_waveform_groups(wf); g++)
        lsm_waveform_set_rate_code(wf, g, choice->code);
    lsm_document_commit(self->document, draft, "Set frame rate");
}

static void commit_typed(GtkWidget *box)
{
    if (entry_of(box)->typed)
        apply(box, gtk_editable_get_text(entry_of(box)->entry));
}

static void on_typed(GtkWidget *box)
{
    entry_of(box)->typed = TRUE;
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType modifiers,
                       GtkWidget *box)
{
    Entry *self = entry_of(box);
    int by = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);

    if (!by)
        return FALSE;
    if (modifiers & GDK_ALT_MASK) {
        gtk_menu_button_popup(self->button);
        return TRUE;
    }
    commit_typed(box);

    g_autoptr(GArray) choices = choices_of(self);
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    double now = current(self, wf).order;
    gboolean has_place =
        !isnan(now) && !(lsm_register_is_rail(self->reg) &&
                         isnan(lsm_rail_volts(wf->chip, self->reg, lsm_waveform_register(wf, self->reg))));
    for (guint n = 0; n < choices->len; n++) {
        /* From a value that has no place in the list, either key goes to the gentlest one. */
        const Choice *choice =
            &g_array_index(choices, Choice, by > 0 || !has_place ? n : choices->len - 1 - n);

        if (!has_place || (choice->order - now) * by > 1e-6) {
            choose(box, choice);
            break;
        }
    }
    return TRUE;
}

static void on_picked(GtkFlowBox *list, GtkFlowBoxChild *child, GtkWidget *box)
{
    g_autoptr(GArray) choices = choices_of(entry_of(box));
    guint index = gtk_flow_box_child_get_index(child);

    gtk_menu_button_popdown(entry_of(box)->button);
    if (index < choices->len)
        choose(box, &g_array_index(choices, Choice, index));
}

/* The list is built only when it is opened, because a rail has up to a hundred values. */
static void fill_popover(GtkMenuButton *button, gpointer box)
{
    Entry *self = entry_of(box);
    g_autoptr(GArray) choices = choices_of(self);
    guint columns = CLAMP(choices->len, 1, choices->len > 40 ? 10 : 5);
    GtkFlowBox *list = g_object_new(GTK_TYPE_FLOW_BOX, "min-children-per-line", columns,
                                    "max-children-per-line", columns, "homogeneous", TRUE, NULL);

    for (int i = 0; i < (int)choices->len; i++) {
        const char *text = g_array_index(choices, Choice, i).text.text;

        gtk_flow_box_append(list, gtk_label_new(text));
        if (g_str_equal(text, gtk_editable_get_text(self->entry)))
            gtk_flow_box_select_child(list, gtk_flow_box_get_child_at_index(list, i));
    }
    if (!choices->len)
        gtk_flow_box_append(
            list, g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "sensitive", FALSE, "child",
                               gtk_label_new("No rate of this chip is known. Type an FR code."), NULL));
    g_signal_connect(list, "child-activated", G_CALLBACK(on_picked), box);
    gtk_menu_button_set_popover(button, g_object_new(GTK_TYPE_POPOVER, "child", list, NULL));
}

GtkWidget *lsm_register_entry_new(LsmDocument *document, LsmRegister reg)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkEventController *keys = gtk_event_controller_key_new(), *focus = gtk_event_controller_focus_new();
    const char *title =
        reg == RATE ? "Frame rate" : lsm_register_title(lsm_document_project(document)->chip, reg);
    g_autofree char *list_name = g_strconcat("Values of ", title, NULL);
    Entry *self = g_new(Entry, 1);

    *self = (Entry){
        .document = document,
        .reg = reg,
        .entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 7, "max-width-chars", 7, "hexpand", TRUE, NULL),
        .button = g_object_new(GTK_TYPE_MENU_BUTTON, "can-focus", TRUE, NULL)};
    g_object_set_data_full(G_OBJECT(box), "entry", self, g_free);
    gtk_widget_add_css_class(box, "linked");
    gtk_menu_button_set_create_popup_func(self->button, fill_popover, box, NULL);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key), box, 0);
    g_signal_connect_object(focus, "leave", G_CALLBACK(commit_typed), box, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->entry, "activate", G_CALLBACK(commit_typed), box, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->entry, "changed", G_CALLBACK(on_typed), box, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "flush", G_CALLBACK(commit_typed), box, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(self->entry), keys);
    gtk_widget_add_controller(GTK_WIDGET(self->entry), focus);
    gtk_box_append(GTK_BOX(box), lsm_describe(self->entry, title, NULL));
    gtk_box_append(GTK_BOX(box), lsm_describe(self->button, list_name, NULL));
    lsm_follow_document(box, document, G_CALLBACK(refresh));
    return box;
}
