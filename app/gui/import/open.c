#include "app/gui/import/open.h"

#include "app/gui/widgets/dialogs.h"
#include "formats/import/import.h"

void lsm_window_import(LsmWindow *window, LsmInput *input, gboolean into)
{
    g_autoptr(LsmInput) owned = input;
    g_autoptr(GError) error = NULL;
    LsmProject *project = lsm_import(owned, &(LsmImportHints){0}, NULL, &error);

    if (!project) {
        lsm_show_error(window, "Cannot Import", error);
        return;
    }
    g_autoptr(LsmDocument) document = lsm_document_new(project);
    lsm_document_add_input(document, owned->name);
    lsm_window_open_document(window, document, "imported");
}
