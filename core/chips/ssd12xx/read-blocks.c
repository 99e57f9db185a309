/* Divides a trace's register writes into blocks. Each arm of an open test that writes gamma is a block, and
 * so is each time that a run writes the gamma anew. A start-up that leaves the gamma alone is one too. */
#include "core/chips/ssd12xx/reader.h"

#define FEWEST_WORDS 4
#define UNUSED_BITS 0xE0E0
#define MAX_APART 8     /* commands from one gamma word to the next */
#define MAX_WORK 400000 /* commands that are looked at, over all arms */

static guint gamma_bit(const LsmWireCommand *command)
{
    return lsm_ssd12xx_is_gamma(command->opcode) && command->count
               ? 1U << (command->opcode - LSM_SSD12XX_FIRST_GAMMA)
               : 0;
}

static gboolean same_guard(const LsmGuard *a, const LsmGuard *b)
{
    return a == b || (lsm_guard_given(a, b) == LSM_ALWAYS && lsm_guard_given(b, a) == LSM_ALWAYS);
}

/* Returns whether a write is in an arm that makes a block of its own. */
static gboolean is_other_block(const GPtrArray *guards, const LsmGuard *own, const LsmWireCommand *command)
{
    for (guint i = 0; i < guards->len; i++) {
        if (lsm_guard_given(guards->pdata[i], command->guard) == LSM_ALWAYS &&
            lsm_guard_given(guards->pdata[i], own) != LSM_ALWAYS)
            return TRUE;
    }
    return FALSE;
}

/* Returns whether the gamma is written anew from here on, and not just corrected. */
static gboolean starts_anew(const LsmRegisterBlock *block, const LsmWireCommand *command, guint group)
{
    guint again = 0;

    if (!(gamma_bit(command) & group) || __builtin_popcount(group) < FEWEST_WORDS)
        return FALSE;
    for (const LsmWireCommand *end = MIN(command + 64, block->run->commands + block->run->count);
         command < end && !(again & gamma_bit(command)); command++)
        again |= gamma_bit(command) && lsm_guard_given(command->guard, block->guard) == LSM_ALWAYS
                     ? gamma_bit(command)
                     : 0;
    return __builtin_popcount(again) >= FEWEST_WORDS;
}

static gboolean same_gamma(const LsmRegisterBlock *a, const LsmRegisterBlock *b)
{
    gboolean same = a->run == b->run && a->guard == b->guard && a->addresses == b->addresses;

    for (int address = LSM_SSD12XX_FIRST_GAMMA; same && address <= LSM_SSD12XX_LAST_GAMMA; address++) {
        const LsmWireCommand *first = a->registers[address].command, *second = b->registers[address].command;

        same =
            !first == !second && (!first || lsm_ssd12xx_word_of(first, 0) == lsm_ssd12xx_word_of(second, 0));
    }
    return same;
}

/* Adds the block. Where it only repeats the gamma of the one before, it takes that one's place. */
static void finish(LsmRegisterBlock block, GArray *blocks)
{
    for (int address = 0; address < LSM_SSD12XX_ADDRESSES; address++) {
        block.written += block.registers[address].command != NULL;
        block.supplies += block.registers[address].command && lsm_ssd12xx_is_supply(NULL, address);
    }
    if (blocks->len && same_gamma(&block, &g_array_index(blocks, LsmRegisterBlock, blocks->len - 1)))
        g_array_set_size(blocks, blocks->len - 1);
    if (block.first && (block.addresses ? __builtin_popcount(block.addresses) >= FEWEST_WORDS
                                        : block.supplies > 0 || block.run->kind == LSM_RUN_STREAM))
        g_array_append_val(blocks, block);
}

static void add_blocks(const LsmRun *run, const GPtrArray *guards, const LsmGuard *guard, GArray *blocks)
{
    static const LsmRegisterRule rule = {.value_of = lsm_ssd12xx_word_of};
    LsmRegisterBlock block = {.run = run, .guard = guard};
    gboolean has_drawn = FALSE;
    guint group = 0; /* the gamma addresses since one was last written twice */

    for (const LsmWireCommand *command = run->commands;
         command < run->commands + run->count && blocks->len <= LSM_MAX_GAMMA_BLOCKS; command++) {
        LsmCertainty certainty = command->opcode >= 0 && command->opcode < LSM_SSD12XX_ADDRESSES
                                     ? lsm_guard_given(command->guard, guard)
                                     : LSM_NEVER;
        guint bit = gamma_bit(command);

        if (certainty == LSM_NEVER || (certainty == LSM_MAYBE &&
                                       (bit || command->opcode == LSM_SSD12XX_DRIVER_OUTPUT ||
                                        lsm_ssd12xx_is_supply(NULL, command->opcode)) &&
                                       is_other_block(guards, guard, command)))
            continue;
        if (certainty == LSM_ALWAYS && starts_anew(&block, command, group)) {
            finish(block, blocks);
            block.first = NULL;
            block.addresses = group = 0;
            has_drawn = FALSE;
        }
        /* Once the driver draws, what it does to the supplies is for sleeping or for turning the picture. */
        has_drawn |= command->opcode == LSM_SSD12XX_RAM && block.first;
        if (has_drawn && !bit && block.registers[command->opcode].command)
            continue;
        if (bit ? !block.addresses ||
                      (same_guard(command->guard, guard) && !same_guard(block.first->guard, guard))
                : !block.first && command->count)
            block.first = command;
        group = group & bit && __builtin_popcount(group) < FEWEST_WORDS ? bit : group | bit;
        block.addresses |= bit;
        lsm_in_force_add(&block.registers[command->opcode], &rule, command, certainty);
        if (command->opcode == LSM_SSD12XX_OTP_CONTROL &&
            lsm_ssd12xx_word_of(command, 0) == LSM_SSD12XX_OTP_FIRE)
            block.otp_fire = command;
    }
    finish(block, blocks);
}

/* Adds the guard of each write that passes the test, unless a block for it is there already. */
static void collect_guards(const LsmRun *run, gboolean of_gamma, GPtrArray *guards)
{
    for (const LsmWireCommand *command = run->commands;
         command < run->commands + run->count && guards->len <= LSM_MAX_GAMMA_BLOCKS; command++) {
        gboolean is_new = of_gamma ? gamma_bit(command) != 0
                                   : command->count && (run->kind == LSM_RUN_STREAM ||
                                                        lsm_ssd12xx_is_supply(NULL, command->opcode));

        for (guint i = guards->len; is_new && i-- > 0;)
            is_new = of_gamma ? !same_guard(guards->pdata[i], command->guard)
                              : lsm_guard_given(command->guard, guards->pdata[i]) == LSM_NEVER;
        if (is_new)
            g_ptr_array_add(guards, (gpointer)command->guard);
    }
}

/* An early return in the middle of the gamma leaves a block that only has its first words. */
static void drop_beginnings(GArray *blocks, guint first)
{
    for (guint i = blocks->len; i-- > first;) {
        const LsmRegisterBlock *block = &g_array_index(blocks, LsmRegisterBlock, i);
        gboolean is_beginning = FALSE;

        for (guint k = first; k < blocks->len && block->addresses && !is_beginning; k++) {
            const LsmRegisterBlock *other = &g_array_index(blocks, LsmRegisterBlock, k);

            is_beginning = other->guard != block->guard && other->addresses > block->addresses &&
                           !(block->addresses & ~other->addresses) &&
                           lsm_guard_given(block->guard, other->guard) == LSM_ALWAYS;
        }
        if (is_beginning)
            g_array_remove_index(blocks, i);
    }
}

/* Gamma words come together. A picture that is read as registers has them scattered, and full of
 * bits that no controller uses. */
static gboolean writes_gamma(const LsmRun *run)
{
    guint addresses = 0;

    for (guint i = 0, last = 0; i < run->count && __builtin_popcount(addresses) < FEWEST_WORDS; i++) {
        if (!gamma_bit(&run->commands[i]) || run->commands[i].count > 4 || run->commands[i].is_open ||
            (run->kind == LSM_RUN_STREAM && MAX(lsm_ssd12xx_word_of(&run->commands[i], 0), 0) & UNUSED_BITS))
            continue;
        addresses = (i - last > MAX_APART ? 0 : addresses) | gamma_bit(&run->commands[i]);
        last = i;
    }
    return __builtin_popcount(addresses) >= FEWEST_WORDS;
}

static gboolean writes_supplies(const LsmRun *run)
{
    for (const LsmWireCommand *command = run->commands; command < run->commands + run->count; command++) {
        if (lsm_ssd12xx_word_of(command, 0) >= 0 &&
            (lsm_ssd12xx_is_supply(NULL, command->opcode) || command->opcode == LSM_SSD12XX_DRIVER_OUTPUT))
            return TRUE;
    }
    return FALSE;
}

GArray *lsm_ssd12xx_find_blocks(const LsmTrace *trace)
{
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(LsmRegisterBlock));
    g_autoptr(GPtrArray) guards = g_ptr_array_new();
    gsize work = 0;

    LSM_EACH (const LsmRun, run, trace->runs) {
        guint first = blocks->len;
        gboolean has_gamma = writes_gamma(run);

        if (!has_gamma && !writes_supplies(run))
            continue;
        g_ptr_array_set_size(guards, 0);
        if (has_gamma)
            collect_guards(run, TRUE, guards);
        collect_guards(run, FALSE, guards);
        work += (gsize)guards->len * run->count;
        if (has_gamma &&
            (run->count > LSM_MAX_REGISTER_WRITES || guards->len > LSM_MAX_GAMMA_BLOCKS || work > MAX_WORK))
            return NULL;
        for (guint i = 0;
             i < guards->len && work <= MAX_WORK && (has_gamma || blocks->len < LSM_MAX_GAMMA_BLOCKS / 2);
             i++)
            add_blocks(run, guards, guards->pdata[i], blocks);
        if (blocks->len > LSM_MAX_GAMMA_BLOCKS)
            return NULL;
        drop_beginnings(blocks, first);
    }
    return g_steal_pointer(&blocks);
}
