/* Exports the steps of `send` as text, or as C with a function that plays them. */
#include "formats/device/export-sequence.h"

#include "core/device/send.h"
#include "core/gamma/design.h"
#include "formats/base/text.h"

#define BYTES_PER_LINE 16

/* Guarded, so that several exports can be included in one file. */
static const char declarations[] =
    "#include <stddef.h>\n"
    "#include <stdint.h>\n"
    "\n"
    "#ifndef LUTSMITH_SEQUENCE\n"
    "#define LUTSMITH_SEQUENCE\n"
    "/* The board's side. Each function is given `user`. */\n"
    "struct lutsmith_port {\n"
    "    void *user;\n"
    "    /* Pulls RESET low while `active` is not 0. */\n"
    "    void (*reset)(void *user, int active);\n"
    "    /* Sends a command with D/C low and its data with D/C high. Returns 0 when done. */\n"
    "    int (*write)(void *user, uint8_t command, const uint8_t *data, size_t size);\n"
    "    /* The level of BUSY. A TFT's sequence does not call it. */\n"
    "    int (*busy)(void *user);\n"
    "    void (*delay_ms)(void *user, uint32_t ms);\n"
    "};\n"
    "\n"
    "enum { LUTSMITH_RESET, LUTSMITH_COMMAND, LUTSMITH_BUSY, LUTSMITH_DELAY };\n"
    "\n"
    "struct lutsmith_step {\n"
    "    uint8_t kind, command;\n"
    "    uint8_t picture; /* 1 or 2 where the caller's data may replace the test pattern */\n"
    "    uint32_t amount; /* bytes of data, or milliseconds: of a wait, its deadline */\n"
    "    const uint8_t *data;\n"
    "};\n"
    "#endif\n";

/* @ stands for the name, and ~ for the ! that a BUSY pin needs if it is low while the chip is busy. */
static const char player[] =
    "\n"
    "/* Returns 0, or the number of the step, from 1, whose write failed or whose wait ran out. */\n"
    "int @_play(const struct lutsmith_port *port, const uint8_t *first, const uint8_t *second);\n"
    "\n"
    "int @_play(const struct lutsmith_port *port, const uint8_t *first, const uint8_t *second)\n"
    "{\n"
    "    size_t i;\n"
    "\n"
    "    for (i = 0; i < sizeof @_steps / sizeof @_steps[0]; i++) {\n"
    "        const struct lutsmith_step *step = &@_steps[i];\n"
    "        const uint8_t *own = step->picture == 1 ? first : step->picture == 2 ? second : NULL;\n"
    "        const uint8_t *data = own ? own : step->data;\n"
    "        uint32_t waited = 0;\n"
    "\n"
    "        switch (step->kind) {\n"
    "        case LUTSMITH_RESET:\n"
    "            port->reset(port->user, 1);\n"
    "            port->delay_ms(port->user, step->amount);\n"
    "            port->reset(port->user, 0);\n"
    "            port->delay_ms(port->user, " G_STRINGIFY(LSM_RESET_RECOVERY_MS) ");\n"
                               "            break;\n"
                               "        case LUTSMITH_COMMAND:\n"
                               "            if (port->write(port->user, step->command, data, data ? "
                               "(size_t)step->amount : 0))\n"
                               "                return (int)i + 1;\n"
                               "            break;\n"
                               "        case LUTSMITH_BUSY:\n"
                               "            do {\n"
                               "                if (waited++ == step->amount)\n"
                               "                    return (int)i + 1;\n"
                               "                port->delay_ms(port->user, 1);\n"
                               "            } while (~port->busy(port->user));\n"
                               "            break;\n"
                               "        default:\n"
                               "            port->delay_ms(port->user, step->amount);\n"
                               "        }\n"
                               "    }\n"
                               "    return 0;\n"
                               "}\n";

static void put_array(GString *out, const char *name, guint index, const LsmStep *step, gboolean is_picture)
{
    gsize size = 0;
    const guint8 *data = lsm_step_data(step, &size);
    gboolean short_one = size <= 4;

    if (is_picture)
        g_string_append_printf(out, "#ifdef LUTSMITH_NO_PATTERN\n#define %s_data%u NULL\n#else\n", name,
                               index);
    g_string_append_printf(out, "static const uint8_t %s_data%u[%zu] = {", name, index, size);
    for (gsize i = 0; i < size; i++) {
        const char *gap = short_one ? (i ? " " : "") : (i % BYTES_PER_LINE ? " " : "\n    ");

        g_string_append_printf(out, "%s0x%02X%s", gap, data[i], short_one && i + 1 == size ? "" : ",");
    }
    g_string_append(out, short_one ? "};\n" : "\n};\n");
    if (is_picture)
        g_string_append(out, "#endif\n");
}

static void put_row(GString *out, const char *name, guint index, const LsmStep *step, guint reset_ms)
{
    static const char *const kinds[] = {"RESET", "COMMAND", "BUSY", "DELAY"};
    gsize size = 0;
    guint64 ms = step->kind == LSM_STEP_RESET && !step->ms ? reset_ms : MIN(step->ms, G_MAXUINT32);

    g_assert(step->kind < G_N_ELEMENTS(kinds));
    lsm_step_data(step, &size);
    g_string_append_printf(out, "    {LUTSMITH_%s, 0x%02X, %u, %" G_GUINT64_FORMAT "u, ", kinds[step->kind],
                           step->code, step->picture, step->kind == LSM_STEP_COMMAND ? size : ms);
    if (size)
        g_string_append_printf(out, "%s_data%u},\n", name, index);
    else
        g_string_append(out, "NULL},\n");
}

static gboolean is_low_while_busy(const LsmProject *project)
{
    return lsm_controller_target(lsm_controller_of(project)).busy == LSM_BUSY_LOW;
}

/* Returns the words for what the exported function takes as its picture. */
static char *describe_pictures(const LsmProject *project, const LsmSequence *steps)
{
    guint8 codes[3] = {0};

    if (project->gamma)
        return g_strdup("the picture as rows of red, green and blue bytes in `first`");
    for (guint i = 0; i < steps->steps->len; i++)
        codes[lsm_sequence_step(steps, i)->picture] = lsm_sequence_step(steps, i)->code;
    return g_strdup_printf("the RAM planes of commands 0x%02X and 0x%02X as `first` and `second`", codes[1],
                           codes[2]);
}

static void write_c(GString *out, const LsmProject *project, const LsmSequence *steps, const char *name)
{
    g_autoptr(GString) table = g_string_new(NULL);
    g_autoptr(GString) function = g_string_new(player);
    g_autofree char *pictures = describe_pictures(project, steps);
    const char *stage = NULL;

    g_string_append_printf(out,
                           " * %s_play() takes %s,\n * or NULL for a test pattern, which LUTSMITH_NO_PATTERN "
                           "leaves out. */\n%s\n",
                           name, pictures, declarations);
    for (guint i = 0; i < steps->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(steps, i);

        if (step->data && g_bytes_get_size(step->data))
            put_array(out, name, i + 1, step, step->picture != 0);
        if (g_strcmp0(stage, step->stage) != 0)
            g_string_append_printf(table, "    /* %s */\n", step->stage);
        stage = step->stage;
        put_row(table, name, i + 1, step, lsm_controller_reset_ms(lsm_controller_of(project)));
    }
    g_string_replace(function, "~", is_low_while_busy(project) ? "!" : "", 0);
    g_string_replace(function, "@", name, 0);
    g_string_append_printf(out, "\nstatic const struct lutsmith_step %s_steps[] = {\n%s};\n%s", name,
                           table->str, function->str);
}

/* An exported sequence is played without the project, so it carries an unusual reset pulse itself. */
static void set_reset_pulse(LsmSequence *steps, const LsmPanel *panel)
{
    for (guint i = 0; panel->reset_ms != LSM_EPD_RESET_MS && i < steps->steps->len; i++) {
        if (lsm_sequence_step(steps, i)->kind == LSM_STEP_RESET)
            lsm_sequence_step(steps, i)->ms = panel->reset_ms;
    }
}

static void put_vcom_comment(GString *out, const char *lead, const LsmPanel *panel, const LsmWaveform *wf)
{
    LsmSentVcom vcom = lsm_send_vcom(panel, wf);
    g_autofree char *text = lsm_sent_vcom_describe(wf->chip, &vcom);

    /* The minus sign is the only character outside ASCII, which not every compiler takes. */
    g_string_append_printf(out, "%s %s.\n", lead, text);
    g_string_replace(out, "−", "-", 0);
}

static GBytes *write_sequence(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    const LsmProject *project = request->project;
    if (wf && !request->force && !lsm_epd_check_rails(wf, &project->panel, error))
        return NULL;

    g_autoptr(LsmSequence) steps =
        lsm_send_sequence(&(LsmSendRequest){.project = project, .wf = wf, .palette = LSM_UNSET}, error);
    if (!steps)
        return NULL;
    if (wf)
        set_reset_pulse(steps, &project->panel);

    GString *out = g_string_new(NULL);
    if (g_str_equal(request->format, "text")) {
        if (wf)
            put_vcom_comment(out, "#", &project->panel, wf);
        if (is_low_while_busy(project))
            g_string_append(
                out, "# The BUSY pin is low while this chip is busy, so `busy` waits for it to be high.\n");
        lsm_sequence_print(steps, 0, out);
        return g_string_free_to_bytes(out);
    }

    g_autofree char *title =
        g_strdup_printf("%s %s", lsm_project_chip_title(project), wf ? wf->name : "start");
    g_autofree char *comment = lsm_comment_text(title);
    g_autofree char *name = request->name ? g_strdup(request->name) : lsm_identifier(title);
    g_string_printf(out, "/* %s: the steps that Lutsmith sends, not yet tried on hardware.\n", comment);
    if (wf)
        put_vcom_comment(out, " *", &project->panel, wf);
    write_c(out, project, steps, name);
    return g_string_free_to_bytes(out);
}

static gboolean applies(const LsmProject *project)
{
    return TRUE;
}

const LsmExportKind lsm_export_sequence = {
    .name = "sequence",
    .title = "Command sequence",
    .summary = "every step from reset to the picture, with a function that plays them",
    .formats = (const char *const[]){"c", "text", NULL},
    .per_waveform = TRUE,
    .applies = applies,
    .write = write_sequence,
};
