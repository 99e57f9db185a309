#include "tests/core/bus/bridges/fake/testbed.h"

#include <glib/gstdio.h>
#include <linux/capability.h>
#include <sys/syscall.h>
#include <unistd.h>

typedef struct {
    FakeIoctl serve;
    gpointer device;
} Node;

UMockdevTestbed *fake_testbed_new(void)
{
    UMockdevTestbed *testbed = umockdev_testbed_new();

    /* Otherwise the code under test would find the machine's real devices. */
    if (!umockdev_in_mock_environment())
        g_error("this program must run under umockdev-wrapper");
    return testbed;
}

static gboolean on_ioctl(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, const Node *node)
{
    long result = node->serve(node->device, umockdev_ioctl_client_get_request(client),
                              umockdev_ioctl_client_get_arg(client));

    umockdev_ioctl_client_complete(client, MAX(result, -1), result < 0 ? (int)-result : 0);
    return TRUE;
}

static char *backing_file(UMockdevTestbed *testbed, const char *path)
{
    g_autofree char *root = umockdev_testbed_get_root_dir(testbed);

    return g_strconcat(root, path, NULL);
}

void fake_node_add(UMockdevTestbed *testbed, const char *path, FakeIoctl serve, gpointer device)
{
    g_autoptr(UMockdevIoctlBase) handler = umockdev_ioctl_base_new();
    g_autofree char *file = backing_file(testbed, path);
    g_autofree char *folder = g_path_get_dirname(file);
    g_autoptr(GError) error = NULL;
    Node *node = g_memdup2(&(Node){serve, device}, sizeof(Node));

    g_assert_no_errno(g_mkdir_with_parents(folder, 0755));
    g_assert_true(g_file_set_contents(file, "", 0, NULL));
    g_object_set_data_full(G_OBJECT(handler), "node", node, g_free);
    g_signal_connect(handler, "handle-ioctl", G_CALLBACK(on_ioctl), node);
    umockdev_testbed_attach_ioctl(testbed, path, handler, &error);
    g_assert_no_error(error);
}

void fake_node_lock(UMockdevTestbed *testbed, const char *path)
{
    g_autofree char *file = backing_file(testbed, path);
    struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct rights[_LINUX_CAPABILITY_U32S_3] = {0};

    g_assert_no_errno(g_chmod(file, 0));
    g_assert_no_errno(syscall(SYS_capget, &header, rights));
    rights[0].effective &= ~CAP_TO_MASK(CAP_DAC_OVERRIDE);
    g_assert_no_errno(syscall(SYS_capset, &header, rights));
}

UMockdevIoctlData *fake_resolve(UMockdevIoctlData *parent, gsize offset, gsize size)
{
    g_autoptr(GError) error = NULL;
    UMockdevIoctlData *child = umockdev_ioctl_data_resolve(parent, offset, size, &error);

    g_assert_no_error(error);
    return child;
}

gpointer fake_follow(UMockdevIoctlData *parent, gsize offset, gsize size)
{
    g_autoptr(UMockdevIoctlData) child = fake_resolve(parent, offset, size);

    return child ? child->data : NULL;
}
