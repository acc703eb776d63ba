// Writes and opens files, and turns the platform's error codes into messages.
#include "file.h"

#include <clipspace/io/images/decode.h>

#include <errno.h>
#include <string.h>

static bool explain(const char *path, int failure, clip_error *error) {
    if (!failure) {
        return true;
    }
    const char *cause = !*path              ? "the name is empty"
                        : failure == ENOENT ? "its folder does not exist"
                        : failure == EISDIR ? "it is a folder; give a file name"
                        : failure == EEXIST ? "it already exists"
                        : failure == ENOSPC ? "the disk is full"
                                            : strerror(failure);
    const clip_status status = failure == EEXIST ? CLIP_ERROR_EXISTS : CLIP_ERROR_IO;
    return clip_fail(error, status, "cannot write %s: %s", path, cause);
}

bool clip_file_write(const char *path, const void *bytes, size_t size, clip_write_mode mode,
                     clip_error *error) {
    if (!path || (!bytes && size)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "a file needs a path and its bytes");
    }
    const clip_bytes contents = {bytes, size};
    return explain(path, clip_file_store(path, contents, mode == CLIP_WRITE_REPLACE), error);
}

bool clip_file_check_writable(const char *path, clip_error *error) {
    if (!path) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "a file needs a path");
    }
    return explain(path, clip_file_probe(path), error);
}

bool clip_file_open(const char *path, uint64_t max_size, clip_bytes *bytes, clip_error *error) {
    const int failure = clip_file_map(path, max_size, bytes);
    if (failure == EFBIG) {
        return clip_fail(error, CLIP_ERROR_LIMIT, "its %llu bytes are over the limit of %llu",
                         (unsigned long long)bytes->size, (unsigned long long)max_size);
    }
    if (failure == ENOMEM) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the file");
    }
    return !failure || clip_fail(error, CLIP_ERROR_IO, "%s",
                                 failure == ENOENT   ? "no such file"
                                 : failure == EISDIR ? "it is a folder; give a file in it"
                                 : failure == ENODEV ? "it is a pipe or a device; save it to a file"
                                                     : strerror(failure));
}
