// Private: the MTL material libraries of an OBJ file.
#ifndef CLIPSPACE_IO_OBJ_MTL_H
#define CLIPSPACE_IO_OBJ_MTL_H

#include <clipspace/io/import/text.h>

// The materials of an OBJ file's MTL libraries, each sent when it is first used.
typedef struct clip_mtl_library {
    CLIP_ARRAY(struct clip_mtl) materials;
    clip_names numbers, files;
    bool incomplete; // A library is missing, which explains any material that is.
} clip_mtl_library;

// Reads the libraries that the rest of an mtllib statement names.
bool clip_mtl_read(clip_import *import, clip_mtl_library *library, clip_scanner *statement);

// The number of a material, or 0 if there is none of that name.
uint32_t clip_mtl_use(clip_import *import, clip_mtl_library *library, const char *name);

void clip_mtl_release(clip_mtl_library *library);

#endif
