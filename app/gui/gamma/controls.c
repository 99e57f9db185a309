/* Builds the entries, spin buttons and locks for a design's registers and fields, from its chip's tables. */
#include "app/gui/gamma/controls.h"

#include "app/gui/widgets/widgets.h"
#include "app/gui/window/window.h"

#include <string.h>

/* A grid has a register's name and entry, and then room for two fields, each with its lock. */
#define COLUMNS 6

/* Each control knows its document, and its field or its slot. */
static LsmDocument *document_of(gpointer control)
{
    return g_object_get_data(control, "document");
}

static guint index_of(gpointer control)
{
    return GPOINTER_TO_UINT(g_object_get_data(control, "index"));
}

static const LsmGamma *gamma_of(gpointer control)
{
    return lsm_document_gamma(document_of(control));
}

static GtkWidget *follow(GtkWidget *control, LsmDocument *document, guint index, void (*refresh)(GtkWidget *))
{
    g_object_set_data(G_OBJECT(control), "document", document);
    g_object_set_data(G_OBJECT(control), "index", GUINT_TO_POINTER(index));
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    lsm_follow_document(control, document, G_CALLBACK(refresh));
    return control;
}

static void on_focus(GtkWidget *control, const char *signal, GCallback callback)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_object(focus, signal, callback, control, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(control, focus);
}

static const LsmTftRegister *register_of(GtkWidget *entry)
{
    return &gamma_of(entry)->chip->registers[index_of(entry)];
}

/* The entry always holds hexadecimal, so a word is shown without its 0x. */
static void refresh_register(GtkWidget *entry)
{
    const LsmTftRegister *reg = register_of(entry);
    gboolean is_word = reg->form == LSM_REGISTER_WORD,
             given = lsm_gamma_is_given(gamma_of(entry), index_of(entry));
    g_autofree char *value = lsm_tft_value_format(reg, &gamma_of(entry)->values[index_of(entry)]);
    const char *text = is_word ? value + strlen("0x") : value;
    g_autofree char *tooltip =
        g_strdup_printf("%s: %s, in hexadecimal%s", reg->title, is_word ? "the whole word" : "all its bytes",
                        given ? "" : ". It is not set, so this is its power-on value");
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(entry)), text))
        gtk_editable_set_text(GTK_EDITABLE(entry), text);
    gtk_widget_set_tooltip_text(entry, tooltip);
    gtk_widget_set_opacity(entry, given ? 1 : 0.6);
    g_object_set_data(G_OBJECT(entry), "typed", NULL);
}

static void on_register_typed(GtkWidget *entry)
{
    g_object_set_data(G_OBJECT(entry), "typed", entry);
}

static void commit_register(GtkWidget *entry)
{
    if (!g_object_steal_data(G_OBJECT(entry), "typed"))
        return;
    const LsmTftRegister *reg = register_of(entry);
    gboolean is_word = reg->form == LSM_REGISTER_WORD;
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
    g_autofree char *value =
        g_strconcat(is_word && g_ascii_strncasecmp(typed, "0x", 2) != 0 ? "0x" : "", typed, NULL);
    g_autofree char *label = g_strconcat("Set ", reg->label, NULL);
    g_autofree char *wanted =
        is_word ? g_strdup_printf("up to %s hexadecimal digits", reg->size == 1 ? "two" : "four")
                : g_strdup_printf("%u bytes in hexadecimal", reg->size);
    if (!lsm_document_set(document_of(entry), reg->key, value, label, NULL) && lsm_window_of(entry))
        lsm_window_toast(lsm_window_of(entry), "%s takes %s, not “%s”", reg->label, wanted, typed);
    refresh_register(entry);
}

/* Adds a register's name and entry at `row`, and returns the row on which its fields start. A word leaves
 * room for them beside it, and a list of bytes takes the whole row. */
static int add_register(GtkGrid *grid, int row, LsmDocument *document, guint slot)
{
    const LsmTftRegister *reg = &lsm_document_gamma(document)->chip->registers[slot];
    gboolean is_word = reg->form == LSM_REGISTER_WORD;
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", reg->label, "xalign", 0.0, "width-chars", 3, NULL);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 4, NULL);
    gtk_widget_add_css_class(label, "heading");
    gtk_widget_add_css_class(entry, "monospace");
    follow(lsm_describe(entry, reg->label, NULL), document, slot, refresh_register);
    g_signal_connect(entry, "changed", G_CALLBACK(on_register_typed), NULL);
    g_signal_connect(entry, "activate", G_CALLBACK(commit_register), NULL);
    g_signal_connect_object(document, "flush", G_CALLBACK(commit_register), entry, G_CONNECT_SWAPPED);
    on_focus(entry, "leave", G_CALLBACK(commit_register));
    g_object_set_data(G_OBJECT(grid), reg->key, entry);
    gtk_grid_attach(grid, label, 0, row, 1, 1);
    gtk_grid_attach(grid, entry, 1, row, is_word ? 1 : COLUMNS - 1, 1);
    return is_word ? row : row + 1;
}

static void refresh_code(GtkWidget *spin)
{
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), lsm_gamma_field(gamma_of(spin), index_of(spin)));
}

static void on_code_changed(GtkWidget *spin)
{
    lsm_gamma_edit_field(document_of(spin), index_of(spin),
                         gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(spin)));
}

/* A hidden control is not kept up to date, so its stale value must not be committed. */
static void flush_code(GtkWidget *spin)
{
    if (gtk_widget_get_mapped(spin))
        gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
}

static void on_code_entered(GtkWidget *spin)
{
    lsm_document_seal(document_of(spin));
    for (guint i = 0; i < lsm_gamma_n_taps(gamma_of(spin)); i++) {
        LsmTap tap = lsm_gamma_nth_tap(gamma_of(spin), i);
        if (lsm_gamma_tap_field(gamma_of(spin), tap) == index_of(spin)) {
            lsm_gamma_session_select(lsm_gamma_session_of(document_of(spin)), &tap);
            return;
        }
    }
    lsm_gamma_session_select(lsm_gamma_session_of(document_of(spin)), NULL);
}

static void refresh_lock(GtkWidget *button)
{
    gboolean locked = lsm_gamma_is_locked(gamma_of(button), index_of(button));
    GtkWidget *icon = gtk_widget_get_last_child(gtk_button_get_child(GTK_BUTTON(button)));
    gtk_image_set_from_icon_name(GTK_IMAGE(icon),
                                 locked ? "changes-prevent-symbolic" : "changes-allow-symbolic");
    gtk_widget_set_opacity(icon, locked ? 1 : 0.3);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), locked);
}

static void on_lock_toggled(GtkWidget *button)
{
    gboolean locked = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button));
    if (locked != lsm_gamma_is_locked(gamma_of(button), index_of(button)))
        lsm_gamma_edit_lock(document_of(button), index_of(button), locked);
}

/* The field's name is also the button that locks it. */
static GtkWidget *lock_new(LsmDocument *document, guint field)
{
    const char *title = lsm_document_gamma(document)->chip->fields[field].title;
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 3, 0);
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", box, "hexpand", FALSE, NULL);
    g_autofree char *name = g_strconcat("Lock ", title, NULL);
    g_autofree char *tooltip = g_strdup_printf("Keep fits from changing %s", title);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "hexpand", TRUE, NULL));
    gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_IMAGE, "pixel-size", 12, NULL));
    gtk_widget_add_css_class(button, "flat");
    follow(lsm_describe(button, name, tooltip), document, field, refresh_lock);
    g_signal_connect(button, "toggled", G_CALLBACK(on_lock_toggled), NULL);
    return button;
}

static void add_field(GtkGrid *grid, int column, int row, LsmDocument *document, guint field)
{
    const LsmTftChip *chip = lsm_document_gamma(document)->chip;
    GtkWidget *spin = gtk_spin_button_new_with_range(0, lsm_tft_field_max(chip, field), 1);
    g_object_set(spin, "width-chars", 2, "max-width-chars", 2, "update-policy", GTK_UPDATE_IF_VALID, NULL);
    follow(lsm_describe(spin, chip->fields[field].title, chip->fields[field].help), document, field,
           refresh_code);
    g_signal_connect(spin, "value-changed", G_CALLBACK(on_code_changed), NULL);
    g_signal_connect_object(document, "flush", G_CALLBACK(flush_code), spin, G_CONNECT_SWAPPED);
    on_focus(spin, "enter", G_CALLBACK(on_code_entered));
    g_object_set_data(G_OBJECT(grid), chip->fields[field].key, spin);
    gtk_grid_attach(grid, lock_new(document, field), column, row, 1, 1);
    gtk_grid_attach(grid, spin, column + 1, row, 1, 1);
}

static GtkGrid *grid_new(void)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(grid), "registers");
    return grid;
}

GtkWidget *lsm_ladder_controls_new(LsmDocument *document)
{
    const LsmTftChip *chip = lsm_document_gamma(document)->chip;
    GtkGrid *grid = grid_new();
    int row = 0;
    for (guint slot = 0; slot < chip->n_registers; slot++) {
        if (!chip->registers[slot].is_gamma)
            continue;
        /* The fields stand two to a row, in the order of their bits. */
        guint fields[LSM_TFT_MAX_FIELDS];
        int count = (int)lsm_tft_fields_of(chip, slot, fields),
            first = add_register(grid, row, document, slot);
        for (int i = 0; i < count; i++)
            add_field(grid, 2 + 2 * (i % 2), first + i / 2, document, fields[i]);
        row = MAX(row + 1, first + (count + 1) / 2);
    }
    return GTK_WIDGET(grid);
}

static void refresh_effect(GtkWidget *label)
{
    g_autofree char *text =
        lsm_gamma_model(gamma_of(label))->describe_field(gamma_of(label), index_of(label));
    gtk_label_set_text(GTK_LABEL(label), text);
}

GtkWidget *lsm_supply_controls_new(LsmDocument *document)
{
    const LsmTftChip *chip = lsm_document_gamma(document)->chip;
    GtkGrid *grid = grid_new();
    int row = 0;
    for (guint slot = 0; slot < chip->n_registers; slot++) {
        if (chip->registers[slot].is_gamma)
            continue;
        int next = add_register(grid, row, document, slot);
        for (guint field = 0; field < chip->n_fields; field++) {
            if (!lsm_tft_field_is_in(chip, field, slot))
                continue;
            add_field(grid, 2, next, document, field);
            gtk_grid_attach(grid, follow(lsm_label_new("", "caption"), document, field, refresh_effect), 4,
                            next++, 1, 1);
        }
        row = MAX(row + 1, next);
    }
    return GTK_WIDGET(grid);
}

GtkWidget *lsm_controls_find(GtkWidget *controls, const char *key)
{
    return g_object_get_data(G_OBJECT(controls), key);
}
