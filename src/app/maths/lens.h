// The lens that the options give, and how to describe one.
#ifndef APP_MATHS_LENS_H
#define APP_MATHS_LENS_H

#include "cli/options.h"

#include <cJSON.h>

// The lens that --fov, --frustum, --intrinsics or another such option gives, between these planes.
clip_lens lens_with_planes(const app_options *options, double z_near, double z_far);

// --projection's matrix for a view space of the convention's handedness. Its clip space stays as
// the user wrote it, unless --from says what to convert it from.
clip_mat4 own_projection(const app_options *options, clip_convention convention);

// lens_with_planes between --near and --far. False if it has no matrix.
bool lens_from_options(const app_options *options, clip_lens *lens, clip_error *error);

// The picture's edges as glFrustum and glOrtho take them: in perspective, on the near plane.
lens_rectangle lens_edges(clip_lens lens);

// Such as "perspective, 60 degrees, aspect 1.77778, near 0.1, far 100".
phrase lens_in_words(clip_lens lens);

// Adds near, far, fov_degrees, aspect and the edges to `object`.
void json_put_lens(cJSON *object, clip_lens lens);

#endif
