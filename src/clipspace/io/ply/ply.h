// Private: what the header of a PLY file says.
#ifndef CLIPSPACE_IO_PLY_PLY_H
#define CLIPSPACE_IO_PLY_PLY_H

#include <clipspace/io/import/text.h>

typedef struct clip_ply_type {
    uint8_t size; // In bytes.
    bool is_signed, is_float;
} clip_ply_type;

// What a property is for.
typedef enum clip_ply_role {
    CLIP_PLY_UNUSED,
    CLIP_PLY_X,
    CLIP_PLY_Y,
    CLIP_PLY_Z,
    CLIP_PLY_NX,
    CLIP_PLY_NY,
    CLIP_PLY_NZ,
    CLIP_PLY_U,
    CLIP_PLY_V,
    CLIP_PLY_RED,
    CLIP_PLY_GREEN,
    CLIP_PLY_BLUE,
    CLIP_PLY_ALPHA,
    CLIP_PLY_TEXTURE,   // Which of the header's textures a face has.
    CLIP_PLY_FIRST_END, // Of an edge.
    CLIP_PLY_SECOND_END,
    CLIP_PLY_CORNERS, // This and the next are lists.
    CLIP_PLY_CORNER_UVS,
    CLIP_PLY_ROLES,
} clip_ply_role;

typedef struct clip_ply_property {
    clip_ply_role role;
    clip_ply_type type, count_type; // The second has a size only for a list.
} clip_ply_property;

typedef struct clip_ply_element {
    char name[32];
    uint64_t count;
    size_t first_property, property_count;
    bool has[CLIP_PLY_ROLES];
    clip_ply_type color_type;
} clip_ply_element;

typedef enum clip_ply_format {
    CLIP_PLY_ASCII,
    CLIP_PLY_LITTLE_ENDIAN,
    CLIP_PLY_BIG_ENDIAN,
} clip_ply_format;

typedef struct clip_ply_header {
    clip_ply_format format;
    CLIP_ARRAY(clip_ply_element) elements;
    CLIP_ARRAY(clip_ply_property) properties;
    CLIP_ARRAY(const char *) textures; // As MeshLab names them in comments.
} clip_ply_header;

// Leaves the scanner at the first byte of binary data, or at the end of the header's last line.
// The caller frees the header's arrays, also after a failure.
bool clip_ply_read_header(clip_scanner *scanner, clip_ply_header *header);

#endif
