import type { ReactNode } from "react";
import { EVIDENCE_LIMITS } from "../../../../shared/base/limits.ts";

interface Props {
  label: ReactNode;
  /** 0 shows as an empty box. */
  count: number;
  required?: boolean;
  onChange(count: number): void;
}

/** For a number of people. */
export function CountBox({ label, count, required, onChange }: Props): ReactNode {
  return (
    <label className="field count-box">
      <span>{label}</span>
      <input
        type="number"
        inputMode="numeric"
        min={required ? 1 : 0}
        max={EVIDENCE_LIMITS.people}
        placeholder={required ? undefined : "0"}
        required={required}
        value={count || ""}
        onChange={({ target }) => onChange(target.valueAsNumber || 0)}
      />
    </label>
  );
}
