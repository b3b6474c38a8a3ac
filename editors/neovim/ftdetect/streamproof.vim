" Not `setfiletype`: Neovim has already taken the file for SPICE.
autocmd BufRead,BufNewFile *.sp set filetype=streamproof
