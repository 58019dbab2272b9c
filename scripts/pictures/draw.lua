-- Takes the colours of some code from Neovim, and a finding from assignlint. scripts/draw-pictures starts it.

local svg = dofile('scripts/pictures/svg.lua')

local SAMPLES = {
  { name = 'sizes.ion', row = 0, column = 0, text = [[
# Ion
let sizes:int[] = [4 8 15]
let total = 0
for size in @sizes
    assign total += $size
end
echo "in all: $total"]] },
  { name = 'walk.spp', row = 0, column = 42, text = [[
# S++
fun walk(from: Stop, by: U32) -> Stop {
    let Stop(mut x, y) = from
    let step = by * 2_u32
    x += step
    ret Stop(x=x, y=y)
}]] },
  { name = 'fee.sin', row = 8, column = 0, text = [[
// SIN
def int charge(alloc int cents) {
    alloc const int FEE: 25;
    alloc int due: cents;
    let due += FEE;
    return due;
}]] },
  { name = 'scale.san', row = 8, column = 42, text = [=[
<# San>
begin proc scale
    args: series
    series[] -> first, rest[]
    scaled[] = rest[] / first * 100
    return scaled
end scale]=] },
}

local FAULTY = [[
fun total(prices: (U32, U32)) -> U32 {
    let (sum, tip) = prices
    sum += tip
    ret sum
}]]

-- A terminal's first eight colours. The bright ones are drawn alike.
local PALETTE = { '#767676', '#ff6b6b', '#87d787', '#ffd75f', '#6cb6ff', '#d787d7', '#5fd7d7', '#eeeeee' }

local function hex(colour)
  return colour and ('#%06x'):format(colour)
end

local function write_file(name, text)
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.fn.writefile(vim.split(text, '\n'), vim.fs.joinpath(folder, name))
  return folder
end

---A later capture is painted over an earlier one.
local function cell_at(row, column, text)
  local cell = { text = text }
  for _, found in ipairs(vim.treesitter.get_captures_at_pos(0, row, column)) do
    local style = vim.api.nvim_get_hl(0, { name = '@' .. found.capture, link = false })
    local own = { colour = hex(style.fg), bold = style.bold, italic = style.italic, underline = style.underline }
    cell = vim.tbl_extend('force', cell, own)
  end
  return cell
end

local function highlighted(sample)
  vim.cmd.edit({ vim.fs.joinpath(write_file(sample.name, sample.text), sample.name), mods = { silent = true } })
  assert(not vim.treesitter.get_parser():parse()[1]:root():has_error(), sample.name .. ' does not parse')
  local lines = {}
  for row, line in ipairs(vim.split(sample.text, '\n')) do
    lines[row] = {}
    for column = 1, #line do
      lines[row][column] = cell_at(row - 1, column - 1, line:sub(column, column))
    end
  end
  return { row = sample.row, column = sample.column, lines = lines }
end

---@param style Cell
---@param codes string the inside of an ANSI escape
local function restyle(style, codes)
  local colour = tonumber(codes:match('^38;5;(%d+)$') or codes:match('^[39]([0-7])$'))
  if colour then
    return vim.tbl_extend('force', style, { colour = PALETTE[colour % 8 + 1] })
  elseif codes == '1' then
    return vim.tbl_extend('force', style, { bold = true })
  end
  assert(codes == '0' or codes == '', 'cannot draw the ANSI style ' .. codes)
  return {}
end

local function finding()
  local folder = write_file('total.spp', FAULTY)
  local result = vim.system({ 'assignlint', '--color', 'always', 'total.spp' }, { cwd = folder }):wait()
  assert(result.code == 1, 'total.spp should have a finding\n' .. result.stderr)
  local lines, style = { {} }, {}
  local output = '\27[0m$ assignlint total.spp\n' .. result.stdout .. vim.trim(result.stderr)
  for codes, text in output:gmatch('\27%[([%d;]*)m([^\27]*)') do
    style = restyle(style, codes)
    for character in text:gmatch('[^\128-\191][\128-\191]*') do
      if character == '\n' then
        table.insert(lines, {})
      else
        table.insert(lines[#lines], vim.tbl_extend('force', style, { text = character }))
      end
    end
  end
  return { row = 0, column = 0, lines = lines }
end

vim.lsp.enable('assignlint', false)
vim.cmd.colorscheme('habamax')
local normal = vim.api.nvim_get_hl(0, { name = 'Normal' })
local colours = { text = hex(normal.fg), background = hex(normal.bg) }

local is_stale = false
for name, panes in vim.spairs({ highlighting = vim.tbl_map(highlighted, SAMPLES), finding = { finding() } }) do
  local path, picture = ('docs/images/%s.svg'):format(name), svg(panes, colours)
  if arg[1] ~= '--check' then
    vim.fn.mkdir(vim.fs.dirname(path), 'p')
    vim.fn.writefile(picture, path)
    io.stdout:write('drew ', path, '\n')
  elseif vim.uv.fs_stat(path) and vim.deep_equal(vim.fn.readfile(path), picture) then
    io.stdout:write(path, ' is fresh\n')
  else
    io.stderr:write('error: ', path, ' is out of date: run scripts/draw-pictures\n')
    is_stale = true
  end
end
vim.cmd(is_stale and 'cquit!' or 'qall!')
