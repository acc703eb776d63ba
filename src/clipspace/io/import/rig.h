// Private: how a reader sends skins, morph weights and animation clips. A mesh's influences and
// morph offsets go with its geometry: see clip_geometry.
//
// All of this may be sent at any time after the nodes that it names. Whatever is given to a node
// also goes to the parts that clip_send_part put under it.
#ifndef CLIPSPACE_IO_IMPORT_RIG_H
#define CLIPSPACE_IO_IMPORT_RIG_H

#include "geometry.h"

// Binds the mesh of `node` to joints, which are node numbers. As in glTF, the joints alone place a
// vertex: world_from_joint * joint_from_mesh * position, with the position as the geometry has it.
// A vertex with no influence, and a joint whose number is 0, go with the node.
// `relative_to` is a node number or 0: see clip_skin.
bool clip_send_skin(clip_import *import, uint32_t node, uint32_t relative_to,
                    const uint32_t *joints, const clip_mat4 *joint_from_mesh, size_t count);

// The morph weights that a node has when no track drives them. Those not sent are 0.
bool clip_send_weights(clip_import *import, uint32_t node, const float *weights, size_t count);

// Starts a clip, which owns the tracks that are sent until the next one starts. Its time runs from
// 0 to its last key. clip_model_animate plays together all that are `by_default`.
bool clip_begin_clip(clip_import *import, const char *name, bool by_default);

// For clip_send_geometry. The first checks the geometry's influences and offsets, and starts
// keeping its `sources`. The second renumbers them for the vertices that it has come to have.
bool clip_geometry_begin_rig(clip_import *import, clip_geometry *geometry, size_t source_count,
                             const char *name);
bool clip_geometry_finish_rig(clip_import *import, clip_geometry *geometry, size_t source_count);

#endif
