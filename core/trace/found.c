/* Builds what a family finds. */
#include "core/trace/found.h"

#include "core/base/error.h"

/* OTP images are too long to compare each byte's place with every other's. */
#define MAX_COMPARED 512

GPtrArray *lsm_found_list_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lsm_found_free);
}

LsmFound *lsm_found_add(GPtrArray *list, const char *symbol, const char *file, guint line)
{
    LsmFound *found = g_new(LsmFound, 1);

    *found = (LsmFound){
        .symbol = g_strdup(symbol),
        .aliases = g_ptr_array_new_with_free_func(g_free),
        .file = file,
        .line = line,
        .bytes = g_array_new(FALSE, FALSE, sizeof(LsmDatum)),
        .registers = g_array_new(FALSE, FALSE, sizeof(LsmFoundRegister)),
        .findings = lsm_findings_new(),
    };
    g_ptr_array_add(list, found);
    return found;
}

void lsm_found_free(LsmFound *found)
{
    if (!found)
        return;
    g_free(found->symbol);
    g_ptr_array_unref(found->aliases);
    g_array_unref(found->bytes);
    g_array_unref(found->registers);
    g_clear_pointer(&found->designs, g_ptr_array_unref);
    g_clear_error(&found->error);
    g_ptr_array_unref(found->findings);
    g_free(found);
}

/* Python keeps the indentation when a literal is continued with a backslash. */
static gboolean fail_indentation(LsmFound *found, const LsmDatum *first, guint strays, guint count)
{
    g_autofree char *title = lsm_found_title(found);
    g_autofree char *cause = g_strdup_printf("indentation inside the bytes literal of %s adds %u bytes of "
                                             "white space, which makes its %u bytes %u",
                                             title, strays, count - strays, count);
    const char *advice = "each row in quotes of its own, or start the continued lines in the first column";

    lsm_finding_advise(lsm_found_report(found, "payload-length", LSM_SEVERITY_ERROR, first->place.line,
                                        "I%s. The chip is sent those spaces as levels and lengths.",
                                        cause + 1),
                       "Put %s.", advice);
    return lsm_fail_at(&found->error, LSM_ERROR_INPUT, NULL, first->place.line, "%s; put %s", cause, advice);
}

static void mark_repeats(LsmDatum *bytes, guint count)
{
    for (guint i = 0; i < count && count <= MAX_COMPARED; i++) {
        for (guint k = 0; k < i && bytes[i].place.written < LSM_WRITTEN_NAME; k++) {
            if (bytes[i].place.written && lsm_place_equal(&bytes[i].place, &bytes[k].place))
                bytes[i].place.written = bytes[k].place.written = LSM_WRITTEN_REPEAT;
        }
    }
}

gboolean lsm_found_set_bytes(LsmFound *found, const LsmDatum *data, guint count)
{
    const LsmDatum *stray = NULL;
    guint strays = 0;

    for (const LsmDatum *datum = data; datum < data + count; datum++) {
        if (datum->is_indentation && !strays++)
            stray = datum;
        if (lsm_datum_is_byte(datum))
            continue;

        g_autofree char *title = lsm_found_title(found);
        g_autofree char *problem = lsm_datum_problem(datum);

        return lsm_fail_at(&found->error, LSM_ERROR_INPUT,
                           datum->place.file == found->file ? NULL : datum->place.file, datum->place.line,
                           "byte %td of %s cannot be read: %s", datum - data, title, problem);
    }
    if (stray)
        return fail_indentation(found, stray, strays, count);
    g_array_set_size(found->bytes, count);
    for (guint i = 0; i < count; i++)
        g_array_index(found->bytes, LsmDatum, i) = (LsmDatum){.value = data[i].value, .place = data[i].place};
    mark_repeats((LsmDatum *)(gpointer)found->bytes->data, count);
    return TRUE;
}

const LsmFoundRegister *lsm_found_register(const LsmFound *found, guint number)
{
    LSM_EACH (const LsmFoundRegister, reg, found->registers) {
        if (reg->number == number)
            return reg;
    }
    return NULL;
}

void lsm_found_set_register(LsmFound *found, guint number, const LsmDatum *values, guint count)
{
    LsmFoundRegister fresh = {.number = number, .count = MIN(count, LSM_MAX_REGISTER_VALUES)};
    LsmFoundRegister *old = (LsmFoundRegister *)lsm_found_register(found, number);

    for (guint i = 0; i < fresh.count; i++)
        fresh.values[i] = (LsmDatum){.value = values[i].value, .place = values[i].place};
    if (old)
        *old = fresh;
    else
        g_array_append_val(found->registers, fresh);
}

LsmFinding *lsm_found_report(LsmFound *found, const char *rule, LsmSeverity severity, guint line,
                             const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    for (guint i = 0; i < found->findings->len; i++) {
        LsmFinding *earlier = found->findings->pdata[i];

        if (earlier->line == line && g_str_equal(earlier->message, message))
            return earlier;
    }

    LsmFinding *finding = lsm_findings_add(found->findings, rule, severity, NULL, NULL, "%s", message);

    finding->line = line;
    return finding;
}

char *lsm_found_title(const LsmFound *found)
{
    return found->symbol ? g_strdup_printf("“%s”", found->symbol) : g_strdup("the table");
}
