// Private: a photographer's studio. It is a grey room with four soft boxes, which are the four
// components of each vector here: a key light at the front left, a tall fill light on the right, a
// wide rim light behind that, and one overhead. None is straight behind, where it would glare off
// every floor.

// These take a direction to how far it points at each box, along its width and along its height.
const mat3x4 STUDIO_TOWARDS = mat3x4(
    vec4(-0.567, 0.907, 0.562, 0.0),
    vec4(0.530, 0.208, 0.407, 1.000),
    vec4(0.630, 0.366, -0.720, 0.0));
const mat3x4 STUDIO_ACROSS = mat3x4(
    vec4(0.743, 0.375, -0.788, 1.000),
    vec4(0.0, 0.0, 0.0, 0.0),
    vec4(0.669, -0.927, -0.616, 0.0));
const mat3x4 STUDIO_UP = mat3x4(
    vec4(0.355, -0.193, -0.250, 0.0),
    vec4(0.848, 0.978, 0.914, 0.0),
    vec4(-0.394, -0.078, 0.321, -1.000));
const vec4 STUDIO_HALF_WIDTHS = vec4(0.34, 0.13, 0.42, 0.26);
const vec4 STUDIO_HALF_HEIGHTS = vec4(0.25, 0.42, 0.13, 0.26);
const vec4 STUDIO_RADIANCES = vec4(2.7, 3.1, 3.4, 2.0);

// Each box's radiance times a quarter of its solid angle.
const vec4 STUDIO_POWERS = STUDIO_RADIANCES * STUDIO_HALF_WIDTHS * STUDIO_HALF_HEIGHTS;

// A box's light wraps a little way round a surface: the cube has the peak and the mean of a cosine.
float studio_diffuse(vec3 normal) {
    vec4 facing = 1.0 + STUDIO_TOWARDS * normal;
    return 0.23 + 0.04 * normal.y + dot(facing * facing * facing, STUDIO_POWERS / 6.0);
}

// Roughness softens the boxes' edges, then spreads them, and in the end leaves the diffuse light.
float studio_radiance(vec3 direction, float roughness) {
    float alpha = roughness * roughness, blur = 0.012 + 1.1 * alpha, sharpness = 0.5 / blur;
    vec4 width = max(STUDIO_HALF_WIDTHS, blur), height = max(STUDIO_HALF_HEIGHTS, blur);
    vec4 x = clamp((width - abs(STUDIO_ACROSS * direction)) * sharpness + 0.5, 0.0, 1.0);
    vec4 y = clamp((height - abs(STUDIO_UP * direction)) * sharpness + 0.5, 0.0, 1.0);
    vec4 inside = x * y;
    inside *= inside * (3.0 - 2.0 * inside) * clamp(1.5 * (STUDIO_TOWARDS * direction), 0.0, 1.0);

    // The walls darken towards the ceiling, and the floor towards the walls.
    float wall = clamp((direction.y + 0.12) * sharpness * 0.5 + 0.5, 0.0, 1.0);
    float room = mix(0.1 - 0.16 * direction.y, 0.36 - 0.26 * direction.y, wall);
    return mix(room + dot(inside, STUDIO_POWERS / (width * height)), studio_diffuse(direction),
               min(1.4 * alpha, 1.0));
}
