// Makes a file that can be executed of the program that the library carries.
#include "posix_child.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>

#ifdef __linux__
#include <link.h>
#endif

// A file that exists only in memory. -1 where there is none, or no /proc to name it by.
static int create_in_memory(void) {
#ifdef __linux__
    const unsigned executable = 0x10; // MFD_EXEC, which Linux before 6.3 refuses and does not need.
    if (access("/proc/self/fd", F_OK) == 0) {
        const int file = memfd_create("clipspace-reader", MFD_CLOEXEC | executable);
        return file < 0 && errno == EINVAL ? memfd_create("clipspace-reader", MFD_CLOEXEC) : file;
    }
#endif
    return -1;
}

static int create_on_disk(clip_bytes program, clip_executable *executable) {
    const char *given = getuid() == geteuid() ? getenv("TMPDIR") : NULL;
    char path[CLIP_PATH_SIZE];
    snprintf(path, sizeof path, "%s/clipspace-reader-XXXXXX", given && *given ? given : "/tmp");
    const int file = mkostemp(path, O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    memcpy(executable->path, path, sizeof path);
    const int failure =
        fchmod(file, S_IRWXU) != 0 ? errno : clip_write_all(file, program.data, program.size);
    close(file);
    return failure;
}

int clip_executable_create(clip_bytes program, clip_executable *executable) {
    *executable = (clip_executable){.descriptor = -1};
    // Writing past this limit would raise a signal instead of failing.
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && program.size > limit.rlim_cur) {
        return EFBIG;
    }
    executable->descriptor = create_in_memory();
    if (executable->descriptor < 0) {
        return create_on_disk(program, executable);
    }
    snprintf(executable->path, sizeof executable->path, "/proc/self/fd/%d", CLIP_CHILD_PROGRAM);
    return clip_write_all(executable->descriptor, program.data, program.size);
}

void clip_executable_release(clip_executable *executable) {
    if (executable->descriptor >= 0) {
        close(executable->descriptor);
    } else if (*executable->path) {
        unlink(executable->path);
    }
    *executable = (clip_executable){.descriptor = -1};
}

enum { LIST_SIZE = 4 * CLIP_PATH_SIZE };

// Adds to a list of folders that ends in a colon, unless the folder is in it or does not fit.
static void add_folder(char *list, const char *folder, size_t length) {
    char entry[CLIP_PATH_SIZE];
    const size_t used = strlen(list);
    if (length == 0 || length + 3 > sizeof entry || used + length + 2 > LIST_SIZE) {
        return;
    }
    snprintf(entry, sizeof entry, ":%.*s:", (int)length, folder);
    if (!strstr(list, entry)) {
        memcpy(list + used, entry + 1, length + 2);
    }
}

#ifdef __linux__
static int add_library(struct dl_phdr_info *library, size_t size, void *list) {
    (void)size;
    const char *path = library->dlpi_name;
    if (path) {
        add_folder(list, path, (size_t)(clip_path_name(path) - path));
    }
    return 0;
}
#endif

char *clip_library_path(void) {
    static const char name[] = "LD_LIBRARY_PATH";
    char *list = malloc(LIST_SIZE);
    if (!list) {
        return NULL;
    }
    snprintf(list, LIST_SIZE, "%s:", name);
    const char *given = getenv(name);
    add_folder(list, given, given ? strlen(given) : 0);
#ifdef __linux__
    dl_iterate_phdr(add_library, list);
#endif
    // The first colon becomes the equals sign. The last one would add the current folder.
    const size_t length = strlen(list);
    list[length - 1] = '\0';
    list[sizeof name - 1] = '=';
    return list;
}
