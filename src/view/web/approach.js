// Finds a camera that shows the chosen face from near by.

import { LEAST_NEAR, cameraAxes, withClipping } from './camera.js';
import { pickQuad } from './gpu/probe.js';
import { partInCell, windingOf } from './pieces.js';
import { NO_FACE, dot, middleOf, minus, outwardOf, plus, scaled } from './vectors.js';
/** @import { Viewer } from './viewer.js' */

const CLOSE_DISTANCE = 26;

/** @type {(quad: Quad) => Vec} */
function frontOf({ corners, face }) {
  const normal = face === NO_FACE ? windingOf(corners) : outwardOf(face);
  return scaled(normal, 1 / (Math.hypot(...normal) || 1));
}

/**
 * Of a few views of the face's front, the first in which nothing hides it. In a cave there is none, and then
 * all that is nearer than the face is left out.
 * @param {Chosen} selection
 * @param {Viewer} viewer
 * @returns {Promise<Camera>}
 */
export async function cameraFor({ choice, sides }, viewer) {
  const quad = sides[viewer.settings.side].quad ?? sides.find((side) => side.quad)?.quad;
  const middle = plus(choice.cell, [0.5, 0.5, 0.5]);
  const onFace = quad ? middleOf(partInCell(quad, choice.cell)) : middle;
  // The corners of a faulty quad may be anywhere, or no numbers at all.
  const target = Math.hypot(...minus(onFace, middle)) < CLOSE_DISTANCE ? onFace : middle;
  const camera = {
    ...viewer.camera,
    target,
    distance: CLOSE_DISTANCE,
    near: LEAST_NEAR,
    aside: 1,
    flies: false,
  };
  if (!quad) return camera;
  const front = frontOf(quad);
  const others = [35, 60, -35].flatMap((pitch) =>
    [0, 90, -90, 180].map((turn) => ({ ...camera, pitch, yaw: viewer.scene.view.yaw + turn })),
  );
  const views = [camera, ...others].filter((view) => dot(cameraAxes(view).back, front) > 0.4).slice(0, 5);
  for (const view of views) {
    const lens = viewer.lens(view);
    const hit = await pickQuad(viewer.mesh, lens, viewer.settings, lens.targetPixel());
    if (!hit || hit.depth > CLOSE_DISTANCE - 0.5) return view;
  }
  return withClipping(views[0] ?? camera, true);
}
