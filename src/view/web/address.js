// The part of the address after "#" holds all that is needed to show the same view again.

import { cameraFor } from './approach.js';
import { LEAST_NEAR } from './camera.js';
import { SWITCHES } from './controls/keys.js';
import { clamp } from './vectors.js';
/** @import { Viewer } from './viewer.js' */

/** Browsers limit how often an address may change. */
const WRITE_MILLISECONDS = 150;

/** @type {(scene: SceneData) => Settings} */
export const defaultSettings = (scene) => ({
  side: 0,
  mode: scene.modes[0],
  cut: null,
  hidden: [],
  off: [],
  night: false,
  outlines: false,
  borders: false,
  xray: false,
  bare: false,
});

/** @type {(text: string | null, count: number) => number[] | undefined} */
function numbersIn(text, count) {
  const values = text?.split(',').map((word) => (word.trim() ? Number(word) : NaN));
  return values?.length === count && values.every((value) => Math.abs(value) < 2 ** 50) ? values : undefined;
}

/**
 * What is missing or makes no sense keeps its default.
 * @type {(hash: string, viewer: Viewer) => {settings: Settings, camera?: Camera, choice?: Choice}}
 */
function readAddress(hash, viewer) {
  const { scene } = viewer;
  // A "+" is a sign here, not a space.
  const words = new URLSearchParams(hash.slice(1).replaceAll('+', '%2B'));
  /** @type {(name: string, count: number) => number[] | undefined} */
  const numbers = (name, count) => numbersIn(words.get(name), count);
  /** @type {(name: string) => number} */
  const sideIn = (name) => (words.get(name)?.toUpperCase() === 'B' ? scene.sides.length - 1 : 0);
  /** @type {(name: string) => boolean} */
  const isOn = (name) => words.has(name) && !/^(0|false|no|off)$/i.test(words.get(name) ?? '');
  const settings = {
    ...defaultSettings(scene),
    side: sideIn('side'),
    mode: scene.modes.find((mode) => mode === words.get('mode') && viewer.hasMode(mode)) ?? scene.modes[0],
    cut: numbers('cut', 1)?.map(Math.floor)[0] ?? null,
    hidden: [...scene.passes, ...scene.faces].filter((name) => words.get('hide')?.split(',').includes(name)),
    off: words.get('off')?.match(/\d+/g)?.map(Number) ?? [],
  };
  for (const { name } of SWITCHES) settings[name] = isOn(name) && viewer.hasSwitch(name);

  const [target, view] = [numbers('target', 3), numbers('view', 3)];
  const near = Math.max(numbers('near', 1)?.[0] ?? 0, LEAST_NEAR);
  const camera = target &&
    view && {
      target,
      yaw: view[0],
      pitch: clamp(view[1], -90, 90),
      distance: Math.max(view[2], 0.5),
      near,
      aside: numbers('aside', 1)?.[0] ?? 0,
      flies: isOn('fly'),
    };

  const [cell, number, file] = [
    numbers('at', 3)?.map(Math.floor),
    numbers('quad', 1)?.map(Math.floor)[0],
    words.get('file'),
  ];
  const face = scene.faces.indexOf(words.get('face') ?? '');
  const quad = file !== null && number !== undefined ? { side: sideIn('of'), file, number } : undefined;
  const [part, group] = [numbers('part', 3), numbers('kind', 1)?.[0]];
  return { settings, camera, choice: cell && { cell, face: face < 0 ? undefined : face, part, quad, group } };
}

/** @param {Viewer} viewer */
function addressOf({ scene, settings, camera, selection, mark }) {
  /** @type {(values: number[]) => string} */
  const list = (values) => values.map((value) => Number(value.toFixed(3))).join(',');
  const { cell, face, part, quad } = selection?.choice ?? {};
  const parts = [
    cell && `at=${list(cell)}`,
    face !== undefined && `face=${scene.faces[face]}`,
    part && `part=${list(part)}`,
    quad && `file=${encodeURIComponent(quad.file)}&quad=${quad.number}`,
    quad?.side === 1 && 'of=B',
    mark && selection && selection.marks.indexOf(mark) > 0 && `kind=${mark.group.number}`,
    `target=${list(camera.target)}&view=${list([camera.yaw, camera.pitch, camera.distance])}`,
    camera.near > LEAST_NEAR && `near=${list([camera.near])}`,
    camera.aside !== 0 && `aside=${list([camera.aside])}`,
    camera.flies && 'fly',
    settings.side === 1 && 'side=B',
    settings.mode !== scene.modes[0] && `mode=${settings.mode}`,
    settings.cut !== null && `cut=${settings.cut}`,
    settings.hidden.length > 0 && `hide=${settings.hidden}`,
    settings.off.length > 0 && `off=${settings.off}`,
    ...SWITCHES.map(({ name }) => settings[name] && name),
  ];
  return `#${parts.filter(Boolean).join('&')}`;
}

/**
 * Shows what the address says, and from then on keeps the two alike.
 * @param {Viewer} viewer
 */
export async function followAddress(viewer) {
  let [timer, isReading] = [0, false];
  const write = () => {
    if (!isReading) history.replaceState(null, '', addressOf(viewer));
  };
  /** @param {string} address */
  const read = async (address) => {
    isReading = true;
    const { settings, camera, choice } = readAddress(new URL(address).hash, viewer);
    viewer.set(settings);
    viewer.look(camera ?? viewer.wholeView());
    await viewer.choose(choice);
    if (!camera && viewer.selection) viewer.look(await cameraFor(viewer.selection, viewer));
    isReading = false;
  };
  await read(location.href);
  addEventListener('hashchange', (event) => read(event.newURL));
  viewer.watch(['camera', 'settings', 'selection'], () => {
    clearTimeout(timer);
    timer = setTimeout(write, WRITE_MILLISECONDS);
  });
}
