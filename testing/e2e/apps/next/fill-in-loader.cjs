// Stands for a rule of the user's own, which has to run on a file that we compile too.
module.exports = (source) => source.replace('__GREETING__', 'Filled in')
