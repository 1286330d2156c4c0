// The family calculator: its form, and what every result says of its basis.
// Its data is described in calc/olifiers/pages/family_calculator.py.
(() => {
  const { chart, element, number, paragraph } = window.calculatorView;
  const { Fault, age, ages, choice, start } = window.calculator;
  const data = window.calculatorData;
  const GREATEST_WAGE = 1e9;

  /** The file of factors for a case. The book's own has none, as it comes with the page. */
  const fileFor = ({ rules, mortality }) => rules?.files[mortality];
  const spouseAges = (family) => (fileFor(family) ? data.spouseAges : data.widowAges);
  const oldestChild = ({ rules }) => (rules ? rules.order.length - 1 : data.childAges[1]);
  const isStudent = (child) => child > data.childAges[1];

  /** The command that values the same family as a whole. */
  function command({ widow, children, wage, rules, mortality, interest }) {
    const flags = {
      widow,
      children: children.map((child) => (isStudent(child) ? `${child}:student` : child)).join(),
      rules: rules.key,
      mortality: mortality === data.bookMortality ? null : mortality,
      interest: `${data.percents[interest]}%`,
      wage,
    };
    const given = Object.entries(flags).filter(([, value]) => value !== null && value !== "");
    const spans = given.map((flag) => [" ", element("span", {}, `--${flag.join(" ")}`)]);
    return element("code", {}, "survivor-tables family", spans);
  }

  function statement(family) {
    const { rules, mortality, interest, widow } = family;
    const bullets = (items) => element("ul", {}, items.map((item) => element("li", {}, item)));
    const entries = {
      Law: rules.description,
      "Life table": data.lifeTables[mortality],
      ...(widow !== null && { Remarriage: data.remarriage }),
      Interest: `${data.percents[interest]}% a year`,
      ...(rules.assumes.length > 0 && { Assumes: bullets(rules.assumes) }),
      "Left out": bullets(rules.leftOut),
      Command: command(family),
    };
    const list = Object.entries(entries).map(([term, meaning]) => [
      element("dt", {}, term),
      element("dd", {}, meaning),
    ]);
    return element(
      "section",
      { id: "basis", "aria-label": "The basis of this result" },
      paragraph(data.estimate),
      element("dl", {}, list),
    );
  }

  function summary(family, value) {
    const wage = number(family.wage, Number.isInteger(family.wage) ? 0 : 2);
    const worth = (value * family.wage) / 100;
    return fileFor(family)
      ? `On a wage of $${wage}, with no limit or yearly rise, the estimate is $${number(worth)}.`
      : `On a wage of $${wage}, the benefits are worth $${number(worth, 2)}.`;
  }

  function show(family) {
    const [file, rate] = [fileFor(family), family.interest];
    const { values, places, working } = file
      ? window.familyByFactors(family, data.factors[file])
      : window.familyByBook(family);
    return {
      value: number(values[rate], places),
      summary: summary(family, values[rate]),
      working: [
        ...working,
        statement(family),
        chart({
          title: "This family’s value at each rate of interest",
          unit: "Value per 100 of wage",
          percents: data.percents,
          series: [{ label: file ? "Value" : "Recomputed", values }],
          chosen: rate,
          places,
        }),
      ],
    };
  }

  const lawFor = (key) => data.laws.find((law) => law.key === key);

  /** The ages on offer depend on the law and the life table, and only the book has graduations. */
  function adapt(texts) {
    const family = { rules: lawFor(texts.rules), mortality: texts.mortality };
    const oldest = oldestChild(family);
    document.getElementById("widow-hint").textContent = spouseAges(family).join(" to ");
    document.getElementById("children-hint").textContent = isStudent(oldest)
      ? `${data.childAges.join("–")}; students to ${oldest}`
      : `${data.childAges.join(" to ")}, if any`;
    document.getElementById("graduation").parentElement.hidden = Boolean(fileFor(family));
  }

  /** An age past the limit for other children is a student's, and may be marked as one. */
  function readChildren(text, family) {
    const unmarked = text.replace(/(\d+)\s*:?\s*student\b/gi, (marked, child) =>
      isStudent(Number(child)) ? child : marked,
    );
    if (isStudent(oldestChild(family)) && /student|disabled/i.test(unmarked)) {
      throw new Fault("Only the family command values a disabled child, or study still to come.");
    }
    const children = ages(unmarked, [data.childAges[0], oldestChild(family)]);
    if (family.widow === null && !children.length) {
      throw new Fault("With no widow, give a child’s age.");
    }
    return children;
  }

  function readWage(text) {
    const figure = /^\$?(\d+|\d{1,3}(,\d{3})+)(\.\d*)?$/.test(text);
    const wage = Number(text.replace(/[$,]/g, ""));
    if (figure && wage > 0 && wage <= GREATEST_WAGE) return wage;
    throw new Fault(`Give a sum such as 1,200.50, above 0 and at most ${number(GREATEST_WAGE)}.`);
  }

  start({
    readers: {
      rules: (text) => lawFor(choice(text)),
      mortality: choice,
      widow: (text, family) => (text === "none" ? null : age(text, spouseAges(family))),
      children: readChildren,
      wage: readWage,
      graduation: (text, family) => (fileFor(family) ? null : choice(text)),
    },
    show,
    adapt,
    lacks: (family) => (data.factors[fileFor(family)] ? undefined : fileFor(family)),
    // An address that names part of a family means that family, and not the opening example.
    complete(parameters) {
      if (parameters.has("children") && !parameters.has("widow")) parameters.set("widow", "none");
      if (parameters.has("widow") && !parameters.has("children")) parameters.set("children", "");
    },
  });
})();
