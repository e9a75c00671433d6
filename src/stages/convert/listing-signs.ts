// Tells the language of a listing from its own text, where that leaves no doubt.

const PROMPT =
  /^ {0,4}(?:[$%] \S|(?:\[?[\w.-]+@[\w.-]+[^\n$#]{0,60}|\[[\w-]+:[^\]\n]{0,60}\]|bash[\d.-]*|root ?|~ ?)[$#] \S|[a-z]+-repl> |[A-Z]:\\[^\n>]{0,60}>)/m

/** The first that matches counts. */
const SIGNS: [language: string, sign: RegExp][] = [
  ['php', /^\s*<\?php/],
  ['sh', /^#! ?\/(usr\/)?bin\/(env )?(ba|k|z)?sh\b/],
  ['python', /^#!.*python/],
  ['perl', /^#!.*perl|^use strict;/],
  ['pycon', /^>>> /],
  ['console', PROMPT],
  ['diff', /^(diff .*\n(index .*\n)?)?--- .*\n\+\+\+ /],
  [
    'apache',
    /^\s*(#.*\n\s*)*<(VirtualHost|IfModule|Limit\w*|Proxy|(Directory|Location|Files)(Match)?) [^=>]*>/,
  ],
  ['html', /^\s*<(!DOCTYPE )?html\b/i],
  [
    'xml',
    /^\s*<(\?xml\s|!DOCTYPE\s|!--[\s\S]*<\w|([\w:.-]+)[\s>][\s\S]*<\/\2>|[\w:.-]+\s+[\w:-]+=["'])/,
  ],
  ['json', /^\s*[[{][\s[{]*"[^"\n]+"\s*:[\s\S]*[\]}]\s*$/],
  [
    'sql',
    /^\s*(--.*\n\s*)*(SELECT\s[\s\S]*(FROM|;)|INSERT INTO|UPDATE \w+\s+SET|DELETE FROM|GRANT \w|(CREATE|ALTER|DROP) [A-Z]{4})/,
  ],
  [
    'php',
    /^\s*(\$\w+ = (new [\w\\]+|\$\w+->).*[;(]$|use \w+(\\\w+)+;|(public|private|protected) (static )?function \w+\(|\$this->)/m,
  ],
  [
    'nix',
    /\bmkDerivation\b|\binherit [\w(][^;\n]*;|\bbuiltins\.\w|import <nixpkgs>|\brec \{|^\s*\{[\w\s,?.]+\}:\s/m,
  ],
  [
    'java',
    /^\s*(import (static )?(java|javax|org|com)\.[\w.*]+;|package \w+(\.\w+)+;|@[A-Z]\w+(\(.*\))?\n\s*(@|public|private|protected)|public (abstract |final )?(class|interface) \w+( (extends|implements) | ?\{))/m,
  ],
  ['python', /^\s*(def \w+\(.*\):$|from [\w.]+ import [\w*(]|class \w+\([\w., ]*\):$)/m],
  ['cpp', /^#include <[a-z_]+>|\bstd::\w|^using namespace /m],
  ['c', /^\s*(#include [<"][\w/.-]+\.h[>"]|typedef (struct|enum|unsigned)\b|int main ?\()/m],
  [
    'java',
    /^\s*(final )?[A-Z]\w+(<.*>|\[\])? [a-z]\w* = (new [A-Z]|\w+\.[a-z]\w*\()[\s\S]*;|^\s*(public|private|protected) [\w<>[\], ]+ [a-z]\w*\(.*\)\s*(throws|\{)/m,
  ],
  [
    'c',
    /^\s*(static |const |unsigned |struct )*(\w+ +\*+|(int|char|void|size_t) +)\w+ *(=.*|\(.*\))?;/m,
  ],
  [
    'yaml',
    /^(---\n|#.*\n|\n)*([a-z][\w.-]*:( .*)?\n(#.*\n|\n)*)*[a-z][\w.-]*:\n( *#.*\n)* +(- )?[\w.-]+:( |$)/,
  ],
  ['ini', /^\s*([#;].*\n\s*)*\[[\w .-]+\]\n(\s*[#;].*\n)*\s*\w[\w. -]* ?=/],
]
/** Syntax that rules a guess out, since related languages look alike: `namespace` is not C. */
const FOREIGN_TO = new Map([
  ['java', /\$[a-z_]\w*\b|\b(function|def|fun|val|using|namespace) |->\w|::\w+\(/],
  [
    'c',
    /\b(class|public|namespace|template|new|function|var) |\w::\w|[( ](String|Object|boolean) \w+[,)]/,
  ],
])
const SIGN_LENGTH = 2000

export function languageShownBy(text: string): string | undefined {
  const ends =
    text.length > 2 * SIGN_LENGTH
      ? `${text.slice(0, SIGN_LENGTH)}\n${text.slice(-SIGN_LENGTH)}`
      : text
  const language = SIGNS.find(([, sign]) => sign.test(ends))?.[0]
  return FOREIGN_TO.get(language ?? '')?.test(ends) ? undefined : language
}
