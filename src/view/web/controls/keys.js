// The keyboard. The page's help is made from the same tables.

import { moved, turned, withFlight, zoomed } from '../camera.js';
import { byId } from '../ui/dom.js';
import { scaled } from '../vectors.js';
import { stepMark, visit } from '../visits.js';
/** @import { Viewer } from '../viewer.js' */

/** @type {{name: Switch, key: string, text: string}[]} */
export const SWITCHES = [
  { name: 'outlines', key: 'O', text: 'Quad outlines' },
  { name: 'borders', key: 'B', text: 'Chunk borders' },
  { name: 'night', key: 'N', text: 'Night' },
  { name: 'xray', key: 'V', text: 'Marks through walls' },
  { name: 'bare', key: 'H', text: 'Hide the panels' },
];

/**
 * @type {{keys: string[], label?: string, text: string, run: (viewer: Viewer, index: number) => unknown}[]}
 */
export const COMMANDS = [
  {
    keys: ['Enter'],
    text: 'Choose the middle face',
    run: chooseMiddle,
  },
  { keys: ['Escape'], text: 'Choose nothing', run: (viewer) => viewer.choose(undefined) },
  { keys: ['G'], text: 'Go to the chosen face', run: (viewer) => visit(viewer, viewer.selection?.choice) },
  { keys: ['R'], text: 'See the whole mesh', run: (viewer) => viewer.flyTo(viewer.wholeView()) },
  {
    keys: ['F'],
    text: 'Fly, or orbit',
    run: (viewer) => viewer.look(withFlight(viewer.camera, !viewer.camera.flies)),
  },
  {
    keys: ['J', 'K'],
    text: 'Next, previous mark',
    run: (viewer, index) => stepMark(viewer, index === 0 ? 1 : -1),
  },
  { keys: ['X'], text: 'Swap the sides', run: (viewer) => viewer.swapSides() },
  {
    keys: [...'123456'],
    label: '1 to 6',
    text: 'Mode',
    run: (viewer, index) =>
      viewer.hasMode(viewer.scene.modes[index]) && viewer.set({ mode: viewer.scene.modes[index] }),
  },
  { keys: ['C'], text: 'Cut', run: (viewer) => viewer.switchCut() },
  {
    keys: ['[', ']'],
    text: 'Lower, raise the cut',
    run: (viewer, index) => viewer.moveCut(2 * index - 1),
  },
  { keys: ['Z'], text: 'Leave out what is in front', run: (viewer) => viewer.switchClipping() },
  ...SWITCHES.map(({ name, key, text }) => ({
    keys: [key],
    text,
    run: (/** @type {Viewer} */ viewer) =>
      viewer.hasSwitch(name) && viewer.set({ [name]: !viewer.settings[name] }),
  })),
  { keys: ['?'], text: 'This help', run: showHelp },
];

/**
 * The keyboard goes on in the face's panel.
 * @param {Viewer} viewer
 */
async function chooseMiddle(viewer) {
  await viewer.chooseAt(viewer.lens().targetPixel());
  if (viewer.selection) byId('face').focus();
}

export function showHelp() {
  /** @type {HTMLDialogElement} */ (byId('help')).showModal();
}

/** @typedef {(camera: Camera, seconds: number) => Camera} Motion */

/** @type {(direction: Vec) => Motion} */
const walking = (direction) => (camera, seconds) =>
  moved(camera, scaled(direction, seconds * (camera.flies ? 20 : camera.distance / 2)));
/** @type {(yaw: number, pitch: number) => Motion} */
const turning = (yaw, pitch) => (camera, seconds) => turned(camera, 80 * seconds * yaw, 80 * seconds * pitch);
/** @type {(rate: number) => Motion} */
const zooming = (rate) => (camera, seconds) => zoomed(camera, Math.exp(rate * seconds));

/**
 * These go on while they are held. Letters go by their place, whatever the keyboard's language.
 * @type {Record<string, Motion | undefined>}
 */
const MOTIONS = {
  KeyW: walking([0, 0, -1]),
  KeyS: walking([0, 0, 1]),
  KeyA: walking([-1, 0, 0]),
  KeyD: walking([1, 0, 0]),
  KeyQ: walking([0, -1, 0]),
  KeyE: walking([0, 1, 0]),
  ArrowLeft: turning(1, 0),
  ArrowRight: turning(-1, 0),
  ArrowUp: turning(0, -1),
  ArrowDown: turning(0, 1),
  '+': zooming(-1.5),
  '=': zooming(-1.5),
  '-': zooming(1.5),
};

/**
 * Whether the element with the focus has its own use for this key.
 * @param {KeyboardEvent} event
 */
function isTaken({ target, key, ctrlKey, metaKey, altKey }) {
  if (ctrlKey !== altKey || metaKey || !(target instanceof Element) || target.closest('dialog')) return true;
  if (key.startsWith('Arrow')) return target.matches('[type=range], .field');
  return key === 'Enter' && !target.matches('body, canvas, #face');
}

/** @param {Viewer} viewer */
export function followKeys(viewer) {
  /** @type {Map<string, Motion>} */
  const held = new Map();
  let [speed, last, frame] = [1, 0, 0];
  const advance = () => {
    const now = performance.now();
    const seconds = (speed * Math.min(now - last, 200)) / 1000;
    last = now;
    if (held.size > 0)
      viewer.look([...held.values()].reduce((camera, motion) => motion(camera, seconds), viewer.camera));
    frame = held.size > 0 ? requestAnimationFrame(advance) : 0;
  };
  addEventListener('keydown', (event) => {
    speed = event.shiftKey ? 4 : 1;
    if (isTaken(event)) return;
    const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
    const motion = MOTIONS[event.code] ?? MOTIONS[key];
    const command = COMMANDS.find(({ keys }) => keys.includes(key));
    if (motion || command) event.preventDefault();
    if (!motion) return void command?.run(viewer, command.keys.indexOf(key));
    held.set(event.code, motion);
    if (frame !== 0) return;
    // The shortest tap still makes a step.
    last = performance.now() - 30;
    advance();
  });
  addEventListener('keyup', (event) => {
    speed = event.shiftKey ? 4 : 1;
    held.delete(event.code);
  });
  addEventListener('blur', () => held.clear());
}
