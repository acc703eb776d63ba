// Timing whole frames against a peer's, turn and turn about. Each line of output is a name, our
// median, the peer's median and their unit, separated by tabs.
#ifndef TESTS_BENCH_RACE_H
#define TESTS_BENCH_RACE_H

#include "frame/context.h"

#include <stdio.h>
#include <stdlib.h>

// A software driver goes on taking more memory for several frames.
enum { WARM_UP = 10 };
enum { MOST_ROUNDS = 201, MOST_WORDS = 8 };

extern clip_error error;

// Unless `ok`, prints `error` and exits.
static inline void require(bool ok) {
    if (!ok) {
        exit(report_failure(&error));
    }
}

typedef struct subject {
    char words[MOST_WORDS][FILENAME_MAX]; // The options point into these.
    app_options options;
    app_context app;
    double cpu_seconds; // Of its last frame.
} subject;

// What `clipspace bench` would draw, given these words and then a null pointer.
subject *open_subject(const char *const *words);
#define SUBJECT(...) open_subject((const char *const[]){__VA_ARGS__, NULL})
void close_subject(subject *s);

// Draws the next frame, a sixtieth of a second on, and returns the seconds that it took.
double time_frame(subject *s);

typedef struct race {
    double seconds[2][MOST_ROUNDS];
    int rounds;
} race;

// Rounds below 0 are for warming up, and are not kept.
void note(race *r, int round, double ours, double theirs);
void report(const char *name, race *r);

// Runs and reports a whole race, and closes both subjects.
void race_subjects(const char *name, subject *ours, subject *theirs, int rounds);

#endif
