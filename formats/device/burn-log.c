/* Writes the burn log, and reads the serial numbers back from it. */
#include "formats/device/burn-log.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "formats/base/csv.h"
#include "formats/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define FIRST_HEADINGS "time,chip,what,sha256,crc,result,bridge,detail"
#define LATER_HEADINGS ",serial,remaining,panel"
#define FIRING "firing"

enum {
    COLUMN_WHAT = 2,
    COLUMN_RESULT = 5,
    FIRST_COLUMNS = 8,
};

struct LsmBurnLog {
    char *path;
    guint own_columns; /* those that a user has put between the first and the later ones */
    gsize recalled;    /* how many bytes of it the lot has been told of */
};

char *lsm_burn_log_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "lutsmith", "burns.csv", NULL);
}

void lsm_burn_log_free(LsmBurnLog *log)
{
    g_free(log->path);
    g_free(log);
}

static gboolean cannot_write(const LsmBurnLog *log, int cause, GError **error)
{
    return lsm_fail_at(error, LSM_ERROR_REFUSED, log->path, 0, "the burn log cannot be written: %s",
                       g_strerror(cause));
}

/* Returns the file's descriptor, or -1. The lock keeps a line from going to a file that another station is
 * replacing; where the file system has no locks, the log works without. */
static int open_locked(const LsmBurnLog *log, GError **error)
{
    for (guint attempt = 0;; attempt++) {
        int fd = g_open(log->path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
        struct stat opened;

        if (fd < 0) {
            cannot_write(log, errno, error);
            return -1;
        }
        /* A log is replaced only once, when it gains its later columns. */
        if (flock(fd, LOCK_EX) != 0 || fstat(fd, &opened) != 0 || opened.st_nlink > 0 || attempt > 0)
            return fd;
        close(fd);
    }
}

/* Returns what the file holds from `offset`, as far as its size says. */
static GString *read_from(const LsmBurnLog *log, int fd, gsize offset, GError **error)
{
    off_t end = lseek(fd, 0, SEEK_END);
    g_autoptr(GString) text = g_string_new(NULL);

    g_string_set_size(text, end > (off_t)offset ? end - offset : 0);
    errno = EIO;
    if (end < 0 || pread(fd, text->str, text->len, (off_t)offset) != (ssize_t)text->len) {
        cannot_write(log, errno, error);
        return NULL;
    }
    return g_steal_pointer(&text);
}

/* In one write, so that the lines of two stations do not mix. */
static gboolean append(const LsmBurnLog *log, int fd, GString *line, GError **error)
{
    char last = '\n';
    off_t end = lseek(fd, 0, SEEK_END);

    /* A crash or an editor may have left the last line open. */
    if (end > 0 && pread(fd, &last, 1, end - 1) == 1 && last != '\n')
        g_string_prepend_c(line, '\n');

    ssize_t written = write(fd, line->str, line->len);
    if (written != (ssize_t)line->len)
        return cannot_write(log, written < 0 ? errno : ENOSPC, error);
    return fsync(fd) == 0 || errno == EINVAL || cannot_write(log, errno, error);
}

static gboolean check_header(LsmBurnLog *log, int fd, GString *text, GError **error)
{
    if (!text->len)
        return append(log, fd, g_string_append(text, FIRST_HEADINGS LATER_HEADINGS "\n"), error);

    const char *first = g_strstr_len(text->str, 128, FIRST_HEADINGS);
    if (!first)
        return lsm_fail_at(error, LSM_ERROR_REFUSED, log->path, 0,
                           "this file is not a burn log; name another");

    const char *own = first + strlen(FIRST_HEADINGS), *end = own + strcspn(own, "\r\n");
    const char *later = g_strstr_len(own, end - own, LATER_HEADINGS);
    gboolean quoted = FALSE;
    for (; own < (later ? later : end); own++) {
        quoted ^= *own == '"';
        log->own_columns += *own == ',' && !quoted;
    }
    if (later)
        return TRUE;

    g_string_insert(text, end - text->str, LATER_HEADINGS);

    /* A log that may only be added to keeps its old header, and is used all the same. */
    g_autoptr(GBytes) bytes = g_bytes_new_static(text->str, text->len);
    lsm_file_write(log->path, bytes, NULL);
    return TRUE;
}

LsmBurnLog *lsm_burn_log_open(const char *path, GError **error)
{
    g_autoptr(LsmBurnLog) log = g_new0(LsmBurnLog, 1);

    /* Here "-" is a file's name, and never standard output. */
    log->path = !path ? lsm_burn_log_path() : g_strdup(g_str_equal(path, "-") ? "./-" : path);

    g_autofree char *folder = g_path_get_dirname(log->path);
    if (!path && g_mkdir_with_parents(folder, 0700) != 0) {
        cannot_write(log, errno, error);
        return NULL;
    }

    int fd = open_locked(log, error);
    if (fd < 0)
        return NULL;

    g_autoptr(GString) text = read_from(log, fd, 0, error);
    gboolean ok = text && check_header(log, fd, text, error);
    close(fd);
    return ok ? g_steal_pointer(&log) : NULL;
}

/* The names of the parts that the panel lacks, with spaces between them. */
static char *remaining_cell(const LsmBurnLogLine *line)
{
    GString *names = g_string_new(NULL);

    for (LsmBurnKind kind = 0; line->result && kind < LSM_BURN_PARTS; kind++) {
        if (lsm_burn_lacks(line->plan, line->result, kind))
            g_string_append_printf(names, "%s%s", names->len ? " " : "", lsm_burn_kinds[kind]);
    }
    return g_string_free(names, FALSE);
}

static void put_line(const LsmBurnLog *log, const LsmBurnLogLine *line, GString *out)
{
    const LsmBurnPlan *plan = line->plan;
    const LsmBurnResult *result = line->result;
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *time = g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
    g_autofree char *crc =
        result && result->crc != LSM_UNSET ? g_strdup_printf("0x%04X", (guint)result->crc) : NULL;
    g_autofree char *remaining = remaining_cell(line);
    g_autofree char *panel = line->panel ? g_strdup_printf("%u", line->panel) : NULL;
    const char *serial = result ? lsm_burn_serial(plan, result) : plan->serial;
    const char *cells[FIRST_COLUMNS] = {time,
                                        lsm_controller_name(plan->chip),
                                        lsm_burn_kinds[plan->request.kind],
                                        plan->hash,
                                        crc,
                                        result ? lsm_verdict_name(result->verdict) : FIRING,
                                        line->bridge,
                                        result ? result->detail : NULL};

    for (guint i = 0; i < FIRST_COLUMNS + log->own_columns; i++)
        lsm_csv_put(out, i < FIRST_COLUMNS && cells[i] ? cells[i] : "");
    lsm_csv_put_row(out, serial ? serial : "", remaining, panel ? panel : "", NULL);
}

gboolean lsm_burn_log_add(LsmBurnLog *log, const LsmBurnLogLine *line, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    int fd = open_locked(log, error);
    if (fd < 0)
        return FALSE;

    /* The log may have been moved away since it was opened. */
    if (lseek(fd, 0, SEEK_END) == 0) {
        g_string_append(text, FIRST_HEADINGS LATER_HEADINGS "\n");
        log->own_columns = 0;
        log->recalled = 0;
    }
    put_line(log, line, text);

    gboolean ok = append(log, fd, text, error);
    close(fd);
    return ok;
}

/* A line that cannot be read, as after a crash, is passed over. */
static void recall_line(const LsmBurnLog *log, const char *line, LsmLot *lot)
{
    g_autofree char *text = g_strconcat("sep=,\n", line, NULL);
    g_autoptr(LsmCsv) csv = lsm_csv_read(&(LsmInput){.name = log->path, .text = text}, NULL);
    if (!csv || !csv->rows->len)
        return;

    const LsmCsvRow *row = g_ptr_array_index(csv->rows, 0);
    const char *what = lsm_csv_cell(row, COLUMN_WHAT), *result = lsm_csv_cell(row, COLUMN_RESULT);
    const char *serial = lsm_csv_cell(row, FIRST_COLUMNS + log->own_columns);
    const char *remaining = lsm_csv_cell(row, FIRST_COLUMNS + log->own_columns + 1);
    guint kind = 0;
    if (!*serial || !lsm_parse_choice(what, lsm_burn_kinds, &kind, NULL))
        return;

    gboolean passed =
        !g_str_equal(result, FIRING) && !g_str_equal(result, lsm_verdict_name(LSM_VERDICT_FAILED));
    gboolean lacks_own_part = kind == LSM_BURN_ALL ? *remaining != '\0' : strstr(remaining, what) != NULL;
    lsm_lot_remember(lot, serial, kind, passed && !lacks_own_part);
}

gboolean lsm_burn_log_recall(LsmBurnLog *log, LsmLot *lot, GError **error)
{
    int fd = open_locked(log, error);
    if (fd < 0)
        return FALSE;

    g_autoptr(GString) text = read_from(log, fd, log->recalled, error);
    close(fd);
    if (!text)
        return FALSE;
    for (gsize at = 0; at < text->len;) {
        const char *end = memchr(text->str + at, '\n', text->len - at);
        gsize length = end ? end - text->str - at : text->len - at;
        g_autofree char *line = g_strndup(text->str + at, length);

        recall_line(log, line, lot);
        at += length + 1;
    }
    log->recalled += text->len;
    return TRUE;
}
