// There is no child process on Windows: with no program to start, its work is done on a thread.
#include "child.h"

#include <errno.h>

clip_bytes clip_child_program(void) {
    return (clip_bytes){0};
}

int clip_child_start(clip_bytes program, clip_bytes job, const char *path, clip_child **child) {
    (void)program, (void)job, (void)path;
    *child = NULL;
    return ENOSYS;
}

ptrdiff_t clip_child_receive(clip_child *child, void *buffer, size_t size, double seconds) {
    (void)child, (void)buffer, (void)size, (void)seconds;
    return -1;
}

clip_child_end clip_child_stop(clip_child *child) {
    (void)child;
    return CLIP_CHILD_NOT_STARTED;
}
