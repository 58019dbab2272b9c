local M = {}

---@param line string
---@return boolean
local function is_ion_shebang(line)
  for word in (line:match('^#!(.*)') or ''):gmatch('%S+') do
    local program = word:match('[^/]*$')
    if program ~= 'env' and not program:find('^%-') and not program:find('=') then
      return program == 'ion'
    end
  end
  return false
end

function M.register()
  local extension = {}
  for name, grammar in pairs(require('assignlint.grammars').by_name) do
    for _, suffix in ipairs(grammar.extensions) do
      extension[suffix] = name
      extension[suffix:upper()] = name
    end
  end

  local function by_shebang(_, buffer)
    local line = buffer and vim.api.nvim_buf_get_lines(buffer, 0, 1, false)[1]
    return is_ion_shebang(line or '') and 'ion_shell' or nil
  end

  vim.filetype.add({
    extension = extension,
    pattern = {
      ['.*/ion/initrc'] = 'ion_shell',
      -- Patterns are keys, so a plain `.*` would replace another plugin's.
      ['.*[^/]'] = { by_shebang, { priority = -math.huge } },
    },
  })
end

return M
