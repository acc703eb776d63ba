// The devices of both APIs, and which setups and switches each can serve.
#include "devices.h"

#include "cli/json.h"
#include "info/info.h"

#include <clipspace/vulkan/vulkan.h>

#include <string.h>

enum { MOST_DEVICES = 16 };

typedef struct device_entry {
    graphics_api api;
    uint32_t index;
    bool chosen;
    clip_device_info info;
} device_entry;

typedef struct word_list {
    const char *words[8];
    size_t count;
} word_list;

static void add_if(word_list *list, bool wanted, const char *word) {
    list->words[list->count] = word;
    list->count += wanted;
}

typedef enum ability { RANGES, FORMATS, FEATURES, ABILITY_COUNT } ability;

static word_list abilities(const device_entry *d, ability which) {
    const clip_device_info *info = &d->info;
    word_list list = {0};
    if (which == RANGES) {
        const clip_depth_range own = setup_default(d->api).convention.range;
        add_if(&list, true, range_word(own));
        add_if(&list, info->both_depth_ranges,
               range_word(own == CLIP_ZERO_TO_ONE ? CLIP_MINUS_ONE_TO_ONE : CLIP_ZERO_TO_ONE));
    } else if (which == FORMATS) {
        for (clip_depth_format format = CLIP_DEPTH_D32F; format <= CLIP_DEPTH_D16; format++) {
            add_if(&list, info->depth_formats >> format & 1, format_word(format));
        }
    } else {
        add_if(&list, info->wireframe, "wireframe");
        add_if(&list, info->clip_planes, "clip-plane");
        add_if(&list, info->sample_shading, "sample-shading");
        add_if(&list, info->alpha_to_one, "alpha-to-one");
    }
    return list;
}

static cJSON *json_device(const device_entry *d) {
    static const char *const keys[] = {"depth_ranges", "depth_formats", "features"};
    cJSON *object = cJSON_CreateObject();
    json_put(object, "api", json_text(api_word(d->api)));
    json_put(object, "index", json_number(d->index));
    json_put(object, "name", json_text(d->info.name));
    json_put(object, "driver", json_text(d->info.driver));
    json_put(object, "software", cJSON_CreateBool(d->info.software));
    json_put(object, "chosen", cJSON_CreateBool(d->chosen));
    json_put(object, "unusable", json_text(*d->info.unusable ? d->info.unusable : NULL));
    json_put(object, "max_size", json_number(d->info.max_size));
    for (ability a = 0; a < ABILITY_COUNT; a++) {
        const word_list list = abilities(d, a);
        json_put(object, keys[a], cJSON_CreateStringArray(list.words, (int)list.count));
    }
    cJSON *counts = json_put(object, "sample_counts", cJSON_CreateArray());
    for (uint32_t count = 1; count <= 64; count *= 2) {
        if (d->info.sample_counts & count) {
            json_push(counts, json_number(count));
        }
    }
    return object;
}

static void print_device(const device_entry *d) {
    static const char *const names[] = {"depth ranges", "depth formats", "features"};
    printf("%s %u: ", api_word(d->api), d->index);
    print_safely(stdout, d->info.name);
    printf("%s%s\n  %-14s ", d->info.software ? ", software" : "", d->chosen ? ", chosen" : "",
           "driver");
    print_safely(stdout, d->info.driver);
    if (*d->info.unusable) {
        printf("\n  %-14s ", "unusable");
        print_safely(stdout, d->info.unusable);
        putchar('\n');
        return;
    }
    for (ability a = 0; a < ABILITY_COUNT; a++) {
        const word_list list = abilities(d, a);
        printf("\n  %-14s", names[a]);
        for (size_t i = 0; i < list.count; i++) {
            printf(" %s", list.words[i]);
        }
    }
    printf("\n  %-14s", "msaa");
    for (uint32_t count = 1; count <= 64; count *= 2) {
        if (d->info.sample_counts & count) {
            printf(" %u", count);
        }
    }
    printf("\n  %-14s %ux%u\n", "largest size", d->info.max_size, d->info.max_size);
}

// After a failure it still lists what it found, since the user then needs the list most.
static bool find_vulkan(app_devices *devices, device_entry *entries, size_t *count,
                        clip_error *error) {
    clip_device_info infos[MOST_DEVICES];
    *count = clip_vulkan_list_devices(NULL, infos, MOST_DEVICES, error);
    const clip_renderer *renderer = *count ? open_device(devices, API_VULKAN, error) : NULL;
    bool unmarked = renderer != NULL;
    for (uint32_t i = 0; i < *count; i++) {
        const bool chosen = unmarked &&
                            strcmp(infos[i].name, clip_renderer_device(renderer)->name) == 0 &&
                            strcmp(infos[i].driver, clip_renderer_device(renderer)->driver) == 0;
        entries[i] = (device_entry){API_VULKAN, i, chosen, infos[i]};
        unmarked &= !chosen;
    }
    return renderer != NULL;
}

exit_status describe_devices(const app_options *options) {
    app_devices devices = {.options = options};
    device_entry entries[MOST_DEVICES + 1];
    size_t count;
    clip_error error, opengl_error;
    const bool has_vulkan = find_vulkan(&devices, entries, &count, &error);
    const clip_renderer *opengl = open_device(&devices, API_OPENGL, &opengl_error);
    if (opengl) {
        entries[count++] = (device_entry){API_OPENGL, 0, true, *clip_renderer_device(opengl)};
    } else if (has_vulkan) {
        print_warning("no OpenGL to compare with: %s", opengl_error.message);
    }

    exit_status status = STATUS_DONE;
    if (options->given[OPTION_JSON]) {
        cJSON *root = cJSON_CreateObject(), *list = json_put(root, "devices", cJSON_CreateArray());
        for (size_t i = 0; i < count; i++) {
            json_push(list, json_device(&entries[i]));
        }
        status = print_json(root);
    } else {
        for (size_t i = 0; i < count; i++) {
            print_device(&entries[i]);
        }
    }
    return close_devices(&devices, has_vulkan ? status : report_failure(&error));
}
