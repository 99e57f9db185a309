/* Device nodes under umockdev. The program must run under umockdev-wrapper. */
#pragma once

#include <umockdev.h>

/* Answers one ioctl: its result, or minus an errno. It runs on umockdev's thread while the caller waits. */
typedef long (*FakeIoctl)(gpointer device, gulong request, UMockdevIoctlData *argument);

UMockdevTestbed *fake_testbed_new(void);
void fake_node_add(UMockdevTestbed *testbed, const char *path, FakeIoctl serve, gpointer device);
/* Makes open() fail with EACCES on this thread, even for root, who gives up the right to override file modes.
 */
void fake_node_lock(UMockdevTestbed *testbed, const char *path);

/* A copy of the memory that the pointer at `offset` points to. Changes go back when the ioctl ends. */
UMockdevIoctlData *fake_resolve(UMockdevIoctlData *parent, gsize offset, gsize size);
/* The same, for memory that is not needed for longer than `parent`. NULL for a null pointer. */
gpointer fake_follow(UMockdevIoctlData *parent, gsize offset, gsize size);
