// Keeps the canvas up to date: a quick picture after each change, and a smoother one once all rests.
// `data-state` of the page tells how far that is: loading, drawing, drawn or smooth.

import { Painter } from './gpu/painter.js';
import { showProgress } from './ui/frame.js';
/** @import { Viewer } from './viewer.js' */

const REST_MILLISECONDS = 200;
/** With more pixels than this, four samples of each would take too much of the GPU's memory. */
const MOST_SMOOTHED_PIXELS = 2_500_000;

export class Drawing {
  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.painter = new Painter(viewer.device, viewer.scene);
    this.isStale = true;
    this.wake = () => {};
    viewer.watch(['camera', 'settings'], () => {
      this.isStale = true;
      showProgress('drawing');
      this.wake();
    });
  }

  async run() {
    const { canvas, device } = this.viewer;
    for (;;) {
      this.isStale = false;
      const scale = Math.min(
        devicePixelRatio,
        2,
        device.mostPixels / Math.max(canvas.clientWidth, canvas.clientHeight),
      );
      const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
        Math.max(1, Math.round(side * scale)),
      );
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      await this.paint(1, 'drawn');
      await this.change(REST_MILLISECONDS);
      const hasRoom =
        width * height <= MOST_SMOOTHED_PIXELS && 2 * Math.max(width, height) <= device.mostPixels;
      if (!this.isStale && hasRoom) await this.paint(2, 'smooth');
      await this.change();
      await new Promise(requestAnimationFrame);
    }
  }

  /**
   * Waits for a change.
   * @param {number} [milliseconds]
   */
  async change(milliseconds) {
    if (this.isStale) return;
    await new Promise((resolve) => {
      this.wake = () => resolve(undefined);
      if (milliseconds) setTimeout(resolve, milliseconds);
    });
  }

  /**
   * Gives up after a slice if the picture is stale by then.
   * @type {(samples: number, state: string) => Promise<void>}
   */
  async paint(samples, state) {
    const { canvas, camera, mesh, settings, groups } = this.viewer;
    const lens = this.viewer.lens(camera, canvas.width, canvas.height);
    for await (const part of this.painter.paint({ mesh, lens, settings, groups }, samples)) {
      noteOnce('first picture');
      if (this.isStale) return;
      if (samples === 1) showProgress('drawing', part);
    }
    noteOnce('whole picture');
    showProgress(state, 1);
  }
}

/**
 * For the browser's profiler, and for bench/viewing.py.
 * @param {string} moment
 */
function noteOnce(moment) {
  if (performance.getEntriesByName(moment).length === 0) performance.mark(moment);
}
