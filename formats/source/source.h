/* The reader of source code. It never runs its input, and it knows no chip. It works in three steps:
 *
 *   syntax/  text to tokens, through headers, modules and macros, to one kind of tree for every language;
 *   values/  a machine that follows the tree, works out what is constant, and logs every call;
 *   trace/   from that log to the commands on the wire, and from tables of commands to the same.
 *
 * The result is an LsmTrace (core/trace/trace.h), which the chip families read. A source gives one trace for
 * each way of building it that is looked at, and one for each table in its comments. */
#pragma once

#include "core/trace/reader.h"
#include "formats/base/input.h"

typedef struct LsmSource LsmSource;

/* Starts reading a text input, which must outlive the result. So must `readers`, which ends with NULL. With
 * `skim`, arrays that are too long for any of them are stepped over. It fails only past a limit. */
LsmSource *lsm_source_new(const LsmInput *input, const LsmTraceReader *const *readers, gboolean skim,
                          GError **error);
void lsm_source_free(LsmSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmSource, lsm_source_free)

/* Leaves the functions unfollowed, so that the traces hold only the tables. That is many times quicker. */
void lsm_source_skip_code(LsmSource *source);

/* Returns the trace of the next build. The first is the one that a compiler makes with no macros from
 * outside. Each of the others flips an open #if. Where the caller says that the last build `was_new`, that
 * is, it held something that no earlier one did, further tests are flipped together with its own.
 *
 * Returns NULL after the last, and also with an error past a limit. A trace must be freed before its source.
 */
LsmTrace *lsm_source_next_build(LsmSource *source, gboolean was_new, GError **error);
/* Returns whether there were more builds than could be looked at. */
gboolean lsm_source_is_cut_short(const LsmSource *source);
/* Returns the trace of the next comment that may hold a table, or NULL after the last. */
LsmTrace *lsm_source_next_comment(LsmSource *source);

/* Returns the trace of plain bytes, which has a run if they are a command stream. */
LsmTrace *lsm_trace_of_bytes(const char *name, GBytes *bytes, guint line,
                             const LsmTraceReader *const *readers);
