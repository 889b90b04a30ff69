import { type ComponentProps, type ReactNode, useId } from "react";
import { countCharacters } from "../../../../shared/base/text/clean.ts";

interface Props extends Omit<ComponentProps<"textarea">, "onChange"> {
  label: ReactNode;
  value: string;
  most: number;
  onChange(value: string): void;
}

/** The count shows from this share of the limit on. */
const NEARLY_FULL = 0.8;

/** A box that says when its text is too long, where `maxLength` would cut a paste unseen. */
export function WordsBox({ label, value, most, onChange, ...props }: Props): ReactNode {
  const id = useId();
  const length = countCharacters(value);
  const isOver = length > most;
  const showsCount = length >= most * NEARLY_FULL;
  return (
    <div className="field words-box">
      <label htmlFor={id}>{label}</label>
      <textarea
        id={id}
        dir="auto"
        rows={3}
        value={value}
        aria-invalid={isOver}
        aria-describedby={showsCount ? `${id}-count` : undefined}
        onChange={({ target }) => onChange(target.value)}
        {...props}
      />
      {showsCount && (
        <small id={`${id}-count`}>
          {length.toLocaleString("en")} of {most.toLocaleString("en")} characters
          {isOver && ". Please shorten it."}
        </small>
      )}
    </div>
  );
}
