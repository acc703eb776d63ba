// Private: an FBX file being read.
//
// assimp makes its meshes and materials. Nodes, cameras and animation are read from the file,
// because assimp 5.2.5 applies a pre-rotation twice to a node that moves, and no version carries
// curves between keys, an orthographic or a vertical lens, or a camera's target.
#ifndef CLIPSPACE_IO_FBX_FBX_H
#define CLIPSPACE_IO_FBX_FBX_H

#include <clipspace/io/assimp/assimp.h>

// A file is a list of elements, in text or binary. Each has a name, values and a list of its own.
typedef struct clip_fbx_element {
    clip_bytes name; // Without data: there is no such element.
    clip_bytes values, children;
    clip_bytes rest; // Of the list that it stands in.
} clip_fbx_element;

typedef struct clip_fbx_value {
    clip_bytes text;
    double number;
    uint64_t id;
} clip_fbx_value;

typedef enum clip_fbx_kind {
    CLIP_FBX_MODEL, // A node.
    CLIP_FBX_ATTRIBUTE,
    CLIP_FBX_TAKE,
    CLIP_FBX_LAYER,
    CLIP_FBX_CHANNEL, // The curves of one property.
    CLIP_FBX_CURVE,
    CLIP_FBX_GEOMETRY,
    CLIP_FBX_KINDS,
} clip_fbx_kind;

typedef struct clip_fbx_object clip_fbx_object;
struct clip_fbx_object {
    clip_fbx_kind kind;
    const char *name;
    const uint8_t *keyword; // Where its element's name stands in the file.
    clip_bytes children, properties;
    // Models within a model, layers within a take, or channels within a layer, in the file's order.
    clip_fbx_object *parent, *first, *last, *next;
    clip_fbx_object *target; // What a model looks at, or what a channel moves.

    // A model's.
    const clip_fbx_object *camera, *geometry;
    const clip_fbx_object *channels[3], *take; // By clip_property; the take that they are from.
    uint32_t number;                           // Once sent.

    // A channel's.
    clip_property property;
    const clip_fbx_object *curves[3]; // For x, y and z.
};

typedef struct clip_fbx {
    clip_import *import;
    clip_bytes file;
    bool binary, from_blender;
    uint32_t version;
    clip_bytes settings, defaults[CLIP_FBX_KINDS]; // Lists of properties.
    clip_fbx_object root;
    CLIP_ARRAY(clip_fbx_object) objects; // In the file's order.
    const clip_fbx_object *sending;      // The model whose meshes are being sent.
} clip_fbx;

// Elements. Whatever is wrong with one fails the import, and ends its list.

// The file's own list. It fills in `binary` and, for a binary file, `version`.
clip_bytes clip_fbx_open(clip_fbx *fbx);

clip_fbx_element clip_fbx_first(const clip_fbx *fbx, clip_bytes list);
clip_fbx_element clip_fbx_find(const clip_fbx *fbx, clip_bytes list, const char *name);

// An element's value, counted from 0; zeroed if there is none. An array gives its length.
clip_fbx_value clip_fbx_value_at(const clip_fbx *fbx, clip_fbx_element element, size_t index);

// The numbers of the array element of this name, in the import's memory.
const double *clip_fbx_array(const clip_fbx *fbx, clip_bytes list, const char *name, size_t *count);

bool clip_fbx_is(clip_bytes text, const char *word);

// Properties, from the object or else from the file's defaults for its kind.

double clip_fbx_number(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                       double otherwise);
clip_dvec3 clip_fbx_dvector(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                            double otherwise);
clip_vec3 clip_fbx_vector(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                          float otherwise);
double clip_fbx_setting(const clip_fbx *fbx, const char *name, double otherwise);

// Nodes.

// The names of the properties that move, by clip_property.
extern const char *const clip_fbx_moving[3];

// All that places a node within its parent. Angles are in degrees.
typedef struct clip_fbx_placement {
    clip_vec3 values[3]; // By clip_property.
    clip_vec3 rotation_pivot, rotation_offset, scaling_pivot, scaling_offset;
    clip_quat pre_rotation, post_rotation;
    size_t order; // Of the Euler angles.
} clip_fbx_placement;

clip_fbx_placement clip_fbx_place(const clip_fbx *fbx, const clip_fbx_object *model);
clip_transform clip_fbx_transform(const clip_fbx_placement *placement);

// far.c. A clip_assimp_job's `refine`.
void clip_fbx_refine(const clip_fbx *fbx, size_t rank, clip_geometry *geometry);

bool clip_fbx_send_nodes(clip_fbx *fbx, const clip_assimp_job *job, const struct aiScene *scene);
bool clip_fbx_send_cameras(const clip_fbx *fbx);
bool clip_fbx_send_animation(clip_fbx *fbx);

#endif
