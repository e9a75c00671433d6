// The further languages that style 2 tells from a listing's text. A wrong one is worse than none.
import { lookUp } from '../../../base/common/collections.js'

/** The names that highlighters know, for those that authors and older tools used. */
const ALIASES = {
  bourne: 'sh',
  'bourne-shell': 'sh',
  shellscript: 'sh',
  'shell-session': 'console',
  terminal: 'console',
  'c++': 'cpp',
  'c#': 'csharp',
  jscript: 'javascript',
  ecmascript: 'javascript',
  py: 'python',
  yml: 'yaml',
  xslt: 'xml',
  xhtml: 'html',
  plain: 'text',
  txt: 'text',
  none: 'text',
}

/** `[nix-shell]$`, `db=>`, `mysql>`, and `#` before a command. */
const PROMPT =
  /^(?:\[[\w@:~/. -]+\][$#] \S|\w*=[*!]?[>#] ?[A-Za-z\\]|(?:mysql|sqlite|ftp|MariaDB \[.*\])> |\(gdb\) |\[zk: [^\]\n]*\] )/

const COMMANDS =
  `apt apt-get awk cat cd chgrp chmod chown cmake cp curl dnf docker echo export find git gmake grep gunzip gzip
  java javac kill ln ls make meson mkdir mount mv mvn ninja npm openssl patch pip rm rmdir rpm rsync scp sed source ssh su sudo
  sysctl systemctl tar touch umount unset unzip wget yum`.split(/\s+/)
const COMMAND = new RegExp(
  `^(?:${COMMANDS.join('|')}|cc|gcc|set -[a-z]+|\\./[\\w.-]+|(?:/usr)?(?:/local)?(?:/\\w+)?/s?bin/[\\w.-]+)(?= [^=\\s]|$)`,
)
const SHELL_BLOCK =
  /^\s*(?:for \w+ in .*; *do$|if \[.*; *then$|while .*; *do$)[\s\S]*^\s*(?:done|fi)\b/m
/** A command by its options, as in `tool --flag value`. */
const WITH_OPTION = /^[a-z][\w.-]*(?: [\w./-]+){0,2} --?[a-zA-Z][\w-]*(?:[ =]|$)/

const STATEMENT =
  /^(?:--.*\n\s*)*(?:(?:SELECT|INSERT|UPDATE|DELETE|MERGE|WITH|CREATE|ALTER|DROP|GRANT|REVOKE|BEGIN|COMMIT|ROLLBACK|SAVEPOINT|SET|RESET|SHOW|COPY|EXPLAIN|VACUUM|ANALYZE|TRUNCATE|DECLARE|FETCH|PREPARE|EXECUTE|CALL|LOCK|REINDEX|COMMENT ON|VALUES|START TRANSACTION)\b[\s\S]*;|SELECT \S|select [\s\S]* from [\s\S]*;|(?:create table|insert into) \w[\s\S]*;)/
const PROTOTYPE =
  /^(?:(?:const|unsigned|static|extern|struct) )*(?:[a-zA-Z_]\w* \*+\s?|(?:int|void|char|long|bool|double|float|\w+_t)\s+)\(?\*?\w+\)? ?\((?:void|[^()]*\w[ *]+\w[^;]*)\);?$/m
const NIX =
  /^\s*let\b[\s\S]*^\s*in\b|\bderivation \{|\bwith (?:import|pkgs)\b.*;|\bcallPackage\b|\bfetch(?:url|git|Tarball|Git) \{|^\s*import \.{1,2}\/\S+\.nix\b/m

/** A set at the start, or as the argument of a function, with no sign of a statement. */
const ATTRIBUTE_SET =
  /^(?![\s\S]*(?:\w\(|\b(?:if|for|while|switch) \(|\b(?:return|struct|enum)\b))(?:\{\s*(?:#.*\n\s*)*[\w-]+ = |.*\w\.\w+ \{ \w+ = )[\s\S]*;\s*\}/

function linesOf(text: string): string[] {
  return text
    .replaceAll('\\\n', ' ')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && line[0] !== '#')
}

/** Whether the manual has a reference page for a command of this name. */
type IsOwn = (name: string) => boolean

function isCommand(line: string, isOwn: IsOwn): boolean {
  return (
    COMMAND.test(line) ||
    WITH_OPTION.test(line) ||
    isOwn(/^[a-z][\w-]*(?= [^=]|$)/.exec(line)?.[0] ?? '')
  )
}

function isScript(text: string, isOwn: IsOwn): boolean {
  const steps = linesOf(text).filter((line) => !/^[A-Z_]+=\S/.test(line))
  return (
    SHELL_BLOCK.test(text) || (steps.length > 0 && steps.every((line) => isCommand(line, isOwn)))
  )
}

function isSession(text: string, isOwn: IsOwn): boolean {
  return PROMPT.test(text) || isCommand(/^# (.*)/.exec(text)?.[1] ?? '', isOwn)
}

const SIGNS: [language: string, isShown: (text: string, isOwn: IsOwn) => boolean][] = [
  ['console', isSession],
  ['sql', (text) => STATEMENT.test(text)],
  ['sh', isScript],
  ['nix', (text) => NIX.test(text) && /=.*;|\.nix/.test(text)],
  ['nix', (text) => ATTRIBUTE_SET.test(text)],
  ['c', (text) => /^(int|void) main ?\((void|int argc.*)?\)\s*\{/m.test(text)],
  [
    'c',
    (text) =>
      PROTOTYPE.test(text) && !/\b(class|public|template|new|String|Object|boolean) |::/.test(text),
  ],
  [
    'ini',
    (text) =>
      linesOf(text).length > 1 && linesOf(text).every((line) => /^[a-z][\w.-]*=[^;]*$/.test(line)),
  ],
]

/** So much of a listing is enough to tell by. */
const SIGN_LENGTH = 2000

export function furtherLanguageOf(text: string, isOwn: IsOwn): string | undefined {
  const start =
    text.length > SIGN_LENGTH ? text.slice(0, text.lastIndexOf('\n', SIGN_LENGTH) + 1) : text
  return SIGNS.find(([, isShown]) => isShown(start.trim(), isOwn))?.[0]
}

export function knownName(language: string): string {
  return lookUp(ALIASES, language) ?? language
}
