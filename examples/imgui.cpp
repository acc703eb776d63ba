// An SDL2 window with Dear ImGui over a scene. SDL gives the renderer its surface, and each of
// ImGui's draw commands becomes a batch of the overlay. An argument limits the number of frames.
#include <clipspace/math/math.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/shapes.h>
#include <clipspace/vulkan/vulkan.h>

#include <SDL.h>
#include <SDL_vulkan.h>
#include <imgui.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace {

clip_error error;

void check(bool ok) {
    if (!ok) {
        std::fprintf(stderr, "%s\n", error.message[0] ? error.message : SDL_GetError());
        std::exit(EXIT_FAILURE);
    }
}

// ---- SDL as the renderer's window

bool create_surface(void *window, VkInstance instance, uint64_t *handle, clip_error *failure) {
    VkSurfaceKHR surface{};
    const bool created =
        SDL_Vulkan_CreateSurface(static_cast<SDL_Window *>(window), instance, &surface);
    std::memcpy(handle, &surface, sizeof *handle);
    return created || clip_fail(failure, CLIP_ERROR_DRIVER, "%s", SDL_GetError());
}

void size_in_pixels(void *window, uint32_t *width, uint32_t *height) {
    int w = 0, h = 0;
    SDL_Vulkan_GetDrawableSize(static_cast<SDL_Window *>(window), &w, &h);
    *width = static_cast<uint32_t>(w);
    *height = static_cast<uint32_t>(h);
}

clip_renderer *create_renderer(SDL_Window *window) {
    const char *extensions[16];
    unsigned count = 16;
    check(SDL_Vulkan_GetInstanceExtensions(window, &count, extensions));
    clip_vulkan_desc desc{};
    desc.surface.user = window;
    desc.surface.extensions = extensions;
    desc.surface.extension_count = count;
    desc.surface.create = create_surface;
    desc.surface.size = size_in_pixels;
    desc.loader = reinterpret_cast<decltype(desc.loader)>(SDL_Vulkan_GetVkGetInstanceProcAddr());
    return clip_vulkan_create(&desc, &error);
}

// ---- Dear ImGui as the overlay

struct Overlay {
    std::vector<clip_overlay_vertex> vertices;
    std::vector<uint32_t> indices;
    std::vector<clip_overlay_batch> batches;
};

clip_texture add_font(clip_scene *scene) {
    unsigned char *texels = nullptr;
    int width = 0, height = 0;
    ImGui::GetIO().Fonts->GetTexDataAsRGBA32(&texels, &width, &height);
    clip_texture_desc desc{};
    desc.width = static_cast<uint32_t>(width);
    desc.height = static_cast<uint32_t>(height);
    desc.pixels = reinterpret_cast<const clip_color *>(texels);
    return clip_texture_add(scene, &desc, &error);
}

// An ImTextureID here is the address of a clip_texture.
clip_overlay_batch to_batch(const ImDrawCmd &command, const Overlay &before, float scale) {
    const ImVec4 cut = command.ClipRect;
    clip_overlay_batch batch{};
    batch.first = static_cast<uint32_t>(before.indices.size()) + command.IdxOffset;
    batch.count = cut.z > cut.x && cut.w > cut.y ? command.ElemCount : 0;
    batch.first_vertex = static_cast<uint32_t>(before.vertices.size()) + command.VtxOffset;
    batch.x = static_cast<int32_t>(cut.x * scale);
    batch.y = static_cast<int32_t>(cut.y * scale);
    batch.width = static_cast<uint32_t>(std::ceil(std::fabs(cut.z - cut.x) * scale));
    batch.height = static_cast<uint32_t>(std::ceil(std::fabs(cut.w - cut.y) * scale));
    batch.texture = *static_cast<const clip_texture *>(command.TextureId);
    return batch;
}

clip_overlay to_overlay(const ImDrawData &data, float scale, Overlay &out) {
    out.vertices.clear();
    out.indices.clear();
    out.batches.clear();
    for (int i = 0; i < data.CmdListsCount; i++) {
        const ImDrawList &list = *data.CmdLists[i];
        for (const ImDrawCmd &command : list.CmdBuffer) {
            out.batches.push_back(to_batch(command, out, scale));
        }
        out.indices.insert(out.indices.end(), list.IdxBuffer.begin(), list.IdxBuffer.end());
        for (const ImDrawVert &v : list.VtxBuffer) {
            out.vertices.push_back({{v.pos.x * scale, v.pos.y * scale}, {v.uv.x, v.uv.y}, {}});
            std::memcpy(&out.vertices.back().color, &v.col, sizeof v.col);
        }
    }
    clip_overlay overlay{};
    overlay.vertices = out.vertices.data();
    overlay.vertex_count = static_cast<uint32_t>(out.vertices.size());
    overlay.indices = out.indices.data();
    overlay.index_count = static_cast<uint32_t>(out.indices.size());
    overlay.batches = out.batches.data();
    overlay.batch_count = static_cast<uint32_t>(out.batches.size());
    return overlay;
}

// Hands ImGui the mouse. False once the window is closed or Esc is pressed.
bool read_events(SDL_Window *window) {
    ImGuiIO &io = ImGui::GetIO();
    bool open = true;
    for (SDL_Event event; SDL_PollEvent(&event);) {
        open = open && event.type != SDL_QUIT &&
               !(event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE);
    }
    int x = 0, y = 0;
    io.MouseDown[0] = SDL_GetMouseState(&x, &y) & SDL_BUTTON_LMASK;
    io.MousePos = ImVec2(static_cast<float>(x), static_cast<float>(y));
    SDL_GetWindowSize(window, &x, &y);
    io.DisplaySize = ImVec2(static_cast<float>(x), static_cast<float>(y));
    return open;
}

// ---- The scene

clip_view view_from(clip_vec3 eye, double aspect) {
    clip_view view{};
    view.convention = clip_reversed(CLIP_VULKAN);
    view.view_from_world = clip_look_at(eye, clip_v3(0, 0, 0), clip_v3(0, 1, 0), CLIP_RIGHT_HANDED);
    view.clip_from_view =
        clip_projection(clip_lens_perspective(0.8, aspect, 0.1, INFINITY), view.convention);
    return view;
}

void show_controls(clip_material_desc &paint, clip_texture &from_above) {
    ImGui::NewFrame();
    ImGui::SetNextWindowPos(ImVec2(16, 16), ImGuiCond_Once);
    ImGui::Begin("Material", nullptr, ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::ColorEdit3("colour", &paint.base_color.x);
    ImGui::SliderFloat("metallic", &paint.metallic, 0, 1);
    ImGui::SliderFloat("roughness", &paint.roughness, 0, 1);
    ImGui::Image(&from_above, ImVec2(160, 160));
    ImGui::End();
    ImGui::Render();
}

} // namespace

int main(int argc, char **argv) {
    check(SDL_Init(SDL_INIT_VIDEO) == 0);
    SDL_Window *window =
        SDL_CreateWindow("clipspace with Dear ImGui", 0, 0, 800, 500,
                         SDL_WINDOW_VULKAN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    clip_renderer *renderer = window ? create_renderer(window) : nullptr;
    clip_scene *scene = clip_scene_create(&error);
    check(renderer && scene);

    clip_material_desc paint = clip_material_plain(clip_v3(0.9f, 0.35f, 0.05f));
    clip_node_desc ring{};
    ring.mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_TORUS, 48, &error);
    ring.material = clip_material_add(scene, &paint, &error);
    clip_texture_desc target{};
    target.width = target.height = 256;
    target.target = true;
    clip_texture from_above = clip_texture_add(scene, &target, &error);
    ImGui::CreateContext();
    clip_texture font = add_font(scene);
    check(clip_node_add(scene, &ring, &error).id && from_above.id && font.id);
    ImGui::GetIO().Fonts->SetTexID(&font);
    ImGui::GetIO().IniFilename = nullptr;

    Overlay overlay;
    for (long left = argc > 1 ? std::atol(argv[1]) : -1; left != 0 && read_events(window); left--) {
        clip_frame frame{};
        size_in_pixels(window, &frame.width, &frame.height);
        if (frame.width == 0 || frame.height == 0 ||
            SDL_GetWindowFlags(window) & SDL_WINDOW_MINIMIZED) {
            SDL_WaitEvent(nullptr);
            continue;
        }
        show_controls(paint, from_above);
        clip_view views[] = {view_from(clip_v3(0, 1.6f, 0.01f), 1),
                             view_from(clip_v3(0, 1.1f, 1.5f), 1.0 * frame.width / frame.height)};
        views[0].target = from_above;
        frame.scene = scene;
        frame.views = views;
        frame.view_count = 2;
        const float scale = static_cast<float>(frame.width) / ImGui::GetIO().DisplaySize.x;
        frame.overlay = to_overlay(*ImGui::GetDrawData(), scale, overlay);
        check(clip_material_set(scene, ring.material, &paint, &error) &&
              clip_renderer_draw(renderer, &frame, &error));
    }
    ImGui::DestroyContext();
    clip_renderer_destroy(renderer);
    clip_scene_destroy(scene);
    SDL_DestroyWindow(window);
    SDL_Quit();
    return EXIT_SUCCESS;
}
