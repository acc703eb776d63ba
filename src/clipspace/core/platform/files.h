// Private: files and folders, the same on every platform. Paths are UTF-8. A function that returns
// an int returns 0 or an errno value, from which its caller words the message.
#ifndef CLIPSPACE_CORE_PLATFORM_FILES_H
#define CLIPSPACE_CORE_PLATFORM_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CLIP_PATH_SIZE = 4096 };

typedef struct clip_bytes {
    const uint8_t *data;
    size_t size;
} clip_bytes;

typedef enum clip_path_kind {
    CLIP_PATH_MISSING,
    CLIP_PATH_FILE,
    CLIP_PATH_FOLDER,
    CLIP_PATH_SPECIAL, // A pipe, a device or a socket.
} clip_path_kind;

// The part of a path after its folder.
const char *clip_path_name(const char *path);

// What a path leads to, through any links.
clip_path_kind clip_path_find(const char *path);

// Maps a regular file for reading; an empty one has no data. EFBIG if it is over `max_size`, with
// its size in `bytes`; EISDIR for a folder; ENODEV for anything else that is not a regular file.
int clip_file_map(const char *path, uint64_t max_size, clip_bytes *bytes);

void clip_file_unmap(clip_bytes bytes);

// Calls `visit` with each name in a folder until it returns true, and says whether it did.
bool clip_folder_search(const char *folder, bool (*visit)(const char *name, void *context),
                        void *context);

// Writes a file whole or not at all. EEXIST if there is one and `replace` is false.
int clip_file_store(const char *path, clip_bytes bytes, bool replace);

// Predicts the result of clip_file_store for this path, without writing anything.
int clip_file_probe(const char *path);

#endif
