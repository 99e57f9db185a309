/* Small widgets and helpers that every page uses. They may know the document, but never the window. A new
 * widget is floating, as in GTK, so the container that it is added to owns it. */
#pragma once

#include "app/gui/document/document.h"
#include "app/plot/canvas.h"

#include <adwaita.h>

/* Returns the light or the dark theme, whichever the window now has. */
const LsmTheme *lsm_current_theme(void);

/* Sets the accessible name, and the tooltip unless that is NULL. Returns the widget. */
GtkWidget *lsm_describe(gpointer widget, const char *name, const char *tooltip);
/* Creates a label of plain text that is aligned left and wraps. `css_class` may be NULL. */
GtkWidget *lsm_label_new(const char *text, const char *css_class);
/* Sets the text only if it differs, which spares a new layout of the window. */
void lsm_label_update(GtkLabel *label, const char *text);
/* Creates a flat button with an icon. `name` is its accessible name and tooltip, and `action` may be NULL. */
GtkWidget *lsm_icon_button_new(const char *icon, const char *name, const char *action);
GtkWidget *lsm_box_new(GtkOrientation orientation, int spacing, int margin);
/* Puts `child` in a window that scrolls only up and down. */
GtkWidget *lsm_scrolled_new(GtkWidget *child);
/* Keeps the selected row of `list` in view, and lets Tab leave the list instead of selecting each row in
 * turn. The list must be alone in its scrolled window. */
void lsm_follow_selection(GtkListBox *list);
/* Creates a drawing area with an accessible name, which is redrawn when the theme or the document changes.
 * `document` may be NULL. */
GtkWidget *lsm_canvas_new(LsmDocument *document, const char *name, GtkDrawingAreaDrawFunc draw,
                          gpointer data);

/* Pops up a menu at a point of `parent`, which must not be a list box. It goes away when it is closed. */
void lsm_popup_menu(GtkWidget *parent, GMenuModel *model, double x, double y);

/* Calls `refresh(widget)` now, and after each change of the document. While the widget is hidden, the call
 * waits until it is shown again. */
void lsm_follow_document(gpointer widget, LsmDocument *document, GCallback refresh);

/* Creates a row that edits one key of lsm_project_get(), with a switch for yes or no and otherwise a text
 * field. `hint` is plain text to show below the title. */
GtkWidget *lsm_property_row_new(LsmDocument *document, const char *key, const char *title, const char *hint);
/* Does the same with a drop-down of `choices`, which ends with NULL and must outlive the row. */
GtkWidget *lsm_property_choice_row_new(LsmDocument *document, const char *key, const char *title,
                                       const char *hint, const char *const *choices);

/* Shows the user a message on behalf of `widget`. */
typedef void (*LsmReportFunc)(gpointer widget, const char *message);
/* Creates a box of text that edits the notes of the project, or of the current waveform. It calls `report` if
 * a project cannot hold the text. */
GtkWidget *lsm_notes_view_new(LsmDocument *document, gboolean of_project, LsmReportFunc report);
