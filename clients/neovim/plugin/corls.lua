vim.api.nvim_create_user_command('Corls', function(call)
  require('corls.commands').run(call.args)
end, {
  nargs = '*',
  desc = 'Look up Danish words and control corls',
  complete = function(lead, line)
    return require('corls.commands').complete(lead, line)
  end,
})
