def widen_columns(app, error):
    """In a man page's table, the column with the longest cell takes the width that is left."""
    import re
    from pathlib import Path

    def widened(table):
        columns = table[2].split("|")
        lengths = [len(cell) for cell in re.findall(r"(?s)T{\n(.*?)\n?T}", table[3])]
        if max(lengths, default=0) > 40:
            columns[lengths.index(max(lengths)) % len(columns)] += "x"
        return table[1] + "|".join(columns) + table[3]

    for path in Path(app.outdir).rglob("*.[0-9]*") if app.builder.format == "man" and not error else []:
        if path.is_file() and path.suffix != ".doctree":
            text = path.read_text(encoding="utf-8")
            path.write_text(re.sub(r"(?sm)^(.TS\n[^\n]*;\n)([l|]+)(.\n.*?^.TE$)", widened, text), encoding="utf-8")


def setup(app):
    app.connect("build-finished", widen_columns)
