// Paints a picture in slices, nearest chunks first, and shows each slice. A fast GPU needs only one. A slow
// one still follows the mouse, and fills in the distance when that rests.

import { originOf } from '../data.js';
import { shaderFiles } from './device.js';
import { frameUniforms } from './mesh.js';
import { Overlays } from './overlays.js';
/** @import { Lens } from '../lens.js' */
/** @import { Device, Target } from './device.js' */
/** @import { Batch, GpuMesh } from './mesh.js' */

/** @typedef {{mesh: GpuMesh, lens: Lens, settings: Settings, groups: Group[]}} Picture */
/** @typedef {{solid: Target, overlay: Target, layers: Target[]}} Targets */
/** @typedef {{begin: () => void, draw: () => void, quads: number, chunk?: ChunkData}} Step */

/** The translucent surfaces that are blended at a pixel, as page.frag has them. */
const LAYERS = 3;
const TRANSLUCENT = 2;
const LEAST_SLICE = 30000;
const SLICE_MILLISECONDS = 60;

export class Painter {
  /**
   * @param {Device} device
   * @param {SceneData} scene
   */
  constructor(device, scene) {
    this.device = device;
    this.overlays = new Overlays(device, scene);
    this.sliceQuads = LEAST_SLICE;
    /** @type {Map<number, Targets>} */
    this.targets = new Map();
  }

  /**
   * Cleared, for this many samples along a pixel's side.
   * @param {number} samples
   */
  targetsFor(samples) {
    const { device } = this;
    const { gl } = device;
    const [width, height] = [gl.canvas.width * samples, gl.canvas.height * samples];
    let targets = this.targets.get(samples);
    if (targets?.solid.width !== width || targets.solid.height !== height) {
      if (targets)
        [targets.solid, targets.overlay, ...targets.layers].forEach((target) => device.free(target));
      const [solid, ...layers] = Array.from({ length: 1 + LAYERS }, () =>
        device.target(gl.RGBA8, width, height),
      );
      this.targets.set(
        samples,
        (targets = { solid, layers, overlay: device.target(gl.RGBA8, width, height, solid.depth) }),
      );
    }
    for (const target of [targets.solid, targets.overlay, ...targets.layers]) {
      device.enter(target);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    }
    return targets;
  }

  /** @type {(picture: Picture, targets: Targets, samples: number) => Step[]} */
  meshSteps({ mesh, lens, settings }, { solid, layers }, samples) {
    const { gl } = this.device;
    const frame = frameUniforms(lens, samples, settings.cut);
    const blends = settings.mode === 'shaded';
    /** @type {(batches: Batch[], target: Target, use: () => void) => Step[]} */
    const steps = (batches, target, use) => {
      const begin = () => {
        this.device.enter(target, { depthTest: gl.GEQUAL, culls: settings.cut === null });
        use();
      };
      return batches.map((batch) => ({ ...batch, begin, draw: () => mesh.draw(batch, lens) }));
    };
    const clear = blends ? mesh.visible(lens, settings, (pass) => pass === TRANSLUCENT) : [];
    return [
      ...steps(
        mesh.visible(lens, settings, (pass) => !blends || pass !== TRANSLUCENT),
        solid,
        () => mesh.use(blends ? 'SOLID' : 'ALL', settings, frame),
      ),
      ...layers.flatMap((layer, index) => {
        const depths = {
          solid_depths: solid.depth,
          nearer_depths: (layers[index - 1] ?? solid).depth,
          is_first_layer: index === 0,
        };
        return steps(clear, layer, () => mesh.use('LAYER', settings, { ...frame, ...depths }));
      }),
    ];
  }

  /** @type {(picture: Picture, target: Target, samples: number) => Step[]} */
  overlaySteps({ mesh, lens, settings, groups }, target, samples) {
    const frame = frameUniforms(lens, samples, settings.cut);
    const shown = groups
      .filter((group) => !settings.off.includes(group.number) && (group.side ?? mesh.index) === mesh.index)
      .reverse();
    // A finding may name a chunk that is missing, or was left out.
    const origins = () => [
      ...mesh.side.chunks.map((chunk) => chunk.origin),
      ...groups
        .filter((group) => group.side === mesh.index)
        .flatMap((group) => group.hints.flatMap(({ chunk }) => (chunk ? [originOf(mesh.side, chunk)] : []))),
    ];
    const draws = [true, false].flatMap((isHidden) => [
      ...(isHidden && !settings.xray ? [] : shown).map((group) => ({
        quads: group.shape.length,
        draw: () => this.overlays.drawGroup(target, group, frame, isHidden),
      })),
      ...(settings.borders
        ? [{ quads: 0, draw: () => this.overlays.drawBorders(target, mesh.side, origins(), frame, isHidden) }]
        : []),
    ]);
    return draws.map((step) => ({ ...step, begin: () => {} }));
  }

  /**
   * Yields the part that is done after each slice. With several samples a pixel, only the finished picture
   * is shown.
   * @param {Picture} picture
   * @param {number} samples
   */
  async *paint(picture, samples) {
    const targets = this.targetsFor(samples);
    const steps = [
      ...this.meshSteps(picture, targets, samples),
      ...this.overlaySteps(picture, targets.overlay, samples),
    ];
    const total = steps.reduce((sum, step) => sum + step.quads, 0);
    let [done, doneQuads] = [0, 0];
    do {
      const slice = [];
      for (const end = doneQuads + this.sliceQuads; done < steps.length && doneQuads < end; ++done) {
        slice.push(steps[done]);
        doneQuads += steps[done].quads;
      }
      await Promise.all(slice.map(({ chunk }) => chunk && picture.mesh.load(chunk)));
      const start = performance.now();
      let begun;
      for (const step of slice) {
        if (step.begin !== begun) (begun = step.begin)();
        step.draw();
      }
      if (samples === 1 || done === steps.length) this.present(picture, targets, samples);
      await this.device.finished();
      if (samples === 1) this.adapt(performance.now() - start, done < steps.length);
      yield done < steps.length ? doneQuads / total : 1;
    } while (done < steps.length);
  }

  /** @type {(milliseconds: number, wasFull: boolean) => void} */
  adapt(milliseconds, wasFull) {
    if (milliseconds < SLICE_MILLISECONDS && wasFull) this.sliceQuads *= 2;
    if (milliseconds > 3 * SLICE_MILLISECONDS) this.sliceQuads = Math.max(LEAST_SLICE, this.sliceQuads / 2);
  }

  /** @type {(picture: Picture, targets: Targets, samples: number) => void} */
  present({ mesh, settings }, { solid, overlay, layers }, samples) {
    const { device } = this;
    device.enter(null);
    device.use(['present', mesh.index, settings.mode, settings.night, samples].join(), () => [
      shaderFiles('compose.vert'),
      `#define SAMPLES ${samples}\n${mesh.head(settings)}${shaderFiles('backdrop.glsl', 'page.frag')}`,
    ]);
    const [first_layer, second_layer, third_layer] = layers.map((layer) => layer.color);
    device.set({ solid_colors: solid.color, overlay: overlay.color, first_layer, second_layer, third_layer });
    device.gl.drawArrays(device.gl.TRIANGLES, 0, 3);
  }
}
