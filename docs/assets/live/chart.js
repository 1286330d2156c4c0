// A small chart of one column or row of a table by age, with the book's curve behind it.
(() => {
  const { live } = window;
  const { element } = live;
  const FEWEST_POINTS = 5;
  const [WIDTH, HEIGHT, TOP, BOTTOM, RIGHT] = [300, 92, 7, 16, 8];
  const CHARACTER_WIDTH = 6.2;
  let preferred = "column";

  /** The computed cells in line with this one whose keys are numbers. Null if they are few or scattered. */
  function series(book, number, direction) {
    const { table } = book.cell(number);
    const width = table.columns.length;
    const place = (number - table.first) % width;
    const [headings, first, stride] =
      direction === "column" ? [table.rows, table.first + place, width] : [table.columns, number - place, 1];
    const points = headings
      .map((heading, at) => ({ x: Number(book.data.headings[heading][0]), cell: first + at * stride }))
      .filter(({ x, cell }) => Number.isFinite(x) && book.graph.run(cell));
    const isUnbroken = points.at(-1)?.cell - points[0]?.cell === stride * (points.length - 1);
    return points.length >= FEWEST_POINTS && isUnbroken && points.some(({ cell }) => cell === number)
      ? points
      : null;
  }

  function drawing(book, number, points, values, title) {
    const moved = points.some(({ cell }) => values.moved(cell));
    const curves = moved ? { own: book.own, moved: values } : { own: book.own };
    const ys = Object.values(curves)
      .flatMap((each) => points.map(({ cell }) => each.value(cell)))
      .filter(Number.isFinite);
    const xs = points.map(({ x }) => x);
    const [low, high, first, last] = [Math.min(...ys), Math.max(...ys), Math.min(...xs), Math.max(...xs)];
    const labels = [high, low].map((y) => live.decimal(y, Math.min(live.places(book, number, y), 7)));
    const left = 6 + CHARACTER_WIDTH * Math.max(...labels.map(({ length }) => length));
    const across = (x) => (left + ((WIDTH - left - RIGHT) * (x - first)) / (last - first)).toFixed(1);
    const up = (y) => (TOP + ((HEIGHT - TOP - BOTTOM) * (high - y)) / (high - low || 1)).toFixed(1);
    const lines = Object.entries(curves).map(([name, each]) => {
      const finite = points.filter(({ cell }) => Number.isFinite(each.value(cell)));
      const corners = finite.map(({ x, cell }) => `${across(x)},${up(each.value(cell))}`);
      return `<polyline class="${name}" points="${corners.join(" ")}"/>`;
    });
    const [x, y] = [points.find(({ cell }) => cell === number).x, values.value(number)];
    const picture = element("div", { role: "img", ariaLabel: `Chart of ${title}, from ${first} to ${last}` });
    picture.innerHTML = `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" aria-hidden="true">
      <path d="M${left} ${TOP}V${HEIGHT - BOTTOM}H${WIDTH - RIGHT}"/>${lines.join("")}
      ${Number.isFinite(y) ? `<circle cx="${across(x)}" cy="${up(y)}" r="3"/>` : ""}
      <text x="${left - 4}" y="${TOP + 4}" text-anchor="end">${labels[0]}</text>
      <text x="${left - 4}" y="${HEIGHT - BOTTOM}" text-anchor="end">${labels[1]}</text>
      <text x="${left}" y="${HEIGHT - 3}">${first}</text>
      <text x="${WIDTH - RIGHT}" y="${HEIGHT - 3}" text-anchor="end">${last}</text></svg>`;
    return [picture, moved];
  }

  /** The chart for a cell, or null if its table does not go by age or another number. */
  live.chart = (book, number, values, { switchable = true } = {}) => {
    const lines = { column: series(book, number, "column"), row: series(book, number, "row") };
    const direction = lines[preferred] ? preferred : Object.keys(lines).find((each) => lines[each]);
    if (!direction) return null;
    const cell = book.cell(number);
    const title = live.plain(direction === "column" ? cell.columnName : `The row for ${cell.rowName}`);
    const [picture, moved] = drawing(book, number, lines[direction], values, title);
    const other = direction === "column" ? "row" : "column";
    const button =
      switchable &&
      lines[other] &&
      element("button", { type: "button", name: "chart" }, `Chart the ${other}`);
    const key = moved ? " The dashed curve is on the book’s basis." : "";
    const chart = element(
      "div",
      { className: "live-chart" },
      picture,
      element("p", {}, `${title}.${key} `, button),
    );
    chart.querySelector("button")?.addEventListener("click", () => {
      preferred = other;
      const next = live.chart(book, number, values);
      chart.replaceWith(next);
      next.querySelector("button").focus();
    });
    return chart;
  };
})();
