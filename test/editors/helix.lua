-- What editors/helix/install writes. Neovim stands in for Helix, to load the parsers and compile the queries.

local same = require('support').same

-- The captures that Helix knows, from its manual. A highlight may refine one, as `variable.assigned` does.
local HIGHLIGHTS = [[
  attribute comment comment.line.documentation constant constant.builtin constant.builtin.boolean constant.character
  constant.numeric constant.numeric.float function function.builtin function.method keyword keyword.control
  keyword.control.conditional keyword.control.import keyword.control.repeat keyword.control.return keyword.directive
  keyword.function keyword.operator keyword.storage.modifier keyword.storage.type label namespace operator
  punctuation.bracket punctuation.delimiter punctuation.special string string.special string.special.path type
  type.builtin variable variable.builtin variable.mutable variable.other.member variable.parameter
  variable.parameter.mutable
]]
local REFINEMENTS = 'function.call function.method.call type.definition variable.assigned variable.other.member.builtin'
local KNOWN = {
  highlights = HIGHLIGHTS .. REFINEMENTS,
  locals = 'local.scope local.reference ' .. HIGHLIGHTS:gsub('%S+', 'local.definition.%0'),
  indents = 'indent outdent opaque',
  tags = [[name definition.class definition.constant definition.field definition.function definition.type
    reference.call reference.class reference.implementation]],
}

return function(test)
  local config = vim.fn.tempname()
  local function install()
    local result = vim.system({ 'editors/helix/install', config }):wait()
    assert(result.code == 0, result.stderr)
    return vim.fn.readfile(config .. '/languages.toml')
  end

  test("Helix: installing twice keeps the user's languages, and adds ours once", function()
    vim.fn.mkdir(config)
    local own = { '[[language]]', 'name = "rust"' }
    vim.fn.writefile(own, config .. '/languages.toml', 'b')
    local expected = vim.list_extend(own, vim.fn.readfile('editors/helix/languages.toml'))
    same(install(), expected)
    same(install(), expected)
  end)

  for name, grammar in vim.spairs(require('assignlint.grammars').by_name) do
    test('Helix: ' .. name, function()
      local languages = table.concat(vim.fn.readfile(config .. '/languages.toml'), '\n')
      local file_types = assert(languages:match('name = "' .. name .. '".-file%-types = (%b[])'))
      for _, extension in ipairs(grammar.extensions) do
        assert(file_types:find('"' .. extension .. '"'), 'languages.toml lacks .' .. extension)
      end

      local language = 'helix_' .. name
      local parser = ('%s/runtime/grammars/%s.so'):format(config, name)
      assert(vim.treesitter.language.add(language, { path = parser, symbol_name = name }))
      for kind, known in pairs(KNOWN) do
        local source = table.concat(vim.fn.readfile(('%s/runtime/queries/%s/%s.scm'):format(config, name, kind)), '\n')
        assert(not source:find('#[%a-]+!'), kind .. ' has a directive, which Helix refuses')
        for _, capture in ipairs(vim.treesitter.query.parse(language, source).captures) do
          local is_known = capture:find('^_') or vim.list_contains(vim.split(known, '%s+'), capture)
          assert(is_known, ('Helix does not know @%s in %s'):format(capture, kind))
        end
      end
    end)
  end
end
