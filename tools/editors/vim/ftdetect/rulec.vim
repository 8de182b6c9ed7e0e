autocmd BufNewFile,BufRead *.rules if getline(1, 50)->match('\v^(import|symbol|rule|reverse|strategy|//)') >= 0 | set filetype=rulec | endif
