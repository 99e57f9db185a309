/* A source's code as statements within functions: just enough to see what is sent after what. */
#pragma once

#include "formats/source/source.h"

typedef struct {
    LsmSpan span;
    guint function; /* an index of `functions` */
    guint depth;    /* of blocks and conditions within it */
} LsmStatement;

typedef struct {
    const LsmToken *name; /* NULL for the code between functions */
    guint first, end;     /* indices of `statements` */
} LsmFunction;

/* Appends to an array of each. */
void lsm_source_statements(const LsmSource *source, GArray *statements, GArray *functions);
