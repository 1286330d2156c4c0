"""Where each cell of a report goes in its workbook, and what the cell holds."""

from collections.abc import Mapping
from enum import Enum, auto

from xlsxwriter.utility import xl_col_to_name

from calc.audit.outline import Outline
from calc.book import reach
from calc.book.cover import Cover
from calc.book.graph import Graph, Node
from calc.book.notation import SPREADSHEET
from calc.book.templates import Templates

START = "Start"
RATE_NAME = "interest"
# Above the figures: the title, the purpose, the notes, the rate, and two rows of headings.
FIRST_ROW = 6


class Kind(Enum):
    """What a cell is to someone who would change it."""

    INPUT = auto()
    FIXED = auto()
    FORMULA = auto()
    APPROXIMATE = auto()
    RECORDED = auto()


def sheet_name(table_id: str) -> str:
    return table_id.partition("/")[2]


class Plan:
    """`tables` are the report's, with that of its unprinted figures, and `graph` joins them."""

    def __init__(self, tables: Mapping[str, Outline], graph: Graph, cover: Cover) -> None:
        self.tables, self.graph, self.cover = tables, graph, cover
        self.rate = reach.interest(graph)
        self.moving = {node.address.table for node in reach.downstream([self.rate])}
        self.approximated = reach.approximated(graph)
        self._templates = Templates(SPREADSHEET)
        self._local: dict[Node, str] = {}
        self._prefixes = {table_id: f"'{sheet_name(table_id)}'!" for table_id in tables}
        self.placed = {table_id: self._place(outline) for table_id, outline in tables.items()}

    def _place(self, outline: Outline) -> dict[Node, tuple[int, int]]:
        """The row and column of each of a table's computed cells, counted from 0."""
        placed, nodes = {}, self.graph.nodes
        for x, column in enumerate(outline.table.columns, 1):
            letters = xl_col_to_name(x)
            for y, row in enumerate(outline.rows, FIRST_ROW):
                if node := nodes.get((outline.id, row, column.key)):
                    placed[node], self._local[node] = (y, x), f"{letters}{y + 1}"
        return placed

    def reference(self, node: Node, within: str = "") -> str:
        """How a formula on the sheet of the table `within` refers to a cell."""
        if node is self.rate:
            return RATE_NAME
        table_id = node.address.table
        return (
            self._local[node]
            if table_id == within
            else self._prefixes[table_id] + self._local[node]
        )

    def formula(self, node: Node) -> str:
        """The cell's formula. The rate is typed on the first sheet, and only shown in its table."""
        if node is self.rate:
            return RATE_NAME
        within = node.address.table
        references = [self.reference(source, within) for source in node.sources]
        return self._templates.of(node).format(*references)

    def value(self, node: Node) -> float:
        """What the cell's formula gives at the book's rate."""
        return self.approximated.get(node, node.value)

    def kind(self, node: Node) -> Kind:
        """A figure with no step is an input only if a change to it would carry through."""
        if node.step is not None or node is self.rate:
            return Kind.APPROXIMATE if node in self.approximated else Kind.FORMULA
        table_id, row, column = node.address
        pickers = self.cover.pickers.get(sheet_name(table_id), ())
        picks = (row if column == "value" else column) in pickers
        return Kind.INPUT if node.users and not picks else Kind.FIXED

    def cell_name(self, node: Node) -> str:
        """A cell's place on its own sheet, such as `C7`."""
        return self._local[node]
