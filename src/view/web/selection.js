// From a block that was chosen to one of its faces: the quad that each side has there, its records and its
// marks.

import { quadsOf } from './data.js';
import { quadsAround, readQuads, readRecords } from './gpu/probe.js';
import { findingsOf, marksIn } from './groups.js';
import { GRID_STEPS, cellOf, gapBetween, leastBy, middleOfPiece, pieceOf } from './pieces.js';
import { minus, plus } from './vectors.js';
/** @import { GpuMesh } from './gpu/mesh.js' */

/** @typedef {(Quad | undefined)[]} Pair By side. */
/** @typedef {{mark: Mark, pair: Pair}} MarkedPair */

const TOP = 3;
/** A world is compared as it is, but shown in a layout, which may round it to sixteenths. */
const MOST_ROUNDING = GRID_STEPS / 16;

/** @type {(quad: Quad | undefined, name: QuadName | undefined) => boolean} */
const isNamed = (quad, name) => !!quad && quad.chunk.file === name?.file && quad.number === name.number;

/**
 * The quad of one side that a mark means.
 * @param {Mark} mark
 * @param {GpuMesh} mesh
 * @param {Quad[]} around
 * @param {Quad[]} own Those of them that show a part of the mark's block.
 */
async function markedQuad({ group, index, choice }, mesh, around, own) {
  const { cell, quad: name } = choice;
  if (name) {
    const chunk = mesh.side.chunks.find(({ file }) => file === name.file);
    if (name.side !== mesh.index || !chunk || name.number >= quadsOf(chunk)) return undefined;
    return around.find((quad) => isNamed(quad, name)) ?? (await readQuads(mesh, chunk, name.number, 1))[0];
  }
  const [face, outline, layers] = group.shapes[group.shape[index]];
  /** @type {(quads: Quad[]) => Quad | undefined} */
  const among = (quads) =>
    leastBy(quads, (quad) => gapBetween({ face, outline }, pieceOf(quad, cell)), MOST_ROUNDING)[
      layers[mesh.index]
    ];
  // `diff` believes the direction that a dump's record states, and the page goes by its winding.
  return among(own.filter((quad) => quad.face === face)) ?? (mesh.side.hasRanges ? undefined : among(around));
}

/**
 * The quad that a choice means, on the first of some sides that has one. A quad's number counts only within the
 * chosen face of the chosen block: in a page that was made again, it may belong to any other.
 * @param {Choice} choice
 * @param {number[]} sides
 * @param {Quad[][]} lists By side, the quads of the block.
 * @param {MarkedPair[]} marked
 */
function chosenQuad({ cell, face, part, quad: name }, sides, lists, marked) {
  /** @type {(quads: Quad[]) => Quad[]} */
  const nearest = (quads) =>
    part ? leastBy(quads, (quad) => Math.hypot(...minus(middleOfPiece(pieceOf(quad, cell)), part))) : quads;
  if (name) {
    // A faulty quad may be marked in another block, or as another face, than its corners tell.
    const strays = marked
      .filter(({ mark }) => mark.choice.face === face)
      .flatMap(({ pair }) => pair[name.side] ?? []);
    const fitting = lists[name.side].filter((quad) => quad.face === (face ?? quad.face));
    const quad = nearest([...fitting, ...strays]).find((each) => isNamed(each, name));
    if (quad) return { side: name.side, quad };
  }
  const faces = sides.flatMap((side) => lists[side].map((quad) => quad.face));
  const wanted = face ?? (faces.includes(TOP) ? TOP : faces[0]);
  return sides
    .map((side) => ({ side, quad: nearest(lists[side].filter((quad) => quad.face === wanted)).at(0) }))
    .find(({ quad }) => quad);
}

/**
 * A quad with what the other side has in its place. Where they differ, `diff` has paired them. Layers that
 * share a place and do not differ are paired by their block or texture, and then in order.
 * @param {{side: number, quad?: Quad}} chosen
 * @param {Vec} cell
 * @param {Quad[][]} lists
 * @param {Pair[]} differing
 * @returns {Pair}
 */
function pairOf({ side, quad }, cell, lists, differing) {
  if (!quad) return lists.map(() => undefined);
  const known = differing.find((pair) => pair[side] === quad);
  if (known) return known;
  const piece = pieceOf(quad, cell);
  const layers = lists.map((quads, index) =>
    quads.filter(
      (each) =>
        each.face === quad.face &&
        gapBetween(piece, pieceOf(each, cell)) === 0 &&
        !differing.some((pair) => pair[index] === each),
    ),
  );
  const alike = layers.map((quads) => quads.filter((each) => each.key === quad.key));
  const rows = alike.every((quads) => quads.length === alike[side].length) ? alike : layers;
  return rows.map((quads, index) => (index === side ? quad : quads[rows[side].indexOf(quad)]));
}

/**
 * A choice without a face takes the top, or else the first that there is.
 * @param {GpuMesh[]} meshes
 * @param {Group[]} groups
 * @param {Choice} choice
 * @param {number} shown The side whose faces come first.
 * @returns {Promise<Chosen>}
 */
export async function selectionOf(meshes, groups, choice, shown) {
  const { cell } = choice;
  const around = await Promise.all(meshes.map((mesh) => quadsAround(mesh, cell)));
  const lists = around.map((quads) =>
    quads.filter((quad) => `${cellOf(quad, plus(cell, [0.5, 0.5, 0.5]))}` === `${cell}`),
  );
  const marked = await Promise.all(
    marksIn(groups, cell).map(async (mark) => ({
      mark,
      pair: await Promise.all(meshes.map((mesh, side) => markedQuad(mark, mesh, around[side], lists[side]))),
    })),
  );
  const differences = marked.filter(({ mark }) => mark.group.side === undefined);
  const order = [...new Set([choice.quad?.side ?? shown, shown, ...meshes.keys()])];
  const asked = differences.find(
    ({ mark }) => mark.group.number === choice.group && mark.index === choice.mark,
  );
  const chosen = chosenQuad(choice, order, lists, marked) ?? { side: shown };
  const pair =
    asked?.pair ??
    pairOf(
      chosen,
      cell,
      lists,
      differences.map((each) => each.pair),
    );

  const sides = await Promise.all(
    pair.map(async (quad, index) => ({
      quads: lists[index],
      quad,
      records: quad ? await readRecords(meshes[index], quad) : [],
    })),
  );
  const marks = differences
    .filter(
      (each) =>
        each === asked || (pair.some(Boolean) && each.pair.every((quad, side) => quad === pair[side])),
    )
    .map(({ mark }) => mark);
  const side = order.find((index) => pair[index]) ?? shown;
  return {
    choice: exactChoice(choice, side, sides[side]),
    sides,
    marks: [...marks, ...findingsOf(groups, pair)],
  };
}

/**
 * What leads to the same quad again, and to the same piece of its block if the numbers change.
 * @type {(choice: Choice, side: number, found: Chosen['sides'][number]) => Choice}
 */
function exactChoice({ cell, face }, side, { quad, quads }) {
  if (!quad) return { cell, face };
  const hasSeveral = quads.filter((each) => each.face === quad.face).length > 1;
  return {
    cell,
    face: face ?? quad.face,
    part: hasSeveral ? middleOfPiece(pieceOf(quad, cell)) : undefined,
    quad: { side, file: quad.chunk.file, number: quad.number },
  };
}
