// A record as a diagram of its bits, over a table of its fields.

import { clamp } from '../vectors.js';
import { breakable, faint, html, numberText, pointText } from './dom.js';

/** Of a name under the diagram, on the narrowest phone. */
const LETTERS_PER_BIT = 1.45;

/**
 * Neighbouring fields get distant hues.
 * @type {(field: number) => {'data-field': number, style: string}}
 */
const inkOf = (field) => ({ 'data-field': field, style: `--hue: ${(215 + 137.5 * field) % 360};` });

/**
 * Each name stands whole under its field, in the first row that has room for it.
 * @type {(side: SideData, runs: {field: number, digits: number[]}[]) => HTMLElement[]}
 */
function fieldLabels(side, runs) {
  /** @type {number[]} By row, the first free column. */
  const free = [];
  let end = 0;
  return runs.flatMap(({ field, digits: { length } }) => {
    end += length;
    if (field < 0) return [];
    const { name } = side.fields[field];
    const span = clamp(Math.ceil(name.length / LETTERS_PER_BIT), length, 32);
    const centred = Math.round(end - (length + span) / 2);
    const start = clamp(centred, 0, 32 - span);
    const row = [...free, 0].findIndex((column) => column <= start);
    free[row] = start + span;
    const label = html('small', inkOf(field), ...breakable(name));
    label.style.gridArea = `${row + 2} / ${start + 1} / auto / span ${span}`;
    if (start !== centred) label.style.textAlign = start > centred ? 'left' : 'right';
    return label;
  });
}

/**
 * The highest bit is on the left.
 * @type {(side: SideData, word: number, index: number) => HTMLElement}
 */
function wordDiagram(side, word, index) {
  /** @type {{field: number, digits: number[]}[]} */
  const runs = [];
  const bits = Math.min(32, 8 * side.stride - 32 * index);
  for (let bit = bits - 1; bit >= 0; --bit) {
    const field = side.fields.findIndex(
      ({ offset, bits: width }) => 32 * index + bit >= offset && 32 * index + bit < offset + width,
    );
    if (runs.at(-1)?.field !== field) runs.push({ field, digits: [] });
    runs[runs.length - 1].digits.push((word >>> bit) & 1);
  }
  const hex = `0x${word.toString(16).padStart(bits / 4, '0')}`;
  return html(
    'div',
    { class: 'word', role: 'img', 'aria-label': `Word ${index} is ${hex}` },
    ...runs.map(({ field, digits }) => {
      const name = side.fields[field]?.name;
      const run = html(
        'div',
        { ...(name !== undefined && inkOf(field)), title: `${name ?? 'unused'}, in word ${index} = ${hex}` },
        html(
          'div',
          { class: 'bits' },
          ...digits.map((digit) => html('span', { class: digit ? 'set' : undefined }, `${digit}`)),
        ),
      );
      run.style.gridArea = `1 / auto / auto / span ${digits.length}`;
      return run;
    }),
    ...fieldLabels(side, runs),
  );
}

/** @type {(field: FieldData, value: number | null, faces: string[]) => string} */
function valueText(field, value, faces) {
  if (value === null) return '–';
  return (field.isDirection ? faces[value] : undefined) ?? numberText(value);
}

/**
 * @param {SceneData} scene
 * @param {SideData} side
 * @param {VertexRecord} record
 * @param {number} index In its quad.
 */
export function recordDiagram(scene, side, record, index) {
  const rows = side.fields.map((field, number) => {
    const { stored, value } = record.fields[number];
    const title = `${field.source}: ${field.type}, bits ${field.offset} to ${field.offset + field.bits - 1}`;
    // A field lights up in all vertices, so the Tab key need only stop in the first.
    return html(
      'tr',
      { class: 'field', ...inkOf(number), title, tabindex: index === 0 ? 0 : -1 },
      html('th', { scope: 'row' }, ...breakable(field.name)),
      html('td', { class: 'stored' }, numberText(stored)),
      html('td', { class: 'value' }, valueText(field, value, scene.faces)),
    );
  });
  const half = Math.ceil(rows.length / 2);
  const tables = [rows.slice(0, half), rows.slice(half)]
    .filter((some) => some.length > 0)
    .map((some) =>
      html(
        'table',
        {},
        html(
          'thead',
          {},
          html('tr', {}, ...['field', 'stored', 'value'].map((text) => html('th', {}, text))),
        ),
        html('tbody', {}, ...some),
      ),
    );
  return html(
    'div',
    { class: 'vertex', 'data-vertex': index },
    html(
      'h3',
      {},
      side.records === 1 ? 'Record' : `Vertex ${index}`,
      faint(`number ${record.number}, at ${pointText(record.position)}`),
    ),
    ...[...record.words].map((word, number) => wordDiagram(side, word, number)),
    html('div', { class: 'tables' }, ...tables),
  );
}
