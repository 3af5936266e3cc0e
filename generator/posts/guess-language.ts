/** The language of a text that is mainly Chinese, Japanese or Korean, where the script gives it away. */
export function guessLanguage(text: string): "zh" | "ja" | "ko" | null {
  const sample = text.slice(0, 2000);
  const count = (script: RegExp): number => sample.match(script)?.length ?? 0;
  const han = count(/\p{sc=Han}/gu);
  const kana = count(/[\p{sc=Hiragana}\p{sc=Katakana}]/gu);
  const hangul = count(/\p{sc=Hangul}/gu);
  if (han + kana + hangul <= count(/[\p{sc=Latin}\p{sc=Cyrillic}]+/gu)) return null;
  if (hangul > han + kana) return "ko";
  return kana > han / 10 ? "ja" : "zh";
}
