/* Shows what belongs to the waveform as a whole: its duration, kind, registers, findings and notes. */
#include "app/gui/inspect/findings-view.h"
#include "app/gui/waveform/editor.h"
#include "app/gui/widgets/widgets.h"
#include "core/waveform/codec.h"
#include "core/waveform/describe.h"

typedef struct {
    LsmDocument *document;
    GtkLabel *duration, *basis;
    GtkToggleButton *modes[2], *updates[2];
    GtkWidget *guessed, *unknown;
} Inspector;

static void refresh(GtkWidget *box)
{
    static const char *const bases[] = {"by the datasheet’s rate", "by a measured rate", "by a derived rate",
                                        "by an assumed rate", "the frame rate is unknown"};
    Inspector *self = g_object_get_data(G_OBJECT(box), "inspector");
    const LsmWaveform *wf = lsm_document_waveform(self->document);

    if (!wf)
        return;

    LsmTotals totals = lsm_waveform_totals(wf, &lsm_document_project(self->document)->panel);
    gboolean timed = totals.basis != LSM_BASIS_UNKNOWN && totals.frames;
    g_autofree char *duration =
        g_strdup_printf("%s%s%" G_GUINT64_FORMAT " frames", timed ? lsm_pretty_duration(totals.ms).text : "",
                        timed ? " · " : "", totals.frames);
    g_autofree char *unknown = lsm_waveform_unknown_registers(wf);
    lsm_label_update(self->duration, duration);
    lsm_label_update(self->basis, totals.frames ? bases[totals.basis] : "nothing runs yet");
    gtk_toggle_button_set_active(self->modes[wf->mode - 1], TRUE);
    gtk_toggle_button_set_active(self->updates[wf->update], TRUE);
    gtk_widget_set_visible(self->guessed, wf->mode_guessed);
    gtk_widget_set_visible(self->unknown, unknown != NULL);
}

/* A button's name is the KEY=VALUE that it sets. */
static void on_clicked(GtkWidget *button, Inspector *self)
{
    g_auto(GStrv) parts = g_strsplit(gtk_widget_get_name(button), "=", 2);
    g_autofree char *label = g_strconcat("Set ", parts[0], NULL);

    lsm_document_flush(self->document);
    lsm_document_set(self->document, parts[0], parts[1], label, NULL);
}

static GtkWidget *choice_new(Inspector *self, GtkToggleButton *buttons[2], const char *key,
                             const char *const values[2])
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "css-classes",
                                  (const char *[]){"linked", NULL}, NULL);

    for (guint i = 0; i < 2; i++) {
        g_autofree char *name = g_strconcat(key, "=", values[i], NULL);

        buttons[i] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", values[i], "name", name, "group",
                                  i ? buttons[0] : NULL, NULL);
        g_signal_connect(buttons[i], "clicked", G_CALLBACK(on_clicked), self);
        gtk_box_append(GTK_BOX(box), GTK_WIDGET(buttons[i]));
    }
    return box;
}

static void add_row(GtkGrid *grid, int *row, const char *title, const char *help, GtkWidget *control)
{
    g_autofree char *text = g_strdup(title);

    text[0] = g_ascii_toupper(text[0]);
    /* The tooltip is not set on the whole control, because it would cover the list of values. */
    for (GtkWidget *part = gtk_widget_get_first_child(control); part;
         part = gtk_widget_get_next_sibling(part)) {
        if (!GTK_IS_MENU_BUTTON(part))
            gtk_widget_set_tooltip_text(part, help);
    }
    gtk_grid_attach(grid,
                    g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "tooltip-text", help, NULL), 0,
                    *row, 1, 1);
    gtk_grid_attach(grid, control, 1, (*row)++, 1, 1);
}

static GtkWidget *caution_new(const char *text)
{
    GtkWidget *label = lsm_label_new(text, "warning");

    gtk_widget_add_css_class(label, "caption");
    gtk_label_set_max_width_chars(GTK_LABEL(label), 20);
    return label;
}

static GtkWidget *unknown_new(Inspector *self)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", "Use Power-On Values", "name", "registers=power-on", NULL);

    g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), self);
    gtk_box_append(
        GTK_BOX(box),
        caution_new("The table came without these registers. Figures assume the chip’s power-on values."));
    gtk_box_append(GTK_BOX(box), button);
    return box;
}

/* The rails that are tuned most come first, and then the family's own registers. */
static void add_registers(Inspector *self, GtkGrid *grid, int *row, const LsmEpdChip *chip)
{
    static const LsmRegister rails[] = {LSM_REG_VSH1, LSM_REG_VSL, LSM_REG_VSH2, LSM_REG_VGH, LSM_REG_VCOM};

    for (guint i = 0; i < LSM_MAX_REGISTERS; i++) {
        LsmRegister reg = i < G_N_ELEMENTS(rails) ? rails[i] : i;
        const LsmRegisterInfo *info = &chip->family->codec->registers[reg];

        if (!lsm_chip_has_register(chip, reg))
            continue;

        g_autofree char *help = g_strdup_printf("%s (command 0x%02X)", info->help, info->command);
        add_row(grid, row, info->title, help, lsm_register_entry_new(self->document, reg));
    }
}

static GtkWidget *form_new(Inspector *self)
{
    const LsmEpdChip *chip = lsm_document_project(self->document)->chip;
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 10, "margin-start", 10,
                                 "margin-end", 10, "margin-top", 6, "margin-bottom", 8, "css-classes",
                                 (const char *[]){"inspector", NULL}, NULL);
    int row = 0;

    self->duration =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                     "css-classes", (const char *[]){"title-4", "numeric", NULL}, NULL);
    self->basis =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "css-classes",
                     (const char *[]){"caption", "dim-label", NULL}, "tooltip-text",
                     "A derived rate is fitted to published figures, and an assumed one is a "
                     "relative’s. Enter a measured rate under Panel, or time it on the Device page.",
                     NULL);
    self->guessed = caution_new("The mode is a guess. Click one to settle it.");
    self->unknown = unknown_new(self);
    gtk_grid_attach(grid, GTK_WIDGET(self->duration), 0, row++, 2, 1);
    gtk_grid_attach(grid, GTK_WIDGET(self->basis), 0, row++, 2, 1);
    add_row(grid, &row, "Mode", chip->family->codec->explain_modes(chip),
            choice_new(self, self->modes, "mode", (const char *[]){"1", "2"}));
    gtk_grid_attach(grid, self->guessed, 0, row++, 2, 1);
    add_row(
        grid, &row, "Update",
        "Full: each LUT must balance alone. Partial: the RAM bits are the old and the new pixel, and the two "
        "changes must cancel.",
        choice_new(self, self->updates, "update", lsm_update_names));
    add_row(grid, &row, "Frame rate",
            "Frames a second, for all groups. Type a rate, or step with the arrow keys",
            lsm_register_entry_new(self->document, LSM_MAX_REGISTERS));
    add_registers(self, grid, &row, chip);
    gtk_grid_attach(grid, self->unknown, 0, row, 2, 1);
    return GTK_WIDGET(grid);
}

GtkWidget *lsm_inspector_new(LsmDocument *document)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "width-request", 256,
                                  "hexpand", FALSE, NULL);
    GtkNotebook *tabs = g_object_new(GTK_TYPE_NOTEBOOK, "vexpand", TRUE, "show-border", FALSE, NULL);
    GtkWidget *findings = lsm_box_new(GTK_ORIENTATION_VERTICAL, 0, 8);
    Inspector *self = g_new0(Inspector, 1);

    self->document = document;
    g_object_set_data_full(G_OBJECT(box), "inspector", self, g_free);
    gtk_box_append(GTK_BOX(findings), lsm_findings_view_new(document));
    gtk_notebook_append_page(tabs, lsm_describe(lsm_scrolled_new(findings), "Summary of the findings", NULL),
                             gtk_label_new("Findings"));
    gtk_notebook_append_page(tabs, lsm_notes_view_new(document, FALSE, lsm_window_report),
                             gtk_label_new("Notes"));
    gtk_box_append(GTK_BOX(box), form_new(self));
    gtk_box_append(GTK_BOX(box), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(box), lsm_describe(tabs, "Findings and notes", NULL));
    lsm_follow_document(box, document, G_CALLBACK(refresh));
    return box;
}
