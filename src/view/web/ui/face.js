// The panel of the chosen face.

import { stepMark, visit } from '../visits.js';
import { recordDiagram } from './bits.js';
import { byId, faint, fill, html, letterOf, pointText } from './dom.js';
/** @import { Viewer } from '../viewer.js' */

/** A texture that more blocks than this share says more than their names. */
const MOST_NAMES = 3;
/** A heading has one line, and may cut a longer name short. So that is given again among the facts. */
const SHORT_NAME = 20;

/** @type {(pairs: [number, string][], quad: Quad) => string[]} */
const namesOf = (pairs, quad) => pairs.filter(([key]) => key === quad.key).map(([, name]) => name);

/** @type {(side: SideData, quad: Quad) => string} */
function blockName({ names }, quad) {
  const [blocks, textures] = [namesOf(names.blocks, quad), namesOf(names.textures, quad)];
  if (blocks.length > 0 && blocks.length <= MOST_NAMES) return blocks.join(' or ');
  if (textures.length > 0) return textures[0];
  if (names.by === '') return 'Unnamed block';
  return names.by === 'colour' ? 'Block of an unlisted colour' : `Block with ${names.by} ${quad.key}`;
}

/** @type {(scene: SceneData, side: SideData, quad: Quad) => HTMLElement} */
function factList(scene, side, quad) {
  const block = blockName(side, quad);
  const facts = Object.entries({
    Chunk: pointText(quad.chunk.index),
    Quad: `${quad.number}`,
    Pass: side.hasRanges ? scene.passes[quad.pass] : undefined,
    File: quad.chunk.file,
    Texture: namesOf(side.names.textures, quad).at(0),
    Block: block.length > SHORT_NAME ? block : undefined,
  }).filter(([, text]) => text !== undefined);
  const items = facts.map(([name, text]) =>
    html('div', {}, html('dt', {}, name), html('dd', { 'data-fact': name }, text)),
  );
  return html('dl', { class: 'facts' }, ...items);
}

/** @type {(viewer: Viewer, selection: Chosen, index: number) => HTMLElement} */
function sideSection({ scene }, selection, index) {
  const side = scene.sides[index];
  const { quad, records } = selection.sides[index];
  const title =
    scene.sides.length > 1 &&
    html('h3', {}, letterOf(index), html('span', {}, side.name), quad && faint(blockName(side, quad)));
  if (!quad) return html('section', { 'data-side': index }, title, faint('No face is here.'));
  const diagrams = records.map((record, number) => recordDiagram(scene, side, record, number));
  return html('section', { 'data-side': index }, title, factList(scene, side, quad), ...diagrams);
}

/** @type {(viewer: Viewer, mark: Mark) => HTMLElement} */
function markNote(viewer, mark) {
  const { group, index, note } = mark;
  /** @type {(step: 1 | -1, text: string, label: string) => HTMLElement} */
  const stepper = (step, text, label) =>
    html(
      'button',
      {
        title: label,
        'aria-label': label,
        'data-focus': `${group.number} ${step}`,
        click: () => stepMark(viewer, step, mark),
      },
      text,
    );
  const values = () =>
    html('dl', {}, ...note.flatMap((text, side) => [html('dt', {}, letterOf(side)), html('dd', {}, text)]));
  return html(
    'div',
    { class: 'mark', style: `--mark: ${group.color}` },
    html(
      'h3',
      {},
      group.title,
      faint(`${(index + 1).toLocaleString('en')} of ${group.shape.length.toLocaleString('en')}`),
      stepper(-1, '‹', 'Previous (K)'),
      stepper(1, '›', 'Next (J)'),
    ),
    group.side === undefined ? values() : html('p', {}, note[2] || group.remedy),
  );
}

/**
 * One for each quad of the block.
 * @type {(viewer: Viewer, selection: Chosen) => HTMLElement}
 */
function quadChips(viewer, { choice, sides }) {
  const { side } = viewer.settings;
  const { quads, quad: chosen } = sides[side];
  return html(
    'div',
    { class: 'chips', role: 'group', 'aria-label': 'The faces of this block' },
    ...quads.map(({ face, chunk, number }) =>
      html(
        'button',
        {
          title: `Quad ${number}`,
          'data-focus': `${chunk.file} ${number}`,
          'aria-pressed': chunk === chosen?.chunk && number === chosen.number,
          click: () => viewer.choose({ cell: choice.cell, face, quad: { side, file: chunk.file, number } }),
        },
        viewer.scene.faces[face],
      ),
    ),
  );
}

/** @type {(viewer: Viewer, selection: Chosen) => (HTMLElement | false)[]} */
function selectionParts(viewer, selection) {
  const { scene, settings } = viewer;
  const { choice, sides, marks } = selection;
  const order = sides.map((_, index) => (settings.side + index) % sides.length);
  const named = order.find((index) => sides[index].quad) ?? 0;
  const { quad } = sides[named];
  const face = choice.face === undefined ? '' : `, face ${scene.faces[choice.face]}`;
  const place = `Block ${pointText(choice.cell)}${face}`;
  return [
    html(
      'div',
      { class: 'head' },
      html(
        'div',
        { 'aria-live': 'polite' },
        html('h2', {}, quad ? blockName(scene.sides[named], quad) : 'Nothing to see'),
        html('p', { class: 'faint' }, place),
      ),
      html(
        'button',
        { title: 'Go to this face (G)', 'data-focus': 'go', click: () => visit(viewer, choice) },
        'Go to',
      ),
      html('button', { 'aria-label': 'Close', click: () => viewer.choose(undefined) }, '✕'),
    ),
    sides[settings.side].quads.length > 0 && quadChips(viewer, selection),
    marks.length > 0 && html('section', {}, ...marks.map((mark) => markNote(viewer, mark))),
    ...order.map((index) => sideSection(viewer, selection, index)),
  ];
}

/**
 * Lights up the field under the pointer in each vertex of its side, and the vertex in the picture.
 * @type {(viewer: Viewer, target: EventTarget | null) => void}
 */
function lightUp(viewer, target) {
  for (const element of document.querySelectorAll('.lit')) element.classList.remove('lit');
  if (!(target instanceof Element)) return;
  const [side, vertex, field] = ['side', 'vertex', 'field'].map((name) =>
    target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`),
  );
  const corner = side === `${viewer.settings.side}` ? `, #highlight [data-vertices~="${vertex}"]` : '';
  for (const element of document.querySelectorAll(`[data-side="${side}"] [data-field="${field}"]${corner}`))
    element.classList.add('lit');
}

/**
 * On a narrow screen the faces of a block are one row, which scrolls.
 * @param {HTMLElement} panel
 */
function revealChip(panel) {
  const chip = panel.querySelector('.chips [aria-pressed=true]');
  if (chip instanceof HTMLElement) chip.parentElement?.scrollTo(chip.offsetLeft - panel.clientWidth / 2, 0);
}

/** @param {Viewer} viewer */
export function showFace(viewer) {
  const panel = fill(byId('face'), {
    pointerover: ({ target }) => lightUp(viewer, target),
    focusin: ({ target }) => lightUp(viewer, target),
    pointerleave: () => lightUp(viewer, document.activeElement),
  });
  /** @type {unknown[]} */
  let shown = [];
  viewer.watch(['selection', 'settings'], () => {
    const { selection, settings } = viewer;
    if (shown[0] === selection && shown[1] === settings.side) return;
    shown = [selection, settings.side];
    // The panel is made anew, but the keyboard keeps its place in it.
    const hadFocus = panel.contains(document.activeElement);
    const focus = document.activeElement?.getAttribute('data-focus');
    fill(
      panel,
      {},
      ...(selection
        ? selectionParts(viewer, selection)
        : [html('p', { class: 'empty' }, 'Tap a face to see its bits.')]),
    );
    const button = [...panel.querySelectorAll('button')].find(
      (each) => focus && each.dataset.focus === focus,
    );
    if (hadFocus) (button ?? (selection ? panel : viewer.canvas)).focus();
    revealChip(panel);
  });
}
