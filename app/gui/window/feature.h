/* A feature is what one folder adds to the window: pages, and commands with their menu items and shortcuts.
 * The shell lists the features and gives them to the window, so the window includes none of them. */
#pragma once

#include "app/gui/window/window.h"
#include "formats/base/input.h"

/* Says when a page is shown or a command is enabled. */
typedef enum {
    LSM_AT_ANY_TIME,
    LSM_WITH_PROJECT,
    LSM_WITH_EPD,      /* The project is for e-paper. */
    LSM_WITH_WAVEFORM, /* It is for e-paper, and has a waveform. */
    LSM_WITH_TFT,
    LSM_WITH_SOURCE, /* Some part of the project was imported from a file. */
} LsmWhen;

typedef struct {
    const char *name, *title, *icon;
    LsmWhen when; /* It is LSM_WITH_PROJECT, LSM_WITH_EPD or LSM_WITH_TFT. */
    /* Builds the page when it is first shown. The page connects to the document with
     * g_signal_connect_object(), because the document may outlive it. */
    GtkWidget *(*create)(LsmDocument *document);
    /* Goes to the key of a finding and returns TRUE, if that key is on this page. It may be NULL. */
    gboolean (*reveal)(GtkWidget *page, const char *key);
} LsmPage;

typedef enum {
    LSM_MENU_NONE,
    /* These four are the sections of the main menu. The second has Import, Export and Compare. */
    LSM_MENU_FILE,
    LSM_MENU_EXCHANGE,
    LSM_MENU_PROJECT,
    LSM_MENU_HELP,
    LSM_MENU_WAVEFORM, /* The menu of the waveform list. */
    LSM_MENU_GROUP,    /* The context menu of the timeline and the grid. */
    LSM_MENU_TOOLS,
} LsmMenu;

/* A command becomes the action "win.NAME", an item of its menu and a shortcut. */
typedef struct {
    const char *name;
    const char *label; /* The text of the menu item, such as "Balance…". */
    const char *accel; /* The shortcut, such as "<Control>b", or NULL. */
    LsmMenu menu;
    LsmWhen when;
    void (*run)(LsmWindow *window);
    gboolean after_widgets; /* The focused widget gets the shortcut first, as a text field must get Ctrl+V. */
    gboolean in_views;      /* The shortcut works only in the views that bind it. */
} LsmGuiCommand;

/* Describes a key that a widget handles itself, for the shortcuts window. */
typedef struct {
    const char *accel, *label;
} LsmKeyHelp;

/* Each list may be NULL, and otherwise ends with a zeroed entry. */
typedef struct {
    const char *title; /* The heading of its group in the shortcuts window. */
    const LsmPage *pages;
    const LsmGuiCommand *commands;
    const LsmKeyHelp *keys;
} LsmFeature;

/* Everything that a window needs from the folders above it. */
typedef struct {
    /* The features, in the order of their pages and menu items. The list ends with NULL. */
    const LsmFeature *const *features;
    /* Build what is shown without a project, and the list of waveforms beside an e-paper project's pages. */
    GtkWidget *(*create_welcome)(void);
    GtkWidget *(*create_sidebar)(LsmDocument *document);
    /* Shows the dialog that edits the panel's keys. */
    void (*show_settings)(LsmWindow *window);
    /* Import a file that is not a project, and dropped text. The first takes ownership of `input`, and adds
     * to the open project if `into` is set. */
    void (*import_input)(LsmWindow *window, LsmInput *input, gboolean into);
    void (*import_text)(LsmWindow *window, const char *text);
} LsmWindowParts;

/* Sets the parts of every window. Call it once, before the first window is made. `parts` must be static. */
void lsm_window_install_parts(const LsmWindowParts *parts);
const LsmWindowParts *lsm_window_parts(void);

/* Returns whether `when` is true of `document`, which is NULL on the welcome page. */
gboolean lsm_when_holds(LsmWhen when, LsmDocument *document);

/* Returns a menu of every feature's commands that belong in `which`. The caller owns it. */
GMenuModel *lsm_menu_new(LsmMenu which);

/* Binds `accel` to the action "win.NAME" in a GtkShortcutController, which owns the result. */
GtkShortcut *lsm_add_shortcut(GtkEventController *controller, const char *accel, const char *name);
