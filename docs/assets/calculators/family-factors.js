// A family under any other law or life table, from Olifiers' book made anew for it.
// Its data is described in calc/olifiers/pages/factor_files.py.
window.familyByFactors = (() => {
  const { number, ordinal, paragraph, table } = window.calculatorView;
  const { lookUp } = window.calculator;
  const data = window.calculatorData;
  const WHY_NEGATIVE =
    "A child can lower the value. While it is paid, the spouse’s own share is smaller, and so is " +
    "the sum on remarriage.";

  /** A label for each member of the family, and a way to look up what they add at any rate. */
  function linesFor({ widow, children, rules }, factors) {
    const row = widow - data.spouseAges[0];
    const [byRank, rows] = widow === null ? [factors.orphans, []] : [factors.additions, [row]];
    const status = (child) => (child > data.childAges[1] ? "a student " : "");
    const lines = rules.order
      .flatMap((age) => children.filter((child) => child === age))
      .map((child, i) => ({
        label: `${ordinal(i + 1)} child, ${status(child)}aged ${child}`,
        value: (rate) => (byRank[i] ? lookUp(byRank[i], rate, ...rows, child) : 0),
      }));
    if (widow === null) return lines;
    const alone = (rate) => lookUp(factors.spouse, rate, row);
    return [{ label: `Spouse of ${widow}, alone`, value: alone }, ...lines];
  }

  /** The value at each rate, its decimal places, and the working at the chosen rate. */
  return (family, factors) => {
    const [lines, rate, { places }] = [linesFor(family, factors), family.interest, factors.spouse];
    const values = data.percents.map((_, each) =>
      lines.reduce((total, line) => total + line.value(each), 0),
    );
    const rows = lines.map((line) => [line.label, number(line.value(rate), places)]);
    rows.push(["Total", number(values[rate], places)]);
    const caption = "The working, per 100 of wage";
    const working = [table("lines", caption, ["Line", "Adds"], rows, [lines.length])];
    if (lines.some((line) => line.value(rate) < 0)) working.push(paragraph(WHY_NEGATIVE));
    return { values, places, working };
  };
})();
