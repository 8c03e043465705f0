-- Drives the language server from Neovim, which .ci/editors has set up as the manual says.
-- It starts in an empty folder.

local function expect(what, wanted, got)
  if not vim.deep_equal(wanted, got) then
    error(("%s: expected %s, but got %s"):format(what, vim.inspect(wanted), vim.inspect(got)), 2)
  end
  print("ok: " .. what .. "\n")
end

local function open(name)
  vim.cmd("edit " .. name)
  return vim.api.nvim_get_current_buf()
end

local function lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
end

-- underlined waits until a buffer has that many findings, and returns the texts that they cover.
local function underlined(buffer, count)
  vim.wait(30000, function() return #vim.diagnostic.get(buffer) == count end)
  return vim.tbl_map(function(d) return lines(buffer)[d.lnum + 1]:sub(d.col + 1, d.end_col) end, vim.diagnostic.get(buffer))
end

-- ask makes a request at the end of the first match of a pattern.
local function ask(method, pattern, more)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, "ce") > 0, pattern)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000)))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function drive()
  vim.o.hidden = true
  vim.fn.writefile({ "(deftemplate heat 0 40 ((cold (10 1) (30 0)) (hot (10 0) (30 1))))", "(deftemplate baño (slot size))" }, "types.clp")
  vim.fn.writefile({ "(defrule warm\r", "  (heat very hot)\r", "=>\r", '(printout t "é😀" (strcat 1))\r', "     (assert (baño (size 1))))\r" }, "rules.clp")
  vim.fn.writefile({ '(load "types.clp")', '(load "rules.clp")', "(fuzzify heat 20)" }, "start.bat")

  local rules = open("rules.clp")
  expect("a finding after an emoji, in a file with CRLF", { "strcat" }, underlined(rules, 1))
  local line = { start = { line = 3, character = 0 }, ["end"] = { line = 3, character = 0 } }
  local fix = ask("codeAction", "strcat", { range = line, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  expect("its quick fix", {}, underlined(rules, 0))

  expect("completion", { "hot" }, vim.tbl_map(function(item) return item.label end, ask("completion", "very hot").items))
  expect("hover draws a term", true, ask("hover", "very hot").contents.value:find("1.00 ", 1, true) ~= nil)
  expect("a signature", "(baño (size VALUE))", ask("signatureHelp", "size 1").signatures[1].label)
  expect("the outline", "warm", ask("documentSymbol", "warm")[1].name)
  expect("a definition in another file", "types.clp", vim.fn.fnamemodify(vim.uri_to_fname(ask("definition", "size")[1].uri), ":t"))
  expect("references in three files", 3, #ask("references", "heat", { context = { includeDeclaration = true } }))

  vim.lsp.util.apply_text_edits(ask("formatting", "warm", { options = { tabSize = 8, insertSpaces = false } }), rules, "utf-16")
  expect("formatting", { "(defrule warm", "  (heat very hot)", "=>", '  (printout t "é😀" (str-cat 1))', "  (assert (baño (size 1))))" }, lines(rules))

  local types = open("types.clp")
  vim.api.nvim_buf_set_lines(types, 1, 2, true, { "(deftemplate baño (slot area))" })
  expect("an unsaved edit shows in the other file", { "size" }, underlined(rules, 1))
  vim.api.nvim_buf_set_lines(types, 1, 2, true, { "(deftemplate baño (slot size))" })
  expect("and so does its undoing", {}, underlined(rules, 0))
  vim.lsp.util.apply_workspace_edit(ask("rename", "size", { newName = "área" }), "utf-16")
  expect("rename", { "(deftemplate baño (slot área))", "  (assert (baño (área 1))))" }, { lines(types)[2], lines(rules)[5] })
end

local succeeded, fault = xpcall(drive, debug.traceback)
if not succeeded then
  print(fault .. "\n")
end
vim.cmd(succeeded and "qall!" or "cquit")
