import type { Page } from "../../definition/definition.ts";

/** The script itself, along a road from the past to the future. */
export const page: Page = {
  blocks: [
    {
      style: "banner",
      section: "theme",
      fields: ["sentence"],
      spoken: true,
      placeholder: "The thread that runs through it all",
    },
    {
      style: "path",
      blocks: [
        {
          section: "personal_origin",
          fields: ["scene", "event", "lesson"],
          spoken: true,
          placeholder: "Where it first showed",
          tone: "warm",
        },
        {
          section: "business_origin",
          fields: ["moment", "decision"],
          spoken: true,
          placeholder: "The day it became a business",
          tone: "warm",
        },
        {
          section: "mission",
          title: "The mission today",
          fields: ["people", "change"],
          spoken: true,
          placeholder: "Who it is for, and what changes for them",
          tone: "cool",
        },
        {
          section: "three_year_vision",
          fields: ["milestone", "grounds"],
          spoken: true,
          placeholder: "The next milestone",
          tone: "gold",
        },
        {
          section: "big_vision",
          fields: ["future"],
          spoken: true,
          placeholder: "The future that is bigger than the business",
          tone: "gold",
        },
      ],
    },
    { section: "theme", fields: ["speaker"], title: "Told by", tone: "plain" },
  ],
};
