/* Keeps the options, the selection and the worked-out responses that the gamma pages of one document share.
 */
#include "app/gui/gamma/session.h"

enum {
    PROP_MIRROR = 1,
    PROP_REFIT,
    PROP_BUSY,
    N_PROPS,
};

struct _LsmGammaSession {
    GObject parent;
    LsmDocument *document;
    gboolean options[N_PROPS];
    guint freedom;

    LsmGamma *earlier;
    LsmGamma *shown; /* the design that the responses are of, or NULL */
    LsmResponse now, before;
    LsmTap tap;
    gboolean has_tap;
    int grey;
};

G_DEFINE_FINAL_TYPE(LsmGammaSession, lsm_gamma_session, G_TYPE_OBJECT)

static guint view_changed;

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, LSM_GAMMA_SESSION(object)->options[id]);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    LSM_GAMMA_SESSION(object)->options[id] = g_value_get_boolean(value);
}

static void finalize(GObject *object)
{
    LsmGammaSession *self = LSM_GAMMA_SESSION(object);
    lsm_gamma_free(self->earlier);
    lsm_gamma_free(self->shown);
    G_OBJECT_CLASS(lsm_gamma_session_parent_class)->finalize(object);
}

static void lsm_gamma_session_class_init(LsmGammaSessionClass *class)
{
    static const char *const names[N_PROPS] = {
        [PROP_MIRROR] = "mirror", [PROP_REFIT] = "refit", [PROP_BUSY] = "busy"};
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = finalize;
    for (guint id = 1; id < N_PROPS; id++)
        g_object_class_install_property(object_class, id,
                                        g_param_spec_boolean(names[id], NULL, NULL, id == PROP_REFIT,
                                                             G_PARAM_READWRITE | G_PARAM_CONSTRUCT));
    view_changed = g_signal_new("view-changed", LSM_TYPE_GAMMA_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void lsm_gamma_session_init(LsmGammaSession *self)
{
    self->grey = -1;
}

const LsmGamma *lsm_document_gamma(LsmDocument *document)
{
    return lsm_document_project(document)->gamma;
}

LsmGammaSession *lsm_gamma_session_of(LsmDocument *document)
{
    LsmGammaSession *self = g_object_get_data(G_OBJECT(document), "gamma-session");
    if (!self) {
        self = g_object_new(LSM_TYPE_GAMMA_SESSION, NULL);
        self->document = document;
        self->earlier = lsm_gamma_copy(lsm_document_gamma(document));
        g_object_set_data_full(G_OBJECT(document), "gamma-session", self, g_object_unref);
    }
    return self;
}

LsmGammaView lsm_gamma_session_view(LsmGammaSession *self)
{
    const LsmGamma *gamma = lsm_document_gamma(self->document);
    if (!self->shown || !lsm_gamma_equal(self->shown, gamma)) {
        lsm_gamma_free(self->shown);
        self->shown = lsm_gamma_copy(gamma);
        LsmGamma earlier = lsm_gamma_on_panel_of(self->earlier, self->shown);
        lsm_gamma_respond(self->shown, &self->now);
        lsm_gamma_respond(&earlier, &self->before);
    }
    gboolean differs = !lsm_gamma_same_registers(gamma, self->earlier);
    return (LsmGammaView){
        .gamma = self->shown,
        .now = &self->now,
        .earlier = differs ? &self->before : NULL,
        .selected = self->has_tap ? &self->tap : NULL,
        .grey = self->grey,
    };
}

const LsmGamma *lsm_gamma_session_earlier(LsmGammaSession *self)
{
    return self->earlier;
}

void lsm_gamma_session_keep_earlier(LsmGammaSession *self)
{
    lsm_gamma_free(self->earlier);
    self->earlier = lsm_gamma_copy(lsm_document_gamma(self->document));
    g_clear_pointer(&self->shown, lsm_gamma_free);
    g_signal_emit(self, view_changed, 0);
}

void lsm_gamma_session_select(LsmGammaSession *self, const LsmTap *tap)
{
    self->has_tap = tap != NULL;
    if (tap)
        self->tap = *tap;
    g_signal_emit(self, view_changed, 0);
}

void lsm_gamma_session_point(LsmGammaSession *self, int grey)
{
    if (grey == self->grey)
        return;
    self->grey = grey;
    g_signal_emit(self, view_changed, 0);
}

gboolean lsm_gamma_session_option(LsmGammaSession *self, const char *property)
{
    gboolean value = FALSE;
    g_object_get(self, property, &value, NULL);
    return value;
}

guint lsm_gamma_session_freedom(LsmGammaSession *self)
{
    return self->freedom;
}

void lsm_gamma_session_set_freedom(LsmGammaSession *self, guint freedom)
{
    self->freedom = freedom;
}

void lsm_gamma_edit_field(LsmDocument *document, guint field, guint code)
{
    if (lsm_gamma_field(lsm_document_gamma(document), field) == code)
        return;
    LsmProject *draft = lsm_document_draft(document, NULL);
    lsm_gamma_set_field(draft->gamma, field, code);
    if (lsm_gamma_session_of(document)->options[PROP_MIRROR])
        lsm_gamma_mirror_field(draft->gamma, field);
    g_autofree char *label = g_strconcat("Set ", draft->gamma->chip->fields[field].title, NULL);
    lsm_document_commit_live(document, draft, label);
}

void lsm_gamma_edit_lock(LsmDocument *document, guint field, gboolean locked)
{
    LsmProject *draft = lsm_document_draft(document, NULL);
    draft->gamma->locks = (draft->gamma->locks & ~LSM_FIELD_BIT(field)) | (locked ? LSM_FIELD_BIT(field) : 0);
    g_autofree char *label =
        g_strconcat(locked ? "Lock " : "Unlock ", draft->gamma->chip->fields[field].title, NULL);
    lsm_document_commit(document, draft, label);
}
