// Built for Vulkan 1.3, its group size needs the maintenance4 feature.
#version 450

layout(local_size_x = 8) in;

void main() {
}
