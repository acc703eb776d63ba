// Private: where an FBX model stands, at rest and at each moment of a take.
#ifndef CLIPSPACE_IO_FBX_POSE_H
#define CLIPSPACE_IO_FBX_POSE_H

#include "fbx.h"

// A model as it was sent. Most become one node, which has all four numbers.
typedef struct clip_fbx_node {
    uint32_t unscaled; // Has its translation and rotation. Compensating children hang here.
    uint32_t scaled;   // Has its scale as well: the model's own space.
    uint32_t holder;   // Has its geometric transform as well, which moves only its meshes.
    uint32_t shown;    // Has its meshes, or is 0. A take hides them by scaling this node to 0.

    clip_dvec3 rest[CLIP_FBX_VISIBILITY + 1]; // Rotations are Euler angles in degrees.
    clip_transform rest_pose;
    clip_dvec3 rotation_pivot, rotation_offset, scaling_pivot, scaling_offset;
    clip_quat pre_rotation, post_rotation;
    size_t rotation_order;

    // A model that compensates does not inherit its parent's scale as a matrix would give it. It
    // multiplies its own scale, axis by axis, by that of `scale_source` if it has one.
    bool compensates;
    const clip_fbx_object *scale_source;
    bool ever_scaled, ever_uneven; // Of its scale, that product included, at rest or in any take.

    bool visible_at_rest, hidden_for_good, inherits_visibility;
    bool blinks; // A take changes its visibility, or that which it inherits.
} clip_fbx_node;

// curves.c

typedef struct clip_fbx_curve {
    struct clip_fbx_key *keys;
    size_t count;
} clip_fbx_curve;

typedef struct clip_fbx_moment {
    double time; // Seconds from the start of the take.
    bool before; // Where a curve jumps at this time: the value that it jumps from.
} clip_fbx_moment;

#define CLIP_FBX_TICKS_PER_SECOND 46186158000.0

// Reads a curve into the import's memory, for a take that starts at `start` ticks and lasts
// `duration` seconds. Where it repeats beyond its keys, it is given more. It may have none.
clip_fbx_curve clip_fbx_read_curve(const clip_fbx *fbx, const clip_fbx_object *object, double start,
                                   double duration);

// These need a curve that has keys.
double clip_fbx_evaluate(clip_fbx_curve curve, clip_fbx_moment moment);

// The time of the first key after `time`, or INFINITY. `*still` is cleared if the curve changes on
// the way there.
double clip_fbx_next_key(clip_fbx_curve curve, double time, bool *still);

// pose.c

// How a layer's value joins that of the layers below it: the values of BlendMode.
typedef enum clip_fbx_blend { CLIP_FBX_ADD, CLIP_FBX_REPLACE, CLIP_FBX_MIX } clip_fbx_blend;

// What one layer of the present take does to one property. An object's are listed from the lowest.
typedef struct clip_fbx_drive {
    clip_fbx_moving property;
    clip_fbx_curve curves[3]; // For x, y and z. A single number is x.
    double values[3];         // For an axis without keys. NAN: the layer leaves it alone.
    const clip_fbx_object *layer;
    double weight; // The layer's, as a percentage, unless that is driven too.
    clip_fbx_blend blend;
    bool composes; // Rotations are joined as rotations, and scales multiplied.
    struct clip_fbx_drive *next;
} clip_fbx_drive;

// Gives objects the drives of a take, in the import's memory. `start` and `duration` are as above.
void clip_fbx_attach_take(const clip_fbx *fbx, const clip_fbx_object *take, double start,
                          double duration);

// A property's value under the present take. Outside a take it is `rest`.
clip_dvec3 clip_fbx_driven(const clip_fbx_object *object, clip_fbx_moving property, clip_dvec3 rest,
                           clip_fbx_moment moment);

// Fills in a node's rest values, pivots and rotation space.
void clip_fbx_read_placement(const clip_fbx *fbx, const clip_fbx_object *model, clip_fbx_node *out);

// A model's transform within the node that it hangs from. `*exact` gets its translation unrounded.
clip_transform clip_fbx_pose(const clip_fbx_object *model, clip_fbx_moment moment,
                             clip_dvec3 *exact);

bool clip_fbx_is_visible(const clip_fbx_object *model, clip_fbx_moment moment);

// What moves a model's meshes, and not its children.
clip_transform clip_fbx_geometric(const clip_fbx *fbx, const clip_fbx_object *model);

#endif
