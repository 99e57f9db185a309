/* The side of the Temperature & OTP page, which shows the findings, the map of the OTP image and the
 * options. */
#include "app/gui/inspect/findings-view.h"
#include "app/gui/otp/page.h"
#include "app/gui/widgets/widgets.h"
#include "app/plot/otp/map.h"
#include "core/project/otp.h"

static void draw_map(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self)
{
    const LsmBands *bands = lsm_otp_page_bands(self);

    lsm_otp_map_draw(cr, lsm_current_theme(), width, height,
                     &(LsmMapScene){.project = bands->project, .selected = bands->selected});
}

static char *describe_place(const LsmProject *project, guint slot, gboolean is_range)
{
    const LsmOtpMap *map = project->chip->family->otp;
    LsmSlotPlace place = map->locate(project->chip, slot);

    if (!is_range)
        return g_strdup_printf("%s%u is at 0x%04X to 0x%04X", map->wording.setting, slot,
                               place.setting.offset, place.setting.offset + place.setting.size - 1);
    if (!place.range.size)
        return g_strdup_printf("%s%u is not stored", map->wording.range, slot);

    g_autofree char *bytes = lsm_otp_range_bytes(project, slot);
    return g_strdup_printf("%s%u is at 0x%04X%s%s", map->wording.range, slot, place.range.offset,
                           bytes ? " and holds " : "", bytes ? bytes : "");
}

static int slot_at(LsmOtpPage *self, double x, double y, gboolean *is_range)
{
    return lsm_otp_map_hit(lsm_document_project(self->document)->chip, gtk_widget_get_width(self->map_area),
                           x, y, is_range);
}

static gboolean on_tooltip(LsmOtpPage *self, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
    const LsmProject *project = lsm_document_project(self->document);
    gboolean is_range = FALSE;
    int slot = slot_at(self, x, y, &is_range);

    if (slot < 0)
        return FALSE;

    g_autofree char *place = describe_place(project, slot, is_range);
    g_autofree char *use =
        slot < (int)project->slots->len
            ? lsm_otp_slot_describe(project, slot)
            : g_strdup(project->chip->family->otp->erased ? "Unused: erased" : "Unused: all zeros");
    g_autofree char *text =
        g_strconcat(is_range ? "Temperature range " : "Waveform setting ", place, "\n", use, NULL);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void on_pressed(LsmOtpPage *self, int count, double x, double y)
{
    gboolean is_range = FALSE;
    int slot = slot_at(self, x, y, &is_range);

    if (slot >= 0 && slot < (int)lsm_document_project(self->document)->slots->len)
        lsm_otp_page_select(self, slot);
}

static GtkWidget *map_new(LsmOtpPage *self, const LsmEpdChip *chip)
{
    g_autofree char *title = g_strdup_printf("Image: %zu bytes", lsm_otp_size(chip));
    const LsmOtpWording *wording = &chip->family->otp->wording;
    g_autofree char *explanation = g_strdup_printf("The one-time programmable memory (OTP) holds a waveform "
                                                   "setting (%s) and a temperature range (%s) for each slot",
                                                   wording->setting, wording->range);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4),
              *head = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *heading = lsm_label_new(title, "heading");
    GtkGesture *click = gtk_gesture_click_new();

    self->map_area = lsm_canvas_new(self->document, "Map of the OTP image", draw_map, self);
    self->map_caption = lsm_label_new("", "caption");
    g_object_set(self->map_area, "content-height", (int)lsm_otp_map_height(chip), "has-tooltip", TRUE, NULL);
    g_signal_connect_object(self->map_area, "query-tooltip", G_CALLBACK(on_tooltip), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(click, "pressed", G_CALLBACK(on_pressed), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(self->map_area, GTK_EVENT_CONTROLLER(click));
    g_object_set(heading, "hexpand", TRUE, "tooltip-text", explanation, NULL);
    gtk_box_append(GTK_BOX(head), heading);
    gtk_box_append(GTK_BOX(head), g_object_new(GTK_TYPE_BUTTON, "label", "Export Image…", "action-name",
                                               "win.export-otp", "has-frame", FALSE, NULL));
    gtk_box_append(GTK_BOX(box), head);
    gtk_box_append(GTK_BOX(box), self->map_area);
    gtk_box_append(GTK_BOX(box), self->map_caption);
    return box;
}

static GtkWidget *options_new(LsmOtpPage *self, const LsmProject *project)
{
    LsmOptionTable table = lsm_option_table(project->chip);
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", "Options", "description",
                                              project->chip->family->otp->wording.options_place, NULL);

    self->mode_bits = g_object_new(ADW_TYPE_ACTION_ROW, "title", "Mode bits", NULL);
    adw_preferences_group_add(group, self->mode_bits);
    for (const LsmOption *option = table.options; option->key; option++) {
        if (option->size && !option->unlisted)
            adw_preferences_group_add(
                group, lsm_property_row_new(self->document, option->key, option->title, option->hint));
    }
    return GTK_WIDGET(group);
}

void lsm_otp_side_fill(LsmOtpPage *self)
{
    const LsmProject *project = lsm_document_project(self->document);
    GtkWidget *findings = lsm_scrolled_new(lsm_findings_view_new(self->document));

    /* Many findings must not push the image and the options out of sight. */
    g_object_set(findings, "vexpand", FALSE, "propagate-natural-height", TRUE, "max-content-height", 200,
                 NULL);
    gtk_box_append(GTK_BOX(self->side), lsm_describe(findings, "Summary of the findings", NULL));
    if (!lsm_otp_map(project->chip)) {
        gtk_box_append(GTK_BOX(self->side),
                       lsm_label_new("The layout of this chip’s OTP is not known.", "dim-label"));
        return;
    }
    gtk_box_append(GTK_BOX(self->side), map_new(self, project->chip));
    gtk_box_append(GTK_BOX(self->side), options_new(self, project));
}

static char *describe_mode_bits(const LsmProject *project)
{
    LsmOptionTable table = lsm_option_table(project->chip);
    const char *text =
        project->chip->has_mode_bits ? "Each slot has its waveform’s display mode" : "This chip has none";

    if (!table.n_commands)
        return g_strdup(text);

    g_autoptr(GBytes) encoded = lsm_options_encode(project);
    g_autofree char *bytes = lsm_hex_string(g_bytes_get_data(encoded, NULL), table.commands[0].size);
    return g_strdup_printf("%s\n0x%02X: %s", text, table.commands[0].command, bytes);
}

void lsm_otp_side_refresh(LsmOtpPage *self)
{
    const LsmProject *project = self->bands.project;
    guint slot = MAX(self->bands.selected, 0);

    if (!self->map_area)
        return;

    g_autofree char *setting = describe_place(project, slot, FALSE);
    g_autofree char *range = describe_place(project, slot, TRUE);
    g_autofree char *caption = g_strconcat(setting, ". ", range, ".", NULL);
    g_autofree char *modes = describe_mode_bits(project);
    gtk_label_set_text(GTK_LABEL(self->map_caption), caption);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->mode_bits), modes);
    gtk_widget_queue_draw(self->map_area);
}
