-- Lays out styled text on a terminal's grid.

---@alias Cell { text: string, colour: string?, bold: boolean?, italic: boolean?, underline: boolean? }
---@alias Pane { row: integer, column: integer, lines: Cell[][] }

local WIDTH, HEIGHT, MARGIN = 9, 19, 18
local FONTS = "ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace"
local ENTITIES = { ['&'] = '&amp;', ['<'] = '&lt;', ['>'] = '&gt;' }

---@param cell Cell
local function style_of(cell)
  return (cell.colour and (' fill="%s"'):format(cell.colour) or '')
    .. (cell.bold and ' font-weight="bold"' or '')
    .. (cell.italic and ' font-style="italic"' or '')
    .. (cell.underline and ' text-decoration="underline"' or '')
end

---Each run of one style, without spaces, is placed and stretched to its cells, so that any font keeps the grid.
---@param cells Cell[]
---@param row integer
---@param offset integer
local function draw_line(cells, row, offset)
  local runs, run = {}, nil
  for column, cell in ipairs(cells) do
    if cell.text == ' ' then
      run = nil
    elseif run and run.style == style_of(cell) then
      run.text, run.length = run.text .. cell.text, run.length + 1
    else
      run = { column = offset + column - 1, style = style_of(cell), text = cell.text, length = 1 }
      table.insert(runs, run)
    end
  end
  return table.concat(vim.tbl_map(function(it)
    local x, y, text = MARGIN + it.column * WIDTH, MARGIN + row * HEIGHT - 5, it.text:gsub('[&<>]', ENTITIES)
    return ('<text x="%d" y="%d" textLength="%d"%s>%s</text>'):format(x, y, it.length * WIDTH, it.style, text)
  end, runs))
end

---@param panes Pane[]
---@param colours { text: string, background: string }
---@return string[]
return function(panes, colours)
  local body, rows, columns = {}, 0, 0
  for _, pane in ipairs(panes) do
    for number, cells in ipairs(pane.lines) do
      table.insert(body, draw_line(cells, pane.row + number, pane.column))
      rows, columns = math.max(rows, pane.row + number), math.max(columns, pane.column + #cells)
    end
  end
  local width, height = columns * WIDTH + 2 * MARGIN, rows * HEIGHT + 2 * MARGIN
  return vim.iter({
    ('<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %d %d">')
      :format(width, height, width, height),
    ('<rect width="100%%" height="100%%" rx="8" fill="%s"/>'):format(colours.background),
    ('<g font-family="%s" font-size="15" fill="%s">'):format(FONTS, colours.text),
    body,
    '</g>',
    '</svg>',
  }):flatten():totable()
end
