/* Puts the Temperature & OTP page together, and says which slot the chip would load at the probed
 * temperature. */
#include "app/gui/otp/page.h"

#include "app/gui/widgets/widgets.h"
#include "core/project/otp.h"
#include "core/waveform/timing.h"

G_DEFINE_FINAL_TYPE(LsmOtpPage, lsm_otp_page, GTK_TYPE_BOX)

const LsmBands *lsm_otp_page_bands(LsmOtpPage *self)
{
    self->bands.project = lsm_document_project(self->document);
    self->bands.selected = MIN(MAX(self->bands.selected, 0), (int)self->bands.project->slots->len - 1);
    return &self->bands;
}

static char *describe_probe(const LsmBands *bands, int slot)
{
    const LsmWaveform *wf = slot < 0 ? NULL : lsm_project_slot_waveform(bands->project, slot);

    if (!bands->project->slots->len)
        return g_strdup("There are no slots yet");
    if (slot < 0)
        return g_strdup("No slot matches: the display does not update");
    if (!wf)
        return g_strdup_printf("Loads slot %d, which is blank: the display does not update", slot);

    LsmTotals totals = lsm_waveform_totals(wf, &bands->project->panel);
    if (totals.basis == LSM_BASIS_UNKNOWN)
        return g_strdup_printf("Loads slot %d: %s, %" G_GUINT64_FORMAT " frames", slot, wf->name,
                               totals.frames);
    return g_strdup_printf("Loads slot %d: %s, %s (%s frame rate)", slot, wf->name,
                           lsm_pretty_duration(totals.ms).text, lsm_basis_name(totals.basis));
}

static void refresh_probe(LsmOtpPage *self)
{
    const LsmProject *project = lsm_otp_page_bands(self)->project;

    self->bands.probe =
        lsm_temperature_sense(project->chip, gtk_spin_button_get_value(GTK_SPIN_BUTTON(self->probe)));
    self->bands.probe_mode = 1 + gtk_drop_down_get_selected(GTK_DROP_DOWN(self->probe_mode));
    /* The axis must not move under the pointer. */
    if (!self->before_drag)
        lsm_bands_fit(&self->bands);

    g_autofree char *verdict =
        describe_probe(&self->bands, lsm_otp_select(project, self->bands.probe, self->bands.probe_mode));
    gtk_label_set_text(GTK_LABEL(self->verdict), verdict);
    gtk_widget_queue_draw(self->bands_area);
}

static void refresh(LsmOtpPage *self)
{
    self->refreshing = TRUE;
    refresh_probe(self);
    gtk_widget_set_size_request(self->bands_area, -1, (int)lsm_bands_layout(self->bands.project).height);
    lsm_otp_slots_refresh(self);
    lsm_otp_editor_refresh(self);
    lsm_otp_side_refresh(self);
    self->refreshing = FALSE;
}

void lsm_otp_page_select(LsmOtpPage *self, int slot)
{
    /* What is half typed belongs to the slot that was selected. */
    lsm_document_flush(self->document);
    self->bands.selected = slot;
    refresh(self);
}

void lsm_otp_page_probe(LsmOtpPage *self, double celsius, guint mode)
{
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->probe), celsius);
    if (mode)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(self->probe_mode), mode - 1);
}

/* Goes to a gap between slots, whose key is "modeM:LOW:HIGH". The marker is put in the gap, and a
 * neighbouring slot is selected so that it can be widened. */
static gboolean reveal_gap(LsmOtpPage *self, const char *key)
{
    const LsmProject *project = lsm_document_project(self->document);
    guint mode = key[strlen("mode")] - '0';
    int low = 0, high = 0;

    if (!lsm_range_parse(project->chip, key + strlen("modeM:"), &low, &high, NULL))
        return FALSE;

    int below = lsm_otp_select(project, low, mode);
    int neighbour =
        below >= 0 ? below : lsm_otp_select(project, high + lsm_temperature_step(project->chip), mode);
    lsm_otp_page_probe(self, (double)high / LSM_DEGREE, mode);
    if (neighbour >= 0)
        lsm_otp_page_select(self, neighbour);
    return TRUE;
}

gboolean lsm_otp_page_reveal(GtkWidget *page, const char *key)
{
    LsmOtpPage *self = LSM_OTP_PAGE(page);
    guint64 slot = 0;

    if (g_str_has_prefix(key, "mode1:") || g_str_has_prefix(key, "mode2:"))
        return reveal_gap(self, key);
    if (!g_str_has_prefix(key, "slot") ||
        !g_ascii_string_to_unsigned(key + strlen("slot"), 10, 0, LSM_MAX_SLOTS, &slot, NULL))
        return g_str_has_prefix(key, "options.");
    lsm_otp_page_select(self, (int)slot);
    return TRUE;
}

static void finalize(GObject *object)
{
    LsmOtpPage *self = LSM_OTP_PAGE(object);

    g_clear_pointer(&self->before_drag, lsm_project_free);
    G_OBJECT_CLASS(lsm_otp_page_parent_class)->finalize(object);
}

/* The focus goes to the bands, which handle the keys for slots. */
static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(LSM_OTP_PAGE(widget)->bands_area);
}

static void lsm_otp_page_class_init(LsmOtpPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->grab_focus = grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/lutsmith/Lutsmith/otp/page.ui");
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, probe);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, probe_mode);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, verdict);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, bands_frame);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, slots_title);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, slots);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, editor);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, low);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, high);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, waveform);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, problem);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, earlier);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, later);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, remove);
    gtk_widget_class_bind_template_child(widget_class, LsmOtpPage, side);
}

static void lsm_otp_page_init(LsmOtpPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

/* Sets the tooltips that depend on how the chip chooses a slot. */
static void explain_selection(LsmOtpPage *self, const LsmEpdChip *chip)
{
    g_autofree char *later =
        g_strdup_printf("Move the slot later (Alt+Down). Where ranges overlap, the %s one wins.",
                        lsm_otp_first_match_wins(chip) ? "first" : "last");
    g_autofree char *mode = chip->has_mode_bits
                                ? g_strconcat(chip->family->otp->wording.mode_selection,
                                              " Only slots of that mode are searched.", NULL)
                                : g_strdup("This chip searches all slots, whatever the display mode.");

    gtk_widget_set_tooltip_text(self->later, later);
    gtk_widget_set_tooltip_text(self->probe_mode, mode);
}

GtkWidget *lsm_otp_page_new(LsmDocument *document)
{
    LsmOtpPage *self = g_object_new(LSM_TYPE_OTP_PAGE, NULL);

    self->document = document;
    self->bands_area = lsm_otp_bands_new(self);
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(self->bands_frame), self->bands_area);
    explain_selection(self, lsm_document_project(document)->chip);
    lsm_otp_slots_connect(self);
    lsm_otp_editor_connect(self);
    lsm_otp_side_fill(self);
    g_signal_connect_object(self->probe, "value-changed", G_CALLBACK(refresh_probe), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->probe_mode, "notify::selected", G_CALLBACK(refresh_probe), self,
                            G_CONNECT_SWAPPED);
    lsm_follow_document(self, document, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}
