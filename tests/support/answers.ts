/** An invented business's answer to every question, each different from all the others. */
export const ANSWERS: Record<string, Record<string, string | string[]>> = {
  interview: {
    name: "Odile Varga",
    company: "Keel & Compass",
    industry: "Boatyard consulting",
    specialty: "Planning winter refits",
    outcomes: "Boats launched on the promised day",
    proof: "A column in a harbour newsletter",
  },
  icp: {
    role: "The owner of a family boatyard",
    context: "Eight staff on a tidal estuary",
    values: "Good work and a good name",
    trigger: "A spring launch slips by a month",
    fit: "Straight talkers who can pay, and I meet them at boat shows",
    nickname: "Swamped Shipwright",
  },
  pain_1: {
    symptom: "Late launches",
    struggle: "Owners ring every day to ask where their boat is.",
    cost: "Six refunds a season",
    consequence: "Customers move to the marina next door.",
  },
  pain_2: {
    symptom: "Missing parts",
    struggle: "Work stops while someone drives to the chandler.",
    cost: "Ten idle hours a week",
    consequence: "The best fitter leaves.",
  },
  pain_3: {
    symptom: "Guessed quotes",
    struggle: "Prices are worked out on the back of an envelope.",
    cost: "A loss on one job in five",
    consequence: "The yard cannot replace its crane.",
  },
  deep_fear: { fear: "Maybe my father was the only one who could run this place." },
  payoff_1: {
    objective: "Kept promises",
    desire: "Every boat is afloat on its date.",
    without: "Without working Sundays",
    resolution: "A shared board shows each slip before it happens.",
  },
  payoff_2: {
    objective: "Stocked benches",
    desire: "Each job's kit is waiting when the job starts.",
    without: "Without a warehouse",
    resolution: "Parts are ordered from the survey.",
  },
  payoff_3: {
    objective: "Fair margins",
    desire: "They know what a job will earn before they say yes.",
    without: "Without scaring off old friends",
    resolution: "Quotes come from last winter's timesheets.",
  },
  signature_method: {
    name: "The Slipway Plan",
    principles: [
      "Survey: look at every hull in autumn",
      "Sequence: order the jobs by launch date",
      "Stock: buy each kit ahead",
      "Steer: meet at the board each Monday",
    ],
  },
  mistakes: {
    mistakes: [
      "They believe yes is polite, so they overbook",
      "They think stock is waste, so they order late",
      "They trust memory, so they underquote",
    ],
  },
  prize: { statement: "Every Boat On Time" },
};
