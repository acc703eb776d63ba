// Private: a 3MF file being read. It is a zip archive of XML "parts". Each part has resources, and
// the first also has a "build", which places objects.
#ifndef CLIPSPACE_IO_3MF_3MF_H
#define CLIPSPACE_IO_3MF_3MF_H

#include "zip.h"
#include <clipspace/io/import/xml.h>

typedef struct clip_3mf_piece {
    uint32_t mesh, material;
} clip_3mf_piece;

// An object, a texture, or a group of the materials, colours or texture coordinates that triangles
// refer to. Its content is read when it is first used.
typedef struct clip_3mf_resource {
    uint32_t part; // The archive's entry that holds it.
    clip_xml_tag tag;
    clip_bytes content; // The text that follows its opening tag.
    bool done;
    CLIP_ARRAY(clip_3mf_piece) pieces; // An object's: a mesh for each material that it uses.
    CLIP_ARRAY(clip_color) colors;
    CLIP_ARRAY(clip_vec2) uvs;
    uint32_t *materials; // Once sent: one for each base material, or one for another group.
} clip_3mf_resource;

typedef struct clip_3mf {
    clip_import *import;
    clip_zip zip;
    CLIP_ARRAY(clip_3mf_resource *) resources;
    clip_names
        numbers; // Of resources, by "PART ID". "PART" alone marks a part that has been listed.
} clip_3mf;

// The resource with this ID in a part. Null, and a failure, if there is none.
clip_3mf_resource *clip_3mf_find(clip_3mf *file, uint32_t part, uint32_t id);

// Reads `count` numbers from an attribute, or fails.
bool clip_3mf_numbers(clip_3mf *file, const clip_xml_tag *tag, const char *name, double *numbers,
                      size_t count);

// Sends the mesh whose <mesh> tag has just been taken from `text`, and lists the object's pieces.
bool clip_3mf_send_mesh(clip_3mf *file, clip_3mf_resource *object, const clip_xml_tag *mesh,
                        clip_bytes text, const char *name);

// Reads a group's colours or texture coordinates, once. False for a kind that is not supported.
bool clip_3mf_read_group(clip_3mf *file, clip_3mf_resource *group);

// The number of a group's material. `index` chooses among base materials, and is otherwise 0.
uint32_t clip_3mf_material(clip_3mf *file, clip_3mf_resource *group, uint32_t index);

#endif
