// Classic mistakes. Each is really made, in the lens, the matrices or the pipeline state.
#ifndef APP_LESSONS_MISTAKES_H
#define APP_LESSONS_MISTAKES_H

#include "state/state.h"

typedef struct mistake_lesson {
    const char *seen, *fix;
} mistake_lesson;

extern const mistake_lesson mistake_lessons[MISTAKE_COUNT];

// False if the setup has no way to make its mistake, as OpenGL has no Y flip to forget.
bool check_mistake(app_setup setup, clip_error *error);

// Says on standard error what the setup's mistake looks like and how to mend it, if it has one.
void explain_mistake(app_setup setup);

// Changes a correct frame into the one that builder->setup's mistake would give. Nodes that it
// moves stay so until restore_nodes.
bool apply_mistake(const app_state *state, frame_builder *builder, clip_frame *frame,
                   clip_error *error);

// Has the device draw a finished frame from positions in the world, not relative to the camera.
void use_float_world(frame_builder *builder, clip_frame *frame);

#endif
