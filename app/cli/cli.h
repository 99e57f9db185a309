/* What a command is, and what all commands share. */
#pragma once

#include "core/base/error.h"
#include "core/project/project.h"

enum {
    LSM_EXIT_DONE = 0,
    LSM_EXIT_FOUND = 1, /* errors found, inputs differ, or refused as unsafe */
    LSM_EXIT_USAGE = 2,
    LSM_EXIT_DEVICE = 3,
};

/* The shared options that a command takes. */
typedef enum {
    LSM_CLI_JSON = 1 << 0,     /* --json */
    LSM_CLI_INPUT = 1 << 1,    /* --chip, --symbol, --mode */
    LSM_CLI_WAVEFORM = 1 << 2, /* --waveform */
    LSM_CLI_OUTPUT = 1 << 3,   /* -o */
} LsmCliOptions;

typedef struct {
    char **args; /* what follows the command, options aside */
    guint n_args;
    gboolean json;
    char *chip, *symbol, *waveform, *output; /* or NULL */
    int mode;                                /* 1, 2, or 0 where not given */
    const GOptionEntry *options;             /* the command's own */
    GPtrArray *origins;                      /* the paths that the loaded projects were imported from */
    int status;                              /* the exit status of a command that returns TRUE */
} LsmCli;

typedef struct {
    const char *name;
    const char *usage;   /* "INPUT -o FILE" */
    const char *summary; /* one line */
    const char *details; /* the end of --help, with an example; or NULL */
    /* Appends to `details` what depends on the list of families. It may be NULL. */
    void (*add_details)(GString *details);
    guint min_args, max_args;
    LsmCliOptions shared;
    const GOptionEntry *options; /* its own, or NULL */
    /* On FALSE the error is printed, and its code gives the exit status. */
    gboolean (*run)(LsmCli *cli, GError **error);
} LsmCommand;

/* One NULL-terminated list for each folder, and each is a section of the help. */
extern const LsmCommand *const lsm_project_commands[];
extern const LsmCommand *const lsm_import_commands[];
extern const LsmCommand *const lsm_inspect_commands[];
extern const LsmCommand *const lsm_tune_commands[];
extern const LsmCommand *const lsm_gamma_commands[];
extern const LsmCommand *const lsm_device_commands[];

/* "file:line: kind: text" on standard error. The file may be NULL and the line 0. */
void lsm_cli_message(const char *file, guint line, const char *kind, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Prints an error and returns its exit status. */
int lsm_cli_report(const GError *error);

/* Makes lsm_cli_write() refuse the files that `project`, which may be NULL, was imported from. */
void lsm_cli_protect_origins(const LsmCli *cli, const LsmProject *project);
/* Writes to `path` as lsm_output_write() does, or to standard output for "-". It also refuses a path that is
 * one of the command's arguments. */
gboolean lsm_cli_write(const LsmCli *cli, const char *path, GBytes *bytes, GError **error);
/* The same, for -o, which must be given. */
gboolean lsm_cli_write_output(const LsmCli *cli, GBytes *bytes, GError **error);
gboolean lsm_cli_write_project(const LsmCli *cli, const LsmProject *project, GError **error);
