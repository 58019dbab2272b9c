-- The grammars that tree-sitter.json lists. Each one's name is also its file type.

---@class assignlint.Grammar
---@field sources string the folder of parser.c
---@field queries string the folder of the queries
---@field extensions string[]

local M = {}

-- The plugin's folder may be reached through a link.
local this_file = assert(vim.uv.fs_realpath(debug.getinfo(1, 'S').source:sub(2)))
local root = vim.fn.fnamemodify(this_file, ':h:h:h:h:h')
local manifest = vim.fs.joinpath(root, 'tree-sitter.json')

---@type table<string, assignlint.Grammar>
M.by_name = {}

if not vim.uv.fs_stat(manifest) then
  error('assignlint: the plugin must stay in its checkout; link to editors/neovim instead of copying it', 0)
end

for _, grammar in ipairs(vim.json.decode(table.concat(vim.fn.readfile(manifest))).grammars) do
  M.by_name[grammar.name] = {
    sources = vim.fs.joinpath(root, grammar.path, 'src'),
    queries = vim.fs.joinpath(root, vim.fs.dirname(grammar.highlights)),
    extensions = grammar['file-types'],
  }
end

return M
