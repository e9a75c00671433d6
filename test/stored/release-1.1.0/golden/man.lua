-- A pandoc filter that makes a man page of a page of this book. man.sh runs it.
-- This file reads the page as the site does. man-roff.lua says how the man page looks.

local roff = dofile(pandoc.path.join({ pandoc.path.directory(PANDOC_SCRIPT_FILE), "man-roff.lua" }))

local MARKDOWN = "commonmark+pipe_tables+strikeout+footnotes+definition_lists"

local function read_file(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("a"):gsub("^\u{FEFF}", ""):gsub("\r\n", "\n")
  file:close()
  return text
end

-- The lines that mdBook's FILE, FILE:ANCHOR, FILE:LINE or FILE:FROM:TO stands for.
local function part_of(path, range)
  local from, colon, to = range:match("^(%d*)(:?)(%d*)$")
  local first = tonumber(from) or 1
  local last = tonumber(to) or colon == "" and tonumber(from) or math.huge
  local lines, number, inside = {}, 0, false
  for line in read_file(path):gsub("([^\n])$", "%1\n"):gmatch("(.-)\n") do
    number = number + 1
    local mark, name = line:match("ANCHOR([_END]*):%s*([%w_-]+)")
    if from then
      if number >= first and number <= last then table.insert(lines, line) end
    elseif name == range then
      inside = mark == ""
    elseif inside and not mark then
      table.insert(lines, line)
    end
  end
  assert(range == "" or #lines > 0, path .. " has no part " .. range)
  return table.concat(lines, "\n")
end

-- Pastes in each {{#include}}. As in mdBook, a backslash guards all up to the line's last }}.
local function expand(text, path, depth)
  assert(depth < 10, path .. " includes itself")
  local literals = {}
  text = text:gsub("\\({{#[^\n]*}})", function(literal)
    table.insert(literals, literal)
    return "\0"
  end)
  text = text:gsub("{{%s*#include%s+([^%s:}]+):?([^%s}]*)%s*}}", function(name, range)
    local file = pandoc.path.join({ pandoc.path.directory(path), name })
    return expand(part_of(file, range), file, depth + 1)
  end)
  return (text:gsub("\0", function() return table.remove(literals, 1) end))
end

-- pandoc would drop these tags or the markup inside them, so they become spans.
local SPANS = { code = "code", kbd = "key", math = "plain", svg = "plain" }

local function respell(raw)
  raw.text = raw.text:gsub("<(/?)(%a+)[^<>]*>", function(slash, tag)
    return SPANS[tag] and (slash == "/" and "</span>" or '<span class="' .. SPANS[tag] .. '">')
  end)
  return raw
end

-- Reads Markdown, with what stands in its "<!-- man-only" comments.
local function parse(text)
  return pandoc.read(text, MARKDOWN).blocks:walk({
    RawBlock = function(raw)
      local inner = raw.text:match("^%s*<!%-%- man%-only\n(.*)%-%->%s*$")
      return inner and parse((inner:gsub("%-%-\\(\\*!?>)", "--%1")))
    end,
  })
end

local function unless_site_only(element)
  return element.classes:includes("site-only") and {} or nil
end

-- pandoc leaves raw HTML, such as a <table>, out of a man page. So the page goes to HTML and back.
local function with_html_read(blocks)
  blocks = blocks:walk({
    RawInline = respell,
    RawBlock = function(raw) return raw.text:match("^%s*<pre") and raw or respell(raw) end,
    Image = function(image) return pandoc.Str("[" .. pandoc.utils.stringify(image.caption) .. "]") end,
    -- Highlighting and HTML's own footnotes would only have to be undone.
    CodeBlock = function(code) return pandoc.CodeBlock(code.text, { lang = code.classes[1] }) end,
    Note = function(note)
      local html = pandoc.write(pandoc.Pandoc(note.content), "html", { wrap_text = "preserve" })
      return pandoc.Span({}, { class = "note", html = html })
    end,
  })
  local function read(html)
    return pandoc.read(html, "html").blocks:walk({ Div = unless_site_only, Span = unless_site_only }):walk({
      Span = function(span)
        return span.classes:includes("note") and pandoc.Note(read(span.attributes.html)) or nil
      end,
    })
  end
  return read(pandoc.write(pandoc.Pandoc(blocks), "html", { wrap_text = "preserve" }))
end

local function header_of(text)
  local header = {}
  for key, value in text:match("<!%-%- man\n(.-)%-%->"):gmatch("(%a+): *([^\n]*)") do
    header[key] = value
  end
  local version = os.getenv("MAN_VERSION")
  -- A source such as "Pump 2.1" has its version in it.
  if version and not header.version then header.source = (header.source or ""):gsub(" v?%d%S*$", "") end
  header.version = version or header.version
  header.date = os.getenv("MAN_DATE")
    or header.date
    or os.date("!%Y-%m-%d", tonumber(os.getenv("SOURCE_DATE_EPOCH") or ""))
  return header
end

-- Includes are pasted in before Markdown is read, so this reads the file anew.
function Pandoc(document)
  local path = PANDOC_STATE.input_files[1]
  local text = read_file(path)
  if document.meta.includes == true then text = expand(text, path, 0) end
  text = text:sub((assert(text:find("<!-- man\n", 1, true))))
  local page = roff.page(header_of(text), with_html_read(parse(text)))
  return pandoc.Pandoc({ pandoc.RawBlock("man", page) })
end
