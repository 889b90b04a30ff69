/** Invented owners, each with a voice of their own. They answer only what ready copy is made from. */

function canvas({ you, role, trigger, pains, payoffs, method, steps, prize }) {
  const [name, company, industry, specialty, outcomes, proof] = you;
  return {
    interview: { name, company, industry, specialty, outcomes, proof },
    icp: { role, trigger },
    ...Object.fromEntries(
      pains.map(([symptom, struggle], at) => [`pain_${at + 1}`, { symptom, struggle }]),
    ),
    ...Object.fromEntries(
      payoffs.map((
        [objective, desire, without],
        at,
      ) => [`payoff_${at + 1}`, { objective, desire, without }]),
    ),
    signature_method: { name: method, principles: steps },
    prize: { statement: prize },
  };
}

export const OWNERS = {
  /** Gives each question back as a sentence, even where three words were asked for. */
  bookkeeper: canvas({
    you: [
      "Priya Nair",
      "Tidy Till",
      "I work in bookkeeping for cafés.",
      "I'm best at finding where the money leaks out of a small kitchen.",
      "Clients come to me for clean books and a calm VAT quarter.",
      "Yes, I was named Bookkeeper of the Year in Leeds.",
    ],
    role: "I work with people who own one or two cafés.",
    trigger: "They get a tax bill that they didn't see coming.",
    pains: [
      ["They never know what's in the bank.", "They check the balance before every supplier run."],
      ["The receipts pile up.", "There is a shoebox under the counter that nobody opens."],
      ["VAT frightens them.", "They lose a weekend to it every quarter."],
    ],
    payoffs: [
      [
        "They want to know their numbers.",
        "They see on Monday what last week earned.",
        "They don't have to learn accounting.",
      ],
      [
        "They want a clear desk.",
        "Every receipt is filed the day it arrives.",
        "They won't have to hire anyone.",
      ],
      [
        "They want to sleep at night.",
        "The return is ready two weeks early.",
        "They fear they would have to give up their Sundays.",
      ],
    ],
    method: "I call it the Clean Till Method.",
    steps: [
      "First we gather every receipt.",
      "Then we match them to the bank.",
      "We set the tax aside each week.",
      "We go over the month together.",
    ],
    prize: "They end up with a café that pays them.",
  }),
  /** Chatty, and often in several sentences. */
  dog_trainer: canvas({
    you: [
      "Hi, I'm Tom Okafor!",
      "We're called Good Lead and we're based in Bristol.",
      "It's dog training. Mostly rescue dogs, e.g. lurchers and collies.",
      "Well, calming nervous dogs is what I do best. I've never needed a choke chain!",
      "They come to me because they want to enjoy a walk again.",
      "The local shelter sends me its hardest cases.",
    ],
    role: "It's usually someone who has just adopted a dog. They're kind, and they're worn out.",
    trigger: "A neighbour complains, or the dog snaps at a child.",
    pains: [
      [
        "Walks are a battle.",
        "They go out at five in the morning so as not to meet anyone. Even then, the dog pulls.",
      ],
      ["Why won't he stop barking?", "Every delivery sets the dog off."],
      [
        "They can't have friends round.",
        "The dog gets shut in the kitchen, and everyone feels bad.",
      ],
    ],
    payoffs: [
      [
        "They'd love an easy walk.",
        "The lead hangs loose. They even stop for a coffee!",
        "They think they'll have to be harsh, but they won't.",
      ],
      [
        "The house is quiet.",
        "The bell rings and the dog just looks up.",
        "Nobody has to give up working from home.",
      ],
      [
        "Friends can drop in.",
        "The dog says hello and goes back to bed.",
        "Without a crate, they can still relax.",
      ],
    ],
    method: "It's called Settle First, because that's where we start.",
    steps: [
      "Watch: I see a normal day",
      "Settle: we make home feel safe",
      "Practise: five minutes, twice a day",
      "Venture: we try the park",
    ],
    prize: "They have a dog they can take anywhere.",
  }),
  /** Speaks of one client as "she", and mixes sentences with fragments. */
  home_visits: canvas({
    you: [
      "My name is Maureen Okafor, but everyone calls me Mo.",
      "We're called Muddy Paws & Co.",
      "I'm a dog trainer, I do home visits around Leeds.",
      "I'm good with nervous rescue dogs that bark and lunge on the lead.",
      "They want to be able to walk their dog without dreading it.",
      "I have helped about 300 dogs in 9 years, and the local rescue sends people to me.",
    ],
    role: "It's usually a woman in her forties or fifties who has just adopted a rescue dog.",
    trigger: "The dog pulls them over in the street or a neighbour complains.",
    pains: [
      [
        "The dog barks at everything on walks.",
        "Every time another dog comes round the corner he goes mad and she can't hold him.",
      ],
      [
        "Walking at midnight",
        "She only goes out at 5am or late at night so they don't meet anyone.",
      ],
      ["No visitors", "Her friends and grandchildren have stopped coming round."],
    ],
    payoffs: [
      [
        "Calm walks",
        "She can walk past another dog and he just looks at her for a treat. She even enjoys it.",
        "She doesn't want to use a shock collar or shout at him.",
      ],
      [
        "Daytime walks",
        "They go to the park at lunchtime like everybody else.",
        "moving house to the countryside",
      ],
      [
        "Friends round again",
        "The grandchildren come for Sunday dinner and he sleeps in his bed.",
        "without shutting him in the garage",
      ],
    ],
    method: "I call it the Steady Dog Plan.",
    steps: [
      "First I come to the house and watch them together.",
      "We stop walks for a week so he can calm down.",
      "We practise at a distance in a quiet field with my own dog, Biscuit.",
      "Then we do real walks together on her own street.",
    ],
    prize: "A dog you can take anywhere",
  }),
  /** Formal, and speaks for a firm. */
  surveyor: canvas({
    you: [
      "Dr. Helen Marsh",
      "Marsh & Webb Ltd.",
      "Our firm is in the building survey business.",
      "Our strength is explaining old buildings in plain English.",
      "Most clients want to know what a house will cost them before they sign.",
      "We have surveyed more than 900 listed buildings.",
    ],
    role: "The person who hires us is a first-time buyer of a period house.",
    trigger: "Their offer has been accepted.",
    pains: [
      ["Defects stay hidden.", "Fresh paint covers the damp, and the seller says nothing."],
      ["Reports are unreadable.", "They receive sixty pages and cannot tell which matter."],
      ["Repair costs are unknown.", "Three builders give three different figures."],
    ],
    payoffs: [
      [
        "There are no surprises.",
        "They know every fault before they exchange.",
        "They need not delay the purchase.",
      ],
      [
        "The priorities are clear.",
        "One page tells them what to do first.",
        "They do not lose any of the detail.",
      ],
      [
        "The budget holds.",
        "Each repair comes with a price.",
        "They would not have to walk away from the house.",
      ],
    ],
    method: "Our method is known as the Roof to Cellar Review.",
    steps: [
      "We read the building's history.",
      "We inspect every space.",
      "We price each repair.",
      "We talk the buyer through it.",
    ],
    prize: "They buy with confidence.",
  }),
  /** Fragments, some of them typed after the start of a sentence. */
  fragments: canvas({
    you: [
      "Ana Ruiz",
      "Second Shift",
      "Staff planning for restaurants",
      "building rotas that hold",
      "to sleep at night",
      "A column in a trade magazine",
    ],
    role: "The owner of a busy restaurant",
    trigger: "A head chef walks out",
    pains: [
      ["Sunday dread", "ringing round for cover"],
      ["No-shows", "Two people short on a full night"],
      ["overtime bills", "paying time and a half to fill gaps"],
    ],
    payoffs: [
      ["a settled rota", "next month planned by the 20th", "without hiring"],
      ["Full shifts", "Everyone in, on time", "Their best people"],
      ["to keep more profit", "wages on budget", "cutting opening hours"],
    ],
    method: "The Steady Rota",
    steps: [
      "Count: covers by the hour",
      "Ask: who wants which shifts",
      "Plan: four weeks ahead",
      "Swap: one simple rule",
    ],
    prize: "A Kitchen That Runs Itself",
  }),
  /** No capitals, and no full stop at the end. */
  lower_case: canvas({
    you: [
      "dave o'neill",
      "bright spark electrical",
      "i do electrics for landlords",
      "i'm good at finding faults fast. i always tidy up after",
      "they get their certificates on time",
      "yeah we got five stars from every letting agent in town",
    ],
    role: "landlords with a few flats",
    trigger: "a certificate runs out",
    pains: [
      ["nobody turns up", "they wait in all day on a saturday. then they get a text"],
      ["tenants keep ringing", "the power trips and its always at night"],
      ["they lose the paperwork", "its in an email somewhere"],
    ],
    payoffs: [
      [
        "they want someone reliable",
        "i say a time and i turn up",
        "they don't have to pay call-out fees",
      ],
      ["a quiet phone", "things get fixed once", "a full rewire"],
      [
        "everything in one place",
        "they get a reminder before it's due",
        "without learning some app",
      ],
    ],
    method: "i call it the safe flat check",
    steps: [
      "test every circuit",
      "fix what's unsafe",
      "send the certificate",
      "remind them next time",
    ],
    prize: "safe flats and no hassle",
  }),
};

export const UNUSUAL_OWNERS = {
  german: canvas({
    you: [
      "Ich heiße Katrin Albers",
      "Albers Zahlenwerk",
      "Marketing für Zahnarztpraxen",
      "Ich plane die Liquidität.",
      "Ruhigere Monatsenden",
      "Seit 12 Jahren im Geschäft",
    ],
    role: "Die Inhaberin einer Praxis",
    trigger: "Die Bank ruft an.",
    pains: [["Leere Kasse", "Sie zahlt die Löhne zu spät."], ["Papierkram", "Belege überall"], [
      "Keine Zeit",
      "Sie arbeitet sonntags.",
    ]],
    payoffs: [["Sicherheit", "Das Konto ist gedeckt.", "Ohne Kredit"], [
      "Ordnung",
      "Alles ist abgelegt.",
      "Sie muss niemanden einstellen.",
    ], ["Freie Tage", "Sie hat frei.", "Umsatz"]],
    method: "Ich nenne es den Praxiskompass.",
    steps: ["Zählen", "Planen", "Sparen", "Prüfen"],
    prize: "Eine Praxis, die trägt",
  }),
  /** What earlier versions stored for a name, and for a question that got no answer. */
  stored: canvas({
    you: [
      "I'm Sam from Acme Ltd",
      "Sam",
      "Xero setups",
      "I get them out of a mess",
      "Leeds landlords pay less tax",
      "No, nothing like that yet.",
    ],
    role: "I'd say the finance director",
    trigger: "Not sure yet",
    pains: [["“Where did it all go?”", "- late invoices\n- lost receipts"], [
      "Cash flow,",
      "It's tight",
    ], ["I can't think of a third one", "Not sure"]],
    payoffs: [["Control", "Knowing", "Nothing"], ["Calm", "Breathing", "Their weekends"], [
      "Growth",
      "A second office",
      "No new hires",
    ]],
    method: "I don't have a name for it, but it works.",
    steps: ["Look", "Fix", "Teach", "Leave"],
    prize: "Back in Control",
  }),
};
