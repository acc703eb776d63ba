// The public interface for a material's own fragment shader. Names that start with clip_ or CLIP_,
// here and in material_inputs.glsl, are kept from release to release; nothing else that this file
// includes is. Include it in quotes: glslang searches no path for a name in angle brackets.
//
//     #version 450
//     #extension GL_GOOGLE_include_directive : require
//     #include "clipspace/shaders/material.glsl"
//     void main() {
//         clip_surface surface = clip_read_surface();
//         surface.color.rgb *= clip_parameters().rgb;
//         clip_write_color(clip_shade(surface));
//     }
#include "surface.glsl"
#include "fog.glsl"
#include "shadows.glsl"
#include "surroundings.glsl"
#include "tone_map.glsl"

struct clip_surface {
    vec3 position, normal; // In world space; the normal is of the side that is seen.
    vec2 uv;
    vec4 color; // Linear.
    float metallic, roughness, occlusion;
    vec3 emissive;
};

// Where this fragment lies in its view, from (0, 0) at the top left to (1, 1). A portal reads the
// texture that another view drew at these coordinates.
vec2 clip_view_uv() {
    return gl_FragCoord.xy * view.uv_from_pixel.xy + view.uv_from_pixel.zw;
}

// v_position is measured from near the camera, and stays exact where a world position cannot.
vec3 world_position() {
    precise vec3 position = v_position + view.origin.xyz;
    return position;
}

// The way back, for a position near this fragment. It is exact for the fragment's own.
vec3 from_origin(vec3 position) {
    precise vec3 moved = v_position + (position - world_position());
    return moved;
}

// The way from a point in the world to the eye, of any length.
vec3 clip_to_eye(vec3 position) {
    return way_to_eye(from_origin(position));
}

// This fragment as the material's factors and maps describe it.
clip_surface clip_read_surface() {
    clip_surface s = clip_surface(world_position(), mapped_normal(smooth_normal()),
                                  HAS(FEATURE_UVS) ? v_uvs.xy : vec2(0.0), surface_color(),
                                  material.factors.x, material.factors.y, 1.0, material.emissive.rgb);
    if (HAS(FEATURE_METALLIC_ROUGHNESS_MAP)) {
        vec4 texel = texture(metallic_roughness_map, map_uv(1));
        s.metallic *= texel.b;
        s.roughness *= texel.g;
    }
    if (HAS(FEATURE_OCCLUSION_MAP)) {
        s.occlusion = mix(1.0, texture(occlusion_map, map_uv(3)).r, material.factors.w);
    }
    if (HAS(FEATURE_EMISSIVE_MAP)) {
        s.emissive *= texture(emissive_map, map_uv(4)).rgb;
    }
    return s;
}

#include "reflection.glsl"
#include "lamps.glsl"

// The surface lit and shadowed, with its alpha. It is tone-mapped unless the target holds floats.
vec4 clip_shade(clip_surface s) {
    reflector r = reflector_of(s);
    vec3 light = reflect_surroundings(r);
    vec3 normal = smooth_normal();
    if (!HAS(FEATURE_NO_SUN)) {
        light += reflect_light(r, view.to_sun.xyz) * view.sun.rgb * sunlight(r.position, normal);
    }
    if (HAS(FEATURE_LAMPS)) {
        light += reflect_lamps(r, normal);
    }
    return vec4(tone_map(light + s.emissive, view.exposure.x), s.color.a);
}

// Puts out a linear colour, under the material's alpha mode and the frame's fog. Call it last.
void clip_write_color(vec4 color) {
    if (HAS(FEATURE_MASKED) && HAS(FEATURE_KEEP_ALPHA)) {
        // For alpha-to-coverage: a ramp one pixel wide in place of a hard edge.
        color.a = clamp((color.a - material.emissive.w) / max(fwidth(color.a), 1e-4) + 0.5, 0.0, 1.0);
    } else if (HAS(FEATURE_MASKED) && color.a < material.emissive.w) {
        discard;
    }
    for (int i = 0; HAS(FEATURE_CLIP_BY_DISCARD) && i < 8; i++) {
        if (dot(view.clip_planes[i], vec4(v_position, 1.0)) < 0.0) {
            discard;
        }
    }
    out_color = vec4(add_fog(color.rgb), HAS(FEATURE_KEEP_ALPHA) ? color.a : 1.0);
}
