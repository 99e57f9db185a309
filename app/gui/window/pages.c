/* Builds the pages of the open project, shows one, and goes to the place of a finding. */
#include "app/gui/window/private.h"

/* Returns the page that `bin` holds. Each bin stays empty until its page is wanted, so the window starts
 * quickly. */
static GtkWidget *page_in(LsmWindow *self, GtkWidget *bin)
{
    const LsmPage *page = g_object_get_data(G_OBJECT(bin), "page");

    if (!adw_bin_get_child(ADW_BIN(bin)))
        adw_bin_set_child(ADW_BIN(bin), page->create(self->document));
    return adw_bin_get_child(ADW_BIN(bin));
}

static void on_page_shown(LsmWindow *self)
{
    GtkWidget *bin = self->pages ? adw_view_stack_get_visible_child(self->pages) : NULL;

    if (bin)
        page_in(self, bin);
}

void lsm_window_enter_page(LsmWindow *self, GtkWidget *bin)
{
    adw_view_stack_set_visible_child(self->pages, bin);
    if (!gtk_widget_grab_focus(page_in(self, bin)))
        gtk_widget_child_focus(bin, GTK_DIR_TAB_FORWARD);
}

GtkWidget *lsm_window_show_page(LsmWindow *self, const char *name)
{
    GtkWidget *bin = self->pages ? adw_view_stack_get_child_by_name(self->pages, name) : NULL;

    if (!bin)
        return NULL;
    if (bin != adw_view_stack_get_visible_child(self->pages))
        lsm_window_enter_page(self, bin);
    return page_in(self, bin);
}

void lsm_window_reveal(LsmWindow *self, const char *waveform, const char *key)
{
    /* The key may belong to a finding, which is freed when another waveform is selected. */
    g_autofree char *own_key = g_strdup(key);

    if (waveform) {
        lsm_document_select(self->document, waveform);
        lsm_window_show_page(self, "waveform");
    }
    for (GtkWidget *bin = gtk_widget_get_first_child(GTK_WIDGET(self->pages)); bin && own_key;
         bin = gtk_widget_get_next_sibling(bin)) {
        const LsmPage *page = g_object_get_data(G_OBJECT(bin), "page");

        if (page->reveal && page->reveal(page_in(self, bin), own_key)) {
            adw_view_stack_set_visible_child(self->pages, bin);
            return;
        }
    }
    if (own_key && g_str_has_prefix(own_key, "panel."))
        lsm_window_parts()->show_settings(self);
}

static GtkWidget *workspace_new(LsmWindow *self)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
              *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->pages = g_object_new(ADW_TYPE_VIEW_STACK, "hexpand", TRUE, "vexpand", TRUE, "hhomogeneous", FALSE,
                               "vhomogeneous", FALSE, NULL);
    for (const LsmFeature *const *feature = lsm_window_parts()->features; *feature; feature++) {
        for (const LsmPage *page = (*feature)->pages; page && page->name; page++) {
            if (!lsm_when_holds(page->when, self->document))
                continue;
            GtkWidget *bin = adw_bin_new();
            g_object_set_data(G_OBJECT(bin), "page", (gpointer)page);
            adw_view_stack_add_titled_with_icon(self->pages, bin, page->name, page->title, page->icon);
        }
    }
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(on_page_shown), self,
                            G_CONNECT_SWAPPED);

    if (lsm_when_holds(LSM_WITH_EPD, self->document)) {
        gtk_box_append(GTK_BOX(row), lsm_window_parts()->create_sidebar(self->document));
        gtk_box_append(GTK_BOX(row), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    }
    gtk_box_append(GTK_BOX(column), g_object_new(ADW_TYPE_VIEW_SWITCHER, "stack", self->pages, "policy",
                                                 ADW_VIEW_SWITCHER_POLICY_WIDE, "halign", GTK_ALIGN_CENTER,
                                                 "margin-top", 2, "margin-bottom", 2, NULL));
    gtk_box_append(GTK_BOX(column), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(self->pages));
    gtk_box_append(GTK_BOX(row), column);
    return row;
}

void lsm_window_drop_pages(LsmWindow *self)
{
    self->pages = NULL;
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    adw_bin_set_child(self->content, NULL);
}

void lsm_window_make_pages(LsmWindow *self, const char *page)
{
    self->pages_chip = lsm_project_chip_name(lsm_document_project(self->document));
    adw_bin_set_child(self->content, workspace_new(self));
    gtk_widget_grab_focus(
        lsm_window_show_page(self, page ? page : adw_view_stack_get_visible_child_name(self->pages)));
}
