// Model matrices: the elementary 3D transforms, T * R * S and its decomposition.
#ifndef CLIPSPACE_MATH_TRANSFORM_H
#define CLIPSPACE_MATH_TRANSFORM_H

#include <clipspace/math/mat4.h>

// Moves points by an offset, or scales them about the origin.
CLIP_API clip_mat4 clip_mat4_translate(clip_vec3 offset);
CLIP_API clip_mat4 clip_mat4_scale(clip_vec3 factors);

// A positive angle turns Y towards Z, Z towards X and X towards Y respectively.
CLIP_API clip_mat4 clip_mat4_rotate_x(double angle);
CLIP_API clip_mat4 clip_mat4_rotate_y(double angle);
CLIP_API clip_mat4 clip_mat4_rotate_z(double angle);

// About an axis of any length through the origin, or through a pivot. All zero for a zero axis.
CLIP_API clip_mat4 clip_mat4_rotate(clip_vec3 axis, double angle);
CLIP_API clip_mat4 clip_mat4_rotate_about(clip_vec3 pivot, clip_vec3 axis, double angle);

// Slides points along the named plane, in proportion to their distance from it.
CLIP_API clip_mat4 clip_mat4_shear_xy(float x_per_z, float y_per_z);
CLIP_API clip_mat4 clip_mat4_shear_xz(float x_per_y, float z_per_y);
CLIP_API clip_mat4 clip_mat4_shear_yz(float y_per_x, float z_per_x);

// The mirror image in a plane, whose normal may have any length. All zero for a zero normal.
CLIP_API clip_mat4 clip_mat4_reflect(clip_plane mirror);

// `model` followed by `change` along the model's own axes: model * change.
static inline clip_mat4 clip_mat4_apply_local(clip_mat4 model, clip_mat4 change) {
    return clip_mat4_mul(model, change);
}

// `model` followed by `change` along the world's axes: change * model.
static inline clip_mat4 clip_mat4_apply_fixed(clip_mat4 model, clip_mat4 change) {
    return clip_mat4_mul(change, model);
}

// The matrix that transforms a model's normals: the inverse transpose of its upper left 3x3. The
// results need normalising. All zero if that part is singular.
CLIP_API clip_mat3 clip_normal_matrix(clip_mat4 model);

// No translation, no rotation and a scale of 1.
static inline clip_transform clip_transform_identity(void) {
    const clip_transform t = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
    return t;
}

// T * R * S. The rotation is taken to be a unit quaternion.
CLIP_API clip_mat4 clip_transform_matrix(clip_transform t);

// An affine matrix as T * R * H * S, where the shear H is the identity for any T * R * S.
typedef struct clip_decomposition {
    clip_transform transform; // A mirror shows as a negative scale.x.
    clip_vec3 shear;          // H's entries above the diagonal: x per y, x per z, y per z.
    bool mirrored;
    bool ok; // False for a matrix that is singular, projective or not finite.
} clip_decomposition;

// The way back from clip_transform_matrix. The bottom row may miss 0 0 0 1 by rounding, as that of
// a float inverse does. A singular matrix is not ok, but keeps its translation; and where the cause
// is a scale of 0, `transform` is complete and gives the matrix back. A matrix that is projective
// or not finite gives all zero.
CLIP_API clip_decomposition clip_mat4_decompose(clip_mat4 m);

#endif
