/* Defines what a command is, and declares how every command reports and writes. main.c parses the command
 * line into an LsmCli and calls the command's `run`. Commands read their inputs through input.h. */
#pragma once

#include "core/base/error.h"
#include "core/project/project.h"

enum {
    LSM_EXIT_DONE = 0,
    LSM_EXIT_FOUND = 1,  /* A check found errors, two inputs differ, or the request was refused as unsafe. */
    LSM_EXIT_USAGE = 2,  /* The command line is wrong, or an input cannot be read. */
    LSM_EXIT_DEVICE = 3, /* The bridge or the panel failed. */
};

/* The options that several commands take. */
typedef enum {
    LSM_CLI_JSON = 1 << 0,     /* --json */
    LSM_CLI_INPUT = 1 << 1,    /* --chip, --symbol, --mode */
    LSM_CLI_WAVEFORM = 1 << 2, /* --waveform */
    LSM_CLI_OUTPUT = 1 << 3,   /* -o */
} LsmCliOptions;

/* One run of a command. main.c owns everything in it. */
typedef struct {
    char **args; /* The words after the command's name, without the options. */
    guint n_args;
    gboolean json;
    char *chip, *symbol, *waveform, *output; /* Each is NULL if its option is not given. */
    int mode;                                /* It is 1 or 2, or 0 if --mode is not given. */
    const GOptionEntry *options;             /* The command's own options. */
    GPtrArray *origins;                      /* The paths that the loaded projects were imported from. */
    int status;                              /* The exit status of a command that returns TRUE. */
} LsmCli;

typedef struct {
    const char *name;
    const char *usage;   /* What follows the name in --help, such as "INPUT -o FILE". */
    const char *summary; /* One line for the list of commands. */
    const char *details; /* The end of --help, with an example. It may be NULL. */
    /* Appends to `details` what depends on the list of families. It may be NULL. */
    void (*add_details)(GString *details);
    guint min_args, max_args;
    LsmCliOptions shared;
    const GOptionEntry *options; /* The command's own options, or NULL. */
    /* Does the work. If it returns FALSE, main.c prints the error, whose code gives the exit status. */
    gboolean (*run)(LsmCli *cli, GError **error);
} LsmCommand;

/* Each folder defines one list of its commands, which ends with NULL and is one section of the help. */
extern const LsmCommand *const lsm_project_commands[];
extern const LsmCommand *const lsm_import_commands[];
extern const LsmCommand *const lsm_inspect_commands[];
extern const LsmCommand *const lsm_tune_commands[];
extern const LsmCommand *const lsm_gamma_commands[];
extern const LsmCommand *const lsm_device_commands[];

/* Prints "file:line: kind: text" on standard error. `file` may be NULL, and `line` may be 0. */
void lsm_cli_message(const char *file, guint line, const char *kind, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Prints an error, and returns the exit status that it calls for. */
int lsm_cli_report(const GError *error);

/* Writes `bytes` to `path` as lsm_output_write() does, or to standard output if `path` is "-". It refuses the
 * command's arguments, and the files that any loaded project was imported from. */
gboolean lsm_cli_write(const LsmCli *cli, const char *path, GBytes *bytes, GError **error);

/* Returns whether -o is given, and otherwise sets an error that asks for it. */
gboolean lsm_cli_require_output(const LsmCli *cli, GError **error);

/* Writes to -o as lsm_cli_write() does. It also refuses a file that one of the command's own options names.
 */
gboolean lsm_cli_write_output(const LsmCli *cli, GBytes *bytes, GError **error);

/* Saves a project. Every command that changes or makes one calls this.
 *
 * `own_path` is the project file that the command edits, or NULL if it makes a new project. That file is
 * replaced if -o is not given or names it too. Any other -o is written as by lsm_cli_write_output(). */
gboolean lsm_cli_save(const LsmCli *cli, const LsmProject *project, const char *own_path, GError **error);
