/* Drivers often come without the header that numbers their registers. */
#include "core/chips/ssd12xx/chips.h"
#include "formats/gamma/writes.h"

#define EIGHT_WORDS 0xFFU
#define FEWEST_NAMES 8

/* Parts a name into its stem and a register's address. The stem is NULL where the name is not of this style.
 */
typedef char *(*Style)(const char *name, const LsmTftChip *chip, guint *address);

static char *by_hex(const char *name, const LsmTftChip *chip, guint *address)
{
    gsize length = strlen(name) - g_str_has_suffix(name, "h");
    if (length < 3 || !g_ascii_isxdigit(name[length - 2]) || !g_ascii_isxdigit(name[length - 1]))
        return NULL;
    *address = g_ascii_xdigit_value(name[length - 2]) * 16 + g_ascii_xdigit_value(name[length - 1]);
    return g_strndup(name, length - 2);
}

static char *by_decimal(const char *name, const LsmTftChip *chip, guint *address)
{
    gsize length = strlen(name);
    guint64 number;
    while (length > 0 && g_ascii_isdigit(name[length - 1]))
        length--;
    if (!g_ascii_string_to_unsigned(name + length, 10, 0, G_MAXUINT8, &number, NULL))
        return NULL;
    *address = number;
    return g_strndup(name, length);
}

/* The datasheets call them "γ control (1)" to "(10)". */
static char *by_ordinal(const char *name, const LsmTftChip *chip, guint *address)
{
    guint ordinal = 0;
    g_autofree char *stem = chip && strstr(name, "gam") ? by_decimal(name, chip, &ordinal) : NULL;
    if (!stem)
        return NULL;
    /* A series that starts at 0 or runs past 10 is counted some other way. */
    *address = ordinal >= 1 && ordinal <= LSM_SSD12XX_GAMMA_REGISTERS ? chip->registers[ordinal - 1].address
                                                                      : G_MAXUINT;
    return g_steal_pointer(&stem);
}

static char *stem_of(const LsmCell *cell, Style style, const LsmTftChip *chip, guint *address)
{
    if (cell->kind != LSM_CELL_UNKNOWN || !cell->name || cell->name->length < 3)
        return NULL;
    g_autofree char *name = g_ascii_strdown(cell->name->text, cell->name->length);
    /* R30 has no more of a stem than its R. */
    gboolean of_register = strstr(name, "reg") || strstr(name, "gam") || strstr(name, "_r") || name[0] == 'r';
    return of_register ? style(name, chip, address) : NULL;
}

static void guess(LsmCells *cells, Style style, const LsmTftChip *chip)
{
    /* For each stem, a bit for each of R30 to R37 that it names, and a higher one if it is spoilt. */
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    gboolean any = FALSE;
    for (guint i = 0; i < cells->cells->len; i++) {
        guint address;
        char *stem = stem_of(&g_array_index(cells->cells, LsmCell, i), style, chip, &address);
        if (!stem)
            continue;
        guint offset = address - LSM_FIRST_GAMMA_ADDRESS,
              mask = GPOINTER_TO_UINT(g_hash_table_lookup(seen, stem));
        mask |= address == G_MAXUINT ? EIGHT_WORDS + 1 : offset < 8 ? 1U << offset : 0;
        any |= mask == EIGHT_WORDS;
        g_hash_table_insert(seen, stem, GUINT_TO_POINTER(mask));
    }
    for (guint i = 0; any && i < cells->cells->len; i++) {
        LsmCell *cell = &g_array_index(cells->cells, LsmCell, i);
        guint address;
        g_autofree char *stem = stem_of(cell, style, chip, &address);
        if (stem && GPOINTER_TO_UINT(g_hash_table_lookup(seen, stem)) == EIGHT_WORDS) {
            cell->kind = LSM_CELL_NUMBER;
            cell->value = address;
            cell->guessed = TRUE;
        }
    }
}

const LsmToken *lsm_cells_guess_names(LsmCells *cells, const LsmTftChip *chip)
{
    guess(cells, by_hex, chip);
    guess(cells, by_decimal, chip);
    guess(cells, by_ordinal, chip);

    const LsmToken *first = NULL;
    guint count = 0;
    for (guint i = 0; i + 1 < cells->cells->len; i++) {
        const LsmCell *cell = &g_array_index(cells->cells, LsmCell, i);
        if (cell->kind != LSM_CELL_UNKNOWN || !cell->name || cell[1].kind != LSM_CELL_NUMBER)
            continue;
        g_autofree char *name = g_ascii_strdown(cell->name->text, cell->name->length);
        if (strstr(name, "gam") && count++ == 0)
            first = cell->name;
    }
    return count >= FEWEST_NAMES ? first : NULL;
}
