// Private: the child's side of child.h. Only the child's program has these, not the library.
#ifndef CLIPSPACE_CORE_PLATFORM_GUARD_H
#define CLIPSPACE_CORE_PLATFORM_GUARD_H

#include "files.h"

// The first thing that main() calls. It receives the job, and from then on ends the process as soon
// as the host is gone. False if the program was not started by clip_child_start.
bool clip_guard_start(void *job, size_t size);

// The process is ended once it has grown by more than `bytes`, or has computed or been stuck for
// `seconds`, both counted from its start. Until the first call there is no limit.
void clip_guard_limit(uint64_t bytes, double seconds);

// Sends the parts to the host, from one thread at a time. False if the host has stopped listening.
bool clip_guard_send(const clip_bytes *parts, size_t count);

#endif
