// The live numbers: P, V and M, and the picked point in every space.
#include "lessons/outside.h"
#include "maths/point_trace.h"
#include "overlay/hud.h"
#include "state/vertex.h"

#include <string.h>

// Widths in characters: CELL for a number and the space before it, NAME for the name of a space.
enum { CELL = 7, NAME = 9 };

static phrase fitted_number(double value) {
    if (fabs(value - round(value)) <= 1e-6 * fabs(value) && fabs(value) < 1e5) {
        return phrase_of("%.0f", value + 0.0);
    }
    if (!(fabs(value) >= 1e-3 && fabs(value) < 99999)) {
        return phrase_of("%.0e", value);
    }
    phrase text = {0};
    for (int decimals = 3; decimals >= 0; decimals--) {
        text = phrase_of("%.*f", decimals, value);
        if (strlen(text.text) < CELL) {
            break;
        }
    }
    return text;
}

static void draw_number(canvas *c, float x, float y, clip_color color, double value) {
    canvas_text(c, x, y, 0, color, phrase_of("%*s", CELL, fitted_number(value).text).text);
}

// An entry smaller than `noise` is only rounding error, and is shown as 0.
static void draw_matrix(canvas *c, clip_vec2 at, const char *title, clip_mat4 m, clip_mat4 opengl,
                        float noise) {
    canvas_text_within(c, at.x + c->advance, at.y, (4 * CELL - 1) * c->advance, FAINT_INK, title);
    canvas_fill(c,
                (rect){at.x + c->advance / 2, at.y + c->line, 4 * CELL * c->advance, 4 * c->line},
                (clip_color){255, 255, 255, 16});
    for (int i = 0; i < 16; i++) {
        const int row = i / 4, column = i % 4;
        const float entry = m.m[column][row], theirs = opengl.m[column][row];
        const float value = fabsf(entry) < noise ? 0 : entry;
        const bool differs = fabsf(entry - theirs) > fmaxf(1e-7f * fabsf(theirs), noise);
        const float x = at.x + (float)(column * CELL) * c->advance;
        const float y = at.y + (float)(row + 1) * c->line;
        if (differs) {
            canvas_fill(c,
                        (rect){x + c->advance * 0.7f, y, (CELL - 0.4f) * c->advance, c->line - 1},
                        (clip_color){255, 190, 80, 50});
        }
        draw_number(c, x, y,
                    differs      ? ACCENT
                    : value == 0 ? (clip_color){118, 126, 140, 255}
                                 : INK,
                    value);
    }
}

void draw_skin_matrix(canvas *c, clip_vec2 at, const char *title, clip_mat4 m) {
    draw_matrix(c, at, title, m, m, 5e-5f * clip_vec4_length(clip_mat4_column(m, 0)));
}

// The node whose M is shown: the selected one, the scene's own choice, or the first with a mesh.
static clip_node overlay_node(const app_state *state) {
    const scene_builder *builder = &state->content.builder;
    if (state->selection.count > 0 || builder->overlay_node.id) {
        return state->selection.count > 0 ? state->selection.nodes[0] : builder->overlay_node;
    }
    clip_node node = {0};
    clip_node_desc desc;
    do {
        node = clip_node_next(builder->scene, node);
    } while (clip_node_get(builder->scene, node, &desc, NULL) && !desc.mesh.id);
    return node;
}

rect draw_matrices(app_context *app) {
    canvas *c = &app->canvas;
    const frame_builder *builder = &app->builder;
    const app_content *content = &app->state.content;
    const float pad = hud_padding(c), each = (4 * CELL + 1.5f) * c->advance;
    const clip_vec2 size = {floorf(3 * each), matrices_height(c)};
    // In a narrow window it is M that is cut off, not P.
    const rect r = {fmaxf((float)app->width - size.x, 0), (float)app->height - size.y, size.x,
                    size.y};
    canvas_fill(c, r, PANEL);

    const float y = r.y + pad + c->line;
    const float used =
        canvas_text(c, r.x + c->advance, r.y + pad / 2, 0, INK, "clip = P * V * M * local").x;
    const clip_dvec3 origin = builder->camera.origin;
    const phrase note = clip_dvec3_is_zero(origin)
                            ? phrase_of("orange entries differ from OpenGL's")
                            : phrase_of("V and M count from %.300s",
                                        place_text(clip_v3(0, 0, 0), origin, 0, ", ").text);
    canvas_text(c, r.x + used + 4 * c->advance, r.y + pad / 2, 0, ACCENT, note.text);
    draw_matrix(c, clip_v2(r.x, y), "P: clip from view", builder->camera_view.clip_from_view,
                clip_projection(builder->lens, CLIP_OPENGL), 0);
    draw_matrix(c, clip_v2(r.x + floorf(each), y), "V: view from world",
                builder->camera_view.view_from_world,
                clip_camera_view(&builder->camera, CLIP_RIGHT_HANDED), 2e-6f);
    const clip_node node = overlay_node(&app->state);
    const clip_mat4 model =
        node.id ? node_matrix_from(content->scene, node, origin) : clip_mat4_identity();
    const phrase title =
        node.id ? phrase_of("M: world from %.200s", content_node_name(content, node).text)
                : phrase_of("M: world from local");
    const clip_vec2 at = {r.x + floorf(2 * each), y};
    const selected_point point = app->state.selection.is_vertex
                                     ? state_selected_point(&app->state, origin)
                                     : (selected_point){0};
    if (point.joint_count > 0) {
        draw_skin_matrix(c, at, "M: blend of its joints", point.world_from_local);
    } else {
        draw_matrix(c, at, title.text, model, model, 2e-7f);
    }
    return r;
}

static void draw_row(canvas *c, clip_vec2 *at, const char *name, clip_vec4 v, int count) {
    const float values[] = {v.x, v.y, v.z, v.w};
    canvas_text(c, at->x, at->y, 0, FAINT_INK, name);
    for (int i = 0; i < count; i++) {
        const bool noise =
            i < count - 1 &&
            fabsf(values[i]) < 5e-5f * fmaxf(clip_vec3_length(clip_vec4_xyz(v)), count == 3);
        draw_number(c, at->x + (float)(NAME + i * CELL) * c->advance, at->y, INK,
                    noise ? 0 : values[i]);
    }
    at->y += c->line;
}

// A far place has too many digits for a cell, so it takes a line for each coordinate.
static void draw_far_row(canvas *c, clip_vec2 *at, const char *name, clip_vec3 offset,
                         clip_dvec3 origin) {
    canvas_text(c, at->x, at->y, 0, FAINT_INK, name);
    canvas_text(c, at->x + (NAME + 1) * c->advance, at->y, 0, FAINT_INK, "x\ny\nz");
    canvas_text(c, at->x + (NAME + 3) * c->advance, at->y, 0, INK,
                place_text(offset, origin, 0, "\n").text);
    at->y += 3 * c->line;
}

static void draw_spaces(app_context *app, clip_vec2 at, float width) {
    canvas *c = &app->canvas;
    const clip_view *view = &app->builder.camera_view;
    const clip_dvec3 origin = app->builder.camera.origin;
    const selected_point point = state_selected_point(&app->state, origin);
    const trace_matrices matrices = {point.world_from_local, view->view_from_world,
                                     view->clip_from_view};
    app_setup in_force = app->builder.setup;
    in_force.convention = view->convention;
    const point_trace t = trace_point(point.local, &matrices, in_force, view->width, view->height);
    canvas_text(c, at.x + NAME * c->advance, at.y, 0, FAINT_INK, "      x      y      z      w");
    at.y += c->line;
    draw_row(c, &at, point.target_count > 0 ? "  morphed" : "   local", clip_point(t.local), 4);
    if (clip_dvec3_is_zero(origin)) {
        draw_row(c, &at, "*M world", clip_point(t.world), 4);
    } else {
        draw_far_row(c, &at, "*M world", t.world, origin);
    }
    draw_row(c, &at, "*V view", clip_point(t.view), 4);
    draw_row(c, &at, "*P clip", t.clip, 4);
    if (t.projected) {
        draw_row(c, &at, "/w ndc", clip_point(t.ndc), 3);
        const bool from_top = in_force.api != API_OPENGL;
        const float corner =
            (float)(from_top ? view->y : (int64_t)app->height - view->y - view->height);
        draw_row(c, &at, "   window",
                 clip_v4(t.window.x + (float)view->x, t.window.y + corner, t.window.z, 0), 3);
    }
    canvas_text_within(c, at.x, at.y, width, t.clipped_by ? ACCENT : INK,
                       t.clipped_by ? trace_verdict(&t).text
                                    : phrase_of("depth stored as %.9g", t.stored_depth).text);

    const clip_view *guide_view = &app->builder.views[app->builder.guide_view];
    const clip_vec3_result seen =
        clip_project(t.world, guide_view->view_from_world, guide_view->clip_from_view,
                     viewport_of(&app->builder, guide_view), guide_view->convention);
    for (int ring = 1; seen.ok && ring >= 0; ring--) {
        const float half = roundf((3 + (float)ring) * c->scale);
        canvas_fill(c, (rect){seen.value.x - half, seen.value.y - half, 2 * half, 2 * half},
                    ring ? (clip_color){0, 0, 0, 255} : INK);
    }
}

void draw_trace(app_context *app, float bottom) {
    const selection *chosen = &app->state.selection;
    if (chosen->count == 0) {
        return;
    }
    canvas *c = &app->canvas;
    const rect inset = outside_inset(&app->builder);
    const float pad = hud_padding(c), width = (NAME + 4 * CELL) * c->advance;
    const float top = app->state.outside ? inset.y + inset.height + 1.6f * c->line
                                         : app->builder.covered.top + roundf(c->scale);
    const float trace_lines = clip_dvec3_is_zero(app->builder.camera.origin) ? 9 : 11;
    const rect r = {(float)app->width - width - 2 * pad, floorf(top), width + 2 * pad,
                    (chosen->has_point ? trace_lines : 1) * c->line + 2 * pad};
    canvas_fill(c, r, PANEL);
    const phrase name = content_node_name(&app->state.content, chosen->nodes[0]);
    const phrase title = chosen->count > 1 ? phrase_of("%u objects selected", chosen->count)
                         : chosen->is_vertex
                             ? phrase_of("vertex %u of %.300s", chosen->vertex, name.text)
                             : name;
    canvas_text_within(c, r.x + pad, r.y + pad, width, ACCENT, title.text);
    if (chosen->is_vertex) {
        draw_joints(app, (rect){r.x, r.y + r.height, r.width, bottom - r.y - r.height});
    }
    if (chosen->has_point) {
        draw_spaces(app, clip_v2(r.x + pad, r.y + pad + c->line), width);
    }
}
