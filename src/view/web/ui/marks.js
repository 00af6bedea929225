// The lists of what `diff` and `validate` have found.

import { visitChunk, visitGroup } from '../visits.js';
import { byId, counted, faint, fill, html, letterOf, toggled } from './dom.js';
import { placeList } from './places.js';
/** @import { Viewer } from '../viewer.js' */

const HINTS_AT_ONCE = 3;

/** @type {(viewer: Viewer, group: Group) => HTMLElement[]} */
function hintLines(viewer, group) {
  const lines = group.hints.map(({ text, advice, chunk }) =>
    html(
      'p',
      {},
      text,
      advice !== '' && faint(advice),
      chunk && html('button', { click: () => visitChunk(viewer, chunk, group.side ?? 0) }, 'Show the chunk'),
    ),
  );
  if (lines.length <= HINTS_AT_ONCE) return lines;
  const rest = lines.splice(HINTS_AT_ONCE - 1);
  const more = html('details', {}, html('summary', {}, `${rest.length} more`));
  for (const line of rest) more.append(line);
  return [...lines, more];
}

/** @type {(viewer: Viewer, group: Group) => HTMLElement} */
function groupItem(viewer, group) {
  const isMarked = group.shape.length > 0;
  const box = html('input', {
    type: 'checkbox',
    'aria-label': `Colour ${group.title}`,
    change: () => viewer.set({ off: toggled(viewer.settings.off, group.number) }),
  });
  box.disabled = !isMarked;
  viewer.watch(['settings'], () => (box.checked = isMarked && !viewer.settings.off.includes(group.number)));
  const chunk = group.hints.find((hint) => hint.chunk)?.chunk;
  const go = () =>
    isMarked ? visitGroup(viewer, group) : chunk && visitChunk(viewer, chunk, group.side ?? 0);
  const side = group.side !== undefined && viewer.meshes.length > 1 && letterOf(group.side);
  return html(
    'div',
    { class: 'group', style: `--mark: ${group.color}` },
    html(
      'div',
      { class: 'title' },
      box,
      html(
        'button',
        { click: go },
        html('b', {}, side, side && ' ', group.title),
        faint(group.count.toLocaleString('en')),
      ),
    ),
    ...hintLines(viewer, group),
    group.remedy !== undefined && html('p', { class: 'faint' }, group.remedy),
    isMarked && placeList(viewer, group),
  );
}

/** @type {(viewer: Viewer, marks: MarksData) => void} */
export function showMarks(viewer, { differing, scope }) {
  /** @type {(areFindings: boolean) => HTMLElement[]} */
  const items = (areFindings) =>
    viewer.groups
      .filter((group) => (group.side !== undefined) === areFindings)
      .map((group) => groupItem(viewer, group));
  const findings = items(true);
  fill(
    byId('marks'),
    {},
    differing !== undefined &&
      html(
        'section',
        { id: 'differences' },
        html('h2', {}, differing > 0 ? `Differences in ${counted(differing, 'face')}` : 'Differences'),
        differing === 0 && html('p', {}, 'The surfaces are the same.'),
        ...items(false),
        html('p', { id: 'scope', class: 'faint' }, scope),
      ),
    findings.length > 0 && html('section', { id: 'findings' }, html('h2', {}, 'Findings'), ...findings),
  );
}
