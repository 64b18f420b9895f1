// Rough shares by which a detail moves the impedance. They only decide how closely a cut is followed, and give no result.
// They are empirical, from microstrip and stripline, and the tests hold what comes of them against cuts in full detail.

/** The share that a ground takes for each neper by which it comes closer, once it is well within a height. */
const STRONGEST = 0.09;
/** In heights, the distance at which a ground's hold on the field starts to fade. */
const FADING = 0.9;
/** The share of its depth by which an edge on another layer seems further to the side. */
export const DEPTH_AS_DISTANCE = 0.8;
/** What is left of an edge's influence behind copper that lies beside the track, and beyond an opening in a plane. */
export const SHIELDED = { byNeighbour: 0.25, byOpening: 0.5 };
/** Losing a plane altogether, before `fadingWith` its opening. */
export const WHOLE_PLANE = 0.4;
/** What the edges on a layer of full weight can do together. */
export const WHOLE_LAYER = 0.1;

/** Of all copper beyond some distance from a track that is `height` over its plane. */
export const ofEdge = (distance: number, height: number): number =>
  STRONGEST * Math.log(1 + ((FADING * height) / distance) ** 2);

/** How fast `ofEdge` changes, per metre. */
export const slopeOfEdge = (distance: number, height: number): number =>
  (2 * STRONGEST) / (distance * (1 + (distance / (FADING * height)) ** 2));

/** How much of the field gets through an opening, or feels it from a distance. */
export const fadingWith = (width: number, distance: number): number => 1 / (1 + distance / width) ** 2;

/** A layer much further off than the nearest plane holds little of the field. */
export const weightAtDepth = (depth: number, height: number): number => Math.min(1, ((2.5 * height) / depth) ** 2);

/** How fast a pair's impedance changes with its gap, per metre. */
export const slopeOfPairGap = (gap: number, height: number): number => 0.3 / (gap * (1 + (gap / (1.3 * height)) ** 2));

/** Likewise with a track's width. */
export const slopeOfWidth = (width: number): number => 0.6 / width;

/** Of a mask `t` thick, beyond some distance from a track. */
export const ofMask = (t: number, distance: number, height: number): number =>
  ((0.15 * t) / (distance + 3 * t)) * fadingWith(height, distance);
