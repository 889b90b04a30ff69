import { ChevronDown, ChevronUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../ui/button.tsx";

/** The start of a long list, and the button that shows the rest. One item is not worth hiding. */
export function useFold<Item>(items: Item[], most: number, unit: string): [Item[], ReactNode] {
  const [isOpen, setIsOpen] = useState(false);
  if (items.length <= most + 1) return [items, null];
  return [
    isOpen ? items : items.slice(0, most),
    <Button
      key="fold"
      look="quiet"
      className="small fold"
      icon={isOpen ? ChevronUp : ChevronDown}
      aria-expanded={isOpen}
      onClick={() => setIsOpen(!isOpen)}
    >
      {isOpen ? "Show fewer" : `Show all ${items.length} ${unit}`}
    </Button>,
  ];
}
