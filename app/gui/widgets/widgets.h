/* Small pieces that every page uses. */
#pragma once

#include "app/gui/document/document.h"
#include "app/plot/canvas.h"

#include <adwaita.h>

/* Light or dark, as the window is now. */
const LsmTheme *lsm_current_theme(void);

/* Sets the accessible name, and the tooltip unless that is NULL. Returns the widget. */
GtkWidget *lsm_describe(gpointer widget, const char *name, const char *tooltip);
/* Plain text at the left, wrapping. `css_class` may be NULL. */
GtkWidget *lsm_label_new(const char *text, const char *css_class);
/* Sets the text only if it differs, which spares a new layout of the window. */
void lsm_label_update(GtkLabel *label, const char *text);
/* `action` may be NULL. */
GtkWidget *lsm_icon_button_new(const char *icon, const char *name, const char *action);
GtkWidget *lsm_box_new(GtkOrientation orientation, int spacing, int margin);
/* Scrolls up and down only. */
GtkWidget *lsm_scrolled_new(GtkWidget *child);
/* For a list of which one row is current, alone in its scrolled window: that row stays in view, and Tab
 * leaves the list where GTK would select each row in turn. */
void lsm_follow_selection(GtkListBox *list);
/* A drawing area with an accessible name, redrawn when the theme or the document changes. The
 * document may be NULL. */
GtkWidget *lsm_canvas_new(LsmDocument *document, const char *name, GtkDrawingAreaDrawFunc draw,
                          gpointer data);

/* Pops up a menu at a point of `parent`, which must not be a list box. It goes away when it is closed. */
void lsm_popup_menu(GtkWidget *parent, GMenuModel *model, double x, double y);

/* Calls `refresh(widget)` now, and after each change of the document, but while the widget is hidden only
 * once it is shown again. */
void lsm_follow_document(gpointer widget, LsmDocument *document, GCallback refresh);

/* A row that edits one key of lsm_project_get(): a switch for yes or no, and otherwise a text field.
 * `hint` is plain text below the title. */
GtkWidget *lsm_property_row_new(LsmDocument *document, const char *key, const char *title, const char *hint);
/* The same with a drop-down of `choices`, which ends with NULL and must outlive the row. */
GtkWidget *lsm_property_choice_row_new(LsmDocument *document, const char *key, const char *title,
                                       const char *hint, const char *const *choices);

/* Shows the user a message on behalf of `widget`. */
typedef void (*LsmReportFunc)(gpointer widget, const char *message);
/* Creates a box of text that edits the notes of the project, or of the current waveform. It calls `report` if
 * a project cannot hold the text. */
GtkWidget *lsm_notes_view_new(LsmDocument *document, gboolean of_project, LsmReportFunc report);
