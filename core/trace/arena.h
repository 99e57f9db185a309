/* Memory that is handed out in small pieces and freed all at once. A trace and the syntax behind it are
 * graphs of many thousands of small parts, which all end together. */
#pragma once

#include <glib.h>

typedef struct LsmArena LsmArena;

LsmArena *lsm_arena_new(void);
/* Frees everything that the arena has handed out. */
void lsm_arena_free(LsmArena *arena);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmArena, lsm_arena_free)

/* Each of these returns memory that the arena owns. The first returns zeros. */
gpointer lsm_arena_alloc(LsmArena *arena, gsize size);
gpointer lsm_arena_copy(LsmArena *arena, gconstpointer data, gsize size);
/* Copies `text` into the arena and frees it. NULL stays NULL. */
const char *lsm_arena_take(LsmArena *arena, char *text);

/* Returns a copy of a compound literal: LSM_ARENA_NEW(arena, LsmGuard, .holds = TRUE). */
#define LSM_ARENA_NEW(arena, Type, ...) ((Type *)lsm_arena_copy(arena, &(Type){__VA_ARGS__}, sizeof(Type)))
