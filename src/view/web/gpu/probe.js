// Asks the GPU what is at a pixel, where quads lie and what records hold. So only generated code reads
// fields.

import { quadsOf, wordsOf } from '../data.js';
import { GRID_STEPS } from '../pieces.js';
import { loadRecords } from '../records.js';
import { AXES, cross, faceTowards, minus, plus } from '../vectors.js';
import { ROW, shaderFiles } from './device.js';
import { RANGES_IN_PASS, frameUniforms } from './mesh.js';
/** @import { Lens } from '../lens.js' */
/** @import { GpuMesh } from './mesh.js' */

/** Their vertices fill a target that every device has. */
const QUADS_AT_ONCE = 2 ** 17;

/**
 * The nearest quad in the picture at a point, and where it is met. With `isCut`, the picture has the surface of the cut
 * there, and the quad lies hidden behind it.
 * @param {GpuMesh} mesh
 * @param {Lens} lens
 * @param {Settings} settings
 * @param {number[]} point
 */
export async function pickQuad(mesh, lens, settings, [x, y]) {
  const { device } = mesh;
  const { gl } = device;
  const narrow = lens.pixelAt(x, y);
  const batches = mesh.visible(narrow, settings, () => true);
  await Promise.all(batches.map(({ chunk }) => mesh.load(chunk)));
  const target = device.target(gl.RGBA32UI, 1, 1);
  device.enter(target, { depthTest: gl.GEQUAL, culls: settings.cut === null });
  gl.clear(gl.DEPTH_BUFFER_BIT);
  mesh.use('PICK', settings, frameUniforms(narrow, 1, settings.cut));
  batches.forEach((batch, index) => {
    device.set({ batch: index + 1 });
    mesh.draw(batch, narrow);
  });
  const found = device.read(target);
  device.free(target);
  if (found[0] === 0) return null;
  const depth = new Float32Array(found.buffer)[2];
  return {
    chunk: batches[found[0] - 1].chunk,
    number: found[1],
    depth,
    point: lens.pointAt(x, y, depth),
    isCut: found[3] === 1,
  };
}

/**
 * Runs probe.frag for some items in a row, and gives the four numbers of each in three types.
 * @param {GpuMesh} mesh
 * @param {ChunkData} chunk
 * @param {{reads_fields: boolean, first_item: number}} what
 * @param {number} items
 * @returns {Promise<Record<string, Uint32Array | Int32Array | Float32Array>>}
 */
async function runProbe(mesh, chunk, what, items) {
  const { device, side } = mesh;
  await mesh.load(chunk);
  const target = device.target(device.gl.RGBA32UI, Math.min(items, ROW), Math.ceil(items / ROW));
  device.use(`probe ${mesh.index}`, () => [
    shaderFiles('compose.vert'),
    `${side.constants}#define FIELDS ${side.fields.length}u\n#define RECORDS ${side.records}u\n` +
      shaderFiles('common.glsl') +
      mesh.unpacker() +
      side.fieldReader +
      shaderFiles('probe.frag'),
  ]);
  device.set({ ...mesh.chunkUniforms(chunk), ...what, range_quads: chunk.ranges });
  device.gl.drawArrays(device.gl.TRIANGLES, 0, 3);
  const uint = device.read(target);
  device.free(target);
  return { uint, int: new Int32Array(uint.buffer), float: new Float32Array(uint.buffer) };
}

/**
 * Those of some quads in a row that pass a test of their corners, which are given from the chunk's origin.
 * @param {GpuMesh} mesh
 * @param {ChunkData} chunk
 * @param {number} first
 * @param {number} count
 * @param {(corners: Vec[]) => boolean} isWanted
 */
export async function readQuads(mesh, chunk, first, count, isWanted = () => true) {
  const { vertices } = mesh;
  const { uint, float } = await runProbe(
    mesh,
    chunk,
    { reads_fields: false, first_item: first * vertices },
    count * vertices,
  );
  const runs = mesh.runsOf(chunk);
  /** @type {Quad[]} */
  const quads = [];
  for (let index = 0; index < count; ++index) {
    const points = [];
    for (let at = 4 * index * vertices; points.length < vertices; at += 4)
      points.push([float[at], float[at + 1], float[at + 2]]);
    if (!isWanted(points)) continue;
    const number = first + index;
    const range = runs.findLast((run) => run.first <= number)?.range ?? 0;
    const wound = faceTowards(cross(minus(points[1], points[0]), minus(points[2], points[0])));
    const corners = (vertices === 6 ? ringOfTriangles(points) : points).map((point) =>
      plus(chunk.origin, point),
    );
    const face = mesh.side.hasRanges ? range % RANGES_IN_PASS : wound;
    quads.push({
      chunk,
      number,
      corners,
      face,
      pass: Math.floor(range / RANGES_IN_PASS),
      key: uint[4 * index * vertices + 3],
    });
  }
  return quads;
}

/**
 * The outline of two triangles that share an edge.
 * @param {Vec[]} points
 */
function ringOfTriangles(points) {
  const [a, b] = [points.slice(0, 3), points.slice(3)];
  /** @type {(own: Vec[], other: Vec[]) => number} */
  const apex = (own, other) =>
    Math.max(
      0,
      own.findIndex((point) => !other.some((same) => `${same}` === `${point}`)),
    );
  const start = apex(a, b);
  return [a[start], a[(start + 1) % 3], b[apex(b, a)], a[(start + 2) % 3]];
}

/**
 * The quads that touch a block, in the order of their files.
 * @param {GpuMesh} mesh
 * @param {Vec} cell
 */
export async function quadsAround(mesh, cell) {
  /** @type {(points: Vec[], at: Vec) => boolean} */
  const touches = (points, at) =>
    AXES.every(
      (axis) =>
        points.some((p) => p[axis] <= at[axis] + 1 + 1 / GRID_STEPS) &&
        points.some((p) => p[axis] >= at[axis] - 1 / GRID_STEPS),
    );
  const near = mesh.side.chunks.filter((_, index) => touches(mesh.boxes[index], cell));
  const lists = [];
  for (const chunk of near) {
    const local = minus(cell, chunk.origin);
    for (let first = 0; first < quadsOf(chunk); first += QUADS_AT_ONCE) {
      const count = Math.min(QUADS_AT_ONCE, quadsOf(chunk) - first);
      lists.push(await readQuads(mesh, chunk, first, count, (points) => touches(points, local)));
    }
  }
  return lists.flat();
}

/**
 * @param {GpuMesh} mesh
 * @param {Quad} quad
 * @returns {Promise<VertexRecord[]>}
 */
export async function readRecords(mesh, { chunk, number }) {
  const { side } = mesh;
  const items = side.fields.length + 1;
  const first = number * side.records;
  const numbers = await runProbe(
    mesh,
    chunk,
    { reads_fields: true, first_item: first },
    side.records * items,
  );
  const words = await loadRecords(side, chunk);
  return Array.from({ length: side.records }, (_, record) => {
    /** @type {(item: number) => number} */
    const at = (item) => 4 * (record * items + item);
    return {
      number: first + record,
      words: words.slice((first + record) * wordsOf(side), (first + record + 1) * wordsOf(side)),
      position: AXES.map((axis) => chunk.origin[axis] + numbers.float[at(items - 1) + axis]),
      fields: side.fields.map(({ storedAs, valueAs }, field) => ({
        stored: numbers[storedAs][at(field)],
        value: valueAs ? numbers[valueAs][at(field) + 1] : null,
      })),
    };
  });
}
