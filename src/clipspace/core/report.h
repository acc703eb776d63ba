// Private: helpers with which the library reports errors and logs messages.
#ifndef CLIPSPACE_CORE_REPORT_H
#define CLIPSPACE_CORE_REPORT_H

#include <clipspace/core/error.h>

void clip_log(const clip_logger *logger, clip_log_level level, const char *format, ...)
    CLIP_PRINTF(3, 4);

// Reports that there was no host memory for `what`, and returns false.
static inline bool clip_out_of_memory(clip_error *error, const char *what) {
    clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for %s", what);
    return false;
}

#endif
