// The family calculator. Its data is described in calc/site/calculators/family.py.
(() => {
  const { chart, element, link, number, paragraph, table } = window.calculatorView;
  const { Fault, age, ages, bookCell, cellLink, choice, lookUp } = window.calculator;
  const { noPrintedFigure, printedFigure, start } = window.calculator;
  const data = window.calculatorData;
  const GREATEST_WAGE = 1e9;

  const ordinal = (rank) => rank + (["st", "nd", "rd"][rank - 1] ?? "th");
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const inThousandths = (value) => Math.round(value * 1000) / 1000;

  // A line of the working has a label, the book's table and cell, and its value at any rate.

  function orphanLine(child, rank) {
    const [values, column] = [data.orphans[rank - 1], data.orphanColumns[rank - 1]];
    return {
      label: `${ordinal(rank)} child, aged ${child}`,
      numeral: column && "IX",
      cell: bookCell("IX", child, column),
      value: (rate) => (values ? lookUp(values, rate, child) : 0),
    };
  }

  function childLine({ widow, graduation }, child, rank) {
    const row = widow - data.widowAges[0];
    const numeral = data.widowTables[rank - 1];
    const capped = rank - data.firstCapped;
    const values = capped < 0 ? data.early : data.capped[graduation][capped];
    const herself = (rate) => (rank === 1 ? lookUp(data.widow, rate, row) : 0);
    return {
      label: `${rank === 1 ? `Widow of ${widow} and` : ordinal(rank)} child, aged ${child}`,
      numeral,
      cell: bookCell(numeral, widow, child),
      value: (rate) => herself(rate) + (values ? lookUp(values, rate, row, child) : 0),
    };
  }

  function linesFor(family) {
    const { widow, children } = family;
    if (widow === null) return children.map((child, i) => orphanLine(child, i + 1));
    if (children.length) return children.map((child, i) => childLine(family, child, i + 1));
    const value = (rate) => lookUp(data.widow, rate, widow - data.widowAges[0]);
    const cell = bookCell("I", widow, "value");
    return [{ label: `Widow of ${widow}`, numeral: "I", cell, value }];
  }

  const total = (lines, rate) => sum(lines.map((line) => inThousandths(line.value(rate))));

  function source({ numeral, cell }) {
    if (!numeral) return "No table";
    const name = `Table ${numeral}`;
    return cell ? cellLink(name, cell) : link(name, data.book[numeral].page);
  }

  /** The book has a total unless it lacks a cell in a table that it tells the reader to use. */
  function bookTotal(lines) {
    const consulted = lines.filter((line) => line.numeral);
    if (!consulted.every((line) => line.cell)) return "none";
    return number(sum(consulted.map((line) => Number(line.cell.printed))), 3);
  }

  function workingTable(lines, rate) {
    const printed = (entry) => (rate === data.bookRate ? [entry] : []);
    const rows = lines.map((line) => [
      [line.label, element("span", { class: "source" }, source(line))],
      ...printed(line.cell ? printedFigure(line.cell) : "none"),
      number(inThousandths(line.value(rate)), 3),
    ]);
    rows.push(["Total", ...printed(bookTotal(lines)), number(total(lines, rate), 3)]);
    const headings = ["Line", ...printed("Printed"), "Recomputed"];
    return table("lines", "The working, per 100 of wage", headings, rows, [lines.length]);
  }

  function graduationNote({ widow, children, graduation }) {
    if (widow === null) return "With no widow, remarriage plays no part.";
    const hers = "The widow follows the New York graduation of remarriage";
    if (children.length < data.firstCapped) return `${hers}, as in the book.`;
    return graduation === "book"
      ? `${hers}, and the fourth and later children the special graduation, as in the book.`
      : `${hers}, and so do the fourth and later children, for whom the book uses another.`;
  }

  function comparisonNotes(lines, rate) {
    if (rate !== data.bookRate) return [noPrintedFigure(rate)];
    const notes = [];
    if (lines.some((line) => line.numeral && !line.cell)) {
      notes.push("The book prints no cell for so young a child in that place, and so no total.");
    }
    if (lines.some((line) => !line.numeral)) {
      notes.push("The book ignores the children for whom it has no table.");
    }
    return notes;
  }

  function show(family) {
    const [lines, rate] = [linesFor(family), family.interest];
    const values = data.percents.map((_, each) => total(lines, each));
    const dollars = (amount) => `$${number(amount, Number.isInteger(amount) ? 0 : 2)}`;
    const worth = `$${number((values[rate] * family.wage) / 100, 2)}`;
    return {
      value: number(values[rate], 3),
      summary: `On a wage of ${dollars(family.wage)}, the benefits are worth ${worth}.`,
      working: [
        workingTable(lines, rate),
        paragraph([graduationNote(family), ...comparisonNotes(lines, rate)].join(" ")),
        chart({
          title: "This family’s value at each rate of interest",
          unit: "Value per 100 of wage",
          percents: data.percents,
          series: [{ label: "Recomputed", values }],
          chosen: rate,
          places: 3,
        }),
      ],
    };
  }

  function readChildren(text, { widow }) {
    const children = ages(text, data.childAges);
    if (widow === null && !children.length) throw new Fault("With no widow, give a child’s age.");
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
      widow: (text) => (text === "none" ? null : age(text, data.widowAges)),
      children: readChildren,
      wage: readWage,
      graduation: choice,
    },
    show,
    // An address that names part of a family means that family, and not the opening example.
    complete(parameters) {
      if (parameters.has("children") && !parameters.has("widow")) parameters.set("widow", "none");
      if (parameters.has("widow") && !parameters.has("children")) parameters.set("children", "");
    },
  });
})();
