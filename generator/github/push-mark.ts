/** Opens the body of each issue that `offprint push` writes. The post's id and a checksum follow it. */
export const PUSH_MARK = "<!--\n# offprint push ";
