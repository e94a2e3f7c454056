import { type Command, Help, type Option } from "commander";
import { EXAMPLES, MAIN_FLAGS, READING_NOTE } from "./help.js";
import { isReadFlag } from "./read-flags.js";

/** The one command whose help lists the reading flags, which would drown the others' own. */
const READING_PAGE = "inspect";

/** Gives a command its flags, and a help that starts with the main ones and ends with examples. */
export function withFlags(command: Command, flags: readonly Option[]): Command {
  const main = (MAIN_FLAGS[command.name()] ?? []).flatMap((name) => flags.filter(({ long }) => long === name));
  for (const flag of main) command.addOption(flag.helpGroup("Main flags:"));
  for (const flag of flags) if (!main.includes(flag)) command.addOption(flag);

  if (command.name() !== READING_PAGE && flags.some(isReadFlag)) {
    command.configureHelp({ formatHelp: helpWithoutReadFlags }).addHelpText("after", READING_NOTE);
  }
  return command.addHelpText("after", EXAMPLES[command.name()] ?? "");
}

/** They are not hidden outright, so that a misspelt one still gets a suggestion. */
function helpWithoutReadFlags(command: Command, help: Help): string {
  const shown = help.visibleOptions(command).filter((flag) => !isReadFlag(flag));
  return Help.prototype.formatHelp.call(help, command, Object.assign(help, { visibleOptions: () => shown }));
}
