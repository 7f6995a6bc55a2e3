--- What the commands say, in Danish and English.
local M = {}

local MESSAGES = {
  usage = { da = 'Brug :Corls med en af disse: %s', en = 'Use :Corls with one of: %s' },
  not_running = {
    da = 'Serveren kører ikke. Se :checkhealth corls',
    en = 'The server is not running. See :checkhealth corls',
  },
  not_attached = {
    da = 'corls læser ikke denne buffer. Se :checkhealth corls',
    en = 'corls does not read this buffer. See :checkhealth corls',
  },
  no_word = { da = 'Der er intet ord at slå op.', en = 'There is no word to look up.' },
  no_id = {
    da = 'Der er intet ord med et COR-id under markøren.',
    en = 'There is no word with a COR id under the cursor.',
  },
  no_sentence = {
    da = 'Der er ingen sætning under markøren.',
    en = 'There is no sentence under the cursor.',
  },
  bad_register = { da = 'Der kan ikke kopieres til »%s«.', en = 'Cannot yank into "%s".' },
  yanked = { da = 'Kopierede %s', en = 'Yanked %s' },
  on = { da = 'Slået til for denne fil.', en = 'On for this file.' },
  off = { da = 'Slået fra for denne fil.', en = 'Off for this file.' },
  ask_download = {
    da = 'Vil du hente det officielle register (COR) fra ordregister.dk?',
    en = 'Download the official register (COR) from ordregister.dk?',
  },
  no_finding = { da = 'Der er intet fund på linjen.', en = 'There is no finding on this line.' },
  checking = {
    da = 'Kontrollerer arbejdsområdet. :Corls cancel afbryder.',
    en = 'Checking the workspace. :Corls cancel stops it.',
  },
  cancelled = { da = 'Afbrudt.', en = 'Cancelled.' },
  checked = { da = 'Kontrollerede filer: %d. Fund: %d.', en = 'Files checked: %d. Findings: %d.' },
  bad_scope = {
    da = 'Ordlisten skal være workspace eller user.',
    en = 'The word list must be workspace or user.',
  },
  no_unknown = {
    da = 'Arbejdsområdet har ingen ukendte ord.',
    en = 'The workspace has no unknown words.',
  },
  review = {
    da = 'Slet de ord, der er forkerte. :wq føjer resten til ordlisten, og :q! fortryder.',
    en = 'Delete the words that are wrong. :wq adds the rest to the word list, and :q! adds none.',
  },
  review_slips = {
    da = 'Sandsynlige stavefejl har # foran og tilføjes kun, hvis du sletter det tegn.',
    en = 'Likely misspellings have a # before them, and are added only if you delete that mark.',
  },
  bad_fix = {
    da = 'Brug :Corls fix eller :Corls fix workspace.',
    en = 'Use :Corls fix or :Corls fix workspace.',
  },
  tour_title = { da = ' %s · %d tilbage ', en = ' %s · %d left ' },
  tour_accept = { da = 'Enter retter', en = 'Enter accepts' },
  tour_keys = {
    da = 's springer over · d afviser · q slutter',
    en = 's skips · d dismisses · q quits',
  },
  tour_add = {
    da = 'a tilføjer ordet (w for projektet)',
    en = 'a adds the word (w for the workspace)',
  },
  tour_done = {
    da = 'Der er ikke flere fund i denne fil.',
    en = 'There are no more findings in this file.',
  },
  nothing_stored = {
    da = 'Der er intet gemt for denne fil.',
    en = 'Nothing is stored for this file.',
  },
  ask_undo = { da = 'Hvad vil du fortryde?', en = 'What do you want to undo?' },
  download = { da = 'Hent', en = 'Download' },
  cancel = { da = 'Annuller', en = 'Cancel' },
}

--- The user's language as a tag such as `da-DK`, or nil if none is set.
---@return string?
function M.locale()
  -- `v:lang` is empty or "C" when the locale is not installed, though the user asked for it.
  for _, name in ipairs({
    vim.v.lang,
    vim.env.LC_ALL or '',
    vim.env.LC_MESSAGES or '',
    vim.env.LANG or '',
  }) do
    local tag = name:gsub('^Danish.*', 'da'):match('^%l%l[%a_-]*')
    if tag then
      return (tag:gsub('_', '-'))
    end
  end
end

local function language()
  local chosen = vim.tbl_get(vim.lsp.config.corls or {}, 'settings', 'corls', 'language')
  if chosen == 'da' or chosen == 'en' then
    return chosen
  end
  return vim.startswith(M.locale() or '', 'da') and 'da' or 'en'
end

---@param key string
---@return string
function M.text(key, ...)
  return MESSAGES[key][language()]:format(...)
end

return M
