def join_cells(app, doctree, docname):
    """In a list table, a cell with only "% colspan" or "% rowspan" joins the one before or above."""
    from docutils import nodes

    # Man pages have no spans.
    if app.builder.format not in ("html", "latex", "text"):
        return
    for rows in list(doctree.findall(lambda node: isinstance(node, (nodes.thead, nodes.tbody)))):
        owners = {}
        for y, row in enumerate(rows):
            for x, cell in enumerate(list(row)):
                mark = cell.astext().strip() if len(cell) == 1 and cell[0].tagname == "comment" else ""
                neighbour = {"colspan": (y, x - 1), "rowspan": (y - 1, x)}.get(mark)
                owner, top, left = owners[y, x] = owners.get(neighbour, (cell, y, x))
                if owner is not cell:
                    row.remove(cell)
                    owner["morecols" if x > left else "morerows"] = x - left or y - top


def setup(app):
    app.connect("doctree-resolved", join_cells)
