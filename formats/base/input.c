/* Tells text from binary data, and decodes text to UTF-8 from UTF-16, UTF-32, GBK or Windows-1252. */
#include "formats/base/input.h"

#include "formats/base/file.h"

#include <string.h>

/* Text has next to no control characters; a LUT is full of them. */
#define TEXT_BYTES_PER_CONTROL 32
#define END_OF_FILE_MARK 0x1a

static inline guint8 is_control(guint8 c)
{
    return (c < 0x20) & ((guint8)(c - '\t') > '\r' - '\t');
}

/* It works on blocks of a fixed size and without branches, so that the compiler vectorises the loop. */
static gboolean is_plain_ascii(const guint8 *data, gsize size)
{
    enum {
        BLOCK = 128
    };
    guint8 odd = 0;
    gsize at = 0;

    for (; at + BLOCK <= size && !odd; at += BLOCK) {
        for (gsize i = 0; i < BLOCK; i++)
            odd |= is_control(data[at + i]) | (data[at + i] & 0x80);
    }
    for (; at < size && !odd; at++)
        odd |= is_control(data[at]) | (data[at] & 0x80);
    return !odd;
}

static gboolean is_text(const guint8 *data, gsize size)
{
    gsize controls = 0;

    if (memchr(data, 0, size))
        return FALSE;
    for (gsize i = 0; i < size; i++)
        controls += is_control(data[i]);
    return controls <= size / TEXT_BYTES_PER_CONTROL;
}

/* Returns the name of a wide encoding, or NULL. It is told by the byte-order mark, or else by the zero bytes
 * of a start that is mostly ASCII. */
static const char *wide_encoding(const guint8 *data, gsize size)
{
    if (size >= 4 && memcmp(data, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(data, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (size < 2 || size % 2)
        return NULL;

    gsize units = MIN(size / 2, 256), little = 0, big = 0;
    for (gsize i = 0; i < units; i++) {
        little += data[2 * i] && !data[2 * i + 1];
        big += !data[2 * i] && data[2 * i + 1];
    }
    if (memcmp(data, "\xff\xfe", 2) == 0 || little > units / 2)
        return "UTF-16LE";
    return memcmp(data, "\xfe\xff", 2) == 0 || big > units / 2 ? "UTF-16BE" : NULL;
}

/* Chinese text is mostly pairs of high bytes. Western text has lone ones, as in "25 °C", which would
 * also be valid GBK. */
static gboolean looks_like_gbk(const guint8 *line, gsize size)
{
    gsize pairs = 0, lone = 0;

    for (gsize i = 0; i < size; i++) {
        if (line[i] < 0x80)
            continue;
        if (++i < size && line[i] >= 0x80)
            pairs++;
        else
            lone++;
    }
    return pairs && pairs >= lone;
}

/* A system may lack a converter. */
static gboolean is_open(GIConv converter)
{
    return converter && (gssize)converter != -1;
}

static gboolean append_gbk(GString *out, const char *line, gsize size, GIConv gbk)
{
    gsize used = 0;
    g_autofree char *text = g_convert_with_iconv(line, size, gbk, &used, NULL, NULL);

    if (text && used == size)
        g_string_append(out, text);
    return text && used == size;
}

/* Windows-1252 is the same as Latin-1, except for the 32 characters from 0x80. */
static void append_western(GString *out, const guint8 *line, gsize size)
{
    static const gunichar2 extras[] = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

    for (gsize i = 0; i < size; i++)
        g_string_append_unichar(out, line[i] >= 0x80 && line[i] < 0xa0 ? extras[line[i] - 0x80] : line[i]);
}

/* Each line is decoded by itself, because a file that several people have edited may mix encodings. */
static GString *decode_lines(const char *data, gsize size)
{
    GString *out = g_string_sized_new(size);
    const char *end = data + size, *bad = NULL;
    GIConv gbk = NULL;

    while (!g_utf8_validate_len(data, end - data, &bad)) {
        const char *start = bad, *stop = bad;

        while (start > data && start[-1] != '\n' && start[-1] != '\r')
            start--;
        while (stop < end && *stop != '\n' && *stop != '\r')
            stop++;
        g_string_append_len(out, data, start - data);

        gboolean chinese = looks_like_gbk((const guint8 *)start, stop - start);
        if (chinese && !gbk)
            gbk = g_iconv_open("UTF-8", "GBK");
        if (!chinese || !is_open(gbk) || !append_gbk(out, start, stop - start, gbk))
            append_western(out, (const guint8 *)start, stop - start);
        data = stop;
    }
    if (is_open(gbk))
        g_iconv_close(gbk);
    return g_string_append_len(out, data, end - data);
}

/* Gives the input a copy of the text in which CR LF and a lone CR have become \n. */
static void set_text(LsmInput *input, const char *data, gsize size)
{
    const char *end = data + size;
    char *out = input->text = g_malloc(size + 1);

    while (data < end) {
        const char *cr = memchr(data, '\r', end - data);

        out = mempcpy(out, data, (cr ? cr : end) - data);
        if (!cr)
            break;
        data = cr + 1;
        if (data == end || *data != '\n')
            *out++ = '\n';
    }
    *out = '\0';
    input->length = out - input->text;
}

static void decode_narrow(LsmInput *input, const char *data, gsize size)
{
    while (size >= 3 && memcmp(data, "\xef\xbb\xbf", 3) == 0) {
        data += 3;
        size -= 3;
    }
    if (size && data[size - 1] == END_OF_FILE_MARK)
        size--;

    if (is_plain_ascii((const guint8 *)data, size)) {
        set_text(input, data, size);
    } else if (is_text((const guint8 *)data, size)) {
        g_autoptr(GString) text = decode_lines(data, size);

        set_text(input, text->str, text->len);
    }
}

LsmInput *lsm_input_new(const char *name, GBytes *bytes)
{
    LsmInput *input = g_new(LsmInput, 1);
    gsize size = 0, length = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    const char *wide = wide_encoding((const guint8 *)data, size);
    g_autofree char *narrow = wide ? g_convert(data, size, "UTF-8", wide, NULL, &length, NULL) : NULL;

    *input = (LsmInput){.name = g_strdup(name), .bytes = g_bytes_ref(bytes)};
    if (narrow)
        decode_narrow(input, narrow, length);
    else
        decode_narrow(input, size ? data : "", size);
    return input;
}

LsmInput *lsm_input_open(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lsm_file_read(path, error);
    gboolean is_stdin = g_str_equal(path, "-");
    LsmInput *input = bytes ? lsm_input_new(is_stdin ? "<stdin>" : path, bytes) : NULL;

    if (input)
        input->is_file = !is_stdin && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    return input;
}

LsmInput *lsm_input_open_draft(const char *path, GHashTable *drafts)
{
    g_autofree char *resolved = drafts ? lsm_file_resolve(path) : NULL;
    GBytes *draft = drafts ? g_hash_table_lookup(drafts, resolved) : NULL;

    return draft ? lsm_input_new(path, draft) : lsm_input_open(path, NULL);
}

void lsm_input_free(LsmInput *input)
{
    g_free(input->name);
    g_bytes_unref(input->bytes);
    g_free(input->text);
    g_free(input);
}
