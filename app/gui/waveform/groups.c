/* Inserts, deletes, moves, copies and pastes whole groups and LUTs. */
#include "app/gui/waveform/editor.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/chips/registry.h"
#include "core/waveform/edit.h"

/* A copied group is text, so that it can be pasted into another window. It holds this word, the chip, the
 * mode, the group's number, and the whole LUT in Base64. */
#define COPIED "lutsmith-group"

typedef gboolean (*GroupFunc)(LsmWaveform *wf, guint *group, gconstpointer data, GError **error);

/* The cursor follows the group. */
static void edit(LsmWindow *window, const char *label, GroupFunc change, gconstpointer data)
{
    LsmDocument *document = lsm_window_document(window);
    LsmField cursor = lsm_document_cursor(document);
    LsmWaveform *wf = NULL;
    g_autoptr(LsmProject) draft = lsm_document_draft(document, &wf);
    g_autoptr(GError) error = NULL;
    guint group = cursor.group;

    lsm_window_show_page(window, "waveform");
    if (cursor.kind >= LSM_FIELD_REGISTER) {
        lsm_window_toast(window, "Select a group first");
    } else if (change(wf, &group, data, &error)) {
        lsm_document_commit(document, g_steal_pointer(&draft), label);
        cursor.group = group;
        lsm_document_set_cursor(document, cursor);
    } else {
        lsm_window_toast(window, "%s: %s", label, error->message);
    }
}

static gboolean insert(LsmWaveform *wf, guint *group, gconstpointer data, GError **error)
{
    return lsm_waveform_insert_group(wf, *group, error);
}

static gboolean duplicate(LsmWaveform *wf, guint *group, gconstpointer data, GError **error)
{
    const LsmWaveform before = *wf;

    if (!lsm_waveform_insert_group(wf, *group, error))
        return FALSE;
    lsm_waveform_copy_group(wf, *group, &before, *group);
    *group = MIN(*group + 1, lsm_waveform_groups(wf) - 1);
    return TRUE;
}

static gboolean drop(LsmWaveform *wf, guint *group, gconstpointer data, GError **error)
{
    lsm_waveform_delete_group(wf, *group);
    return TRUE;
}

static gboolean move(LsmWaveform *wf, guint *group, gconstpointer by, GError **error)
{
    guint to = CLAMP((int)*group + *(const int *)by, 0, (int)lsm_waveform_groups(wf) - 1);

    lsm_waveform_move_group(wf, *group, to);
    *group = to;
    return TRUE;
}

static gboolean paste(LsmWaveform *wf, guint *group, gconstpointer text, GError **error)
{
    g_auto(GStrv) words = g_strsplit(text, " ", 5);
    const LsmEpdChip *chip = g_strv_length(words) == 5 ? lsm_epd_chip_find(words[1]) : NULL;
    gint64 mode = 0, from = 0;
    gsize size = 0;

    if (!chip || !lsm_parse_integer(words[2], 1, 2, &mode, NULL) ||
        !lsm_parse_integer(words[3], 0, lsm_chip_groups(chip, mode) - 1, &from, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT, "the copied group is damaged");
    if (!lsm_epd_chips_share_layout(chip, wf->chip) || lsm_chip_groups(chip, mode) != lsm_waveform_groups(wf))
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "a group of the %s in mode %d has another layout; use Retarget", chip->title,
                        (int)mode);

    g_autofree guint8 *bytes = g_base64_decode(words[4], &size);
    g_autoptr(LsmWaveform) source = lsm_waveform_decode(chip, mode, "", bytes, size, error);
    if (source)
        lsm_waveform_copy_group(wf, *group, source, from);
    return source != NULL;
}

void lsm_group_insert(LsmWindow *window)
{
    edit(window, "Insert Group", insert, NULL);
}

void lsm_group_duplicate(LsmWindow *window)
{
    edit(window, "Duplicate Group", duplicate, NULL);
}

void lsm_group_delete(LsmWindow *window)
{
    edit(window, "Delete Group", drop, NULL);
}

void lsm_group_move_up(LsmWindow *window)
{
    edit(window, "Move Group", move, &(int){-1});
}

void lsm_group_move_down(LsmWindow *window)
{
    edit(window, "Move Group", move, &(int){1});
}

void lsm_group_copy(LsmWindow *window)
{
    LsmDocument *document = lsm_window_document(window);
    const LsmWaveform *wf = lsm_document_waveform(document);
    guint group = lsm_document_cursor(document).group;
    g_autofree char *bytes = g_base64_encode(wf->bytes, wf->chip->lut_size);
    g_autofree char *text = g_strdup_printf(COPIED " %s %u %u %s", wf->chip->name, wf->mode, group, bytes);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), text);
    lsm_window_toast(window, "Copied group %u", group);
}

static void on_clipboard(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(LsmWindow) window = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);

    if (!lsm_when_holds(LSM_WITH_WAVEFORM, lsm_window_document(window)))
        return;
    if (text && g_str_has_prefix(text, COPIED))
        edit(window, "Paste Group", paste, text);
    else
        gtk_widget_activate_action(GTK_WIDGET(window), "win.paste", NULL);
}

void lsm_group_paste(LsmWindow *window)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL, on_clipboard,
                                  g_object_ref(window));
}

static void on_copy_lut(GtkWidget *box)
{
    LsmDocument *document = lsm_window_document(lsm_window_of(box));
    guint from = gtk_drop_down_get_selected(g_object_get_data(G_OBJECT(box), "From"));
    guint to = gtk_drop_down_get_selected(g_object_get_data(G_OBJECT(box), "To"));
    LsmWaveform *wf = NULL;
    LsmProject *draft = lsm_document_draft(document, &wf);

    lsm_waveform_copy_lut(wf, from, to);
    lsm_document_commit(document, draft, "Copy LUT");
    gtk_window_close(GTK_WINDOW(gtk_widget_get_root(box)));
}

void lsm_lut_copy(LsmWindow *window)
{
    static const char *const ends[] = {"From", "To"};
    LsmDocument *document = lsm_window_document(window);
    const LsmWaveform *wf = lsm_document_waveform(document);
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 12, 18), *button = NULL;
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    guint count = 0;

    for (; count < LSM_PIXEL_LUTS && lsm_waveform_lut_name(wf, count); count++)
        gtk_string_list_take(names, g_strdup_printf("%s, %s", lsm_waveform_lut_name(wf, count),
                                                    lsm_waveform_lut_role(wf, count)));
    for (guint i = 0; i < 2; i++) {
        /* Black/white tables repeat L0 in L2, and L1 in L3. */
        guint lut = (lsm_document_cursor(document).lut + 2 * i) % MAX(count, 1);
        GtkWidget *choice = g_object_new(GTK_TYPE_DROP_DOWN, "model", names, "selected", lut, NULL);

        g_object_set_data(G_OBJECT(box), ends[i], choice);
        gtk_box_append(GTK_BOX(box), gtk_label_new(ends[i]));
        gtk_box_append(GTK_BOX(box), lsm_describe(choice, ends[i], NULL));
    }

    GtkWindow *dialog = lsm_dialog_new(window, "Copy LUT", box, "C_opy", &button);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_copy_lut), box);
    gtk_widget_grab_focus(button);
    gtk_window_present(dialog);
}
