// Private: asks the C library for POSIX and its own extensions. It comes before any other include.
#ifndef CLIPSPACE_CORE_PLATFORM_POSIX_H
#define CLIPSPACE_CORE_PLATFORM_POSIX_H

// NOLINTBEGIN(bugprone-reserved-identifier): these names are the C library's switches.
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#define _FILE_OFFSET_BITS 64
// NOLINTEND(bugprone-reserved-identifier)

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stddef.h>
#include <unistd.h>

// The descriptor that a path such as /dev/fd/5 or /dev/fd/5/name starts with, or -1. `rest` is set
// to what follows the number.
int clip_path_descriptor(const char *path, const char **rest);

// Writes all of the bytes. Returns 0 or an errno value.
int clip_write_all(int file, const void *bytes, size_t size);

#endif
