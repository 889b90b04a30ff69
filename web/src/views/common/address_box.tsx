import { Globe } from "lucide-react";
import { type ComponentProps, type ReactNode, useId } from "react";
import { IMPORT_LIMITS } from "../../../../shared/base/limits.ts";

interface Props extends Pick<ComponentProps<"input">, "readOnly" | "ref"> {
  label: string;
  address: string;
  onAddress(address: string): void;
  onSubmit(): void;
  /** The button beside the box. */
  children: ReactNode;
}

/** Takes a website's address as people type it, with or without "https://". */
export function AddressBox(
  { label, address, onAddress, onSubmit, children, ...given }: Props,
): ReactNode {
  const id = useId();
  return (
    <form
      className="field address-box"
      onSubmit={(event) => {
        event.preventDefault();
        if (address.trim()) onSubmit();
        else document.getElementById(id)?.focus();
      }}
    >
      <label htmlFor={id}>{label}</label>
      <div className="row">
        <span>
          <Globe />
          <input
            id={id}
            type="text"
            inputMode="url"
            autoComplete="url"
            autoCapitalize="none"
            enterKeyHint="go"
            spellCheck={false}
            placeholder="yourbusiness.com"
            maxLength={IMPORT_LIMITS.address_characters}
            value={address}
            onChange={({ target }) => onAddress(target.value)}
            {...given}
          />
        </span>
        {children}
      </div>
    </form>
  );
}
