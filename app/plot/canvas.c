/* Defines the two themes, draws lines and text, and renders a plot as PNG, SVG or PDF. */
#include "app/plot/canvas.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>

#define RGB(hex)                                                                                             \
    {                                                                                                        \
        .r = ((hex) >> 16) / 255.0, .g = ((hex) >> 8 & 255) / 255.0, .b = ((hex)&255) / 255.0, .a = 1        \
    }
#define MAX_CACHED_LAYOUTS 2048

const LsmTheme *lsm_theme(gboolean dark)
{
    static const LsmTheme light_theme = {
        .background = RGB(0xffffff),
        .text = RGB(0x202024),
        .dim = RGB(0x66666e),
        .grid = RGB(0xdcdce0),
        .stripe = RGB(0xf5f5f7),
        .accent = RGB(0x1c71d8),
        .good = RGB(0x1b8553),
        .warning = RGB(0x9c6e03),
        .error = RGB(0xc01c28),
        .level = {RGB(0x77767b), RGB(0xd9480f), RGB(0x1c71d8), RGB(0x9141ac)},
        .series = {RGB(0x1c71d8), RGB(0xd9480f), RGB(0x1b8553), RGB(0x9141ac), RGB(0x9c6e03), RGB(0x0b7f8c)},
    };
    static const LsmTheme dark_theme = {
        .background = RGB(0x1e1e1e),
        .text = RGB(0xf0f0f0),
        .dim = RGB(0xa8a8b0),
        .grid = RGB(0x404046),
        .stripe = RGB(0x28282b),
        .accent = RGB(0x78aeed),
        .good = RGB(0x6fdc9a),
        .warning = RGB(0xf8e45c),
        .error = RGB(0xff7b63),
        .level = {RGB(0x9a9996), RGB(0xffa348), RGB(0x62a0ea), RGB(0xdc8add)},
        .series = {RGB(0x62a0ea), RGB(0xffa348), RGB(0x57e389), RGB(0xdc8add), RGB(0xf8e45c), RGB(0x5bc8d6)},
    };

    return dark ? &dark_theme : &light_theme;
}

void lsm_set_colour(cairo_t *cr, LsmColour colour)
{
    cairo_set_source_rgba(cr, colour.r, colour.g, colour.b, colour.a);
}

LsmColour lsm_faded(LsmColour colour, double alpha)
{
    colour.a *= alpha;
    return colour;
}

void lsm_fill_rectangle(cairo_t *cr, LsmColour colour, double x, double y, double width, double height)
{
    lsm_set_colour(cr, colour);
    cairo_rectangle(cr, x, y, width, height);
    cairo_fill(cr);
}

void lsm_draw_line(cairo_t *cr, LsmColour colour, double x0, double y0, double x1, double y1)
{
    lsm_set_colour(cr, colour);
    cairo_set_line_width(cr, 1);
    cairo_move_to(cr, floor(x0) + 0.5, floor(y0) + 0.5);
    cairo_line_to(cr, floor(x1) + 0.5, floor(y1) + 0.5);
    cairo_stroke(cr);
}

/* Layouts are cached, because shaping text is most of the cost of a redraw and most labels do not change. */
static PangoLayout *layout_for(cairo_t *cr, guint style, const char *text)
{
    static GPrivate cache_key = G_PRIVATE_INIT((GDestroyNotify)g_hash_table_unref);
    GHashTable *cache = g_private_get(&cache_key);
    g_autofree char *key = g_strdup_printf("%u %s", style & (LSM_TEXT_BOLD | LSM_TEXT_SMALL), text);

    if (!cache) {
        cache = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
        g_private_set(&cache_key, cache);
    }
    PangoLayout *layout = g_hash_table_lookup(cache, key);
    if (layout)
        return layout;
    if (g_hash_table_size(cache) >= MAX_CACHED_LAYOUTS)
        g_hash_table_remove_all(cache);

    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Cantarell, Sans");
    pango_font_description_set_absolute_size(font, (style & LSM_TEXT_SMALL ? 11 : 13) * PANGO_SCALE);
    pango_font_description_set_weight(font, style & LSM_TEXT_BOLD ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    layout = pango_cairo_create_layout(cr);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_text(layout, text, -1);
    g_hash_table_insert(cache, g_steal_pointer(&key), layout);
    return layout;
}

double lsm_text_width(cairo_t *cr, guint style, const char *text)
{
    int width = 0;

    pango_layout_get_pixel_size(layout_for(cr, style, text), &width, NULL);
    return width;
}

double lsm_draw_text(cairo_t *cr, LsmColour colour, double x, double y, guint style, const char *format, ...)
{
    va_list args;
    int width = 0, height = 0;

    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);

    PangoLayout *layout = layout_for(cr, style, text);
    pango_layout_get_pixel_size(layout, &width, &height);
    lsm_set_colour(cr, colour);
    cairo_move_to(cr, round(x - width * (style & (LSM_TEXT_CENTRE | LSM_TEXT_RIGHT)) / 2.0),
                  round(y - height / 2.0));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    return width;
}

double lsm_tick_step(double least)
{
    double decade = pow(10, floor(log10(least)));
    double ratio = least / decade;

    return decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static cairo_status_t append(void *closure, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(closure, data, length);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *lsm_plot_render(const char *format, const LsmTheme *theme, int width, int height, LsmDrawFunc draw,
                        gconstpointer data, GError **error)
{
    enum {
        PNG,
        SVG,
        PDF
    };
    static const char *const formats[] = {"png", "svg", "pdf", NULL};
    g_autoptr(GByteArray) out = g_byte_array_new();
    guint kind = PNG;

    if (!lsm_parse_choice(format, formats, &kind, error)) {
        g_prefix_error(error, "the picture format ");
        return NULL;
    }
    cairo_surface_t *surface = kind == SVG   ? cairo_svg_surface_create_for_stream(append, out, width, height)
                               : kind == PDF ? cairo_pdf_surface_create_for_stream(append, out, width, height)
                                             : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(surface);
    lsm_fill_rectangle(cr, theme->background, 0, 0, width, height);
    draw(cr, theme, width, height, data);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS && kind == PNG)
        status = cairo_surface_write_to_png_stream(surface, append, out);
    cairo_surface_destroy(surface);

    if (status != CAIRO_STATUS_SUCCESS) {
        lsm_fail(error, LSM_ERROR_USAGE, "cannot draw the picture: %s", cairo_status_to_string(status));
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&out));
}
