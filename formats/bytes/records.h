/* Handles the addressed records that Intel HEX and S-record files have in common. A function that fails
 * returns FALSE or NULL, and sets `error`. */
#pragma once

#include "formats/bytes/lines.h"

#define LSM_RECORD_SIZE 16 /* The number of data bytes in each record that is written. */

/* Collects the data of records, which may come in any order but must form one unbroken run of addresses. */
typedef struct {
    GArray *pieces;
    GByteArray *data;
} LsmRecords;

LsmRecords lsm_records_new(void);
void lsm_records_clear(LsmRecords *records);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmRecords, lsm_records_clear)

/* Copies the `size` bytes of one record, which was read from `line`. */
gboolean lsm_records_add(LsmRecords *records, guint64 address, const guint8 *data, guint size, guint line,
                         GError **error);
/* Adds all the bytes to `tables` as one LsmTable, starting at the lowest address. It fails at a gap, or if
 * two records give an address different values. */
gboolean lsm_records_finish(LsmRecords *records, GPtrArray *tables, GError **error);

/* Returns the bytes that a record's `digits` spell, which the caller owns. It checks that the first byte
 * counts all but `overhead` of them, and that they add up to `sum`. */
GByteArray *lsm_record_parse(const char *digits, guint overhead, guint8 sum, GError **error);
/* Appends `head` and `data` in hexadecimal, then the checksum that makes them add up to `sum`, and a line
 * end. */
void lsm_record_write(GString *out, const guint8 *head, gsize head_size, const guint8 *data, gsize size,
                      guint8 sum);
