// The faces that `diff` and `validate` have marked.

import { AXES, boxCorners, outwardOf, plus } from './vectors.js';

/** None of these is common in terrain, and the first stay apart for most kinds of colour blindness. */
const GROUP_COLORS = ['#ff2d8a', '#1f8fff', '#ffb000', '#9b5cff', '#00d0c0', '#ff5a1f', '#b8e600'];

/** @type {(marks: MarksData) => Group[]} */
export const groupsOf = (marks) =>
  [...marks.differences, ...marks.findings].map((data, number) => {
    const cells = new Float64Array(3 * data.shape.length);
    for (const axis of AXES)
      data.steps[axis].reduce((sum, step, mark) => (cells[3 * mark + axis] = sum + step), 0);
    return { ...data, cells, number, color: GROUP_COLORS[number % GROUP_COLORS.length] };
  });

/** @type {(group: Group, index: number) => Mark} */
export function markOf(group, index) {
  const cell = [...group.cells.subarray(3 * index, 3 * index + 3)];
  const [face] = group.shapes[group.shape[index]];
  const note = group.notes[group.note[index]];
  const quad =
    group.side === undefined ? undefined : { side: group.side, file: note[0], number: Number(note[1]) };
  return { group, index, note, choice: { cell, face, quad, group: group.number, mark: index } };
}

/**
 * The box around a group's cells, and the mean of the directions that its faces look in.
 * @param {Group} group
 */
export function extentOf({ cells, shape, shapes }) {
  const [low, high] = [AXES.map(() => Infinity), AXES.map(() => -Infinity)];
  cells.forEach((value, index) => {
    low[index % 3] = Math.min(low[index % 3], value);
    high[index % 3] = Math.max(high[index % 3], value + 1);
  });
  const outward = shape.reduce(
    (sum, index) => plus(sum, outwardOf(shapes[index][0]), 1 / shape.length),
    [0, 0, 0],
  );
  return { box: boxCorners(low, high), outward };
}

/**
 * @type {(groups: Group[], isWanted: (group: Group, index: number) => boolean) => Mark[]}
 */
function marksWhere(groups, isWanted) {
  const marks = [];
  for (const group of groups) {
    for (let index = 0; index < group.shape.length; ++index)
      if (isWanted(group, index)) marks.push(markOf(group, index));
  }
  return marks;
}

/** @type {(groups: Group[], cell: Vec) => Mark[]} */
export const marksIn = (groups, cell) =>
  marksWhere(groups, ({ cells }, index) => AXES.every((axis) => cell[axis] === cells[3 * index + axis]));

/**
 * The faults of a quad of each side.
 * @type {(groups: Group[], quads: (Quad | undefined)[]) => Mark[]}
 */
export const findingsOf = (groups, quads) =>
  marksWhere(groups, ({ side, notes, note }, index) => {
    const quad = side === undefined ? undefined : quads[side];
    const [file, number] = notes[note[index]];
    return file === quad?.chunk.file && Number(number) === quad.number;
  });
