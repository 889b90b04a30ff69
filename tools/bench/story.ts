/** What an invented business owner says, section by section, and what a good model replies. */

/** Each `{field: words}` in the message is saved. A message with none gets a push back. */
export type Exchange = [message: string, reply: string];

export const OPENING: Exchange = [
  "Hello, I would like to work out how to explain what my business does.",
  "Happy to help with exactly that. What is your name, and what should I call you?",
];

export const STORY: Record<string, Exchange[]> = {
  interview: [
    [
      "My name is {name: Ingrid Okafor}, but everyone calls me {preferred_name: Ingrid}.",
      "Good to meet you, Ingrid. What is your business called?",
    ],
    [
      "The business is called {company: Full Diary Partners}. I started it six years ago.",
      "Thank you. What field is Full Diary Partners in?",
    ],
    [
      "We do {industry: management consulting for veterinary practices}, mostly small ones.",
      "That is a clear niche. What do you do best for those practices?",
    ],
    [
      "Oh, a bit of everything really. Whatever they need at the time.",
      "Many consultants would say the same. Which job do clients thank you for most?",
    ],
    [
      "Probably {specialty: redesigning the appointment book so that the day runs on time}.",
      "Much sharper. What results do clients come to you for?",
    ],
    [
      "They want {outcomes: shorter days, calmer staff and a practice that pays its owner properly}.",
      "Those are results people feel. Is there one that you are especially proud of?",
    ],
    [
      "Yes, {proof: one practice cut its overtime by 40% in a single winter}. They still send me a card.",
      "A figure like that makes the rest believable.",
    ],
  ],
  icp: [
    [
      "Anyone who runs a business with animals in it, I suppose.",
      "A message for everyone stops no one. Who signed your last three contracts?",
    ],
    [
      "Each time it was {role: a vet who owns the practice and still consults every day}.",
      "Now there is a person to picture. What is their practice like: size, stage and place?",
    ],
    [
      "Usually {context: an independent practice with 8 to 20 staff in a country town, about ten years old}.",
      "That tells you where to find them. What do they care about most?",
    ],
    [
      "They care about {values: good medicine, loyal staff and staying independent}. Money comes second.",
      "Understood. What finally sends them looking for help?",
    ],
    [
      "It is nearly always when {trigger: a senior nurse resigns and says she is exhausted}.",
      "A painful moment. Are they good to work with, able to pay, changed by the work and within reach?",
    ],
    [
      "I think so: {fit: they are kind, they can afford me, their week changes completely and I meet them at conferences}.",
      "All four checks hold. What short nickname shall we give this person?",
    ],
    [
      "Let me call her the {nickname: Worn-Out Vet}. That is how she describes herself.",
      "Her own words make the best nickname.",
    ],
  ],
  pain_1: [
    [
      "The first thing she would mention is {symptom: running late}. It happens every single day.",
      "She will recognise that at once. How does running late show up in her day?",
    ],
    [
      "{struggle: By ten the waiting room is full, and she eats lunch standing up at four}.",
      "Very easy to picture. What does it cost her right now?",
    ],
    [
      "Quite a lot, I would imagine. It all adds up over time.",
      "A number would make it urgent. How many hours or pounds go each week?",
    ],
    [
      "When we measure it, it comes to {cost: about 30 hours of paid overtime a week}.",
      "Now it is countable. If nothing changes, where does that lead?",
    ],
    [
      "In the end {consequence: her best clients drift to the chain down the road}.",
      "A real reason to act this year.",
    ],
  ],
  pain_2: [
    [
      "The second is {symptom: staff turnover}. She is always recruiting for something.",
      "A different part of her life, good. How does it show up in her day?",
    ],
    [
      "{struggle: She covers empty shifts herself and interviews candidates between operations}.",
      "That sounds draining. What does it cost her?",
    ],
    [
      "She spends {cost: around £25,000 a year on locums and agency fees}.",
      "A serious sum for a small practice. Where does it lead if nothing changes?",
    ],
    [
      "Sooner or later {consequence: she has to close on Saturdays for lack of people}.",
      "Her clients would notice that quickly.",
    ],
  ],
  pain_3: [
    [
      "The third would be {symptom: unbilled work}. She assumes that every practice has it.",
      "People rarely question that one. How does it show up in her day?",
    ],
    [
      "{struggle: Tests and dressings never reach the invoice, because nobody has time to write them down}.",
      "Small leaks, all day long. What do they cost her?",
    ],
    [
      "It is typically {cost: 8% of the practice's turnover}, which shocks them when they see it.",
      "No wonder. If nothing changes, where does that lead?",
    ],
    [
      "Eventually {consequence: she sells to a corporate group for less than the place is worth}.",
      "It strikes at the independence that she values.",
    ],
  ],
  deep_fear: [
    [
      "I suppose she worries about the future, like everybody does.",
      "Try going one step closer. What does she doubt about herself at three in the morning?",
    ],
    [
      "She would never say it aloud, but it is: {fear: I am a good vet and a terrible boss}.",
      "Knowing that will help you write with care.",
    ],
  ],
  payoff_1: [
    [
      "What she wants instead is {objective: punctual days}. Nothing grander than that.",
      "Simple and strong. What does a punctual day look like for her?",
    ],
    [
      "{desire: Every client is seen on time, and she locks the door at six with her notes written}.",
      "She can picture that. What does she fear she would have to give up?",
    ],
    [
      "She can have it {without: without rushing a single consultation}, which is her great worry.",
      "That answers her objection early. How does this put an end to running late?",
    ],
    [
      "{resolution: Appointments are sized to the real work, and emergencies have slots of their own}.",
      "The loop closes neatly there.",
    ],
  ],
  payoff_2: [
    [
      "Here she wants {objective: a settled team}, people who stay for years.",
      "A natural answer to turnover. What does a settled team look like for her?",
    ],
    [
      "Just better, really. Everyone is happier and things go well.",
      "Give me one scene. What would she see on an ordinary Tuesday?",
    ],
    [
      "{desire: The same faces arrive each morning, and nurses recommend the place to their friends}.",
      "Much easier to picture. What does she fear it would take?",
    ],
    [
      "She gets there {without: without paying corporate salaries}. She could never match them anyway.",
      "Reassuring for an independent. How does this end the turnover?",
    ],
    [
      "{resolution: Fair rotas and real breaks remove the reasons that people gave for leaving}.",
      "It goes straight to the cause.",
    ],
  ],
  payoff_3: [
    [
      "The third payoff is {objective: fair income}. She has earned it many times over.",
      "Agreed. What does a fair income look like for her?",
    ],
    [
      "{desire: All the work that she does is paid for, and she can afford the new scanner}.",
      "A goal with a shape. What does she fear she would have to do for it?",
    ],
    [
      "She can do it {without: without raising her prices}, and that always surprises her.",
      "Her clients will be glad too. How does this end the unbilled work?",
    ],
    [
      "{resolution: Each item is charged at the table, at the moment when it is used}.",
      "Practical, and easy to believe.",
    ],
  ],
  signature_method: [
    [
      "I have never named it. It is just the way that I do things.",
      "A name lets people ask for it. Which two or three words come up when you describe it?",
    ],
    [
      "People talk about the pulse of the place, so perhaps the {name: Steady Pulse Method}.",
      "Memorable, and it suits a vet. What are its four to six steps, in order?",
    ],
    [
      "There are four.\n{principles: Examine: time a normal week}\n{principles: Diagnose: find where the day slips}\n{principles: Treat: rebuild the diary and the rota}\n{principles: Recheck: review the figures monthly}",
      "Four steps in her own language.",
    ],
  ],
  mistakes: [
    [
      "{mistakes: She believes a full diary is a healthy one, so she double-books}. {mistakes: She thinks people leave over pay, so she ignores the rota}. {mistakes: She feels charging is unkind, so she rounds bills down}.",
      "Each one explains a pain, and each could be a talk.",
    ],
  ],
  prize: [
    [
      "If I had to put it on a banner, it would say {statement: A Practice Worth Keeping}.",
      "Four words that carry the whole story.",
    ],
  ],
};

/** An owner who stops at this section's rating, and rewords one field for as long as we like. */
export const REWORDING: { section: string; exchanges: Exchange[] } = {
  section: "deep_fear",
  exchanges: [
    [
      "Please change the fear to this: {fear: I can heal animals but I cannot lead people}.",
      "Closer to the bone, and still her own voice.",
    ],
    [
      "Actually, change the fear again: {fear: I am letting down everyone who works for me}.",
      "Heavier, and probably nearer the truth.",
    ],
  ],
};
