/* What a folder adds to the window: pages, and commands with their menu items and shortcuts. */
#pragma once

#include "app/gui/window.h"

typedef enum {
    LSM_ALWAYS,
    LSM_WITH_PROJECT,
    LSM_WITH_EPD,      /* an e-paper project */
    LSM_WITH_WAVEFORM, /* one that has a waveform */
    LSM_WITH_TFT,
} LsmWhen;

typedef struct {
    const char *name, *title, *icon;
    LsmWhen when; /* LSM_WITH_PROJECT, LSM_WITH_EPD or LSM_WITH_TFT */
    /* Called when the page is first shown. Connect to the document with g_signal_connect_object(). */
    GtkWidget *(*create)(LsmDocument *document);
    /* Goes to a finding's key and returns TRUE, if the key is on this page. May be NULL. */
    gboolean (*reveal)(GtkWidget *page, const char *key);
} LsmPage;

typedef enum {
    LSM_MENU_NONE,
    LSM_MENU_FILE,     /* the main menu's sections */
    LSM_MENU_EXCHANGE, /* import, export, compare */
    LSM_MENU_PROJECT,
    LSM_MENU_HELP,
    LSM_MENU_WAVEFORM, /* the waveform list's menu */
    LSM_MENU_GROUP,    /* the timeline's and the grid's */
    LSM_MENU_TOOLS,
} LsmMenu;

/* The action "win.NAME". */
typedef struct {
    const char *name;
    const char *label; /* "Balance…" */
    const char *accel; /* "<Control>b", or NULL */
    LsmMenu menu;
    LsmWhen when;
    void (*run)(LsmWindow *window);
    gboolean after_widgets; /* the focused widget gets the shortcut first, as a text field must get Ctrl+V */
    gboolean in_views;      /* the shortcut works only where a view binds it */
} LsmGuiCommand;

/* A key that a widget handles itself, for the shortcuts window. */
typedef struct {
    const char *accel, *label;
} LsmKeyHelp;

/* Each list may be NULL, and ends with a zeroed entry. */
typedef struct {
    const char *title; /* of its group in the shortcuts window */
    const LsmPage *pages;
    const LsmGuiCommand *commands;
    const LsmKeyHelp *keys;
} LsmFeature;

extern const LsmFeature lsm_shell_feature, lsm_sidebar_feature, lsm_import_feature, lsm_inspect_feature,
    lsm_waveform_feature, lsm_otp_feature, lsm_tune_feature, lsm_gamma_feature, lsm_device_feature;

/* NULL-terminated, in the order of pages and menu items. */
extern const LsmFeature *const lsm_features[];

gboolean lsm_when_holds(LsmWhen when, LsmDocument *document);
GMenuModel *lsm_menu_new(LsmMenu which);
/* Binds a key to "win.NAME" in a GtkShortcutController. */
GtkShortcut *lsm_add_shortcut(GtkEventController *controller, const char *accel, const char *name);
