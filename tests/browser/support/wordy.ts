import { FINISHED } from "./canvas.ts";

/** An invented business whose owner answers in two sentences, of 26 to 28 words in all. */
export const WORDY = {
  interview: FINISHED.interview,
  icp: {
    nickname: "Flat-Out Baker",
    fit: FINISHED.icp.fit,
    role:
      "She owns an independent bakery with one or two shops and a dozen staff. She still works the ovens herself on most mornings of the week.",
    context:
      "The business is in a market town and has survived its difficult start-up years. Sales keep growing, but the bank balance never seems to follow them.",
    values:
      "She cares about her craft, her people and her good name in the town. She would rather close the doors than sell something second-rate to a neighbour.",
    trigger:
      "Her accountant shows her a year of record sales with almost no profit. That same month her best baker asks for a rise she cannot afford.",
  },
  pain_1: {
    symptom: "Binned bread",
    struggle:
      "Every evening they bag up whole trays of loaves that nobody came in to buy. Nobody writes down what was left, so tomorrow's order is exactly the same.",
    cost:
      "About a tenth of each day's bake goes straight into the bin. Over a year that comes to roughly £18,000 in flour, butter, wages and electricity.",
    consequence:
      "The money that should have opened the second shop is quietly thrown away. The staff notice the waste and gradually stop taking care over their own work.",
  },
  pain_2: {
    symptom: "Thin margins",
    struggle:
      "The queue is out of the door on Saturdays, yet payday is still a worry. They have no idea which products make money and which ones lose it.",
    cost:
      "They give away about a month's wages every year through prices that are too low. The overdraft adds another £200 in interest and charges each month.",
    consequence:
      "One broken oven or one quiet January could be enough to close them down. They put off every repair and investment until it becomes an expensive emergency.",
  },
  pain_3: {
    symptom: "No days off",
    struggle:
      "They open up at four every morning because nobody else knows how to. Even on a rare day away, the telephone starts ringing well before breakfast.",
    cost:
      "They work seventy hours in an ordinary week and far more before Christmas. They have missed three family holidays and most of their children's school concerts.",
    consequence:
      "They slowly come to resent the trade that they once loved so much. Their health suffers, and the business cannot be sold because it depends on them.",
  },
  deep_fear: {
    fear:
      "Maybe I can bake, but I can't run a business. Sooner or later everybody in this town is going to find that out.",
  },
  payoff_1: {
    objective: "Sold-out shelves",
    desire:
      "They bake what will actually sell, and the last loaf goes at closing time. Each day's order comes from real numbers instead of habit and hope.",
    without:
      "They don't have to turn their regulars away or leave the window looking bare. Nobody needs to learn complicated software or stay late to count everything.",
    resolution:
      "Almost nothing goes into the bin, and the savings show up within a month. The team takes pride in getting the day's quantities right every single time.",
  },
  payoff_2: {
    objective: "Healthy profit",
    desire:
      "Every product earns its place on the shelf, and the owner is paid first. They can look at one page each week and know where they stand.",
    without:
      "They don't have to switch to cheaper ingredients or make their loaves any smaller. Loyal customers stay, because the new prices are explained honestly and introduced gradually.",
    resolution:
      "A busy day is finally a profitable one, and the overdraft is paid off. There is enough in reserve to replace an oven without losing any sleep.",
  },
  payoff_3: {
    objective: "Free weekends",
    desire:
      "The shop runs just as well on the days when they are somewhere else. They take two full days off each week and a proper summer holiday.",
    without:
      "They don't have to lower their standards or hire an expensive manager from outside. The recipes and routines remain their own, written down in their own words.",
    resolution:
      "A trained deputy holds the keys and handles the mornings with real confidence. The owner returns rested, with time to think about what should come next.",
  },
  signature_method: {
    name: "The Steady Rise",
    principles: [
      "Count: we record what sells and what is left for four ordinary weeks. It takes ten minutes a day and needs nothing more than a clipboard.",
      "Cost: we work out what each loaf really takes in ingredients and time. Most owners discover that one of their bestsellers has been losing money for years.",
      "Trim: we drop the lines that lose money and reprice the remaining ones. Customers are told why, and hardly any of them take their business elsewhere.",
      "Plan: we set each day's bake from the numbers, the weather and the calendar. The plan goes on the wall where the whole team can see it.",
      "Hand over: we choose a deputy and train them to run the morning alone. The owner steps back one day at a time until it feels normal.",
    ],
  },
  mistakes: {
    mistakes: [
      "They believe that full shelves sell more bread, so they always bake too much. The display looks wonderful at closing time and then goes in the bin.",
      "They fear that their regulars will leave, so prices stand still for years. Meanwhile flour, energy and wages rise and swallow whatever margin there once was.",
      "They think nobody else will care enough, so they never train anyone properly. Their most ambitious people get bored and leave to work for a competitor.",
      "They add new products whenever trade is slow, hoping that variety will help. Each one brings extra ingredients, extra washing up and yet more unsold stock.",
      "They look at the accounts only once a year, when the tax is due. By then it is far too late to change anything that went wrong.",
    ],
  },
  prize: { statement: "A Bakery That Pays" },
};
