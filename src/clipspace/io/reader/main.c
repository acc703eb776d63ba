// The program that reads one model file for a host. The library carries it and starts it: see
// core/platform/child.h.
#include <clipspace/core/platform/guard.h>
#include <clipspace/io/records.h>

#include <stdlib.h>

static bool send_to_host(void *user, const clip_bytes *parts, size_t count) {
    (void)user;
    return clip_guard_send(parts, count);
}

int main(void) {
    clip_import_job job;
    if (!clip_guard_start(&job, sizeof job)) {
        return EXIT_FAILURE;
    }
    clip_import_run(&job, &(clip_import_host){.send = send_to_host, .limit = clip_guard_limit});
    _Exit(EXIT_SUCCESS); // There is nothing to flush, and assimp's destructors only cost time.
}
