vim.bo.commentstring = "-- %s"
vim.bo.comments = ":--"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.cmd("setlocal iskeyword+=39 matchpairs+=⟨:⟩")
vim.b.undo_ftplugin = "setlocal commentstring< comments< expandtab< shiftwidth< iskeyword< matchpairs< omnifunc<"

require("streamproof").attach()
