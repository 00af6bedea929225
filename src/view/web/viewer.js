// What the page shows, and what a user can do to it. The controls call this and visits.js, and the panels listen.

import { defaultSettings } from './address.js';
import { LEAST_NEAR, between, cameraAround, focusedOn, withClipping } from './camera.js';
import { GpuMesh } from './gpu/mesh.js';
import { pickQuad, readQuads } from './gpu/probe.js';
import { Lens } from './lens.js';
import { cellOf } from './pieces.js';
import { selectionOf } from './selection.js';
import { clamp } from './vectors.js';
/** @import { Device } from './gpu/device.js' */

/** @typedef {'camera' | 'settings' | 'selection'} Topic */

const FLIGHT_MILLISECONDS = 450;
const PANEL_GAP_PIXELS = 40;

export class Viewer {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Device} device
   * @param {SceneData} scene
   * @param {Group[]} groups
   */
  constructor(canvas, device, scene, groups) {
    this.canvas = canvas;
    this.device = device;
    this.scene = scene;
    this.groups = groups;
    this.meshes = scene.sides.map((_, index) => new GpuMesh(device, scene, index));
    this.settings = defaultSettings(scene);
    this.camera = this.wholeView();
    /** @type {Chosen | undefined} */
    this.selection = undefined;
    /**
     * The one that was last chosen, from which the next is counted.
     * @type {Mark | undefined}
     */
    this.mark = undefined;
    /** @type {{topics: Topic[], listener: () => void}[]} */
    this.listeners = [];
    /** Each counts requests, so that a slow one gives way to a later one. */
    this.turns = { camera: 0, selection: 0 };
  }

  /**
   * Calls it now, and after each such change.
   * @type {(topics: Topic[], listener: () => void) => void}
   */
  watch(topics, listener) {
    this.listeners.push({ topics, listener });
    listener();
  }

  /** @param {Topic} topic */
  tell(topic) {
    for (const { topics, listener } of this.listeners) if (topics.includes(topic)) listener();
  }

  get mesh() {
    return this.meshes[this.settings.side];
  }

  /** The part of the picture's width that the panel of a face hides when it is open. */
  covered() {
    return (
      parseFloat(getComputedStyle(this.canvas).getPropertyValue('--covered')) / (this.canvas.clientWidth || 1)
    );
  }

  /** By default in the pixels of CSS. */
  lens(camera = this.camera, width = this.canvas.clientWidth || 1, height = this.canvas.clientHeight || 1) {
    return new Lens(camera, this.scene.view.fov, width, height, this.covered());
  }

  /**
   * Chooses the face at a pixel, and makes way if the panel would hide it.
   * @param {number[]} pixel
   */
  async chooseAt(pixel) {
    const isChosen = (await this.choose(this.choiceAt(pixel))) && this.selection;
    const lens = this.lens();
    const overlap = pixel[0] + PANEL_GAP_PIXELS - (1 - this.covered()) * lens.width;
    if (!isChosen || this.covered() === 0 || overlap <= 0) return;
    await this.flyTo({
      ...this.camera,
      aside: this.camera.aside + (2 * overlap) / (this.covered() * lens.width),
    });
  }

  /** @param {Partial<Settings>} changes */
  set(changes) {
    this.settings = { ...this.settings, ...changes };
    this.tell('settings');
  }

  swapSides() {
    this.set({ side: (this.settings.side + 1) % this.meshes.length });
  }

  /**
   * Whether the layout of any side stores what a mode shows.
   * @param {string} mode
   */
  hasMode(mode) {
    return this.scene.sides.some((side) => side.modes.includes(mode));
  }

  /** @param {Switch} name */
  hasSwitch(name) {
    return name !== 'xray' || this.groups.length > 0;
  }

  switchClipping() {
    this.look(withClipping(this.camera, this.camera.near <= LEAST_NEAR));
  }

  /** The lowest and the highest layer of cells that has a face. */
  heights() {
    const all = this.meshes
      .flatMap((mesh) => mesh.boxes)
      .flatMap((box) => [Math.floor(box[0][1]), Math.ceil(box[7][1]) - 1])
      .toSorted((a, b) => a - b);
    return [all[0] ?? 0, all.at(-1) ?? 0];
  }

  /** A new cut lies just above the chosen block, or else half way up. */
  switchCut() {
    const [low, high] = this.heights();
    this.set({
      cut:
        this.settings.cut === null ? (this.selection?.choice.cell[1] ?? Math.floor((low + high) / 2)) : null,
    });
  }

  /** @param {number} step */
  moveCut(step) {
    const [low, high] = this.heights();
    if (this.settings.cut !== null) this.set({ cut: clamp(this.settings.cut + step, low, high) });
  }

  /** As `mesher render` frames it. If a cut leaves nothing, the view is of where the boxes would be. */
  wholeView(boxes = this.meshes.flatMap((mesh) => mesh.boxes), view = this.scene.view) {
    const ceiling = (this.settings.cut ?? Infinity) + 1;
    const below = boxes.filter((box) => box[0][1] < ceiling);
    const points =
      below.length > 0 ? below.flat().map(([x, y, z]) => [x, Math.min(y, ceiling), z]) : boxes.flat();
    return cameraAround(points, view, (this.canvas.clientWidth || 1) / (this.canvas.clientHeight || 1));
  }

  /**
   * Ends any flight.
   * @param {Camera} camera
   */
  look(camera) {
    ++this.turns.camera;
    this.camera = camera;
    this.tell('camera');
  }

  /** @param {Camera} goal */
  async flyTo(goal) {
    const [from, start] = [this.camera, performance.now()];
    const duration = matchMedia('(prefers-reduced-motion)').matches ? 0 : FLIGHT_MILLISECONDS;
    for (let part; (part = (performance.now() - start) / duration) < 1;) {
      this.look(between(from, goal, 1 - (1 - part) ** 3));
      const turn = this.turns.camera;
      await new Promise(requestAnimationFrame);
      if (turn !== this.turns.camera) return;
    }
    this.look(goal);
  }

  /**
   * Moves the target to the depth of what a pixel shows, so that zooming and panning keep pace with it.
   * @param {number[]} pixel
   */
  async focusAt(pixel) {
    const hit = await pickQuad(this.mesh, this.lens(), this.settings, pixel);
    if (hit && !hit.isCut && !this.camera.flies) this.camera = focusedOn(this.camera, hit.point);
  }

  /**
   * The face that a pixel shows. The surface of a cut is none.
   * @param {number[]} pixel
   */
  async choiceAt(pixel) {
    const { mesh } = this;
    const hit = await pickQuad(mesh, this.lens(), this.settings, pixel);
    if (!hit || hit.isCut) return undefined;
    const [quad] = await readQuads(mesh, hit.chunk, hit.number, 1);
    return {
      cell: cellOf(quad, hit.point),
      face: quad.face,
      quad: { side: mesh.index, file: hit.chunk.file, number: hit.number },
    };
  }

  /**
   * Returns whether no later choice has come first.
   * @param {Choice | undefined | Promise<Choice | undefined>} pending
   */
  async choose(pending) {
    const turn = ++this.turns.selection;
    const choice = await pending;
    const selection = choice && (await selectionOf(this.meshes, this.groups, choice, this.settings.side));
    if (turn !== this.turns.selection) return false;
    this.selection = selection;
    this.mark = this.markAmong(selection?.marks ?? [], choice?.group) ?? this.mark;
    this.tell('selection');
    return true;
  }

  /**
   * Of the marks of one face, the one to go on from: that of a group, or else the first that is coloured.
   * @param {Mark[]} marks
   */
  markAmong(marks, number = this.mark?.group.number) {
    return (
      marks.find(({ group }) => group.number === number) ??
      marks.find(({ group }) => !this.settings.off.includes(group.number))
    );
  }
}
