// Says over the picture what it leaves out or makes up, where nothing else would tell.

import { LEAST_NEAR } from '../camera.js';
import { byId, fill, html } from './dom.js';
/** @import { Viewer } from '../viewer.js' */

/**
 * With the panels hidden, this is the only way back for a finger. A mouse must stir first, so that a
 * screenshot stays clean.
 * @param {Viewer} viewer
 */
function showWayBack(viewer) {
  const button = fill(byId('panels'), { click: () => viewer.set({ bare: false }) }, 'Show the panels');
  addEventListener('pointerdown', () => button.classList.add('stirred'));
  addEventListener('pointermove', ({ movementX, movementY }) => {
    if (movementX || movementY) button.classList.add('stirred');
  });
}

/** @param {Viewer} viewer */
export function showNotices(viewer) {
  const clipped = html(
    'p',
    { id: 'clipped' },
    'What lies in front is left out.',
    html('button', { title: 'Z switches this', click: () => viewer.switchClipping() }, 'Show it'),
  );
  const [mode, atlas] = [html('p', {}), html('p', {}, 'The atlas cannot be read, so there are no textures.')];
  fill(byId('notices'), {}, clipped, mode, atlas);
  viewer.watch(['camera'], () => (clipped.hidden = viewer.camera.near <= LEAST_NEAR));
  viewer.watch(['settings'], () => {
    const { side } = viewer.mesh;
    mode.hidden = side.modes.includes(viewer.settings.mode);
    mode.textContent = `The layout of this side stores no ${viewer.settings.mode}.`;
    atlas.hidden = !side.lacksAtlas;
  });
  showWayBack(viewer);
}
