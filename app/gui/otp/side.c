/* The side of the Temperature & OTP page, which shows the findings, the map of the OTP image and the
 * options. */
#include "app/gui/inspect/findings-view.h"
#include "app/gui/otp/page.h"
#include "app/gui/widgets/widgets.h"
#include "app/plot/otp/map.h"
#include "core/project/keys.h"
#include "core/project/otp.h"

static void draw_map(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self)
{
    const LsmBands *bands = lsm_otp_page_bands(self);

    lsm_otp_map_draw(cr, lsm_current_theme(), width, height,
                     &(LsmOtpMap){.project = bands->project, .selected = bands->selected});
}

static char *describe_place(const LsmProject *project, guint slot, gboolean is_range)
{
    const LsmEpdChip *chip = project->chip;
    guint8 packed[4] = {0};

    if (!is_range)
        return g_strdup_printf("WS%u is at 0x%04X to 0x%04X", slot, slot * chip->setting_size,
                               (slot + 1) * chip->setting_size - 1);
    if (slot < project->slots->len)
        lsm_otp_pack_range(chip, lsm_project_slot(project, slot)->low, lsm_project_slot(project, slot)->high,
                           packed);

    g_autofree char *bytes = lsm_hex_string(packed, lsm_otp_range_size(chip));
    return g_strdup_printf("TR%u is at 0x%04zX and holds %s", slot, lsm_otp_range_offset(chip, slot), bytes);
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
    g_autofree char *use = slot < (int)project->slots->len ? lsm_otp_slot_describe(project, slot)
                                                           : g_strdup("Unused: all zeros");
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
    g_object_set(heading, "hexpand", TRUE, "tooltip-text",
                 "The one-time programmable memory (OTP) holds a waveform setting (WS) and a temperature "
                 "range (TR) for each slot",
                 NULL);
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
    static const struct {
        const char *key, *title, *hint;
    } rows[] = {
        {.key = "options.ping-pong-mode1",
         .title = "Ping-pong in mode 1",
         .hint = "The two RAMs take turns from one update to the next"},
        {.key = "options.ping-pong",
         .title = "Ping-pong in mode 2",
         .hint = "The two RAMs take turns from one update to the next"},
        {.key = "options.spare-vcom",
         .title = "Spare VCOM",
         .hint = "Select the OTP’s spare VCOM, not the default one"},
        {.key = "options.version", .title = "Version", .hint = "Hex bytes, or text:AB"},
        {.key = "options.user-id", .title = "User ID", .hint = "Hex bytes, or text:LOT7"},
        {.key = "options.other-bits",
         .title = "Other bits",
         .hint = "Reserved ones, and the modes of unused slots"},
    };
    g_auto(GStrv) keys = lsm_project_keys(project, "options.");
    AdwPreferencesGroup *group =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", "Options", "description",
                     "Not in the image: they are sent with commands 0x37 and 0x38, and burnt by 0x36.", NULL);

    self->mode_bits = g_object_new(ADW_TYPE_ACTION_ROW, "title", "Mode bits", NULL);
    adw_preferences_group_add(group, self->mode_bits);
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        if (g_strv_contains((const char *const *)keys, rows[i].key))
            adw_preferences_group_add(
                group, lsm_property_row_new(self->document, rows[i].key, rows[i].title, rows[i].hint));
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
    gtk_box_append(GTK_BOX(self->side), map_new(self, project->chip));
    gtk_box_append(GTK_BOX(self->side), options_new(self, project));
}

void lsm_otp_side_refresh(LsmOtpPage *self)
{
    const LsmProject *project = self->bands.project;
    guint slot = MAX(self->bands.selected, 0);
    g_autofree char *setting = describe_place(project, slot, FALSE),
                    *range = describe_place(project, slot, TRUE);
    g_autofree char *caption = g_strconcat(setting, ". ", range, ".", NULL);
    guint8 options[LSM_MAX_OPTIONS];

    lsm_options_encode(project, options);
    g_autofree char *bytes = lsm_hex_string(options, project->chip->options_size);
    g_autofree char *modes = g_strdup_printf(
        "%s\n0x37: %s",
        project->chip->has_mode_bits ? "Each slot has its waveform’s display mode" : "This chip has none",
        bytes);
    gtk_label_set_text(GTK_LABEL(self->map_caption), caption);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->mode_bits), modes);
    gtk_widget_queue_draw(self->map_area);
}
