import type { ReactNode } from "react";
import type { FieldOption, ReplyData } from "../../../../shared/client/mod.ts";
import { valueText } from "../../../../shared/definition/values.ts";
import { CheckTags } from "../common/figures.tsx";
import type { ChatActions } from "./chat_actions.ts";

interface Props {
  actions: ChatActions;
  data: ReplyData;
  /** They can be picked. Once answered they stay to be read, since later messages speak of them. */
  isOpen: boolean;
}

function Wording({ option, number }: { option: FieldOption; number: number }): ReactNode {
  return (
    <>
      <b>{number}</b>{" "}
      <span className="option-text">
        {[option.value].flat().map((line, at) => <span key={at} dir="auto">{line}</span>)}
      </span>
      {option.to_check.length > 0 && (
        <span className="row">
          <CheckTags figures={option.to_check} />
        </span>
      )}
    </>
  );
}

/** Numbered straight through, so that "the second one" can mean only one of them. */
export function Options({ actions, data: { options, ui_elements }, isOpen }: Props): ReactNode {
  function pick({ payload, value }: FieldOption): void {
    const label = ui_elements.find((button) => button.payload === payload)?.label;
    actions.press(payload, label ?? valueText(value));
  }

  return [...Map.groupBy(options, ({ place }) => place)].map(([place, group]) => (
    <div key={place} className="options" role="group" aria-label={`Options for ${place}`}>
      <p className="label">{place}</p>
      {group.map((option) => {
        const number = options.indexOf(option) + 1;
        const wording = <Wording option={option} number={number} />;
        return isOpen
          ? (
            <button
              key={number}
              type="button"
              className="option"
              onClick={() => pick(option)}
            >
              {wording}
            </button>
          )
          : <p key={number} className="option">{wording}</p>;
      })}
    </div>
  ));
}
