// Private: what the files behind child.h and guard.h share on Linux and macOS.
#ifndef CLIPSPACE_CORE_PLATFORM_POSIX_CHILD_H
#define CLIPSPACE_CORE_PLATFORM_POSIX_CHILD_H

#include "posix.h"

#include "child.h"

// The descriptors that the child starts with.
enum {
    CLIP_CHILD_INPUT = 0,   // The one that the path names, or /dev/null.
    CLIP_CHILD_OUTPUT = 3,  // A pipe for what it sends.
    CLIP_CHILD_CONTROL = 4, // A socket: see below.
    CLIP_CHILD_PROGRAM = 5, // Its own executable.
    CLIP_CHILD_DESCRIPTORS,
};

// The most that is read or written at once, and on Linux the pipe's size.
enum { CLIP_CHILD_PIPE_BYTES = 1 << 20 };

// The host writes this to the control socket, and then the job. The child answers with bytes that
// are clip_child_end values: CLIP_CHILD_ENDED as it starts, and later the limit that ended it. An
// exit status would not do, because a host that ignores SIGCHLD never gets one.
typedef struct clip_child_greeting {
    pid_t host;
    int input; // The number that CLIP_CHILD_INPUT has in the host, or -1.
} clip_child_greeting;

// A program's bytes as a file that can be executed.
typedef struct clip_executable {
    int descriptor;            // On Linux the file is in memory, and this is it; otherwise -1.
    char path[CLIP_PATH_SIZE]; // As the child sees it.
} clip_executable;

// Returns 0 or an errno value. Release it either way.
int clip_executable_create(clip_bytes program, clip_executable *executable);
void clip_executable_release(clip_executable *executable);

// "LD_LIBRARY_PATH=" and the folders in which the host found its shared libraries, so that the
// child finds those that a game ships beside itself. The caller frees it. Null without memory.
char *clip_library_path(void);

#endif
