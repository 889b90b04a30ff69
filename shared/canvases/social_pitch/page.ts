import type { Page } from "../../definition/definition.ts";

/** A calling card, and under it the script itself in its six beats. */
export const page: Page = {
  blocks: [
    {
      style: "card",
      section: "name",
      title: "Pleased to meet you",
      fields: ["owner", "company"],
      placeholder: "Your name",
    },
    {
      style: "beats",
      blocks: [
        {
          section: "name",
          fields: ["owner", "role", "company", "hello"],
          spoken: true,
          placeholder: "Who you are",
          tone: "cool",
        },
        {
          section: "same",
          fields: ["kind", "customers"],
          spoken: true,
          placeholder: "What kind of business it is, and for whom",
          tone: "cool",
        },
        {
          section: "fame",
          fields: ["claim"],
          spoken: true,
          placeholder: "What sets you apart",
          tone: "cool",
        },
        {
          section: "pain",
          fields: ["problem"],
          spoken: true,
          placeholder: "The problem that anyone would recognise",
          tone: "warm",
        },
        {
          section: "aim",
          fields: ["focus"],
          spoken: true,
          placeholder: "What you are working on now",
          tone: "gold",
        },
        {
          section: "game",
          fields: ["change"],
          spoken: true,
          placeholder: "The larger change that you want to see",
          tone: "gold",
        },
      ],
    },
  ],
};
