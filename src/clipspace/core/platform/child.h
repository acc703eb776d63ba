// Private: the host's side of a child process, which does work that may crash, hang or eat memory.
// guard.h is the child's side.
//
// The child is a program of its own, started by posix_spawn, so it shares no memory, lock or signal
// handler with the host. The library carries that program within itself: there is no file to
// install, find or ship, and the two can never be of different versions.
#ifndef CLIPSPACE_CORE_PLATFORM_CHILD_H
#define CLIPSPACE_CORE_PLATFORM_CHILD_H

#include "files.h"

typedef struct clip_child clip_child;

// The bytes of the program's executable file. It is empty where there are no child processes, as
// on Windows.
clip_bytes clip_child_program(void);

// Starts the program and hands it a job of a few kilobytes. `path` is the file that it will read:
// if that names one of the host's descriptors, as /dev/fd/5 does, the child gets that one too.
// Returns 0 or an errno value.
int clip_child_start(clip_bytes program, clip_bytes job, const char *path, clip_child **child);

// Receives at most `size` bytes, waiting at most `seconds` for the first. Returns how many came,
// which may be 0, or -1 once the child has ended and all was received.
ptrdiff_t clip_child_receive(clip_child *child, void *buffer, size_t size, double seconds);

typedef enum clip_child_end {
    CLIP_CHILD_ENDED, // It finished, crashed or was stopped: what it sent tells which.
    CLIP_CHILD_OVER_MEMORY,
    CLIP_CHILD_OVER_TIME,
    CLIP_CHILD_KILLED,      // By another program or by the system.
    CLIP_CHILD_NOT_STARTED, // It never reached main(), as when a shared library is missing.
} clip_child_end;

// Ends the child if it still runs, and frees it; null is allowed.
clip_child_end clip_child_stop(clip_child *child);

#endif
