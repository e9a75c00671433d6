def redirect_script(page):
    import json

    table = json.dumps(old_addresses[page]).replace("<", "\\u003c")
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
                f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>{to}</title>\n<script>{redirect_script(page)}</script>\n'
                f'<noscript><meta http-equiv="refresh" content="0; url={to}"></noscript>\n<a href="{to}">{to}</a>\n',
                encoding="utf-8",
            )


def setup(app):
    app.connect("html-page-context", redirect_anchors)
    app.connect("build-finished", redirect_pages)
