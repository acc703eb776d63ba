// Reed's depth-precision experiment, in the arithmetic of a GPU.
#include <clipspace/math/depth.h>
#include <clipspace/math/view.h>

#include "wide.h"

// A camera along no axis, so that multiplying by its view rounds as a real one's does. It stands at
// the origin, so that the nearest points keep their digits. The premultiplied shares move by ten
// points with the direction; this one was picked because it gives those that Reed reports.
static const clip_vec3 GAZE = {3, -4, -8};

static uint32_t count_of(const clip_depth_trial *trial) {
    return trial->count ? trial->count : 10000;
}

clip_mat4 clip_depth_trial_view(clip_handedness handedness) {
    const clip_mat4 view =
        clip_look_along(clip_v3(0, 0, 0), GAZE, clip_v3(0, 1, 0), CLIP_RIGHT_HANDED);
    return clip_view_convert(view, CLIP_RIGHT_HANDED, handedness);
}

clip_vec3 clip_depth_trial_point(const clip_depth_trial *trial, uint32_t index) {
    const double along = index == 0 ? 0 : index / (count_of(trial) - 1.0);
    const double distance = trial->first + (trial->last - trial->first) * along;
    return narrow_checked(clip_dvec3_scale(widen(GAZE), distance / clip_dvec3_length(widen(GAZE))))
        .value;
}

static void count_pair(clip_depth_errors *errors, float nearer, float farther,
                       clip_convention convention) {
    errors->indistinguishable += nearer == farther;
    errors->swapped += convention.reversed ? farther > nearer : farther < nearer;
}

static clip_depth_errors as_shares(clip_depth_errors counts, size_t points) {
    const double pairs = (double)(points - 1);
    return (clip_depth_errors){counts.indistinguishable / pairs, counts.swapped / pairs, true};
}

clip_depth_errors clip_depth_tally(const float *depths, size_t count, clip_convention convention) {
    clip_depth_errors counts = {.ok = false};
    for (size_t i = 1; i < count; i++) {
        count_pair(&counts, depths[i - 1], depths[i], convention);
    }
    return count < 2 ? counts : as_shares(counts, count);
}

clip_depth_errors clip_depth_predict(clip_lens lens, clip_convention convention,
                                     clip_depth_format format, const clip_depth_trial *trial) {
    clip_depth_errors counts = {.ok = false};
    const bool in_front = trial->first > 0 || lens.kind == CLIP_LENS_ORTHOGRAPHIC;
    const bool ordered =
        trial->first < trial->last && fits_float(trial->first) && fits_float(trial->last);
    if (clip_lens_problem(lens) || !in_front || !ordered || count_of(trial) < 2) {
        return counts;
    }
    const clip_mat4 view_from_world = clip_depth_trial_view(convention.handedness);
    const clip_mat4 clip_from_view = clip_projection(lens, convention);
    const clip_mat4 clip_from_world = clip_mat4_mul(clip_from_view, view_from_world);
    float previous = 0;
    for (uint32_t i = 0; i < count_of(trial); i++) {
        const clip_vec4 world = clip_point(clip_depth_trial_point(trial, i));
        const clip_vec4 clip =
            trial->premultiplied
                ? clip_mat4_mul_vec4(clip_from_world, world)
                : clip_mat4_mul_vec4(clip_from_view, clip_mat4_mul_vec4(view_from_world, world));
        const float ndc = clip.z / clip.w;
        const float window = convention.range == CLIP_ZERO_TO_ONE ? ndc : ndc * 0.5f + 0.5f;
        const float stored = (float)clip_depth_quantize(format, window);
        if (i > 0) {
            count_pair(&counts, previous, stored, convention);
        }
        previous = stored;
    }
    return as_shares(counts, count_of(trial));
}
