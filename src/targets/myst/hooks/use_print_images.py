def use_print_images(app, doctree, docname):
    """The PDF shows the images that were made for print."""
    from docutils import nodes

    for image in doctree.findall(nodes.image) if app.builder.format == "latex" else []:
        path = print_images.get(image["uri"])
        if path:
            image["uri"], image["candidates"] = path, {"*": path}
            app.env.images.add_file(docname, path)


def setup(app):
    app.connect("doctree-resolved", use_print_images)
