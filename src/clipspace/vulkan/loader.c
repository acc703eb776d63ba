// Compiles volk into the library, and turns Vulkan's results into errors.
#include "loader.h"

#include <clipspace/core/platform/advice.h>

#include <volk.c> // NOLINT(bugprone-suspicious-include): this is how volk is meant to be built.

bool clip_vk_check(VkResult result, const char *call, clip_error *error) {
    switch (result) {
    case VK_SUCCESS:
    case VK_INCOMPLETE: // A list had more entries than we wanted.
        return true;
    case VK_ERROR_OUT_OF_HOST_MEMORY:
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "%s: out of host memory", call);
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY,
                         "%s: out of device memory; try a smaller picture or model", call);
    case VK_ERROR_MEMORY_MAP_FAILED:
    case VK_ERROR_TOO_MANY_OBJECTS:
    case VK_ERROR_OUT_OF_POOL_MEMORY:
    case VK_ERROR_FRAGMENTED_POOL:
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY,
                         "%s: the driver has run out of room (VkResult %d)", call, result);
    case VK_ERROR_DEVICE_LOST:
        return clip_fail(error, CLIP_ERROR_DEVICE_LOST,
                         "%s: the device was lost: its driver was reset or it was unplugged", call);
    case VK_ERROR_SURFACE_LOST_KHR:
        return clip_fail(error, CLIP_ERROR_SURFACE_LOST, "%s: the window's surface was lost", call);
    case VK_ERROR_NATIVE_WINDOW_IN_USE_KHR:
        return clip_fail(error, CLIP_ERROR_DRIVER,
                         "%s: another renderer or graphics API is drawing on this window", call);
    case VK_ERROR_EXTENSION_NOT_PRESENT:
    case VK_ERROR_FEATURE_NOT_PRESENT:
        return clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                         "%s: the driver lacks an extension or a feature that was asked for", call);
    case VK_ERROR_INITIALIZATION_FAILED:
        return clip_fail(error, CLIP_ERROR_DRIVER, "%s: the driver could not set it up", call);
    case VK_ERROR_INCOMPATIBLE_DRIVER:
        return clip_fail(error, CLIP_ERROR_NO_DRIVER,
                         "no Vulkan driver found; " CLIP_ADVICE_VULKAN);
    default:
        return clip_fail(error, CLIP_ERROR_DRIVER, "%s failed with VkResult %d", call, result);
    }
}
