// What a cell's card says. assets/tables.js loads this with the data of calc/site/tables/cards.py.
(() => {
  const USERS_SHOWN = 4;
  const DIGIT = /\d\u0304?/g; // With its bar, in a logarithm.
  const FAULTY = /slip|copy|unexplained/;

  /** Where a numbered cell is, and what it is called. */
  function locate(report, number) {
    let at = number;
    for (const table of report.tables) {
      if (at < table.marks.length) {
        const width = table.columns.length;
        const [row, rowName] = report.headings[table.rows[Math.floor(at / width)]];
        const [column, columnName] = report.headings[table.columns[at % width]];
        return {
          tableId: table.id,
          title: table.title,
          anchor: `cell-${row}-${column}`,
          name: [columnName, rowName].filter(Boolean).join(", "),
          rowName,
          columnName,
          mark: report.marks[table.marks.charCodeAt(at) - "a".charCodeAt(0)],
        };
      }
      at -= table.marks.length;
    }
  }

  function badge(mark) {
    const [verdict, ...others] = mark.split(" ");
    const name = verdict === "unprinted" ? "not printed" : verdict;
    const prefix = others.includes("inherited") ? "inherited " : "";
    return `<span class="badge ${mark}">${prefix}${name}</span>`;
  }

  const address = (cell) => `${cell.tableId}.html#${cell.anchor}`;

  /** A link to `other`, with its table if that is not the table of `cell`, and any fault. */
  function mention(other, cell, note = "") {
    const named = other.name.includes(`(${other.title.split(".")[0]})`); // As in "(Table II)".
    const notes = [named || other.tableId === cell.tableId ? "" : other.title, note].filter(Boolean);
    return `<a href="${address(other)}">${other.name}</a>
      ${FAULTY.test(other.mark) ? badge(other.mark) : ""}
      ${notes.length ? `<small>${notes.join(" · ")}</small>` : ""}`;
  }

  /** A figure with those digits marked that are not the same in `other`, if it has as many. */
  function against(figure, other) {
    const [ours, theirs] = [figure, other].map((text) => text.match(DIGIT) ?? []);
    if (ours.length !== theirs.length) return figure;
    let at = 0;
    const mark = (digit) => (digit[0] === theirs[at++][0] ? digit : `<mark>${digit}</mark>`);
    return figure.replace(DIGIT, mark).replaceAll("</mark><mark>", "");
  }

  const inFull = (value) =>
    value
      .toLocaleString("en-GB", { maximumSignificantDigits: 12, useGrouping: false })
      .replace("-", "−");

  function values(cell, { line, printed, recomputed, exactly, worked, asWorked, difference }) {
    const rows = [];
    if (!cell.mark.includes("unprinted")) {
      rows.push(["Printed", against(printed, recomputed) || "lost", line && `line ${line}`]);
    }
    if (exactly !== null) {
      rows.push(["Recomputed", against(recomputed, printed), inFull(exactly)]);
      rows.push(["As worked", against(worked ?? recomputed, printed), inFull(asWorked ?? exactly)]);
    }
    if (difference) rows.push(["Difference", difference]);
    const items = rows.map(([name, figure, note]) => `<dt>${name}<dd>${figure}<dd>${note || ""}`);
    return `<dl>${items.join("")}</dl>`;
  }

  const list = (name, items) => `<ul class="${name}"><li>${items.join("<li>")}</ul>`;
  const heading = (text) => `<p class="card-heading">${text}</p>`;

  function starts(cell, origins) {
    if (!origins.length) return "";
    const items = origins.map((origin) => mention(origin, cell));
    const words = cell.mark.includes("inherited") ? "The error starts at" : "It also inherits from";
    return heading(words) + list("card-origins", items);
  }

  function working(cell, step, operands, gives, remark) {
    const sum = step.replace(/\{(\d+)\}/g, (_, at) => {
      const { figure } = operands[at];
      return figure.startsWith("−") ? `(${figure})` : figure;
    });
    const items = operands.map(
      (operand) => `<b>${operand.figure}</b> <span>${mention(operand, cell, operand.note)}</span>`,
    );
    const copied = step === "{0}" && operands[0].figure === gives;
    const result = gives && !copied ? ` gives <b>${gives}</b>` : "";
    return `${heading("Working")}<p class="card-step">${copied ? "Repeats " : ""}${sum}${result}</p>
      ${remark && `<p>${remark}</p>`}${operands.length ? list("card-operands", items) : ""}`;
  }

  /** The cells formed from this one, with those that hold an error first. */
  function usedBy(cell, users) {
    if (!users.length) return "";
    const items = users
      .sort((a, b) => FAULTY.test(b.mark) - FAULTY.test(a.mark))
      .map((user) => mention(user, cell));
    const rest = items.splice(items.length > USERS_SHOWN + 1 ? USERS_SHOWN : items.length);
    const more = `<details class="aside"><summary>${rest.length} more</summary>
      ${list("card-users", rest)}</details>`;
    return heading("Used in") + list("card-users", items) + (rest.length ? more : "");
  }

  /**
   * A card's contents as HTML, and the cell's operands.
   * `r` and `d` are the figures in the cell's markup, and `site` is the address of the top.
   */
  window.describeCell = (tableId, anchor, { r, d: difference }, site) => {
    const report = window.cardData[tableId.split("/")[0]];
    const table = window.cardData[tableId];
    const find = (number) => locate(report, number);
    table.numbers ??= new Map(Object.keys(table.cells).map((n) => [find(Number(n)).anchor, n]));
    const number = Number(table.numbers.get(anchor));
    const cell = find(number);
    const [line, cause, printed, exactly, asWorked, worked, origins, users = [], ...formed] =
      table.cells[number];
    const [step, sources = [], result, remark] = formed;
    const recomputed = exactly === null ? "" : r.replace(/[[\]]/g, "");
    const gives = result ?? recomputed;
    const operands = sources.map((source) => {
      const [figure, note] = table.operands[source];
      return { ...find(source), figure, note };
    });
    const html = [
      `<p class="card-title">${cell.name}</p>`,
      values(cell, { line, printed, recomputed, exactly, worked, asWorked, difference }),
      `<p>${badge(cell.mark)} ${table.texts[cause]}</p>`,
      formed.length ? working(cell, table.texts[step], operands, gives, table.texts[remark]) : "",
      starts(cell, origins.map(find)),
      usedBy(cell, users.map(find)),
      `<p class="card-actions"><a href="${address(cell)}">Link to this cell</a>`,
      `<button class="card-close">Close</button></p>`,
    ];
    const plain = (markup) => new DOMParser().parseFromString(markup, "text/html").body.textContent;
    const detail = () => ({
      id: anchor,
      report: tableId.split("/")[0],
      table: tableId,
      title: plain(cell.title),
      row: plain(cell.rowName),
      column: plain(cell.columnName),
      name: plain(cell.name),
      verdict: plain(badge(cell.mark)),
      printed: plain(printed),
      recomputed,
      line,
    });
    const linked = html.join("").replaceAll('<a href="', () => `<a href="${site}`);
    return { html: linked, operands, detail };
  };
})();
