/* Writes `export --what gamma`: the registers as source code, as bytes or as fbtft's string, or their
 * voltages as CSV. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/gamma/response.h"
#include "formats/bytes/payload.h"
#include "formats/gamma/formats.h"
#include "formats/gamma/tables.h"

#include <math.h>

#define BYTES_PER_LINE 16

/* How a language writes a table. In the two heads, NAME and COUNT stand for the table's name and length. */
typedef struct {
    const char *format;
    LsmCommentStyle comment;
    const char *prologue;
    const char *pairs_head, *bytes_head, *tail;
    const char *open, *close; /* around a pair */
    gboolean capitals;        /* the names of its constants are in upper case */
} Language;

static const Language languages[] = {
    {
        .format = "c",
        .comment = {.open = "/*", .close = " */"},
        .prologue = "\n#include <stdint.h>\n",
        /* The declaration gives the array external linkage in C++ too, so neither language calls it unused.
         */
        .pairs_head = "extern const uint16_t NAME[COUNT][2];\nconst uint16_t NAME[COUNT][2] = {",
        .bytes_head = "extern const uint8_t NAME[COUNT];\nconst uint8_t NAME[COUNT] = {",
        .tail = "};",
        .open = "{",
        .close = "}",
    },
    {
        .format = "python",
        .comment = {.open = "#", .close = ""},
        .prologue = "",
        .pairs_head = "NAME = (",
        .bytes_head = "NAME = (",
        .tail = ")",
        .open = "(",
        .close = ")",
        .capitals = TRUE,
    },
    {
        .format = "rust",
        .comment = {.open = "//", .close = ""},
        .prologue = "",
        .pairs_head = "#[rustfmt::skip]\npub const NAME: [(u8, u16); COUNT] = [",
        .bytes_head = "#[rustfmt::skip]\npub const NAME: [u8; COUNT] = [",
        .tail = "];",
        .open = "(",
        .close = ")",
        .capitals = TRUE,
    },
};

/* A chip whose registers all have sixteen bits gets pairs of address and word. Any other gets a stream of
 * bytes, with the command, the length and the data of each register. */
static gboolean takes_pairs(const LsmTftChip *chip)
{
    for (guint slot = 0; slot < chip->n_registers; slot++)
        if (chip->registers[slot].size != 2 || chip->registers[slot].form != LSM_REGISTER_WORD)
            return FALSE;
    return TRUE;
}

/* Writes one register, and returns by how many items that lengthens the table. */
static guint write_row(GString *out, const Language *language, const LsmGamma *gamma, guint slot)
{
    const LsmTftRegister *reg = &gamma->chip->registers[slot];
    if (takes_pairs(gamma->chip)) {
        g_autofree char *fields = lsm_gamma_describe_fields(gamma, slot);
        g_string_append_printf(
            out, "    %s0x%02X, 0x%04X%s,  %s %s%s%s\n", language->open, reg->address,
            lsm_gamma_word(gamma, slot), language->close, language->comment.open, fields,
            lsm_tft_value_is_zero(&reg->unrelated) ? "" : ", and bits that do not affect the greys",
            language->comment.close);
        return 1;
    }
    g_string_append_printf(out, "    0x%02X, %u,  %s %s%s", reg->address, reg->size, language->comment.open,
                           reg->title, language->comment.close);
    for (guint i = 0; i < reg->size; i++)
        g_string_append_printf(out, "%s0x%02X,", i % BYTES_PER_LINE ? " " : "\n    ",
                               gamma->values[slot].bytes[i]);
    g_string_append_c(out, '\n');
    return 2 + reg->size;
}

/* Writes the table of all gamma registers, or with `power` that of the power registers that are set. */
static void write_table(GString *out, const Language *language, const LsmGamma *gamma, gboolean power,
                        const char *name)
{
    g_autoptr(GString) rows = g_string_new(NULL);
    guint count = 0;
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        if (gamma->chip->registers[slot].is_gamma ? !power : power && lsm_gamma_is_given(gamma, slot))
            count += write_row(rows, language, gamma, slot);
    if (count == 0)
        return;

    gboolean pairs = takes_pairs(gamma->chip);
    const char *remark = pairs ? "Register and value." : "Command, length and data.";
    if (power)
        remark = "What the power-up sequence must leave in the registers that the greys also depend on.";
    g_autoptr(GString) head = g_string_new(pairs ? language->pairs_head : language->bytes_head);
    g_string_replace(head, "COUNT", lsm_number(count, 0).text, 0);
    g_string_replace(head, "NAME", name, 0);
    g_string_append_printf(out, "\n%s %s%s\n%s\n%s%s\n", language->comment.open, remark,
                           language->comment.close, head->str, rows->str, language->tail);
}

static void say_rails(LsmPayload *payload, const LsmGamma *gamma)
{
    const LsmGammaModel *model = lsm_gamma_model(gamma);
    g_autoptr(GString) rails = g_string_new(NULL);
    for (const LsmTftRail *rail = model->rails; rail && rail->key; rail++)
        if (rail->kind != LSM_TFT_RAIL_SWING)
            g_string_append_printf(rails, "%s%s %s V", rails->len ? ", " : "", rail->title,
                                   lsm_number(rail->volts(gamma), 2).text);
    lsm_payload_say(payload, "For %s and %s = %u.", rails->str, model->inversion.title,
                    lsm_gamma_inversion_code(gamma));
}

static void write_heading(GString *out, const Language *language, const LsmProject *project)
{
    const LsmGamma *gamma = project->gamma;
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    g_autofree char *curve = lsm_curve_describe(response.curve), *target = lsm_target_describe(gamma->target);
    g_autoptr(LsmPayload) payload = lsm_payload_new(project, "");
    lsm_payload_say(payload, "Lutsmith: chip %s", gamma->chip->name);
    if (project->title)
        lsm_payload_say(payload, "%s", project->title);
    if (!lsm_gamma_why_unknown(gamma)) {
        say_rails(payload, gamma);
        lsm_payload_say(payload, "Modelled error against %s: %s L* rms. Panel curve: %s.", target,
                        lsm_number(response.error_rms, 2).text, curve);
    }
    lsm_payload_write_heading(payload, out, language->comment);
}

static GBytes *write_source(const LsmExportRequest *request, const Language *language)
{
    const LsmGamma *gamma = request->project->gamma;
    g_autofree char *stem =
        request->name ? g_strdup(request->name) : g_strconcat(gamma->chip->name, "_gamma", NULL);
    gboolean capitals = language->capitals && !request->name;
    g_autofree char *name = capitals ? g_ascii_strup(stem, -1) : g_strdup(stem);
    g_autofree char *power = g_strconcat(name, capitals ? "_POWER" : "_power", NULL);

    GString *out = g_string_new(NULL);
    write_heading(out, language, request->project);
    g_string_append(out, language->prologue);
    write_table(out, language, gamma, FALSE, name);
    write_table(out, language, gamma, TRUE, power);
    return g_string_free_to_bytes(out);
}

static GBytes *write_bytes(const LsmGamma *gamma)
{
    GByteArray *bytes = g_byte_array_new();
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        if (gamma->chip->registers[slot].is_gamma)
            g_byte_array_append(bytes, gamma->values[slot].bytes, gamma->chip->registers[slot].size);
    return g_byte_array_free_to_bytes(bytes);
}

static GBytes *write_fbtft(const LsmGamma *gamma, GError **error)
{
    const LsmTftFbtft *fbtft = lsm_gamma_model(gamma)->fbtft;
    if (fbtft)
        return fbtft->write(gamma, error);
    lsm_fail(error, LSM_ERROR_REFUSED, "no fbtft gamma string is known for the %s", gamma->chip->title);
    return NULL;
}

static GBytes *write_levels(const LsmGamma *gamma, GError **error)
{
    LsmLevels levels;
    lsm_gamma_levels(gamma, &levels);
    if (!isnan(levels.at[LSM_POSITIVE][0]))
        return lsm_levels_write(&levels);
    lsm_fail(error, LSM_ERROR_REFUSED, "there are no voltages to export: %s", lsm_gamma_why_unknown(gamma));
    return NULL;
}

static GBytes *write_gamma(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    const LsmGamma *gamma = request->project->gamma;
    for (guint i = 0; i < G_N_ELEMENTS(languages); i++)
        if (g_str_equal(request->format, languages[i].format))
            return write_source(request, &languages[i]);
    if (g_str_equal(request->format, "fbtft"))
        return write_fbtft(gamma, error);
    return g_str_equal(request->format, "csv") ? write_levels(gamma, error) : write_bytes(gamma);
}

static gboolean applies(const LsmProject *project)
{
    return project->gamma != NULL;
}

const LsmExportKind lsm_export_gamma = {
    .name = "gamma",
    .title = "Gamma",
    .summary = "The gamma registers; in source code also the power registers; in CSV the voltages",
    .formats = (const char *const[]){"c", "python", "rust", "bin", "fbtft", "csv", NULL},
    .applies = applies,
    .write = write_gamma,
};
