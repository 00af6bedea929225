// Puts the page together.

import { followAddress } from './address.js';
import { followKeys } from './controls/keys.js';
import { followPointers } from './controls/pointers.js';
import { blockJson } from './data.js';
import { Drawing } from './drawing.js';
import { Device } from './gpu/device.js';
import { groupsOf } from './groups.js';
import { showDisplay } from './ui/display.js';
import { byId } from './ui/dom.js';
import { showFace } from './ui/face.js';
import { showFailure, showFrame } from './ui/frame.js';
import { showHighlight } from './ui/highlight.js';
import { showMarks } from './ui/marks.js';
import { showNotices } from './ui/notices.js';
import { Viewer } from './viewer.js';

async function start() {
  const canvas = /** @type {HTMLCanvasElement} */ (byId('canvas'));
  const gl = canvas.getContext('webgl2', { alpha: false, antialias: false, depth: false });
  if (!gl) {
    showFailure(
      'This page needs WebGL 2',
      'This browser has none, or it is switched off. Turn on hardware acceleration, or try another ' +
        'browser. "mesher render" draws a picture without one.',
    );
    return;
  }
  canvas.addEventListener('webglcontextlost', () => {
    showFailure(
      'The browser took the GPU away',
      'Reload the page. If it happens again, make a smaller page, with --box or with smaller textures.',
    );
  });
  /** @type {[SceneData, MarksData]} */
  const [scene, marks] = await Promise.all([blockJson('scene'), blockJson('marks')]);
  const viewer = new Viewer(canvas, new Device(gl), scene, groupsOf(marks));
  showFrame(viewer);
  showMarks(viewer, marks);
  showDisplay(viewer);
  showFace(viewer);
  showHighlight(viewer);
  showNotices(viewer);
  followPointers(viewer);
  followKeys(viewer);
  await followAddress(viewer);
  await new Drawing(viewer).run();
}

addEventListener('unhandledrejection', ({ reason }) =>
  showFailure('The mesh cannot be shown', `${reason?.message ?? reason}`),
);
void start();
