/* What the window shows without a project: the ways in, recent projects and the presets. */
#include "app/gui/shell/shell.h"
#include "app/gui/widgets/widgets.h"
#include "app/gui/window/recent.h"
#include "core/chips/projects.h"
#include "core/chips/registry.h"
#include "presets/presets.h"

static GtkWidget *list_new(GtkWidget *box, const char *heading)
{
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);

    gtk_widget_add_css_class(list, "boxed-list");
    gtk_widget_set_margin_bottom(list, 12);
    gtk_box_append(GTK_BOX(box), lsm_label_new(heading, "heading"));
    gtk_box_append(GTK_BOX(box), lsm_describe(list, heading, NULL));
    return list;
}

static void add_row(GtkWidget *list, const char *title, const char *subtitle, const char *action,
                    GVariant *target)
{
    g_autofree char *title_markup = g_markup_escape_text(title, -1);
    g_autofree char *subtitle_markup = g_markup_escape_text(subtitle, -1);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title_markup, "subtitle", subtitle_markup,
                                  "subtitle-lines", 2, "activatable", TRUE, NULL);

    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(row), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), action);
    gtk_list_box_append(GTK_LIST_BOX(list), row);
}

static GtkWidget *ways_in_new(void)
{
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_VERTICAL, 8, 24);
    GtkWidget *tagline =
        lsm_label_new("Tune e-paper waveforms and TFT gamma, check them, and export them.", "dim-label");
    g_auto(GStrv) recent = lsm_recent_paths();

    gtk_widget_set_margin_bottom(tagline, 12);
    gtk_box_append(GTK_BOX(box), lsm_label_new("Lutsmith", "title-1"));
    gtk_box_append(GTK_BOX(box), tagline);

    GtkWidget *list = list_new(box, "Bring what you have");
    add_row(list, "Open a file…",
            "A project, a driver’s source, a hex dump or an OTP image. Or drop it here.", "win.open", NULL);
    add_row(list, "Paste bytes", "A table copied from a driver or a datasheet", "win.paste", NULL);

    list = recent[0] ? list_new(box, "Recent projects") : NULL;
    for (guint i = 0; recent[i]; i++) {
        g_autofree char *name = g_filename_display_basename(recent[i]);
        g_autofree char *folder = g_path_get_dirname(recent[i]);
        g_autofree char *shown = g_filename_display_name(folder);

        add_row(list, name, shown, "win.open-path", g_variant_new_bytestring(recent[i]));
    }
    return box;
}

static GtkWidget *family_new(gboolean epd)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8,
                                  "margin-start", 24, "margin-end", 24, NULL);
    g_auto(GStrv) chips = lsm_chip_names();
    gsize count = 0;
    const LsmPreset *presets = lsm_presets(&count);

    for (guint c = 0; chips[c]; c++) {
        if (epd != (lsm_epd_chip_find(chips[c]) != NULL))
            continue;
        g_autofree char *title = g_ascii_strup(chips[c], -1);
        g_autofree char *empty = g_strdup_printf("Empty %s project", title);
        GtkWidget *list = list_new(box, title);

        for (gsize i = 0; i < count; i++) {
            if (g_str_equal(presets[i].chip, chips[c]))
                add_row(list, presets[i].name, presets[i].summary, "win.open-preset",
                        g_variant_new_string(presets[i].name));
        }
        add_row(list, empty, "", "win.open-chip", g_variant_new_string(chips[c]));
    }
    return lsm_scrolled_new(box);
}

static GtkWidget *presets_new(void)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0),
              *head = lsm_box_new(GTK_ORIENTATION_VERTICAL, 8, 24);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8), *title = lsm_label_new("Presets", "title-1");
    GtkStack *families = GTK_STACK(gtk_stack_new());

    gtk_stack_add_titled(families, family_new(TRUE), NULL, "E-paper");
    gtk_stack_add_titled(families, family_new(FALSE), NULL, "TFT");
    g_object_set(title, "hexpand", TRUE, "wrap", FALSE, NULL);
    gtk_widget_set_margin_bottom(head, 18);
    gtk_box_append(GTK_BOX(row), title);
    gtk_box_append(GTK_BOX(row),
                   g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", families, "hexpand", FALSE, NULL));
    gtk_box_append(GTK_BOX(head), row);
    gtk_box_append(
        GTK_BOX(head),
        lsm_label_new("Each is an untried starting point: none has been run on a panel.", "dim-label"));
    gtk_box_append(GTK_BOX(box), head);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(families));
    return box;
}

GtkWidget *lsm_welcome_new(void)
{
    GtkWidget *columns = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);

    gtk_box_append(GTK_BOX(columns), lsm_scrolled_new(ways_in_new()));
    gtk_box_append(GTK_BOX(columns), presets_new());
    return g_object_new(ADW_TYPE_CLAMP, "maximum-size", 1100, "tightening-threshold", 1100, "child", columns,
                        NULL);
}
