#include "app/gui/gamma/controls.h"

#include "app/gui/widgets/widgets.h"
#include "app/gui/window/window.h"

#include <math.h>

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

static void refresh_word(GtkWidget *entry)
{
    const LsmGamma *gamma = gamma_of(entry);
    guint slot = index_of(entry);
    g_autofree char *text = g_strdup_printf("%04X", gamma->words[slot]);
    g_autofree char *tooltip = g_strdup_printf(
        "%s: the whole word, in hexadecimal%s", gamma->chip->registers[slot].title,
        lsm_gamma_is_given(gamma, slot) ? "" : ". It is not set, so this is its power-on value");
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(entry)), text))
        gtk_editable_set_text(GTK_EDITABLE(entry), text);
    gtk_widget_set_tooltip_text(entry, tooltip);
    gtk_widget_set_opacity(entry, lsm_gamma_is_given(gamma, slot) ? 1 : 0.6);
    g_object_set_data(G_OBJECT(entry), "typed", NULL);
}

static void on_word_typed(GtkWidget *entry)
{
    g_object_set_data(G_OBJECT(entry), "typed", entry);
}

static void commit_word(GtkWidget *entry)
{
    if (!g_object_steal_data(G_OBJECT(entry), "typed"))
        return;
    guint address = gamma_of(entry)->chip->registers[index_of(entry)].address;
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
    g_autofree char *value = g_strconcat(g_ascii_strncasecmp(typed, "0x", 2) == 0 ? "" : "0x", typed, NULL);
    g_autofree char *label = g_strdup_printf("Set R%02X", address);
    if (!lsm_document_set(document_of(entry), lsm_tft_register_key(address).text, value, label, NULL) &&
        lsm_window_of(entry))
        lsm_window_toast(lsm_window_of(entry), "R%02X takes up to four hexadecimal digits, not “%s”", address,
                         typed);
    refresh_word(entry);
}

static void add_word(GtkGrid *grid, int row, LsmDocument *document, guint slot)
{
    guint address = lsm_document_gamma(document)->chip->registers[slot].address;
    g_autofree char *name = g_strdup_printf("R%02X", address);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "width-chars", 3, NULL);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 4, NULL);
    gtk_widget_add_css_class(label, "heading");
    gtk_widget_add_css_class(entry, "monospace");
    follow(lsm_describe(entry, name, NULL), document, slot, refresh_word);
    g_signal_connect(entry, "changed", G_CALLBACK(on_word_typed), NULL);
    g_signal_connect(entry, "activate", G_CALLBACK(commit_word), NULL);
    g_signal_connect_object(document, "flush", G_CALLBACK(commit_word), entry, G_CONNECT_SWAPPED);
    on_focus(entry, "leave", G_CALLBACK(commit_word));
    g_object_set_data(G_OBJECT(grid), lsm_tft_register_key(address).text, entry);
    gtk_grid_attach(grid, label, 0, row, 1, 1);
    gtk_grid_attach(grid, entry, 1, row, 1, 1);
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

/* A hidden control is not kept up to date, so it has nothing to say. */
static void flush_code(GtkWidget *spin)
{
    if (gtk_widget_get_mapped(spin))
        gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
}

static void on_code_entered(GtkWidget *spin)
{
    lsm_document_seal(document_of(spin));
    for (guint i = 0; i < LSM_POLARITIES * LSM_TAPS; i++) {
        LsmTap tap = {i / LSM_TAPS, i % LSM_TAPS};
        if (lsm_tap_field(tap) == index_of(spin)) {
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
static GtkWidget *lock_new(LsmDocument *document, LsmTftField field)
{
    const char *title = lsm_tft_field_title(field);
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

static void add_field(GtkGrid *grid, int column, int row, LsmDocument *document, LsmTftField field)
{
    GtkWidget *spin =
        gtk_spin_button_new_with_range(0, lsm_tft_field_max(lsm_document_gamma(document)->chip, field), 1);
    g_object_set(spin, "width-chars", 2, "max-width-chars", 2, "update-policy", GTK_UPDATE_IF_VALID, NULL);
    follow(lsm_describe(spin, lsm_tft_field_title(field), lsm_tft_field_help(field)), document, field,
           refresh_code);
    g_signal_connect(spin, "value-changed", G_CALLBACK(on_code_changed), NULL);
    g_signal_connect_object(document, "flush", G_CALLBACK(flush_code), spin, G_CONNECT_SWAPPED);
    on_focus(spin, "enter", G_CALLBACK(on_code_entered));
    g_object_set_data(G_OBJECT(grid), lsm_tft_field_key(field), spin);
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
    for (guint slot = 0; slot < LSM_TFT_GAMMA_REGISTERS; slot++)
        add_word(grid, (int)slot, document, slot);
    /* The high byte's field stands on the left, as it does in the word. */
    for (LsmTftField field = 0; field < LSM_TFT_LADDER_FIELDS; field++)
        add_field(grid, lsm_tft_bits(chip, field).shift ? 2 : 4, lsm_tft_bits(chip, field).slot, document,
                  field);
    return GTK_WIDGET(grid);
}

static char *volts_text(const char *name, double volts, const char *otherwise)
{
    return isnan(volts) ? g_strdup_printf("%s %s", name, otherwise)
                        : g_strdup_printf("%s %s V", name, lsm_pretty(volts, 2).text);
}

static char *effect_of(const LsmGamma *gamma, LsmTftField field)
{
    LsmTftPower power = lsm_tft_power(gamma);
    guint code = lsm_gamma_field(gamma, field);
    gboolean by_vcm = lsm_gamma_field(gamma, LSM_TFT_NOTP);
    switch (field) {
    case LSM_TFT_VRH:
        return volts_text("VLCD63", power.vlcd63, "stopped");
    case LSM_TFT_VRC:
        return volts_text("VCIX2", gamma->chip->vcix2[code] > 0 ? power.vcix2 : NAN, "undefined");
    case LSM_TFT_VCOMG:
        return volts_text("VCOML", power.vcoml, code ? "unknown" : "floats");
    case LSM_TFT_VDV:
        return volts_text("swing", power.amplitude, code == LSM_VDV_EXTERNAL ? "external" : "unknown");
    case LSM_TFT_NOTP:
        return volts_text(power.vcomh_basis == LSM_BASIS_ASSUMED ? "VCOMH assumed" : "VCOMH", power.vcomh,
                          "unknown");
    case LSM_TFT_VCM:
    case LSM_TFT_VCMR:
        return g_strdup(by_vcm == (field == LSM_TFT_VCM) ? "sets VCOMH" : "not in use");
    case LSM_TFT_REV:
        return g_strdup(code ? "normally white" : "normally black");
    default:
        return g_strdup("");
    }
}

static void refresh_effect(GtkWidget *label)
{
    g_autofree char *text = effect_of(gamma_of(label), index_of(label));
    gtk_label_set_text(GTK_LABEL(label), text);
}

GtkWidget *lsm_supply_controls_new(LsmDocument *document)
{
    const LsmTftChip *chip = lsm_document_gamma(document)->chip;
    GtkGrid *grid = grid_new();
    int row = 0;
    for (guint slot = LSM_TFT_GAMMA_REGISTERS; slot < chip->n_registers; slot++) {
        add_word(grid, row, document, slot);
        for (LsmTftField field = LSM_TFT_LADDER_FIELDS; field < LSM_TFT_FIELDS; field++) {
            if (lsm_tft_field_max(chip, field) == 0 || lsm_tft_bits(chip, field).slot != slot)
                continue;
            add_field(grid, 2, row, document, field);
            gtk_grid_attach(grid, follow(lsm_label_new("", "caption"), document, field, refresh_effect), 4,
                            row++, 1, 1);
        }
    }
    return GTK_WIDGET(grid);
}

GtkWidget *lsm_controls_find(GtkWidget *controls, const char *key)
{
    return g_object_get_data(G_OBJECT(controls), key);
}
