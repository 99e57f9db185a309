/* Runs a job on a panel from the terminal, with its questions, its signals and its trace files. */
#include "app/cli/device/bench.h"

#include "core/base/number.h"
#include "core/connect/chips.h"
#include "formats/base/file.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

LsmBenchOptions lsm_bench_options;

typedef struct {
    gboolean attended;
    const char *stage;
} Terminal;

typedef struct {
    sigset_t signals;
    GCancellable *cancellable;
    pthread_t thread;
} Watch;

const char *lsm_bench_spec(void)
{
    const char *spec = lsm_bench_options.bridge ? lsm_bench_options.bridge : g_getenv("LUTSMITH_BRIDGE");

    return lsm_bench_options.bridge || (spec && *spec) ? spec : NULL;
}

gboolean lsm_bench_chip(const char *given, const char *fallback, LsmController *chip, GError **error)
{
    g_autofree char *saved = lsm_bench_spec() ? lsm_session_saved_chip(lsm_bench_spec()) : NULL;
    const char *name = given ? given : saved ? saved : fallback;

    if (!name)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "a panel's chip cannot be told for sure; name it with --chip");
    return lsm_controller_find(name, chip, error);
}

static guint outputs_on_stdout(const LsmCli *cli)
{
    return (g_strcmp0(cli->output, "-") == 0) + (g_strcmp0(lsm_bench_options.trace, "-") == 0) +
           (g_strcmp0(lsm_bench_options.vcd, "-") == 0) + (cli->json != FALSE);
}

void lsm_bench_say(const LsmCli *cli, const char *format, ...)
{
    FILE *out = outputs_on_stdout(cli) ? stderr : stdout;
    va_list args;

    va_start(args, format);
    vfprintf(out, format, args);
    va_end(args);
    fputc('\n', out);
    fflush(out);
}

void lsm_bench_json_identity(JsonBuilder *json, const LsmIdentity *identity)
{
    lsm_json_string(json, "identity", lsm_identity_names[identity->verdict]);
    lsm_json_number(json, "lut_read_bytes", identity->length ? (double)identity->length : NAN);
}

/* Reads a line byte by byte, so that nothing waits in a buffer for the next question. */
static gboolean read_answer(GCancellable *cancellable, GString *answer)
{
    struct pollfd fds[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                           {.fd = g_cancellable_get_fd(cancellable), .events = POLLIN}};
    gint64 deadline = g_get_monotonic_time() + (gint64)LSM_ASK_DEADLINE_S * G_USEC_PER_SEC;
    char byte = '\0';

    while (byte != '\n' && answer->len < 80) {
        int ready = poll(fds, G_N_ELEMENTS(fds), (int)MAX(0, (deadline - g_get_monotonic_time()) / 1000));

        if (ready < 0 && errno == EINTR)
            continue;
        if (ready <= 0 || fds[1].revents || read(STDIN_FILENO, &byte, 1) != 1)
            break;
        g_string_append_c(answer, byte);
    }
    g_cancellable_release_fd(cancellable);
    return byte == '\n';
}

static gboolean on_ask(const LsmStep *step, GCancellable *cancellable, gpointer data)
{
    const Terminal *terminal = data;
    g_autoptr(GString) answer = g_string_new(NULL);

    fflush(stdout);
    if (!terminal->attended) {
        fprintf(stderr, ">>> %s (Done on the virtual chip.)\n", step->text);
        return TRUE;
    }
    /* A key that was pressed earlier is no answer. */
    tcflush(STDIN_FILENO, TCIFLUSH);
    fprintf(stderr, ">>> %s\n    Press Enter when that is done, or type no to stop.\n", step->text);
    if (!read_answer(cancellable, answer))
        return FALSE;

    const char *word = g_strstrip(answer->str);
    return !*word || g_ascii_strcasecmp(word, "y") == 0 || g_ascii_strcasecmp(word, "yes") == 0;
}

static void on_progress(const char *stage, double fraction, gpointer data)
{
    Terminal *terminal = data;

    if (g_strcmp0(stage, terminal->stage) != 0 && terminal->attended)
        fprintf(stderr, "%s…\n", stage);
    terminal->stage = stage;
}

/* This runs in a thread, as cancelling is not safe in a signal handler. */
static void *wait_for_signals(void *data)
{
    const Watch *watch = data;
    int number = 0;

    while (sigwait(&watch->signals, &number) == 0 && number != SIGUSR1)
        g_cancellable_cancel(watch->cancellable);
    return NULL;
}

static gboolean start_watch(Watch *watch, GError **error)
{
    /* Being stopped would leave the programming supply on for as long, so Ctrl-Z cancels too. */
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGUSR1};

    sigemptyset(&watch->signals);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        sigaddset(&watch->signals, numbers[i]);
    pthread_sigmask(SIG_BLOCK, &watch->signals, NULL);
    signal(SIGPIPE, SIG_IGN);

    int cause = pthread_create(&watch->thread, NULL, wait_for_signals, watch);
    return !cause || lsm_fail(error, LSM_ERROR_DEVICE, "cannot watch for Ctrl-C: %s", g_strerror(cause));
}

/* The signals stay blocked, so that the result is still written and printed. */
static void end_watch(const Watch *watch)
{
    pthread_kill(watch->thread, SIGUSR1);
    pthread_join(watch->thread, NULL);
}

static gboolean write_record(const LsmCli *cli, const char *path, const GString *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text->str, text->len);

    for (gsize i = 0; path && i < G_N_ELEMENTS(lsm_bench_options.in_use); i++) {
        if (lsm_bench_options.in_use[i] && lsm_file_same(lsm_bench_options.in_use[i], path))
            return lsm_fail_at(error, LSM_ERROR_REFUSED, path, 0,
                               "the command needs this file; choose another output");
    }
    return !path || lsm_cli_write(cli, path, bytes, error);
}

/* A file that fails afterwards must not hide how the job ended. */
static gboolean keep_first(gboolean ok, GError **later, GError **error)
{
    if (*later && ok)
        g_propagate_error(error, g_steal_pointer(later));
    else if (*later)
        lsm_cli_report(*later);
    else
        return ok;
    g_clear_error(later);
    return FALSE;
}

static gboolean run_job(LsmSession *session, LsmBenchJob job, gpointer data, GError **error)
{
    g_autoptr(GError) cause = NULL;
    gboolean ok = job(session, data, &cause);

    if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        lsm_fail(error, LSM_ERROR_REFUSED, "%s; the panel is powered down, and its OTP is untouched",
                 cause->message);
    else if (cause)
        g_propagate_error(error, g_steal_pointer(&cause));
    g_clear_error(&cause);
    lsm_session_save(session, &cause);
    return keep_first(ok, &cause, error);
}

gboolean lsm_bench_run(const LsmCli *cli, LsmController chip, const LsmPanel *panel, LsmBenchJob job,
                       gpointer data, GError **error)
{
    const LsmBenchOptions *options = &lsm_bench_options;
    g_autoptr(GString) trace = g_string_new(NULL);
    g_autoptr(GString) vcd = g_string_new(NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Watch watch = {.cancellable = cancellable};
    gint64 reset_ms = 0;

    if (!lsm_bench_spec())
        return lsm_fail(
            error, LSM_ERROR_USAGE,
            "say how to reach the panel with --bridge ftdi or --bridge spidev, or try it out with "
            "--bridge virtual");
    if (options->reset_ms && !lsm_parse_integer(options->reset_ms, 1, LSM_MAX_RESET_MS, &reset_ms, error)) {
        g_prefix_error(error, "--reset-ms: ");
        return FALSE;
    }
    if (outputs_on_stdout(cli) > 1)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "only one of --json, -o, --trace and --vcd can have standard output");
    /* The files are first written empty, so that a path that cannot be written is found before the panel is
     * touched. */
    if (!write_record(cli, options->trace, trace, error) || !write_record(cli, options->vcd, vcd, error) ||
        !start_watch(&watch, error))
        return FALSE;

    LsmSession *session = lsm_session_open(lsm_bench_spec(), chip, panel, options->vcd ? vcd : NULL, error);
    Terminal terminal = {.attended = session && session->attended};
    gboolean ok = FALSE;
    if (session) {
        session->link.listener = (LsmListener){.progress = on_progress, .ask = on_ask, .data = &terminal};
        session->link.cancellable = cancellable;
        session->link.trace = options->trace ? trace : NULL;
        session->keeps_reset = reset_ms != 0;
        if (reset_ms)
            session->link.reset_ms = reset_ms;
        ok = run_job(session, job, data, error);
        lsm_session_free(session);
    }
    end_watch(&watch);

    g_autoptr(GError) later = NULL;
    if (write_record(cli, options->trace, trace, &later))
        write_record(cli, options->vcd, vcd, &later);
    return keep_first(ok, &later, error);
}
