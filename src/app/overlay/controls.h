// The overlay's sliders, toggles and lists as data: what there is, and the value that each
// shows. panel.c draws them, and viewer/operate.c changes the state when one is used.
#ifndef APP_OVERLAY_CONTROLS_H
#define APP_OVERLAY_CONTROLS_H

#include "state/state.h"

typedef enum section {
    SECTION_SCENES,
    SECTION_SLIDERS,
    SECTION_CAMERA,
    SECTION_SETUP,
    SECTION_PICTURE,
    SECTION_COUNT
} section;

typedef enum control_id {
    CONTROL_SECTION, // These four take an index.
    CONTROL_SCENE,   // SCENE_COUNT is the last model.
    CONTROL_SLIDER,
    CONTROL_OUTSIDE_SLIDER,

    CONTROL_PROJECTION,
    CONTROL_FOV,
    CONTROL_NEAR,
    CONTROL_FAR,
    CONTROL_FIT,
    CONTROL_OUTSIDE,
    CONTROL_UP_AXIS,
    CONTROL_ANIMATION,
    CONTROL_VARIANT,
    CONTROL_TIME,

    CONTROL_SPLIT,
    CONTROL_SIDE,
    CONTROL_DIFFERENCE,
    CONTROL_API,
    CONTROL_RANGE,
    CONTROL_DIRECTION,
    CONTROL_FORMAT,
    CONTROL_FLIP,
    CONTROL_HANDEDNESS,
    CONTROL_MISTAKE,
    CONTROL_SHOW,

    CONTROL_ENVIRONMENT,
    CONTROL_BACKDROP,
    CONTROL_EXPOSURE,
    CONTROL_SHADOWS,
    CONTROL_GRID,
    CONTROL_MSAA,
    CONTROL_TO_COVERAGE,
    CONTROL_TO_ONE,
    CONTROL_PER_SAMPLE,
    CONTROL_SAMPLE_MASK,
} control_id;

typedef enum control_look {
    LOOK_HEADING,
    LOOK_ITEM,
    LOOK_SLIDER,
    LOOK_TOGGLE,
    LOOK_CHOICE
} control_look;

typedef struct control {
    control_id id;
    int index;
    control_look look;
    const char *name;
    char value[64]; // Of a slider or a choice.
    float fraction; // Of a slider.
    bool on;        // A heading is open, an item chosen or a toggle set.
    rect area;      // Where it was drawn; empty if it was scrolled away.
} control;

enum { MAX_CONTROLS = 80 };

typedef struct control_list {
    control items[MAX_CONTROLS];
    size_t count;
} control_list;

// What the list depends on beyond the state.
typedef struct control_context {
    bool open[SECTION_COUNT];
    side side;              // Whose setup is shown.
    const char *model_path; // Of the last model, or null.
    const frame_builder
        *builder; // Its lens is the one in force: a scene or a mistake may have changed it.
} control_context;

void list_controls(const app_state *state, const control_context *context, control_list *list);

// The ends of the sliders whose scale is not written in a slider_spec.
enum { NARROWEST_FOV = 5, WIDEST_FOV = 140, MOST_STOPS = 8 };
typedef struct plane_scale {
    double least, most; // Logarithmic. The far slider's right end is infinity.
} plane_scale;
plane_scale plane_slider_scale(const app_state *state, control_id id);

#endif
