// Reads an FBX file's cameras, which have four ways to give an angle and five to fit a picture.
#include "pose.h"

#include <clipspace/math/vector.h>

#include <math.h>

// The values of ApertureMode, GateFit and AspectRatioMode.
enum { BOTH_ANGLES, HORIZONTAL_ANGLE, VERTICAL_ANGLE, FOCAL_LENGTH };
enum { FIT_VERTICAL = 1, FIT_HORIZONTAL, FIT_FILL, FIT_OVERSCAN };
enum { FIXED_WIDTH = 3, FIXED_HEIGHT };

// The part of the film that makes the picture.
typedef struct gate {
    double aspect, inches_high;
    bool by_width;
} gate;

// The defaults here and below are the format's.
static gate find_gate(const clip_fbx *fbx, const clip_fbx_object *camera) {
    const double x = clip_fbx_number(fbx, camera, "AspectWidth", 320);
    const double y = clip_fbx_number(fbx, camera, "AspectHeight", 200);
    const double mode = clip_fbx_number(fbx, camera, "AspectRatioMode", 0);
    const double picture = mode == FIXED_WIDTH ? 1 / y : mode == FIXED_HEIGHT ? x : x / y;
    const double width = clip_fbx_number(fbx, camera, "FilmWidth", 0.816);
    const double height = clip_fbx_number(fbx, camera, "FilmHeight", 0.612);
    const double fit = clip_fbx_number(fbx, camera, "GateFit", 0);
    if (fit < FIT_VERTICAL || fit > FIT_OVERSCAN) {
        return (gate){width / height, height, false};
    }
    const bool wider = picture > width / height;
    const bool by_width = fit == FIT_HORIZONTAL || fit == (wider ? FIT_FILL : FIT_OVERSCAN);
    return (gate){picture, by_width ? width / picture : height, by_width};
}

static double half_tangent(const clip_fbx *fbx, const clip_fbx_object *camera, const char *name,
                           double otherwise) {
    return tan(clip_radians(clip_fbx_number(fbx, camera, name, otherwise)) / 2);
}

static void read_lens(const clip_fbx *fbx, const clip_fbx_object *camera, clip_camera_record *out) {
    const gate film = find_gate(fbx, camera);
    out->aspect = film.aspect;
    out->z_near = clip_fbx_number(fbx, camera, "NearPlane", 10);
    out->z_far = clip_fbx_number(fbx, camera, "FarPlane", 4000);
    out->orthographic = clip_fbx_number(fbx, camera, "CameraProjectionType", 0) == 1;
    if (out->orthographic) {
        // Blender gives the longer side in metres. Others give a side in thirties of their unit.
        const double unit =
            fbx->from_blender ? 100 / clip_fbx_setting(fbx, "UnitScaleFactor", 1) : 30;
        const bool by_width = fbx->from_blender ? film.aspect > 1 : film.by_width;
        const double side = clip_fbx_number(fbx, camera, "OrthoZoom", 1) * unit;
        out->extent = side / (by_width ? film.aspect : 1) / 2;
        return;
    }
    const double mode = clip_fbx_number(fbx, camera, "ApertureMode", VERTICAL_ANGLE);
    double y = half_tangent(fbx, camera, "FieldOfView", 25.115);
    if (mode == BOTH_ANGLES) {
        y = half_tangent(fbx, camera, "FieldOfViewY", 40);
        out->aspect = half_tangent(fbx, camera, "FieldOfViewX", 40) / y;
    } else if (mode == HORIZONTAL_ANGLE) {
        y /= film.aspect;
    } else if (mode == FOCAL_LENGTH) {
        y = 25.4 * film.inches_high / clip_fbx_number(fbx, camera, "FocalLength", 34.893) / 2;
    }
    out->extent = 2 * atan(y);
}

bool clip_fbx_send_cameras(const clip_fbx *fbx) {
    for (size_t i = 0; i < fbx->objects.count; i++) {
        const clip_fbx_object *model = &fbx->objects.items[i];
        const clip_fbx_object *camera = clip_fbx_source(model, CLIP_FBX_CAMERA, NULL);
        if (!camera || !model->node) {
            continue;
        }
        const clip_fbx_object *target = clip_fbx_source(model, CLIP_FBX_MODEL, "LookAtProperty");
        clip_camera_record record = {.node = model->node->scaled,
                                     .target = target && target->node ? target->node->scaled : 0,
                                     .gaze = {1, 0, 0},
                                     .up = {0, 1, 0}};
        read_lens(fbx, camera, &record);
        if (clip_fbx_number(fbx, camera, "FilmOffsetX", 0) != 0 ||
            clip_fbx_number(fbx, camera, "FilmOffsetY", 0) != 0) {
            clip_import_warn(fbx->import, "a camera's lens shift is not supported, and is ignored");
        }
        clip_send_camera(fbx->import, record, model->name);
    }
    return clip_import_ok(fbx->import);
}
