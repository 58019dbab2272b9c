-- Puts a grammar's parser and queries on the runtime path, and renews them when the checkout changes.

local M = {}

---@param folder string
---@param suffix string
---@return string[]
local function files_in(folder, suffix)
  local files = {}
  for name in vim.fs.dir(folder) do
    if vim.endswith(name, suffix) then
      table.insert(files, vim.fs.joinpath(folder, name))
    end
  end
  table.sort(files)
  return files
end

---Calls `make` unless `output` was made from `inputs` as they are now.
---@param output string
---@param inputs string[]
---@param make fun(path: string)
local function renew(output, inputs, make)
  local stamp = vim.tbl_map(function(input)
    local stat = assert(vim.uv.fs_stat(input))
    return table.concat({ input, stat.size, stat.mtime.sec, stat.mtime.nsec }, ' ')
  end, inputs)
  local folder, name = vim.fs.dirname(output), vim.fs.basename(output)
  local record = vim.fs.joinpath(folder, '.' .. name .. '.stamp')
  if vim.uv.fs_stat(output) and vim.uv.fs_stat(record) and vim.deep_equal(vim.fn.readfile(record), stamp) then
    return
  end

  -- Another Neovim may have the old file loaded, so it is replaced and never overwritten.
  local draft = vim.fs.joinpath(folder, '.' .. name .. '.' .. vim.uv.os_getpid())
  vim.fn.mkdir(folder, 'p')
  make(draft)
  assert(vim.uv.fs_rename(draft, output))
  vim.fn.writefile(stamp, record)
end

---@param folder string
---@param sources string[]
---@param output string
local function compile(folder, sources, output)
  local command = vim.split(vim.env.CC or 'cc', '%s+', { trimempty = true })
  if vim.fn.executable(command[1] or '') == 0 then
    error(('there is no C compiler called `%s`; install one, or name yours in $CC'):format(command[1] or ''), 0)
  end
  vim.list_extend(command, { '-std=c11', '-O2', '-shared', '-fPIC', '-I', folder, '-o', output })
  local result = vim.system(vim.list_extend(command, sources)):wait()
  if result.code ~= 0 then
    error(('%s failed:\n%s'):format(command[1], result.stderr), 0)
  end
end

---Raises an error that says why, if the parser cannot be built.
---@param name string
function M.ensure(name)
  local grammar = require('assignlint.grammars').by_name[name]
  local runtime = vim.fs.joinpath(vim.fn.stdpath('data'), 'assignlint')

  local sources = files_in(grammar.sources, '.c')
  renew(vim.fs.joinpath(runtime, 'parser', name .. '.so'), sources, function(path)
    compile(grammar.sources, sources, path)
  end)
  for _, query in ipairs(files_in(grammar.queries, '.scm')) do
    renew(vim.fs.joinpath(runtime, 'queries', name, vim.fs.basename(query)), { query }, function(path)
      assert(vim.uv.fs_copyfile(query, path))
    end)
  end
  vim.opt.runtimepath:append(runtime)
end

return M
