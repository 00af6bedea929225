// One side on the GPU: its chunks, its tables, and the programs that are built around its unpacker.

import { chunkCorners } from '../camera.js';
import { blockBytes, embeddedText } from '../data.js';
import { loadRecords } from '../records.js';
import { AXES, NO_FACE, clamp, minus } from '../vectors.js';
import { shaderFiles } from './device.js';
import { uploadList } from './lists.js';
/** @import { Lens } from '../lens.js' */
/** @import { Device, Uniforms } from './device.js' */

/**
 * @typedef {{chunk: ChunkData, runs: {range: number, first: number, quads: number}[], quads: number}} Batch
 */

export const RANGES_IN_PASS = NO_FACE + 1;

/**
 * GLSL ES 3.00 has no blocks between stages. So `surface` becomes a variable, and `hand_over` copies it.
 * @param {'in' | 'out'} direction
 */
function surfaceGlsl(direction) {
  const members = /{([^]*)}/.exec(embeddedText('surface.glsl'))?.[1] ?? '';
  /** @type {(pattern: string) => string} */
  const each = (pattern) => members.replaceAll(/(flat )?(\w+) (\w+);.*/g, pattern);
  const copy = direction === 'in' ? 'surface.$3 = handed_$3;' : 'handed_$3 = surface.$3;';
  return `struct Surface {${each('$2 $3;')}};
    Surface surface;
    ${each(`$1${direction} $2 handed_$3;`)}
    void hand_over() {${each(copy)}}\n`;
}

/**
 * The uniforms of `frame`. Places on the GPU are from the eye's cell.
 * @type {(lens: Lens, samples: number, cut: number | null) => Uniforms}
 */
export function frameUniforms(lens, samples, cut) {
  const anchor = lens.eye.map(Math.floor);
  return {
    'frame.clip_from_eye': lens.matrix(),
    'frame.eye': minus(lens.eye, anchor),
    'frame.pixel_angle': lens.pixelAngle / samples,
    'frame.anchor': anchor,
    'frame.ceiling': cut === null ? 1e30 : cut + 1 - anchor[1],
    'frame.samples': samples,
  };
}

export class GpuMesh {
  /**
   * @param {Device} device
   * @param {SceneData} scene
   * @param {number} index
   */
  constructor(device, scene, index) {
    this.device = device;
    this.scene = scene;
    this.index = index;
    this.side = scene.sides[index];
    this.vertices = this.side.records === 6 ? 6 : 4;
    this.boxes = this.side.chunks.map(chunkCorners);
    /** @type {Map<ChunkData, Promise<void>>} */
    this.loading = new Map();
    /** @type {Map<ChunkData, WebGLTexture>} */
    this.records = new Map();
    /** @type {Uniforms} */
    this.tables = {};
    this.hasTables = this.loadTables();
  }

  async loadTables() {
    for (const name of /** @type {const} */ (['paints', 'sprites', 'texels'])) {
      this.tables[name] = uploadList(
        this.device,
        new Uint32Array(await blockBytes(this.side[name])),
        name === 'texels',
      );
    }
  }

  /** @param {ChunkData} chunk */
  load(chunk) {
    const upload = async () => {
      const [records] = await Promise.all([loadRecords(this.side, chunk), this.hasTables]);
      this.records.set(chunk, uploadList(this.device, records));
    };
    if (!this.loading.has(chunk)) this.loading.set(chunk, upload());
    return this.loading.get(chunk);
  }

  /**
   * The start of a shader.
   * @type {(settings: Settings) => string}
   */
  head({ mode, night, cut }) {
    const macros = `#define MODE_${mode}\n#define NIGHT ${night}\n#define CUT ${cut !== null}\n`;
    return this.side.constants + macros + shaderFiles('common.glsl');
  }

  /** What leads from a chunk's words to vertices. */
  unpacker() {
    return shaderFiles('chunk.glsl') + this.side.unpacker + shaderFiles('vertices.glsl');
  }

  /**
   * @param {'ALL' | 'SOLID' | 'LAYER' | 'PICK'} job See mesh.frag.
   * @param {Settings} settings
   * @param {Uniforms} uniforms
   */
  use(job, settings, uniforms) {
    const { device, scene } = this;
    device.use([this.index, job, settings.mode, settings.night, settings.cut === null].join(), () => {
      const textures = `#ifdef TEXTURED\n${shaderFiles('textures.glsl')}#endif\n`;
      const head = `#define DRAWS_${job}\n${this.head(settings)}${textures}`;
      return [
        head + this.unpacker() + surfaceGlsl('out') + shaderFiles('quad.vert', 'mesh.vert'),
        head + surfaceGlsl('in') + shaderFiles('backdrop.glsl', 'quad.frag', 'mesh.frag'),
      ];
    });
    /** @type {(names: string[]) => number} */
    const hidden = (names) =>
      names.reduce((bits, name, bit) => bits | (Number(settings.hidden.includes(name)) << bit), 0);
    device.set({
      ...this.tables,
      ...uniforms,
      outlines: settings.outlines,
      hidden_passes: hidden(scene.passes),
      hidden_faces: hidden(scene.faces),
    });
  }

  /**
   * The ranges that may show, in the chunks that are in view, nearest first.
   * @param {Lens} lens
   * @param {Settings} settings
   * @param {(pass: number) => boolean} wants
   * @returns {Batch[]}
   */
  visible(lens, settings, wants) {
    const inView = lens.frustum();
    const found = this.side.chunks.flatMap((chunk, index) => {
      const [low, high] = [this.boxes[index][0], this.boxes[index][7]];
      if (low[1] > (settings.cut ?? Infinity) + 1 || !inView(this.boxes[index])) return [];
      /** @type {(face: number) => boolean} */
      const looksAway = (face) =>
        face !== NO_FACE &&
        (face & 1 ? lens.eye[face >> 1] < low[face >> 1] : lens.eye[face >> 1] > high[face >> 1]);
      const runs = this.runsOf(chunk).filter(({ range }) => {
        const [pass, face] = [Math.floor(range / RANGES_IN_PASS), range % RANGES_IN_PASS];
        if (!this.side.hasRanges) return true;
        const isHidden = [this.scene.passes[pass], this.scene.faces[face]].some((name) =>
          settings.hidden.includes(name),
        );
        // Behind a cut, the backs of opaque faces show where the solid was.
        return wants(pass) && !isHidden && (!looksAway(face) || (settings.cut !== null && pass === 0));
      });
      const distance = Math.hypot(
        ...AXES.map((axis) => lens.eye[axis] - clamp(lens.eye[axis], low[axis], high[axis])),
      );
      return runs.length > 0
        ? [{ chunk, runs, distance, quads: runs.reduce((sum, run) => sum + run.quads, 0) }]
        : [];
    });
    return found.sort((a, b) => a.distance - b.distance);
  }

  /** @param {ChunkData} chunk */
  runsOf(chunk) {
    let end = 0;
    return chunk.ranges
      .map((quads, range) => ({ range, quads, first: (end += quads) - quads }))
      .filter((run) => run.quads > 0);
  }

  /**
   * For chunk.glsl. The chunk must be loaded.
   * @type {(chunk: ChunkData) => Uniforms}
   */
  chunkUniforms(chunk) {
    return { records: this.records.get(chunk) ?? 0, chunk_world: chunk.origin };
  }

  /** @type {(batch: Batch, lens: Lens) => void} */
  draw({ chunk, runs }, lens) {
    this.device.set({
      ...this.chunkUniforms(chunk),
      chunk_origin: minus(chunk.origin, lens.eye.map(Math.floor)),
    });
    for (const { range, first, quads } of runs) {
      this.device.set({ drawn_range: range });
      this.device.drawQuads(first, quads, this.vertices);
    }
  }
}
