import type { Material } from '../../board/materials';
import type { FabLimitKey } from '../../board/model';
import type { Key } from '../../structures/keys';
import type { Site } from './site';

/** Where a design's figures came from, which its answer must own up to. */
export interface Origins {
  /** The keys that somebody wrote, on the line or as defaults. */
  stated: Key[];
  material?: Material;
  site?: Site;
  /** The fab's limits that `@defaults` gives, in metres. */
  limits?: Partial<Record<FabLimitKey, number>>;
}
