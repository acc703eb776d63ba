// Places far from the world's origin. The program keeps its points in floats, measured from an
// origin near the camera or the model, which is zero unless they are far out. Here that origin is
// chosen, and added back for whatever the user reads.
#ifndef APP_STATE_PLACES_H
#define APP_STATE_PLACES_H

#include "cli/json.h"
#include "cli/text.h"

#include <clipspace/math/precise.h>
#include <clipspace/scene/camera.h>
#include <clipspace/scene/node.h>

static const clip_dvec3 WORLD_ORIGIN = {0, 0, 0};

// The origin for something of this size at `place`: the place itself if floats are too coarse
// there, and otherwise zero.
clip_dvec3 origin_for(clip_dvec3 place, double size);

// The same camera with the origin that suits where it stands.
clip_camera camera_with_own_origin(clip_camera camera);

// A box that is measured from `from`, measured from `to`.
clip_box box_rebase(clip_box box, clip_dvec3 from, clip_dvec3 to);

// A node's model matrix, into a world that is measured from `origin`.
clip_mat4 node_matrix_from(clip_scene *scene, clip_node node, clip_dvec3 origin);

// origin + offset with `separator` between its numbers. Near the origin they have `digits` digits,
// or with 0 as many as tell floats apart; far from it, all that the offset knows.
phrase place_text(clip_vec3 offset, clip_dvec3 origin, int digits, const char *separator);
cJSON *json_place(clip_vec3 offset, clip_dvec3 origin);

// The rows of view_from_world, given the view matrix for points that are measured from `origin`.
cJSON *json_view(clip_mat4 view, clip_dvec3 origin);

#endif
