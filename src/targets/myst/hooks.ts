// The Python that `conf.py` needs for what Sphinx has no setting for. A book gets only those that it uses.

export interface Hook {
  /** The calls on Sphinx's `app` that register the hook. */
  calls: string[]
  code: string
}

export const JOIN_CELLS: Hook = {
  calls: ['connect("doctree-resolved", join_cells)'],
  code: `def join_cells(app, doctree, docname):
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
                    owner["morecols" if x > left else "morerows"] = x - left or y - top`,
}

export const LIFT_TOCTREES: Hook = {
  // Sphinx collects toctrees at priority 500, so this must run earlier.
  calls: ['connect("doctree-read", lift_toctrees, priority=400)'],
  code: `def lift_toctrees(app, doctree):
    """The pages that a toctree lists stand beside the sections of its page, not under the last one."""
    from docutils import nodes

    page = doctree.next_node(nodes.section)
    for toctree in list(doctree.findall(nodes.compound)):
        if page is not None and "toctree-wrapper" in toctree["classes"] and toctree.parent is not page:
            toctree.parent.remove(toctree)
            page.append(toctree)`,
}

export const ARRANGE_PDF: Hook = {
  calls: ['connect("doctree-resolved", arrange_pdf)'],
  code: `def arrange_pdf(app, doctree, docname):
    """Letters the appendices, numbers no other matter, and keeps chapters outside parts chapters."""
    from docutils import nodes
    from sphinx import addnodes

    def latex(text):
        return nodes.raw("", text, format="latex")

    if app.builder.format != "latex":
        return
    is_lettered = False
    pages = list(doctree.findall(addnodes.start_of_file))
    inner = {each["docname"] for page in pages for each in page.findall(addnodes.start_of_file, include_self=False)}
    for page in pages:
        kind = page_kinds.get(page["docname"])
        if page["docname"] not in inner and kind != "part" and "part" in page_kinds.values():
            page[:] = [nodes.section("", *page.children)]
        if kind == "appendix" and not is_lettered:
            page.insert(0, latex(r"\\appendix"))
            is_lettered = True
        if kind == "unnumbered":
            page.insert(0, latex(r"\\addtocounter{secnumdepth}{-9}"))
            page.append(latex(r"\\addtocounter{secnumdepth}{9}"))`,
}

export const USE_PRINT_IMAGES: Hook = {
  calls: ['connect("doctree-resolved", use_print_images)'],
  code: `def use_print_images(app, doctree, docname):
    """The PDF shows the images that were made for print."""
    from docutils import nodes

    for image in doctree.findall(nodes.image) if app.builder.format == "latex" else []:
        path = print_images.get(image["uri"])
        if path:
            image["uri"], image["candidates"] = path, {"*": path}
            app.env.images.add_file(docname, path)`,
}

export const FINISH_MAN_PAGES: Hook = {
  calls: ['connect("doctree-resolved", finish_man_page)'],
  code: `def finish_man_page(app, doctree, docname):
    """Gives a man page its own header, its line breaks and its links' addresses."""
    from docutils import nodes

    if app.builder.format != "man":
        return
    date, source, manual = man_headers.get(docname, ("", "", ""))
    app.config.today = date
    app.config.version = source or globals().get("release", "")
    app.config.project = manual or project
    for raw in list(doctree.findall(nodes.raw)):
        if raw["format"] == "html" and raw.astext().startswith("<br"):
            raw.replace_self(nodes.raw("", "\\n.br\\n", format="manpage"))
    for link in list(doctree.findall(nodes.reference)):
        address = link.get("refuri", "").removeprefix("mailto:")
        is_shown = link.get("internal") or not address or address == link.astext()
        link.replace_self(nodes.inline("", "", *link.children, nodes.Text("" if is_shown else f" <{address}>")))`,
}

export const WIDEN_COLUMNS: Hook = {
  calls: ['connect("build-finished", widen_columns)'],
  code: `def widen_columns(app, error):
    """In a man page's table, the column with the longest cell takes the width that is left."""
    import re
    from pathlib import Path

    def widened(table):
        columns = table[2].split("|")
        lengths = [len(cell) for cell in re.findall(r"(?s)T{\\n(.*?)\\n?T}", table[3])]
        if max(lengths, default=0) > 40:
            columns[lengths.index(max(lengths)) % len(columns)] += "x"
        return table[1] + "|".join(columns) + table[3]

    for path in Path(app.outdir).rglob("*.[0-9]*") if app.builder.format == "man" and not error else []:
        if path.is_file() and path.suffix != ".doctree":
            text = path.read_text(encoding="utf-8")
            path.write_text(re.sub(r"(?sm)^(.TS\\n[^\\n]*;\\n)([l|]+)(.\\n.*?^.TE$)", widened, text), encoding="utf-8")`,
}

export const CAPTIONS: Hook = {
  calls: [
    'add_directive("example", captioned("container"))',
    'add_directive("captioned-figure", captioned("figure"))',
  ],
  code: `def captioned(kind):
    """A directive whose argument is a caption, which Sphinx numbers as that of a listing or a figure."""
    from docutils import nodes
    from sphinx.util.docutils import SphinxDirective

    class Captioned(SphinxDirective):
        has_content = final_argument_whitespace = True
        required_arguments = 1

        def run(self):
            caption = nodes.caption("", "", *self.parse_inline(self.arguments[0])[0])
            content = self.parse_content_to_nodes()
            if kind == "figure":
                return [nodes.figure("", *content, caption)]
            return [nodes.container("", caption, *content, literal_block=True, classes=["literal-block-wrapper"])]

    return Captioned`,
}

export const REDIRECT: Hook = {
  calls: [
    'connect("html-page-context", redirect_anchors)',
    'connect("build-finished", redirect_pages)',
  ],
  code: `def redirect_script(page):
    import json

    table = json.dumps(old_addresses[page]).replace("<", "\\\\u003c")
    return f"""{{
  const table = {table}, id = decodeURIComponent(location.hash.slice(1));
  const to = Object.hasOwn(table, id) ? table[id] : table[""] && table[""] + (table[""].includes("#") ? "" : location.hash);
  if (to) location.replace(to);
}}"""


def redirect_anchors(app, pagename, templatename, context, doctree):
    """A page that kept its address sends readers on to the parts that it has lost."""
    if app.builder.name == "html" and f"{pagename}.html" in old_addresses:
        app.add_js_file(None, body=redirect_script(f"{pagename}.html"))


def redirect_pages(app, error):
    """Writes a page at each old address that is gone."""
    from html import escape
    from pathlib import Path

    own = {f"{name}.html" for name in [*app.env.found_docs, "genindex", "search"]}
    for page, table in old_addresses.items() if app.builder.name == "html" and not error else []:
        if "" in table and page not in own:
            to, path = escape(table[""]), Path(app.outdir, page)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(
                f'<!DOCTYPE html>\\n<meta charset="utf-8">\\n<title>{to}</title>\\n<script>{redirect_script(page)}</script>\\n'
                f'<noscript><meta http-equiv="refresh" content="0; url={to}"></noscript>\\n<a href="{to}">{to}</a>\\n',
                encoding="utf-8",
            )`,
}

export function withSetup(hooks: Hook[]): string[] {
  if (!hooks.length) return []
  const calls = hooks.flatMap((hook) => hook.calls.map((call) => `    app.${call}`))
  return [...hooks.map(({ code }) => `\n\n${code}`), '\n\ndef setup(app):', ...calls]
}
