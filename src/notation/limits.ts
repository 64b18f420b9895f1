const MB = 2 ** 20;

/** Bounds far above real use. Input beyond one is refused before any work is spent on it. */
export const LIMITS = {
  /** Bytes in any file. */
  sourceBytes: 256 * MB,
  /** A text that is parsed as Markdown, which takes memory for each line. */
  markdownBytes: 16 * MB,
  markdownLines: 200_000,
  /** A notebook that holds annotations, with its outputs. */
  notebookBytes: 32 * MB,
  /** What is parsed into a tree: a job or project file, a worksheet, or a board file up to the end of its stackup. */
  treeBytes: 4 * MB,
  /** A board whose copper is scanned, and the metres of track on it. */
  routedBytes: 64 * MB,
  routedMetres: 100,
  /** Characters in one annotation. */
  annotationLength: 2_000,
  annotations: 20_000,
  /** Layers in one stackup, masks and plies included. */
  layers: 500,
  /** Depth of brackets or elements in a stackup file. */
  nesting: 100,
  /** Files in a chain of `from=`. */
  fromDepth: 8,
  sweepPoints: 100_000,
} as const;

export const inMegabytes = (bytes: number): string => `${bytes / MB} MB`;
