export interface RenderOptions {
  /** Such as `https://github.com/owner/name`. References and relative links start from here. */
  repositoryUrl: string;
  /** Hosts whose `<iframe>` is kept. Any other is shown as text, as on GitHub. */
  iframeHosts: readonly string[];
}

export function allowsIframe(source: string, { iframeHosts }: RenderOptions): boolean {
  const url = URL.parse(source, "https://relative.invalid");
  return url?.protocol === "https:" && iframeHosts.includes(url.hostname);
}
