import type { DraftLayer } from './draft';
import { childOf, childrenOf, type XmlElement } from './syntax/xml';
import { frequency, ratio, tidy } from './values';

export type Spec = Pick<DraftLayer, 'er' | 'tand' | 'erf' | 'material'>;

export const keyOf = (name = ''): string => tidy(name).toLowerCase();

/** The material data of an IPC-2581 file. */
export class Specs {
  private readonly byName = new Map<string, Spec>();
  /** Specs called NAME_1, NAME_2 … by NAME, with the number of layers that have asked for one. */
  private readonly numbered = new Map<string, { specs: Spec[]; taken: number }>();
  private readonly ofElement = new Map<XmlElement, Spec | undefined>();

  constructor(elements: XmlElement[]) {
    for (const element of elements) {
      const name = keyOf(element.attributes.name);
      const spec = specOf(element);
      this.byName.set(name, spec);
      const base = /^(.*)_\d+$/.exec(name)?.[1];
      if (base === undefined) continue;
      const family = this.numbered.get(base) ?? { specs: [], taken: 0 };
      family.specs.push(spec);
      this.numbered.set(base, family);
    }
  }

  /** What a stackup entry or its layer refers to, else the spec named after the layer. */
  of(name: string, entry: XmlElement, layer: XmlElement): Spec {
    const referred = [this.referredBy(layer), this.referredBy(entry)].filter((spec) => spec !== undefined);
    return merged(referred.length ? referred : [this.namedAfter(keyOf(name))]);
  }

  private referredBy(element: XmlElement): Spec | undefined {
    if (!this.ofElement.has(element)) {
      const specs = childrenOf(element, 'specref').flatMap((ref) => this.byName.get(keyOf(ref.attributes.id)) ?? []);
      this.ofElement.set(element, specs.length ? merged(specs) : undefined);
    }
    return this.ofElement.get(element);
  }

  /** KiCad 9 writes references that match nothing, and numbers its specs in the order of the sublayers. */
  private namedAfter(name: string): Spec {
    const family = this.numbered.get(name);
    if (!family) return this.byName.get(name) ?? {};
    return family.specs[family.specs.length === 1 ? 0 : family.taken++] ?? {};
  }
}

const merged = (specs: Spec[]): Spec =>
  Object.fromEntries(specs.flatMap((spec) => Object.entries(spec)).filter(([, value]) => value !== undefined));

function specOf(spec: XmlElement): Spec {
  const group = (name: string, type: string): XmlElement | undefined =>
    childrenOf(spec, name).find((element) => keyOf(element.attributes.type) === type);
  const properties = (type: string): XmlElement['attributes'][] =>
    childrenOf(group('dielectric', type), 'property').map(({ attributes }) => attributes);
  const value = (type: string): number | undefined => ratio(properties(type).find((each) => each.value)?.value);
  const measuredAt = properties('dielectric_constant').at(0);
  return {
    er: value('dielectric_constant'),
    tand: value('loss_tangent'),
    erf: frequency(`${measuredAt?.refvalue ?? ''}${measuredAt?.refunit ?? ''}`),
    material: childOf(group('general', 'material'), 'property')?.attributes.text?.slice(0, 100),
  };
}
