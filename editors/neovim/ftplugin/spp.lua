require('assignlint').attach('spp', {
  commentstring = '# %s',
  comments = ':#',
  indentkeys = '0},0],0)',
})
