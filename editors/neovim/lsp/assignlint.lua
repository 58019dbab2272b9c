return {
  cmd = { 'assignlint', '--lsp' },
  filetypes = vim.tbl_keys(require('assignlint.grammars').by_name),
  root_markers = { 'assignlint.toml', '.git' },
  get_language_id = function(_, filetype)
    return filetype == 'ion_shell' and 'ion' or filetype
  end,
}
