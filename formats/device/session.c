/* Opens a bridge, and loads and saves a virtual chip's state and picture. */
#include "formats/device/session.h"

#include "core/base/error.h"
#include "core/bus/bridges/vcd.h"
#include "core/connect/bridges.h"
#include "core/connect/virtual.h"
#include "core/device/virtual/bridge.h"
#include "formats/base/file.h"
#include "formats/device/picture.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

void lsm_session_free(LsmSession *session)
{
    if (!session)
        return;
    lsm_bridge_close(session->link.bridge);
    g_free(session->spec);
    g_free(session->state_path);
    g_free(session->png_path);
    g_clear_pointer(&session->saved_state, g_bytes_unref);
    g_free(session);
}

/* A folder that cannot be written should be found before a job, and not after it. */
static gboolean check_folder(const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);

    return g_access(folder, W_OK) == 0 ||
           lsm_fail_at(error, LSM_ERROR_INPUT, path, 0, "cannot write in its folder: %s", g_strerror(errno));
}

static gboolean load_state(LsmSession *session, GError **error)
{
    const char *path = session->state_path;

    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;

    g_autoptr(GBytes) state = lsm_file_read(path, error);
    /* An empty file is what mktemp leaves. */
    if (state && (!g_bytes_get_size(state) || lsm_virtual_restore(session->virtual_chip, state, error)))
        return TRUE;
    return lsm_error_locate(error, path, 0);
}

static gboolean set_up_virtual(LsmSession *session, GHashTable *options, GError **error)
{
    session->virtual_chip = lsm_virtual_bridge_chip(session->link.bridge);
    session->state_path = g_strdup(g_hash_table_lookup(options, "state"));
    session->png_path = g_strdup(g_hash_table_lookup(options, "png"));
    if (!lsm_option_boolean(options, "prompts", &session->attended, error))
        return FALSE;
    /* A slip of the hand must never put a picture in place of a project. */
    if (session->png_path && !g_str_has_suffix(session->png_path, ".png"))
        return lsm_fail(error, LSM_ERROR_USAGE, "bridge option “png”: the name must end in .png");
    if (session->png_path && !check_folder(session->png_path, error))
        return FALSE;
    if (!session->state_path)
        return TRUE;
    if (g_str_equal(session->state_path, "-"))
        return lsm_fail(error, LSM_ERROR_USAGE, "bridge option “state”: name a file");
    if (!check_folder(session->state_path, error) || !load_state(session, error))
        return FALSE;
    session->saved_state = lsm_virtual_save(session->virtual_chip);
    return TRUE;
}

void lsm_session_set_panel(LsmSession *session, const LsmPanel *panel)
{
    if (!session->link.chip.epd)
        return;
    if (!session->keeps_reset)
        session->link.reset_ms = panel->reset_ms;
    if (session->virtual_chip)
        lsm_virtual_set_panel(session->virtual_chip, panel);
}

char *lsm_session_wiring_note(const LsmSession *session, const LsmPanel *panel)
{
    return session->virtual_chip ? lsm_virtual_wiring_note(session->virtual_chip, panel) : NULL;
}

LsmSession *lsm_session_open(const char *spec, LsmController chip, const LsmPanel *panel, GString *vcd,
                             GError **error)
{
    const LsmBridgeDriver *driver = NULL;
    g_autoptr(GHashTable) options = lsm_bridge_parse(spec, &driver, error);
    if (!options)
        return NULL;

    LsmTarget target = lsm_controller_target(chip);
    g_autoptr(LsmSession) session = g_new0(LsmSession, 1);
    session->spec = g_strdup(spec);
    session->attended = TRUE;
    session->link = (LsmLink){.chip = chip, .bridge = driver->open(options, &target, error)};
    if (!session->link.bridge || (driver == &lsm_virtual_driver && !set_up_virtual(session, options, error)))
        return NULL;
    if (panel)
        lsm_session_set_panel(session, panel);
    if (vcd)
        session->link.bridge = lsm_vcd_wrap(session->link.bridge, &target, vcd);
    return g_steal_pointer(&session);
}

static gboolean save_state(LsmSession *session, GError **error)
{
    g_autoptr(GBytes) state = lsm_virtual_save(session->virtual_chip);

    if (g_bytes_equal(state, session->saved_state))
        return TRUE;
    if (!lsm_file_write(session->state_path, state, error))
        return FALSE;
    g_bytes_unref(session->saved_state);
    session->saved_state = g_steal_pointer(&state);
    return TRUE;
}

static gboolean save_picture(const LsmSession *session, GError **error)
{
    g_autoptr(LsmImage) image = lsm_virtual_image(session->virtual_chip);
    g_autoptr(GBytes) png = lsm_picture_write_png(image, error);

    return png && lsm_file_write(session->png_path, png, error);
}

gboolean lsm_session_save(LsmSession *session, GError **error)
{
    return (!session->state_path || save_state(session, error)) &&
           (!session->png_path || save_picture(session, error));
}

char *lsm_session_saved_chip(const char *spec)
{
    const LsmBridgeDriver *driver = NULL;
    g_autoptr(GHashTable) options = lsm_bridge_parse(spec, &driver, NULL);
    const char *path =
        options && driver == &lsm_virtual_driver ? g_hash_table_lookup(options, "state") : NULL;
    g_autoptr(GBytes) state = path && !g_str_equal(path, "-") ? lsm_file_read(path, NULL) : NULL;

    return state ? lsm_virtual_state_chip(state) : NULL;
}
