// The switches for how the mesh is drawn.

import { LEAST_NEAR } from '../camera.js';
import { SWITCHES } from '../controls/keys.js';
import { byId, html, section, toggled } from './dom.js';
/** @import { Viewer } from '../viewer.js' */

/** @type {(viewer: Viewer, text: string, isOn: () => boolean, click: () => void) => HTMLButtonElement} */
function chip(viewer, text, isOn, click) {
  const button = html('button', { click }, text);
  viewer.watch(['settings'], () => (button.ariaPressed = `${isOn()}`));
  return button;
}

/**
 * @type {(viewer: Viewer, text: string, key: string, isOn: () => boolean, change: () => void) => HTMLElement}
 */
function checkbox(viewer, text, key, isOn, change) {
  const box = html('input', { type: 'checkbox', change });
  viewer.watch(['settings', 'camera'], () => (box.checked = isOn()));
  return html('label', {}, box, text, html('kbd', { 'aria-hidden': true }, key));
}

/** @param {Viewer} viewer */
function modeChips(viewer) {
  return viewer.scene.modes.map((mode) => {
    const button = chip(
      viewer,
      mode,
      () => viewer.settings.mode === mode,
      () => viewer.set({ mode }),
    );
    button.disabled = !viewer.hasMode(mode);
    if (button.disabled) button.title = `The layout stores no ${mode}`;
    return button;
  });
}

/** @param {Viewer} viewer */
function cutSlider(viewer) {
  const [min, max] = viewer.heights();
  const slider = html('input', { type: 'range', min, max, 'aria-label': 'The height of the cut' });
  slider.addEventListener('input', () => viewer.set({ cut: slider.valueAsNumber }));
  const height = html('output', {});
  const row = html('div', { class: 'cut' }, slider, height);
  viewer.watch(['settings'], () => {
    const { cut } = viewer.settings;
    row.hidden = cut === null;
    slider.valueAsNumber = cut ?? max;
    height.textContent = `y ≤ ${cut}`;
  });
  return row;
}

/**
 * For passes or for directions.
 * @type {(viewer: Viewer, names: string[]) => HTMLElement}
 */
function filterChips(viewer, names) {
  const chips = names.map((name) => {
    const flip = () => viewer.set({ hidden: toggled(viewer.settings.hidden, name) });
    return chip(viewer, name, () => !viewer.settings.hidden.includes(name), flip);
  });
  return html('div', { class: 'chips' }, ...chips);
}

/** @param {Viewer} viewer */
function checkboxes(viewer) {
  const switches = SWITCHES.filter(({ name }) => viewer.hasSwitch(name));
  const boxes = switches.map(({ name, key, text }) => {
    const isOn = () => viewer.settings[name];
    return checkbox(viewer, text, key, isOn, () => viewer.set({ [name]: !isOn() }));
  });
  const isCut = () => viewer.settings.cut !== null;
  const clips = () => viewer.camera.near > LEAST_NEAR;
  return [
    ...boxes,
    checkbox(viewer, 'Leave out what is in front', 'Z', clips, () => viewer.switchClipping()),
    checkbox(viewer, 'Cut', 'C', isCut, () => viewer.switchCut()),
  ];
}

/** @param {Viewer} viewer */
export function showDisplay(viewer) {
  const { passes, faces } = viewer.scene;
  byId('display').append(
    section('Mode', html('div', { class: 'chips thirds' }, ...modeChips(viewer))),
    section('Show', ...checkboxes(viewer), cutSlider(viewer)),
    section('Passes and directions', filterChips(viewer, passes), filterChips(viewer, faces)),
  );
}
