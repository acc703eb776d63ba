// Private: what a mesh's fragment is made of, read from its vertices, its material and its maps.
#include "material_inputs.glsl"

// Under sample shading Vulkan may still interpolate once a pixel, unless the inputs say otherwise.
// With multisampling the pixel's centre may lie outside the triangle, where a colour or a normal
// would overshoot; `centroid` keeps those inside.
#ifdef CLIP_PER_SAMPLE
#define INTERPOLATED sample in
#define INSIDE sample in
#else
#define INTERPOLATED in
#define INSIDE centroid in
#endif

layout(location = 0) INTERPOLATED vec3 v_position;
layout(location = 1) INSIDE vec3 v_normal;
layout(location = 2) INTERPOLATED vec4 v_uvs;
layout(location = 3) INSIDE vec4 v_color;
layout(location = 4) flat in vec4 v_tint;
layout(location = 5) INSIDE vec4 v_tangent;
layout(location = 6) flat in float v_scale;

#ifdef CLIP_DEPTH_ONLY
vec4 out_color; // There is no image for it to go to.
#else
layout(location = 0) out vec4 out_color;
#endif

vec2 transformed_uv(vec4 u_row, vec4 v_row) {
    vec3 uv = vec3(HAS(FEATURE_SECOND_UVS) && u_row.w > 0.0 ? v_uvs.zw : v_uvs.xy, 1.0);
    return vec2(dot(u_row.xyz, uv), dot(v_row.xyz, uv));
}

vec2 map_uv(int map) {
    return transformed_uv(material.uv_rows[2 * map], material.uv_rows[2 * map + 1]);
}

vec3 towards_eye() {
    return unit(way_to_eye(v_position));
}

vec4 tint() {
    return HAS(FEATURE_TINTED) ? v_tint : vec4(1.0);
}

vec4 surface_color() {
    vec4 color = material.base_color * tint();
    if (HAS(FEATURE_COLORS)) {
        color *= v_color;
    }
    if (HAS(FEATURE_BASE_COLOR_MAP)) {
        color *= texture(base_color_map, map_uv(0));
    }
    return color;
}

// The normal of the side that is seen, before any normal map.
vec3 smooth_normal() {
    if (HAS(FEATURE_NORMALS)) {
        return unit(gl_FrontFacing ? v_normal : -v_normal);
    }
    vec3 normal = unit(cross(unit(dFdx(v_position)), unit(dFdy(v_position))));
    return dot(normal, towards_eye()) < 0.0 ? -normal : normal;
}

// The directions along +u and up the image, flat against the surface. Where the mesh has no
// tangents they come from screen derivatives. The sign of the determinant cancels the direction of
// window Y, which is why this is the same in every convention.
mat2x3 tangent_frame(vec3 normal, vec2 uv) {
    float facing = gl_FrontFacing ? 1.0 : -1.0;
    if (HAS(FEATURE_TANGENTS)) {
        vec3 tangent = unit(v_tangent.xyz - normal * dot(normal, v_tangent.xyz));
        return mat2x3(tangent * facing, cross(normal, tangent) * (v_tangent.w < 0.0 ? -1.0 : 1.0));
    }
    vec2 uv_x = dFdx(uv), uv_y = dFdy(uv);
    vec3 p_x = dFdx(v_position), p_y = dFdy(v_position);
    float side = sign(uv_x.x * uv_y.y - uv_y.x * uv_x.y) * facing;
    vec3 along_u = unit(p_x * uv_y.y - p_y * uv_x.y) * side;
    vec3 up_image = unit(p_x * uv_y.x - p_y * uv_x.x) * side;
    return mat2x3(unit(along_u - normal * dot(normal, along_u)),
                  unit(up_image - normal * dot(normal, up_image)));
}

// A normal, leant as a normal map's texel says.
vec3 bumped_normal(vec3 normal, vec2 uv, vec3 texel, bool lacks_blue, float scale) {
    vec3 bump = texel * 2.0 - 1.0;
    bump.z = lacks_blue ? sqrt(max(1.0 - dot(bump.xy, bump.xy), 0.0)) : bump.z;
    return unit(tangent_frame(normal, uv) * bump.xy * scale + normal * bump.z);
}

vec3 mapped_normal(vec3 normal) {
    if (!HAS(FEATURE_NORMAL_MAP)) {
        return normal;
    }
    vec2 uv = map_uv(2);
    return bumped_normal(normal, uv, texture(normal_map, uv).xyz, material.options.x > 0.0,
                         material.factors.z);
}
