// How the library reports failure and progress. It never prints and never exits.
//
// A function that can fail takes a `clip_error *` last, which may be null, and returns false, a
// null pointer or a null handle. The error is written only on failure. Any thread may call these.
#ifndef CLIPSPACE_CORE_ERROR_H
#define CLIPSPACE_CORE_ERROR_H

#include <clipspace/api.h>

#include <stdbool.h>

// Later releases may add values at the end.
typedef enum clip_status {
    CLIP_OK,
    CLIP_ERROR_INVALID_ARGUMENT,
    CLIP_ERROR_STALE_HANDLE,  // The handle's object was removed, or is from another scene.
    CLIP_ERROR_OUT_OF_MEMORY, // On the host or on the device.
    CLIP_ERROR_LIMIT,         // Larger than the library or the device allows.
    CLIP_ERROR_UNSUPPORTED,   // This device or this build cannot do it.
    CLIP_ERROR_IO,            // A file cannot be opened, read or written.
    CLIP_ERROR_BAD_FILE,      // A file is malformed, cut short or empty.
    CLIP_ERROR_CANCELLED,
    CLIP_ERROR_NO_DISPLAY,
    CLIP_ERROR_NO_DRIVER,
    CLIP_ERROR_DRIVER, // The driver failed in a way that has no name of its own here.
    CLIP_ERROR_DEVICE_LOST,
    CLIP_ERROR_SURFACE_LOST,
    CLIP_ERROR_EXISTS, // A file that was not to be replaced is already there.
} clip_status;

typedef struct clip_error {
    clip_status status;
    // UTF-8, for people: what failed, why, and what to do about it. It may quote a user's file, so
    // escape control characters before it reaches a terminal.
    char message[1024];
} clip_error;

typedef enum clip_log_level {
    CLIP_LOG_INFO,
    CLIP_LOG_WARNING,
    CLIP_LOG_VALIDATION, // An error found by Vulkan's validation layers or OpenGL's debug output.
} clip_log_level;

// Receives messages that do not stop the work. A zeroed logger discards them. The message lasts
// only for the call; `user` must outlive whatever the logger is given to.
typedef struct clip_logger {
    void (*write)(void *user, clip_log_level level, const char *message);
    void *user;
} clip_logger;

// The status as a word, such as "out-of-memory". The string is static.
CLIP_API const char *clip_status_name(clip_status status);

// Fills `error` unless it is null, and returns false: `return clip_fail(error, ...);`. Use it to
// report failure from your own callbacks, such as clip_surface's.
CLIP_API bool clip_fail(clip_error *error, clip_status status, const char *format, ...)
    CLIP_PRINTF(3, 4);

// The library's version, such as "0.2.0". The string is static.
CLIP_API const char *clip_version(void);

#endif
