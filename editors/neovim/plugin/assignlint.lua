if vim.g.loaded_assignlint then
  return
end
vim.g.loaded_assignlint = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('assignlint needs Neovim 0.11 or later', vim.log.levels.ERROR)
  return
end

require('assignlint.filetypes').register()

-- Colour schemes know nothing of these captures. Each style adds to the colour of @variable.
local function style_captures()
  vim.api.nvim_set_hl(0, '@variable.assigned', { bold = true, default = true })
  vim.api.nvim_set_hl(0, '@variable.mutable', { bold = true, underline = true, default = true })
  vim.api.nvim_set_hl(0, '@variable.parameter.mutable', { underline = true, default = true })
end

style_captures()
vim.api.nvim_create_autocmd('ColorScheme', {
  group = vim.api.nvim_create_augroup('assignlint', {}),
  callback = style_captures,
})

if vim.g.assignlint_lsp ~= false then
  vim.lsp.enable('assignlint')
end
