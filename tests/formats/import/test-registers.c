/* The ways in which drivers write one set of registers. */
#include "core/base/error.h"
#include "core/chips/ssd12xx/reader.h"
#include "core/gamma/design.h"
#include "formats/base/table.h"
#include "formats/import/source.h"

static const LsmTftWrite power[] = {
    {0x00, 0x0001}, {0x0C, 0x0002}, {0x0D, 0x000B}, {0x0E, 0x2C00}, {0x1E, 0x00B1}};
static const LsmTftWrite words[] = {{0x30, 0x0106}, {0x31, 0x0305}, {0x32, 0x0002}, {0x33, 0x0401},
                                    {0x34, 0x0507}, {0x35, 0x0204}, {0x36, 0x0106}, {0x37, 0x0104},
                                    {0x3A, 0x1203}, {0x3B, 0x0408}};
#define ALL "r0c=0002 r0d=000B r0e=2C00 r1e=00B1 " WORDS
#define WORDS "r30=0106 r31=0305 r32=0002 r33=0401 r34=0507 r35=0204 r36=0106 r37=0104 r3a=1203 r3b=0408"

/* In `row`, <A> is the address, <D> that in decimal, <V> the value, <H> and <L> its bytes, and <N> its
 * number. */
static char *rows(const char *row, const LsmTftWrite *writes, guint count)
{
    GString *all = g_string_new(NULL);
    for (guint i = 0; i < count; i++) {
        g_autoptr(GString) text = g_string_new(row);
        g_autofree char *values =
            g_strdup_printf("%02X %u %04X %02X %02X %u", writes[i].address, writes[i].address, writes[i].word,
                            writes[i].word >> 8, writes[i].word & 0xFF, i + 1);
        g_auto(GStrv) value = g_strsplit(values, " ", -1);
        static const char *const names[] = {"<A>", "<D>", "<V>", "<H>", "<L>", "<N>"};
        for (guint k = 0; k < G_N_ELEMENTS(names); k++)
            g_string_replace(text, names[k], value[k], 0);
        g_string_append(all, text->str);
    }
    return g_string_free(all, FALSE);
}

static void describe(GString *out, const LsmTable *table)
{
    g_string_append_printf(out, "%s%s:", out->len ? " | " : "", table->symbol);
    if (table->aside || table->inactive || table->error) {
        g_string_append(out, table->aside                                ? " aside"
                             : table->inactive                           ? " inactive"
                             : table->error->code == LSM_ERROR_AMBIGUOUS ? " which chip"
                                                                         : " error");
        return;
    }
    const LsmGamma *gamma = table->project->gamma;
    g_string_append(out, g_str_equal(gamma->chip->name, "ssd1298") ? "" : " ssd1283a");
    for (guint address = 0; address < 0x40; address++) {
        int slot = lsm_tft_slot(gamma->chip, address);
        if (slot >= 0 && lsm_gamma_is_given(gamma, slot))
            g_string_append_printf(out, " r%02x=%04X", address, lsm_gamma_word(gamma, slot));
    }
    for (guint i = 0; i < table->findings->len; i++)
        g_string_append_printf(out, " %s", ((LsmFinding *)table->findings->pdata[i])->rule);
}

/* In `frame`, <POWER> and <GAMMA> stand for those writes, each in the form of `row`. */
static void assert_found(const char *name, const char *frame, const char *row, const char *wanted)
{
    g_autoptr(GString) text = g_string_new(frame);
    g_autofree char *power_rows = rows(row, power, G_N_ELEMENTS(power)),
                    *gamma_rows = rows(row, words, G_N_ELEMENTS(words));
    g_string_replace(text, "<POWER>", power_rows, 0);
    g_string_replace(text, "<GAMMA>", gamma_rows, 0);
    g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
    g_autoptr(LsmInput) input = lsm_input_new(name, bytes);
    g_autoptr(GPtrArray) tables = lsm_tables_new();
    g_autoptr(GString) found = g_string_new(NULL);
    g_assert_true(lsm_format_source.read(input, tables, NULL));
    for (guint i = 0; i < tables->len; i++) {
        const LsmTable *table = tables->pdata[i];

        /* Other arrays are listed too, for whoever names them. */
        if (table->found->likelihood && !table->bytes)
            describe(found, table);
    }
    if (!g_str_equal(found->str, wanted)) {
        g_test_message("%s\nwith %s\ngave   %s\nwanted %s", frame, row, found->str, wanted);
        g_test_fail();
    }
}

#define CALL "put(0x<A>, 0x<V>);\n"

static void test_calls(void)
{
    static const char *const forms[] = {
        CALL,
        "lcd->write(&bus, 0x00<A>u, (uint16_t)0x<V>); delay(12);\n",
        "put(<D>, 0x<H> << 8 | 0x<L>); // 0x31, 0x0000\n",
        "index(0x<A>); data(0x<V>);\n",
        "index(0x<A>); data(0x<H>); data(0x<L>);\n",
        "index(0x00, 0x<A>); data(0x<H>, 0x<L>);\n",
        "cs(0); dc(0); spi(0x<A>); dc(1); spi(0x<H>); spi(0x<L>); cs(1);\n",
        "put(0x<A>, 0x<H>, 0x<L>);\n",
        "put(0x<A>, 2, 0x<H>, 0x<L>);\n",
        "put(0, 0x<A>); put(1, 0x<V>);\n",
        "put(COMMAND, 0x<A>); put(DATA, 0x<V>);\n",
        "send(dev, 0x<A>, (uint8_t[]){0x<H>, 0x<L>}, 2);\n",
        "send(0x<A>, \"\\x<H>\\x<L>\", 2);\n",
        "LCD->INDEX = 0x<A>; LCD->DATA = 0x<V>;\n",
        "*(volatile uint16_t *)0x60000000 = 0x<A>; *(volatile uint16_t *)0x60020000 = 0x<V>;\n",
        "status = put(dev, 0x<A>, 0x<V>); if (status) return status;\n",
        "status |= put(0x<A>, 0x<V>);\n",
        "if (put(0x<A>, 0x<V>) < 0) goto out;\n",
        "ESP_ERROR_CHECK(put(dev, 0x<A>, 0x<V>));\n",
    };
    for (guint i = 0; i < G_N_ELEMENTS(forms); i++)
        assert_found("a.c", "void init(void) { pin(13, 1); <POWER> delay(30); <GAMMA> at(12, 14); }",
                     forms[i], "init: " ALL);
    assert_found("a.c", "#define START() \\\n<POWER><GAMMA>\n", "put(0x<A>, 0x<V>); \\\n", "START: " ALL);
    assert_found("a.py", "class Lcd:\n    def init(self):\n<POWER><GAMMA>",
                 "        self._write(0x<A>, b'\\x<H>\\x<L>')\n", "init: " ALL);
    assert_found("a.py", "<POWER><GAMMA>", "put(reg=0x<A>, value=0x<V>)\n", "gamma: " ALL);
    assert_found("a.rs", "impl Lcd { fn init(&mut self) -> Result<(), E> { <POWER><GAMMA> Ok(()) } }",
                 "self.put(0x<A>, 0x<V>).await?;\n", "init: " ALL);
}

static void test_tables(void)
{
    static const char *const forms[] = {
        "0x<A>, 0x<V>,\n",
        "{0x<A>, 0x<V>},\n",
        "{0x<A>, 0x<V>, 0},\n",
        "{.reg = 0x<A>, .value = 0x<V>},\n",
        "0x<A>, 0x<H>, 0x<L>,\n",
        "0x<A>, 2, 0x<H>, 0x<L>,\n",
        "-1, 0x<A>, 0x<V>,\n",
        "{0x<A>, {0x<H>, 0x<L>}, 2},\n",
        "WRITE(0x<A>, 0x<V>),\n",
        "[0x<A>] = 0x<V>,\n",
        "0x00, 0x<A>, 0x<H>, 0x<L>,\n",
        "{COMMAND, 0x<A>}, {DATA, 0x<V>},\n",
    };
    for (guint i = 0; i < G_N_ELEMENTS(forms); i++)
        assert_found("a.c", "static const uint16_t setup[] PROGMEM = { <POWER><GAMMA> };", forms[i],
                     "setup: " ALL);
    assert_found("a.c", "const int setup[] = { <POWER> DELAY, 50, <GAMMA> END };", forms[0], "setup: " ALL);
    assert_found("a.c", "const int setup[] = { <POWER> -2, 50, <GAMMA> -3 };", forms[6], "setup: " ALL);
    assert_found("a.c", "const int setup[] = { <POWER> 0xFF, 50, <GAMMA> 0 };", forms[5], "setup: " ALL);
    assert_found("a.py", "SETUP = (\n<POWER><GAMMA>)\n", "(0x<A>, 0x<V>),\n", "SETUP: " ALL);
    assert_found("a.py", "SETUP = {\n<POWER><GAMMA>}\n", "0x<A>: 0x<V>,\n", "SETUP: " ALL);
    assert_found("a.py", "SETUP = (\n<POWER><GAMMA>)\n", "b'\\x<A>\\x02\\x<H>\\x<L>'\n", "SETUP: " ALL);
    assert_found("a.py", "def init():\n    for r, v in (<POWER><GAMMA>):\n        put(r, v)\n",
                 "(0x<A>, b'\\x<H>\\x<L>'),\n", "init: " ALL);
    assert_found("a.rs", "const SETUP: &[(u8, u16)] = &[<POWER><GAMMA>];", "(0x<A>, 0x<V>),\n",
                 "SETUP: " ALL);
    /* A wait has one byte fewer than a write. */
    assert_found("a.c", "const uint8_t setup[] = { <POWER> 0xFF, 50, <GAMMA> };", forms[4], "setup: " ALL);
}

static void test_names(void)
{
    assert_found("a.c",
                 "enum { G0 = 0x30, G1, G2, G3 };\n#define VALUE(h, l) ((h) << 8 | (l))\nconst int K = 4;\n"
                 "void init() { put(G0, VALUE(1, 6)); put(G1, 0x305); put(G2, K / 2); put(G3, 0x401); put(G3 "
                 "+ 7, 1); }",
                 "", "init: r30=0106 r31=0305 r32=0002 r33=0401 r3a=0001 register-unread");
    assert_found("a.c", "void init() { <POWER><GAMMA> }", "put(LCD_REG_<D>, 0x<V>);",
                 "init: " ALL " register-unread");
    assert_found("a.c", "void init() { <POWER><GAMMA> }", "put(LCD_R<A>H, 0x<V>);",
                 "init: " ALL " register-unread");
    assert_found("ssd1289.c", "void init() { <GAMMA> }", "put(GAMMA_<N>, 0x<V>);",
                 "init: " WORDS " register-unread");
    assert_found("ssd1289.c", "void init() { <GAMMA> }", "put(GAMMA_<N>_X, 0x<V>);", "gamma: error");
}

#define OTHER_MAKER                                                                                          \
    "put(0x0D, 1); put(0x30, 0x0101); put(0x31, 0x0202); put(0x32, 0x0303); put(0x35, 0x0404); put(0x36, "   \
    "5); put(0x3C, 6);"
#define SMALL_CHIP                                                                                           \
    "put(0x12, 0x0609); put(0x30, 0x0101); put(0x31, 2); put(0x32, 3); put(0x33, 4); put(0x38, 5);"
#define SMALL_WORDS "ssd1283a r12=0609 r30=0101 r31=0002 r32=0003 r33=0004 r38=0005 register-unread"

static void test_several_chips(void)
{
    assert_found("a.c",
                 "void init() { if (id == 0x9325) {" OTHER_MAKER
                 "} else if (id == 0x8989) { <POWER><GAMMA> } else {" SMALL_CHIP "} }",
                 CALL, "init.0x9325: aside | init.0x8989: " ALL " | init: " SMALL_WORDS);
    assert_found("a.c",
                 "void init() { switch (model) { case SSD1283A: " SMALL_CHIP
                 " break; case SSD1298: <POWER><GAMMA> break; } }",
                 CALL, "init.SSD1283A: " SMALL_WORDS " | init.SSD1298: " ALL);
    assert_found("a.c",
                 "void init() {\n#ifdef SSD1283\n" SMALL_CHIP
                 "\n#endif\n#ifdef SSD1298\n<POWER><GAMMA>#endif\n}",
                 CALL, "init.SSD1283: " SMALL_WORDS " | init.SSD1298: " ALL);
    assert_found("a.c", "void small() {" SMALL_CHIP "} void large() { <POWER><GAMMA> }", CALL,
                 "small: " SMALL_WORDS " | large: " ALL);
    assert_found("a.c", "void init() { <GAMMA><POWER><GAMMA> }", CALL, "init: " ALL);
    assert_found("a.c", "void init() { <POWER>\n#if 0\n" SMALL_CHIP "\n#else\n<GAMMA>#endif\n}", CALL,
                 "init: inactive | init: " ALL);
    assert_found("a.py", "def init(big):\n    if big:\n<GAMMA>    else:\n        put(0x0D, 1)\n",
                 "        put(0x<A>, 0x<V>)\n", "init: " WORDS);
}

static void test_order_and_doubt(void)
{
    assert_found("a.c", "void init() { put(0x0D, 0); put(0x31, 0); <POWER><GAMMA> put(0x0D, 0xB); }", CALL,
                 "init: " ALL);
    assert_found("a.c", "void power() { <POWER> } void gamma() { <GAMMA> } void sleep() { put(0x0D, 0); }",
                 CALL, "gamma: " ALL);
    assert_found("a.c",
                 "const int table[][2] = { <GAMMA> }; void init() { put(12, 2); put(13, 11); put(14, "
                 "0x2C00); put(30, 0xB1); }",
                 "{0x<A>, 0x<V>},", "table: " ALL);
    assert_found("a.c", "void init() { <POWER><GAMMA> if (turned) put(1, 0x2B3F); else put(1, 0x693F); }",
                 CALL, "init: " ALL " register-unread");
    assert_found("a.c", "void init() { <POWER><GAMMA> put(1, 0x2000 | turn); }", CALL,
                 "init: " ALL " register-unread");
    assert_found("a.c", "void init() { put(0x28, 0x000A); <GAMMA> }", CALL, "init: " WORDS " otp-fire");
    assert_found("a.c", "void init() { <GAMMA> put(0x32, lookup(3)); }", CALL, "init: error");
    assert_found("a.c", "void init() { <GAMMA> put(0x32, 0x10000); }", CALL, "init: error");
    assert_found("a.c", "const int table[] = { <GAMMA> };", "0x<A>, SWAP(0x<H>, 0x<L>),", "");
    assert_found(
        "a.c", "void init() { <GAMMA>\n#if WARM\nput(0x3B, 1);\n#endif\n}", CALL,
        "init: " WORDS
        " | init: r30=0106 r31=0305 r32=0002 r33=0401 r34=0507 r35=0204 r36=0106 r37=0104 r3a=1203 r3b=0001");
    assert_found("ssd1298.c", "const int table[][3] = { <GAMMA> };", "{0x<A>, 0x<L>, 0},", "");
    assert_found("a.c", "void init() { /* <GAMMA> */ }", CALL, "");
    assert_found(
        "a.c",
        "char digits[] = {'0', 0, '1', 1, '2', 2, '3', 3, '4', 4, '5', 5, '6', 6, '7', 7, '8', 8, '9', 9};",
        "", "");
}

static void test_fbtft(void)
{
#define STRING "#define CURVES \"03 12 1 4 6 1 5 3 2 0\\n\" \\\n \"08 04 4 1 7 5 4 2 6 1\"\n"
    assert_found("fb_ssd1289.c",
                 STRING "int init() { <POWER> }\nint set() { put(par, 0x30, C(0, 5) << 8 | C(0, 4));"
                        "put(par, 0x31, C(0, 7)); put(par, 0x32, C(0, 9)); put(par, 0x33, C(0, 3)); put(par, "
                        "0x34, C(1, 5)); }",
                 "put(par, 0x<A>, 0x<V>);", "CURVES: " ALL);
    assert_found("a.c", STRING, "", "CURVES: which chip");
    assert_found("a.py", "A = b'<GAMMA>'\nB = b'\\x00<GAMMA>'\n", "\\x80\\xff", "");
    assert_found("a.dts",
                 "/ { lcd { compatible = \"solomon,ssd1289\"; gamma = "
                 "\"03,12,1,4,6,1,5,3,2,0;08,04,4,1,7,5,4,2,6,1\"; }; };",
                 "", "gamma: " WORDS);
}

static void test_limits(void)
{
    g_autoptr(GString) blocks = g_string_new(NULL);
    g_autoptr(GString) writes = g_string_new("void init() { <GAMMA>");
    for (guint i = 0; i <= LSM_MAX_GAMMA_BLOCKS; i++)
        g_string_append_printf(blocks, "void init%u() { <GAMMA> }", i);
    for (guint i = 0; i < LSM_MAX_REGISTER_WRITES; i++)
        g_string_append(writes, "put(13, 1);");
    assert_found("a.c", blocks->str, CALL, "gamma: error");
    assert_found("a.c", writes->str, CALL, "gamma: error");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gamma/source/calls", test_calls);
    g_test_add_func("/gamma/source/tables", test_tables);
    g_test_add_func("/gamma/source/names", test_names);
    g_test_add_func("/gamma/source/several-chips", test_several_chips);
    g_test_add_func("/gamma/source/order-and-doubt", test_order_and_doubt);
    g_test_add_func("/gamma/source/fbtft", test_fbtft);
    g_test_add_func("/gamma/source/limits", test_limits);
    return g_test_run();
}
