// Private: the vertex colours that ZBrush writes into an OBJ file's comments.
#ifndef CLIPSPACE_IO_OBJ_POLYPAINT_H
#define CLIPSPACE_IO_OBJ_POLYPAINT_H

#include <clipspace/io/import/import.h>

// `count` colours, of which the first is unused as vertices count from 1. Null if there are none.
const clip_color *clip_obj_polypaint(clip_import *import, clip_bytes text, size_t count);

#endif
