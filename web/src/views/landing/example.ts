import type { CanvasFields } from "../../../../shared/definition/values.ts";

export const EXAMPLE_TYPE = "value-canvas";
export const EXAMPLE_TITLE = "Proof & Margin";

/** An invented business, shown on the first screen. */
export const EXAMPLE: CanvasFields = {
  icp: {
    nickname: "Flat-Out Baker",
    role: "The owner of an independent bakery",
    context: "One or two shops in a market town, past the start-up years",
    values: "Their craft, their staff and their good name",
    trigger: "The year's accounts show record sales and no profit",
  },
  pain_1: {
    symptom: "Binned bread",
    struggle: "Every evening they bag up trays of unsold loaves.",
    cost: "A tenth of each day's bake",
    consequence: "The second shop never opens.",
  },
  pain_2: {
    symptom: "Thin margins",
    struggle: "The queue is out of the door, yet payday is still a worry.",
    cost: "A month's wages every year",
    consequence: "One broken oven could close them.",
  },
  pain_3: {
    symptom: "No days off",
    struggle: "They open up every morning because no one else can.",
    cost: "Seventy-hour weeks",
    consequence: "They resent the trade they loved.",
  },
  payoff_1: {
    objective: "Sold-out shelves",
    desire: "They bake what will sell, and the last loaf goes at closing time.",
    without: "Without turning regulars away",
    resolution: "Nothing goes in the bin.",
  },
  payoff_2: {
    objective: "Healthy profit",
    desire: "Every product earns its place, and they pay themselves first.",
    without: "Without cheaper ingredients",
    resolution: "A busy day is a profitable one.",
  },
  payoff_3: {
    objective: "Free weekends",
    desire: "The shop runs well on the days that they are away.",
    without: "Without lowering their standards",
    resolution: "A trained deputy holds the keys.",
  },
  signature_method: {
    name: "The Steady Rise",
    principles: [
      "Count: record what sells and what is left",
      "Cost: work out what each loaf really takes",
      "Trim: drop the lines that lose money",
      "Plan: set each day's bake from the numbers",
      "Hand over: train a deputy to run the morning",
    ],
  },
  mistakes: {
    mistakes: [
      "They believe full shelves sell, so they bake too much.",
      "They fear that regulars will leave, so prices stand still for years.",
      "They think no one else will care enough, so they never train anyone.",
    ],
  },
  prize: { statement: "A Bakery That Pays" },
};
