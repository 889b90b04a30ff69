/** Elements by their names without a prefix, which each program may choose for itself. */
import { XmlElement } from "@rgrove/parse-xml";

export function nameOf({ name }: { name: string }): string {
  return name.slice(name.indexOf(":") + 1);
}

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter((child): child is XmlElement =>
    child instanceof XmlElement && (!name || nameOf(child) === name)
  );
}

export function find(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((element, name) => childrenOf(element, name).at(0), parent);
}

/** The outermost elements with one of these names, at any depth. */
export function within(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return childrenOf(parent)
    .flatMap((child) => names.includes(nameOf(child)) ? [child] : within(child, ...names));
}

export function attribute(element: XmlElement | undefined, wanted = "val"): string | undefined {
  for (const name in element?.attributes) {
    if (nameOf({ name }) === wanted) return element.attributes[name];
  }
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true" || value === "on";
}

/** A setting such as `<strike/>`, which is on unless it says not. Undefined where it is absent. */
export function isOn(setting: XmlElement | undefined): boolean | undefined {
  return setting && isTrue(attribute(setting) ?? "1");
}

export function byAttribute(elements: XmlElement[], key: string): Map<string, XmlElement> {
  return new Map(elements.map((element) => [attribute(element, key) ?? "", element]));
}
