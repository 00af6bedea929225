// The list of a group's faces. It may be very long, so it holds only a run of rows, which grows at the end that
// it is scrolled to, and starts anew around a mark that lies outside it.

import { markOf } from '../groups.js';
import { visitMark } from '../visits.js';
import { faint, html, pointText } from './dom.js';
/** @import { Viewer } from '../viewer.js' */

const ROWS_AT_ONCE = 100;

/** @type {(viewer: Viewer, group: Group, first: number, end: number) => HTMLElement[]} */
function placeRows(viewer, group, first, end) {
  return Array.from({ length: Math.min(end, group.shape.length) - first }, (_, row) => {
    const { cell, face = 0 } = markOf(group, first + row).choice;
    const click = () => visitMark(viewer, group, first + row);
    return html('li', {}, html('button', { click }, `${pointText(cell)} `, faint(viewer.scene.faces[face])));
  });
}

/** @type {(viewer: Viewer, group: Group) => HTMLElement} */
export function placeList(viewer, group) {
  const title =
    group.shape.length < group.count ? `${group.shape.length.toLocaleString('en')} marked` : 'Where';
  const list = html('ol', {});
  const details = html('details', {}, html('summary', {}, title), list);
  let first = 0;

  const extend = () => {
    const end = first + list.childElementCount;
    if (list.scrollTop + 2 * list.clientHeight >= list.scrollHeight && (list.clientHeight > 0 || end === 0))
      list.append(...placeRows(viewer, group, end, end + ROWS_AT_ONCE));
    if (first === 0 || list.scrollTop >= list.clientHeight) return;
    const [start, below] = [Math.max(0, first - ROWS_AT_ONCE), list.scrollHeight - list.scrollTop];
    list.prepend(...placeRows(viewer, group, start, first));
    list.scrollTop = list.scrollHeight - below;
    first = start;
  };
  const reveal = () => list.querySelector('[aria-pressed]')?.scrollIntoView({ block: 'nearest' });
  list.addEventListener('scroll', extend);
  details.addEventListener('toggle', extend);
  // On a narrow screen, the list has no size until its tab is shown.
  new ResizeObserver(reveal).observe(list);

  viewer.watch(['selection'], () => {
    list.querySelector('[aria-pressed]')?.removeAttribute('aria-pressed');
    const { mark, selection } = viewer;
    if (mark?.group !== group || !selection?.marks.includes(mark)) return;
    if (!list.children[mark.index - first]) {
      first = Math.max(0, mark.index - ROWS_AT_ONCE / 2);
      list.replaceChildren(...placeRows(viewer, group, first, first + ROWS_AT_ONCE));
    }
    list.children[mark.index - first].firstElementChild?.setAttribute('aria-pressed', 'true');
    details.open = true;
    reveal();
  });
  return details;
}
