require('assignlint').attach('sin', {
  commentstring = '// %s',
  comments = 's1:/*,mb:*,ex:*/,://',
  indentkeys = '0{,0},0),;,0=else',
})
