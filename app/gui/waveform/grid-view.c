/* Lets the user select and edit the cells of the grid, with the pointer or the keyboard. */
#include "app/gui/waveform/editor.h"
#include "app/gui/waveform/grid.h"
#include "app/gui/widgets/widgets.h"

#define MIN_WIDTH 720

typedef struct {
    LsmDocument *document;
    GtkWidget *area;
    GtkAdjustment *scroll;
    char typed[8]; /* The digits that have been typed but not yet committed. */
    LsmField typed_in;
} View;

static gboolean lay_out(View *self, LsmGrid *grid)
{
    return lsm_grid_layout(grid, self->document, gtk_widget_get_width(self->area));
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    View *self = data;
    LsmGrid grid;

    lsm_fill_rectangle(cr, lsm_current_theme()->background, 0, 0, width, height);
    if (lay_out(self, &grid))
        lsm_grid_draw(&grid, cr, lsm_current_theme(), lsm_document_cursor(self->document), self->typed,
                      gtk_widget_has_focus(self->area));
}

static void draw_header(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer document)
{
    LsmGrid grid;

    if (lsm_grid_layout(&grid, document, width))
        lsm_grid_draw_header(&grid, cr, lsm_current_theme());
}

static void commit_typed(GtkWidget *area)
{
    View *self = g_object_get_data(G_OBJECT(area), "view");
    g_autofree char *text = g_strdup(self->typed);

    self->typed[0] = '\0';
    if (*text)
        lsm_editor_type(area, self->document, self->typed_in, text);
    gtk_widget_queue_draw(area);
}

static void fit_rows(GtkWidget *area)
{
    View *self = g_object_get_data(G_OBJECT(area), "view");
    guint row = 0, column = 0;
    LsmGrid grid;

    if (!lay_out(self, &grid))
        return;
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(area), (int)grid.n_rows * LSM_GRID_ROW);
    if (lsm_grid_find(&grid, lsm_document_cursor(self->document), &row, &column))
        gtk_adjustment_clamp_page(self->scroll, row * LSM_GRID_ROW, (row + 1) * LSM_GRID_ROW);
}

static gboolean field_at(gpointer data, double x, double y, LsmField *field)
{
    LsmGrid grid;
    guint column = 0;

    if (!lay_out(data, &grid) || y < 0 || y >= grid.n_rows * LSM_GRID_ROW)
        return FALSE;
    while (column + 1 < grid.n_columns && x >= grid.columns[column + 1].x)
        column++;
    *field = lsm_grid_field(&grid, (guint)y / LSM_GRID_ROW, column);
    return TRUE;
}

static gboolean is_choice(LsmField field)
{
    return field.kind == LSM_FIELD_LEVEL || field.kind == LSM_FIELD_XON;
}

static void cycle(View *self, LsmField field)
{
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    gboolean lacks_last =
        field.kind == LSM_FIELD_LEVEL && field.lut == LSM_LUT_VCOM && !wf->chip->vcom_floats;
    guint code = lsm_waveform_get(wf, field);

    lsm_editor_set(self->document, field, code < lsm_waveform_max_code(wf, field) - lacks_last ? code + 1 : 0,
                   FALSE);
}

static void on_click(GtkGestureClick *click, int count, double x, double y, View *self)
{
    LsmField field;

    gtk_widget_grab_focus(self->area);
    lsm_document_flush(self->document);
    if (!field_at(self, x, y, &field))
        return;
    lsm_document_set_cursor(self->document, field);
    if (count > 1 && is_choice(field))
        cycle(self, field);
}

static void commit_and_move(View *self, int rows, int columns)
{
    guint row = 0, column = 0;
    LsmGrid grid;

    commit_typed(self->area);
    if (!lay_out(self, &grid))
        return;
    lsm_grid_find(&grid, lsm_document_cursor(self->document), &row, &column);
    lsm_document_set_cursor(self->document,
                            lsm_grid_field(&grid, CLAMP((int)row + rows, 0, (int)grid.n_rows - 1),
                                           CLAMP((int)column + columns, 0, (int)grid.n_columns - 1)));
}

static gboolean on_move_key(View *self, guint key)
{
    enum {
        FAR = 100
    };
    static const struct {
        guint key;
        int rows, columns;
    } moves[] = {
        {.key = GDK_KEY_Left, .rows = 0, .columns = -1},
        {.key = GDK_KEY_Right, .rows = 0, .columns = 1},
        {.key = GDK_KEY_Up, .rows = -1, .columns = 0},
        {.key = GDK_KEY_Down, .rows = 1, .columns = 0},
        {.key = GDK_KEY_Home, .rows = 0, .columns = -FAR},
        {.key = GDK_KEY_End, .rows = 0, .columns = FAR},
        {.key = GDK_KEY_Page_Up, .rows = -FAR, .columns = 0},
        {.key = GDK_KEY_Page_Down, .rows = FAR, .columns = 0},
        /* Enter commits the number and stays in the cell. */
        {.key = GDK_KEY_Return, .rows = 0, .columns = 0},
        {.key = GDK_KEY_KP_Enter, .rows = 0, .columns = 0},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (moves[i].key == key) {
            commit_and_move(self, moves[i].rows, moves[i].columns);
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean on_typing_key(View *self, LsmField cursor, guint key)
{
    gunichar c = gdk_keyval_to_unicode(key);
    gsize length = strlen(self->typed);

    if (!is_choice(cursor) && c < 128 && (g_ascii_isdigit(c) || (length && (c == '.' || c == ',')))) {
        if (length + 1 < sizeof self->typed)
            g_snprintf(self->typed + length, 2, "%c", (char)c);
        self->typed_in = cursor;
    } else if (length && (key == GDK_KEY_BackSpace || key == GDK_KEY_Escape || key == GDK_KEY_Delete)) {
        self->typed[key == GDK_KEY_BackSpace ? length - 1 : 0] = '\0';
    } else {
        return FALSE;
    }
    gtk_widget_queue_draw(self->area);
    return TRUE;
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType modifiers,
                       gpointer data)
{
    View *self = data;
    LsmField cursor = lsm_document_cursor(self->document);
    LsmLevel level = LSM_LEVEL_VSS;
    guint row = 0, column = 0;
    LsmGrid grid;

    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !lay_out(self, &grid))
        return FALSE;
    if (on_move_key(self, key))
        return TRUE;
    if (!lsm_grid_find(&grid, cursor, &row, &column))
        return FALSE;
    if (on_typing_key(self, cursor, key))
        return TRUE;

    /* Typing a level, or a number and a space, moves on to the next cell. A whole row can so be typed as "10
     * hlhl". */
    if (cursor.kind == LSM_FIELD_LEVEL && lsm_editor_level_key(key, &level)) {
        lsm_editor_set(self->document, cursor, level, FALSE);
        commit_and_move(self, 0, 1);
    } else if (key == GDK_KEY_space) {
        if (is_choice(cursor))
            cycle(self, cursor);
        else
            commit_and_move(self, 0, 1);
    } else if (lsm_editor_nudge_key(key)) {
        commit_typed(self->area);
        lsm_editor_nudge(self->document, cursor, lsm_editor_nudge_key(key));
    } else if (key == GDK_KEY_BackSpace && cursor.kind != LSM_FIELD_RATE) {
        lsm_editor_set(self->document, cursor, 0, FALSE);
    } else {
        return FALSE;
    }
    return TRUE;
}

GtkWidget *lsm_grid_view_new(LsmDocument *document)
{
    static const LsmEditorClass class = {
        .name = "Grid", .draw = draw, .key_pressed = on_key, .field_at = field_at};
    GtkWidget *box =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "width-request", MIN_WIDTH, NULL);
    GtkWidget *header = lsm_canvas_new(document, "Grid headings", draw_header, document);
    GtkGesture *click = gtk_gesture_click_new();
    GtkEventController *focus = gtk_event_controller_focus_new();
    View *self = g_new0(View, 1);

    self->document = document;
    self->area = lsm_editor_canvas_new(document, &class, self);
    g_object_set_data(G_OBJECT(self->area), "view", self);
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "child", self->area, "scroll-to-focus", FALSE, NULL);
    GtkWidget *scrolled =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy", GTK_POLICY_NEVER,
                     "vexpand", TRUE, "min-content-height", 3 * LSM_GRID_ROW, NULL);
    self->scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scrolled));

    g_signal_connect(click, "pressed", G_CALLBACK(on_click), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(commit_typed), self->area);
    gtk_widget_add_controller(self->area, GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(self->area, focus);
    g_signal_connect_object(document, "flush", G_CALLBACK(commit_typed), self->area, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "view-changed", G_CALLBACK(fit_rows), self->area, G_CONNECT_SWAPPED);
    lsm_follow_document(self->area, document, G_CALLBACK(fit_rows));

    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(header), LSM_GRID_HEADER);
    gtk_widget_set_tooltip_text(
        header, "A group runs as ((A, B) × AB runs, (C, D) × CD runs) × group runs. A phase has a length "
                "in frames (TP) and a level for each LUT: H is VSH1, towards black; L is VSL, towards "
                "white; H2 is VSH2; · is VSS. VC is the VCOM LUT. XON holds all gates on.");
    gtk_box_append(GTK_BOX(box), header);
    gtk_box_append(GTK_BOX(box), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(box), scrolled);
    g_object_set_data(G_OBJECT(box), "focus", self->area);
    return box;
}
