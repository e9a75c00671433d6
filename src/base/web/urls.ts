import { words } from '../common/collections.js'
/** The scheme as a browser reads it, which ignores spaces and control characters. */
export function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z0-9+.-]*):/i.exec(url.replace(/[\0-\x20]/g, ''))?.[1]?.toLowerCase()
}

/** Whether following the address could run a script in the page. */
export function runsScript(url: string): boolean {
  return ['javascript', 'vbscript', 'data'].includes(schemeOf(url) ?? '')
}

/** The schemes that a link of the source may have: those that fetch, call or look something up. */
const SAFE_SCHEMES =
  words(`http https ftp ftps sftp tftp file gopher gemini ws wss webcal feed mailto tel fax sms sip sips
  callto xmpp jabber matrix irc ircs irc6 news snews nntp imap imaps pop smtp telnet ssh scp rsync git svn
  cvs hg bzr smb cifs nfs afp dav davs webdav ldap ldaps dict dns rtsp rtmp mms vnc rdp ipp ipps magnet geo
  urn doi isbn info man help ghelp apt appstream`)

/** A compound such as `git+ssh:` or `view-source:https:` is safe if its parts are. */
export function isUnsafeUrl(url: string): boolean {
  return (
    schemeOf(url.replace(/^view-source:(?=https?:)/, ''))
      ?.split('+')
      .some((part) => !SAFE_SCHEMES.has(part)) ?? false
  )
}

/** Whether the address means the same from any page. */
export function isAbsoluteUrl(url: string): boolean {
  return url.startsWith('/') || schemeOf(url) !== undefined
}

/** Undoes percent-encoding, leaving alone what is not valid. */
export function decodeUrl(url: string): string {
  return url.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run)
    } catch {
      return run
    }
  })
}

/** Encodes a path or an id for a link. Letters of any script stay readable. */
export function encodeUrlPart(part: string): string {
  return part.replace(/[\0-\x20"#%&'()<>?[\\\]^`{|}]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
  })
}

/** An address as it is named to the user, less the content of a `data:` address. */
export function shortAddress(url: string): string {
  return schemeOf(url) === 'data' ? `${url.split(/[;,]/)[0]}…` : url
}

/** The id that mdBook and GitHub give a heading that has none: `Quick Start` gets `quick-start`. */
export function headingSlug(text: string): string {
  return text
    .toLowerCase()
    .replace(/\s/g, '-')
    .replace(/[^\p{L}\p{N}_-]/gu, '')
}

/** Where a builder publishes a page: `a/b.md` at `a/b.html`. */
export function htmlPath(path: string): string {
  return path.replace(/\.md$/, '.html')
}
