require('assignlint').attach('san', {
  commentstring = '<# %s>',
  comments = '',
  indentkeys = '0=end',
})
