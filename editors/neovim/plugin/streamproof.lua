-- Connects Markdown and LaTeX buffers to the server, once they have a block of proofs.
local BLOCK = [[\v(```|\~\~\~)\s*sp>|\\begin\{sp\}]]

vim.api.nvim_create_autocmd({ "BufWinEnter", "BufWritePost" }, {
  group = vim.api.nvim_create_augroup("streamproof", {}),
  pattern = { "*.md", "*.markdown", "*.tex" },
  callback = function()
    if vim.fn.search(BLOCK, "cnw") > 0 then
      require("streamproof").attach()
    end
  end,
})
