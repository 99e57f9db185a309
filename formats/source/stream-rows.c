/* Streams that are written a command to a row, so that the brackets give the lengths. */
#include "formats/import/fit.h"
#include "formats/source/stream.h"

/* The payload is the row's one list, or else its other numbers. A length may stand on either side. */
static gboolean read_row(const LsmConst *row, LsmSent *command)
{
    guint length = lsm_const_length(row), inner = 1;

    if (length == 0 || row->kind == LSM_CONST_TEXT || lsm_const_item(row, 0)->items)
        return FALSE;

    const LsmConst *first = lsm_const_item(row, 0);

    while (inner < length && first[inner].kind != LSM_CONST_LIST)
        inner++;
    *command = (LsmSent){lsm_stream_opcode(first), first->line, first + 1, length - 1, length - 1};
    if (inner == length) {
        gboolean counted = length > 2 && first[1].number == length - 2;

        command->data += counted;
        command->declared = command->count -= counted;
        return TRUE;
    }

    const LsmConst *stated = inner > 1 ? first + 1 : inner + 1 < length ? first + inner + 1 : NULL;

    command->data = lsm_const_item(first + inner, 0);
    command->declared = command->count = lsm_const_length(first + inner);
    /* A field of fixed size is filled with zeros that are not sent. */
    while (stated && command->count > MAX(stated->number, 0) && command->data[command->count - 1].filled)
        command->declared = --command->count;
    if (stated && lsm_const_is_byte(stated) && stated->number > command->count &&
        lsm_fits_any(stated->number))
        command->declared = stated->number;
    return TRUE;
}

GArray *lsm_stream_parse_rows(const LsmConst *value)
{
    g_autoptr(GArray) commands = g_array_new(FALSE, FALSE, sizeof(LsmSent));
    guint length = lsm_const_length(value), luts = 0;
    gboolean one_call = length >= 2 && length <= 4 && !lsm_const_item(value, 0)->items;

    for (guint i = 0; i < (one_call ? 1 : length); i++) {
        const LsmConst *row = one_call ? value : lsm_const_item(value, i);
        LsmSent command;

        /* Rows that each have the length of a LUT are LUTs, whatever they start with. */
        if (!read_row(row, &command) || lsm_fits_any(lsm_const_length(row)))
            return NULL;
        luts += command.opcode == LSM_OP_LUT &&
                (lsm_fits_any(command.declared) || lsm_nearly_fits(command.declared));
        g_array_append_val(commands, command);
    }
    return luts ? g_steal_pointer(&commands) : NULL;
}
