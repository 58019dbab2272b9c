return {
  cmd = { 'assignlint', '--lsp' },
  filetypes = vim.tbl_keys(require('assignlint.grammars').by_name),
  root_markers = { 'assignlint.toml', '.git' },
}
