// Private: an FBX file being read. It is a graph of objects, each with a list of properties, joined
// by links that run from a source to another object or to one of its properties.
#ifndef CLIPSPACE_IO_FBX_FBX_H
#define CLIPSPACE_IO_FBX_FBX_H

#include <clipspace/io/import/geometry.h>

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

typedef struct clip_fbx_numbers {
    const double *items;
    size_t count;
} clip_fbx_numbers;

// The objects that are read. Their names in the file are in fbx.c.
typedef enum clip_fbx_kind {
    CLIP_FBX_MODEL, // A node.
    CLIP_FBX_CAMERA,
    CLIP_FBX_DISPLAY_LAYER, // A set of models that are shown or hidden together.
    CLIP_FBX_SHAPE,         // A morph target.
    CLIP_FBX_GEOMETRY,
    CLIP_FBX_MATERIAL,
    CLIP_FBX_TEXTURE,
    CLIP_FBX_LAYERED_TEXTURE,
    CLIP_FBX_IMAGE,
    CLIP_FBX_SKIN,
    CLIP_FBX_CLUSTER, // One joint of a skin, with its weights.
    CLIP_FBX_MORPHER, // A geometry's sliders.
    CLIP_FBX_SLIDER,  // A percentage that runs through one or more shapes.
    CLIP_FBX_TAKE,    // An animation clip.
    CLIP_FBX_LAYER,   // Of a take.
    CLIP_FBX_CHANNEL, // The curves of one property in one layer.
    CLIP_FBX_CURVE,
    CLIP_FBX_KINDS,
} clip_fbx_kind;

// The properties that a take can move. The first three are clip_property's.
typedef enum clip_fbx_moving {
    CLIP_FBX_TRANSLATION,
    CLIP_FBX_ROTATION,
    CLIP_FBX_SCALE,
    CLIP_FBX_VISIBILITY,
    CLIP_FBX_PERCENT, // Of a slider.
    CLIP_FBX_WEIGHT,  // Of a layer.
    CLIP_FBX_MOVING,
} clip_fbx_moving;

extern const char *const clip_fbx_moving_names[CLIP_FBX_MOVING];

typedef struct clip_fbx_object clip_fbx_object;

typedef struct clip_fbx_link {
    clip_fbx_object *source;
    clip_bytes property;
    struct clip_fbx_link *next;
} clip_fbx_link;

struct clip_fbx_object {
    clip_fbx_kind kind;
    const char *name;
    clip_bytes subclass, children, properties;
    clip_fbx_link *links, *last_link; // From its sources, in the file's order.
    clip_fbx_object *parent;          // A model's; or the object that a channel moves.
    clip_fbx_moving property;         // What a channel moves.
    bool hidden;                      // A model in a display layer that is off.

    // What reading it has made.
    bool done;
    struct clip_fbx_node *node;      // A model's.
    size_t first_part, part_count;   // A geometry's, in clip_fbx.parts.
    const clip_fbx_object *shown_by; // The first model to show a geometry.
    uint32_t number;                 // A material's.
    clip_bytes content;              // An image's, if it is embedded.

    // For animation: see pose.h.
    struct clip_fbx_drive *drives; // In the take that is being sent.
    bool by_default; // A take that plays unless another is chosen, or what such a take moves.
};

// The faces of one geometry that have one material and one topology.
typedef struct clip_fbx_part {
    uint32_t mesh;
    uint32_t slot; // Which of a model's materials it has.
    bool has_colors;
} clip_fbx_part;

typedef struct clip_fbx {
    clip_import *import;
    clip_bytes file;
    bool binary, from_blender, from_maya;
    uint32_t version;
    clip_bytes settings, defaults[CLIP_FBX_KINDS]; // Lists of properties.
    clip_fbx_object root;
    CLIP_ARRAY(clip_fbx_object) objects; // In the file's order.
    CLIP_ARRAY(size_t) models;           // Those that have been sent, as indices in `objects`.
    CLIP_ARRAY(clip_fbx_part) parts;
    clip_names images; // Embedded ones by their file's name, as numbers in `objects`.
    uint64_t corners, corners_read;
} clip_fbx;

// elements.c. Whatever is wrong with an element fails the import, and ends its list.

// The file's own list. It fills in `binary` and, for a binary file, `version`.
clip_bytes clip_fbx_open(clip_fbx *fbx);

clip_fbx_element clip_fbx_first(const clip_fbx *fbx, clip_bytes list);
clip_fbx_element clip_fbx_find(const clip_fbx *fbx, clip_bytes list, const char *name);

// An element's next value, or its value at an index; zeroed if there is none. An array gives its
// length.
clip_fbx_value clip_fbx_take_value(const clip_fbx *fbx, clip_bytes *values);
clip_fbx_value clip_fbx_value_at(const clip_fbx *fbx, clip_fbx_element element, size_t index);

// The first value of the element of this name.
clip_fbx_value clip_fbx_field(const clip_fbx *fbx, clip_bytes list, const char *name);

// The numbers of the array element of this name, in the import's memory.
clip_fbx_numbers clip_fbx_array(const clip_fbx *fbx, clip_bytes list, const char *name);

bool clip_fbx_is(clip_bytes text, const char *word);

// A number from an array as an index, or `count` if it is not below that.
static inline size_t clip_fbx_index(double number, size_t count) {
    return number >= 0 && number < (double)count ? (size_t)number : count;
}

// objects.c. A property comes from the object, or else from the file's defaults for its kind.

// The first element of a list whose first value is this name.
clip_fbx_element clip_fbx_labelled(const clip_fbx *fbx, clip_bytes list, const char *name);

double clip_fbx_number(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                       double otherwise);
clip_dvec3 clip_fbx_dvector(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                            double otherwise);
clip_vec3 clip_fbx_vector(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                          float otherwise);
clip_bytes clip_fbx_text(const clip_fbx *fbx, const clip_fbx_object *object, const char *name);
double clip_fbx_setting(const clip_fbx *fbx, const char *name, double otherwise);

clip_vec3 clip_fbx_narrow(clip_dvec3 v);

// The first link from a source of this kind, starting at `link`; or null.
const clip_fbx_link *clip_fbx_link_from(const clip_fbx_link *link, clip_fbx_kind kind);

// Loops over the links to an object, which may be null, from its sources of one kind.
// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define CLIP_FBX_EACH(link, object, kind)                                                          \
    for (const clip_fbx_link *link = clip_fbx_link_from((object) ? (object)->links : NULL, kind);  \
         link; link = clip_fbx_link_from(link->next, kind))
// NOLINTEND(bugprone-macro-parentheses)

// An object's first source of this kind, or null. With a `property`, only one linked to that.
clip_fbx_object *clip_fbx_source(const clip_fbx_object *object, clip_fbx_kind kind,
                                 const char *property);

// Loops over the links from all of a geometry's sliders.
#define CLIP_FBX_EACH_SLIDER(link, geometry)                                                       \
    CLIP_FBX_EACH (morpher, geometry, CLIP_FBX_MORPHER)                                            \
        CLIP_FBX_EACH (link, morpher->source, CLIP_FBX_SLIDER)

// meshes.c. Sends a geometry's parts, unless that has been done.
bool clip_fbx_send_geometry(clip_fbx *fbx, clip_fbx_object *geometry, const char *name);

// materials.c. Sends a material, unless that has been done, and returns its number. Its textures
// name their coordinates, which are looked for in the first geometry that uses it.
uint32_t clip_fbx_send_material(clip_fbx *fbx, clip_fbx_object *material,
                                const clip_fbx_object *geometry);

// Notes the images that are embedded in the file.
void clip_fbx_list_images(clip_fbx *fbx);

// deformers.c

// Gives a geometry's skin weights and shapes to `out`, in the import's memory.
void clip_fbx_read_deformers(const clip_fbx *fbx, const clip_fbx_object *geometry,
                             clip_geometry *out);

// Sends the joints and the morph weights of every model that has any.
bool clip_fbx_send_deformers(const clip_fbx *fbx);

// A slider's percentage when no take moves it.
double clip_fbx_rest_percent(const clip_fbx *fbx, const clip_fbx_object *slider);

// The percentage at which each of a slider's shapes is reached, in the import's memory.
clip_fbx_numbers clip_fbx_shape_stops(const clip_fbx *fbx, const clip_fbx_object *slider);

// The weight of one of those shapes at a percentage.
float clip_fbx_shape_weight(clip_fbx_numbers stops, size_t shape, double percent);

// nodes.c, cameras.c and takes.c

bool clip_fbx_send_nodes(clip_fbx *fbx);
bool clip_fbx_send_cameras(const clip_fbx *fbx);
bool clip_fbx_send_takes(clip_fbx *fbx);

#endif
