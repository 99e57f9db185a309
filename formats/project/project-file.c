/* Reads and writes a project file as a whole. Waveforms, gamma registers and origins have files of their
 * own. */
#include "formats/project/project-file.h"

#include "core/base/error.h"
#include "core/chips/projects.h"
#include "core/project/keys.h"
#include "core/project/otp.h"
#include "core/project/tune/series-members.h"
#include "formats/base/file.h"
#include "formats/project/gamma-xml.h"
#include "formats/project/origin-xml.h"
#include "formats/project/waveform-xml.h"

#define ROOT "lutsmith"

static const char *const property_sections[] = {"panel", "options"};

/* Format version 1 has only these elements in <panel>. For the others, a panel's defaults mean what that
 * version implied. */
static const char *const panel_of_version_1[] = {
    "width",
    "height",
    "colours",
    "border",
    "vcom",
    "min-temperature",
    "max-temperature",
    "max-source-volts",
    "max-duration-ms",
    "ink-black-travel",
    "ink-white-travel",
    "ink-black",
    "ink-white",
    "ink-curve",
    "ink-residual",
    NULL,
};

static gboolean is_required(const char *key, guint version)
{
    return version > 1 || !g_str_has_prefix(key, "panel.") ||
           g_strv_contains(panel_of_version_1, key + strlen("panel."));
}

gboolean lsm_project_sniff(GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autoptr(GString) head = g_string_new(NULL);

    /* Without byte-order marks and NULs, UTF-16 reads as ASCII. */
    for (gsize i = 0; i < size && (!head->len || head->str[0] == '<'); i++) {
        if (g_ascii_isgraph(data[i]))
            g_string_append_c(head, data[i]);
    }
    return head->str[0] == '<' && strstr(head->str, "<" ROOT);
}

/* <width>128</width> is the key panel.width, and <rate code="2"> is panel.rate.2. */
static void write_properties(const LsmProject *project, xmlNode *root, const char *section)
{
    xmlNode *parent = lsm_xml_add(root, section, NULL);
    g_auto(GStrv) keys = lsm_project_keys(project, section);

    for (guint i = 0; keys[i]; i++) {
        g_auto(GStrv) parts = g_strsplit(keys[i], ".", 3);
        g_autofree char *value = lsm_project_get(project, keys[i]);
        xmlNode *node = lsm_xml_add(parent, parts[1], value);

        if (parts[2])
            lsm_xml_set(node, "code", "%s", parts[2]);
    }
}

static gboolean read_properties(LsmProject *project, xmlNode *root, const char *section, guint version,
                                GError **error)
{
    xmlNode *parent = lsm_xml_need(root, section, NULL, NULL, error);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(GStrv) required = lsm_project_keys(project, section);

    if (!parent)
        return FALSE;
    for (xmlNode *node = lsm_xml_take(parent, NULL); node; node = lsm_xml_take_next(node, NULL)) {
        char *key = g_strjoin(".", section, node->name, lsm_xml_take_attribute(node, "code"), NULL);
        g_autofree char *value = g_strstrip(lsm_xml_take_text(node));

        if (!g_hash_table_add(seen, key)) {
            lsm_fail(error, LSM_ERROR_INPUT, "<%s> is there twice", node->name);
            return lsm_xml_locate(node, error);
        }
        if (!lsm_project_set_property(project, key, value, error))
            return lsm_xml_locate(node, error);

        /* Only a key's usual spelling is accepted, because another would let the same key appear twice. */
        g_auto(GStrv) spelt = lsm_project_keys(project, key);
        if (!g_strv_contains((const char *const *)spelt, key)) {
            lsm_fail(error, LSM_ERROR_INPUT, "%s is not spelt or set as Lutsmith writes it", key);
            return lsm_xml_locate(node, error);
        }
    }
    for (guint i = 0; required[i]; i++) {
        if (!g_hash_table_contains(seen, required[i]) && is_required(required[i], version)) {
            lsm_fail(error, LSM_ERROR_INPUT, "<%s> lacks <%s>", section, required[i] + strlen(section) + 1);
            return lsm_xml_locate(parent, error);
        }
    }
    return TRUE;
}

static void write_epd(const LsmProject *project, xmlNode *root, const char *folder)
{
    for (gsize i = 0; i < G_N_ELEMENTS(property_sections); i++)
        write_properties(project, root, property_sections[i]);

    xmlNode *otp = lsm_xml_add(root, "otp", NULL);
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        xmlNode *node = lsm_xml_add(otp, "slot", NULL);

        lsm_xml_set(node, "low", "%s", lsm_temperature_text(slot->low).text);
        lsm_xml_set(node, "high", "%s", lsm_temperature_text(slot->high).text);
        if (slot->waveform)
            lsm_xml_set(node, "waveform", "%s", slot->waveform);
    }
    for (guint i = 0; i < project->waveforms->len; i++)
        lsm_waveform_write_xml(project->waveforms->pdata[i], root, folder);
}

static gboolean read_slot(LsmProject *project, xmlNode *node, GError **error)
{
    const char *low_text = lsm_xml_need_attribute(node, "low", error);
    const char *high_text = low_text ? lsm_xml_need_attribute(node, "high", error) : NULL;
    int low = 0, high = 0;

    return high_text && lsm_temperature_parse(project->chip, low_text, &low, error) &&
           lsm_temperature_parse(project->chip, high_text, &high, error) &&
           lsm_project_add_slot(project, low, high, lsm_xml_take_attribute(node, "waveform"), error);
}

static gboolean read_epd(LsmProject *project, xmlNode *root, guint version, const char *folder,
                         GError **error)
{
    for (gsize i = 0; i < G_N_ELEMENTS(property_sections); i++) {
        if (!read_properties(project, root, property_sections[i], version, error))
            return FALSE;
    }
    for (xmlNode *node = lsm_xml_take(root, "waveform"); node; node = lsm_xml_take_next(node, "waveform")) {
        g_autoptr(LsmWaveform) wf = lsm_waveform_read_xml(project->chip, node, folder, error);

        if (!wf)
            return FALSE;
        if (lsm_project_find(project, wf->name)) {
            lsm_fail(error, LSM_ERROR_INPUT, "there is already a waveform “%s”", wf->name);
            return lsm_xml_locate(node, error);
        }
        g_ptr_array_add(project->waveforms, g_steal_pointer(&wf));
    }

    xmlNode *otp = lsm_xml_need(root, "otp", NULL, NULL, error);
    for (xmlNode *node = otp ? lsm_xml_take(otp, "slot") : NULL; node;
         node = lsm_xml_take_next(node, "slot")) {
        if (!read_slot(project, node, error))
            return lsm_xml_locate(node, error);
    }
    if (version == 1)
        lsm_series_link_by_notes(project);
    return otp != NULL;
}

static void write_waiver(const LsmWaiver *waiver, xmlNode *root)
{
    xmlNode *node = lsm_xml_add(root, "waiver", waiver->reason);

    lsm_xml_set(node, "rule", "%s", waiver->rule);
    if (waiver->subject)
        lsm_xml_set(node, "waveform", "%s", waiver->subject);
    if (waiver->key)
        lsm_xml_set(node, "key", "%s", waiver->key);
}

static gboolean read_waivers(LsmProject *project, xmlNode *root, GError **error)
{
    for (xmlNode *node = lsm_xml_take(root, "waiver"); node; node = lsm_xml_take_next(node, "waiver")) {
        const char *rule = lsm_xml_need_attribute(node, "rule", error);
        g_autofree char *reason = lsm_xml_take_text(node);

        if (!rule || !lsm_check_text("the reason", reason, error))
            return lsm_xml_locate(node, error);
        if (!reason[strspn(reason, " \t\r\n")]) {
            lsm_fail(error, LSM_ERROR_INPUT, "the waiver of %s gives no reason", rule);
            return lsm_xml_locate(node, error);
        }
        g_ptr_array_add(project->waivers, lsm_waiver_new(rule, lsm_xml_take_attribute(node, "waveform"),
                                                         lsm_xml_take_attribute(node, "key"), reason));
    }
    return TRUE;
}

GBytes *lsm_project_write(const LsmProject *project, const char *path)
{
    g_autofree char *folder = lsm_file_folder(path);
    g_autoptr(xmlDoc) doc = xmlNewDoc(BAD_CAST "1.0");
    xmlNode *root = xmlNewNode(NULL, BAD_CAST ROOT);

    xmlDocSetRootElement(doc, root);
    lsm_xml_set(root, "version", "%d", LSM_PROJECT_VERSION);
    lsm_xml_set(root, "chip", "%s", lsm_project_chip_name(project));
    if (project->title)
        lsm_xml_add(root, "title", project->title);
    if (project->notes)
        lsm_xml_add(root, "notes", project->notes);
    if (project->chip) {
        write_epd(project, root, folder);
    } else {
        lsm_origin_write_xml(&project->gamma_origin, root, folder);
        lsm_gamma_write_xml(project->gamma, root);
    }
    for (guint i = 0; i < project->waivers->len; i++)
        write_waiver(project->waivers->pdata[i], root);
    return lsm_xml_format(doc);
}

static gboolean read_version(xmlNode *root, guint *result, GError **error)
{
    gint64 version = 0;

    if (!xmlStrEqual(root->name, BAD_CAST ROOT))
        return lsm_fail(error, LSM_ERROR_INPUT, "this is not a Lutsmith project: it starts with <%s>",
                        root->name);

    const char *text = lsm_xml_need_attribute(root, "version", error);
    if (!text)
        return FALSE;
    if (!lsm_parse_integer(text, 1, G_MAXINT, &version, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a format version", text);
    if (version > LSM_PROJECT_VERSION)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "the project has format version %d, which is newer than this Lutsmith reads (%d); "
                        "update Lutsmith to open it",
                        (int)version, LSM_PROJECT_VERSION);
    *result = version;
    return TRUE;
}

static gboolean read_text(LsmProject *project, xmlNode *root, const char *name, GError **error)
{
    xmlNode *node = lsm_xml_take(root, name);
    g_autofree char *key = g_strconcat("project.", name, NULL);
    g_autofree char *text = node ? lsm_xml_take_text(node) : NULL;

    return !node || lsm_project_set(project, NULL, key, text, error) || lsm_xml_locate(node, error);
}

static LsmProject *read_root(xmlNode *root, const char *folder, GError **error)
{
    guint version = 0;
    const char *chip =
        read_version(root, &version, error) ? lsm_xml_need_attribute(root, "chip", error) : NULL;
    g_autoptr(LsmProject) project = chip ? lsm_project_new_named(chip, error) : NULL;

    if (project && read_text(project, root, "title", error) && read_text(project, root, "notes", error) &&
        (project->chip ? read_epd(project, root, version, folder, error)
                       : lsm_origin_read_xml(&project->gamma_origin, root, folder, error) &&
                             lsm_gamma_read_xml(project->gamma, root, error)) &&
        read_waivers(project, root, error) && lsm_xml_check_taken(root, error))
        return g_steal_pointer(&project);
    lsm_xml_locate(root, error);
    return NULL;
}

LsmProject *lsm_project_read(GBytes *bytes, const char *path, GError **error)
{
    g_autofree char *folder = lsm_file_folder(path);
    g_autoptr(xmlDoc) doc = lsm_xml_parse(bytes, error);
    LsmProject *project = doc ? read_root(xmlDocGetRootElement(doc), folder, error) : NULL;

    /* Setting a key may have failed with a usage error, but here the fault is always the file's. */
    if (!project && error && *error)
        (*error)->code = LSM_ERROR_INPUT;
    if (!project)
        lsm_error_locate(error, path, 0);
    return project;
}

LsmProject *lsm_project_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lsm_file_read(path, error);

    if (bytes && g_bytes_get_size(bytes) && !lsm_project_sniff(bytes)) {
        lsm_fail_at(error, LSM_ERROR_INPUT, path, 1,
                    "this is not a Lutsmith project; `lutsmith import FILE -o PROJECT` makes one from it");
        return NULL;
    }
    return bytes ? lsm_project_read(bytes, path, error) : NULL;
}

GBytes *lsm_project_write_checked(const LsmProject *project, const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lsm_project_write(project, path);
    g_autoptr(GError) problem = NULL;
    g_autoptr(LsmProject) check = lsm_project_read(bytes, NULL, &problem);

    if (check && g_bytes_get_size(bytes) <= LSM_MAX_FILE_SIZE)
        return g_steal_pointer(&bytes);
    lsm_fail(error, LSM_ERROR_REFUSED, "not saved, because it would not open again: %s",
             problem ? problem->message : "it is too large");
    return NULL;
}

gboolean lsm_project_save(const LsmProject *project, const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lsm_project_write_checked(project, path, error);

    return bytes ? lsm_file_write(path, bytes, error) : lsm_error_locate(error, path, 0);
}
