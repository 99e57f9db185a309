#include "formats/device/burn-log.h"

#include "core/base/error.h"
#include "formats/base/csv.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#define HEADINGS "time,chip,what,sha256,crc,result,bridge,detail"

typedef struct {
    const char *path;
    int fd;
    const LsmSession *session;
    const LsmBurnPlan *plan;
} Log;

char *lsm_burn_log_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "lutsmith", "burns.csv", NULL);
}

static gboolean cannot_write(const Log *log, int cause, GError **error)
{
    return lsm_fail_at(error, LSM_ERROR_REFUSED, log->path, 0, "the burn log cannot be written: %s",
                       g_strerror(cause));
}

/* In one write, so that the lines of two stations that share a log do not mix. */
static gboolean append(const Log *log, const GString *line, GError **error)
{
    ssize_t written = write(log->fd, line->str, line->len);

    if (written != (ssize_t)line->len)
        return cannot_write(log, written < 0 ? errno : ENOSPC, error);
    return fsync(log->fd) == 0 || errno == EINVAL || cannot_write(log, errno, error);
}

static gboolean begin(const Log *log, GError **error)
{
    char start[128] = "";
    ssize_t size = pread(log->fd, start, sizeof start - 1, 0);

    if (size < 0)
        return cannot_write(log, errno, error);
    if (size > 0)
        return strstr(start, HEADINGS) != NULL || lsm_fail_at(error, LSM_ERROR_REFUSED, log->path, 0,
                                                              "this file is not a burn log; name another");

    g_autoptr(GString) line = g_string_new(HEADINGS "\n");
    return append(log, line, error);
}

static gboolean add_line(const Log *log, int crc, const char *result, const char *detail, GError **error)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *time = g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
    g_autofree char *crc_text = crc == LSM_UNSET ? g_strdup("") : g_strdup_printf("0x%04X", (guint)crc);
    g_autoptr(GString) line = g_string_new(NULL);

    lsm_csv_put_row(line, time, lsm_controller_name(log->plan->chip), lsm_burn_kinds[log->plan->kind],
                    log->plan->hash, crc_text, result, log->session->spec, detail, NULL);
    return append(log, line, error);
}

static gboolean announce(gpointer data, GError **error)
{
    return add_line(data, LSM_UNSET, "firing", "", error);
}

static gboolean burn(Log *log, LsmSession *session, const LsmBurnConsent *consent, LsmBurnResult *result,
                     GError **error)
{
    gboolean ok = lsm_burn(&session->link, log->plan, consent, announce, log, result, error);

    return add_line(log, result->crc, lsm_verdict_name(result->verdict), result->detail, ok ? error : NULL) &&
           ok;
}

gboolean lsm_burn_logged(LsmSession *session, const LsmBurnPlan *plan, const LsmBurnConsent *consent,
                         const char *path, LsmBurnResult *result, GError **error)
{
    g_autofree char *usual = path ? NULL : lsm_burn_log_path();
    g_autofree char *folder = usual ? g_path_get_dirname(usual) : NULL;
    Log log = {path ? path : usual, -1, session, plan};

    lsm_burn_result_clear(result);
    if (folder && g_mkdir_with_parents(folder, 0700) != 0)
        return cannot_write(&log, errno, error);
    log.fd = g_open(log.path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (log.fd < 0)
        return cannot_write(&log, errno, error);

    gboolean ok = begin(&log, error) && burn(&log, session, consent, result, error);
    close(log.fd);
    return ok;
}
