// Starts, hears and ends the child on Linux and macOS.
//
// No signal is ever sent to its process ID. A host that ignores SIGCHLD, or waits for any child,
// reaps it unseen, and the ID may then be another process's. The child ends itself when its control
// socket closes, and Linux also has a descriptor that always means this one process.
#include "posix_child.h"

#include <clipspace/core/array.h>

#include <poll.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>

struct clip_child {
    pid_t process;
    int handle; // Linux's descriptor for the process, or -1.
    int output, control;
    bool ended; // By itself.
    clip_executable executable;
};

static void close_if_open(int descriptor) {
    if (descriptor >= 0) {
        close(descriptor);
    }
}

// Renumbers a descriptor so that none of the child's own can overwrite it as they are set up.
static int move_up(int *descriptor) {
    const int moved = fcntl(*descriptor, F_DUPFD_CLOEXEC, CLIP_CHILD_DESCRIPTORS);
    const int failure = moved < 0 ? errno : 0;
    close(*descriptor);
    *descriptor = moved;
    return failure;
}

static int open_channels(int output[2], int control[2]) {
#ifdef __linux__
    if (pipe2(output, O_CLOEXEC) || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, control)) {
        return errno;
    }
    fcntl(output[0], F_SETPIPE_SZ, CLIP_CHILD_PIPE_BYTES);
#else
    if (pipe(output) || socketpair(AF_UNIX, SOCK_STREAM, 0, control)) {
        return errno;
    }
#endif
    int failure = 0;
    for (int i = 0; i < 4 && !failure; i++) {
        failure = move_up(i < 2 ? &output[i] : &control[i - 2]);
    }
    return failure;
}

// `from` has the host's descriptor for each of the child's, or -1 for /dev/null.
static int plan_descriptors(posix_spawn_file_actions_t *actions, const int *from) {
    int failure = 0;
    for (int i = 0; i < CLIP_CHILD_DESCRIPTORS && !failure; i++) {
        failure = from[i] >= 0
                      ? posix_spawn_file_actions_adddup2(actions, from[i], i)
                      : posix_spawn_file_actions_addopen(actions, i, "/dev/null", O_RDWR, 0);
    }
    // With another C library, the others stay open for the moment until the child closes them.
#if defined(__GLIBC__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234
    if (!failure) {
        failure = posix_spawn_file_actions_addclosefrom_np(actions, CLIP_CHILD_DESCRIPTORS);
    }
#endif
    return failure;
}

// Whether a hang-up or Ctrl+C ends a load is the host's choice, so the child blocks every signal
// but those of a fault, and Ctrl+Z's.
static void plan_signals(posix_spawnattr_t *attributes) {
    static const int heeded[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL, SIGABRT,
                                 SIGSYS,  SIGTRAP, SIGXCPU, SIGTSTP};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < CLIP_COUNT(heeded); i++) {
        sigdelset(&blocked, heeded[i]);
    }
    posix_spawnattr_setsigmask(attributes, &blocked);
#ifdef POSIX_SPAWN_CLOEXEC_DEFAULT
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_CLOEXEC_DEFAULT);
#else
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK);
#endif
}

// The child gets none of the host's environment, where LD_PRELOAD may name an overlay or a
// profiler.
static int spawn(clip_child *child, const int *descriptors) {
    char name[] = "clipspace-reader";
    char *arguments[] = {name, NULL}, *environment[] = {clip_library_path(), NULL};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int failure = environment[0] ? posix_spawn_file_actions_init(&actions) : ENOMEM;
    if (!failure) {
        failure = plan_descriptors(&actions, descriptors);
        failure = failure ? failure : posix_spawnattr_init(&attributes);
        if (!failure) {
            plan_signals(&attributes);
            failure = posix_spawn(&child->process, child->executable.path, &actions, &attributes,
                                  arguments, environment);
            posix_spawnattr_destroy(&attributes);
        }
        posix_spawn_file_actions_destroy(&actions);
    }
    free(environment[0]);
    return failure;
}

// The host's open descriptor that a path names, or -1.
static int find_input(const char *path) {
    const int named = strcmp(path, "/dev/stdin") == 0
                          ? STDIN_FILENO
                          : clip_path_descriptor(path, &(const char *){0});
    return named >= 0 && fcntl(named, F_GETFD) >= 0 ? named : -1;
}

static int start(clip_child *child, clip_bytes program, clip_bytes job, const char *path) {
    const clip_child_greeting greeting = {.host = getpid(), .input = find_input(path)};
    int output[2] = {-1, -1}, control[2] = {-1, -1};
    int failure = clip_executable_create(program, &child->executable);
    if (!failure && child->executable.descriptor >= 0) {
        failure = move_up(&child->executable.descriptor);
    }
    failure = failure ? failure : open_channels(output, control);
    // These fit in the socket's buffer. Written now, they cannot raise SIGPIPE.
    failure = failure ? failure : clip_write_all(control[0], &greeting, sizeof greeting);
    failure = failure ? failure : clip_write_all(control[0], job.data, job.size);
    const int descriptors[CLIP_CHILD_DESCRIPTORS] = {[CLIP_CHILD_INPUT] = greeting.input,
                                                     [STDOUT_FILENO] = -1,
                                                     [STDERR_FILENO] = -1,
                                                     [CLIP_CHILD_OUTPUT] = output[1],
                                                     [CLIP_CHILD_CONTROL] = control[1],
                                                     [CLIP_CHILD_PROGRAM] =
                                                         child->executable.descriptor};
    failure = failure ? failure : spawn(child, descriptors);
    close_if_open(output[1]);
    close_if_open(control[1]);
    child->output = output[0];
    child->control = control[0];
    return failure;
}

static void release(clip_child *child) {
    clip_executable_release(&child->executable);
    close_if_open(child->handle);
    close_if_open(child->output);
    close_if_open(child->control);
    free(child);
}

// The child may have died and been reaped before the descriptor was opened. If its socket is still
// open afterwards, it had not.
static int open_handle(const clip_child *child) {
#ifdef SYS_pidfd_open
    const int handle = (int)syscall(SYS_pidfd_open, child->process, 0);
    struct pollfd closed = {.fd = child->control};
    if (poll(&closed, 1, 0) == 0) {
        return handle;
    }
    close_if_open(handle);
#else
    (void)child;
#endif
    return -1;
}

int clip_child_start(clip_bytes program, clip_bytes job, const char *path, clip_child **child) {
    *child = malloc(sizeof **child);
    if (!*child) {
        return ENOMEM;
    }
    **child = (clip_child){.handle = -1};
    const int failure = start(*child, program, job, path);
    if (failure) {
        release(*child);
        *child = NULL;
        return failure;
    }
    (*child)->handle = open_handle(*child);
    return 0;
}

ptrdiff_t clip_child_receive(clip_child *child, void *buffer, size_t size, double seconds) {
    // The pipe alone may never end, if another thread of the host forked while it was being made.
    struct pollfd wanted[] = {{.fd = child->handle, .events = POLLIN},
                              {.fd = child->output, .events = POLLIN}};
    if (poll(wanted, CLIP_COUNT(wanted), (int)(seconds * 1000)) <= 0) {
        return 0;
    }
    clip_executable_release(&child->executable); // It is running by now, or never will.
    const size_t most = size < CLIP_CHILD_PIPE_BYTES ? size : CLIP_CHILD_PIPE_BYTES;
    const ssize_t received = wanted[1].revents ? read(child->output, buffer, most) : 0;
    if (received < 0 && errno == EINTR) {
        return 0;
    }
    child->ended = received == 0;
    return received > 0 ? received : -1;
}

// Waits until the child is gone. Returns the signal that ended it, or 0 if none or not known.
static int reap(const clip_child *child) {
    idtype_t kind = P_PID;
    id_t which = (id_t)child->process;
#ifdef SYS_pidfd_open
    if (child->handle >= 0) {
        if (!child->ended) {
            syscall(SYS_pidfd_send_signal, child->handle, SIGKILL, NULL, 0);
        }
        kind = (idtype_t)3; // P_PIDFD, which older headers lack.
        which = (id_t)child->handle;
    }
#endif
    siginfo_t status = {0};
    while (waitid(kind, which, &status, WEXITED) < 0 && errno == EINTR) {
    }
    return status.si_code == CLD_KILLED ? status.si_status : 0;
}

clip_child_end clip_child_stop(clip_child *child) {
    if (!child) {
        return CLIP_CHILD_ENDED;
    }
    uint8_t said[2];
    const ssize_t count = recv(child->control, said, sizeof said, MSG_DONTWAIT);
    shutdown(child->control, SHUT_RDWR);
    const bool killed = reap(child) == SIGKILL && child->ended;
    release(child);
    if (count == 2) {
        return said[1] == CLIP_CHILD_OVER_MEMORY ? CLIP_CHILD_OVER_MEMORY : CLIP_CHILD_OVER_TIME;
    }
    return killed ? CLIP_CHILD_KILLED : count == 1 ? CLIP_CHILD_ENDED : CLIP_CHILD_NOT_STARTED;
}
