// A family on Olifiers' own law and life table, beside the cells of his book.
// Its data is described in calc/olifiers/pages/family_calculator.py.
window.familyByBook = (() => {
  const { element, link, number, ordinal, paragraph, table } = window.calculatorView;
  const { bookCell, cellLink, lookUp, noPrintedFigure, printedFigure } = window.calculator;
  const data = window.calculatorData;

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

  /** The value at each rate, its decimal places, and the working at the chosen rate. */
  return (family) => {
    const [lines, rate] = [linesFor(family), family.interest];
    const notes = [graduationNote(family), ...comparisonNotes(lines, rate)];
    return {
      values: data.percents.map((_, each) => total(lines, each)),
      places: 3,
      working: [workingTable(lines, rate), paragraph(notes.join(" "))],
    };
  };
})();
