// Lenses, and the projection matrix of a lens in any convention.
#ifndef CLIPSPACE_MATH_PROJECTION_H
#define CLIPSPACE_MATH_PROJECTION_H

#include <clipspace/math/convention.h>
#include <clipspace/math/mat4.h>

typedef enum clip_lens_kind { CLIP_LENS_PERSPECTIVE, CLIP_LENS_ORTHOGRAPHIC } clip_lens_kind;

// What a camera sees, whatever the convention. It is kept in double so that a matrix is rounded
// once.
typedef struct clip_lens {
    clip_lens_kind kind;
    // The picture's edges in view space. In perspective they are taken at distance 1, so that
    // changing z_near keeps the picture.
    double left, right, bottom, top;
    // Distances along the gaze, which is the direction in which the camera looks. In perspective
    // z_near is positive and z_far may be INFINITY; an orthographic lens takes any finite pair with
    // z_near < z_far.
    double z_near, z_far;
} clip_lens;

// tan(fov / 2): half the picture's size at distance 1. Zero unless the angle lies between 0 and pi.
CLIP_API double clip_fov_slope(double fov);

// The constructors never fail: invalid arguments give an impossible lens, and clip_lens_problem
// says what is wrong with it.

// By the vertical field of view, between 0 and pi, and width over height.
static inline clip_lens clip_lens_perspective(double fov_y, double aspect, double z_near,
                                              double z_far) {
    const double top = clip_fov_slope(fov_y);
    const double right = aspect > 0 && clip_is_finite(aspect) ? top * aspect : 0;
    const clip_lens lens = {CLIP_LENS_PERSPECTIVE, -right, right, -top, top, z_near, z_far};
    return lens;
}

// By the picture's rectangle on the near plane, as glFrustum.
CLIP_API clip_lens clip_lens_frustum(double left, double right, double bottom, double top,
                                     double z_near, double z_far);

// By its box, as glOrtho. Edges may be swapped, which mirrors the picture: pixels counted from the
// top left are left = 0, right = width, bottom = height, top = 0.
CLIP_API clip_lens clip_lens_orthographic(double left, double right, double bottom, double top,
                                          double z_near, double z_far);

// For drawing in the plane z = 0: the box from -1 to 1 in depth, as gluOrtho2D.
CLIP_API clip_lens clip_lens_2d(double left, double right, double bottom, double top);

// Why the lens has no matrix, as a static string in lower case with no full stop, or NULL if the
// lens is valid.
CLIP_API const char *clip_lens_problem(clip_lens lens);

// The angle between the bottom and top planes; 0 for an orthographic lens.
CLIP_API double clip_lens_fov_y(clip_lens lens);

// Width over height; 0 for a lens with no height.
CLIP_API double clip_lens_aspect(clip_lens lens);

// A projection's entries before rounding. With d the distance along the gaze, and w equal to d in
// perspective and to 1 otherwise, clip space has
//     x = x_scale * x + x_offset * w,   y likewise,   z = z_scale * d + z_offset.
typedef struct clip_projection_terms {
    double x_scale, x_offset, y_scale, y_offset, z_scale, z_offset;
} clip_projection_terms;

// The lens must be valid. Every convention's matrix is OpenGL's with its rows recombined. These
// formulas have that step worked in algebraically, because computing (w - z) / 2 from finished rows
// would cancel the digits that reversed depth is meant to keep.
static inline clip_projection_terms clip_lens_terms(clip_lens lens, clip_convention convention) {
    const double per_width = 1 / (lens.right - lens.left);
    const double per_height = clip_ndc_top(convention) / (lens.top - lens.bottom);
    const double per_depth = 1 / (lens.z_far - lens.z_near);
    const double at_near = clip_ndc_near(convention);
    const double at_far = clip_ndc_far(convention);
    clip_projection_terms terms;
    terms.x_scale = 2 * per_width;
    terms.x_offset = -(lens.right + lens.left) * per_width;
    terms.y_scale = 2 * per_height;
    terms.y_offset = -(lens.top + lens.bottom) * per_height;
    if (lens.kind == CLIP_LENS_PERSPECTIVE) {
        const double excess = lens.z_near * per_depth; // 0 for an infinite far plane.
        terms.z_scale = at_far + (at_far - at_near) * excess;
        terms.z_offset = (at_near - at_far) * lens.z_near * (1 + excess);
    } else {
        terms.z_scale = (at_far - at_near) * per_depth;
        terms.z_offset = (at_near * lens.z_far - at_far * lens.z_near) * per_depth;
    }
    return terms;
}

// clip_from_view, each entry within 1 ulp of exact. All zero for an impossible lens.
static inline clip_mat4 clip_projection(clip_lens lens, clip_convention convention) {
    const bool perspective = lens.kind == CLIP_LENS_PERSPECTIVE;
    const clip_projection_terms t = clip_lens_terms(lens, convention);
    const bool ordered = lens.z_far > lens.z_near && (lens.z_near > 0 || !perspective);
    const double size = (fabs(t.x_scale) + fabs(t.x_offset)) +
                        (fabs(t.y_scale) + fabs(t.y_offset)) + (fabs(t.z_scale) + fabs(t.z_offset));
    const bool invertible = fabs(t.x_scale) >= FLT_MIN && fabs(t.y_scale) >= FLT_MIN &&
                            fabs(perspective ? t.z_offset : t.z_scale) >= FLT_MIN;
    clip_mat4 m = clip_mat4_zero();
    if (ordered && size <= FLT_MAX && invertible) {
        // w comes from z in perspective, and so do the offsets. Adding 0 turns -0 into 0.
        const float gaze = clip_gaze_z(convention.handedness);
        const int w_column = perspective ? 2 : 3;
        const float w = perspective ? gaze : 1;
        m.m[0][0] = (float)t.x_scale;
        m.m[1][1] = (float)t.y_scale;
        m.m[2][2] = (float)t.z_scale * gaze + 0;
        m.m[3][2] = (float)t.z_offset + 0;
        m.m[w_column][0] = (float)t.x_offset * w + 0;
        m.m[w_column][1] = (float)t.y_offset * w + 0;
        m.m[w_column][3] = w;
    }
    return m;
}

// The same with the near plane replaced by a plane in view space, whose inside is kept: a mirror's,
// say. The far plane tilts to hold the whole frustum (Lengyel). All zero for an impossible lens, if
// the plane keeps none of the frustum, or if the gaze does not pass from the plane's outside to its
// inside. In perspective the eye must be outside it.
CLIP_API clip_mat4 clip_projection_oblique(clip_lens lens, clip_convention convention,
                                           clip_plane near_plane);

// A lens and a convention that together give some matrix. All zero where `ok` is false.
typedef struct clip_lens_reading {
    clip_lens lens;
    clip_convention convention;
    bool ok;
} clip_lens_reading;

// The lens of a projection, or of a positive multiple of one, made for a known convention. Not ok
// if no lens gives that matrix in that convention; entries that should be zero must be exactly
// zero. A far plane lost to rounding reads as INFINITY.
CLIP_API clip_lens_reading clip_lens_from_matrix(clip_mat4 clip_from_view,
                                                 clip_convention convention);

// Finds the lens and the rest of the convention, given only the depth range. A matrix does not say
// which range it was made for, so call this once for each. The picture is taken to be unmirrored
// (left < right, bottom < top). An orthographic matrix fits both handednesses, one forward and one
// reversed; this takes the one whose box lies mostly in front of the eye, and forward depth in a
// tie.
CLIP_API clip_lens_reading clip_lens_recover(clip_mat4 clip_from_view, clip_depth_range range);

#endif
