// Making and describing a lens.
#include "maths/lens.h"

#include "cli/json.h"
#include "cli/suggest.h"

clip_lens lens_with_planes(const app_options *options, double z_near, double z_far) {
    const lens_rectangle r = options->rectangle, f = options->fovs;
    if (options->given[OPTION_FRUSTUM]) {
        return clip_lens_frustum(r.left, r.right, r.bottom, r.top, z_near, z_far);
    }
    if (options->given[OPTION_ORTHO]) {
        return clip_lens_orthographic(r.left, r.right, r.bottom, r.top, z_near, z_far);
    }
    if (options->given[OPTION_FOVS]) {
        return clip_lens_from_angles(clip_radians(f.left), clip_radians(f.right),
                                     clip_radians(f.bottom), clip_radians(f.top), z_near, z_far);
    }
    if (options->given[OPTION_INTRINSICS]) {
        return clip_lens_from_intrinsics(options->intrinsics, options->width, options->height,
                                         z_near, z_far);
    }
    return clip_lens_perspective(clip_radians(options->fov_degrees), options->aspect, z_near,
                                 z_far);
}

clip_mat4 own_projection(const app_options *options, clip_convention convention) {
    clip_convention made_for = options->given[OPTION_FROM] ? options->from.convention : convention;
    made_for.handedness = CLIP_RIGHT_HANDED;
    return clip_projection_convert(options->own.clip_from_view, made_for, convention);
}

bool lens_from_options(const app_options *options, clip_lens *lens, clip_error *error) {
    *lens = lens_with_planes(options, options->z_near, options->z_far);
    const char *problem = clip_lens_problem(*lens);
    return !problem || REFUSE(error, "impossible lens: %s", problem);
}

lens_rectangle lens_edges(clip_lens lens) {
    const double scale = lens.kind == CLIP_LENS_PERSPECTIVE ? lens.z_near : 1;
    return (lens_rectangle){lens.left * scale, lens.right * scale, lens.bottom * scale,
                            lens.top * scale};
}

phrase lens_in_words(clip_lens lens) {
    const bool perspective = lens.kind == CLIP_LENS_PERSPECTIVE;
    phrase words = phrase_of("%s", perspective ? "perspective" : "orthographic");
    const bool centered = lens.left == -lens.right && lens.bottom == -lens.top;
    if (perspective && centered && lens.right > 0 && lens.top > 0) {
        phrase_append(&words, ", %g degrees, aspect %g", clip_degrees(clip_lens_fov_y(lens)),
                      clip_lens_aspect(lens));
    } else {
        const lens_rectangle r = lens_edges(lens);
        phrase_append(&words, ", left %g, right %g, bottom %g, top %g", r.left, r.right, r.bottom,
                      r.top);
    }
    phrase_append(&words, ", near %s, far %s", number_text(lens.z_near, 9).text,
                  number_text(lens.z_far, 9).text);
    return words;
}

void json_put_lens(cJSON *object, clip_lens lens) {
    const bool perspective = lens.kind == CLIP_LENS_PERSPECTIVE;
    const lens_rectangle r = lens_edges(lens);
    json_put(object, "near", json_number(lens.z_near));
    json_put(object, "far", json_number(lens.z_far));
    json_put(object, "fov_degrees",
             perspective ? json_float((float)clip_degrees(clip_lens_fov_y(lens)))
                         : cJSON_CreateNull());
    json_put(object, "aspect", json_number(clip_lens_aspect(lens)));
    json_put(object, "left", json_number(r.left));
    json_put(object, "right", json_number(r.right));
    json_put(object, "bottom", json_number(r.bottom));
    json_put(object, "top", json_number(r.top));
}
