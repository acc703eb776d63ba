// Writing a file whole or not at all on Linux and macOS: the bytes go to a draft in the same
// folder, which takes the file's name only once it is complete.
#include "posix.h"

#include "files.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>

// Where a path leads once its links are followed.
typedef struct destination {
    char path[CLIP_PATH_SIZE];
    char folder[CLIP_PATH_SIZE]; // With its closing slash.
    int descriptor;              // For /dev/stdout and its kind; otherwise -1.
    bool exists;
    mode_t mode;
} destination;

int clip_path_descriptor(const char *path, const char **rest) {
    static const char *const prefixes[] = {"/dev/fd/", "/proc/self/fd/"};
    *rest = "";
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
        const size_t length = strlen(prefixes[i]);
        if (strncmp(path, prefixes[i], length) == 0) {
            char *end;
            const long number = strtol(path + length, &end, 10);
            *rest = end;
            return end > path + length && number >= 0 && number < INT32_MAX ? (int)number : -1;
        }
    }
    return -1;
}

static int named_descriptor(const char *path) {
    const char *rest;
    const int descriptor = clip_path_descriptor(path, &rest);
    return *rest ? -1 : descriptor;
}

// Links are followed by hand, since realpath gives up on one whose target is yet to be written.
static int locate(const char *path, destination *to) {
    *to = (destination){.descriptor = -1};
    if (!*path) {
        return ENOENT;
    }
    int length = snprintf(to->path, sizeof to->path, "%s", path);
    for (int links = 0; links < 40; links++) {
        if (length >= CLIP_PATH_SIZE) {
            return ENAMETOOLONG;
        }
        const char *slash = strrchr(to->path, '/');
        snprintf(to->folder, sizeof to->folder, "%.*s", slash ? (int)(slash - to->path) + 1 : 2,
                 slash ? to->path : "./");
        to->descriptor = named_descriptor(to->path);
        struct stat status;
        if (to->descriptor >= 0 || lstat(to->path, &status) != 0) {
            return to->descriptor >= 0 || errno == ENOENT ? 0 : errno;
        }
        if (!S_ISLNK(status.st_mode)) {
            to->exists = true;
            to->mode = status.st_mode;
            return S_ISDIR(status.st_mode) ? EISDIR : 0;
        }
        char target[CLIP_PATH_SIZE] = {0};
        if (readlink(to->path, target, sizeof target - 1) < 0) {
            return errno;
        }
        length =
            snprintf(to->path, sizeof to->path, "%s%s", *target == '/' ? "" : to->folder, target);
    }
    return ELOOP;
}

static bool is_stream(const destination *to) {
    return to->exists && !S_ISREG(to->mode);
}

static int check_access(const destination *to) {
    if (to->descriptor >= 0) {
        const int flags = fcntl(to->descriptor, F_GETFL);
        return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF : 0;
    }
    // A rename would replace a read-only file without asking.
    if (to->exists && access(to->path, W_OK) != 0) {
        return errno;
    }
    return is_stream(to) || access(to->folder, W_OK | X_OK) == 0 ? 0 : errno;
}

int clip_write_all(int file, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const size_t left = size - done, most = 1u << 30;
        const ssize_t written = write(file, (const char *)bytes + done, left < most ? left : most);
        if (written < 0 && errno != EINTR) {
            return errno;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return 0;
}

static int write_and_close(int file, clip_bytes bytes) {
    if (file < 0) {
        return errno;
    }
    const int failure = clip_write_all(file, bytes.data, bytes.size);
    return close(file) != 0 && !failure ? errno : failure;
}

// Gives a complete draft the destination's name, and leaves no draft either way.
static int publish(const char *draft, const destination *to, bool replace) {
    if (to->exists) {
        chmod(draft, to->mode & 0777);
    }
    int failure = 0;
    if (!replace) {
        failure = link(draft, to->path) == 0 ? 0 : errno;
        // FAT and some network file systems have no links: there, look and then rename.
        if (failure && failure != EEXIST) {
            replace = access(to->path, F_OK) != 0;
            failure = EEXIST;
        }
    }
    if (replace) {
        if (rename(draft, to->path) == 0) {
            return 0;
        }
        failure = errno;
    }
    unlink(draft);
    return failure;
}

// Makes a named draft, by linking `nameless` if that is given and from the bytes if not. Signals
// wait meanwhile, so that Ctrl+C does not leave the draft behind.
static int store_by_draft(const destination *to, const char *nameless, clip_bytes bytes,
                          bool replace) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    char draft[CLIP_PATH_SIZE + 64];
    int failure = EEXIST;
    for (int attempt = 0; failure == EEXIST && attempt < 1000; attempt++) {
        snprintf(draft, sizeof draft, "%s.clipspace-%ld-%d", to->folder, (long)getpid(), attempt);
        if (nameless) {
            failure = linkat(AT_FDCWD, nameless, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) ? errno : 0;
        } else {
            const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
            failure = write_and_close(open(draft, flags, 0666), bytes);
        }
    }
    if (!failure) {
        failure = publish(draft, to, replace);
    } else if (failure != EEXIST) {
        unlink(draft);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure;
}

// Linux can write a file that has no name yet, of which not even SIGKILL leaves a trace.
// ENOTSUP where that cannot be done.
static int store_nameless(const destination *to, clip_bytes bytes, bool replace) {
#ifdef O_TMPFILE
    const int file = open(to->folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0) {
        return ENOTSUP;
    }
    char nameless[32];
    snprintf(nameless, sizeof nameless, "/proc/self/fd/%d", file);
    int failure = clip_write_all(file, bytes.data, bytes.size);
    if (!failure && linkat(AT_FDCWD, nameless, AT_FDCWD, to->path, AT_SYMLINK_FOLLOW) != 0) {
        failure = errno != EEXIST ? ENOTSUP
                  : replace       ? store_by_draft(to, nameless, bytes, true)
                                  : EEXIST;
    }
    close(file);
    return failure;
#else
    (void)to, (void)bytes, (void)replace;
    return ENOTSUP;
#endif
}

int clip_file_store(const char *path, clip_bytes bytes, bool replace) {
    destination to;
    int failure = locate(path, &to);
    if (!replace && (failure == EISDIR || (to.exists && !is_stream(&to)))) {
        return EEXIST;
    }
    failure = failure ? failure : check_access(&to);
    if (failure) {
        return failure;
    }
    if (to.descriptor >= 0) {
        return clip_write_all(to.descriptor, bytes.data, bytes.size);
    }
    if (is_stream(&to)) {
        return write_and_close(open(to.path, O_WRONLY | O_CLOEXEC | O_NOCTTY), bytes);
    }
    // Writing past this limit would raise a signal instead of failing.
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && bytes.size > limit.rlim_cur) {
        return EFBIG;
    }
    failure = store_nameless(&to, bytes, replace);
    return failure == ENOTSUP ? store_by_draft(&to, NULL, bytes, replace) : failure;
}

int clip_file_probe(const char *path) {
    destination to;
    const int failure = locate(path, &to);
    return failure ? failure : check_access(&to);
}
