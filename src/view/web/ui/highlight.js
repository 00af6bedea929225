// Outlines the chosen face and its quad over the picture, numbers the vertices, and marks the middle.

import { partInCell } from '../pieces.js';
import { AXES, boxCorners, plus } from '../vectors.js';
import { byId, fill, svg } from './dom.js';
/** @import { Lens } from '../lens.js' */
/** @import { Viewer } from '../viewer.js' */

/** The numbers of the vertices would hide a quad that is smaller than this. */
const LEAST_NUMBERED_PIXELS = 28;
const NUMBER_OFFSET = 15;

/** @type {(corners: Vec[]) => Vec[][]} */
const edgesOf = (corners) => corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);

/** @param {Vec} cell */
function cellEdges(cell) {
  const corners = boxCorners(cell, plus(cell, [1, 1, 1]));
  return corners.flatMap((corner, index) =>
    AXES.filter((axis) => !((index >> axis) & 1)).map((axis) => [corner, corners[index | (1 << axis)]]),
  );
}

/** @type {(lens: Lens, edges: Vec[][], kind: string) => SVGElement[]} */
function outline(lens, edges, kind) {
  const d = edges
    .map(([from, to]) => lens.projectLine(from, to))
    .map((ends) => (ends ? `M${ends[0]}L${ends[1]}` : ''))
    .join('');
  return ['halo', kind].map((name) => svg('path', { class: name, d }));
}

/**
 * Triangles have two vertices at one corner.
 * @type {(lens: Lens, records: VertexRecord[]) => SVGElement[]}
 */
function vertexNumbers(lens, records) {
  /** @type {Map<string, {pixel: number[], numbers: number[]}>} */
  const corners = new Map();
  records.forEach(({ position }, number) => {
    const pixel = lens.project(position);
    if (pixel)
      corners.set(`${position}`, {
        pixel,
        numbers: [...(corners.get(`${position}`)?.numbers ?? []), number],
      });
  });
  const all = [...corners.values()];
  const middle = [0, 1].map((axis) => all.reduce((sum, { pixel }) => sum + pixel[axis], 0) / all.length);
  const reaches = all.map(({ pixel }) => Math.hypot(pixel[0] - middle[0], pixel[1] - middle[1]));
  if (2 * Math.max(0, ...reaches) < LEAST_NUMBERED_PIXELS) return [];
  return all.map(({ pixel, numbers }, index) => {
    const place = pixel.map(
      (value, axis) => value + ((value - middle[axis]) * NUMBER_OFFSET) / (reaches[index] || 1),
    );
    const width = 4 + 13 * numbers.length;
    return svg(
      'g',
      { transform: `translate(${place})`, 'data-vertices': numbers.join(' ') },
      svg('rect', { x: -width / 2, y: -8.5, width, height: 17, rx: 8.5 }),
      svg('text', {}, `${numbers}`),
    );
  });
}

/**
 * The point that the camera turns about, and whose face Enter chooses.
 * @param {Viewer} viewer
 */
function showMiddle(viewer) {
  viewer.watch(['camera', 'settings'], () => {
    byId('middle').style.left = `${viewer.lens().targetPixel()[0]}px`;
  });
}

/** @param {Viewer} viewer */
export function showHighlight(viewer) {
  showMiddle(viewer);
  viewer.watch(['camera', 'settings', 'selection'], () => {
    const { selection } = viewer;
    if (!selection) return byId('highlight').replaceChildren();
    const lens = viewer.lens();
    const { cell } = selection.choice;
    const { quad, records } = selection.sides[viewer.settings.side];
    const shapes = quad
      ? [
          ...outline(lens, edgesOf(quad.corners), 'quad'),
          ...outline(lens, edgesOf(partInCell(quad, cell)), 'cell'),
          ...vertexNumbers(lens, records),
        ]
      : outline(lens, cellEdges(cell), 'quad');
    fill(byId('highlight'), {}, ...shapes);
  });
}
