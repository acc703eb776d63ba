// The game's input and its loop. With -o it plays a script in place of the keyboard: each letter of
// --keys is held for one frame, which lasts a tenth of a second.
#include "../host.h"
#include "bloom.h"
#include "game.h"

#include <stdio.h>
#include <string.h>

static const char TITLE[] = "Wisps - WASD or arrows: walk, Space: shoot, R: restart, B: bloom";

// A tap may begin and end between two frames, so this asks for presses as well as for held keys.
static bool is_down(const example_host *host, int key) {
    return (key < CLIP_KEY_ESCAPE && strchr(host->keys, key)) ||
           (host->window && clip_window_key_held(host->window, key));
}

static float axis(const example_host *host, int more, int less) {
    return (float)is_down(host, more) - (float)is_down(host, less);
}

static game_controls read_controls(const example_host *host) {
    const clip_gamepad pad =
        host->window ? clip_window_gamepad(host->window, 0) : (clip_gamepad){0};
    const float walk = axis(host, 'W', 'S') + axis(host, CLIP_KEY_UP, CLIP_KEY_DOWN);
    const float turn = axis(host, 'D', 'A') + axis(host, CLIP_KEY_RIGHT, CLIP_KEY_LEFT);
    return (game_controls){
        .walk = clip_clamp(walk + pad.left_stick.y, -1, 1),
        .turn = clip_clamp(turn + pad.left_stick.x + pad.right_stick.x, -1, 1),
        .shoot = is_down(host, ' ') || (pad.buttons & CLIP_GAMEPAD_A) || pad.right_trigger > 0.5f,
        .restart = is_down(host, 'R') || (pad.buttons & CLIP_GAMEPAD_START),
    };
}

int main(int argc, char **argv) {
    example_host host;
    bloom_pass bloom = {0};
    bool ok = host_open(&host, argc, argv, clip_v3(0, 0, 1), clip_v3(0, 0, 0));
    game_state game = {.scene = host.scene, .error = &host.error};
    ok = ok && game_build(&game) && bloom_create(&bloom, host.renderer, &host.error);
    if (ok && host.window) {
        clip_window_set_title(host.window, TITLE);
    }
    char script[sizeof host.keys];
    memcpy(script, host.keys, sizeof script);

    game_start_round(&game);
    for (double before = 0; ok && host_next_frame(&host); before = host.time) {
        if (!host.window && host.frame <= strlen(script)) {
            snprintf(host.keys, sizeof host.keys, "%c", script[host.frame - 1]);
        }
        bloom.off ^= strchr(host.keys, 'B') != NULL;
        // After a stall the game goes on from where it was, and does not leap.
        ok = game_step(&game, read_controls(&host), fminf((float)(host.time - before), 0.2f)) &&
             game_draw(&game, host.renderer, host.width, host.height);
    }
    if (ok) {
        printf("Score: %u. Shots: %u.\n", game.score, game.shots);
    }
    bloom_destroy(&bloom);
    clip_model_destroy(game.keeper);
    return host_close(&host, ok);
}
