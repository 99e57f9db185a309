/* One chart of the gamma page. In the chart of voltages, taps can be dragged or moved by key. */
#pragma once

#include "app/gui/gamma/session.h"

#include <gtk/gtk.h>

/* Creates the widget for one chart, which follows `document`. Its parent takes ownership of it. */
GtkWidget *lsm_chart_view_new(LsmDocument *document, LsmChart chart);
