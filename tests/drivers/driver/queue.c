// The queue, and who holds which semaphore. Batches are numbered from 1 as they are submitted; the
// host knows that one has finished only once it has waited for it.
#include "hooks.h"

typedef struct semaphore_state {
    VkSemaphore handle;
    bool signalled;     // Or will be, with no wait submitted yet.
    uint64_t last_wait; // The batch.
    VkImage held_by;    // Presented with it, and not acquired since.
    bool timeline;
} semaphore_state;

typedef struct fence_state {
    VkFence handle;
    uint64_t batch; // 0: reset, and not submitted since.
    bool presents;
} fence_state;

static semaphore_state semaphores[64];
static fence_state fences[64];
static batch waiting[64];
static uint64_t transferred; // The value that the transfer queue last signals.
static uint64_t submitted, started, known_finished;

static semaphore_state *find_semaphore(VkSemaphore handle) {
    semaphore_state *found = semaphores;
    while (found->handle != handle && found < semaphores + COUNT(semaphores) - 1) {
        found++;
    }
    return found;
}

// A fence that is new takes over the entry that was submitted longest ago.
static fence_state *find_fence(VkFence handle) {
    fence_state *oldest = fences;
    for (size_t i = 0; i < COUNT(fences); i++) {
        if (fences[i].handle == handle) {
            return &fences[i];
        }
        oldest = fences[i].batch < oldest->batch ? &fences[i] : oldest;
    }
    *oldest = (fence_state){.handle = handle};
    return oldest;
}

static void run_until(uint64_t last) {
    while (started < last) {
        const batch *work = &waiting[++started % COUNT(waiting)];
        const VkSubmitInfo2 info = {
            .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
            .waitSemaphoreInfoCount = work->wait.semaphore ? 1 : 0,
            .pWaitSemaphoreInfos = &work->wait,
            .commandBufferInfoCount = work->commands.commandBuffer ? 1 : 0,
            .pCommandBufferInfos = &work->commands,
            .signalSemaphoreInfoCount = work->signal.semaphore ? 1 : 0,
            .pSignalSemaphoreInfos = &work->signal,
        };
        require(vkQueueSubmit2(current.queue, 1, &info, work->fence) == VK_SUCCESS,
                "lavapipe refused a submission");
        if (work->afterwards) {
            vkQueueWaitIdle(current.queue);
            work->afterwards();
        }
    }
}

static void submit(batch work) {
    waiting[++submitted % COUNT(waiting)] = work;
    if (work.wait.semaphore && !find_semaphore(work.wait.semaphore)->timeline) {
        semaphore_state *state = find_semaphore(work.wait.semaphore);
        if (!require(state->signalled, "a semaphore is awaited that nothing will signal")) {
            waiting[submitted % COUNT(waiting)].wait.semaphore = VK_NULL_HANDLE;
        }
        state->signalled = false;
        state->last_wait = submitted;
    }
    if (work.signal.semaphore && !find_semaphore(work.signal.semaphore)->timeline) {
        semaphore_state *state = find_semaphore(work.signal.semaphore);
        require(!state->signalled, "a semaphore is signalled twice");
        require(!state->held_by, "a semaphore is signalled while presenting still holds it");
        state->signalled = true;
    }
    if (!driver.lazy || submitted - started == COUNT(waiting) - 1) {
        run_until(submitted);
    }
}

static VkSemaphoreSubmitInfo whole(VkSemaphore semaphore) {
    return (VkSemaphoreSubmitInfo){.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                   .semaphore = semaphore,
                                   .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
}

void queue_release_image(VkImage image) {
    for (size_t i = 0; i < COUNT(semaphores); i++) {
        if (semaphores[i].held_by == image) {
            semaphores[i].held_by = VK_NULL_HANDLE;
        }
    }
}

void queue_acquire(VkSemaphore semaphore, VkImage image) {
    require(find_semaphore(semaphore)->last_wait <= known_finished,
            "an acquire semaphore is reused before the frame that waits on it is known to be done");
    queue_release_image(image);
    submit((batch){.signal = whole(semaphore)});
}

void queue_present(VkSemaphore semaphore, VkImage image, VkCommandBuffer commands,
                   void (*afterwards)(void)) {
    submit((batch){
        .wait = whole(semaphore),
        .commands = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, .commandBuffer = commands},
        .afterwards = afterwards});
    find_semaphore(semaphore)->held_by = image;
}

void queue_finish(void) {
    run_until(submitted);
    vkDeviceWaitIdle(current.handle);
}

static VkResult CreateSemaphore(VkDevice device, const VkSemaphoreCreateInfo *info,
                                const VkAllocationCallbacks *heap, VkSemaphore *semaphore) {
    MAY_FAIL_TO_CREATE(semaphore, NO_MEMORY);
    const VkResult result = count_object(vkCreateSemaphore(device, info, heap, semaphore));
    *find_semaphore(VK_NULL_HANDLE) =
        (semaphore_state){*semaphore, .timeline = info->pNext != NULL};
    transferred = info->pNext ? 0 : transferred;
    return result;
}

static void DestroySemaphore(VkDevice device, VkSemaphore semaphore,
                             const VkAllocationCallbacks *heap) {
    if (semaphore) {
        semaphore_state *state = find_semaphore(semaphore);
        require(!state->held_by, "a semaphore is destroyed while presenting still holds it");
        require(state->last_wait <= known_finished, "a semaphore is destroyed while it is awaited");
        transferred = state->timeline ? 0 : transferred;
        *state = (semaphore_state){0};
        driver.objects--;
    }
    vkDestroySemaphore(device, semaphore, heap);
}

static VkResult QueueSubmit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *info,
                             VkFence fence) {
    MAY_FAIL(NO_MEMORY | LOST_DEVICE);
    if (!require(queue != current.present_queue || queue == current.queue,
                 "drawing was sent to the queue that only presents") ||
        !require(count == 1 && info->commandBufferInfoCount == 1 && fence &&
                     info->waitSemaphoreInfoCount <= 1 && info->signalSemaphoreInfoCount <= 1,
                 "the played driver takes one of everything")) {
        return VK_ERROR_UNKNOWN;
    }
    const batch work = {
        .wait = info->waitSemaphoreInfoCount ? *info->pWaitSemaphoreInfos : whole(VK_NULL_HANDLE),
        .signal =
            info->signalSemaphoreInfoCount ? *info->pSignalSemaphoreInfos : whole(VK_NULL_HANDLE),
        .commands = *info->pCommandBufferInfos,
        .fence = fence,
    };
    VkCommandBuffer commands = work.commands.commandBuffer;
    const bool transfers = queue == current.transfer_queue;
    const bool presents = work.signal.semaphore && !transfers;
    require(transfers == is_for_transfers(commands), "commands went to another family's queue");
    require(transfers || presents || work.wait.value == transferred,
            "the graphics queue does not wait for what the transfer queue copies");
    transferred = transfers ? work.signal.value : transferred;
    driver.transfers += transfers;
    driver.window_waits_with_draws += presents && draws_meshes(commands);
    submit(work);
    *find_fence(fence) = (fence_state){fence, submitted, presents};
    uint32_t in_flight = 0;
    for (size_t i = 0; i < COUNT(fences); i++) {
        in_flight += fences[i].presents && fences[i].batch > known_finished;
    }
    driver.most_in_flight = in_flight > driver.most_in_flight ? in_flight : driver.most_in_flight;
    return VK_SUCCESS;
}

static VkResult ResetFences(VkDevice device, uint32_t count, const VkFence *list) {
    MAY_FAIL(NO_MEMORY);
    for (uint32_t i = 0; i < count; i++) {
        require(find_fence(list[i])->batch <= known_finished, "a fence in use is reset");
        find_fence(list[i])->batch = 0;
    }
    return vkResetFences(device, count, list);
}

// On a lost device work counts as finished, so lavapipe's has to be.
static VkResult wait_fault(const char *hook_name) {
    const VkResult result = fault_for(hook_name, NO_MEMORY | LOST_DEVICE);
    if (result == VK_ERROR_DEVICE_LOST) {
        queue_finish();
        known_finished = submitted;
    }
    return result;
}

static VkResult WaitForFences(VkDevice device, uint32_t count, const VkFence *list, VkBool32 all,
                              uint64_t timeout) {
    const VkResult failure = wait_fault(__func__);
    if (failure != VK_SUCCESS) {
        return failure;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t last = find_fence(list[i])->batch;
        if (!require(last > 0, "a hang: a fence is awaited that nothing will signal")) {
            return VK_ERROR_UNKNOWN;
        }
        run_until(last);
        known_finished = last > known_finished ? last : known_finished;
    }
    driver.fence_waits++;
    return vkWaitForFences(device, count, list, all, timeout);
}

// So that tests repeat exactly, work that has been started counts as finished.
static VkResult GetFenceStatus(VkDevice device, VkFence fence) {
    const VkResult failure = wait_fault(__func__);
    const uint64_t last = find_fence(fence)->batch;
    if (failure != VK_SUCCESS || last > started) {
        return failure != VK_SUCCESS ? failure : VK_NOT_READY;
    }
    known_finished = last > known_finished ? last : known_finished;
    return vkWaitForFences(device, 1, &fence, VK_TRUE, UINT64_MAX);
}

static VkResult DeviceWaitIdle(VkDevice device) {
    (void)device;
    const VkResult result = wait_fault(__func__);
    if (result == VK_SUCCESS) {
        queue_finish();
        known_finished = submitted;
        driver.idle_waits++;
    }
    return result;
}

const hook QUEUE_HOOKS[] = {
    HOOK(CreateSemaphore), HOOK(DestroySemaphore), HOOK(QueueSubmit2),   HOOK(ResetFences),
    HOOK(WaitForFences),   HOOK(GetFenceStatus),   HOOK(DeviceWaitIdle), {0},
};
