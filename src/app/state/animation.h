// Which of a model's animations plays.
#ifndef APP_STATE_ANIMATION_H
#define APP_STATE_ANIMATION_H

#include "state/content.h"

// 0 for a built-in scene.
int content_animation_count(const app_content *content);

// Chooses by an index, a name or "none", and puts the model at rest. False means wrong usage.
bool content_choose_animation(app_content *content, const char *word, clip_error *error);

// The same by an index, ANIMATION_DEFAULT or ANIMATION_NONE.
void content_set_animation(app_content *content, int animation);

// For people: its name, its index if it has none, "default" or "none".
phrase content_animation_name(const app_content *content);

// The length in seconds of what a model plays.
double content_duration(const app_content *content);

// Poses a model for `time`, in seconds.
void content_animate(app_content *content, double time);

#endif
