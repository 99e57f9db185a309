/* A list of blocks, the newest of which is used up from its start. */
#include "core/trace/arena.h"

#include <string.h>

#if defined(__SANITIZE_ADDRESS__)
#define IS_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define IS_SANITIZED
#endif
#endif

#define BLOCK_SIZE 32768

struct LsmArena {
    GPtrArray *blocks;
    char *next;
    gsize left;
};

LsmArena *lsm_arena_new(void)
{
    LsmArena *arena = g_new0(LsmArena, 1);

    arena->blocks = g_ptr_array_new_with_free_func(g_free);
    return arena;
}

void lsm_arena_free(LsmArena *arena)
{
    g_ptr_array_unref(arena->blocks);
    g_free(arena);
}

static gpointer reserve(LsmArena *arena, gsize size)
{
    size = (size + 8) & ~(gsize)7;
#ifndef IS_SANITIZED
    /* Under the sanitizer every piece is a block of its own, so that an overrun is seen. */
    if (size <= BLOCK_SIZE / 4) {
        if (size > arena->left) {
            arena->left = BLOCK_SIZE;
            g_ptr_array_add(arena->blocks, arena->next = g_malloc(BLOCK_SIZE));
        }
        arena->left -= size;
        arena->next += size;
        return arena->next - size;
    }
#endif
    g_ptr_array_add(arena->blocks, g_malloc(size));
    return arena->blocks->pdata[arena->blocks->len - 1];
}

gpointer lsm_arena_alloc(LsmArena *arena, gsize size)
{
    return memset(reserve(arena, size), 0, size);
}

gpointer lsm_arena_copy(LsmArena *arena, gconstpointer data, gsize size)
{
    return size ? memcpy(reserve(arena, size), data, size) : reserve(arena, 0);
}

const char *lsm_arena_take(LsmArena *arena, char *text)
{
    g_autofree char *owned = text;

    return owned ? lsm_arena_copy(arena, owned, strlen(owned) + 1) : NULL;
}
