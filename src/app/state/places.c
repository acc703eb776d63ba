#include "state/places.h"

#include <clipspace/math/mat4.h>

#include <stdlib.h>

clip_dvec3 origin_for(clip_dvec3 place, double size) {
    const double out = clip_dvec3_length(place);
    const bool coarse = out > 1024 * size || (out > 8192 && out > 16 * size) || out > 1e5;
    return coarse && isfinite(out) ? place : WORLD_ORIGIN;
}

clip_camera camera_with_own_origin(clip_camera camera) {
    return clip_camera_rebase(camera, origin_for(clip_dvec3_absolute(camera.eye, camera.origin),
                                                 clip_vec3_distance(camera.eye, camera.target)));
}

clip_box box_rebase(clip_box box, clip_dvec3 from, clip_dvec3 to) {
    return clip_dbox_relative(clip_dbox_absolute(box, clip_dvec3_sub(from, to)), WORLD_ORIGIN);
}

clip_mat4 node_matrix_from(clip_scene *scene, clip_node node, clip_dvec3 origin) {
    clip_mat4 m = clip_node_world_matrix(scene, node);
    if (!clip_dvec3_is_zero(origin)) {
        const clip_vec3 place = clip_dvec3_relative(clip_node_world_position(scene, node), origin);
        m.m[3][0] = place.x;
        m.m[3][1] = place.y;
        m.m[3][2] = place.z;
    }
    return m;
}

static phrase coordinate_text(clip_vec3 offset, clip_dvec3 origin, int axis, int digits) {
    const float part = axis == 0 ? offset.x : axis == 1 ? offset.y : offset.z;
    if (clip_dvec3_is_zero(origin)) {
        return digits ? phrase_of("%.*g", digits, part) : float_text(part);
    }
    const double value = part + (axis == 0 ? origin.x : axis == 1 ? origin.y : origin.z);
    const double known =
        fmax(0x1p-23 * clip_vec3_length(offset), 2e-14 * clip_dvec3_length(origin));
    phrase text = phrase_of("%.0f", value + 0.0);
    for (int decimals = 1; decimals < 40 && fabs(strtod(text.text, NULL) - value) > known;
         decimals++) {
        text = phrase_of("%.*f", decimals, value);
    }
    return strtod(text.text, NULL) == 0 ? phrase_of("0") : text;
}

phrase place_text(clip_vec3 offset, clip_dvec3 origin, int digits, const char *separator) {
    phrase text = {0};
    for (int axis = 0; axis < 3; axis++) {
        phrase_append(&text, "%s%.100s", axis ? separator : "",
                      coordinate_text(offset, origin, axis, digits).text);
    }
    return text;
}

cJSON *json_place(clip_vec3 offset, clip_dvec3 origin) {
    cJSON *array = cJSON_CreateArray();
    for (int axis = 0; axis < 3; axis++) {
        json_push(array, json_number(strtod(coordinate_text(offset, origin, axis, 0).text, NULL)));
    }
    return array;
}

// Far out, a rotation's last digits move a point by metres, so the floats are written in full.
cJSON *json_view(clip_mat4 view, clip_dvec3 origin) {
    if (clip_dvec3_is_zero(origin)) {
        return json_rows(view);
    }
    cJSON *rows = cJSON_CreateArray();
    for (int i = 0; i < 4; i++) {
        const clip_vec4 r = clip_mat4_row(view, i);
        const double entries[] = {r.x, r.y, r.z,
                                  r.w - clip_dvec3_dot(clip_dv3(r.x, r.y, r.z), origin)};
        cJSON *row = json_push(rows, cJSON_CreateArray());
        for (size_t k = 0; k < COUNT_OF(entries); k++) {
            json_push(row, json_number(entries[k]));
        }
    }
    return rows;
}
