// The camera circles a target, with the angles of `mesher render`.

import { boxCorners, clamp, cross, dot, minus, plus } from './vectors.js';

export const LEAST_NEAR = 0.05;
/** How much more is in view in flight. */
export const FLYING_WIDTH = 2.4;
export const RADIANS = Math.PI / 180;

/** @type {(chunk: ChunkData) => Vec[]} */
export const chunkCorners = (chunk) =>
  boxCorners(plus(chunk.origin, chunk.low), plus(chunk.origin, chunk.high));

/** @param {{yaw: number, pitch: number}} angles */
export function cameraAxes(angles) {
  const yaw = angles.yaw * RADIANS;
  const pitch = angles.pitch * RADIANS;
  const right = [Math.cos(yaw), 0, -Math.sin(yaw)];
  const back = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
  return { right, up: cross(back, right), back };
}

/** @type {(camera: Camera) => Vec} */
export const eyeOf = (camera) => plus(camera.target, cameraAxes(camera).back, camera.distance);

/**
 * Pushes the four sides of the view against the points, as `CameraRig::frame` does.
 * @param {Vec[]} points
 * @param {SceneData['view']} view
 * @param {number} aspect
 * @returns {Camera}
 */
export function cameraAround(points, view, aspect) {
  const filled = 0.94;
  const { right, up, back } = cameraAxes(view);
  const start = points[0] ?? [0, 0, 0];
  const seen = points.length > 0 ? points.map((point) => minus(point, start)) : [start];
  /** @type {(direction: Vec) => number} */
  const reach = (direction) => seen.reduce((most, point) => Math.max(most, dot(point, direction)), -Infinity);
  const depth = (reach(back) - reach(back.map((part) => -part))) / 2;

  let target = plus(start, back, depth);
  let distance = 1;
  for (const [axis, scale] of /** @type {[Vec, number][]} */ ([
    [right, aspect],
    [up, 1],
  ])) {
    const slope = Math.tan((view.fov * RADIANS) / 2) * scale * filled;
    const [above, below] = [1, -1].map((sign) =>
      reach(
        plus(
          back.map((part) => part * slope),
          axis,
          sign,
        ),
      ),
    );
    target = plus(target, axis, (above - below) / 2);
    distance = Math.max(distance, (above + below) / 2 / slope - depth);
  }
  return { target, yaw: view.yaw, pitch: view.pitch, distance, near: LEAST_NEAR, aside: 0, flies: false };
}

/**
 * The view, turned by as few quarters as will show the front of faces that look this way on average.
 * @type {(view: SceneData['view'], outward: Vec) => SceneData['view']}
 */
export function facing(view, outward) {
  const least = 0.1;
  const isUnderside = outward[1] < -0.8;
  const turns = [0, -90, 90, 180].map((turn) => ({
    ...view,
    yaw: view.yaw + turn,
    pitch: isUnderside ? -view.pitch : view.pitch,
  }));
  const showsFronts = (/** @type {SceneData['view']} */ turn) =>
    [0, 2].every((axis) => Math.sign(cameraAxes(turn).back[axis]) * outward[axis] > -least);
  return turns.find(showsFronts) ?? view;
}

/**
 * Turns about the target or, in flight, about the eye.
 * @type {(camera: Camera, yaw: number, pitch: number) => Camera}
 */
export function turned(camera, yaw, pitch) {
  const next = { ...camera, yaw: (camera.yaw + yaw) % 360, pitch: clamp(camera.pitch + pitch, -90, 90) };
  return camera.flies
    ? { ...next, target: plus(eyeOf(camera), cameraAxes(next).back, -camera.distance) }
    : next;
}

/**
 * By blocks to the right, up and back.
 * @type {(camera: Camera, step: Vec) => Camera}
 */
export function moved(camera, [x, y, z]) {
  const { right, up, back } = cameraAxes(camera);
  return { ...camera, target: plus(plus(plus(camera.target, right, x), up, y), back, z) };
}

/**
 * The same view, with its target as far away as this point.
 * @type {(camera: Camera, point: Vec) => Camera}
 */
export function focusedOn(camera, point) {
  const { back } = cameraAxes(camera);
  const distance = Math.max(dot(back, minus(eyeOf(camera), point)), 0.5);
  return { ...camera, distance, target: plus(eyeOf(camera), back, -distance) };
}

/**
 * In flight the view is wider, so the eye comes nearer to keep the target's size.
 * @type {(camera: Camera, flies: boolean) => Camera}
 */
export const withFlight = (camera, flies) => ({
  ...camera,
  flies,
  near: LEAST_NEAR,
  distance: camera.distance * (flies ? 1 / FLYING_WIDTH : FLYING_WIDTH),
});

/**
 * Leaves out all that is nearer than the block at the target, or nothing.
 * @type {(camera: Camera, clips: boolean) => Camera}
 */
export const withClipping = (camera, clips) => ({
  ...camera,
  near: clips ? Math.max(camera.distance - 0.9, 2 * LEAST_NEAR) : LEAST_NEAR,
});

/**
 * Comes nearer to a point, which keeps its place in the picture.
 * @type {(camera: Camera, factor: number, point?: Vec) => Camera}
 */
export function zoomed(camera, factor, point = camera.target) {
  if (camera.flies) return moved(camera, [0, 0, Math.log(factor) * 40]);
  const distance = clamp(camera.distance * factor, 0.5, 1e7);
  const target = plus(point, minus(camera.target, point), distance / camera.distance);
  return {
    ...camera,
    distance,
    target,
    near:
      camera.near > LEAST_NEAR ? Math.max(LEAST_NEAR, camera.near + distance - camera.distance) : LEAST_NEAR,
  };
}

/**
 * A part of the way from one camera to another.
 * @type {(from: Camera, to: Camera, part: number) => Camera}
 */
export function between(from, to, part) {
  const turn = ((((to.yaw - from.yaw) % 360) + 540) % 360) - 180;
  return {
    ...to,
    target: plus(from.target, minus(to.target, from.target), part),
    yaw: from.yaw + turn * part,
    pitch: from.pitch + (to.pitch - from.pitch) * part,
    distance: from.distance + (to.distance - from.distance) * part,
    aside: from.aside + (to.aside - from.aside) * part,
    near: LEAST_NEAR,
  };
}
