require('assignlint').attach('ion_shell', {
  commentstring = '# %s',
  comments = ':#',
  indentkeys = '0],0),0=end,0=else,0=case',
})
