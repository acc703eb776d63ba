// Cascaded shadow maps: where a view is split by distance, and the light's box round each part.
//
// The splits are rungs of one fixed ladder of distances, and a box's size follows from the lens
// alone. So a shadow has the same texels whatever else the scene holds; the scene's bounds only
// choose which rungs are needed.
#include <clipspace/math/shadow.h>
#include <clipspace/math/view.h>
#include <clipspace/math/volume.h>

#include "wide.h"

static const double RATIO = 2.5; // Of one rung to the one before.
static const double STEPS = 8;   // A box moves by its size over this, a whole number of texels.

// A view as its four edges. The point at depth d along edge i is start[i] + d * along[i].
typedef struct sight {
    clip_dvec3 start[4], along[4]; // Bit 0 of i chooses the side in x, and bit 1 in y.
    clip_dvec4 sides[4], depth;    // Planes. The sides face inwards.
    double z_near, z_far;
    bool perspective;
} sight;

typedef struct fitter {
    const clip_cascade_desc *desc;
    sight view;
    clip_dvec3 low, high; // The bounds, a little widened.
    clip_dvec3 axes[3];   // The light's right, up and back.
} fitter;

static double height_above(clip_dvec4 plane, clip_dvec3 point) {
    return clip_dvec3_dot(dvec4_xyz(plane), point) + plane.w;
}

static clip_dvec4 mix_planes(double a, clip_dvec4 p, double b, clip_dvec4 q) {
    return (clip_dvec4){a * p.x + b * q.x, a * p.y + b * q.y, a * p.z + b * q.z, a * p.w + b * q.w};
}

static clip_dvec3 edge_point(const sight *view, int edge, double depth) {
    return clip_dvec3_add(view->start[edge], clip_dvec3_scale(view->along[edge], depth));
}

// The depth at which an edge crosses a plane. It is not finite where it never does.
static double crossing(const sight *view, int edge, clip_dvec4 plane) {
    return -height_above(plane, view->start[edge]) /
           clip_dvec3_dot(dvec4_xyz(plane), view->along[edge]);
}

// Only the rows of clip_from_world are used, so any projective matrix will do.
static bool find_sight(const clip_cascade_desc *desc, sight *view) {
    const clip_dmat4 m = clip_dmat4_mul(clip_dmat4_widen(desc->clip_from_view),
                                        clip_dmat4_widen(desc->view_from_world));
    clip_dvec4 rows[4];
    for (int i = 0; i < 4; i++) {
        rows[i] = (clip_dvec4){m.rows[i][0], m.rows[i][1], m.rows[i][2], m.rows[i][3]};
    }
    const double z_near = clip_ndc_near(desc->convention), z_far = clip_ndc_far(desc->convention);
    const double inwards = z_far > z_near ? 1 : -1;
    const clip_dvec4 near_plane = mix_planes(inwards, rows[2], -inwards * z_near, rows[3]);
    const clip_dvec4 far_plane = mix_planes(-inwards, rows[2], inwards * z_far, rows[3]);
    view->perspective = !clip_dvec3_is_zero(dvec4_xyz(rows[3]));
    view->depth = view->perspective ? rows[3] : near_plane;
    view->depth =
        mix_planes(1 / clip_dvec3_length(dvec4_xyz(view->depth)), view->depth, 0, rows[3]);
    for (int i = 0; i < 4; i++) {
        view->sides[i] = mix_planes(i & 1 ? -1 : 1, rows[i / 2], 1, rows[3]);
    }
    view->z_near = INFINITY;
    view->z_far = 0;
    for (int i = 0; i < 4; i++) { // Cramer's rule, for two sides and a depth.
        const clip_dvec4 p = view->sides[i & 1], q = view->sides[2 + i / 2];
        const clip_dvec3 a = dvec4_xyz(p), b = dvec4_xyz(q), c = dvec4_xyz(view->depth);
        const double inverse = 1 / clip_dvec3_dot(clip_dvec3_cross(a, b), c);
        view->along[i] = clip_dvec3_scale(clip_dvec3_cross(a, b), inverse);
        const clip_dvec3 sum = clip_dvec3_add(clip_dvec3_scale(clip_dvec3_cross(b, c), p.w),
                                              clip_dvec3_scale(clip_dvec3_cross(c, a), q.w));
        view->start[i] = clip_dvec3_sub(clip_dvec3_scale(sum, -inverse),
                                        clip_dvec3_scale(view->along[i], view->depth.w));
        if (!clip_is_finite(clip_dvec3_length(view->start[i]))) {
            return false;
        }
        const double far_depth = crossing(view, i, far_plane);
        view->z_near = fmin(view->z_near, fmax(crossing(view, i, near_plane), 0));
        view->z_far = fmax(view->z_far, far_depth > 0 ? far_depth : INFINITY);
    }
    return true;
}

// A box along the light's axes, and a range of depths.
typedef struct extent {
    double low[4], high[4];
} extent;

static const extent NOTHING = {{INFINITY, INFINITY, INFINITY, INFINITY},
                               {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};

static void add_point(const fitter *f, clip_dvec3 point, extent *e) {
    for (int i = 0; i < 4; i++) {
        const double value =
            i < 3 ? clip_dvec3_dot(f->axes[i], point) : height_above(f->view.depth, point);
        e->low[i] = fmin(e->low[i], value);
        e->high[i] = fmax(e->high[i], value);
    }
}

// Adds the twelve edges between eight corners, each cut to the inside of the planes.
static void add_edges(const fitter *f, const clip_dvec3 corners[8], const clip_dvec4 *planes,
                      int plane_count, extent *e) {
    for (int edge = 0; edge < 24; edge++) {
        const int first = edge / 3, second = first | 1 << edge % 3;
        const clip_dvec3 a = corners[first], b = corners[second];
        double enter = 0, leave = first == second ? -1 : 1;
        for (int i = 0; i < plane_count && enter <= leave; i++) {
            const double from = height_above(planes[i], a), to = height_above(planes[i], b);
            enter = from < 0 ? fmax(enter, to < 0 ? 2 : from / (from - to)) : enter;
            leave = to < 0 && from >= 0 ? fmin(leave, from / (from - to)) : leave;
        }
        for (int end = 0; end < 2 && enter <= leave; end++) {
            add_point(
                f, clip_dvec3_add(a, clip_dvec3_scale(clip_dvec3_sub(b, a), end ? leave : enter)),
                e);
        }
    }
}

static void bounds_corners(const fitter *f, clip_dvec3 corners[8]) {
    for (int i = 0; i < 8; i++) {
        corners[i] = clip_dv3(i & 1 ? f->high.x : f->low.x, i & 2 ? f->high.y : f->low.y,
                              i & 4 ? f->high.z : f->low.z);
    }
}

static extent whole_extent(const fitter *f) {
    clip_dvec3 corners[8];
    bounds_corners(f, corners);
    extent e = NOTHING;
    add_edges(f, corners, NULL, 0, &e);
    return e;
}

// What the view sees of the bounds between two depths. Each corner of that shape lies on an edge of
// the one or of the other.
static extent seen_extent(const fitter *f, double from, double to) {
    const sight *view = &f->view;
    const clip_dvec4 one = {0, 0, 0, 1};
    const clip_dvec4 slice_planes[] = {view->sides[0],
                                       view->sides[1],
                                       view->sides[2],
                                       view->sides[3],
                                       mix_planes(1, view->depth, -from, one),
                                       mix_planes(-1, view->depth, to, one)};
    const clip_dvec4 bounds_planes[] = {{1, 0, 0, -f->low.x},  {0, 1, 0, -f->low.y},
                                        {0, 0, 1, -f->low.z},  {-1, 0, 0, f->high.x},
                                        {0, -1, 0, f->high.y}, {0, 0, -1, f->high.z}};
    clip_dvec3 corners[8];
    extent e = NOTHING;
    bounds_corners(f, corners);
    add_edges(f, corners, slice_planes, 6, &e);
    for (int i = 0; i < 8; i++) {
        corners[i] = edge_point(view, i & 3, i & 4 ? to : from);
    }
    add_edges(f, corners, bounds_planes, 6, &e);
    return e;
}

// Rounds up to one of eight steps in each doubling, so that rounding errors do not resize a box.
static double round_size(double size) {
    return exp2(ceil(log2(size) * 8 + 0.01) / 8);
}

// The smallest sphere round a slice of the view whose centre lies on the line through its middle.
static double slice_sphere(const sight *view, double from, double to, clip_dvec3 *center) {
    clip_dvec3 middles[2];
    double squares[2];
    for (int end = 0; end < 2; end++) {
        const clip_dvec3 a = edge_point(view, 0, end ? to : from),
                         b = edge_point(view, 3, end ? to : from);
        middles[end] = clip_dvec3_scale(clip_dvec3_add(a, b), 0.5);
        squares[end] = clip_dvec3_dot(clip_dvec3_sub(a, b), clip_dvec3_sub(a, b)) / 4;
    }
    const clip_dvec3 axis = clip_dvec3_sub(middles[1], middles[0]);
    const double share = 0.5 + (squares[1] - squares[0]) / (2 * clip_dvec3_dot(axis, axis));
    *center = clip_dvec3_add(middles[0], clip_dvec3_scale(axis, fmin(share, 1)));
    double radius = 0;
    for (int i = 0; i < 8; i++) {
        const clip_dvec3 corner = edge_point(view, i & 3, i & 4 ? to : from);
        radius = fmax(radius, clip_dvec3_length(clip_dvec3_sub(corner, *center)));
    }
    return radius;
}

// A cube along the light's axes. Its centre goes to a multiple of `step` from the world's true
// origin, which is what keeps the texels still.
static void place_cube(const fitter *f, const double middle[3], double size, double step,
                       extent seen, clip_cascade *cascade) {
    const clip_cascade_desc *desc = f->desc;
    const double ahead = -clip_gaze_z(desc->convention.handedness);
    clip_dvec3 center = {0};
    float low[3], high[3];
    for (int i = 0; i < 3; i++) {
        const double origin = clip_dvec3_dot(f->axes[i], desc->origin);
        const double snapped = round((middle[i] + origin) / step) * step;
        cascade->center = clip_dvec3_add(cascade->center, clip_dvec3_scale(f->axes[i], snapped));
        center = clip_dvec3_add(center, clip_dvec3_scale(f->axes[i], snapped - origin));
        low[i] = (float)(seen.low[i] - (snapped - origin));
        high[i] = (float)(seen.high[i] - (snapped - origin));
    }
    const double half = size / 2;
    cascade->light = (clip_light_view){
        clip_mat4_into_frame(f->axes[0], f->axes[1], clip_dvec3_scale(f->axes[2], ahead), center),
        clip_lens_orthographic(-half, half, -half, half, -half, half),
        true,
    };
    cascade->seen_min = clip_v2(low[0], low[1]);
    cascade->seen_max = clip_v2(high[0], high[1]);
}

// The side of the smallest cube that holds the bounds, with a few texels to spare.
static double size_for(extent whole) {
    const double across = fmax(whole.high[0] - whole.low[0], whole.high[1] - whole.low[1]);
    return round_size(fmax(across, whole.high[2] - whole.low[2]) * 1.02);
}

static void fit_whole(const fitter *f, extent whole, extent seen, clip_cascade *cascade) {
    const double middle[3] = {(whole.low[0] + whole.high[0]) / 2,
                              (whole.low[1] + whole.high[1]) / 2,
                              (whole.low[2] + whole.high[2]) / 2};
    place_cube(f, middle, size_for(whole), size_for(whole) / 256, seen, cascade);
}

// The ladder's rung at or beyond a depth: a power of RATIO, or for a parallel lens, whose pixels do
// not grow with depth, a multiple of `spacing`.
static double rung_of(const sight *view, double spacing, double depth) {
    return ceil(view->perspective ? log(depth) / log(RATIO) : depth / spacing);
}

static double depth_of(const sight *view, double spacing, double rung) {
    return view->perspective ? pow(RATIO, rung) : rung * spacing;
}

typedef struct ladder {
    double first, last, spacing; // Cascades end at the rungs from `first` to `last`.
} ladder;

static ladder choose_rungs(const sight *view, double nearest, double farthest, uint32_t count) {
    ladder l = {.spacing =
                    round_size(clip_dvec3_length(clip_dvec3_sub(view->start[0], view->start[3])))};
    while (!view->perspective && (farthest - nearest) / l.spacing > fmax(count - 1, 1)) {
        l.spacing *= 2;
    }
    // An eye among things has no nearest surface to go by. Two units suits worlds in metres.
    const double least = view->perspective ? fmin(2, farthest / 16) : 0;
    l.first = rung_of(view, l.spacing, fmax(nearest, least));
    l.last = rung_of(view, l.spacing, farthest);
    // Short of cascades, give up those that lie close to the near plane before the far ones.
    while (view->perspective && l.last - l.first >= count &&
           pow(RATIO, l.first) < 4 * view->z_near) {
        l.first++;
    }
    return l;
}

static uint32_t fit_rungs(const fitter *f, extent whole, double nearest, double farthest,
                          uint32_t most, clip_cascade *cascades) {
    const sight *view = &f->view;
    const ladder l = choose_rungs(view, nearest, farthest, most);
    for (uint32_t i = 0;; i++) {
        const bool last = i + 1 == most || l.first + i >= l.last;
        const double end = depth_of(view, l.spacing, last ? l.last : l.first + i);
        const double before = depth_of(view, l.spacing, l.first + i - 1);
        const double fade = 0.15 * (before - depth_of(view, l.spacing, l.first + i - 2));
        clip_cascade *cascade = &cascades[i];
        *cascade = (clip_cascade){.start = (float)(i ? before - fade : nearest), .end = (float)end};

        // The first cascade reaches back to the eye, which rarely makes its sphere any larger.
        clip_dvec3 center;
        const double from = i == 0 && view->perspective ? 0 : before - fade;
        const double size =
            round_size(2 * slice_sphere(view, from, end, &center) * 1.01 * STEPS / (STEPS - 1));
        // A scene much smaller than the sphere is better served by one cube round it all.
        if (size_for(whole) * (last && l.first + i < l.last ? 1 : 3) <= size) {
            cascade->end = (float)farthest;
            fit_whole(f, whole, seen_extent(f, cascade->start, farthest), cascade);
            return i + 1;
        }
        const double middle[3] = {clip_dvec3_dot(f->axes[0], center),
                                  clip_dvec3_dot(f->axes[1], center),
                                  clip_dvec3_dot(f->axes[2], center)};
        place_cube(f, middle, size, size / STEPS, seen_extent(f, cascade->start, end), cascade);
        if (last) {
            return i + 1;
        }
    }
}

static bool start_fitting(const clip_cascade_desc *desc, fitter *f) {
    const clip_box box = desc->bounds;
    const double margin = clip_vec3_length(clip_box_size(box)) / 65536.0 +
                          clip_vec3_length(clip_box_center(box)) * 4.0 * FLT_EPSILON + FLT_MIN;
    f->desc = desc;
    f->low = clip_dvec3_sub(widen(box.min), clip_dv3(margin, margin, margin));
    f->high = clip_dvec3_add(widen(box.max), clip_dv3(margin, margin, margin));
    f->axes[2] = clip_dvec3_scale(widen(desc->direction), -1);
    if (clip_box_is_empty(box) || !fits_float(margin * 1e6) || !dvec3_normalize(&f->axes[2])) {
        return false;
    }
    const clip_dvec3 up = fabs(f->axes[2].y) < 0.99 ? clip_dv3(0, 1, 0) : clip_dv3(0, 0, 1);
    f->axes[0] = clip_dvec3_cross(up, f->axes[2]);
    dvec3_normalize(&f->axes[0]);
    f->axes[1] = clip_dvec3_cross(f->axes[2], f->axes[0]);
    return true;
}

clip_cascades clip_fit_cascades(const clip_cascade_desc *desc) {
    clip_cascades result = {0};
    fitter f = {0};
    if (!start_fitting(desc, &f)) {
        return result;
    }
    const bool sees = find_sight(desc, &f.view);
    const extent whole = whole_extent(&f);
    if (!sees) {
        result.cascades[0].end = INFINITY;
        fit_whole(&f, whole, whole, &result.cascades[result.count++]);
        return result;
    }
    const double farthest = fmin(f.view.z_far, whole.high[3]);
    const extent seen =
        f.view.z_near < farthest ? seen_extent(&f, f.view.z_near, farthest) : NOTHING;
    if (seen.low[3] < seen.high[3] && seen.high[3] > 0) {
        const uint32_t most = desc->count - 1 < CLIP_MAX_CASCADES ? desc->count : CLIP_MAX_CASCADES;
        result.count = fit_rungs(&f, whole, seen.low[3], seen.high[3], most, result.cascades);
        result.depth = (clip_plane){narrow(dvec4_xyz(f.view.depth)), (float)f.view.depth.w};
    }
    return result;
}
