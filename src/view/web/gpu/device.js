// The little of WebGL that the page needs.

import { embeddedText } from '../data.js';

/** The width of a texture that holds a list. Every device has this much, in 256 layers of as many rows. */
export const ROW = 2048;

/**
 * @typedef {{framebuffer: WebGLFramebuffer, color: WebGLTexture, depth: WebGLTexture, width: number, height:
 *   number}} Target
 */
/** @typedef {Record<string, number | boolean | ArrayLike<number> | WebGLTexture>} Uniforms */

/** @type {(...files: string[]) => string} */
export const shaderFiles = (...files) => files.map(embeddedText).join('');

export class Device {
  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    /**
     * @type {Map<string, {handle: WebGLProgram, uniforms: Map<string, {type: number, place:
     *   WebGLUniformLocation | null, unit: number}>}>}
     */
    this.programs = new Map();
    this.current = this.programs.get('');
    this.indexedQuads = 0;
    /**
     * The longest side of a target.
     * @type {number}
     */
    this.mostPixels = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.clearDepth(0);
  }

  /**
   * Turns to a program, and builds it when it is first used.
   * @param {string} name
   * @param {() => string[]} sources Of the vertex and the fragment shader.
   */
  use(name, sources) {
    this.current = this.programs.get(name) ?? this.link(sources());
    this.programs.set(name, this.current);
    this.gl.useProgram(this.current.handle);
  }

  /** @param {string[]} sources */
  link(sources) {
    const { gl } = this;
    const handle = gl.createProgram();
    const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((stage, i) => {
      const shader = /** @type {WebGLShader} */ (gl.createShader(stage));
      gl.shaderSource(
        shader,
        `#version 300 es\n#define ROW ${ROW}u\n${shaderFiles('page.glsl')}${sources[i]}`,
      );
      gl.compileShader(shader);
      gl.attachShader(handle, shader);
      return shader;
    });
    gl.linkProgram(handle);
    if (!gl.getProgramParameter(handle, gl.LINK_STATUS) && !gl.isContextLost()) {
      throw new Error(
        shaders.map((shader) => gl.getShaderInfoLog(shader)).join('') || `${gl.getProgramInfoLog(handle)}`,
      );
    }
    const uniforms = new Map();
    for (let index = 0, unit = 0; index < gl.getProgramParameter(handle, gl.ACTIVE_UNIFORMS); ++index) {
      const { name, type } = /** @type {WebGLActiveInfo} */ (gl.getActiveUniform(handle, index));
      const isSampler = /** @type {number[]} */ ([
        gl.SAMPLER_2D,
        gl.SAMPLER_2D_ARRAY,
        gl.UNSIGNED_INT_SAMPLER_2D_ARRAY,
      ]).includes(type);
      uniforms.set(name.replace('[0]', ''), {
        type,
        place: gl.getUniformLocation(handle, name),
        unit: isSampler ? ++unit : 0,
      });
    }
    return { handle, uniforms };
  }

  /**
   * Sets those that the current program has.
   * @param {Uniforms} values
   */
  set(values) {
    const { gl } = this;
    for (const [name, value] of Object.entries(values)) {
      const uniform = this.current?.uniforms.get(name);
      if (!uniform) continue;
      const { type, place, unit } = uniform;
      const list = /** @type {number[]} */ (typeof value === 'object' ? value : [Number(value)]);
      if (unit > 0) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(type === gl.SAMPLER_2D ? gl.TEXTURE_2D : gl.TEXTURE_2D_ARRAY, value);
        gl.uniform1i(place, unit);
      } else if (type === gl.FLOAT_MAT4) gl.uniformMatrix4fv(place, false, list);
      else if (type === gl.FLOAT_VEC3) gl.uniform3fv(place, list);
      else if (type === gl.INT_VEC3) gl.uniform3iv(place, Int32Array.from(list));
      else if (type === gl.UNSIGNED_INT) gl.uniform1uiv(place, list);
      else gl.uniform1fv(place, list);
    }
  }

  /**
   * A new texture, bound and with no storage yet.
   * @param {number} kind
   */
  blank(kind) {
    const { gl } = this;
    const texture = gl.createTexture();
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(kind, texture);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(kind, filter, gl.NEAREST);
    return texture;
  }

  /** @type {(format: number, width: number, height: number) => WebGLTexture} */
  texture(format, width, height) {
    const { gl } = this;
    const texture = this.blank(gl.TEXTURE_2D);
    gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
    return texture;
  }

  /** @type {(format: number, width: number, height: number, depth?: WebGLTexture) => Target} */
  target(format, width, height, depth = this.texture(this.gl.DEPTH_COMPONENT32F, width, height)) {
    const { gl } = this;
    const target = {
      framebuffer: gl.createFramebuffer(),
      color: this.texture(format, width, height),
      depth,
      width,
      height,
    };
    this.enter(target);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target.color, 0);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth, 0);
    return target;
  }

  /** @param {Target} target */
  free({ framebuffer, color, depth }) {
    this.gl.deleteFramebuffer(framebuffer);
    for (const texture of [color, depth]) this.gl.deleteTexture(texture);
  }

  /**
   * Turns to a target, or to the canvas. As in `mesher render`, depth is 1 at the eye and 0 far away.
   * @param {Target | null} target
   * @param {{depthTest?: number, writesDepth?: boolean, culls?: boolean}} how
   */
  enter(target, { depthTest = this.gl.ALWAYS, writesDepth = true, culls = false } = {}) {
    const { gl } = this;
    const { width, height } = target ?? gl.canvas;
    gl.bindFramebuffer(gl.FRAMEBUFFER, target?.framebuffer ?? null);
    gl.viewport(0, 0, width, height);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(depthTest);
    gl.depthMask(writesDepth);
    if (culls) gl.enable(gl.CULL_FACE);
    else gl.disable(gl.CULL_FACE);
  }

  /**
   * Draws quads of six vertices, or of four through indices.
   * @type {(first: number, quads: number, vertices: number) => void}
   */
  drawQuads(first, quads, vertices) {
    const { gl } = this;
    if (vertices === 6) return gl.drawArrays(gl.TRIANGLES, 6 * first, 6 * quads);
    if (first + quads > this.indexedQuads) {
      this.indexedQuads = 2 * (first + quads);
      const pattern = [0, 1, 2, 0, 2, 3];
      const indices = new Uint32Array(6 * this.indexedQuads).map(
        (_, i) => 4 * Math.floor(i / 6) + pattern[i % 6],
      );
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    }
    gl.drawElements(gl.TRIANGLES, 6 * quads, gl.UNSIGNED_INT, 24 * first);
  }

  /**
   * The four numbers of each pixel of a target of integers.
   * @param {Target} target
   */
  read(target) {
    const { gl } = this;
    const numbers = new Uint32Array(4 * target.width * target.height);
    this.enter(target);
    gl.readPixels(0, 0, target.width, target.height, gl.RGBA_INTEGER, gl.UNSIGNED_INT, numbers);
    return numbers;
  }

  /** Waits for the GPU without blocking, so that a slow one never has a queue of stale pictures. */
  async finished() {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    if (!fence) return;
    do await new Promise((resolve) => setTimeout(resolve, 2));
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
    gl.deleteSync(fence);
  }
}
