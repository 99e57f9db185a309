/* liblutsmith reads, edits, checks and exports the e-paper waveforms and TFT gamma registers of a Lutsmith
 * project. Compile and link with the flags that `pkg-config --cflags --libs lutsmith` prints.
 *
 * These rules hold for every function below.
 *
 * Failure. A function that takes `error` returns NULL or false when it fails, and then has changed nothing.
 * If `error` is not NULL, it also stores a new error in `*error`, which must start as NULL. An error that is
 * already there is kept, so after several calls it tells of the first that failed. A function without `error`
 * answers a NULL object or an index past the end with NULL, 0 or false. The library never prints. It ends the
 * program only when memory runs out.
 *
 * Ownership. The caller owns every result that is not const, and releases it with the function that its
 * comment names. Those functions accept NULL. A const result belongs to the library, and its comment says how
 * long it lasts. The library keeps no pointer to an argument.
 *
 * Text. Strings are UTF-8, and an argument that is not is refused. Paths are the exception: they are passed
 * to the system as they are. Numbers in text have a decimal point, whatever the locale.
 *
 * Waveforms. An argument called `waveform` is the name of one. It may be NULL in a project that has exactly
 * one, and wherever the request is not about a waveform, as in every TFT project.
 *
 * Options. An argument called `options` is NULL, or a list of names and values in turn that ends with NULL,
 * such as {"chip", "ssd1680", "mode", "1", NULL}. They mean what the command line's options of those names
 * mean. An unknown name is an error.
 *
 * Threads. Any thread may call any function, with no setting up. One object must be used by one thread at a
 * time, even for reading. Separate objects are independent, and so are a project and its copy. */
#ifndef LUTSMITH_H
#define LUTSMITH_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A project holds one chip, and either its e-paper waveforms and OTP slots or its TFT gamma registers. */
typedef struct lutsmith_project lutsmith_project;
/* The result of a check, and one entry of it. */
typedef struct lutsmith_findings lutsmith_findings;
typedef struct lutsmith_finding lutsmith_finding;
/* The reason why a call failed. */
typedef struct lutsmith_error lutsmith_error;

/* Later versions may add values to these three enumerations. */
typedef enum {
    LUTSMITH_ERROR_NONE = 0,
    LUTSMITH_ERROR_USAGE = 1,     /* An argument is missing, or names something that does not exist. */
    LUTSMITH_ERROR_INPUT = 2,     /* A file or a value cannot be read, or a file cannot be written. */
    LUTSMITH_ERROR_AMBIGUOUS = 3, /* The caller must choose, and the message lists the candidates. */
    LUTSMITH_ERROR_REFUSED = 4    /* The request is unsafe, or cannot be met. */
} lutsmith_error_code;

typedef enum {
    LUTSMITH_DISPLAY_NONE = 0,
    LUTSMITH_DISPLAY_EPAPER = 1,
    LUTSMITH_DISPLAY_TFT = 2
} lutsmith_display;

typedef enum {
    LUTSMITH_SEVERITY_NONE = 0,
    LUTSMITH_SEVERITY_NOTE = 1,
    LUTSMITH_SEVERITY_WARNING = 2,
    LUTSMITH_SEVERITY_ERROR = 3
} lutsmith_severity;

/* ---- The library ---- */

/* Returns the version of the library that is running, such as "0.1.0". The string is static. */
const char *lutsmith_version(void);

/* Return the name of the chip or the preset at `index`, or NULL past the last. The strings are static. */
const char *lutsmith_chip_name(size_t index);
const char *lutsmith_preset_name(size_t index);

/* Releases a string or a block of bytes that the library returned. */
void lutsmith_free(void *memory);

/* ---- Errors. Their strings last as long as the error does. ---- */

lutsmith_error_code lutsmith_error_get_code(const lutsmith_error *error);

/* Returns what went wrong, after "file:line: " where the error has a place. It is meant for people, and its
 * words may change. For a NULL error it returns an empty string. */
const char *lutsmith_error_get_message(const lutsmith_error *error);

/* Return the file that the error is about or NULL, and the line in it or 0. */
const char *lutsmith_error_get_file(const lutsmith_error *error);
unsigned lutsmith_error_get_line(const lutsmith_error *error);

void lutsmith_error_free(lutsmith_error *error);

/* ---- Opening and saving. Release a project with lutsmith_project_free(). ---- */

/* Creates an empty project for a chip that lutsmith_chip_name() lists. */
lutsmith_project *lutsmith_project_new(const char *chip, lutsmith_error **error);

/* Creates a project from a preset that lutsmith_preset_name() lists. */
lutsmith_project *lutsmith_project_new_from_preset(const char *preset, lutsmith_error **error);

/* Opens the project file at `path`. */
lutsmith_project *lutsmith_project_open(const char *path, lutsmith_error **error);

/* Creates a project from any file that `lutsmith import` reads, such as a driver's source code or an OTP
 * image. The options "chip", "symbol" and "mode" say what the file does not. If the file leaves a choice, the
 * call fails with LUTSMITH_ERROR_AMBIGUOUS. Faults that the importer finds are reported by
 * lutsmith_project_check(). */
lutsmith_project *lutsmith_project_import(const char *path, const char *const *options,
                                          lutsmith_error **error);

/* Does the same for the `size` bytes at `data`. `name` stands for the name of a file: it appears in messages,
 * and its extension helps to tell the format. */
lutsmith_project *lutsmith_project_import_memory(const char *name, const void *data, size_t size,
                                                 const char *const *options, lutsmith_error **error);

/* Returns an independent copy, or NULL if `project` is NULL. */
lutsmith_project *lutsmith_project_copy(const lutsmith_project *project);

/* Writes a project file to `path`, atomically. The file that the project was opened from or last saved to is
 * simply replaced. Any other is guarded, and `notice` is set, as in lutsmith_project_export_file(). */
bool lutsmith_project_save(lutsmith_project *project, const char *path, char **notice,
                           lutsmith_error **error);

void lutsmith_project_free(lutsmith_project *project);

/* ---- What a project holds ---- */

lutsmith_display lutsmith_project_get_display(const lutsmith_project *project);

/* Returns the name of the project's chip. The string is static. */
const char *lutsmith_project_get_chip(const lutsmith_project *project);

/* Return the number of waveforms and of OTP slots in use. Both are 0 in a TFT project. */
size_t lutsmith_project_count_waveforms(const lutsmith_project *project);
size_t lutsmith_project_count_slots(const lutsmith_project *project);

/* Return the name of the waveform at `index`, or of a waveform's LUT at `index`, or NULL past the last. How
 * many LUTs there are, and what they are called, depends on the chip. Each string lasts until
 * lutsmith_project_set() succeeds on the project, or the project is released. */
const char *lutsmith_project_get_waveform_name(const lutsmith_project *project, size_t index);
const char *lutsmith_project_get_lut_name(const lutsmith_project *project, const char *waveform,
                                          size_t index);

/* Returns the value of `key` as text that lutsmith_project_set() accepts. The keys are those that `lutsmith
 * set
 * --help` lists, less the ones that are actions or that set several fields at once. Release the result with
 * lutsmith_free(). */
char *lutsmith_project_get(const lutsmith_project *project, const char *waveform, const char *key,
                           lutsmith_error **error);

/* Edits the project in memory, as `lutsmith set KEY=VALUE` does. A value that the chip cannot hold exactly is
 * refused, and the message names the nearest one where there is one. */
bool lutsmith_project_set(lutsmith_project *project, const char *waveform, const char *key, const char *value,
                          lutsmith_error **error);

/* Works out the figure called `name`, such as "duration_ms" or "contrast", and stores it in `*value`. The
 * manual's page on the library lists the names. A figure that exists but cannot be known is NaN, and the call
 * succeeds. If `basis` is not NULL, `*basis` is set to a static word that says how the figure is known:
 * "datasheet", "measured", "derived", "assumed" or "unknown". A failure stores NaN and "unknown". */
bool lutsmith_project_get_figure(const lutsmith_project *project, const char *waveform, const char *name,
                                 double *value, const char **basis, lutsmith_error **error);

/* ---- Checking ---- */

/* Checks the whole project, as `lutsmith check` does. Finding a fault is not a failure of the call. The
 * result does not depend on the project afterwards. Release it with lutsmith_findings_free(). */
lutsmith_findings *lutsmith_project_check(const lutsmith_project *project, lutsmith_error **error);

/* Returns whether the check passed, which is when every error that it found is waived. It is false for NULL,
 * so a check that could not run never passes. */
bool lutsmith_findings_passed(const lutsmith_findings *findings);

/* Return the number of findings, waived ones included, and the one at `index`. A finding and its strings last
 * as long as `findings` does. */
size_t lutsmith_findings_count(const lutsmith_findings *findings);
const lutsmith_finding *lutsmith_findings_get(const lutsmith_findings *findings, size_t index);

void lutsmith_findings_free(lutsmith_findings *findings);

lutsmith_severity lutsmith_finding_get_severity(const lutsmith_finding *finding);

/* Returns the name of the rule, such as "dc-imbalance". A rule keeps its name in later versions. */
const char *lutsmith_finding_get_rule(const lutsmith_finding *finding);

/* Return what is wrong, and how to mend it. The advice is NULL where there is none. */
const char *lutsmith_finding_get_message(const lutsmith_finding *finding);
const char *lutsmith_finding_get_advice(const lutsmith_finding *finding);

/* Return the waveform, the key and the line of an imported file that the finding is about, or else NULL or 0.
 */
const char *lutsmith_finding_get_waveform(const lutsmith_finding *finding);
const char *lutsmith_finding_get_key(const lutsmith_finding *finding);
unsigned lutsmith_finding_get_line(const lutsmith_finding *finding);

/* Returns the reason for which the project accepts the finding, or NULL if it is not waived. */
const char *lutsmith_finding_get_waiver(const lutsmith_finding *finding);

/* ---- Exporting ---- */

/* Returns the name of the thing at `index` that this project can export, such as "lut", "otp" or "gamma", or
 * NULL past the last. The first is the usual one. The string is static. */
const char *lutsmith_project_get_export_kind(const lutsmith_project *project, size_t index);

/* Returns the name of the format at `index` in which `kind` can be exported, such as "c" or "bin", or NULL
 * past the last. A NULL `kind` means the usual one, here and below. The string is static. */
const char *lutsmith_project_get_export_format(const lutsmith_project *project, const char *kind,
                                               size_t index);

/* Returns the bytes that `lutsmith export` would write, and stores their number in `*size`, or 0 on failure.
 * A zero byte that is not counted follows them, so text can be used as a string, and `size` may then be NULL.
 * Release the result with lutsmith_free().
 *
 * The option "name" names the array in source code. What is meant for the OTP is refused while the checks
 * find an error in it, unless the option "force" is "yes". Other kinds are exported whatever the checks find.
 */
void *lutsmith_project_export(const lutsmith_project *project, const char *waveform, const char *kind,
                              const char *format, const char *const *options, size_t *size,
                              lutsmith_error **error);

/* Writes the same bytes to `path`, atomically. If `format` is NULL, the extension of `path` chooses it.
 *
 * The project's own file and the files that it was imported from are refused. Another project, or source code
 * that Lutsmith did not write, is first copied to the same name with "~" after it. If `notice` is not NULL,
 * `*notice` is set to a sentence that says so, or else to NULL. Release it with lutsmith_free(). */
bool lutsmith_project_export_file(const lutsmith_project *project, const char *waveform, const char *kind,
                                  const char *format, const char *const *options, const char *path,
                                  char **notice, lutsmith_error **error);

#ifdef __cplusplus
}
#endif

#endif
