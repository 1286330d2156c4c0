// The officer calculator. Its data is described in calc/hannyngton/pages/officer_calculator.py.
(() => {
  const { chart, element, number, paragraph, table } = window.calculatorView;
  const { Fault, age, ages, bookCell, cellLink, choice, lookUp } = window.calculator;
  const { noPrintedFigure, printedFigure, start } = window.calculator;
  const data = window.calculatorData;
  const MONTHS = 12;

  /** Rupees in sterling, to the nearest penny or shilling. */
  function sterling(rupees, toPence) {
    const step = toPence ? 1 : 12;
    const pence = Math.round((Math.abs(rupees) / data.rupeesPerPound) * (240 / step)) * step;
    const coins = [
      pence >= 240 && `£${number(Math.floor(pence / 240))}`,
      pence % 240 >= 12 && `${Math.floor((pence % 240) / 12)}s`,
      pence % 12 > 0 && `${pence % 12}d`,
    ].filter(Boolean);
    return pence ? (rupees < 0 ? "−" : "") + coins.join(" ") : "£0";
  }

  const money = (rupees, places) => [
    `Rs ${number(rupees, places)}`,
    element("span", { class: "source" }, sterling(rupees, places > 0)),
  ];

  /** The donation for a rank, or for the step up to it from the rank `below`. */
  function donation({ rank, age, wife }, rate, below = { pension: 0, subscription: 0 }) {
    const couple = [rate, age - data.ages[0], wife - data.wifeAges[0]];
    const pension = (rank.pension - below.pension) * data.rupeesPerPound;
    const subscription = (rank.subscription - below.subscription) * MONTHS;
    const [toWidow, fromHim] = [data.pension, data.subscription].map((of) => lookUp(of, ...couple));
    const [benefit, income] = [pension * toWidow, subscription * fromHim];
    const joint = lookUp(data.joint, ...couple);
    return { pension, subscription, toWidow, fromHim, joint, benefit, income, due: benefit - income };
  }

  const rankBelow = (rank) => data.ranks[data.ranks.indexOf(rank) - 1];

  /** The adopted donation on marriage. For a wide gap in age it has a `note`, and may have a `column`. */
  function adoptedDonation({ rank, age, wife }) {
    const couple = [data.ranks.indexOf(rank), age - data.ages[0], wife - data.wifeAges[0]];
    const [rupees, column, note] = ["rupees", "column", "note"].map((of) => lookUp(data.adopted[of], ...couple));
    return { rupees, column, note: data.adopted.notes[note] };
  }

  const wideCell = ({ rank, age }, gap) => bookCell("disparity-scale", age, `${rank.key}_${gap}`);

  /** Each son and daughter, with a way to look up the steps of the contribution. */
  function childrenOf(officer) {
    return Object.values(data.children).flatMap((terms) =>
      officer[`${terms.key}s`].map((childAge) => ({
        terms,
        name: `${terms.key === "son" ? "Son" : "Daughter"} aged ${childAge}`,
        father: officer.age - childAge,
        today: lookUp(terms.today, officer.interest, officer.age - data.ages[0], childAge),
        atBirth: (step) =>
          lookUp(terms.birth[step], officer.interest, officer.age - childAge - data.ages[0]),
      })),
    );
  }

  function termsTable(officer) {
    const { rank, interest } = officer;
    const scale = (column) => bookCell("married-scale", rank.key, column);
    const row = (label, cell, adopted, computed, places = 0) => [
      cellLink(label, cell),
      ...[adopted, computed].map((sum) => (sum === null ? "" : money(sum, places))),
      adopted === null || computed === null ? "" : money(adopted - computed, places),
    ];
    const marriage = donation(officer, interest);
    const asked = wideCell(officer, adoptedDonation(officer).column) ?? scale("marriage");
    const [full, retires] = [rank.subscription, data.retirementAge];
    const rows = [
      row("Widow’s pension, yearly", scale("pension"), marriage.pension, null),
      row(`Subscription until ${retires}, monthly`, scale("subscription"), full, null, 2),
      row(`Subscription from ${retires}, monthly`, null, full / 2, null, 2),
      row("Donation on marriage", asked, adoptedDonation(officer).rupees, marriage.due),
    ];
    if (rankBelow(rank)) {
      const { due } = donation(officer, interest, rankBelow(rank));
      rows.push(row("Donation on promotion to this rank", scale("promotion"), rank.promotion, due));
    }
    for (const { terms, name, today, atBirth } of childrenOf(officer)) {
      const [gift, dues] = ["donation", "subscription"].map((column) =>
        bookCell("children-scale", terms.key, column),
      );
      rows.push(
        row(`${name}: donation at birth`, gift, terms.donation, null),
        row(`${name}: subscription, monthly`, dues, terms.subscription, atBirth("computed"), 2),
        row(`${name}: value today of the orphan’s pension`, null, null, today),
      );
    }
    return table("terms", "The terms", ["Item", "Adopted", "Computed", "Margin"], rows);
  }

  // A line of the working is its label, its cell in the book if any, its value and its places.

  function donationLines(officer) {
    const { rank, age, wife, interest } = officer;
    const gap = age - wife;
    const joint = (column) =>
      bookCell(`joint-lives-${gap < 0 ? `m${-gap}` : gap}`, age, column);
    const ordinary = (column) =>
      age === rank.age && wife === rank.wife_age
        ? bookCell("donations", rank.key, column)
        : undefined;
    const wide = (column) => bookCell("disparity-computation", `gap-${gap}-age-${age}`, column);
    const worked = donation(officer, interest);
    const { pension, subscription, toWidow, fromHim, benefit, income, due } = worked;
    return [
      ["Value of 1 a year to his widow", joint("reversionary"), toWidow, 4],
      [
        `Value of her pension of Rs ${number(pension, 2)}`,
        ordinary("pension_value") ?? wide(`${rank.key}_pension`),
        benefit,
        0,
      ],
      ["Value of 1 a year while both live", joint("joint"), worked.joint, 3],
      [
        `The same, paid monthly and halved from ${data.retirementAge}`,
        ordinary("reduced") ?? wide("annuity"),
        fromHim,
        4,
      ],
      [
        `Value of his subscription of Rs ${number(subscription)} a year`,
        ordinary("subscription_value") ?? wide(`${rank.key}_subscription`),
        income,
        0,
      ],
      ["Donation: the difference", ordinary("marriage") ?? wideCell(officer, gap), due, 0],
      ...promotionLines(officer, ordinary),
    ];
  }

  function promotionLines(officer, ordinary) {
    const below = rankBelow(officer.rank);
    if (!below) return [];
    const { benefit, income, due } = donation(officer, officer.interest, below);
    return [
      ["Value of the rise in pension on promotion", ordinary("pension_step_value"), benefit, 0],
      ["Value of the rise in subscription", ordinary("subscription_step_value"), income, 0],
      ["Donation on promotion: the difference", ordinary("promotion"), due, 0],
    ];
  }

  function childLines({ terms, father, atBirth }) {
    const cell = (row) =>
      father === data.bookFather ? bookCell(`${terms.key}s-contribution`, row, "value") : undefined;
    const [gift, aid] = [number(terms.donation), number(terms.rate_in_aid, 2)];
    return [
      ["Value of the orphan’s pension", cell("rupees"), atBirth("pension_value"), 1],
      ["Value of 1 a year from the father", cell("joint-annuity"), atBirth("subscription_factor"), 3],
      [`Monthly cost, after the donation of Rs ${gift}`, cell("monthly"), atBirth("monthly"), 3],
      [`Subscription, after Rs ${aid} in aid`, cell("contribution"), atBirth("computed"), 3],
    ];
  }

  function workingTable(id, caption, lines, totals, rate) {
    const printed = (entry) => (rate === data.bookRate ? [entry] : []);
    const rows = lines.map(([label, cell, value, places]) => [
      cellLink(label, cell),
      ...printed(cell ? printedFigure(cell) : "none"),
      number(value, places),
    ]);
    return table(id, caption, ["Step", ...printed("Printed"), "Recomputed"], rows, totals);
  }

  function notes(officer, due) {
    const found = [];
    const { rupees, column } = adoptedDonation(officer);
    const cell = wideCell(officer, column);
    if (cell && Number(cell.printed) !== rupees) {
      const reading = cellLink(`reads ${cell.printed}`, cell);
      found.push(["The digital text of his scale ", reading, ", which we take to be a misreading."]);
    }
    if (due < 0) found.push(["A negative donation means that the subscriptions alone are enough."]);
    if (officer.interest !== data.bookRate) found.push([noPrintedFigure(officer.interest)]);
    return found.map((words) => paragraph(words));
  }

  function asked(officer) {
    const { rupees, note } = adoptedDonation(officer);
    return `The adopted scale asks Rs ${number(rupees)}. ${note}`.trim();
  }

  function show(officer) {
    const rate = officer.interest;
    const values = data.percents.map((_, each) => donation(officer, each).due);
    const [due, adopted] = [values[rate], adoptedDonation(officer).rupees];
    const childTables = childrenOf(officer).map((child, index) => {
      const caption = `${child.name}: the working at birth, when the father was ${child.father}`;
      return workingTable(`child-${index + 1}`, caption, childLines(child), [3], rate);
    });
    return {
      value: number(due),
      summary: `That is ${sterling(due)}. ${asked(officer)}`,
      working: [
        termsTable(officer),
        ...notes(officer, due),
        workingTable("lines", "The working, in rupees", donationLines(officer), [5, 8], rate),
        ...childTables,
        chart({
          title: "The donation on marriage at each rate of interest",
          unit: "Rupees",
          percents: data.percents,
          series: [
            { label: "Computed", values },
            { label: "Adopted", values: values.map(() => adopted) },
          ],
          chosen: rate,
          places: 0,
        }),
      ],
    };
  }

  const childReader = (key) => (text, officer) => {
    const found = ages(text, data.children[key].ages);
    if (found.some((childAge) => officer.age - childAge < data.ages[0])) {
      throw new Fault(`He must have been at least ${data.ages[0]} at each birth.`);
    }
    return found;
  };

  start({
    readers: {
      rank: (text) => data.ranks.find((rank) => rank.key === choice(text)),
      age: (text) => age(text, data.ages),
      wife: (text) => age(text, data.wifeAges),
      sons: childReader("son"),
      daughters: childReader("daughter"),
    },
    show,
    // The report's scale calls the colonels general officers.
    complete(parameters) {
      if (/^general\b/i.test(parameters.get("rank"))) parameters.set("rank", "colonel");
    },
  });
})();
