// Private: a COLLADA file being copied for assimp.
#ifndef CLIPSPACE_IO_COLLADA_COLLADA_H
#define CLIPSPACE_IO_COLLADA_COLLADA_H

#include <clipspace/io/assimp/assimp.h>
#include <clipspace/io/import/text.h>

typedef struct clip_collada {
    clip_import *import;
    clip_bytes rest; // Still to be copied.
    CLIP_ARRAY(uint8_t) copy;
    CLIP_ARRAY(clip_camera_record) lenses;
    uint64_t nodes, depth, primitives;
    bool curved, ended;

    // For far.c.
    clip_assimp_offsets offsets;
    clip_bytes geometry, positions; // The present geometry's id, and the source of its positions.
    bool in_positions;
    clip_bytes node;  // The present node's tag, while nothing but translations has followed it.
    size_t node_name; // Where its attributes start in the copy.
    char node_id[256];
} clip_collada;

static inline clip_bytes clip_between(const uint8_t *start, const uint8_t *end) {
    return (clip_bytes){start, (size_t)(end - start)};
}

// Whether a tag starts so, such as "<node", and its name ends there.
bool clip_collada_is_tag(clip_bytes tag, const char *start);

// Appends to the copy.
void clip_collada_put(clip_collada *file, const char *text);
void clip_collada_put_bytes(clip_collada *file, clip_bytes bytes);

// Takes up to `most` numbers, from any number of lines, and returns how many.
size_t clip_collada_scan(clip_scanner *scanner, double *numbers, size_t most);

// far.c. Call it after each tag is copied. It may copy the value that follows, with an offset taken
// out.
void clip_collada_take_offset(clip_collada *file, clip_bytes tag);

#endif
