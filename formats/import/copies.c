/* Keeps whole files, keyed by their name and size. They are compared byte by byte, never by a digest. */
#include "formats/import/copies.h"

#include <string.h>

#define MAX_KEPT_BYTES (48 << 20)

struct LsmCopies {
    GMutex lock;
    GHashTable *texts; /* An entry is never replaced, so it can be read without the lock. */
    gsize kept_bytes;
};

LsmCopies *lsm_copies_new(void)
{
    LsmCopies *copies = g_new0(LsmCopies, 1);

    g_mutex_init(&copies->lock);
    copies->texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return copies;
}

void lsm_copies_free(LsmCopies *copies)
{
    g_hash_table_unref(copies->texts);
    g_mutex_clear(&copies->lock);
    g_free(copies);
}

static char *key_of(const char *path, const GString *text)
{
    const char *slash = strrchr(path, '/');

    return g_strdup_printf("%zu/%s", text->len, slash ? slash + 1 : path);
}

void lsm_copies_add(LsmCopies *copies, const char *path, const GString *text)
{
    g_autofree char *key = key_of(path, text);

    g_mutex_lock(&copies->lock);
    if (copies->kept_bytes + text->len <= MAX_KEPT_BYTES && !g_hash_table_contains(copies->texts, key)) {
        copies->kept_bytes += text->len;
        g_hash_table_insert(copies->texts, g_steal_pointer(&key), g_memdup2(text->str, text->len));
    }
    g_mutex_unlock(&copies->lock);
}

gboolean lsm_copies_contain(LsmCopies *copies, const char *path, const GString *text)
{
    g_autofree char *key = key_of(path, text);

    g_mutex_lock(&copies->lock);
    const char *kept = g_hash_table_lookup(copies->texts, key);
    g_mutex_unlock(&copies->lock);

    return kept && memcmp(kept, text->str, text->len) == 0;
}
