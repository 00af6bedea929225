// Stands in for what vertex shaders mostly import from Bevy, so that they run without its source. It has the
// names of Bevy 0.13 and those of later versions. A mesh lies at the world's origin.

struct View {
    view_proj: mat4x4<f32>,
    clip_from_world: mat4x4<f32>,
    world_position: vec3<f32>,
}
@group(0) @binding(0) var<uniform> view: View;

struct Globals {
    time: f32,
    delta_time: f32,
    frame_count: u32,
}
@group(0) @binding(1) var<uniform> globals: Globals;

fn get_world_from_local(instance: u32) -> mat4x4<f32> {
    return mat4x4(1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0);
}
fn get_model_matrix(instance: u32) -> mat4x4<f32> { return get_world_from_local(instance); }
fn get_instance_index(instance: u32) -> u32 { return instance; }

fn position_world_to_clip(point: vec3<f32>) -> vec4<f32> { return view.clip_from_world * vec4(point, 1.0); }
fn mesh_position_local_to_world(model: mat4x4<f32>, point: vec4<f32>) -> vec4<f32> { return model * point; }
fn mesh_position_local_to_clip(model: mat4x4<f32>, point: vec4<f32>) -> vec4<f32> {
    return position_world_to_clip((model * point).xyz);
}
fn mesh_normal_local_to_world(normal: vec3<f32>, instance: u32) -> vec3<f32> { return normal; }
