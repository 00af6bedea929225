// WebGL has no storage buffers, so shaders read their lists from textures.

import { ROW } from './device.js';
/** @import { Device } from './device.js' */

/**
 * A texture for `word_of` in page.glsl, or one of colours for `texel_at`.
 * @param {Device} device
 * @param {Uint32Array} words
 */
export function uploadList(device, words, asColors = false) {
  const { gl } = device;
  const kind = gl.TEXTURE_2D_ARRAY;
  const rows = Math.max(1, Math.ceil(words.length / ROW));
  const layers = Math.ceil(rows / ROW);
  const texture = device.blank(kind);
  gl.texStorage3D(kind, 1, asColors ? gl.RGBA8 : gl.R32UI, ROW, Math.min(rows, ROW), layers);
  for (let layer = 0; layer < layers; ++layer) {
    const height = Math.min(rows - layer * ROW, ROW);
    const padded = new Uint32Array(height * ROW);
    padded.set(words.subarray(layer * ROW * ROW, (layer + 1) * ROW * ROW));
    const [format, type] = asColors ? [gl.RGBA, gl.UNSIGNED_BYTE] : [gl.RED_INTEGER, gl.UNSIGNED_INT];
    gl.texSubImage3D(
      kind,
      0,
      0,
      0,
      layer,
      ROW,
      height,
      1,
      format,
      type,
      asColors ? new Uint8Array(padded.buffer) : padded,
    );
  }
  // Asking waits for the GPU, which only a large list is worth.
  if (layers > 1 && gl.getError() !== gl.NO_ERROR) {
    const megabytes = Math.ceil(words.byteLength / 1e6);
    throw new Error(
      asColors
        ? `This device has no room for ${megabytes} MB of textures. Make the page with smaller ones.`
        : `This device has no room for a chunk of ${megabytes} MB. Bake it with a smaller --chunk-size.`,
    );
  }
  return texture;
}
