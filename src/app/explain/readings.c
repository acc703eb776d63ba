// clip_lens_recover answers for a matrix of floats that is taken at its word. A pasted one has lost
// digits, so here every distance comes with the interval that the rest allow.
#include "explain/readings.h"

#include <float.h>

static interval around(estimate e) {
    return (interval){e.value - e.error, e.value + e.error};
}

// How far `ndc_z` lies from the depth of a point at infinity. Distance is |depth_scale| over this.
static estimate way_to_go(const projection_terms *terms, double ndc_z) {
    const estimate rest = minus(exactly(ndc_z), terms->depth_offset);
    return terms->depth_scale.value > 0 ? rest : negated(rest);
}

static double distance_for(double scale, double way) {
    return way > 0 ? scale / way : INFINITY;
}

static interval distances_for(estimate scale, estimate way) {
    const double size = fabs(scale.value);
    return (interval){distance_for(fmax(size - scale.error, 0), way.value + way.error),
                      distance_for(size + scale.error, way.value - way.error)};
}

static bool read_perspective_planes(const projection_terms *terms, lens_reading *reading) {
    const estimate to_near = way_to_go(terms, clip_ndc_near(reading->convention));
    const estimate to_far = way_to_go(terms, clip_ndc_far(reading->convention));
    // Infinite projections often stop just short of the far plane, so that rounding cannot cross
    // it.
    const double margin = to_far.error + 1e-5;
    if (to_near.value <= 0 || to_far.value < -margin) {
        return false;
    }
    const double scale = fabs(terms->depth_scale.value);
    reading->lens.z_near = distance_for(scale, to_near.value);
    reading->lens.z_far = distance_for(scale, to_far.value);
    reading->z_near = distances_for(terms->depth_scale, to_near);
    reading->z_far = distances_for(terms->depth_scale, to_far);
    return true;
}

static void read_box_planes(const projection_terms *terms, lens_reading *reading) {
    const estimate z_near =
        over(minus(exactly(clip_ndc_near(reading->convention)), terms->depth_offset),
             terms->depth_scale);
    const estimate z_far = over(
        minus(exactly(clip_ndc_far(reading->convention)), terms->depth_offset), terms->depth_scale);
    reading->lens.z_near = z_near.value;
    reading->lens.z_far = z_far.value;
    reading->z_near = around(z_near);
    reading->z_far = around(z_far);
}

bool read_lens(const projection_terms *terms, clip_depth_range range, lens_reading *reading) {
    const bool perspective = terms->kind == CLIP_LENS_PERSPECTIVE;
    const bool y_down = terms->y_scale.value < 0;
    const double top_ndc = y_down ? -1 : 1;
    *reading = (lens_reading){
        .convention =
            {
                .range = range,
                .reversed = (terms->depth_scale.value > 0) == perspective,
                .y = y_down ? CLIP_Y_DOWN : CLIP_Y_UP,
                .handedness = terms->handedness,
            },
        .lens =
            {
                .kind = terms->kind,
                .left = (-1 - terms->x_offset.value) / terms->x_scale.value,
                .right = (1 - terms->x_offset.value) / terms->x_scale.value,
                .bottom = (-top_ndc - terms->y_offset.value) / terms->y_scale.value,
                .top = (top_ndc - terms->y_offset.value) / terms->y_scale.value,
            },
    };
    if (perspective) {
        return read_perspective_planes(terms, reading);
    }
    read_box_planes(terms, reading);
    return true;
}

void read_planes_of_inverse(estimate4 bottom_row, lens_reading *reading) {
    const estimate per_ndc = bottom_row.e[2], at_zero = bottom_row.e[3];
    const estimate to_near =
        plus(times(per_ndc, exactly(clip_ndc_near(reading->convention))), at_zero);
    const estimate to_far =
        plus(times(per_ndc, exactly(clip_ndc_far(reading->convention))), at_zero);
    if (to_near.value > 0 && to_near.value > to_far.value) {
        reading->lens.z_near = distance_for(1, to_near.value);
        reading->lens.z_far = distance_for(1, to_far.value);
        reading->z_near = distances_for(exactly(1), to_near);
        reading->z_far = distances_for(exactly(1), to_far);
    }
}

bool is_fixed(interval distance) {
    return isinf(distance.low) || distance.high - distance.low <= 0.05 * fabs(distance.low);
}

bool is_round(interval distance) {
    if (!(distance.low > 0) || distance.high - distance.low > 0.01 * distance.low) {
        return false;
    }
    const double middle = (distance.low + distance.high) / 2;
    const double step = pow(10, floor(log10(middle)) - 1);
    return fabs(round(middle / step) * step - middle) <=
           distance.high - distance.low + 1e-6 * middle;
}

static float entry(double value) {
    return (float)fmax(-FLT_MAX, fmin(value, FLT_MAX));
}

clip_mat4 projection_of(const projection_terms *terms) {
    const double ahead = clip_gaze_z(terms->handedness); // d = ahead * z
    const float x_scale = entry(terms->x_scale.value), y_scale = entry(terms->y_scale.value);
    const double x = terms->x_offset.value, y = terms->y_offset.value;
    const double scale = terms->depth_scale.value, offset = terms->depth_offset.value;
    if (terms->kind == CLIP_LENS_PERSPECTIVE) {
        return clip_mat4_from_rows(
            clip_v4(x_scale, 0, entry(ahead * x), 0), clip_v4(0, y_scale, entry(ahead * y), 0),
            clip_v4(0, 0, entry(ahead * offset), entry(scale)), clip_v4(0, 0, entry(ahead), 0));
    }
    return clip_mat4_from_rows(clip_v4(x_scale, 0, 0, entry(x)), clip_v4(0, y_scale, 0, entry(y)),
                               clip_v4(0, 0, entry(ahead * scale), entry(offset)),
                               clip_v4(0, 0, 0, 1));
}
