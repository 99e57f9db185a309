/* The Gamma page: the target and the Fit button above the charts, and the registers, the supplies and the
 * panel beside them. */
#include "app/gui/gamma/chart-view.h"
#include "app/gui/gamma/controls.h"
#include "app/gui/gamma/fitting.h"
#include "app/gui/gamma/pages.h"
#include "app/gui/inspect/findings-view.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/number.h"
#include "core/gamma/keys.h"

struct _LsmGammaPage {
    GtkBox parent;
    LsmDocument *document;
    gboolean refreshing;
    GtkWidget *controls[2];

    GtkLabel *target_label, *summary, *otp;
    GtkRange *exponent;
    GtkCheckButton *srgb;
    GtkWidget *spinner;
    GtkButton *trim;
    GMenu *freedoms;
    GtkGrid *charts;
    GtkStack *stack;
    GtkBox *side, *ladder_box, *supply_box;
    AdwPreferencesGroup *panel, *glass;
};

G_DEFINE_FINAL_TYPE(LsmGammaPage, lsm_gamma_page, GTK_TYPE_BOX)

static char *summarise(const LsmGamma *gamma, const LsmResponse *now)
{
    if (lsm_gamma_why_unknown(gamma))
        return g_strdup_printf("The greys cannot be worked out: %s", lsm_gamma_why_unknown(gamma));
    return g_strdup_printf("Modelled%s: gamma %s · contrast %s:1 · white %s%% · error %s L* rms, %s at most",
                           now->curve->source == LSM_CURVE_GENERIC ? " on a generic curve" : "",
                           lsm_pretty(now->effective_gamma, 2).text, lsm_pretty(now->contrast, 0).text,
                           lsm_pretty(100 * now->white, 0).text, lsm_pretty(now->error_rms, 2).text,
                           lsm_pretty(now->error_max, 1).text);
}

static void refresh(LsmGammaPage *self)
{
    LsmGammaView view = lsm_gamma_session_view(lsm_gamma_session_of(self->document));
    const LsmGamma *gamma = view.gamma;
    g_autofree char *summary = summarise(gamma, view.now), *target = lsm_target_describe(gamma->target);
    const LsmGammaModel *model = lsm_gamma_model(gamma);
    g_autofree char *aim = g_strconcat("Target: ", target, NULL);
    g_autofree char *plan = model->describe_otp ? model->describe_otp(gamma) : NULL;
    g_autofree char *otp = plan ? g_strconcat("VCOM OTP: ", plan, ".", NULL) : NULL;
    gtk_label_set_text(self->summary, summary);
    gtk_label_set_text(self->target_label, aim);
    gtk_label_set_text(self->otp, otp);
    gtk_widget_set_visible(GTK_WIDGET(self->otp), otp != NULL);

    self->refreshing = TRUE;
    gtk_check_button_set_active(self->srgb, gamma->target == LSM_GAMMA_SRGB);
    if (gamma->target != LSM_GAMMA_SRGB)
        gtk_range_set_value(self->exponent, gamma->target);
    self->refreshing = FALSE;
}

static void aim_at(LsmGammaPage *self, const char *target)
{
    if (self->refreshing || !self->document)
        return;
    LsmProject *draft = lsm_document_draft(self->document, NULL);
    lsm_gamma_set(draft->gamma, "target", target, NULL);
    lsm_document_commit_live(self->document, draft, LSM_TARGET_LABEL);
    if (lsm_gamma_session_option(lsm_gamma_session_of(self->document), "refit") &&
        !lsm_gamma_why_unknown(lsm_document_gamma(self->document)))
        lsm_gamma_start_refit(lsm_window_of(self));
}

static void on_exponent(LsmGammaPage *self)
{
    aim_at(self, lsm_number(gtk_range_get_value(self->exponent), 2).text);
}

static void on_srgb(LsmGammaPage *self)
{
    if (gtk_check_button_get_active(self->srgb))
        aim_at(self, "srgb");
    else
        on_exponent(self);
}

static void use_generic(GSimpleAction *action, GVariant *name, gpointer data)
{
    lsm_document_set(LSM_GAMMA_PAGE(data)->document, "curve", g_variant_get_string(name, NULL),
                     "Use Generic Curve", NULL);
}

static void trim(GSimpleAction *action, GVariant *unused, gpointer data)
{
    LsmGammaPage *self = data;
    g_autoptr(GError) error = NULL;
    lsm_document_flush(self->document);
    const LsmTftChip *chip = lsm_document_gamma(self->document)->chip;
    const LsmTftTrim *adjustment = &chip->family->gamma->trim;
    const LsmTftField *field = &chip->fields[adjustment->field];
    g_autofree char *label = g_strconcat("Trim ", adjustment->rail, NULL);
    if (!lsm_document_set(self->document, field->key, "trim", label, &error)) {
        lsm_show_error(self, "Cannot Trim", error);
        return;
    }
    const LsmGamma *gamma = lsm_document_gamma(self->document);
    lsm_window_toast(lsm_window_of(self), "%s = %u leaves %s mV of DC", field->title,
                     lsm_gamma_field(gamma, adjustment->field),
                     lsm_pretty(1000 * lsm_gamma_dc_middle(gamma), 0).text);
}

static void on_freedom_toggled(GSimpleAction *action, GVariant *state, LsmGammaSession *session)
{
    guint bit = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(action), "bit"));
    guint others = lsm_gamma_session_freedom(session) & ~bit;
    lsm_gamma_session_set_freedom(session, g_variant_get_boolean(state) ? others | bit : others);
    g_simple_action_set_state(action, state);
}

/* Gives each supply that the family's fit can choose an action, and an item in the Fit menu. */
static void add_freedoms(LsmGammaPage *self, GActionMap *actions)
{
    LsmGammaSession *session = lsm_gamma_session_of(self->document);
    const LsmTftFreedom *freedoms = lsm_gamma_model(lsm_document_gamma(self->document))->freedoms;
    for (guint i = 0; freedoms && freedoms[i].key; i++) {
        g_autofree char *name = g_strconcat("free-", freedoms[i].key, NULL);
        g_autofree char *detailed = g_strconcat("gamma.", name, NULL);
        gboolean is_free = (lsm_gamma_session_freedom(session) >> i & 1) != 0;
        g_autoptr(GSimpleAction) action =
            g_simple_action_new_stateful(name, NULL, g_variant_new_boolean(is_free));
        g_object_set_data(G_OBJECT(action), "bit", GUINT_TO_POINTER(1U << i));
        g_signal_connect_object(action, "change-state", G_CALLBACK(on_freedom_toggled), session,
                                G_CONNECT_DEFAULT);
        g_action_map_add_action(actions, G_ACTION(action));
        g_menu_append(self->freedoms, freedoms[i].menu_label, detailed);
    }
}

static void add_actions(LsmGammaPage *self)
{
    static const GActionEntry entries[] = {
        {.name = "generic", .activate = use_generic, .parameter_type = "s"},
        {.name = "trim", .activate = trim},
    };
    static const char *const options[] = {"mirror", "refit"};
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(group), entries, G_N_ELEMENTS(entries), self);
    for (guint i = 0; i < G_N_ELEMENTS(options); i++) {
        g_autoptr(GPropertyAction) action =
            g_property_action_new(options[i], lsm_gamma_session_of(self->document), options[i]);
        g_action_map_add_action(G_ACTION_MAP(group), G_ACTION(action));
    }
    add_freedoms(self, G_ACTION_MAP(group));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "gamma", G_ACTION_GROUP(group));
}

typedef struct {
    const char *key, *title, *hint;
} Row;

static const Row electrical_rows[] = {
    {.key = "feedthrough",
     .title = "Feed-through",
     .hint = "How far the closing gate pulls a pixel down, in volts"},
    {.key = "vci", .title = "VCI", .hint = "The analogue supply in volts, which limits the other supplies"},
    {NULL},
};

static const Row glass_rows[] = {
    {.key = "panel.width", .title = "Width", .hint = "In pixels"},
    {.key = "panel.height", .title = "Height", .hint = "In pixels"},
    {.key = "panel.x-offset", .title = "X offset", .hint = "The RAM column of the first pixel"},
    {.key = "panel.y-offset", .title = "Y offset", .hint = "The RAM row of the first pixel"},
    {.key = "panel.colours", .title = "Colours", .hint = "65k as drivers send, or 262k for all 64 greys"},
    {NULL},
};

static void add_rows(AdwPreferencesGroup *group, LsmDocument *document, const Row *rows)
{
    for (const Row *row = rows; row->key; row++)
        adw_preferences_group_add(group, lsm_property_row_new(document, row->key, row->title, row->hint));
}

static void add_side(LsmGammaPage *self)
{
    const LsmGammaModel *model = lsm_gamma_model(lsm_document_gamma(self->document));
    add_rows(self->panel, self->document, electrical_rows);
    for (const LsmTftSetting *setting = model->settings; setting && setting->key; setting++)
        adw_preferences_group_add(
            self->panel, lsm_property_row_new(self->document, setting->key, setting->title, setting->help));
    gtk_button_set_label(self->trim, model->trim.button_label);
    add_rows(self->glass, self->document, glass_rows);
    gtk_box_prepend(self->ladder_box, self->controls[0] = lsm_ladder_controls_new(self->document));
    gtk_box_prepend(self->supply_box, self->controls[1] = lsm_supply_controls_new(self->document));
    GtkWidget *findings = lsm_box_new(GTK_ORIENTATION_VERTICAL, 0, 10);
    gtk_box_append(GTK_BOX(findings), lsm_findings_view_new(self->document));
    gtk_box_append(self->side, lsm_describe(lsm_scrolled_new(findings), "Summary of the findings", NULL));
}

GtkWidget *lsm_gamma_page_new(LsmDocument *document)
{
    static const GdkRectangle places[LSM_CHARTS] = {
        [LSM_CHART_VOLTAGES] = {.x = 0, .y = 0, .width = 2, .height = 3},
        [LSM_CHART_PANEL] = {.x = 2, .y = 0, .width = 1, .height = 3},
        [LSM_CHART_LUMINANCE] = {.x = 0, .y = 3, .width = 1, .height = 2},
        [LSM_CHART_ERROR] = {.x = 1, .y = 3, .width = 1, .height = 2},
        [LSM_CHART_DC] = {.x = 2, .y = 3, .width = 1, .height = 2},
    };
    LsmGammaPage *self = g_object_new(LSM_TYPE_GAMMA_PAGE, NULL);
    self->document = document;
    for (LsmChart chart = 0; chart < LSM_CHARTS; chart++)
        gtk_grid_attach(self->charts, lsm_chart_view_new(document, chart), places[chart].x, places[chart].y,
                        places[chart].width, places[chart].height);
    add_side(self);
    add_actions(self);
    g_object_bind_property(lsm_gamma_session_of(document), "busy", self->spinner, "spinning",
                           G_BINDING_SYNC_CREATE);
    lsm_follow_document(self, document, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}

gboolean lsm_gamma_page_reveal(GtkWidget *page, const char *key)
{
    LsmGammaPage *self = LSM_GAMMA_PAGE(page);
    for (guint i = 0; key && i < G_N_ELEMENTS(self->controls); i++) {
        GtkWidget *control = lsm_controls_find(self->controls[i], key);
        if (control) {
            gtk_stack_set_visible_child_name(self->stack, i == 0 ? "ladders" : "supplies");
            gtk_widget_grab_focus(control);
        }
    }
    return TRUE;
}

static void lsm_gamma_page_class_init(LsmGammaPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/lutsmith/Lutsmith/gamma/page.ui");
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, target_label);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, summary);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, otp);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, exponent);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, srgb);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, spinner);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, trim);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, freedoms);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, charts);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, stack);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, side);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, ladder_box);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, supply_box);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, panel);
    gtk_widget_class_bind_template_child(widget_class, LsmGammaPage, glass);
    gtk_widget_class_bind_template_callback(widget_class, on_exponent);
    gtk_widget_class_bind_template_callback(widget_class, on_srgb);

    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(style, "/org/lutsmith/Lutsmith/gamma/style.css");
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void lsm_gamma_page_init(LsmGammaPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
