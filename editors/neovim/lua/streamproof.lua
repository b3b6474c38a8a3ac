-- Connects buffers to `streamproof lsp`, in Neovim 0.7 and later.
local M = {}

local config = { name = "streamproof", cmd = { "streamproof", "lsp" } }
local client_id

--- Optional. `options` are those of `:help vim.lsp.start()`, such as `cmd` and `on_attach`.
function M.setup(options)
  config = vim.tbl_extend("force", config, options or {})
end

--- Neovim opens a buffer as version 0, and applies an edit for that version however late it comes.
--- An empty change gives the buffer a version that Neovim does compare.
local function leave_version_zero(client, buffer)
  local version = vim.api.nvim_buf_get_changedtick(buffer)
  client.rpc.notify("textDocument/didChange", {
    textDocument = { uri = vim.uri_from_bufnr(buffer), version = version },
    contentChanges = {},
  })
end

local function on_attach(client, buffer)
  leave_version_zero(client, buffer)
  if config.on_attach then
    config.on_attach(client, buffer)
  end
end

--- One server serves all buffers, so that it sees the unsaved text of every import.
function M.attach()
  if vim.bo.buftype ~= "" then
    return
  end
  if type(config.cmd) == "table" and vim.fn.executable(config.cmd[1]) == 0 then
    vim.notify_once("streamproof: cannot find " .. config.cmd[1], vim.log.levels.WARN)
    return
  end
  local full = vim.tbl_extend("keep", config, { root_dir = vim.fn.getcwd() })
  full.on_attach = on_attach
  if vim.lsp.start then
    client_id = vim.lsp.start(full, {
      reuse_client = function(client)
        return client.id == client_id and not client:is_stopped()
      end,
    })
  else
    if not (client_id and vim.lsp.get_client_by_id(client_id)) then
      client_id = vim.lsp.start_client(full)
    end
    vim.lsp.buf_attach_client(0, client_id)
    vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"
  end
  if vim.fn.has("nvim-0.11") == 0 and vim.bo.filetype == "streamproof" then
    vim.bo.omnifunc = "v:lua.require'streamproof'.omnifunc"
  end
end

local matches = {}

--- Before 0.11, Neovim's own drops a completion that does not start with what was typed, as `≺`
--- does not with `\prec`.
function M.omnifunc(find_start)
  if find_start == 0 then
    return matches
  end
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local replies = vim.lsp.buf_request_sync(0, "textDocument/completion", params, 2000) or {}
  local items = (replies[client_id] or {}).result or {}
  if #items == 0 then
    return -3
  end
  local line = vim.api.nvim_get_current_line()
  local start = vim.str_byteindex(line, items[1].textEdit.range.start.character, true)
  local typed = line:sub(start + 1, vim.fn.col(".") - 1):lower()
  matches = {}
  for _, item in ipairs(items) do
    if vim.startswith(item.filterText:lower(), typed) then
      table.insert(matches, { word = item.textEdit.newText, abbr = item.label, menu = item.detail })
    end
  end
  return start
end

return M
