// Reads what page.cpp has put in the page.

/** @param {string} id */
export function embeddedText(id) {
  return document.getElementById(id)?.textContent ?? '';
}

/** @param {Block | 'scene' | 'marks'} block */
export async function blockBytes(block) {
  const text = atob(embeddedText(`data-${block}`));
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) deflated[i] = text.charCodeAt(i);
  const inflater = new DecompressionStream('deflate');
  const writer = inflater.writable.getWriter();
  const writing = writer.write(deflated).then(() => writer.close());
  const [bytes] = await Promise.all([new Response(inflater.readable).arrayBuffer(), writing]);
  return bytes;
}

/** @param {'scene' | 'marks'} block */
export async function blockJson(block) {
  return JSON.parse(new TextDecoder().decode(await blockBytes(block)));
}

/** @type {(side: SideData) => number} */
export const wordsOf = (side) => Math.ceil(side.stride / 4);

/** @type {(side: SideData, index: Vec) => Vec} Of the chunk with this index. */
export const originOf = (side, index) => index.map((value, axis) => value * side.chunkSize[axis]);

/** @type {(chunk: ChunkData) => number} */
export const quadsOf = (chunk) => chunk.ranges.reduce((sum, quads) => sum + quads);
