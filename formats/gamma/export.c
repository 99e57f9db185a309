/* `export --what gamma`. */
#include "core/base/error.h"
#include "core/gamma/response.h"
#include "formats/bytes/payload.h"
#include "formats/gamma/fbtft.h"
#include "formats/gamma/formats.h"
#include "formats/gamma/tables.h"

/* How a language writes a table of pairs. In `head`, NAME and COUNT stand for those. */
typedef struct {
    const char *format;
    LsmCommentStyle comment;
    const char *prologue, *head, *open, *close, *tail;
    gboolean capitals;
} Language;

static const Language languages[] = {
    /* The declaration gives the array external linkage in C++ too, so neither language calls it unused. */
    {"c",
     {"/*", " */"},
     "\n#include <stdint.h>\n",
     "extern const uint16_t NAME[COUNT][2];\nconst uint16_t NAME[COUNT][2] = {",
     "{",
     "}",
     "};",
     FALSE},
    {"python", {"#", ""}, "", "NAME = (", "(", ")", ")", TRUE},
    {"rust",
     {"//", ""},
     "",
     "#[rustfmt::skip]\npub const NAME: [(u8, u16); COUNT] = [",
     "(",
     ")",
     "];",
     TRUE},
};

static void write_table(GString *out, const Language *language, const LsmGamma *gamma, guint slots,
                        const char *name, const char *remark)
{
    g_autoptr(GString) rows = g_string_new(NULL);
    guint count = 0;
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        if (!(slots >> slot & 1))
            continue;
        g_autofree char *fields = lsm_gamma_describe_word(gamma, slot);
        const LsmTftRegister *reg = &gamma->chip->registers[slot];
        g_string_append_printf(rows, "    %s0x%02X, 0x%04X%s,  %s %s%s%s\n", language->open, reg->address,
                               gamma->words[slot], language->close, language->comment.open, fields,
                               reg->others ? ", and bits that do not affect the greys" : "",
                               language->comment.close);
        count++;
    }
    g_autoptr(GString) head = g_string_new(language->head);
    g_string_replace(head, "COUNT", lsm_number(count, 0).text, 0);
    g_string_replace(head, "NAME", name, 0);
    if (count)
        g_string_append_printf(out, "\n%s %s%s\n%s\n%s%s\n", language->comment.open, remark,
                               language->comment.close, head->str, rows->str, language->tail);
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
    if (!lsm_tft_power_gap(gamma)) {
        lsm_payload_say(payload, "For VLCD63 %s V, VCOMH %s V, VCOML %s V and REV = %u.",
                        lsm_number(response.power.vlcd63, 2).text, lsm_number(response.power.vcomh, 2).text,
                        lsm_number(response.power.vcoml, 2).text, lsm_gamma_field(gamma, LSM_TFT_REV));
        lsm_payload_say(payload, "Modelled error against %s: %s L* rms. Panel curve: %s.", target,
                        lsm_number(response.error_rms, 2).text, curve);
    }
    lsm_payload_write_heading(payload, out, language->comment);
}

static GBytes *write_source(const LsmExportRequest *request, const Language *language)
{
    const LsmGamma *gamma = request->project->gamma;
    const guint gamma_slots = (1U << LSM_TFT_GAMMA_REGISTERS) - 1;
    g_autofree char *stem =
        request->name ? g_strdup(request->name) : g_strconcat(gamma->chip->name, "_gamma", NULL);
    gboolean capitals = language->capitals && !request->name;
    g_autofree char *name = capitals ? g_ascii_strup(stem, -1) : g_strdup(stem);
    g_autofree char *power = g_strconcat(name, capitals ? "_POWER" : "_power", NULL);

    GString *out = g_string_new(NULL);
    write_heading(out, language, request->project);
    g_string_append(out, language->prologue);
    write_table(out, language, gamma, gamma_slots, name, "Register and value.");
    write_table(out, language, gamma, gamma->given & ~gamma_slots, power,
                "What the power-up sequence must leave in the registers that the greys also depend on.");
    return g_string_free_to_bytes(out);
}

static GBytes *write_words(const LsmGamma *gamma)
{
    guint16 words[LSM_TFT_GAMMA_REGISTERS];
    for (guint slot = 0; slot < LSM_TFT_GAMMA_REGISTERS; slot++)
        words[slot] = GUINT16_TO_BE(gamma->words[slot]);
    return g_bytes_new(words, sizeof words);
}

static GBytes *write_levels(const LsmGamma *gamma, GError **error)
{
    LsmLevels levels;
    lsm_gamma_levels(gamma, &levels);
    if (levels.at[LSM_POSITIVE][0] > 0)
        return lsm_levels_write(&levels);
    lsm_fail(error, LSM_ERROR_REFUSED, "there are no voltages to export: VRH stops VLCD63");
    return NULL;
}

static GBytes *write_gamma(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    const LsmGamma *gamma = request->project->gamma;
    for (guint i = 0; i < G_N_ELEMENTS(languages); i++)
        if (g_str_equal(request->format, languages[i].format))
            return write_source(request, &languages[i]);
    if (g_str_equal(request->format, "fbtft"))
        return lsm_fbtft_write(gamma, error);
    return g_str_equal(request->format, "csv") ? write_levels(gamma, error) : write_words(gamma);
}

static gboolean applies(const LsmProject *project)
{
    return project->gamma != NULL;
}

const LsmExportKind lsm_export_gamma = {
    .name = "gamma",
    .title = "Gamma",
    .summary = "The ten gamma words; in source code also the power registers; in CSV the voltages",
    .formats = (const char *const[]){"c", "python", "rust", "bin", "fbtft", "csv", NULL},
    .applies = applies,
    .write = write_gamma,
};
