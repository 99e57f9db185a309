/* Reads and writes picture files. The caller owns every result, which is NULL after a failure. */
#pragma once

#include "core/device/send.h"

#define LSM_MAX_PICTURE_SIDE 16384
#define LSM_MAX_PICTURE_PIXELS (40 * 1000 * 1000)

/* Decodes a PNG, JPEG, BMP, GIF, TIFF or PNM file, upright and over white. A picture beyond the limits is
 * refused from its header, before it is decoded. `name` is for messages. */
LsmImage *lsm_picture_read(GBytes *bytes, const char *name, GError **error);
GBytes *lsm_picture_write_png(const LsmImage *image, GError **error);

/* Returns the picture that `source` names, which is a test pattern's name or a file's path (./NAME for a file
 * that is named like a pattern), as an image of exactly this size. `palette` is that of the patterns. */
LsmImage *lsm_picture_open(const char *source, guint width, guint height, LsmPalette palette, GError **error);
/* Stores the same in `image`, for the panel and the inks of a request. A NULL source leaves `image` as it is.
 */
gboolean lsm_picture_open_for(const LsmSendRequest *request, const char *source, LsmImage **image,
                              GError **error);
