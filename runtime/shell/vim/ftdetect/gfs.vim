" A gfs script is known by its extension, or by its #! line.
autocmd BufNewFile,BufRead *.gfs setlocal filetype=gfs
autocmd BufRead * if getline(1) =~# '^#!.*\<gfs\>' | setlocal filetype=gfs | endif
