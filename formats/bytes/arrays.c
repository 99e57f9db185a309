/* Writes a payload as an array in C, Python or Rust. The reader of source code reads these back. */
#include "formats/bytes/formats.h"
#include "formats/bytes/payload.h"

#define INDENT "    "

/* The declaration gives the array external linkage in C++ too, so neither language calls it unused. */
static GBytes *c_write(const LsmPayload *payload, GError **error)
{
    const LsmCommentStyle style = {.open = "/*", .close = " */"};
    GString *out = g_string_new("#include <stdint.h>\n\n");

    g_string_append_printf(out, "extern const uint8_t %s[%u];\n\n", payload->name, payload->bytes->len);
    lsm_payload_write_heading(payload, out, style);
    g_string_append_printf(out, "const uint8_t %s[%u] = {\n", payload->name, payload->bytes->len);
    lsm_payload_write_rows(payload, out, INDENT, "0x", ",", style);
    return g_string_free_to_bytes(g_string_append(out, "};\n"));
}

static GBytes *python_write(const LsmPayload *payload, GError **error)
{
    const LsmCommentStyle style = {.open = "#", .close = ""};
    g_autofree char *name = lsm_payload_constant(payload);
    GString *out = g_string_new(NULL);

    lsm_payload_write_heading(payload, out, style);
    g_string_append_printf(out, "%s = bytes([\n", name);
    lsm_payload_write_rows(payload, out, INDENT, "0x", ",", style);
    return g_string_free_to_bytes(g_string_append(out, "])\n"));
}

static GBytes *rust_write(const LsmPayload *payload, GError **error)
{
    const LsmCommentStyle style = {.open = "//", .close = ""};
    g_autofree char *name = lsm_payload_constant(payload);
    GString *out = g_string_new(NULL);

    lsm_payload_write_heading(payload, out, style);
    g_string_append_printf(out, "#[rustfmt::skip]\npub const %s: [u8; %u] = [\n", name, payload->bytes->len);
    lsm_payload_write_rows(payload, out, INDENT, "0x", ",", style);
    return g_string_free_to_bytes(g_string_append(out, "];\n"));
}

const LsmFormat lsm_format_c = {
    .name = "c",
    .title = "C or C++",
    .extensions = (const char *const[]){"c", "h", "cpp", "cc", "hpp", "ino", NULL},
    .write = c_write,
};

const LsmFormat lsm_format_python = {
    .name = "python",
    .title = "Python",
    .extensions = (const char *const[]){"py", NULL},
    .write = python_write,
};

const LsmFormat lsm_format_rust = {
    .name = "rust",
    .title = "Rust",
    .extensions = (const char *const[]){"rs", NULL},
    .write = rust_write,
};
