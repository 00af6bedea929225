// The part of a quad that lies in one block, as `diff` cuts it (src/surface/facet.cpp). Two sides may merge
// and number their quads in other ways, so it is by these pieces that their faces are matched.

import { AXES, NO_FACE, clamp, cross, dot, middleOf, minus, scaled } from './vectors.js';

/** `grid_steps` of facet.h: places are compared in this many steps a block. */
export const GRID_STEPS = 256;

/**
 * In grid steps from a cell. The corners of a faulty quad may be no numbers at all.
 * @type {(points: Vec[], cell: Vec) => Vec[]}
 */
const onGrid = (points, cell) =>
  points.map((point) =>
    minus(point, cell).map((value) => Math.round(clamp(value * GRID_STEPS || 0, -(2 ** 28), 2 ** 28))),
  );

/**
 * The lowest and the highest corner in grid steps, if the quad is a rectangle across the axis of its face.
 * @param {Quad} quad
 */
function rectangleOf({ corners, face, chunk }) {
  if (face === NO_FACE) return undefined;
  const points = onGrid(corners, chunk.origin);
  const [low, high] = [Math.min, Math.max].map((end) =>
    AXES.map((axis) => end(...points.map((point) => point[axis]))),
  );
  const areCorners = points.every((point) =>
    point.every((value, axis) => value === low[axis] || value === high[axis]),
  );
  const isFlat = low[face >> 1] === high[face >> 1];
  return isFlat && areCorners && new Set(points.map(String)).size === 4 ? { low, high } : undefined;
}

/**
 * The block that a point of a quad belongs to. A rectangle on the border of two is the face of the one behind
 * it, and any other quad belongs whole to the block of its middle.
 * @type {(quad: Quad, point: Vec) => Vec}
 */
export function cellOf(quad, point) {
  const { origin } = quad.chunk;
  const rectangle = rectangleOf(quad);
  /** @type {(steps: number, axis: number) => number} */
  const cellAt = (steps, axis) => origin[axis] + Math.floor(steps / GRID_STEPS);
  if (!rectangle) return middleOf(onGrid(quad.corners, origin)).map(cellAt);
  return AXES.map((axis) => {
    const [first, last] = [cellAt(rectangle.low[axis], axis), cellAt(rectangle.high[axis] - 1, axis)];
    if (axis === quad.face >> 1) return quad.face & 1 ? last : first;
    return clamp(Math.floor(point[axis]), first, last);
  });
}

/**
 * Its corners in the world.
 * @type {(quad: Quad, cell: Vec) => Vec[]}
 */
export const partInCell = (quad, cell) =>
  rectangleOf(quad)
    ? quad.corners.map((corner) => corner.map((value, axis) => clamp(value, cell[axis], cell[axis] + 1)))
    : quad.corners;

/** @type {(quad: Quad, cell: Vec) => Piece} */
export const pieceOf = (quad, cell) => ({ face: quad.face, outline: onGrid(partInCell(quad, cell), cell) });

/**
 * From the lowest corner of its block.
 * @type {(piece: Piece) => Vec}
 */
export const middleOfPiece = ({ outline }) => scaled(middleOf(outline), 1 / GRID_STEPS);

/** @type {(points: Vec[]) => Vec} */
export const windingOf = ([a, b, c, d]) => cross(minus(c, a), minus(d, b));

/**
 * In grid steps, how far a corner of one lies from the nearest of the other. The two sides of a plant's blade
 * have the same corners, and are told apart by their winding.
 * @type {(a: Piece, b: Piece) => number}
 */
export function gapBetween(a, b) {
  if (a.face === NO_FACE && dot(windingOf(a.outline), windingOf(b.outline)) < 0) return Infinity;
  /** @type {(own: Vec[], other: Vec[]) => number[]} */
  const gaps = (own, other) =>
    own.map((point) => Math.min(...other.map((each) => Math.hypot(...minus(point, each)))));
  return Math.max(...gaps(a.outline, b.outline), ...gaps(b.outline, a.outline));
}

/**
 * The items whose measure is the least, unless that is above a limit.
 * @type {<Item>(items: Item[], measure: (item: Item) => number, limit?: number) => Item[]}
 */
export function leastBy(items, measure, limit = Infinity) {
  const measures = items.map(measure);
  const least = measures.reduce((a, b) => Math.min(a, b), limit);
  return items.filter((_, index) => measures[index] === least);
}
