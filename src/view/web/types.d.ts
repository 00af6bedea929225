// What the C++ of src/view hands to the page. A `Block` is the number of a block of data: see data.js.

type Vec = number[];
type Block = number;

interface SceneData {
  view: { yaw: number; pitch: number; fov: number };
  modes: string[];
  faces: string[];
  passes: string[];
  sides: SideData[];
}

interface SideData {
  name: string;
  kind: string;
  layout: string;
  stride: number;
  /** Of one quad: 6, 4 or 1. */
  records: number;
  /** By face, flip and record: the corner of the blob's filter. */
  order: number[];
  fields: FieldData[];
  hasRanges: boolean;
  lacksAtlas: boolean;
  modes: string[];
  chunkSize: Vec;
  constants: string;
  unpacker: string;
  fieldReader: string;
  paints: Block;
  sprites: Block;
  texels: Block;
  /** What the keys of probe.frag are, and the names that each stands for. Blocks may share a texture. */
  names: { by: string; blocks: [number, string][]; textures: [number, string][] };
  chunks: ChunkData[];
}

interface FieldData {
  name: string;
  source: string;
  type: string;
  offset: number;
  bits: number;
  /** Types of GLSL. `valueAs` is empty if the field tells no value. */
  storedAs: string;
  valueAs: string;
  isDirection: boolean;
}

interface ChunkData {
  file: string;
  index: Vec;
  origin: Vec;
  /** The box around the vertices, from `origin`. */
  low: Vec;
  high: Vec;
  /** The quads of each pass and face. */
  ranges: number[];
  /** 0 if `data` holds plain records, and not the content of a filtered blob. */
  recipeBytes: number;
  data: Block;
}

interface MarksData {
  /** These two are set where there are two sides. `scope` tells what is compared and what is left out. */
  differing?: number;
  scope?: string;
  differences: GroupData[];
  findings: GroupData[];
}

/** One kind of difference or of fault. `steps`, `shape` and `note` have an item for each marked face. */
interface GroupData {
  title: string;
  count: number;
  hints: { text: string; advice: string; chunk?: Vec }[];
  /** By axis: from the cell of the mark before. */
  steps: number[][];
  shape: number[];
  note: number[];
  /**
   * A face, four corners in grid steps from the cell, and for each side of a difference which of the quads in
   * that place is meant, or -1.
   */
  shapes: [number, Vec[], number[]][];
  /** The values of both sides. For a fault: the file, the quad and a message. */
  notes: string[][];
  /** These two are set for faults alone. */
  side?: number;
  remedy?: string;
}

// What the page makes of it.

interface Group extends GroupData {
  cells: Float64Array;
  number: number;
  color: string;
}

interface Mark {
  group: Group;
  index: number;
  note: string[];
  choice: Choice;
}

interface Camera {
  target: Vec;
  yaw: number;
  pitch: number;
  distance: number;
  /** Nothing nearer than this is drawn. */
  near: number;
  /** 0 has the target in the middle of the picture, and 1 in the middle of what the panel of a face leaves. */
  aside: number;
  flies: boolean;
}

type Switch = 'outlines' | 'borders' | 'night' | 'xray' | 'bare';

interface Settings {
  side: number;
  mode: string;
  night: boolean;
  outlines: boolean;
  borders: boolean;
  /** Whether marks show through what hides them. */
  xray: boolean;
  /** Cells above this height are left out. */
  cut: number | null;
  /** The names of the passes and the faces that are switched off. */
  hidden: string[];
  /** The numbers of the groups that are not coloured. */
  off: number[];
  /** Whether the picture stands alone. */
  bare: boolean;
}

/** A block, and perhaps which of its faces. */
interface Choice {
  cell: Vec;
  face?: number;
  /** Of several faces in that direction, the one whose middle is nearest to this point within the block. */
  part?: Vec;
  quad?: QuadName;
  /** The number of a group and the index of its mark, if that is what was chosen. */
  group?: number;
  mark?: number;
}

interface QuadName {
  side: number;
  file: string;
  number: number;
}

/** The part of a quad that lies in one block, with its corners in grid steps from there. */
interface Piece {
  face: number;
  outline: Vec[];
}

/** What was found for a choice. `quads` are all that show a part of the block. */
interface Chosen {
  choice: Choice;
  sides: { quads: Quad[]; quad?: Quad; records: VertexRecord[] }[];
  marks: Mark[];
}

interface Quad {
  chunk: ChunkData;
  number: number;
  pass: number;
  face: number;
  key: number;
  /** In the world, in order round it. */
  corners: Vec[];
}

interface VertexRecord {
  number: number;
  words: Uint32Array;
  position: Vec;
  fields: { stored: number; value: number | null }[];
}
