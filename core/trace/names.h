/* What the names and comments of a driver suggest. This is weaker evidence than what the driver sends. */
#pragma once

#include "core/trace/trace.h"

typedef enum {
    LSM_NAME_OTHER = -1, /* a picture, a font, a table of mathematics */
    LSM_NAME_NEUTRAL,
    LSM_NAME_WAVEFORM,
} LsmNameHint;

/* Returns what the first `length` bytes of a table's name suggest that it is. With -1 the whole name counts,
 * and it may then be NULL. */
LsmNameHint lsm_name_hint(const char *name, gssize length);
/* Returns whether a word of the name, which may be NULL, starts with `start` in either case. */
gboolean lsm_name_has_word(const char *name, const char *start);

/* A display controller's part number in lower case, such as "ssd1675a". It is empty where there is none. */
typedef struct {
    char text[12];
    gboolean is_mixed; /* The text names several parts, and this is the first. */
} LsmPart;

/* Finds the next part number in `*text`, and moves `*text` past it. Returns FALSE where there is none. */
gboolean lsm_part_next(const char **text, LsmPart *part);
/* Returns the part that a text names. The text may be NULL. */
LsmPart lsm_part_in(const char *text);
/* Returns the part that the clues of one kind name between two lines. Only parts that start with `prefix`
 * count. */
LsmPart lsm_trace_part(const LsmTrace *trace, LsmClueKind kind, const char *prefix, guint line,
                       guint last_line);
