export const bar = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

export const disc = (r: number): string => `M${20 - r} 12a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;

export const STRIP_ON_SUBSTRATE = { substrate: bar(2, 9, 36, 10), copper: bar(14, 5, 12, 4) };
export const PLANE = bar(2, 19, 36, 3);
export const POUR = bar(2, 5, 8, 4) + bar(30, 5, 8, 4);
export const BOARD_FROM_ABOVE = bar(2, 2, 36, 20);
