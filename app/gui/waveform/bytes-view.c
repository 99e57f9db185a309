/* Shows and edits the bytes of the waveform's setting. Those that differ from the saved project are bold. */
#include "app/gui/waveform/editor.h"
#include "app/gui/widgets/widgets.h"

#define COLUMNS 40
#define ROW_HEIGHT 15
#define LEFT 34
#define PADDING 3

typedef struct {
    LsmDocument *document;
    GtkWidget *area;
    int high_digit; /* The first digit of a byte that is being typed, or -1. */
} View;

static double cell_width(View *self)
{
    return MIN((gtk_widget_get_width(self->area) - LEFT - PADDING) / (double)COLUMNS, 28);
}

static guint cursor_offset(View *self, const LsmWaveform *wf)
{
    LsmBits bits = {0};

    lsm_field_locate(wf->chip, wf->mode, lsm_document_cursor(self->document), &bits);
    return bits.offset;
}

static gboolean is_unknown(const LsmWaveform *wf, guint offset)
{
    for (LsmRegister reg = 0; offset && reg < LSM_MAX_REGISTERS; reg++) {
        if (wf->chip->register_offset[reg] == offset)
            return !lsm_waveform_knows(wf, reg);
    }
    return FALSE;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    View *self = data;
    const LsmTheme *theme = lsm_current_theme();
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    const LsmProject *saved = lsm_document_saved(self->document);

    if (!wf)
        return;

    const LsmWaveform *before = saved ? lsm_project_find(saved, wf->name) : NULL;
    guint cursor = cursor_offset(self, wf);
    for (guint offset = 0; offset < wf->chip->setting_size; offset++) {
        guint row = offset / COLUMNS, byte = wf->bytes[offset];
        double x = (int)(LEFT + offset % COLUMNS * cell_width(self)), y = PADDING + row * ROW_HEIGHT;
        double middle = y + ROW_HEIGHT / 2.0;
        gboolean edited = before && before->bytes[offset] != byte;
        LsmColour colour = offset == cursor ? theme->background
                           : edited         ? theme->accent
                           : byte           ? theme->text
                                            : theme->dim;
        char text[3] = "??";

        if (offset % COLUMNS == 0)
            lsm_draw_text(cr, theme->dim, LEFT - 8, middle, LSM_TEXT_SMALL | LSM_TEXT_RIGHT, "%u", offset);
        if (offset == cursor || offset >= wf->chip->lut_size)
            lsm_fill_rectangle(cr,
                               offset != cursor                   ? theme->grid
                               : gtk_widget_has_focus(self->area) ? theme->accent
                                                                  : theme->dim,
                               x, y, (int)cell_width(self) + 1, ROW_HEIGHT);
        if (offset == cursor && self->high_digit >= 0)
            g_snprintf(text, sizeof text, "%X_", self->high_digit);
        else if (!is_unknown(wf, offset))
            g_snprintf(text, sizeof text, "%02X", byte);
        lsm_draw_text(cr, colour, x + cell_width(self) / 2, middle,
                      LSM_TEXT_SMALL | LSM_TEXT_CENTRE | (edited ? LSM_TEXT_BOLD : 0), "%s", text);
    }
}

/* Finds the first field that has bits in a byte. */
static gboolean field_of(const LsmWaveform *wf, int offset, LsmField *field)
{
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);

    for (guint i = 0; i < fields->len; i++) {
        LsmBits bits = {0};

        *field = g_array_index(fields, LsmField, i);
        if (lsm_field_locate(wf->chip, wf->mode, *field, &bits) && (int)bits.offset == offset)
            return TRUE;
    }
    return FALSE;
}

static gboolean field_at(gpointer data, double x, double y, LsmField *field)
{
    View *self = data;
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    int column = (int)((x - LEFT) / cell_width(self)), row = (int)((y - PADDING) / ROW_HEIGHT);

    return wf && x >= LEFT && column < COLUMNS && field_of(wf, row * COLUMNS + column, field);
}

static void on_click(GtkGestureClick *click, int count, double x, double y, View *self)
{
    LsmField field;

    gtk_widget_grab_focus(self->area);
    if (field_at(self, x, y, &field))
        lsm_document_set_cursor(self->document, field);
}

static void move(View *self, int by)
{
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    LsmField field;

    if (field_of(wf, (int)cursor_offset(self, wf) + by, &field))
        lsm_document_set_cursor(self->document, field);
}

static void type_digit(View *self, int digit)
{
    LsmWaveform *wf = NULL;

    if (self->high_digit < 0) {
        self->high_digit = digit;
        gtk_widget_queue_draw(self->area);
        return;
    }

    LsmProject *draft = lsm_document_draft(self->document, &wf);
    lsm_waveform_set_byte(wf, cursor_offset(self, wf), self->high_digit << 4 | digit);
    self->high_digit = -1;
    lsm_document_commit(self->document, draft, "Set Byte");
    move(self, 1);
}

static void drop_digit(GtkWidget *area)
{
    ((View *)g_object_get_data(G_OBJECT(area), "view"))->high_digit = -1;
    gtk_widget_queue_draw(area);
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType modifiers,
                       gpointer data)
{
    View *self = data;
    gunichar c = gdk_keyval_to_unicode(key);
    int by = (key == GDK_KEY_Right) - (key == GDK_KEY_Left) +
             COLUMNS * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up));

    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !lsm_document_waveform(self->document))
        return FALSE;
    if (by)
        move(self, by);
    else if (c < 128 && g_ascii_isxdigit(c))
        type_digit(self, g_ascii_xdigit_value((char)c));
    else if (key == GDK_KEY_Escape || key == GDK_KEY_BackSpace || key == GDK_KEY_Delete)
        drop_digit(self->area);
    else
        return FALSE;
    return TRUE;
}

GtkWidget *lsm_bytes_view_new(LsmDocument *document)
{
    static const LsmEditorClass class = {
        .name = "Bytes", .draw = draw, .key_pressed = on_key, .field_at = field_at};
    int rows = ((int)lsm_document_project(document)->chip->setting_size + COLUMNS - 1) / COLUMNS;
    GtkGesture *click = gtk_gesture_click_new();
    View *self = g_new(View, 1);

    *self = (View){.document = document, .area = NULL, .high_digit = -1};
    self->area = lsm_editor_canvas_new(document, &class, self);
    g_object_set_data(G_OBJECT(self->area), "view", self);
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self->area), rows * ROW_HEIGHT + 2 * PADDING);
    g_signal_connect(click, "pressed", G_CALLBACK(on_click), self);
    gtk_widget_add_controller(self->area, GTK_EVENT_CONTROLLER(click));
    g_signal_connect_object(document, "changed", G_CALLBACK(drop_digit), self->area, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "view-changed", G_CALLBACK(drop_digit), self->area, G_CONNECT_SWAPPED);
    return self->area;
}
