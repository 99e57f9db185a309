/* Reads picture files within limits, fits them to a panel, and writes PNG. */
#include "formats/device/picture.h"

#include "core/base/error.h"
#include "core/gamma/design.h"
#include "formats/base/file.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

/* Small enough that a decoder has seen little but the header when it announces the size. */
#define CHUNK 1024

/* Only raster decoders that announce the size first. SVG could load other files and run for ever. */
static const struct {
    const char *magic, *type;
} kinds[] = {
    {"\x89PNG", "png"}, {"\xFF\xD8\xFF", "jpeg"},
    {"BM", "bmp"},      {"GIF8", "gif"},
    {"II*", "tiff"},    {"MM", "tiff"},
    {"P1", "pnm"},      {"P2", "pnm"},
    {"P3", "pnm"},      {"P4", "pnm"},
    {"P5", "pnm"},      {"P6", "pnm"},
};

typedef struct {
    const char *type;
    int width, height;
    gboolean oversized;
    gint64 decoded; /* pixels */
} Header;

static const char *sniff(const guint8 *data, gsize size)
{
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        gsize length = strlen(kinds[i].magic);

        if (size >= length && memcmp(data, kinds[i].magic, length) == 0)
            return kinds[i].type;
    }
    return NULL;
}

static void on_size(GdkPixbufLoader *loader, int width, int height, Header *header)
{
    header->width = width;
    header->height = height;
    header->oversized = width > LSM_MAX_PICTURE_SIDE || height > LSM_MAX_PICTURE_SIDE ||
                        (gint64)width * height > LSM_MAX_PICTURE_PIXELS;
    /* A size of nothing makes a decoder stop. PNM's would print a warning, and stops for want of input. */
    if (header->oversized && !g_str_equal(header->type, "pnm"))
        gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static void on_area(GdkPixbufLoader *loader, int x, int y, int width, int height, Header *header)
{
    header->decoded += (gint64)width * height;
}

static LsmImage *flatten(GdkPixbuf *pixbuf)
{
    LsmImage *image = lsm_image_new(gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf));
    const guint8 *pixels = gdk_pixbuf_read_pixels(pixbuf);
    gsize channels = gdk_pixbuf_get_n_channels(pixbuf), stride = gdk_pixbuf_get_rowstride(pixbuf);

    for (guint y = 0; y < image->height; y++) {
        for (guint x = 0; x < image->width; x++) {
            const guint8 *from = pixels + y * stride + x * channels;
            guint alpha = channels == 4 ? from[3] : 255;

            for (guint c = 0; c < 3; c++)
                lsm_image_pixel(image, x, y)[c] = (from[c] * alpha + 255 * (255 - alpha) + 127) / 255;
        }
    }
    return image;
}

static GdkPixbuf *decode(const guint8 *data, gsize size, Header *header, GError **error)
{
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(header->type, error);
    if (!loader)
        return NULL;

    gboolean ok = TRUE;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), header);
    g_signal_connect(loader, "area-updated", G_CALLBACK(on_area), header);
    for (gsize at = 0; ok && !header->oversized && at < size; at += CHUNK)
        ok = gdk_pixbuf_loader_write(loader, data + at, MIN(CHUNK, size - at), error);
    ok = gdk_pixbuf_loader_close(loader, ok ? error : NULL) && ok && !header->oversized;

    GdkPixbuf *pixbuf = ok ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;
    return pixbuf ? gdk_pixbuf_apply_embedded_orientation(pixbuf) : NULL;
}

/* Most decoders take a file that stops short, and leave the rest of the picture blank. */
static gboolean is_cut_short(const guint8 *data, gsize size, const Header *header)
{
    if (g_str_equal(header->type, "png"))
        return !memmem(data, size, "IEND", 4);
    if (g_str_equal(header->type, "bmp") || g_str_equal(header->type, "pnm"))
        return header->decoded < (gint64)header->width * header->height;
    if (!g_str_equal(header->type, "jpeg"))
        return FALSE;

    /* A scan without an end marker after it. */
    const guint8 *scan = memmem(data, size, "\xFF\xDA", 2);
    return !scan || !memmem(scan, data + size - scan, "\xFF\xD9", 2);
}

LsmImage *lsm_picture_read(GBytes *bytes, const char *name, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    const char *type = sniff(data, size);
    if (!type) {
        lsm_fail_at(error, LSM_ERROR_INPUT, name, 0,
                    "this is not a PNG, JPEG, BMP, GIF, TIFF or PNM picture");
        return NULL;
    }

    Header header = {.type = type};
    g_autoptr(GError) cause = NULL;
    g_autoptr(GdkPixbuf) pixbuf = decode(data, size, &header, &cause);
    if (header.oversized)
        lsm_fail_at(error, LSM_ERROR_INPUT, name, 0,
                    "the picture is %d × %d pixels; the limit is %d on a side and %d million in all",
                    header.width, header.height, LSM_MAX_PICTURE_SIDE, LSM_MAX_PICTURE_PIXELS / 1000000);
    else if (!pixbuf || is_cut_short(data, size, &header))
        lsm_fail_at(error, LSM_ERROR_INPUT, name, 0, "the picture cannot be decoded: %s",
                    cause ? cause->message : "it is cut short");
    else
        return flatten(pixbuf);
    return NULL;
}

GBytes *lsm_picture_write_png(const LsmImage *image, GError **error)
{
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_data(
        image->rgb, GDK_COLORSPACE_RGB, FALSE, 8, image->width, image->height, 3 * image->width, NULL, NULL);
    char *data = NULL;
    gsize size = 0;

    if (!gdk_pixbuf_save_to_buffer(pixbuf, &data, &size, "png", error, NULL))
        return NULL;
    return g_bytes_new_take(data, size);
}

static void no_such_picture(const char *source, GError **error)
{
    gsize count = 0;
    const LsmPattern *patterns = lsm_patterns(&count);
    g_autoptr(GString) names = g_string_new(NULL);

    for (gsize i = 0; i < count; i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "", patterns[i].name);
    lsm_fail_at(error, LSM_ERROR_INPUT, source, 0, "there is no such file, and the test patterns are %s",
                names->str);
}

LsmImage *lsm_picture_open(const char *source, guint width, guint height, LsmPalette palette, GError **error)
{
    LsmImage *pattern = lsm_pattern_draw(source, width, height, palette);
    if (pattern)
        return pattern;
    if (!g_str_equal(source, "-") && !g_file_test(source, G_FILE_TEST_EXISTS)) {
        no_such_picture(source, error);
        return NULL;
    }

    g_autoptr(GBytes) bytes = lsm_file_read(source, error);
    g_autoptr(LsmImage) image = bytes ? lsm_picture_read(bytes, source, error) : NULL;
    return image ? lsm_image_fit(image, width, height, TRUE) : NULL;
}

gboolean lsm_picture_open_for(const LsmSendRequest *request, const char *source, LsmImage **image,
                              GError **error)
{
    const LsmProject *project = request->project;
    const LsmTftPanel *tft = project->gamma ? &project->gamma->panel : NULL;

    if (!source)
        return TRUE;
    *image = lsm_picture_open(source, tft ? tft->width : project->panel.width,
                              tft ? tft->height : project->panel.height, lsm_send_palette(request), error);
    return *image != NULL;
}
