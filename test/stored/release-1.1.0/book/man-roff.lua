-- How a man page looks: the fonts, capitals and indents that DocBook XSL gave it. man.lua calls this.

local stringify = pandoc.utils.stringify
local inlines, blocks
local notes = {}

-- Text

local ESCAPES = {
  ["\\"] = "\\e", ["-"] = "\\-", ['"'] = "\\(dq", ["'"] = "\\(aq", ["`"] = "\\(ga",
  ["^"] = "\\(ha", ["~"] = "\\(ti", ["\u{A0}"] = "\\ ",
}

local function escape(text)
  return (text:gsub(utf8.charpattern, function(character)
    return ESCAPES[character] or #character > 1 and ("\\[u%04X]"):format(utf8.codepoint(character))
  end))
end

-- A line that starts with a dot would be a request.
local function guard(text)
  return (("\n" .. text):gsub("\n%.", "\n\\&."):sub(2))
end

local function in_font(font, text)
  return font == "R" and escape(text) or "\\f" .. font .. escape(text) .. "\\fR"
end

-- Markdown has one kind of code, so commands, options and file names are all bold.
local function code(text, font)
  local name, section = text:match("^(%S+)(%(%d%w*%))$")
  if font ~= "I" and name then return in_font("B", name) .. escape(section) end
  return in_font(font == "I" and "I" or "B", text)
end

local function link(element, font)
  local words, address = stringify(element), element.target:gsub("^mailto:", "")
  local is_outside = element.target:match("^%a[%w+.-]*:")
  local is_shown = not is_outside or words == address or words:match("^%S+%(%d%w*%)$")
  if words == address and element.target:match("^mailto:") then return escape("<" .. address .. ">") end
  return inlines(element.content, font) .. (is_shown and "" or escape(" <" .. address .. ">"))
end

local function between(before, after)
  return function(element, font) return before .. inlines(element.content, font) .. after end
end

local INLINES = {
  Str = function(element, font) return in_font(font, element.text) end,
  Space = function() return " " end,
  SoftBreak = function() return " " end,
  LineBreak = function() return "\n" end,
  Code = function(element, font) return code(element.text, font) end,
  Emph = function(element) return inlines(element.content, "I") end,
  Strong = function(element) return inlines(element.content, "B") end,
  Link = link,
  Superscript = between("\\(ha", ""),
  Subscript = between("_", ""),
  Strikeout = between("[\\-", "\\-]"),
  Quoted = between("\\(lq", "\\(rq"),
  Span = function(element, font)
    local is_bold = element.classes:includes("code") or element.classes:includes("key")
    return inlines(element.content, is_bold and font == "R" and "B" or font)
  end,
  Note = function(element)
    table.insert(notes, element.content)
    return "[" .. #notes .. "]"
  end,
}

function inlines(list, font)
  local parts = {}
  for index, element in ipairs(list) do
    local write = INLINES[element.t] or element.content and between("", "")
    parts[index] = write and write(element, font) or in_font(font, stringify(element))
  end
  return (table.concat(parts):gsub("\\fR( ?)\\f([BI])", "%1\\f%2"))
end

local function lines(list, font)
  local text = inlines(list, font or "R"):gsub("  +", " "):gsub(" ?\n ?", "\n"):match("^%s*(.-)%s*$")
  return text == "" and "" or guard(text):gsub("\n+", "\n.br\n") .. "\n"
end

-- Blocks

local function indented(text)
  return text == "" and "" or ".RS 4\n" .. text .. ".RE\n"
end

local function is_text(block)
  return block ~= nil and (block.t == "Para" or block.t == "Plain")
end

-- A term above its description, which starts on the next line. Commas part several terms.
local function entry(term, description)
  return lines(term):gsub(" / \\fB", ", \\fB") .. indented(blocks(description))
end

local function marked(mark, content)
  local rest = pandoc.List(content):clone()
  local first = is_text(rest[1]) and lines(rest:remove(1).content) or ""
  local more = blocks(rest)
  local gap = first ~= "" and more ~= "" and ".PP\n" or ""
  return '.IP "' .. mark .. '" 4\n' .. first .. indented(gap .. more)
end

-- An item's term and description. A line break parts them, unless a listing or a list comes first.
local function as_entry(item)
  if not is_text(item[1]) then return {}, item end
  local term, rest = pandoc.List(), pandoc.List(item):clone()
  local words = pandoc.List(rest:remove(1).content):clone()
  while words[1] and words[1].t ~= "LineBreak" do term:insert(words:remove(1)) end
  if words[1] then rest:insert(1, pandoc.Para(words)) end
  return term, rest, words[1] ~= nil
end

local function nothing()
  return {}
end

-- Markdown writes a list of terms with bullets. It shows by a line break, or by code above blocks.
local function has_terms(items)
  local are_code = true
  for _, item in ipairs(items) do
    local term, rest, has_break = as_entry(item)
    if has_break then return true end
    local words = stringify(pandoc.Span(term):walk({ Code = nothing, Emph = nothing, Strong = nothing }))
    are_code = are_code and #term > 0 and #rest > 0 and not words:match("%a")
  end
  return are_code
end

local function each(items, write)
  local parts = {}
  for index, item in ipairs(items) do parts[index] = write(item, index) end
  return table.concat(parts, ".PP\n")
end

local function numeral(number, style)
  local text = ""
  if style:match("Alpha") then
    while number > 0 do text, number = string.char(97 + (number - 1) % 26) .. text, (number - 1) // 26 end
  elseif style:match("Roman") then
    for value, letters in ("1000m900cm500d400cd100c90xc50l40xl10x9ix5v4iv1i"):gmatch("(%d+)(%a+)") do
      text, number = text .. letters:rep(number // tonumber(value)), number % tonumber(value)
    end
  else
    text = tostring(number)
  end
  return style:match("Upper") and text:upper() or text
end

local function rows_of(element)
  local rows = pandoc.List(element.head.rows):clone()
  for _, body in ipairs(element.bodies) do
    rows:extend(body.head)
    rows:extend(body.body)
  end
  rows:extend(element.foot.rows)
  return rows:filter(function(row) return #row.cells > 0 end)
end

-- A cell cannot hold a table, or a macro that goes back to the margin.
local function cell_text(cell)
  local function as_list(inner)
    return pandoc.BulletList(rows_of(inner):map(function(row)
      return pandoc.List(row.cells):map(function(each_cell) return pandoc.Div(each_cell.contents) end)
    end))
  end
  local text = "\n" .. blocks(pandoc.Div(cell.contents):walk({ Table = as_list }).content)
  return text:gsub("\n%.PP", "\n.sp"):gsub('\n%.IP "(.-)" 4', "\n.br\n%1"):gsub("\n%.RS 4", "\n.in +2n")
    :gsub("\n%.RE", "\n.in -2n"):gsub("\nT}", "\n\\&T}")
end

local function boxed_table(element)
  local formats, texts, below, widest, most = {}, {}, {}, nil, 40
  for number, row in ipairs(rows_of(element)) do
    local format, cells, waiting = {}, {}, pandoc.List(row.cells):clone()
    while #format < #element.colspecs do
      local column = #format + 1
      local above = below[column] and below[column].last >= number and below[column]
      local cell = not above and waiting[1] and waiting:remove(1)
      local text = cell and cell_text(cell) or "\n"
      if cell then below[column] = { last = number + cell.row_span - 1, width = cell.col_span } end
      if cell and cell.col_span == 1 and #text > most then widest, most = column, #text end
      table.insert(format, above and "^" or number <= #element.head.rows and "lB" or "l")
      for _ = 2, above and above.width or cell and cell.col_span or 1 do table.insert(format, "s") end
      table.insert(cells, text == "\n" and "\\&" or "T{" .. text .. "T}")
    end
    -- Markdown needs a head, so a table that has none gets an empty one.
    if number > #element.head.rows or table.concat(cells):match("T{") then
      table.insert(formats, format)
      table.insert(texts, table.concat(cells, "\t") .. "\n")
    end
  end
  for index, format in ipairs(formats) do
    -- The column with the longest cell takes the width that is left.
    if widest and format[widest]:match("l") then format[widest] = format[widest] .. "x" end
    formats[index] = table.concat(format, " ")
  end
  if #texts == 0 then return "" end
  local layout = ".TS\nallbox;\n" .. table.concat(formats, "\n") .. ".\n"
  return blocks(element.caption.long) .. layout .. table.concat(texts) .. ".TE\n.sp\n"
end

local function quoted(text)
  return '"' .. escape(text or "") .. '"'
end

local function title_of(heading)
  return (stringify(heading):gsub("%s*{#[^%s{}]+}$", ""))
end

local section = ""

local BLOCKS = {
  Para = function(element) return lines(element.content) end,
  Plain = function(element) return lines(element.content) end,
  Header = function(element)
    if element.level > 3 then return "\\fB" .. escape(title_of(element)) .. "\\fR\n" end
    if element.level == 3 then return ".SS " .. quoted(title_of(element)) .. "\n" end
    section = pandoc.text.upper(title_of(element))
    return ".SH " .. quoted(section) .. "\n"
  end,
  CodeBlock = function(element)
    local text = guard(escape((element.text:gsub("\n$", ""))))
    if section ~= "SYNOPSIS" then return indented(".nf\n" .. text .. "\n.fi\n") end
    local font = element.attributes.lang == "c" and "B" or "R"
    return ".nf\n.ft " .. font .. "\n" .. text .. "\n.ft R\n.fi\n"
  end,
  BlockQuote = function(element)
    local content = element.content:walk({
      Str = function(word)
        local first, rest = word.text:match("^%[!(%u)(%u+)%]$")
        return first and { pandoc.Strong(first .. rest:lower()), pandoc.LineBreak() }
      end,
    })
    return indented(blocks(content))
  end,
  BulletList = function(element)
    local are_terms = has_terms(element.content)
    return each(element.content, function(item)
      return are_terms and entry(as_entry(item)) or marked("\\(bu", item)
    end)
  end,
  OrderedList = function(element)
    return each(element.content, function(item, index)
      return marked(numeral(element.start + index - 1, element.style) .. ".", item)
    end)
  end,
  DefinitionList = function(element)
    return each(element.content, function(item)
      return entry(item[1], pandoc.List(item[2]):map(function(part) return pandoc.Div(part) end))
    end)
  end,
  Table = boxed_table,
  HorizontalRule = function() return "* * *\n" end,
}

function blocks(list)
  local parts = {}
  for _, element in ipairs(list) do
    local text = BLOCKS[element.t] and BLOCKS[element.t](element) or blocks(element.content or {})
    if text ~= "" then table.insert(parts, text) end
  end
  return table.concat(parts, ".PP\n")
end

-- The page

local function is_heading(block)
  return block.t == "Header"
end

-- whatis reads the line under NAME, and wants no space in a name.
local function for_whatis(line)
  local words, is_name = pandoc.List(), true
  for index, word in ipairs(line.content) do
    is_name = is_name and not (word.t == "Str" and word.text == "-")
    words[index] = is_name and word.t == "Code" and pandoc.Str((word.text:gsub(" ", "_"))) or word
  end
  return pandoc.Para(words)
end

local function last_sections(header)
  local text = ""
  for number, note in ipairs(notes) do
    text = text .. (number == 1 and '.SH "NOTES"\n' or "") .. marked("[" .. number .. "]", note)
  end
  if header.authors then
    local heading = header.authors:find(",") and "AUTHORS" or "AUTHOR"
    text = text .. ".SH " .. quoted(heading) .. "\n" .. guard(escape(header.authors)) .. "\n"
  end
  if header.copyright then
    text = text .. '.SH "COPYRIGHT"\nCopyright \\(co ' .. escape(header.copyright) .. "\n"
  end
  return text
end

local function title_line(title, header)
  local source = ((header.source or "") .. " " .. (header.version or "")):match("^ ?(.-) ?$")
  -- Programs read the date, so its hyphens stay plain.
  local date = quoted(header.date):gsub("\\%-", "-")
  local fields = { quoted(pandoc.text.upper(title)), quoted(header.section), date, quoted(source) }
  if header.manual then table.insert(fields, quoted(header.manual)) end
  return ".TH " .. table.concat(fields, " ") .. "\n"
end

local function page(header, body)
  local top, top_at = body:find_if(is_heading)
  local title = top and top.level == 1 and title_of(body:remove(top_at)) or header.name
  local _, name_at = body:find_if(is_heading)
  if name_at and is_text(body[name_at + 1]) then body[name_at + 1] = for_whatis(body[name_at + 1]) end
  local text = "\n" .. blocks(body) .. last_sections(header)
  -- Headings and list items bring their own space.
  text = text:gsub("\n%.PP(\n%.[IS][PHS] )", "%1"):gsub("(\n%.S[HS] [^\n]*)\n%.PP", "%1")
  -- The first line asks for tbl. An option must never be hyphenated, so nothing is.
  return "'\\\" t\n" .. title_line(title, header) .. ".nh\n.ad l" .. text
end

return { page = page }
