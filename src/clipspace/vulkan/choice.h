// Private. Which GPU to use: the best one that works. A laptop often has two, and one of them may
// fail a query, refuse to start, or be unable to make a swapchain for the window.
#ifndef CLIPSPACE_VULKAN_CHOICE_H
#define CLIPSPACE_VULKAN_CHOICE_H

#include "swapchain.h"

// Creates the instance, then a device on the best GPU that works among those that desc->device
// names. Both structs start zeroed and must not move. Destroy them after a failure too.
bool clip_vk_choose_device(clip_vk_device *device, clip_vk_swapchain *swapchain,
                           const clip_vulkan_desc *desc, clip_error *error);

#endif
