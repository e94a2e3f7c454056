/**
 * Ends a check: lists its problems and fails, or says that all is well.
 * @param {string[]} problems
 * @param {string} success
 */
export function conclude(problems, success) {
  if (problems.length === 0) return console.log(success);
  console.error(problems.join("\n"));
  process.exitCode = 1;
}

/**
 * Ends a script that cannot run as it was called.
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(message);
  process.exit(2);
}
