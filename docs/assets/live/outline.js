// Folds the hundreds of cells behind a figure into a few dozen lines, in an order that can be read.
(() => {
  const { live } = window;
  const MOST_EXAMPLES = 2;

  const goesByNumber = (cell) => /^-?\d+$/.test(cell.row);

  /** The cells behind `target` in groups: those of one column by age, or else a cell by itself. */
  function grouped(book, target) {
    const [groups, groupOf] = [new Map(), new Map()];
    for (const number of book.graph.behind([target])) {
      const cell = book.cell(number);
      const key = goesByNumber(cell) ? `${cell.table.id}/${cell.column}` : number;
      if (!groups.has(key)) groups.set(key, { cells: [], taken: new Set(), needs: new Set() });
      groups.get(key).cells.push(cell);
      groupOf.set(number, groups.get(key));
    }
    groupOf.get(target).taken.add(target);
    for (const [number, group] of groupOf) {
      for (const source of book.graph.sources(number)) {
        if (groupOf.get(source) === group) continue;
        group.needs.add(groupOf.get(source));
        groupOf.get(source).taken.add(source);
      }
    }
    return groupOf;
  }

  /** The groups, each after those that it needs. Two that need each other come in either order. */
  function inOrder(last) {
    const [seen, order] = [new Set(), []];
    const visit = (group) => {
      if (seen.has(group)) return;
      seen.add(group);
      group.needs.forEach(visit);
      order.push(group);
    };
    visit(last);
    return order;
  }

  /**
   * If a cell is a running sum, the cells of its `chain` down the column, and the `terms` that
   * they add. It is `plain` if it is just the total of those terms, all from one column.
   */
  live.runningSum = (book, number) => {
    const { graph } = book;
    const inLine = (a, b) => {
      const [one, other] = [book.cell(a), book.cell(b)];
      return one.table === other.table && one.column === other.column && goesByNumber(other);
    };
    const adds = (cell) => graph.step(cell)?.startsWith("{0} + ") && inLine(cell, graph.sources(cell)[0]);
    const chain = [number];
    while (adds(chain.at(-1))) chain.push(graph.sources(chain.at(-1))[0]);
    const [links, foot] = [chain.slice(0, -1), chain.at(-1)];
    const terms = links.map((cell) => graph.sources(cell)[1]);
    if (links.length < 2 || terms.includes(undefined)) return null;
    const footIsTerm = ["0 + {0}", "{0}"].includes(graph.step(foot));
    if (footIsTerm) terms.push(graph.sources(foot)[0]);
    const plain =
      (footIsTerm || graph.step(foot) === "0 + 0") &&
      links.every((cell) => graph.step(cell) === "{0} + {1}") &&
      terms.every((term) => inLine(terms[0], term));
    return { chain, terms, plain };
  };

  /**
   * The lines of a figure's whole working: the life tables, the other inputs, and on to the figure.
   *
   * A line has its `cells` by row, and the `examples` whose sums it shows: those that later lines
   * take, or the nearest of them if they are many. A line that only copies another is left out,
   * unless `keep` is true of one of its cells.
   */
  live.outline = (book, target, keep) => {
    const groupOf = grouped(book, target);
    const lines = inOrder(groupOf.get(target)).map(({ cells, taken }) => {
      const wanted = cells.filter(({ number }) => taken.has(number));
      const steps = cells.map(({ number }) => book.graph.step(number));
      const byRow = (a, b) => a.row - b.row;
      const worked = wanted.filter(({ number }) => ![undefined, "{0}"].includes(book.graph.step(number)));
      const nearest = taken.has(target) ? wanted[0] : (worked[0] ?? wanted[0]);
      return {
        cells: [...cells].sort(byRow),
        examples: wanted.length > MOST_EXAMPLES || taken.has(target) ? [nearest] : wanted.sort(byRow),
        isRepeated: wanted.length > MOST_EXAMPLES,
        isInput: steps.every((step) => step === undefined),
        isCopy: steps.every((step) => step === "{0}") && !taken.has(target) && !cells.some(keep),
      };
    });
    const inputs = lines.filter((line) => line.isInput);
    inputs.sort((a, b) => (b.cells.length > 1) - (a.cells.length > 1));
    return [...inputs, ...lines.filter((line) => !line.isInput && !line.isCopy)];
  };
})();
