/* Addressed records, as Intel HEX and S-record files hold them. */
#pragma once

#include "formats/bytes/lines.h"

#define LSM_RECORD_SIZE 16 /* of those that are written */

/* Data in any order, which must end up as one unbroken run. */
typedef struct {
    GArray *pieces;
    GByteArray *data;
} LsmRecords;

LsmRecords lsm_records_new(void);
void lsm_records_clear(LsmRecords *records);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmRecords, lsm_records_clear)

gboolean lsm_records_add(LsmRecords *records, guint64 address, const guint8 *data, guint size, guint line,
                         GError **error);
/* Adds the bytes from the lowest address on as one table. Refuses holes and contradictions. */
gboolean lsm_records_finish(LsmRecords *records, GPtrArray *tables, GError **error);

/* A record's digits as bytes. The first counts all but `overhead` of them, and all add up to `sum`. */
GByteArray *lsm_record_parse(const char *digits, guint overhead, guint8 sum, GError **error);
/* Appends the bytes, the checksum that makes them add up to `sum`, and the end of the line. */
void lsm_record_write(GString *out, const guint8 *head, gsize head_size, const guint8 *data, gsize size,
                      guint8 sum);
