// The joints of a skinned vertex that was clicked: their weights, and their matrices, whose
// weighted sum is its M.
#include "overlay/hud.h"
#include "state/vertex.h"

enum { MATRIX_LINES = 4 };

void draw_joints(app_context *app, rect room) {
    canvas *c = &app->canvas;
    const selected_point point = state_selected_point(&app->state, app->builder.camera.origin);
    const float pad = hud_padding(c), x = room.x + pad, width = room.width - 2 * pad;
    // Each joint has a line, and the heaviest have their matrices too, as far as there is room.
    const int lines = (int)((room.height - pad) / c->line) - 1, all = (int)point.joint_count;
    const int kept = all < MOST_JOINTS_SHOWN ? all : MOST_JOINTS_SHOWN;
    const int listed = kept < lines ? kept : lines;
    if (listed <= 0) {
        return;
    }
    const int fitting = (lines - listed) / MATRIX_LINES,
              whole = fitting < listed ? fitting : listed;
    room.height = (float)(1 + listed + whole * MATRIX_LINES) * c->line + pad;
    canvas_fill(c, room, PANEL);
    canvas_text_within(c, x, room.y, width, ACCENT,
                       listed < all ? phrase_of("M = weighted sum of %d joints:", all).text
                                    : "M = sum of weight * joint matrix");
    float y = room.y + c->line;
    for (int i = 0; i < listed; i++) {
        const joint_share *joint = &point.joints[i];
        const phrase title = phrase_of("%.3f * %.200s", (double)joint->weight,
                                       content_node_name(&app->state.content, joint->node).text);
        if (i < whole) {
            draw_skin_matrix(c, clip_v2(x - c->advance / 2, y), title.text,
                             joint->world_from_local);
        } else {
            canvas_text_within(c, x + c->advance / 2, y, width - c->advance, FAINT_INK, title.text);
        }
        y += (float)(i < whole ? 1 + MATRIX_LINES : 1) * c->line;
    }
}
