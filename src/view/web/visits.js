// Takes the user to a face, a mark or a chunk, and sees to it that it shows.

import { cameraFor } from './approach.js';
import { facing } from './camera.js';
import { originOf } from './data.js';
import { extentOf, markOf } from './groups.js';
import { boxCorners, plus } from './vectors.js';
/** @import { Viewer } from './viewer.js' */

/** So few marks would be lost in a view of them all. */
const FEW_MARKS = 20;

/**
 * Raises the cut and turns on what is switched off, as far as either hides the chosen face.
 * @type {(viewer: Viewer, selection: Chosen) => void}
 */
function uncover(viewer, { choice, sides }) {
  const { side, cut, hidden } = viewer.settings;
  const { faces, passes } = viewer.scene;
  const { quad } = sides[side];
  const own = quad ? [faces[quad.face], viewer.mesh.side.hasRanges && passes[quad.pass]] : [];
  viewer.set({
    cut: cut === null ? null : Math.max(cut, choice.cell[1]),
    hidden: hidden.filter((name) => !own.includes(name)),
  });
}

/**
 * Chooses, and flies there.
 * @type {(viewer: Viewer, choice: Choice | undefined) => Promise<void>}
 */
export async function visit(viewer, choice) {
  if (!(await viewer.choose(choice)) || !viewer.selection) return;
  const { selection } = viewer;
  uncover(viewer, selection);
  const camera = await cameraFor(selection, viewer);
  if (viewer.selection === selection) await viewer.flyTo(camera);
}

/**
 * Ends a cut that would hide any of it.
 * @param {Viewer} viewer
 * @param {Vec[]} box
 */
function visitBox(viewer, box, view = viewer.scene.view) {
  if (box[7][1] > (viewer.settings.cut ?? Infinity) + 1) viewer.set({ cut: null });
  return viewer.flyTo(viewer.wholeView([box], view));
}

/** @type {(viewer: Viewer, index: Vec, side: number) => Promise<void>} */
export function visitChunk(viewer, index, side) {
  const origin = originOf(viewer.scene.sides[side], index);
  viewer.set({ side, borders: true });
  return visitBox(viewer, boxCorners(origin, plus(origin, viewer.scene.sides[side].chunkSize)));
}

/** @type {(viewer: Viewer, group: Group, index: number) => Promise<void>} */
export function visitMark(viewer, group, index) {
  viewer.mark = markOf(group, index);
  viewer.set({ side: group.side ?? viewer.settings.side });
  return visit(viewer, viewer.mark.choice);
}

/**
 * Shows all marks of a group, from the side that they look to.
 * @type {(viewer: Viewer, group: Group) => Promise<void>}
 */
export async function visitGroup(viewer, group) {
  if (group.shape.length <= FEW_MARKS) return visitMark(viewer, group, 0);
  const { side, off } = viewer.settings;
  viewer.set({ side: group.side ?? side, off: off.filter((number) => number !== group.number) });
  viewer.mark = { ...markOf(group, 0), index: -1 };
  await viewer.choose(undefined);
  const { box, outward } = extentOf(group);
  await visitBox(viewer, box, facing(viewer.scene.view, outward));
}

/**
 * Goes on to the next mark or back to the one before, through all groups that are shown.
 * @param {Viewer} viewer
 * @param {1 | -1} step
 */
export async function stepMark(viewer, step, from = viewer.mark) {
  if (from && from.index + step >= 0 && from.index + step < from.group.shape.length)
    return visitMark(viewer, from.group, from.index + step);
  const shown = viewer.groups.filter(
    ({ shape, number }) => shape.length > 0 && !viewer.settings.off.includes(number),
  );
  const ahead = step > 0 ? shown : shown.toReversed();
  const group = ahead.find(({ number }) => from && (number - from.group.number) * step > 0) ?? ahead.at(0);
  return group && visitMark(viewer, group, step > 0 ? 0 : group.shape.length - 1);
}
