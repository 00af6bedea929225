// Draws marked faces and the borders of chunks, over the mesh.

import { GRID_STEPS } from '../pieces.js';
import { AXES, NO_FACE, boxCorners, minus, plus } from '../vectors.js';
import { shaderFiles } from './device.js';
import { uploadList } from './lists.js';
/** @import { Device, Target, Uniforms } from './device.js' */

/** @type {(color: string) => Vec} */
const rgbOf = (color) => AXES.map((part) => parseInt(color.slice(1 + 2 * part, 3 + 2 * part), 16) / 255);

export class Overlays {
  /**
   * @param {Device} device
   * @param {SceneData} scene
   */
  constructor(device, scene) {
    this.device = device;
    this.scene = scene;
    /** @type {Map<Group | SideData, Uniforms>} */
    this.tables = new Map();
  }

  /**
   * Lists for overlay.vert.
   * @type {(owner: Group | SideData, make: () => {cells: ArrayLike<number>, shape: number[], points: Vec[]})
   *   => Uniforms}
   */
  tablesOf(owner, make) {
    let tables = this.tables.get(owner);
    if (!tables) {
      const { cells, shape, points } = make();
      const [cell_list, shape_list, point_list] = [cells, shape, points.flat()].map((list) =>
        uploadList(this.device, Uint32Array.from(list)),
      );
      this.tables.set(owner, (tables = { cell_list, shape_list, point_list }));
    }
    return tables;
  }

  /** @type {(target: Target, uniforms: Uniforms, isHidden: boolean) => void} */
  begin(target, uniforms, isHidden) {
    const { device } = this;
    device.enter(target, { depthTest: isHidden ? device.gl.ALWAYS : device.gl.GEQUAL, writesDepth: false });
    device.use('overlay', () =>
      ['overlay.vert', 'overlay.frag'].map(
        (file) => this.scene.sides[0].constants + shaderFiles('common.glsl', file),
      ),
    );
    device.set({ ...uniforms, grid_steps: GRID_STEPS, is_hidden: isHidden });
  }

  /**
   * With `isHidden`, faintly and through all else.
   * @type {(target: Target, group: Group, frame: Uniforms, isHidden: boolean) => void}
   */
  drawGroup(target, group, frame, isHidden) {
    const tables = this.tablesOf(group, () => ({
      cells: group.cells,
      shape: group.shape.map((index) => 8 * index + group.shapes[index][0]),
      points: group.shapes.flatMap(([, outline]) => outline),
    }));
    this.begin(target, { ...frame, ...tables, ink: rgbOf(group.color), shape_points: 4 }, isHidden);
    this.device.drawQuads(0, group.shape.length, 4);
  }

  /**
   * `origins` are those of the side's chunks.
   * @type {(target: Target, side: SideData, origins: Vec[], frame: Uniforms, isHidden: boolean) => void}
   */
  drawBorders(target, side, origins, frame, isHidden) {
    const zero = minus(side.chunkSize, side.chunkSize);
    const corners = boxCorners(zero, plus(zero, side.chunkSize, GRID_STEPS));
    const points = corners.flatMap((corner, i) =>
      AXES.flatMap((axis) => ((i >> axis) & 1 ? [] : [corner, corners[i | (1 << axis)]])),
    );
    const tables = this.tablesOf(side, () => ({
      cells: origins.flat(),
      shape: origins.map(() => NO_FACE),
      points,
    }));
    this.begin(target, { ...frame, ...tables, ink: rgbOf('#ff3b1f'), shape_points: points.length }, isHidden);
    this.device.gl.drawArrays(this.device.gl.LINES, 0, points.length * origins.length);
  }
}
