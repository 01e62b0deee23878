// Stands in for `debug`, which the special functions import only to log, and which loads Node's network stack at start-up.
module.exports = () => () => {};
