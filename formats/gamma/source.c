#include "formats/gamma/source.h"

#include "core/base/error.h"
#include "core/chips/ssd12xx/chips.h"
#include "core/chips/ssd12xx/fbtft.h"
#include "formats/gamma/arms.h"
#include "formats/source/literal.h"
#include "formats/source/scope.h"

#define FEWEST_WORDS 4
#define FIELD_BITS 0x0707
/* An fbtft string has twenty digits and nineteen gaps, though it may come in pieces. */
#define SHORTEST_STRING 39

typedef struct {
    guint16 words[LSM_SSD12XX_GAMMA_REGISTERS];
    const LsmToken *name; /* or NULL */
    guint line, branch;
    gboolean used;
} GammaString;

typedef struct {
    LsmArms file;
    GArray *strings;        /* GammaString */
    const LsmTftChip *chip; /* the one that the whole input names, or NULL */
    GPtrArray *tables;
} Search;

/* Reads a run of adjacent string literals, and returns what follows it. */
static const LsmToken *read_string(Search *search, const LsmToken *at, const LsmToken *end,
                                   const LsmDefinition *macro)
{
    GammaString string = {
        .name = macro ? macro->name : NULL, .line = at->line, .branch = macro ? macro->branch : at->branch};
    const LsmToken *first = at;
    gsize length = 0;
    for (; at < end && at->kind == LSM_TOKEN_STRING; at++)
        length += at->length;
    if (length < SHORTEST_STRING || length > 10 * SHORTEST_STRING)
        return at;
    if (!macro && first - search->file.source->code.begin >= 2 && lsm_token_is(first - 1, "=") &&
        first[-2].kind == LSM_TOKEN_NAME)
        string.name = first - 2;

    g_autoptr(GArray) bytes = g_array_new(FALSE, FALSE, sizeof(LsmStringByte));
    g_autoptr(GString) text = g_string_new(NULL);
    gboolean binary = FALSE;
    for (const LsmToken *token = first; token < at; token++)
        lsm_literal_string(token, search->file.source->options.language, bytes, &binary);
    for (guint i = 0; i < bytes->len; i++)
        g_string_append_c(text, (char)g_array_index(bytes, LsmStringByte, i).byte);
    if (!binary && search->strings->len < LSM_MAX_GAMMA_BLOCKS && lsm_ssd12xx_fbtft_resembles(text->str) &&
        lsm_ssd12xx_fbtft_parse(text->str, string.words, NULL))
        g_array_append_val(search->strings, string);
    return at;
}

static void find_strings(Search *search, LsmSpan span, const LsmDefinition *macro)
{
    for (const LsmToken *at = span.begin; at < span.end;)
        at = at->kind == LSM_TOKEN_STRING ? read_string(search, at, span.end, macro) : at + 1;
}

/* The word of a test that tells arms apart: a part's name, or its device code. */
static const LsmToken *telling_word(LsmSpan test)
{
    for (const LsmToken *at = test.begin; at < test.end; at++) {
        guint digits = 0;
        for (guint i = 0; i < at->length; i++)
            digits += g_ascii_isdigit(at->text[i]);
        if (digits >= 4 && (at->kind == LSM_TOKEN_NAME || at->kind == LSM_TOKEN_NUMBER))
            return at;
    }
    return NULL;
}

static const LsmTftChip *chip_in(LsmSpan span)
{
    g_autofree char *text = span.begin < span.end ? lsm_tokens_text(span.begin, span.end) : NULL;
    return text ? lsm_tft_chip_named_in(text, -1) : NULL;
}

/* Adds a table that is named after the function or array, and the arm of it. `chip` becomes the one that the
 * nearest of those names. */
static LsmTable *add_table(Search *search, const LsmArm *arm, const LsmToken *name, const LsmTftChip **chip)
{
    const LsmToken *word = NULL;
    *chip = NULL;
    for (guint number = arm->region; number && !name;) {
        const LsmRegion *region = lsm_cells_region(search->file.cells, number);
        name = region->name;
        word = word ? word : telling_word(region->test);
        *chip = *chip ? *chip : chip_in(region->test);
        number = region->parent;
    }
    const LsmBranch *branch = lsm_source_branch(search->file.source, arm->branch);
    if (arm->branch && !branch->negated) {
        word = word ? word : telling_word(branch->test);
        *chip = *chip ? *chip : chip_in(branch->test);
    }
    if (name && !*chip)
        *chip = chip_in((LsmSpan){name, name + 1});

    g_autofree char *stem = name ? lsm_tokens_text(name, name + 1) : g_strdup("gamma");
    g_autofree char *last = word ? lsm_tokens_text(word, word + 1) : NULL;
    g_autofree char *symbol = g_strjoin(".", stem, last, NULL);
    g_autoptr(LsmScope) scope = lsm_scope_new(search->file.source, arm->branch, arm->line);
    LsmTable *table = lsm_tables_add(search->tables, symbol, arm->line);
    table->variant = lsm_scope_describe(scope);
    table->inactive = scope->dead;
    return table;
}

typedef struct {
    guint addresses; /* as in LsmArm */
    guint known, legal, wide;
} Tally;

static Tally count_words(const GArray *outcome)
{
    Tally tally = {0};
    for (guint i = 0; i < outcome->len; i++) {
        const LsmFoundWrite *write = &g_array_index(outcome, LsmFoundWrite, i);
        guint offset = write->address - LSM_FIRST_GAMMA_ADDRESS;
        if (write->address < LSM_FIRST_GAMMA_ADDRESS)
            continue;
        tally.addresses |= 1U << offset;
        if (write->word == LSM_WORD_UNKNOWN || offset >= LSM_SSD12XX_AMPLITUDE_SLOT)
            continue;
        tally.known++;
        tally.legal += !(write->word & ~FIELD_BITS);
        tally.wide += write->word > G_MAXUINT8;
    }
    return tally;
}

/* Other makers' controllers have gamma at these addresses too, but go on to R3D, or skip R33 and R34. */
static gboolean is_foreign(guint addresses)
{
    return (addresses & 0x3000) || (addresses & 0x3C) == 0x24;
}

static gboolean writes_to(const LsmGammaBlock *block, const LsmTftChip *chip, guint field)
{
    for (guint i = 0; i < block->count; i++)
        if (block->writes[i].address == chip->registers[chip->fields[field].slot].address)
            return TRUE;
    return FALSE;
}

/* A name anywhere in the file counts for less than a block's own addresses, unless those contradict each
 * other. */
static const LsmTftChip *likely_chip(const Search *search, const LsmGammaBlock *block)
{
    const LsmTftChip *by_address = lsm_gamma_block_chip(block);
    gboolean sure =
        by_address && (writes_to(block, by_address, LSM_SSD12XX_VRH) || search->file.arms->len > 1);
    return search->chip && !sure ? search->chip : by_address;
}

static void add_string(Search *search, GammaString *string, const GArray *outcome)
{
    LsmArm arm = {.branch = string->branch, .line = string->line};
    LsmGammaBlock block = {.words = string->words};
    if (outcome) {
        block.writes = (const LsmFoundWrite *)outcome->data;
        block.count = outcome->len;
    }
    LsmTable *table = add_table(search, &arm, string->name, &block.chip);
    block.chip = block.chip ? block.chip : likely_chip(search, &block);
    lsm_gamma_block_fill(&block, table);
    string->used = TRUE;
}

static void add_block(Search *search, const LsmArm *arm, gboolean borrow)
{
    g_autoptr(GArray) outcome = lsm_arm_outcome(&search->file, arm, borrow);
    LsmGammaBlock block = {(const LsmFoundWrite *)outcome->data, outcome->len};
    Tally tally = count_words(outcome);
    gboolean foreign = is_foreign(tally.addresses);
    /* An fbtft driver writes the words from its string. */
    for (guint i = 0; tally.known == 0 && i < search->strings->len; i++) {
        GammaString *string = &g_array_index(search->strings, GammaString, i);
        if (!foreign && !string->used)
            add_string(search, string, outcome);
        string->used = TRUE;
    }
    /* Fonts and key maps count from '0', which is 0x30, too. */
    gboolean plausible = 2 * tally.legal >= tally.known && (tally.wide > 0 || search->chip);
    if (__builtin_popcount(tally.addresses) < FEWEST_WORDS || !plausible ||
        (tally.known == 0 && search->strings->len))
        return;

    LsmTable *table = add_table(search, arm, NULL, &block.chip);
    if (foreign) {
        table->aside = TRUE;
        lsm_fail(&table->error, LSM_ERROR_INPUT,
                 "these are the gamma registers of another controller, which are laid out otherwise");
        return;
    }
    block.chip = block.chip ? block.chip : likely_chip(search, &block);
    lsm_gamma_block_fill(&block, table);
    if (arm->guessed) {
        LsmFinding *finding = lsm_findings_add(
            table->findings, "register-unread", LSM_SEVERITY_WARNING, NULL, NULL,
            "the file does not define its registers' names, so their addresses were read off the names");
        lsm_finding_advise(finding, "put the driver's header beside it");
        finding->line = arm->line;
    }
}

static void add_blocks(Search *search)
{
    LsmArms *file = &search->file;
    if (file->writes->len > LSM_MAX_REGISTER_WRITES || !lsm_arms_find(file, LSM_MAX_GAMMA_BLOCKS)) {
        lsm_fail(&lsm_tables_add(search->tables, "gamma", 0)->error, LSM_ERROR_INPUT,
                 "the file is past the limit of %d register writes or %d blocks of gamma registers",
                 LSM_MAX_REGISTER_WRITES, LSM_MAX_GAMMA_BLOCKS);
        return;
    }
    /* In a file that drives other controllers too, a stray R0D could be any of theirs. */
    gboolean borrow = TRUE;
    for (guint i = 0; i < file->arms->len; i++)
        borrow &= !is_foreign(g_array_index(file->arms, LsmArm, i).addresses);
    for (guint i = 0; i < file->arms->len; i++)
        if (lsm_arm_is_block(file, &g_array_index(file->arms, LsmArm, i)))
            add_block(search, &g_array_index(file->arms, LsmArm, i), borrow);
}

static const LsmTftChip *chip_of_input(const LsmInput *input)
{
    g_autofree char *name = g_path_get_basename(input->name);
    const LsmTftChip *chip = lsm_tft_chip_named_in(name, -1);
    return chip ? chip : lsm_tft_chip_named_in(input->text, (gssize)input->length);
}

void lsm_gamma_find_tables(LsmSource *source, const LsmInput *input, GPtrArray *tables)
{
    g_auto(LsmCells) cells = lsm_cells_read(source);
    const LsmTftChip *chip = chip_of_input(input);
    const LsmToken *undefined = lsm_cells_guess_names(&cells, chip);
    g_autoptr(GArray) writes = lsm_cells_find_writes(&cells);
    g_autoptr(GArray) arms = g_array_new(FALSE, FALSE, sizeof(LsmArm));
    g_autoptr(GArray) strings = g_array_new(FALSE, FALSE, sizeof(GammaString));
    Search search = {{source, &cells, writes, arms}, strings, chip, tables};
    guint before = tables->len;

    find_strings(&search, source->code, NULL);
    for (guint i = 0; i < source->definitions->len; i++) {
        const LsmDefinition *definition = source->definitions->pdata[i];
        if (definition->kind == LSM_DEFINE_MACRO && !definition->name->included)
            find_strings(&search, definition->body, definition);
    }
    add_blocks(&search);
    for (guint i = 0; i < strings->len; i++)
        if (!g_array_index(strings, GammaString, i).used)
            add_string(&search, &g_array_index(strings, GammaString, i), NULL);

    if (tables->len == before && undefined && chip) {
        g_autofree char *name = lsm_tokens_text(undefined, undefined + 1);
        lsm_fail(&lsm_tables_add(tables, "gamma", undefined->line)->error, LSM_ERROR_INPUT,
                 "“%s” and the other registers' names are not defined in this file; put the driver's header "
                 "beside it",
                 name);
    }
}
