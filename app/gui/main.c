/* The start of `lutsmith-gui`: chooses GTK's renderer, and runs the application. */
#include "app/gui/shell/shell.h"

#include <signal.h>

int main(int argc, char **argv)
{
    /* The pages are drawn with Cairo anyway, and loading OpenGL would be a third of the start-up. */
    if (!g_getenv("GSK_RENDERER")) {
        g_setenv("GSK_RENDERER", "cairo", FALSE);
        if (gtk_get_minor_version() < 16)
            g_setenv("GDK_DEBUG", "gl-disable", FALSE);
        else
            g_setenv("GDK_DISABLE", "gl", FALSE);
    }
    /* With this signal ignored, a limit on file size makes the write fail, which is reported and cleaned
     * up. */
    signal(SIGXFSZ, SIG_IGN);
    g_set_application_name("Lutsmith");

    g_autoptr(GtkApplication) application = lsm_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
